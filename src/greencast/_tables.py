"""What the plots and statistics need of a study, however its tables are held."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Self

import pandas as pd

from greencast._folder import listed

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


def rows_where(table: pd.DataFrame, **held: object) -> pd.DataFrame:
    for column, value in held.items():
        table = table[table[column].isin(listed(value))]
    return table


class Tables:
    """A network from a file has no side, so every grouping here keeps missing keys."""

    name: str
    runs: pd.DataFrame
    superiority: pd.DataFrame
    feasibility: pd.DataFrame
    sensitivity: pd.DataFrame
    axes: dict[str, str]
    variants: dict[str, dict[str, str]]

    def where(self, **held: object) -> Self:
        raise NotImplementedError

    def read_runs(self, columns: Sequence[str] | None = None, **held: object) -> pd.DataFrame:
        """These columns of the runs that have these values, or one of a list of them."""
        rows = rows_where(self.runs, **held)
        return rows if columns is None else rows[list(columns)]

    def batches(
        self, columns: Sequence[str] | None = None, **held: object
    ) -> Iterator[pd.DataFrame]:
        """The same rows as `read_runs`, a part at a time."""
        yield self.read_runs(columns, **held)

    def mean_power(self, by: Sequence[str]) -> pd.DataFrame:
        """Of the solutions found, for each value of these columns."""
        keys = list(by)
        parts = [
            batch.groupby(keys, dropna=False)["power"].agg(["sum", "count"])
            for batch in self.batches([*keys, "power"])
        ]
        if not parts:
            return pd.DataFrame(columns=[*keys, "power"])
        totals = pd.concat(parts).groupby(keys, dropna=False).sum()
        return (totals["sum"] / totals["count"]).rename("power").reset_index()

    def varying_axes(self) -> list[str]:
        return [axis for axis in self.axes if self.feasibility[axis].nunique() > 1]

    def algorithms(self) -> list[str]:
        return list(self.feasibility["algorithm"].unique())

    def families(self, setting: str) -> list[dict[str, str]]:
        """The sets of variants that differ in this setting alone, as its value by label."""
        found: dict[str, dict[str, str]] = {}
        for label in self.algorithms():
            rest = dict(self.variants.get(label, {}))
            if value := rest.pop(setting, None):
                found.setdefault(repr(rest), {})[label] = value
        return [family for family in found.values() if len(set(family.values())) > 1]

    def varying_settings(self) -> list[str]:
        settings = dict.fromkeys(key for variant in self.variants.values() for key in variant)
        return [setting for setting in settings if setting != "use" and self.families(setting)]

    def ratios(self, reference: str) -> pd.DataFrame:
        return self.superiority[self.superiority["reference"] == reference]

    def pairs(self, reference: str, baseline: str) -> pd.DataFrame:
        """By cell and seed, the powers `ours` and `theirs`, where both found a solution."""
        columns = [*self.axes, "seed", "power"]
        ours, theirs = (
            self.read_runs(columns, algorithm=name)
            .dropna(subset="power")
            .rename(columns={"power": side})
            for name, side in [(reference, "ours"), (baseline, "theirs")]
        )
        return ours.merge(theirs)
