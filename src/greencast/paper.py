"""The experiments of Yen, Lee and Yap (2011), picked out of a study shaped like jobs/paper.yaml."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import pandas as pd
from matplotlib.figure import Figure

from greencast import plots
from greencast._tables import Tables
from greencast.statistics import pooled_ratio

BASELINES = ["rmlu", "rmlimst", "rmip", "rmip3s", "rompb"]
RADII = ["fixed", "configurable"]
CASTS = ["unicast", "multicast", "broadcast"]

# Tables 1 and 3 of the paper, in percent: by baseline, then unicast, multicast and broadcast.
PUBLISHED = {
    "fixed": [(12, 112, 115), (182, 213, 222), (222, 15, 11), (22, 10, 11), (10, 6, 7)],
    "configurable": [(26, 84, 90), (95, 162, 176), (92, 18, 18), (27, 13, 14), (17, 9, 10)],
}


class Experiments:
    """The largest network and highest bandwidth stand for the paper's 2,000 nodes and 75 Mbps."""

    def __init__(self, study: Tables) -> None:
        self.study = study
        self.nodes = int(study.feasibility["nodes"].max())
        self.top_rate = float(study.feasibility["bandwidth"].max())
        self.groups = dict(zip(CASTS, [2, self.nodes // 2, self.nodes], strict=True))

    def by_bandwidth(self, radii: str, cast: str) -> Tables:
        return self.study.where(radii=radii, nodes=self.nodes, group_size=self.groups[cast])

    def by_group(self, radii: str) -> Tables:
        return self.study.where(radii=radii, nodes=self.nodes, bandwidth=self.top_rate)

    def by_density(self, radii: str) -> Tables:
        group = self.groups["multicast"]
        return self.study.where(radii=radii, group_size=group, bandwidth=self.top_rate)

    def figures(self) -> Iterator[tuple[int, Figure]]:
        """Those of Figs. 3 to 12 that the study has the cells for, with their numbers."""
        for number, part, axis, subject in self._figures():
            if _lack(part, axis) is None:
                title = f"After Fig. {number}: {subject}"
                yield number, plots.against(part, axis, title, with_rates=axis == "nodes")

    def skipped(self) -> list[str]:
        """Why each of the others is left out."""
        return [
            f"Fig. {number} ({subject}) is skipped: {lack}."
            for number, part, axis, subject in self._figures()
            if (lack := _lack(part, axis))
        ]

    def _figures(self) -> Iterator[tuple[int, Tables, str, str]]:
        size, rate = f"{self.nodes:,} nodes", f"{self.top_rate:g} Mbps"
        for number, (radii, cast) in enumerate(product(RADII, CASTS), 3):
            subject = f"{cast}, {radii} radius, {size}"
            yield number, self.by_bandwidth(radii, cast), "bandwidth", subject
        for number, radii in enumerate(RADII, 9):
            yield number, self.by_group(radii), "group_size", f"{radii} radius, {size}, {rate}"
        for number, radii in enumerate(RADII, 11):
            subject = f"{radii} radius, group {self.groups['multicast']:,}, {rate}"
            yield number, self.by_density(radii), "nodes", subject

    def ratio_table(self, radii: str, *, by_power: bool = True) -> pd.DataFrame:
        """Table 1 or 3: ours, pooled over bandwidths, beside the paper's. A dash has no runs."""
        table = pd.DataFrame(index=pd.Index(BASELINES, name="LGR over"))
        for place, cast in enumerate(CASTS):
            study = self.by_bandwidth(radii, cast)
            table[cast.title()] = [
                str(pooled_ratio(study, "lgr", name, by_power=by_power)) for name in BASELINES
            ]
            table[f"Paper, {cast}"] = [row[place] for row in PUBLISHED[radii]]
        return table


def _lack(part: Tables, axis: str) -> str | None:
    varying = part.varying_axes()
    if part.feasibility.empty:
        return "the study has no such cells"
    if axis not in varying:
        return f"the study has only one value of {axis} there"
    if others := [other for other in varying if other != axis]:
        return f"{' and '.join(others)} must first be held with Study.where"
    return None if part.feasibility["found"].any() else "no run there found a solution"
