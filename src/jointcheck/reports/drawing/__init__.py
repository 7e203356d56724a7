"""Joint details, key plans and sheets. Each is built once as plain shapes, then written as DXF, SVG, PDF or PNG.

In: an `Outcome`, and any proposal of changes. Out: joints.dxf, schedules.dxf, the markups and joints.pdf, and pictures
for the other reports. Start at `write_drawings`, then read `shapes.py` and `detail.py`. Sizes are true millimetres,
unless they are said to be "on paper".
"""

from pathlib import Path

from jointcheck.checks.outcome import Outcome
from jointcheck.messages import msg
from jointcheck.remedies.proposal import Proposal
from jointcheck.reports.drawing.changes import Changes
from jointcheck.reports.drawing.detail import details_of
from jointcheck.reports.drawing.joint_views import joint_views
from jointcheck.reports.drawing.key_plan import KeyPlans
from jointcheck.reports.drawing.lettering import legal_names
from jointcheck.reports.drawing.member_schedules import member_schedules
from jointcheck.reports.drawing.sheets import ROOM, lay_out
from jointcheck.reports.drawing.svg import to_svg

__all__ = ["detail_png", "detail_svgs", "joint_png", "write_drawings"]


def write_drawings(outcome: Outcome, folder: Path, *, pdf: bool, proposal: Proposal | None) -> None:
    """Write joints.dxf, a file for each storey in markups/, and schedules.dxf if any bars are as drawn.

    With `pdf`, also write joints.pdf. The markups show the changes of the `proposal`.
    """
    from jointcheck.reports.drawing.dxf import write_markups, write_schedules, write_sheets

    details = details_of(outcome)
    key_plans = KeyPlans(outcome, details, ROOM)
    plans = markups = {story: key_plans.plan(story) for story in key_plans.stories}
    if proposal and len(proposal.remedies):
        changes = Changes(proposal, details.say)
        markups = {story: key_plans.plan(story, changes) for story in plans}
    members = member_schedules(outcome, details.say, ROOM[0])
    sheets = lay_out(outcome, details, plans, members)
    (folder / "markups").mkdir(parents=True, exist_ok=True)
    figures = [detail.figure for detail in details.by_mark.values()]
    write_sheets(folder / "joints.dxf", list(plans.values()), figures + members, sheets, details.say)
    if members:
        write_schedules(folder / "schedules.dxf", members)
    paths = [folder / "markups" / f"{name}.dxf" for name in legal_names(list(markups))]
    write_markups(dict(zip(paths, markups.values(), strict=True)))
    if pdf:
        from jointcheck.reports.drawing.plot import write_pdf

        write_pdf(folder / "joints.pdf", sheets, outcome.settings.project or details.say(msg("Details")))


def detail_svgs(outcome: Outcome) -> dict[str, str]:
    """Return each joint type's detail as SVG, by type mark. Each is meant for a white background."""
    return {mark: to_svg(detail.figure) for mark, detail in details_of(outcome).by_mark.items()}


def detail_png(outcome: Outcome, mark: str, path: Path) -> None:
    """Write the detail of the joint type `mark` as a PNG file."""
    from jointcheck.reports.drawing.plot import write_png

    write_png(path, details_of(outcome).by_mark[mark].figure)


def joint_png(outcome: Outcome, row: int, path: Path, width: float, height: float) -> float | None:
    """Write one joint's plan and elevation as a PNG file, to be printed `width` mm wide and at most `height` high.

    Return their scale, or None if the joint cannot be drawn.
    """
    from jointcheck.reports.drawing.plot import write_png

    figure = joint_views(outcome, row, width, height)
    if figure:
        write_png(path, figure, dpi=220)
    return figure.scale if figure else None
