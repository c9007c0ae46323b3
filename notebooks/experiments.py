"""The experiments of Yen, Lee and Yap (2011), picked out of a study shaped like jobs/paper.yaml."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd
from matplotlib.figure import Figure

import plots
from studies import BASELINES, Study, pooled_ratio

RADII = ["fixed", "configurable"]
CASTS = ["unicast", "multicast", "broadcast"]

# Tables 1 and 3 of the paper, in percent: by baseline, then unicast, multicast and broadcast.
PUBLISHED = {
    "fixed": [(12, 112, 115), (182, 213, 222), (222, 15, 11), (22, 10, 11), (10, 6, 7)],
    "configurable": [(26, 84, 90), (95, 162, 176), (92, 18, 18), (27, 13, 14), (17, 9, 10)],
}


class Experiments:
    """The largest network and highest bandwidth stand for the paper's 2,000 nodes and 75 Mbps."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.nodes = int(study.runs["nodes"].max())
        self.top_rate = float(study.runs["bandwidth"].max())
        self.groups = dict(zip(CASTS, [2, self.nodes // 2, self.nodes], strict=True))
        for radii in RADII:
            for cast in CASTS:
                if self.by_bandwidth(radii, cast).runs.empty:
                    raise ValueError(f"no {cast} at {radii} radius; run a job like jobs/paper.yaml")

    def by_bandwidth(self, radii: str, cast: str) -> Study:
        return self.study.where(radii=radii, nodes=self.nodes, group_size=self.groups[cast])

    def by_group(self, radii: str) -> Study:
        return self.study.where(radii=radii, nodes=self.nodes, bandwidth=self.top_rate)

    def by_density(self, radii: str) -> Study:
        group = self.groups["multicast"]
        return self.study.where(radii=radii, group_size=group, bandwidth=self.top_rate)

    def figures(self) -> Iterator[tuple[int, Figure]]:
        """Figs. 3 to 12, with their numbers."""
        for step, radii in enumerate(RADII):
            for place, cast in enumerate(CASTS):
                number = 3 + 3 * step + place
                title = f"After Fig. {number}: {cast}, {radii} radius, {self.nodes:,} nodes"
                yield number, plots.against(self.by_bandwidth(radii, cast), "bandwidth", title)
        for number, radii in enumerate(RADII, 9):
            title = (
                f"After Fig. {number}: {radii} radius, {self.nodes:,} nodes, {self.top_rate:g} Mbps"
            )
            yield number, plots.against(self.by_group(radii), "group_size", title)
        for number, radii in enumerate(RADII, 11):
            group = self.groups["multicast"]
            title = f"After Fig. {number}: {radii} radius, group {group:,}, {self.top_rate:g} Mbps"
            yield number, plots.against(self.by_density(radii), "nodes", title, with_rates=True)

    def ratio_table(self, radii: str, *, by_power: bool = True) -> pd.DataFrame:
        """Table 1 or 3: ours, pooled over bandwidths, beside the paper's."""
        table = pd.DataFrame(index=pd.Index(BASELINES, name="LGR over"))
        for place, cast in enumerate(CASTS):
            study = self.by_bandwidth(radii, cast)
            table[cast.title()] = [
                str(pooled_ratio(study, "lgr", name, by_power=by_power)) for name in BASELINES
            ]
            table[f"Paper, {cast}"] = [row[place] for row in PUBLISHED[radii]]
        return table
