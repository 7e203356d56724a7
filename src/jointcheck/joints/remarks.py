"""What the engineer should look into about the joints that were found."""

import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import listing
from jointcheck.joints.piles import Piles
from jointcheck.messages import joined, msg

_MOST_REASONS = 3


def reason_warnings(names: Array, reasons: Array) -> list[str]:
    """Return a warning for each of the first few distinct reasons, with its joints, and one for all the rest.

    So a fault that repeats on every storey does not crowd out the other warnings.
    """
    warnings: list[str] = []
    distinct = list(dict.fromkeys(reasons[reasons != ""]))
    for reason in distinct[:_MOST_REASONS]:
        warnings.append(msg("Joint {joint}: {reason}.", joint=listing(names[reasons == reason]), reason=reason))
    if rest := distinct[_MOST_REASONS:]:
        more = listing(names[pd.Index(reasons).isin(rest)])
        warnings.append(msg("These joints have a like fault, which their notes name: {joints}.", joints=more))
    return warnings


def pile_warnings(names: Array, sections: Array, piles: Piles) -> list[str]:
    """Return warnings that name the joints that stand on piles, and those that may."""
    warnings: list[str] = []
    if piles.certain.any():
        warnings.append(
            msg(
                "Members of section {sections} stand on springs and are taken as piles, so these joints are not "
                "checked: {joints}.",
                sections=listing(sections[piles.certain]),
                joints=listing(names[piles.certain]),
            )
        )
    if piles.possible.any():
        warnings.append(
            msg(
                "Columns of section {sections} stand on springs. If they are piles, name them in the setting "
                "'exclude': {joints}.",
                sections=listing(sections[piles.possible]),
                joints=listing(names[piles.possible]),
            )
        )
    return warnings


def joint_warnings(joints: pd.DataFrame, upper: pd.DataFrame, beams: pd.DataFrame, uncounted: Array) -> list[str]:
    """Return warnings of members that are not counted, cantilevers, split levels, free column tops and braces."""
    names, checked = joints["joint"], joints["exempt"] == ""
    warnings: list[str] = [
        msg("Joint {joint}: {reason}.", joint=name, reason=reason)
        for name, reason in zip(names[checked], uncounted[checked], strict=True)
        if reason
    ]
    for rows, text in (
        (
            beams.loc[beams["cantilever"], "joint"],
            (
                msg(
                    "A beam with a free end is taken as a cantilever, hogging only; if it rests on a wall, export the "
                    "wall tables"
                )
            ),
        ),
        (
            beams.loc[~beams["own_level"], "joint"],
            msg("Beams at nearby levels overlap in depth and are taken to load one joint together"),
        ),
        (
            joints.index[checked & (upper["member"] >= 0) & upper["free_top"]],
            msg("The column above has a free top, yet is taken to share the beams' moment; exclude it if it cannot"),
        ),
        (
            joints.index[checked & joints["braced"]],
            msg("A wall or a brace meets the joint; it is taken neither to load nor to confine it"),
        ),
    ):
        if len(rows):
            warnings.append(joined("", [text, ": ", listing(names.to_numpy()[rows]), "."]))
    return warnings
