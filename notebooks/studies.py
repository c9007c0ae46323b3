"""Loads a greencast result folder, and derives the tables that the notebooks show."""

from __future__ import annotations

import json
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd

# The axes of a folder whose manifest lists none, with their labels.
LABELS = {
    "bandwidth": "Bandwidth (Mbps)",
    "group_size": "Group size",
    "nodes": "Nodes",
    "radii": "Radii",
    "side": "Side",
    "alpha": "Alpha",
    "radio": "Radio",
}
AXES = list(LABELS)
BASELINES = ["rmlu", "rmlimst", "rmip", "rmip3s", "rompb"]
FORMAT_VERSION = 2


@dataclass(frozen=True)
class Study:
    """The three tables of one result folder."""

    name: str
    runs: pd.DataFrame
    superiority: pd.DataFrame
    feasibility: pd.DataFrame
    axes: dict[str, str] = field(default_factory=lambda: dict(LABELS))

    @staticmethod
    def load(folder: str | Path) -> Study:
        folder = Path(folder)
        if not (folder / "manifest.json").exists():
            raise FileNotFoundError(f"{folder} has no manifest.json; name the folder of a sweep")
        manifest = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))
        if manifest["format_version"] > FORMAT_VERSION:
            raise ValueError(f"{folder} has a newer format; use the notebooks of a newer greencast")
        names = ["runs", "superiority", "feasibility"]
        tables = [pd.read_parquet(folder / name) for name in names if (folder / name).exists()]
        if len(tables) < len(names) or tables[2]["runs"].sum() != len(tables[0]):
            raise ValueError(f"the tables lag behind the runs; run: greencast report {folder}")
        # A network from a file has no side, and pandas drops missing keys from its groups.
        runs, ratios, rates = (table.fillna({"side": 0}) for table in tables)
        return Study(
            manifest["job"]["name"], runs, ratios, rates, LABELS | manifest.get("axes", {})
        )

    def where(self, **held: object) -> Study:
        """The cells whose columns have these values."""

        def keep(table: pd.DataFrame) -> pd.DataFrame:
            for column, value in held.items():
                table = table[table[column].isin(value if isinstance(value, list) else [value])]
            return table

        return replace(
            self,
            runs=keep(self.runs),
            superiority=keep(self.superiority),
            feasibility=keep(self.feasibility),
        )

    def varying_axes(self) -> list[str]:
        return [axis for axis in self.axes if self.runs[axis].nunique() > 1]

    def algorithms(self) -> list[str]:
        return list(self.feasibility["algorithm"].unique())

    def ratios(self, reference: str) -> pd.DataFrame:
        return self.superiority[self.superiority["reference"] == reference]

    def pairs(self, reference: str, baseline: str) -> pd.DataFrame:
        """By cell and seed, the powers `ours` and `theirs`, where both found a solution."""
        found = self.runs.dropna(subset="power")
        ours, theirs = (
            found[found["algorithm"] == name][[*self.axes, "seed", "power"]].rename(
                columns={"power": to}
            )
            for name, to in [(reference, "ours"), (baseline, "theirs")]
        )
        return ours.merge(theirs)


@dataclass(frozen=True)
class Ratio:
    """A Superiority Ratio in percent, with its 95% interval."""

    value: float
    low: float
    high: float

    def __str__(self) -> str:
        if np.isnan(self.value):
            return "-"
        interval = "" if np.isnan(self.low) else f" ({self.low:.1f} to {self.high:.1f})"
        return f"{self.value:.1f}{interval}"


def pooled_ratio(study: Study, reference: str, baseline: str, *, by_power: bool = True) -> Ratio:
    """One ratio over all of a study's cells, with an interval from resampling whole seeds.

    By power, it is the ratio of the sums of the cells' mean powers, so costly cells weigh most.
    Otherwise it is the plain mean of the cells' ratios.
    """
    pairs = study.pairs(reference, baseline)
    if pairs.empty:
        return Ratio(np.nan, np.nan, np.nan)
    ours, theirs = (
        pairs.pivot_table(
            index="seed", columns=list(study.axes), values=side, fill_value=0
        ).to_numpy()
        for side in ["ours", "theirs"]
    )
    seeds = len(ours)
    resamples = np.random.default_rng(0).multinomial(seeds, np.full(seeds, 1 / seeds), size=2000)
    weights = np.vstack([np.ones(seeds), resamples])
    with np.errstate(invalid="ignore"):
        our_means, their_means = (
            weights @ side / (weights @ (ours > 0)) for side in (ours, theirs)
        )
    if by_power:
        ratios = 100 * (np.nansum(their_means, axis=1) / np.nansum(our_means, axis=1) - 1)
    else:
        ratios = 100 * (np.nanmean(their_means / our_means, axis=1) - 1)
    low, high = np.percentile(ratios[1:], [2.5, 97.5]) if seeds > 1 else (np.nan, np.nan)
    return Ratio(float(ratios[0]), float(low), float(high))


def axis_effects(
    table: pd.DataFrame, value: str, within: str, axes: Collection[str] = tuple(AXES)
) -> pd.Series[float]:
    """By axis, the mean range of a value between cells that differ in that axis alone."""
    effects = {}
    known = table.dropna(subset=value)
    # A group given as a share of the network changes with the nodes, and is held by that share.
    by_share = known.assign(group_size=(known["group_size"] / known["nodes"]).round(2))
    for axis in axes:
        others = [within, *(other for other in axes if other != axis)]
        sources = [known, by_share] if axis == "nodes" else [known]
        ranges = pd.concat(t.groupby(others)[value].agg(["min", "max", "size"]) for t in sources)
        ranges = ranges[ranges["size"] > 1]
        if len(ranges):
            effects[axis] = float((ranges["max"] - ranges["min"]).mean())
    return pd.Series(effects, dtype=float).sort_values()


def seeds_needed(ratios: pd.DataFrame, margin: float) -> pd.DataFrame:
    """Each ratio's present margin, and the pairs that would bring it down to `margin` points."""
    known = ratios.dropna(subset="ci_low")
    present = (known["ci_high"] - known["ci_low"]) / 2
    needed = np.ceil(known["pairs"] * (present / margin) ** 2).clip(lower=2)
    return known.assign(margin=present, pairs_needed=needed.astype(int))
