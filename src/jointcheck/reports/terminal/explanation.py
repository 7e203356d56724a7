"""One joint as a hand calculation."""

import math
from typing import Any

import pandas as pd
from rich.text import Text

from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError, listing, suggest
from jointcheck.messages import joined, msg
from jointcheck.reports.common import program
from jointcheck.reports.common.language import Say, word_for
from jointcheck.reports.common.open_items import DUTIES_HEADING, duty_texts, questions_at
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.common.working import Line, ratio_formula, substitution_note, working
from jointcheck.reports.tables.cells import as_written
from jointcheck.reports.terminal.screen import Screen
from jointcheck.reports.terminal.summary import print_questions

_LONGEST_REMEDY = 200  # characters; a list of every joint helps nobody


def print_explanation(screen: Screen, outcome: Outcome, name: str, only: list[str]) -> None:
    """Print the working of the named joint's checks, or of `only` those listed.

    Raise InputError if there is no such joint or check.
    """
    for check in only:
        if check not in CHECKS:
            cause = msg("there is no check '{check}'", check=check)
            raise InputError(cause, place="--check", remedy=suggest(check, CHECKS))
    index = _find_joint(outcome, as_written(name))
    _print_heading(screen, outcome, outcome.joints.iloc[index])
    print_questions(screen, questions_at(outcome, index), msg("It cannot pass until these are answered"))
    rows = outcome.checks[outcome.checks["joint_row"] == index]
    if absent := [check for check in only if check not in set(rows["check"])]:
        screen.print(msg("Not made at this joint: {checks}.", checks=listing(absent)))
    for row in (rows[rows["check"].isin(only)] if only else rows).itertuples():
        _print_check(screen, outcome, row)
    beside = outcome.program[outcome.program["joint_row"] == index]
    _print_program(screen, outcome, beside[beside["check"].isin(only)] if only else beside)
    if (rows["status"] == "pass").any():
        screen.items(DUTIES_HEADING, duty_texts(outcome, [index]))


def _print_program(screen: Screen, outcome: Outcome, rows: pd.DataFrame) -> None:
    """Print the table that sets the analysis program's ratios beside ours, if there are any rows."""
    if rows.empty:
        return
    name = outcome.model.program
    lines = [
        (
            row.check and CHECKS[row.check].title,
            row.direction,
            *map(_three_places, (row.program_ratio, row.like_for_like_ratio, row.ratio)),
            row.why,
        )
        for row in rows.itertuples()
    ]
    headers = msg("check"), "", name, program.LIKE_FOR_LIKE, program.AS_CHECKED, program.WHY
    screen.table(program.heading(name), headers, lines)
    screen.item(program.CONVENTIONS, "", "dim")


def _three_places(ratio: float) -> str:
    """Return a ratio as text with three decimals, or as `ratio_text` writes it if it is not finite."""
    return f"{ratio:.3f}" if math.isfinite(ratio) else ratio_text(ratio)


def _print_heading(screen: Screen, outcome: Outcome, joint: pd.Series) -> None:
    """Print the joint's name, verdict and place, the units of its working, and its source files."""
    say = screen.say
    title = say(msg("Joint {joint}", joint=joint["joint"]))
    facts = say(joined(", ", map(word_for, (joint["position"], joint["material"]))))
    screen.print(Text.assemble((title, "bold"), f" ({facts}): ", screen.status(joint["verdict"])))
    place = f"x {joint['x_mm']:.0f}, y {joint['y_mm']:.0f}, z {joint['z_mm']:.0f} mm."
    screen.print(joined(" ", [place, substitution_note(outcome.edition.k.system)]))
    files = listing(source.name for source in outcome.model.sources)
    screen.print(msg("Sizes, strengths and forces are from {files}.", files=files))


def _print_check(screen: Screen, outcome: Outcome, row: Any) -> None:
    """Print one row of the checks: its title and clause, its working, and its result."""
    say, calc = screen.say, outcome.calculations[row.calculation]
    heading = f"{say(CHECKS[row.check].title)} ({row.check}) {row.direction}".rstrip()
    screen.paragraph(Text.assemble((heading, "bold"), f"   {say(row.clause)}" if row.clause else ""))
    if row.status != "not_applicable":
        for line in working(calc, row.row, outcome.edition.k.system, outcome.settings.units):
            screen.print(_working_line(line, say))
    ratio = f"{ratio_formula(calc)} = {row.ratio:.3f}: " if row.status in ("pass", "fail") else ""
    combination = row.combination and msg("combination {name}", name=row.combination)
    details = say(joined("; ", [word_for(row.basis), combination, row.note]))
    screen.print(Text.assemble(f"  {ratio}", screen.status(row.status), f" ({details})" if details else ""))


def _working_line(line: Line, say: Say) -> Text:
    """Return one step of the working as styled text for the terminal."""
    if not line.symbol:
        return Text.assemble((f"  {say(line.meaning)}: ", "dim"), say(line.value))
    equation = " = ".join(filter(None, (line.symbol, line.formula, line.substituted, say(line.value))))
    return Text.assemble(f"    {equation:<30}", (f"   {say(line.meaning)}", "dim"))


def _find_joint(outcome: Outcome, name: str) -> int:
    """Return the row of the joint with this name, or with this storey and column label. Raise InputError if none."""
    names = list(outcome.joints["joint"])
    by_column = outcome.joints["story"] + "/" + outcome.joint_set.lower.label
    for candidates, wanted in (
        (names, name),
        ([n.casefold() for n in names], name.casefold()),
        ([n.casefold() for n in by_column], name.casefold()),
    ):
        if candidates.count(wanted) == 1:
            return candidates.index(wanted)
    remedy = suggest(name, names)
    if len(remedy) >= _LONGEST_REMEDY:
        remedy = msg("Joints are named like {names}.", names=listing(names, 3))
    raise InputError(msg("there is no joint '{name}'", name=name), remedy=remedy)
