"""Reads a running sweep's runs with pandas, Polars and DuckDB, which must never miss or double one.

Usage: readers.py FOLDER COMMAND...
"""

import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import duckdb
import pandas as pd
import polars as pl

KEY = ["seed", "algorithm"]
READERS: dict[str, Callable[[Path], pd.DataFrame]] = {
    "pandas": pd.read_parquet,
    "Polars": lambda table: pl.read_parquet(table / "*.parquet").to_pandas(),
    "DuckDB": lambda table: duckdb.read_parquet(str(table / "*.parquet")).df(),
}


def main() -> None:
    folder = Path(sys.argv[1])
    sizes: list[int] = [0]
    failures = 0
    with subprocess.Popen(sys.argv[2:]) as sweep:
        while sweep.poll() is None:
            time.sleep(0.3)
            for name, read in READERS.items() if any(folder.glob("runs/*")) else []:
                try:
                    runs = read(folder / "runs")
                except Exception as error:  # noqa: BLE001 - each reader has errors of its own
                    print(f"{name} failed, as it may: {error}")
                    failures += 1
                    continue
                if len(runs) < sizes[-1] or runs.duplicated(KEY).any():
                    sys.exit(f"{name} missed or doubled rows: {len(runs)} after {sizes[-1]}")
                sizes.append(len(runs))
    counted = pd.read_parquet(folder / "feasibility")["runs"].sum()
    whole = {name: len(read(folder / "runs")) for name, read in READERS.items()}
    print(f"{len(sizes)} reads saw {len(set(sizes))} sizes, and {failures} failed")
    if sweep.returncode or set(whole.values()) != {counted} or len(set(sizes)) < 2:
        sys.exit(f"the sweep ended with {sweep.returncode} and {counted} runs; readers saw {whole}")


if __name__ == "__main__":
    main()
