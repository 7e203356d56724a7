"""How a status, a ratio and a check's name are written, and which row of several is the worst."""

import math
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.document.markup import Markup, run
from jointcheck.reports.document.report import Report

_STYLES = {"fail": "Fails", "pass": "Passes", "not_applicable": ""}
RATIO_LEGEND = msg(
    "Ratio = demand / capacity; above 1 fails. * passes on required or estimated bars. "
    "n/c: not checked. –: not applicable."
)


def status_word(report: Report, status: str) -> Markup:
    """Return a check's status or a joint's verdict as a translated word in its style. A failure is in capitals."""
    word = report.say(word_for(status))
    return run(word.upper() if status == "fail" else word, _STYLES.get(status, "Unproven"))


def ratio_mark(report: Report, check: Any) -> str:
    """Return a check's ratio as a table shows it: a dash if not applicable, n/c if not checked, * if not as drawn."""
    if check is None or check.status == "not_applicable":
        return "–"
    if math.isnan(check.ratio):
        return run(report.say(msg("n/c")), "Unproven")
    if check.status == "fail":
        return run(ratio_text(check.ratio), "Fails")
    return ratio_text(check.ratio) + ("" if check.basis == "detailed" else "*")


def check_title(check: Any) -> str:
    """Return the title of a row of the checks, with its direction."""
    return joined(", ", [CHECKS[check.check].title, check.direction])


def worst_of(checks: pd.DataFrame, *keys: str) -> pd.DataFrame:
    """Return the worst row of each group of `keys`: the highest ratio, or else one that is not checked.

    The rows are in the order in which reports list the checks.
    """
    ranked = checks.iloc[np.lexsort([checks["status"] == "not_applicable", -checks["ratio"].fillna(-1).to_numpy()])]
    worst = ranked.drop_duplicates(list(keys))
    return worst.iloc[np.argsort(pd.Index(list(CHECKS)).get_indexer(worst["check"]), kind="stable")]
