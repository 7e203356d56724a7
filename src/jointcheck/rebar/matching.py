"""What the schedule says of each member end. Cell by cell, the most specific row wins."""

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, objects
from jointcheck.errors import listing
from jointcheck.messages import joined, msg
from jointcheck.rebar.agreement import disagreements
from jointcheck.rebar.audit import confirmed_keys
from jointcheck.rebar.beam_ends import drawn_backward, outer_ends
from jointcheck.rebar.fields import FIELDS, KEYS, MAIN_BARS
from jointcheck.rebar.runs import end_zone, governing_run
from jointcheck.rebar.schedule import ADD_LAYERS, SAME_BARS, Problem, Row, Schedule, ScheduleError, Spot, quoted
from jointcheck.rebar.scopes import Scope, ScopeFinder


@dataclass(frozen=True, eq=False)
class Entry:
    """What the schedule says of one member end, the row that says it, and what keeps its joints from passing."""

    values: dict[str, Any] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    confirmed: list[Problem] = field(default_factory=list)  # the questions that the engineer has answered
    unread: set[str] = field(default_factory=set)  # the fields whose governing cell gave no value
    overruled: list[tuple[Row, str]] = field(default_factory=list)  # rows that give another value, with its field

    def source(self, *keys: str) -> str:
        return joined("; ", dict.fromkeys(self.rows[key].source for key in keys if key in self.rows))

    def hides(self, key: str) -> bool:
        """Return whether these bars may be in a cell that is not used. Nothing may then stand in for them."""
        return key not in self.values and (key in self.unread or any(problem.hides_bars for problem in self.problems))


class Matcher:
    def __init__(
        self,
        schedule: Schedule,
        members: pd.DataFrame,
        stories: pd.DataFrame,
        frame_type: str = "",
        resized: Mapping[tuple[str, str], dict[str, float]] | None = None,
        confirmed: Collection[str] = (),
    ) -> None:
        """Match the schedule's rows to the members.

        `resized` has, by storey and label, the model's own sizes of each member that `members` has at others.
        """
        self._resized, self._confirmed = resized or {}, confirmed
        self._schedule, self._members, self._frame_type = schedule, members, frame_type
        self._scopes: dict[tuple[str, str, str], list[Scope]] = defaultdict(list)
        self._entries: dict[tuple[object, ...], Entry] = {}
        self._finder = finder = ScopeFinder(schedule, members, stories)
        scopes = [scope for row in schedule.rows for scope in finder.scopes(row)]
        for scope in scopes:
            place = ("label", scope.label) if scope.label else ("section", scope.section)
            self._scopes[(scope.row.kind, *place)].append(scope)
        ends = {scope.end for scope in scopes} - {""}
        self._by_end = bool(ends)
        self._general = [*schedule.problems, *finder.problems]
        self._of_rows = _problems_of(scopes)
        self._answered = confirmed_keys([*self._of_rows, *self._general], confirmed)
        self._backward = drawn_backward(members) if any(row.by_side for row in schedule.rows) else set()
        self._outer = outer_ends(members) if ends & {"outer", "inner"} else set()
        self._by_length = any(row.runs or row.stirrup_share for row in schedule.rows)

    def entries(self, kind: str, ends: pd.DataFrame) -> Array:
        """Return an entry for each of these member ends."""
        end = ends["end"] if self._by_end else np.full(len(ends), "")
        first, codes = distinct(ends["section"], ends["story"], ends["label"], end)
        places = (np.asarray(names)[first].tolist() for names in (ends["section"], ends["story"], ends["label"], end))
        lengths = ("length", "clear_height") if self._by_length else ()
        compared = [
            ends[name].to_numpy()[first].tolist() for name in ("material", "frame_type", *lengths) if name in ends
        ]
        entries = []
        for row, section, story, label, side, *others in zip(first, *places, *compared, strict=True):
            scopes = self._covering(kind, section, story, label, side)
            is_backward = (story, label) in self._backward and any(scope.row.by_side for scope in scopes)
            modelled = self._resized.get((story, label), {}) if scopes else {}
            sizes = tuple(ends[name].iat[row] for name in modelled) if modelled else ()
            about = kind, sizes, bool(section), is_backward, (section, *others) if scopes else ()
            # Members that one row lists share an entry, unless it has a problem, which may name its member.
            shared = about, tuple([(*scope[:2], bool(scope.label), *scope[3:]) for scope in scopes])
            entry = self._entries.get(shared) or self._entries.get((about, scopes))
            if not entry:
                entry = _entry(scopes, f"{story} {label}", is_backward)
                self._entries[(about, scopes) if entry.problems else shared] = entry
                entry.problems.extend(problem for problem in self._general if kind in problem.kinds and section)
                if any(scope.row.stated or scope.row.runs or scope.row.stirrup_share for scope in scopes):
                    member = dict(ends.iloc[row])
                    self._compare(entry, scopes, member, modelled)
                    _fit_to_end_zone(entry, kind, member)
                _set_aside(entry, self._answered)
            entries.append(entry)
        return objects(entries)[codes]

    def _covering(self, kind: str, section: str, story: str, label: str, end: str) -> tuple[Scope, ...]:
        if not section:
            return ()
        section, covering = section.casefold(), []
        position = "outer" if (story, label, end) in self._outer else "inner"
        for place in ((kind, "label", label.casefold()), (kind, "section", section), (kind, "section", "")):
            for scope in self._scopes.get(place, ()):
                if (story in scope.stories or not scope.stories) and scope.covers(section, story, end, position):
                    covering.append(scope)
        return tuple(covering)

    def _compare(
        self, entry: Entry, scopes: tuple[Scope, ...], member: dict[str, Any], modelled: dict[str, float]
    ) -> None:
        """Add to the entry a problem for each size or grade that a row states and the model contradicts.

        A size or a grade on a more specific row overrules one on a general row, as any cell does. A note stands.
        """
        sure = [scope for scope in scopes if not scope.doubts]
        for scope in sure:
            stronger = [other for other in sure if _beats(other, scope) and not scope.row.is_note]
            overruled = {stated.key for other in stronger for stated in other.row.stated}
            problems = disagreements(scope.row, SimpleNamespace(**member | modelled), entry.values, self._frame_type)
            if modelled:
                # The schedule of a resized member may give the model's size or the new one.
                with_new = disagreements(scope.row, SimpleNamespace(**member), entry.values, self._frame_type)
                spots = {problem.spots for problem in with_new}
                problems = iter([problem for problem in problems if problem.spots in spots])
            entry.problems.extend(problem for problem in problems if not _is_overruled(problem, scope.row, overruled))

    def problems(self) -> list[Problem]:
        """Return every problem, once each entry has been built on. Raise ScheduleError if any is fatal."""
        _ask_about_idle_cells(self._entries.values())
        of_entries = (problem for entry in self._entries.values() for problem in entry.problems)
        of_reading = (problem for problem in self._schedule.all_problems() if problem.fatal)
        every = [*self._of_another_model(), *of_reading, *self._of_rows, *of_entries, *self._general]
        problems = list({problem.key: problem for problem in every}.values())
        if any(problem.fatal for problem in problems):
            raise ScheduleError(problems)
        answered = confirmed_keys(problems, self._confirmed)
        for entry in self._entries.values():
            entry.problems.extend(entry.confirmed)
            entry.confirmed.clear()
            _set_aside(entry, answered)
        return problems

    def _of_another_model(self) -> list[Problem]:
        rows = [row for row in self._schedule.rows if not row.is_note]
        if not rows or self._finder.unmatched != rows:
            return []
        if not all(row.own_form and row.values.keys() - set(KEYS) for row in rows):
            return []
        if any(self._finder.storeys_of(row)[0].names for row in rows if "story" not in row.values):
            return []
        cause = msg("no row matches any member, so the schedule seems to be another model's")
        remedy = msg("The model's sections are {sections}.", sections=listing(self._members["section"], 12))
        return [Problem((Spot(rows[0].file, "", "", rows[0].place),), cause, remedy, fatal=True)]


def _problems_of(scopes: Iterable[Scope]) -> list[Problem]:
    return [problem for scope in scopes for problem in (*scope.doubts, *scope.questions, *scope.row.problems)]


def _ask_about_idle_cells(entries: Collection[Entry]) -> None:
    """Ask about each cell that reaches no member because another table overrules it. It may be a later revision."""
    used = {row.spots.get(key) for entry in entries for key, row in entry.rows.items()}
    for entry in entries:
        for row, key in entry.overruled:
            winner = entry.rows.get(key)
            if winner and row.spots[key] not in used and _table_of(row, key) != _table_of(winner, key):
                text = quoted(row.spots[key].text)
                cause = msg("'{text}' applies to no member, because rows of another table are more specific", text=text)
                reading, remedy = msg("the other table is right"), msg("Correct whichever is out of date.")
                entry.problems.append(row.question(cause, reading, remedy, key))
        entry.overruled.clear()


def _table_of(row: Row, key: str) -> Hashable:
    """Return what tells this cell's table from the others: its file, its sheet and the headings over it."""
    return row.spots[key][:2], row.headings


def _set_aside(entry: Entry, answered: set[Hashable]) -> None:
    """Move the problems that the engineer has confirmed out of the entry's open ones."""
    if answered:
        entry.confirmed.extend(problem for problem in entry.problems if problem.key in answered)
        entry.problems[:] = [problem for problem in entry.problems if problem.key not in answered]


def _entry(scopes: tuple[Scope, ...], member: str, is_backward: bool) -> Entry:
    entry = _merge(tuple(scope for scope in scopes if not scope.doubts), member)
    entry.problems.extend(_problems_of(scopes))
    entry.unread.update(key for scope in scopes if scope.doubts for key in scope.row.values)
    if is_backward:
        row = next(scope.row for scope in scopes if scope.row.by_side)
        cause = msg(
            "beam {member} is drawn from right to left in the model, so its left end may be I or J", member=member
        )
        entry.problems.append(row.question(cause, msg("its left end is I"), msg("Give its ends as I and J, by Label.")))
    if "unresolved" in entry.values:
        cause = msg(
            "the schedule that this one was made from had a problem here: {text}",
            text=entry.values["unresolved"].rstrip("."),
        )
        reading, remedy = msg("that has been settled"), msg("Then clear this cell.")
        question = entry.rows["unresolved"].question(cause, reading, remedy, "unresolved")
        entry.problems.append(question._replace(hides_bars=True, contradicts=True))
    return entry


def _fit_to_end_zone(entry: Entry, kind: str, member: dict[str, Any]) -> None:
    """Give counted hoops the spacing that holds over this member's end zone, and report stirrups that stop short."""
    key = "stirrups" if kind == "beams" else "hoops"
    if key not in entry.rows:
        return
    row, zone = entry.rows[key], end_zone(kind, member["depth"], member["width"], member.get("clear_height", math.nan))
    cause = msg("the close stirrups stop short of the hinge zone, which is {length:g} mm long", length=zone)
    if 0 < row.stirrup_share * member["length"] < zone - 1:
        reading = msg("they keep this spacing over the whole hinge zone")
        entry.problems.append(row.question(cause, reading, msg("Make them reach twice the beam's depth."), key))
    if not row.runs:
        return
    written = entry.values.get("hoop_zone")
    is_written = isinstance(written, float) and entry.rows["hoop_zone"].spots["hoop_zone"] != row.spots[key]
    run = governing_run(row.runs, zone)
    entry.values[key] = run.ties
    if kind == "columns":
        entry.values["hoop_zone"] = min(run.reach, entry.values["hoop_zone"]) if is_written else run.reach
        entry.rows.setdefault("hoop_zone", row)
    elif run.reach < zone - 1:
        entry.problems.append(row.problem(cause, msg("Make them reach twice the beam's depth."), key))


def _is_overruled(problem: Problem, row: Row, keys: set[str]) -> bool:
    return any(stated.spot == problem.spots[0] and stated.key in keys for stated in row.stated)


def _beats(one: Scope, other: Scope) -> bool:
    """Return whether one row is the more specific. A row for some of another row's storeys is."""
    return one.rank > other.rank or (one.rank == other.rank and bool(one.stories) and one.stories < other.stories)


def _merge(scopes: tuple[Scope, ...], member: str) -> Entry:
    entry, winners = Entry(), dict[str, Scope]()
    for key in FIELDS:
        giving = [scope for scope in scopes if (key in scope.row.values or key in scope.row.unread) and key not in KEYS]
        if not giving:
            continue
        level = [scope for scope in giving if not any(_beats(other, scope) for other in giving)]
        winner = level[0]
        if any(key not in scope.row.values for scope in level):
            entry.unread.add(key)
        elif conflict := _conflict(level, key, member):
            entry.problems.append(conflict)
            entry.unread.add(key)
        else:
            entry.values[key], entry.rows[key], winners[key] = winner.row.values[key], winner.row, winner
            if len(scopes) > 1:
                entry.problems.extend(_questions_of_losers(scopes, winner, key))
                entry.overruled.extend((scope.row, key) for scope in giving if _differs(scope.row, winner.row, key))
    if "hoops" in entry.values and entry.values["hoops"].legs:
        # 2D10-100 states its legs, so a more general row's must not stand in for them.
        for key in {"legs_along_depth", "legs_along_width"} & winners.keys():
            if _beats(winners["hoops"], winners[key]):
                del entry.values[key], entry.rows[key]
            elif entry.values[key] > max(entry.values["hoops"].legs, 2) and not _beats(winners[key], winners["hoops"]):
                entry.problems.append(_question_of_legs(entry, key))
    return entry


def _differs(row: Row, winner: Row, key: str) -> bool:
    """Return whether a cell of this row gives another value than the winner's cell. Notes have their own question."""
    has_cells = key in row.spots and key in winner.spots and not row.is_note
    return has_cells and key in row.values and row.values[key] != winner.values[key]


def _question_of_legs(entry: Entry, key: str) -> Problem:
    """Return the question about hoops that state fewer legs than a cell of legs beside them does."""
    cause = msg("'{text}' has fewer legs than another cell gives", text=quoted(entry.rows["hoops"].spots["hoops"].text))
    reading, remedy = msg("the cells of legs are right"), msg("Correct whichever is out of date.")
    return entry.rows["hoops"].question(cause, reading, remedy, "hoops")._replace(contradicts=True)


def _conflict(level: list[Scope], key: str, member: str) -> Problem | None:
    """Return the problem of equally specific rows that disagree."""
    first = level[0].row
    other = next((scope.row for scope in level[1:] if scope.row.values[key] != first.values[key]), None)
    if not other:
        return None
    cause = msg(
        "it and {other} are equally specific and disagree on {header} of {member}",
        other=first.source,
        header=FIELDS[key].header,
        member=member,
    )
    # D16 and Ø16 are the same steel, whatever their surfaces.
    fatal = _steel(other.values[key]) != _steel(first.values[key]) and first.own_form and FIELDS[key].refuses
    return other.problem(cause, msg("Remove one, or narrow it by Story, Label or End."), key, fatal)


def _questions_of_losers(scopes: tuple[Scope, ...], winner: Scope, key: str) -> Iterator[Problem]:
    """Yield a question for each cell that lost to the winner's and may yet mean something."""
    value, spot = winner.row.values[key], winner.row.spots.get(key)
    for scope in scopes:
        row = scope.row
        if row is winner.row or not spot:
            continue
        if key in row.dashes and not _beats(winner, scope):
            cause = msg(
                "'{text}' may mean that there is none, or the same as in the general row", text=row.dashes[key].text
            )
            reading = msg("it is {value}, as in the general row", value=spot.text)
            yield Problem(
                (row.dashes[key],), cause, msg("Fill it in, or clear it."), reading=reading, members=row.names
            )
        elif row.is_note and row.values.get(key, value) != value:
            cause = msg("'{text}' differs from {value} in a row", text=quoted(row.spots[key].text), value=spot.text)
            yield row.question(cause, msg("the row is right"), msg("Correct whichever is out of date."), key)
        elif key in MAIN_BARS and key in row.values and scope[1:5] == winner[1:5] and row.spots[key][:2] == spot[:2]:
            cause = msg("'{text}' is given twice, and may be two layers", text=row.spots[key].text)
            yield row.question(cause, SAME_BARS, ADD_LAYERS, key)


def _steel(value: object) -> str:
    return repr(value).replace("Ø", "D").replace("unstated", "deformed")
