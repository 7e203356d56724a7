"""The summary that a run prints."""

from pathlib import Path

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import counted, joined, msg
from jointcheck.reports.common import sizing
from jointcheck.reports.common.language import word_for
from jointcheck.reports.common.open_items import QUESTIONS_HEADING, OpenQuestion, open_questions
from jointcheck.reports.common.places import places
from jointcheck.reports.common.ranking import leading_checks, worst_joints
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.common.statement import statement
from jointcheck.reports.common.working import format_value
from jointcheck.reports.terminal.brief import WORDS, print_brief
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.yielding import words as yielding

_WORST = 10
_LIMITS = 6


def print_summary(screen: Screen, outcome: Outcome, words: int = WORDS) -> None:
    """Print the summary in so many words, or in full if the user has asked for that."""
    if screen.full:
        _print_in_full(screen, outcome)
    else:
        print_brief(screen, outcome, words)


def _print_in_full(screen: Screen, outcome: Outcome) -> None:
    """Print the whole summary: every finding, question and warning, the worst joints and the limits."""
    opening = statement(outcome)
    screen.print(joined(" | ", (outcome.settings.project, *outcome.code_titles)), "bold")
    screen.print(opening.headline, "bold")
    for heading, texts in opening.sections():
        screen.items(heading, texts)
    print_questions(screen, open_questions(outcome))
    _print_worst(screen, outcome)
    _print_limits(screen, outcome)
    if sentences := yielding.findings(outcome):
        screen.items(yielding.TITLE, sentences)
    if outcome.combinations.choice:
        screen.paragraph(outcome.combinations.choice)
    if outcome.joints["verdict"].isin(["pass", "provisional"]).any() and (duties := outcome.duties()):
        screen.paragraph(
            counted(
                "A pass leaves {count} requirement to the engineer: see the workbook's Summary, or `explain`.",
                "A pass leaves {count} requirements to the engineer: see the workbook's Summary, or `explain`.",
                len(duties),
            )
        )
    screen.warnings(outcome.warnings)


def print_questions(screen: Screen, questions: list[OpenQuestion], heading: str = QUESTIONS_HEADING) -> None:
    """Print the open questions under a heading, each with the way to answer it."""
    if questions:
        screen.paragraph(heading, "bold")
    for question in questions:
        screen.item(joined(" ", [question.text, question.readings]), f"{question.number}. ")
        screen.item(question.answer, "   ", "cyan")


def _print_worst(screen: Screen, outcome: Outcome) -> None:
    """Print the table of the worst joints, each with its leading check."""
    leading, rows = leading_checks(outcome), []
    for alike in worst_joints(outcome, _WORST):
        joint, lead = outcome.joints.iloc[alike[0]], leading.iloc[alike[0]]
        names = listing(outcome.joints["joint"].iloc[alike], 1)
        verdict = screen.status(joint["verdict"])
        rows.append((names, word_for(joint["position"]), verdict, lead["check"], ratio_text(lead["ratio"])))
    if rows:
        headers = msg("joint"), msg("position"), msg("verdict"), msg("check"), msg("ratio")
        screen.table(msg("Worst joints"), headers, rows)


def _print_limits(screen: Screen, outcome: Outcome) -> None:
    """Print the tables of the tightest limits and of the columns that are too small, where bars are not drawn yet."""
    units, rows = outcome.settings.units, []
    for alike in sizing.alike_limits(outcome, _LIMITS):
        limit = alike.iloc[0]
        area = format_value(limit["most_steel_mm2"], "area", units, whole=True)
        percents = (f"{limit[name]:.2f} %" for name in ("most_steel_percent", "usual_steel_percent"))
        rows.append((listing(alike["joint"], 1), limit["direction"], limit["column"], area, *percents))
    if not rows:
        return
    headers = msg("joint"), "", msg("column"), msg("most steel"), msg("of b d"), msg("usual")
    screen.table(sizing.LIMITS_HEADING, headers, rows)
    screen.item(joined(" ", [sizing.LIMITS_NOTE, msg("limits.csv has every joint.")]), "", "dim")
    if small := sizing.small_columns(outcome):
        title = sizing.SMALL_COLUMNS_HEADING
        if len(small) > _LIMITS:
            title = msg("{title} ({count} of {total})", title=title, count=_LIMITS, total=len(small))
        screen.table(
            title,
            (msg("column"), msg("would do"), msg("joints"), msg("where")),
            ((size, needed, len(joints), places(outcome, joints, 1)) for size, needed, joints in small[:_LIMITS]),
        )


def print_written(screen: Screen, folder: Path, written: list[Path]) -> None:
    """Print the folder that was written to, and the names of its new files and subfolders."""
    paths = (path.relative_to(folder).parts for path in written)
    names = listing((f"{parts[0]}/" if len(parts) > 1 else parts[0] for parts in paths), 20)
    screen.paragraph(msg("Written to {folder}: {files}", folder=folder, files=names))


def print_left_over(screen: Screen, names: list[str]) -> None:
    """Warn of files in the folder that an earlier run wrote and this run did not."""
    if names:
        text = msg("From an earlier run, and not part of these results: {files}.", files=listing(names))
        screen.print(text, "yellow")
