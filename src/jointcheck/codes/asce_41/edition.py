"""An edition that assesses, and the strengths that it expects of old materials."""

from dataclasses import dataclass, replace
from typing import Self

from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.common.expected import Overstrength
from jointcheck.settings import Settings

# Table 10-1: over the lower bound, which is the strength that the model and the schedule give.
EXPECTED = Overstrength(concrete=1.5, bars=1.25)


@dataclass(frozen=True, kw_only=True)
class Assessment(ConcreteEdition):
    """An edition that judges the joints of an existing building, and designs nothing."""

    counts_slab: bool = True
    columns_limit: bool = True  # the demand, where they are the weaker
    hoops_conform: bool | None = None  # for a joint that is only supposed; otherwise its hoops decide

    def for_supposed_steel(self) -> Self:
        """Return the assessment for beams whose steel is only supposed: with no slab, and no limit from the columns."""
        return replace(self, counts_slab=False, columns_limit=False)


def knowledge_factor(settings: Settings) -> float:
    """Return the knowledge factor κ. If the settings give none it is 1, and the engineer is asked."""
    return settings.assessment.knowledge or 1.0
