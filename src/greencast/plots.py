"""Figures of a study. Each algorithm has the colour that it has in the report."""

from __future__ import annotations

import textwrap

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FuncFormatter, NullFormatter

from greencast._tables import LABELS, Tables

STYLES = {
    "lgr": ("#0072b2", "o"),
    "rmlu": ("#e69f00", "^"),
    "rmlimst": ("#009e73", "s"),
    "rmip": ("#d55e00", "D"),
    "rmip3s": ("#cc79a7", "x"),
    "rompb": ("#56b4e9", "+"),
    "lgr-plus": ("#000000", "*"),
    "lgr-mu0": ("#999999", "p"),
    "lgr-literal": ("#882255", "_"),
}
OTHER_STYLE = ("#332288", "v")
OTHER_COLOURS = ["#332288", "#999933", "#117733", "#aa4499", "#44aa99", "#cc6677", "#661100"]
OTHER_MARKERS = "s^oD*"
MOST_TICKS = 12
MOST_ROWS = 60
ROUND_TICKS = [-50, -20, -10, -5, 0, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]

# Users' names are text, even if they hold a dollar sign.
plt.rcParams.update({"text.parse_math": False, "axes.grid": True, "grid.alpha": 0.25})


def _short(value: object) -> str:
    return f"{value:,.6g}" if isinstance(value, int | float | np.number) else str(value)


def _style(name: str) -> tuple[str, str]:
    """A variant or plug-in keeps the style that it first got."""
    place = sum(style[0] in OTHER_COLOURS for style in STYLES.values())
    other = OTHER_COLOURS[place % len(OTHER_COLOURS)], OTHER_MARKERS[place % len(OTHER_MARKERS)]
    return STYLES.setdefault(name, other)


def _label(column: str) -> str:
    return LABELS.get(column, column.replace("_", " ").capitalize())


def _lines(ax: Axes, table: pd.DataFrame, axis: str, by: str, value: str) -> None:
    """A line for each algorithm, with bars where the table has ci_low and ci_high."""
    for name in table[by].unique():
        rows = table[table[by] == name].sort_values(axis)
        colour, marker = _style(name)
        ax.plot(rows[axis], rows[value], color=colour, marker=marker, lw=1.2, ms=5, label=name)
        if "ci_low" in rows:
            ax.vlines(rows[axis], rows["ci_low"], rows["ci_high"], color=colour, alpha=0.45)
    ax.set_xlabel(_label(axis))
    ticks = sorted(table[axis].unique())
    # Group sizes keep a plain scale, on which saturation shows.
    if not pd.api.types.is_numeric_dtype(table[axis]) or not ticks or axis == "group_size":
        return
    if ticks[-1] > 30 * ticks[0] > 0 and np.median(ticks) < 0.3 * ticks[-1]:
        ax.set_xscale("log")
        ax.set_xlabel(f"{_label(axis)}, log scale")
        ax.minorticks_off()
    if len(ticks) <= MOST_TICKS:
        ax.set_xticks(ticks, [_short(tick) for tick in ticks])


def _power(ax: Axes, study: Tables, axis: str) -> None:
    means = study.mean_power(["algorithm", axis]).set_index(["algorithm", axis])
    _lines(ax, means.loc[study.algorithms()].reset_index(), axis, "algorithm", "power")
    ax.set_ylabel("Mean power of the solutions found")
    if means["power"].max() > 40 * means["power"].min():
        ax.set_yscale("log")
        ax.set_ylabel("Mean power, log scale")
        ax.yaxis.set_minor_formatter(NullFormatter())
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))


def _ratios(ax: Axes, study: Tables, axis: str, reference: str) -> None:
    ratios = study.ratios(reference)
    _lines(ax, ratios, axis, "baseline", "sr_percent")
    ax.axhline(0, color=_style(reference)[0], lw=1.2)
    ax.set_ylabel(f"Power above {reference} (%), 95% interval")
    if ratios["sr_percent"].max() > 150:
        ax.set_yscale("symlog", linthresh=20)
        ax.set_ylabel(f"Power above {reference} (%), log above 20")
        low, high = ax.get_ylim()
        ticks = [-20, -10, 0, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]
        shown = [tick for tick in ticks if low <= tick <= high]
        ax.set_yticks(shown, [_short(tick) for tick in shown])


def _rates(ax: Axes, study: Tables, axis: str) -> None:
    rates = study.feasibility.assign(rate=100 * study.feasibility["rate"])
    _lines(ax, rates.drop(columns=["ci_low", "ci_high"]), axis, "algorithm", "rate")
    ax.set_ylim(-4, 104)
    ax.set_ylabel("Runs that found a solution (%)")


def against(study: Tables, axis: str, title: str, *, with_rates: bool = False) -> Figure:
    """Power along one axis, beside the paired ratios, which show what that scale would hide."""
    if set(study.varying_axes()) - {axis}:
        raise ValueError(f"hold every axis but {axis} with Study.where: {study.varying_axes()}")
    panels = 3 if with_rates else 2
    figure, axes = plt.subplots(1, panels, figsize=(4.6 * panels + 1, 4), layout="constrained")
    _power(axes[0], study, axis)
    references = list(study.superiority["reference"].unique())
    _ratios(
        axes[1], study, axis, references[0] if references and "lgr" not in references else "lgr"
    )
    if with_rates:
        _rates(axes[2], study, axis)
    figure.suptitle(title)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure


def against_setting(study: Tables, setting: str) -> Figure:
    """Power and time along one setting, on the instances that all of a family's variants solved."""
    figure, axes = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
    for family in study.families(setting):
        instance = [*study.axes, "seed"]
        runs = study.read_runs([*instance, "algorithm", "power", "seconds"], algorithm=list(family))
        runs = runs.dropna(subset="power")
        runs = runs[runs.groupby(instance, dropna=False)["power"].transform("size") == len(family)]
        means = runs.groupby("algorithm", as_index=False)[["power", "seconds"]].mean()
        values = means["algorithm"].map(family)
        numbers = pd.to_numeric(values, errors="coerce")
        means[setting] = values if numbers.isna().any() else numbers
        for ax, measure in zip(axes, ["power", "seconds"], strict=True):
            _lines(ax, means.assign(family=next(iter(family))), setting, "family", measure)
            ax.set_ylabel(f"Mean {measure}, over all cells")
    figure.suptitle(f"Variants that differ in {setting} alone")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure


def shares(study: Tables, measure: str) -> Figure:
    """Each axis's share of a measure's variance, alone and in total, with 95% intervals."""
    known = study.sensitivity[study.sensitivity["measure"] == measure].dropna(subset="total")
    known = known[known["reference"].isna() | (known["reference"] == known["reference"].iloc[0])]
    order = list(known.groupby("axis")["first_order"].mean().sort_values().index)
    size = (10, 1.8 + 0.5 * len(order))
    figure, axes = plt.subplots(1, 2, figsize=size, sharey=True, layout="constrained")
    names = known["algorithm"].unique()
    for ax, (share, title) in zip(
        axes, {"first_order": "Alone", "total": "Total"}.items(), strict=True
    ):
        for place, name in enumerate(names):
            rows = known[known["algorithm"] == name]
            y = rows["axis"].map(order.index) + 0.35 - 0.7 * (place + 0.5) / len(names)
            colour, marker = _style(name)
            ax.plot(100 * rows[share], y, marker, color=colour, ms=4, label=name)
            ax.hlines(
                y, 100 * rows[f"{share}_low"], 100 * rows[f"{share}_high"], color=colour, lw=1
            )
        ax.set(xlabel=f"{title}, % of the variance", xlim=(-2, 102))
        ax.set_yticks(range(len(order)), [_label(axis) for axis in order])
    figure.suptitle(f"What matters for {_label(measure).lower()}")
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    return figure


def effects(by_measure: dict[str, pd.Series[float]]) -> Figure:
    """How far each axis moves each measure."""
    figure, axes = plt.subplots(1, len(by_measure), figsize=(11, 3), layout="constrained")
    for ax, (measure, values) in zip(np.atleast_1d(axes), by_measure.items(), strict=True):
        bars = ax.barh([_label(axis) for axis in values.index], values, color="#0072b2")
        ax.bar_label(bars, fmt="%.3g", padding=3)
        ax.margins(x=0.15)
        ax.set_xlabel(measure)
        ax.grid(visible=False)
    figure.suptitle("Mean range between cells that differ in one axis alone")
    return figure


def _heat_map(table: pd.DataFrame, title: str, scale: str, limits: tuple[float, float]) -> Figure:
    if len(table) > MOST_ROWS:
        title += f"\n(the first {MOST_ROWS} of {len(table)} rows; narrow with Study.where)"
        table = table.head(MOST_ROWS)
    size = (max(7.5, 4.5 + 0.8 * len(table.columns)), max(3.2, 1.8 + 0.26 * len(table)))
    figure, ax = plt.subplots(figsize=size, layout="constrained")
    values = table.to_numpy(dtype=float)
    colours = "RdBu" if limits[0] < 0 else "Blues"
    image = ax.imshow(values, cmap=colours, vmin=limits[0], vmax=limits[1], aspect="auto")
    for (row, column), value in np.ndenumerate(values):
        ink = "white" if abs(value) > 0.6 * limits[1] else "black"
        text = "-" if np.isnan(value) else f"{value:.0f}" if abs(value) >= 99.5 else f"{value:.1f}"
        ax.text(column, row, text, ha="center", va="center", color=ink, fontsize=8)
    for axis, index in [(ax.xaxis, table.columns), (ax.yaxis, table.index)]:
        keys = [key if isinstance(key, tuple) else (key,) for key in index]
        axis.set_ticks(range(len(keys)), [" / ".join(map(_short, key)) for key in keys], fontsize=8)
        names = " / ".join(_label(str(name)) for name in index.names)
        axis.set_label_text(textwrap.fill(names, 28 if len(table) < 10 else 80))
    ax.grid(visible=False)
    figure.suptitle(title)
    figure.colorbar(image, label=scale, shrink=min(1, 4 / size[1]), aspect=15)
    return figure


def ratio_map(study: Tables, reference: str) -> Figure:
    """Every cell against every algorithm. Blue is where the reference uses less power."""
    rows = study.varying_axes()[::-1] or ["nodes"]
    ratios = study.ratios(reference)
    table = ratios.pivot(index=rows, columns="baseline", values="sr_percent").sort_index()
    # A few very large ratios would otherwise wash out all the rest.
    limit = max(1.0, float(ratios["sr_percent"].abs().fillna(0).quantile(0.9)))
    title = f"Superiority Ratio of {reference} (%); - where no seed has both"
    ordered = table[list(ratios["baseline"].unique())]
    return _heat_map(ordered, title, "%, clipped to this range", (-limit, limit))


def frontier(study: Tables) -> Figure:
    """Where solutions stop existing, and where each algorithm stops finding them."""
    rows = study.varying_axes()[::-1] or ["nodes"]
    rates = study.feasibility
    table = rates.pivot(index=rows, columns="algorithm", values="rate")[study.algorithms()]
    solvable = rates.assign(share=rates["solvable"] / rates["runs"]).groupby(rows)["share"].max()
    table.insert(0, "solvable", solvable)
    short = table[(table < 1).any(axis=1)].sort_values("solvable", ascending=False, kind="stable")
    if short.empty:
        every = table.head(1).set_axis(pd.Index(["every cell"], name="cells"))
        return _heat_map(100 * every, "Runs with a solution (%)", "%", (0, 100))
    return _heat_map(100 * short, "Runs with a solution (%), where any lacks one", "%", (0, 100))


def margins(needed: pd.DataFrame, margin: float) -> Figure:
    """Each ratio against its uncertainty."""
    figure, ax = plt.subplots(figsize=(8, 4), layout="constrained")
    for name in needed["baseline"].unique():
        rows = needed[needed["baseline"] == name]
        colour, marker = _style(name)
        ax.plot(rows["sr_percent"], rows["margin"], marker, color=colour, ms=5, label=name)
    ax.axhline(margin, color="#444444", ls="--", label="margin wanted")
    ax.set_xscale("symlog", linthresh=10)
    ax.set_yscale("symlog", linthresh=margin)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_locator(FixedLocator(ROUND_TICKS))
        axis.set_major_formatter(FuncFormatter(lambda value, _: _short(value)))
    ax.autoscale_view()
    ax.set_xlabel("Superiority Ratio (%), log scale beyond 10")
    ax.set_ylim(0, 1.3 * max(margin, needed["margin"].max()))
    ax.set_ylabel(f"Half-width of its 95% interval\n(points, log scale beyond {margin:g})")
    figure.suptitle("Points above the line need more seeds")
    figure.legend(loc="outside right center", frameon=False)
    return figure
