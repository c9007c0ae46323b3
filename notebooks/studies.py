"""Loads a greencast result folder, and derives the tables that the notebooks show."""

from __future__ import annotations

import json
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtrit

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
TIE = 1e-9
UNEVENNESS = 6


@dataclass(frozen=True)
class Study:
    """The tables of one result folder."""

    name: str
    runs: pd.DataFrame
    superiority: pd.DataFrame
    feasibility: pd.DataFrame
    axes: dict[str, str] = field(default_factory=lambda: dict(LABELS))
    sensitivity: pd.DataFrame = field(default_factory=pd.DataFrame)
    variants: dict[str, dict[str, str]] = field(default_factory=dict)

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
        axes = LABELS | manifest.get("axes", {})
        shares = folder / "sensitivity"
        return Study(
            manifest["job"]["name"],
            runs,
            ratios,
            rates,
            {axis: label for axis, label in axes.items() if axis in runs and axis in rates},
            pd.read_parquet(shares) if shares.exists() else pd.DataFrame(),
            manifest.get("algorithms", {}),
        )

    def where(self, **held: object) -> Study:
        """The cells whose columns have these values. The sensitivity stays that of the whole."""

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
    """One ratio over all of a study's cells, with the interval of docs/statistics.md.

    By power, it is the ratio of the sums of the cells' mean powers, so costly cells weigh most.
    Otherwise it is the plain mean of the cells' ratios.
    """
    pairs = study.pairs(reference, baseline)
    if pairs.empty:
        return Ratio(np.nan, np.nan, np.nan)
    pairs["excess"] = pairs["theirs"] - pairs["ours"]
    cells = pairs.groupby(list(study.axes))
    count = cells["ours"].transform("size")
    scale = 1 if by_power else cells["ours"].transform("mean")
    ours, excess = pairs["ours"] / scale, pairs["excess"] / scale
    our_mean, mean_excess = (cells[side].transform("mean") / scale for side in ["ours", "excess"])
    total = (ours / count).sum()
    ratio = float((excess / count).sum() / total)
    several = count > 1
    if not several.any():
        return Ratio(100 * ratio, np.nan, np.nan)

    slope = ratio if by_power else mean_excess
    weight = 1 / np.sqrt((count * (count - 1)).where(several, 1))
    centred = weight * (excess - mean_excess - slope * (ours - our_mean))
    residuals = centred.where(several, excess - ratio * ours).groupby(pairs["seed"]).sum()
    deviations = (weight * (ours - our_mean)).groupby(pairs["seed"]).sum()
    share = (ours / count)[several]
    seeds = 1 + int(share.sum() / (share / (count[several] - 1)).sum() + 1e-6)
    tied = total if (excess.abs() <= TIE * ours).all() else 0
    uneven = UNEVENNESS * seeds * ((deviations**2).sum() / total) ** 2
    unseen = (uneven + tied**2 / seeds) / (seeds - 1)
    below, above = _margins(residuals.to_numpy(), unseen, seeds)
    return Ratio(
        100 * ratio, max(-100, 100 * (ratio - below / total)), 100 * (ratio + above / total)
    )


def _margins(residuals: NDArray[np.float64], unseen: float, seeds: int) -> tuple[float, float]:
    t = float(stdtrit(seeds - 1, 0.975))
    variance = float((residuals**2).sum())
    skew = float((residuals**3).sum()) / variance**1.5 if variance > 1e-9 * unseen else 0
    stretch = skew * (2 * t * t + 1) / 6
    error = (variance + unseen) ** 0.5
    return (t + max(0, -stretch)) * error, (t + max(0, stretch)) * error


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
