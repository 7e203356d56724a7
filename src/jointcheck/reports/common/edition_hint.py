"""Notices a model whose own design code or units point to another edition than the default."""

import re
from typing import NamedTuple

from jointcheck.checks.outcome import Outcome
from jointcheck.codes import EDITIONS
from jointcheck.codes.parents import PARENTS
from jointcheck.messages import joined, msg

# By the year of ACI 318. The programs have no SNI, so its users choose the ACI edition that it adopts.
_NEAREST = {
    **dict.fromkeys(("95", "99", "02"), "sni-2847-2002"),
    **dict.fromkeys(("05", "08", "11"), "sni-2847-2013"),
    "14": "sni-2847-2019",
    "19": "aci-318-19",
    "25": "aci-318-25",
}
_IN_INCHES = "aci-318-14"  # the oldest edition that has inch-pound limits


class EditionHint(NamedTuple):
    text: str
    code: str  # empty where no edition stands in for the model's code
    units: str  # empty where they need not change


def edition_hint(outcome: Outcome) -> EditionHint | None:
    """Return what to say first, or None if the engineer has chosen an edition or the default suits the model."""
    model = outcome.model
    if "code" in outcome.settings.model_fields_set or not len(outcome.joint_set.rows_of("concrete")):
        return None
    code = _nearest_edition(model.design_code) if model.design_code else outcome.edition.id
    if model.in_inches and code.startswith("sni"):
        code = _IN_INCHES
    if code == outcome.edition.id:
        return None
    units = "inch-pound" if model.in_inches and code.startswith("aci") else ""
    sentences = [
        model.design_code and msg("The model is designed to {code}.", code=model.design_code),
        msg("Its sizes are in inches.") if model.in_inches else "",
        msg("These checks are to {code}, which is only the default.", code=outcome.edition.title),
        msg("The nearest edition is {code}.", code=EDITIONS[code].title) if code else msg("Its code is not covered."),
    ]
    return EditionHint(joined(" ", sentences), code, units)


def _nearest_edition(design_code: str) -> str:
    """Return the id of the edition nearest to the design code that the model names, or empty text if none is."""
    name = design_code.casefold()
    if year := re.match(r"aci\W*318m?\W*(\d\d)", name):
        return _NEAREST.get(year[1], "")
    if year := re.match(r"sni.*(1992|2002|2013|2019)", name):
        return f"sni-2847-{year[1]}"
    return PARENTS.get(re.split(r"[^a-z]", name)[0], ("", ""))[1]
