import json
import re
import unittest
import warnings

import numpy as np
import pandas as pd
from statsmodels.formula.api import ols
from statsmodels.stats.anova import anova_lm

import greencast
from folders import swept
from greencast._tables import LABELS, Tables
from greencast.statistics import axis_effects, pooled_ratio, seeds_needed

CELL = {"group_size": 5, "nodes": 9, "radii": "fixed", "side": 1, "alpha": 3, "radio": "wimax"}


def study_of(powers):
    """From powers by (bandwidth, algorithm), one for each seed."""
    runs = pd.DataFrame(
        {**CELL, "bandwidth": bandwidth, "algorithm": algorithm, "seed": seed, "power": power}
        for (bandwidth, algorithm), values in powers.items()
        for seed, power in enumerate(values)
    )
    study = Tables()
    study.runs, study.axes = runs, LABELS
    return study


class StatisticsTest(unittest.TestCase):
    def test_pooling_pairs_seeds_and_weighs_cells_as_stated(self):
        study = study_of(
            {
                (2, "lgr"): [100, 100],
                (2, "rmip"): [200, 300],
                (75, "lgr"): [1000, 5000],
                (75, "rmip"): [1100, np.nan],
            }
        )
        by_power = pooled_ratio(study, "lgr", "rmip")
        self.assertAlmostEqual(by_power.value, 100 * (1350 / 1100 - 1))
        self.assertAlmostEqual(pooled_ratio(study, "lgr", "rmip", by_power=False).value, 80)
        self.assertEqual(str(pooled_ratio(study, "lgr", "rmlu")), "-")

    def test_intervals_are_those_of_the_tables_and_the_report(self):
        folder = swept("GREENCAST_RESULTS")
        study = greencast.open(folder)
        for _, row in study.superiority.iloc[::7].iterrows():
            cell = study.where(**row[list(study.axes)].to_dict())
            ratio = pooled_ratio(cell, row["reference"], row["baseline"])
            expected = row[["sr_percent", "ci_low", "ci_high"]].to_numpy(dtype=float)
            np.testing.assert_allclose([ratio.value, ratio.low, ratio.high], expected, atol=1e-5)
        page = (folder / "report.html").read_text(encoding="utf-8")
        pooled = json.loads(re.search(r'application/json">(.*?)</script>', page)[1])["pooled"]
        self.assertTrue(pooled)
        for row in pooled:
            for way in ["byPower", "byCell"]:
                by_power = way == "byPower"
                ratio = pooled_ratio(study, row["reference"], row["baseline"], by_power=by_power)
                expected = [row[way]["percent"], *row[way]["interval"].values()]
                np.testing.assert_allclose(
                    [ratio.value, ratio.low, ratio.high], expected, atol=1e-5
                )

    def test_sobol_indices_are_the_shares_of_statsmodels_anova(self):
        study = greencast.open(swept("GREENCAST_VARIANTS"))
        rows = study.sensitivity.query("measure == 'log_power' and algorithm == 'lgr'")
        runs = study.runs.query(f"algorithm == 'lgr' and seed <= {rows['seeds'].max()}")
        model = ols("np.log(power) ~ " + " * ".join(f"C({axis})" for axis in rows["axis"]), runs)
        # The saturated model leaves no residual, so only its sums of squares have a meaning.
        with warnings.catch_warnings(action="ignore"):
            squares = anova_lm(model.fit())["sum_sq"]
        shares = squares / squares.sum()
        self.assertGreater(len(rows), 2)
        for row in rows.itertuples():
            self.assertAlmostEqual(row.first_order, shares[f"C({row.axis})"])
            self.assertAlmostEqual(row.total, shares.filter(like=f"C({row.axis})").sum())
        self.assertEqual(study.varying_settings(), ["iterations"])

    def test_an_effect_compares_only_cells_that_differ_in_one_axis(self):
        rows = [(2, "fixed", 10), (75, "fixed", 30), (2, "continuous", 13), (20, "step:1", 99)]
        table = pd.DataFrame(
            {**CELL, "bandwidth": bandwidth, "radii": radii, "baseline": "rmip", "ratio": ratio}
            for bandwidth, radii, ratio in rows
        )
        effects = axis_effects(table, "ratio", "baseline")
        self.assertEqual(effects.to_dict(), {"radii": 3, "bandwidth": 20})

    def test_half_the_margin_takes_four_times_the_seeds(self):
        ratios = pd.DataFrame({"pairs": [5, 1], "ci_low": [6, np.nan], "ci_high": [14, np.nan]})
        self.assertEqual(list(seeds_needed(ratios, 2)["pairs_needed"]), [20])
