"""Writes the tables of docs/reproduction.md, and the figures that the docs use, from results."""

from __future__ import annotations

import argparse
import re
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

import _checkout  # noqa: F401
import greencast
from greencast._tables import Tables
from greencast.paper import BASELINES, CASTS, RADII, Experiments
from greencast.statistics import pooled_ratio

FIGURES = {7: "multicast.png", 12: "density.png"}
READINGS = ["default", "pricing=distance", "repair=complete", "reduction=sweep"]


def markdown(table: pd.DataFrame) -> str:
    flat = table.reset_index()
    rule = ["---"] * table.index.nlevels + ["--:"] * len(table.columns)
    rows = [list(flat.columns), rule, *flat.to_numpy().tolist()]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in rows)


def leads(parts: Mapping[str, Tables], heading: str) -> pd.DataFrame:
    """LGR's ratio over each baseline in each part, as the mean of the part's cells' ratios."""
    rows = {
        name: [pooled_ratio(part, "lgr", other, by_power=False).value for other in BASELINES]
        for name, part in parts.items()
    }
    table = pd.DataFrame.from_dict(rows, orient="index", columns=BASELINES).rename_axis(heading)
    return table.map(lambda value: "-" if pd.isna(value) else f"{value:.1f}")


def along(study: Tables, axis: str) -> dict[str, Tables]:
    return {f"{v:,g}": study.where(**{axis: v}) for v in sorted(study.runs[axis].unique())}


def contests(study: Tables) -> pd.DataFrame:
    ratios = study.ratios("lgr")
    counted = ratios.assign(cells=ratios["pairs"] > 0, behind=ratios["sr_percent"] < 0)
    names = {"wins": "Runs won", "ties": "Tied", "losses": "Lost", "cells": "Cells"}
    names["behind"] = "Cells where LGR is behind"
    sums = counted.groupby("baseline")[list(names)].sum().loc[BASELINES]
    return sums.rename(columns=names).rename_axis("LGR against")


def saturation(paper: Experiments) -> pd.DataFrame:
    columns = {}
    for radii in RADII:
        runs = paper.by_group(radii).runs
        for algorithm in ["lgr", "lgr-plus"]:
            power = runs[runs["algorithm"] == algorithm].groupby("group_size")["power"].mean()
            columns[f"{algorithm}, {radii}"] = power.map("{:,.0f}".format)
    return pd.DataFrame(columns).rename_axis("Group")


def feasibility(paper: Experiments) -> pd.DataFrame:
    rates = pd.concat(paper.by_density(radii).feasibility for radii in RADII)
    found = rates.pivot(index=["radii", "nodes"], columns="algorithm", values="found")
    counts = rates.groupby(["radii", "nodes"])[["runs", "solvable"]].max()
    table = counts.set_axis(["Networks", "Solvable"], axis=1).join(found[["lgr", *BASELINES]])
    return table.loc[RADII].rename_axis(["Radii", "Nodes"])


def variants(paper: Experiments) -> pd.DataFrame:
    rows = {}
    for radii in RADII:
        for cast in CASTS[1:]:
            study = paper.by_bandwidth(radii, cast)
            lgr = study.runs[
                (study.runs["algorithm"] == "lgr") & (study.runs["status"] == "feasible")
            ]
            own_bound = lgr["lower_bound"] / lgr["power"]
            plus = study.runs[study.runs["algorithm"] == "lgr-plus"]
            rows[f"{cast}, {radii}"] = {
                "LGR over lgr-mu0": pooled_ratio(study, "lgr", "lgr-mu0"),
                "lgr-plus over LGR": pooled_ratio(study, "lgr-plus", "lgr"),
                "LGR's own bound / its power, %": f"{100 * own_bound.mean():.0f}",
                "Best bound / lgr-plus, %": f"{100 - plus['gap_percent'].mean():.0f}",
            }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("Case")


def readings(folder: Path) -> pd.DataFrame:
    studies = {name: greencast.open(folder / name) for name in READINGS}
    groups = sorted(studies["default"].runs["group_size"].unique())
    parts = {
        f"{'unicast' if group == 2 else 'multicast'}, {name}": study.where(group_size=group)
        for group in groups
        for name, study in studies.items()
    }
    table = leads(parts, "Case and setting")
    rates = [part.feasibility.query("algorithm in @BASELINES") for part in parts.values()]
    table["Baselines found / solvable"] = [
        f"{r['found'].sum()}/{r['solvable'].sum()}" for r in rates
    ]
    return table


def tables(paper: Experiments) -> dict[str, pd.DataFrame]:
    study = paper.study
    groups = study.where(nodes=paper.nodes, group_size=[paper.groups[cast] for cast in CASTS[1:]])
    top = study.where(bandwidth=paper.top_rate)
    by_mean = pd.concat(
        {r: paper.ratio_table(r, by_power=False)[[cast.title() for cast in CASTS]] for r in RADII},
        names=["Radii"],
    )
    return {
        "table-1": paper.ratio_table("fixed"),
        "table-3": paper.ratio_table("configurable"),
        "mean-of-ratios": by_mean,
        "contests": contests(study),
        "bandwidth": leads(along(groups, "bandwidth"), "Mbps"),
        "radii": leads({radii: groups.where(radii=radii) for radii in RADII}, "Radii"),
        "group": leads(along(top.where(nodes=paper.nodes), "group_size"), "Group"),
        "density": leads(along(top.where(group_size=paper.groups["multicast"]), "nodes"), "Nodes"),
        "saturation": saturation(paper),
        "feasibility": feasibility(paper),
        "variants": variants(paper),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="the result folder of jobs/paper.yaml")
    parser.add_argument("--readings", type=Path, help="holds a folder for each of " + str(READINGS))
    parser.add_argument("--docs", type=Path, default=Path(__file__).parent.parent / "docs")
    arguments = parser.parse_args()

    paper = Experiments(greencast.open(arguments.results))
    made = tables(paper)
    if arguments.readings:
        made["readings"] = readings(arguments.readings)
    page = arguments.docs / "reproduction.md"
    text = page.read_text(encoding="utf-8")
    for name, table in made.items():
        marked = re.search(rf"<!-- {name} -->\n(.*?)<!-- end -->", text, re.DOTALL)
        if marked is None:
            raise SystemExit(f"{page} has no place marked for {name}")
        text = text[: marked.start(1)] + markdown(table) + "\n" + text[marked.end(1) :]
    page.write_text(text, encoding="utf-8")
    for number, figure in paper.figures():
        if number in FIGURES:
            figure.savefig(arguments.docs / "images" / FIGURES[number], dpi=90)


if __name__ == "__main__":
    main()
