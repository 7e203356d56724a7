"""What the schedule says of each member end. Cell by cell, the most specific row wins."""

from collections import defaultdict
from collections.abc import Collection, Mapping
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
from jointcheck.rebar.fields import FIELDS, KEYS
from jointcheck.rebar.schedule import Problem, Row, Schedule, ScheduleError, Spot
from jointcheck.rebar.scopes import Scope, ScopeFinder


@dataclass(frozen=True, eq=False)
class Entry:
    """What the schedule says of one member end, the row that says it, and what keeps its joints from passing."""

    values: dict[str, Any] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    confirmed: list[Problem] = field(default_factory=list)  # the questions that the engineer has answered

    def source(self, *keys: str) -> str:
        return joined("; ", dict.fromkeys(self.rows[key].source for key in keys if key in self.rows))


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
        """`resized` has, by storey and label, the model's own sizes of each member that `members` has at others."""
        self._resized, self._confirmed = resized or {}, confirmed
        self._schedule, self._members, self._frame_type = schedule, members, frame_type
        self._scopes: dict[tuple[str, str, str], list[Scope]] = defaultdict(list)
        self._entries: dict[tuple[object, ...], Entry] = {}
        self._finder = finder = ScopeFinder(schedule, members, stories)
        for scope in (scope for row in schedule.rows for scope in finder.scopes(row)):
            place = ("label", scope.label) if scope.label else ("section", scope.section)
            self._scopes[(scope.row.kind, *place)].append(scope)
        self._by_end = any(scope.end for scopes in self._scopes.values() for scope in scopes)
        self._general = [*schedule.problems, *finder.problems]
        self._backward = _drawn_backward(members) if any(row.by_side for row in schedule.rows) else set()

    def entries(self, kind: str, ends: pd.DataFrame) -> Array:
        """An entry for each of these member ends."""
        end = ends["end"] if self._by_end else np.full(len(ends), "")
        first, codes = distinct(ends["section"], ends["story"], ends["label"], end)
        places = (np.asarray(own)[first].tolist() for own in (ends["section"], ends["story"], ends["label"], end))
        compared = [ends[name].to_numpy()[first].tolist() for name in ("material", "frame_type") if name in ends]
        found = []
        for row, section, story, label, side, *others in zip(first, *places, *compared, strict=True):
            scopes = self._covering(kind, section, story, label, side)
            is_backward = (story, label) in self._backward and any(scope.row.by_side for scope in scopes)
            modelled = self._resized.get((story, label), {}) if scopes else {}
            sizes = tuple(ends[name].iat[row] for name in modelled) if modelled else ()
            about = kind, sizes, bool(section), is_backward, (section, *others) if scopes else ()
            # Members that one row lists share an entry, unless it has a problem, which may name its member.
            shared = (
                about,
                tuple([(own.row, own.section, bool(own.label), own.stories, own.end, own.doubts) for own in scopes]),
            )
            entry = self._entries.get(shared) or self._entries.get((about, scopes))
            if not entry:
                entry = self._entry(scopes, f"{story} {label}", is_backward)
                self._entries[(about, scopes) if entry.problems else shared] = entry
                entry.problems.extend(own for own in self._general if kind in own.kinds and section)
                if any(scope.row.stated for scope in scopes):
                    self._compare(entry, scopes, dict(ends.iloc[row]), modelled)
            found.append(entry)
        return objects(found)[codes]

    def _covering(self, kind: str, section: str, story: str, label: str, end: str) -> tuple[Scope, ...]:
        if not section:
            return ()
        section, found = section.casefold(), []
        for place in ((kind, "label", label.casefold()), (kind, "section", section), (kind, "section", "")):
            if place in self._scopes:
                for scope in self._scopes[place]:
                    if (story in scope.stories or not scope.stories) and scope.covers(section, story, end):
                        found.append(scope)
        return tuple(found)

    def _entry(self, scopes: tuple[Scope, ...], member: str, is_backward: bool) -> Entry:
        entry = _merge(tuple(scope for scope in scopes if not scope.doubts), member)
        entry.problems.extend(problem for scope in scopes for problem in (*scope.doubts, *scope.row.problems))
        if is_backward:
            row = next(scope.row for scope in scopes if scope.row.by_side)
            cause = msg(
                "beam {member} is drawn from right to left in the model, so its left end may be I or J",
                member=member,
            )
            entry.problems.append(row.problem(cause, msg("Give its ends as I and J, by Label.")))
        if "unresolved" in entry.values:
            cause = msg(
                "the schedule that this one was made from had a problem here: {text}",
                text=entry.values["unresolved"].rstrip("."),
            )
            entry.problems.append(entry.rows["unresolved"].problem(cause, msg("Then clear this cell."), "unresolved"))
        return entry

    def _compare(
        self, entry: Entry, scopes: tuple[Scope, ...], member: dict[str, Any], modelled: dict[str, float]
    ) -> None:
        """A size or a grade on a more specific row overrules one on a general row, as any cell does."""
        sure = [scope for scope in scopes if not scope.doubts]
        for scope in sure:
            overruled = {own.key for other in sure if _beats(other, scope) for own in other.row.stated}
            found = disagreements(scope.row, SimpleNamespace(**member | modelled), entry.values, self._frame_type)
            if modelled:
                # The schedule of a resized member may give the model's size or the new one.
                with_new = disagreements(scope.row, SimpleNamespace(**member), entry.values, self._frame_type)
                spots = {own.spots for own in with_new}
                found = iter([own for own in found if own.spots in spots])
            entry.problems.extend(own for own in found if not _is_overruled(own, scope.row, overruled))

    def problems(self) -> list[Problem]:
        """All of them, once every entry has been asked for and built on. Raises ScheduleError if any is fatal."""
        of_rows = (
            problem
            for scopes in self._scopes.values()
            for scope in scopes
            for problem in (*scope.doubts, *scope.row.problems)
        )
        of_entries = (problem for entry in self._entries.values() for problem in entry.problems)
        of_reading = (problem for problem in self._schedule.all_problems() if problem.fatal)
        every = [*of_reading, *of_rows, *of_entries, *self._general]
        found = list({problem.key: problem for problem in every}.values())
        rows = [row for row in self._schedule.rows if not row.is_note]
        if (
            rows
            and self._finder.unmatched == rows
            and all(row.own_form and row.values.keys() - set(KEYS) for row in rows)
        ):
            cause = msg("no row matches any member, so the schedule seems to be another model's")
            remedy = msg("The model's sections are {sections}.", sections=listing(self._members["section"], 12))
            if not any(self._finder.storeys_of(row)[0].names for row in rows if "story" not in row.values):
                found.insert(0, Problem((Spot(rows[0].file, "", "", rows[0].place),), cause, remedy, fatal=True))
        if any(problem.fatal for problem in found):
            raise ScheduleError(found)
        answered = confirmed_keys(found, self._confirmed)
        for entry in self._entries.values() if answered else ():
            entry.confirmed.extend(problem for problem in entry.problems if problem.key in answered)
            entry.problems[:] = [problem for problem in entry.problems if problem.key not in answered]
        return found


def _drawn_backward(members: pd.DataFrame) -> set[tuple[str, str]]:
    """Beams whose end I is not the left one, as a plan is read: from the bottom of the sheet or from its right."""
    east, north = members["xj"] - members["xi"], members["yj"] - members["yi"]
    backward = members[east.where(east.abs() > north.abs(), north) < 0]
    return set(zip(backward["story"], backward["label"], strict=True))


def _is_overruled(problem: Problem, row: Row, keys: set[str]) -> bool:
    return any(own.spot == problem.spots[0] and own.key in keys for own in row.stated)


def _beats(one: Scope, other: Scope) -> bool:
    """A row for some of another row's storeys is the more specific."""
    return one.rank > other.rank or (one.rank == other.rank and bool(one.stories) and one.stories < other.stories)


def _merge(scopes: tuple[Scope, ...], member: str) -> Entry:
    entry, winners = Entry(), dict[str, Scope]()
    for key in FIELDS:
        giving = [scope for scope in scopes if key in scope.row.values and key not in KEYS]
        if not giving:
            continue
        winner, *others = (scope for scope in giving if not any(_beats(other, scope) for other in giving))
        if other := next((own.row for own in others if own.row.values[key] != winner.row.values[key]), None):
            cause = msg(
                "it and {other} are equally specific and disagree on {header} of {member}",
                other=winner.row.source,
                header=FIELDS[key].header,
                member=member,
            )
            # D16 and Ø16 are the same steel, whatever their surfaces.
            differ = _steel(other.values[key]) != _steel(winner.row.values[key])
            fatal = differ and winner.row.own_form and FIELDS[key].refuses
            entry.problems.append(
                other.problem(cause, msg("Remove one, or narrow it by Story, Label or End."), key, fatal)
            )
            continue
        entry.values[key], entry.rows[key], winners[key] = winner.row.values[key], winner.row, winner
    if "hoops" in entry.values and entry.values["hoops"].legs:
        # 2D10-100 states its legs, so a more general row's must not stand in for them.
        for key in {"legs_along_depth", "legs_along_width"} & winners.keys():
            if _beats(winners["hoops"], winners[key]):
                del entry.values[key], entry.rows[key]
    return entry


def _steel(value: object) -> str:
    return repr(value).replace("Ø", "D").replace("unstated", "deformed")
