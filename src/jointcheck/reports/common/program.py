"""The words with which every output sets the analysis program's ratios beside ours."""

from jointcheck.messages import msg

LIKE_FOR_LIKE, AS_CHECKED, WHY = msg("Like for like"), msg("As checked"), msg("Why they differ")
CONVENTIONS = msg(
    "Like for like is our ratio by the program's conventions: the model's sizes and its given or required steel, no "
    "slab, and γ of 20, 15 or 12 in psi. Each cause gives the share by which it moves the ratio."
)


def heading(program: str) -> str:
    """Return the heading of the table that compares our ratios with this analysis program's."""
    return msg("Beside {program}", program=program)
