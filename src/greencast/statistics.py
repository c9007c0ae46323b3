"""Statistics that span cells. Tests hold those that Java also computes to Java's."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtrit

from greencast._tables import LABELS, Tables

AXES = list(LABELS)
TIE = 1e-9
UNEVENNESS = 6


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


def pooled_ratio(study: Tables, reference: str, baseline: str, *, by_power: bool = True) -> Ratio:
    """One ratio over all of a study's cells, with the interval of docs/statistics.md.

    By power, it is the ratio of the sums of the cells' mean powers, so costly cells weigh most.
    Otherwise it is the plain mean of the cells' ratios.
    """
    return ratio_of_pairs(study.pairs(reference, baseline), list(study.axes), by_power=by_power)


def ratio_of_pairs(pairs: pd.DataFrame, axes: list[str], *, by_power: bool = True) -> Ratio:
    """The same, of some rows of `Study.pairs`."""
    if pairs.empty:
        return Ratio(np.nan, np.nan, np.nan)
    pairs = pairs.assign(excess=pairs["theirs"] - pairs["ours"])
    cells = pairs.groupby(axes, dropna=False)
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
        ranges = pd.concat(
            t.groupby(others, dropna=False)[value].agg(["min", "max", "size"]) for t in sources
        )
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
