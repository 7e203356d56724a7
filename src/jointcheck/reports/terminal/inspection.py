"""What was read, what is missing, and which tables would supply it."""

from collections import Counter
from collections.abc import Callable

from jointcheck.calculation.basis import BASES
from jointcheck.checks.outcome import Outcome
from jointcheck.checks.schedule_types import schedule_types, unmatched_types
from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.errors import InputError, listing
from jointcheck.messages import joined, msg
from jointcheck.model import Model
from jointcheck.rebar.audit import audit_schedule
from jointcheck.rebar.schedule import Schedule, ScheduleError
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.statement import model_counts, waivers
from jointcheck.reports.terminal.schedule import print_cells, print_schedule_questions, print_types
from jointcheck.reports.terminal.screen import Screen


def print_inspection(
    screen: Screen,
    model: Model,
    check: Callable[[], Outcome] | None,
    read_schedule: Callable[[], Schedule],
    cells: bool = False,
) -> None:
    """`check` runs the checks, where there is geometry to run them on. `cells` lists the schedule's cells."""
    screen.print(joined(" ", [model.program, model.version]), "bold")
    rows: list[tuple[object, ...]] = []
    for source in model.sources:
        rows += [
            (source.name, source.format, "", ""),
            *(("", "", title, count) for title, count in source.tables.items()),
        ]
    screen.table(msg("Read"), (msg("file"), msg("format"), msg("table"), msg("rows")), rows)
    screen.paragraph(model_counts(model))
    if len(model.forces):
        screen.print(msg("Forces of: {cases}.", cases=listing(model.forces["case"].unique(), 30)))
    if model.missing:
        screen.table(msg("Missing"), (msg("what"), msg("tables to export")), model.missing.items())
    if not check:
        screen.warnings(model.warnings)
        return
    try:
        outcome = check()
    except InputError as error:
        if isinstance(error, ScheduleError):
            schedule = read_schedule()
            print_types(screen, unmatched_types(schedule))
            if cells:
                print_cells(screen, audit_schedule(schedule, error.problems))
        screen.warnings(model.warnings)
        raise
    print_types(screen, schedule_types(outcome))
    if cells:
        print_cells(screen, outcome.schedule_audit)
    print_schedule_questions(screen, outcome.schedule_audit)
    _print_joints(screen, outcome)


def _print_joints(screen: Screen, outcome: Outcome) -> None:
    joints = outcome.joints[outcome.joint_set.joints.exempt == ""]
    counts = joints.groupby(["material", "position"]).size()
    screen.table(
        msg("{count} joints", count=len(joints)),
        (msg("material"), msg("position"), msg("joints")),
        ((*map(word_for, names), count) for names, count in counts.items()),
    )
    frame_types = Counter(outcome.joint_set.joints.frame_type[joints.index])
    rows_of_types = ((FRAME_NAMES[kind], count) for kind, count in frame_types.most_common())
    screen.table(msg("Frame types"), (msg("frame type"), msg("joints")), rows_of_types)
    screen.items(msg("Waived"), [finding.text for finding in waivers(outcome)])
    if outcome.combinations.choice:
        screen.paragraph(outcome.combinations.choice)
    members = outcome.joint_set
    rows = []
    for kind, ends in ((msg("beam ends"), members.beams), (msg("columns"), members.lower)):
        bases = [bars.basis for bars in ends.bars[ends.material_kind == "concrete"]]
        rows += [(kind, *(bases.count(basis) for basis in range(len(BASES))))] if bases else []
    if rows:
        screen.table(msg("Bars"), ("", *map(word_for, BASES[:-1]), msg("not known")), rows)
        if not outcome.schedule.rows:
            screen.print(msg("There is no rebar schedule. `jointcheck template` writes one to fill in."))
    printed = {question.text for question in outcome.schedule_questions}
    screen.warnings([warning for warning in outcome.warnings if warning not in printed])
