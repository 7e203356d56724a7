"""What every sheet needs: the outcome, its language and its units."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, as_objects, objects, once_each
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.calculation.working import STATUSES
from jointcheck.checks.outcome import Outcome
from jointcheck.messages import joined, msg
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.marks import type_marks
from jointcheck.reports.common.memo import Memo
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.layout import Column
from jointcheck.reports.workbook.package import Book, Cell, Page
from jointcheck.units import DISPLAY, Quantity, Unit

NEAR_LIMIT = 0.9
NOT_CHECKED, NOT_APPLICABLE = msg("n/c"), "–"
_STATUS_NAMES = pd.Index(list(layout.STATUS_LOOKS), dtype=object)


@dataclass(frozen=True)
class Context:
    """The outcome and the workbook, with methods that make columns in the user's language and units."""

    outcome: Outcome
    book: Book

    def say(self, text: str) -> str:
        """Return a message translated into the workbook's language."""
        return plain_say(self.outcome.settings.lang)(text)

    def word(self, name: str) -> str:
        """Return the translated word for a status, verdict or other name from the tables."""
        return self.say(word_for(name))

    def unit(self, quantity: Quantity) -> Unit:
        """Return the unit in which the workbook shows this quantity."""
        return DISPLAY[self.outcome.settings.units][quantity]

    def title(self, check: str) -> str:
        """Return the translated title of a check."""
        return self.say(CHECKS[check].title)

    @cached_property
    def marks(self) -> Array:
        """Each joint's type mark, which names its detail on the drawings."""
        return type_marks(self.outcome)

    @cached_property
    def _words(self) -> Memo[str, str]:
        return Memo(self.word)

    @cached_property
    def footer(self) -> str:
        """The footer of each printed page: the project and the codes."""
        return self.say(joined(" | ", (self.outcome.settings.project, *self.outcome.code_titles)))

    def page(self, name: str, *remarks: str) -> Page:
        """Add a sheet that starts with its name and these remarks, and return it."""
        page = self.book.page(self.say(name))
        page.add([Cell(self.say(name), layout.TITLE)], 22)
        for remark in remarks:
            page.add([Cell(self.say(remark), layout.REMARK)])
        return page

    def texts(self, header: str, values: object, wrap: bool = False) -> Column:
        """Return a column of translated texts."""
        texts = once_each(self.say, as_objects(values))
        return Column(self.say(header), texts, (layout.WRAPPED if wrap else layout.TEXT,))

    def words(self, header: str, names: object) -> Column:
        """Return a centred column of the translated words for these names from the tables."""
        return Column(self.say(header), objects(self._words.of_each(as_objects(names).tolist())), (layout.CENTRED,))

    def statuses(self, header: str, names: object) -> Column:
        """Return a column of statuses or verdicts, each in its colour."""
        chosen = _STATUS_NAMES.get_indexer(pd.Index(as_objects(names), dtype=object))
        return self.words(header, names)._replace(looks=list(layout.STATUS_LOOKS.values()), chosen=chosen)

    def measures(self, header: str, values: Array, quantity: Quantity) -> Column:
        """Return a column of numbers converted to the display unit, which is added to the header."""
        unit = self.unit(quantity)
        return Column(f"{header}\n[{unit.typeset or '-'}]", values / unit.size, (layout.number_look(unit.decimals),))

    def ratios(
        self, header: str, ratio: object, status: object, basis: object = "detailed", is_strength: object = True
    ) -> Column:
        """Return a column of ratios, each coloured and formatted by its status and basis.

        The number's format spells out a failure or a weak basis, so that colour is never the only sign. Only a strength
        turns amber near its limit: a minimum of detailing is usually met exactly.
        """
        ratio, status = np.asarray(ratio, dtype=float), np.asarray(status, dtype=object)
        weak = np.asarray(basis, dtype=object) != "detailed"
        unknown = (status == "not_checked") | ((status == "incomplete") & np.isnan(ratio))
        near = (ratio >= NEAR_LIMIT) & np.asarray(is_strength, dtype=bool)
        failing = self.say(msg("FAIL"))
        passing = layout.STATUS_LOOKS["pass"]._replace(format="0.00")
        looks = [
            layout.STATUS_LOOKS["fail"]._replace(format=f'0.00" {failing}"'),
            layout.STATUS_LOOKS["not_checked"],
            layout.STATUS_LOOKS["incomplete"]._replace(format='"≥ "0.00'),
            layout.STATUS_LOOKS["not_applicable"],
            layout.STATUS_LOOKS["provisional"]._replace(format='0.00" *"'),
            passing._replace(fill=layout.AMBER),
            passing,
        ]
        chosen = np.select(
            [status == "fail", unknown, status == "incomplete", status != "pass", weak, near],
            range(6),
            6,
        )
        # A failure by a hair must not read as 1.00.
        values = objects(np.where(status == "fail", np.maximum(ratio, 1.005), ratio).tolist())
        values[np.isinf(ratio)] = f"∞ {failing}"
        values[chosen == 1], values[chosen == 3] = self.say(NOT_CHECKED), NOT_APPLICABLE
        return Column(header, values, looks, chosen, width=max(12, max(map(len, header.split())) + 3))

    def joint_ratios(self, header: str, ratio: object, verdict: object, is_whole: object = True) -> Column:
        """Return a column of each joint's highest ratio.

        Where `is_whole` is false, a check that could be higher was not made, so the ratio is shown as a lower bound.
        """
        ratio, verdict = np.asarray(ratio, dtype=float), np.asarray(verdict, dtype=object)
        partial = ~np.asarray(is_whole, dtype=bool) | np.isnan(ratio)
        status = np.select(
            [verdict == "not_applicable", ratio > 1, partial], ["not_applicable", "fail", "incomplete"], "pass"
        )
        return self.ratios(header, ratio, status, np.where(verdict == "provisional", "", "detailed"))

    @property
    def legend(self) -> str:
        """The sentence that explains the marks and colours of the ratios."""
        return self.say(
            msg(
                "Ratio = demand / capacity; above 1 fails. *: provisional. n/c: not checked. –: not applicable. "
                "Amber: a strength ratio of 0.90 or more."
            )
        )


def worst_first(checks: pd.DataFrame) -> pd.DataFrame:
    """Return the checks sorted: failures, then those not checked, then passes, each from the highest ratio down."""
    rank = pd.Index(STATUSES).get_indexer(checks["status"])
    return checks.iloc[np.lexsort([-checks["ratio"].fillna(0).to_numpy(), rank])]
