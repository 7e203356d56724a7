"""What the order of yielding and an assessment come to, in a few sentences."""

import pandas as pd

from jointcheck.checks.outcome import Outcome
from jointcheck.checks.yielding.order import MECHANISMS
from jointcheck.errors import listing
from jointcheck.messages import counted, joined, msg

TITLE = msg("What gives way first")
MECHANISM_WORDS = {
    "beam_hinge": msg("beam hinge"),
    "column_hinge": msg("column hinge"),
    "beam_shear": msg("beam shear"),
    "joint": msg("joint shear"),
    "column_shear": msg("column shear"),
    "not_known": msg("not known"),
}
SOFTNESS_WORDS = {
    "likely": msg("soft storey likely"),
    "possible": msg("soft storey possible"),
    "not_known": msg("not known"),
    "no": "",
}
INDEX_NOTE = msg(
    "The sway index is the beams' strength over the columns'. Over 1 at its head and foot, a storey is soft."
)
SCOPE = msg("By strengths alone, with no verdict. Walls, braces and infill are not counted.")


def has_order(outcome: Outcome) -> bool:
    """Return whether what gives way first is known at any joint."""
    return bool(outcome.storeys[list(MECHANISMS)].to_numpy().any())


def findings(outcome: Outcome) -> list[str]:
    """Return sentences that say what gives way first, where a soft storey is likely, and what jackets would do."""
    if not has_order(outcome):
        return _jacket_sentences(outcome.assessment)
    storeys, sentences = outcome.storeys, list[str]()
    for direction, group in storeys.groupby("direction"):
        counts = [(int(group[name].sum()), word) for name, word in MECHANISM_WORDS.items()]
        tally = joined(", ", (joined(" ", [str(count), word]) for count, word in counts if count))
        sentences.append(msg("Joints along {direction}: {counts}.", direction=direction, counts=tally))
    for direction, group in storeys[storeys["soft_storey"] == "likely"].groupby("direction"):
        weakest_first = group.sort_values("strength_over_analysed_shear", kind="stable")["story"]
        sentences.append(
            msg(
                "Along {direction} a soft storey is likely under {storeys}.",
                direction=direction,
                storeys=listing(weakest_first),
            )
        )
    return sentences + _jacket_sentences(outcome.assessment)


def _jacket_sentences(assessment: pd.DataFrame | None) -> list[str]:
    """Return sentences that say how thick a jacket the failing joints need, and where none will do."""
    if assessment is None:
        return []
    failing = assessment[assessment["jacketed_column"] != ""].drop_duplicates("joint")
    sized, sentences = failing["jacket_mm"].dropna(), list[str]()
    if len(sized):
        sentences.append(
            counted(
                "A concrete jacket of {thickness:g} mm would do at {count} failing joint. Analyse it anew.",
                "Concrete jackets of up to {thickness:g} mm would do at {count} failing joints. Analyse them anew.",
                len(sized),
                thickness=float(sized.max()),
            )
        )
    if len(sized) < len(failing):
        rest = listing(failing.loc[failing["jacket_mm"].isna(), "joint"])
        sentences.append(msg("No jacket will do without new hoops through the beams at {joints}.", joints=rest))
    return sentences
