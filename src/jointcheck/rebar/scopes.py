"""Which members each row of a schedule is about."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.errors import listing, suggest
from jointcheck.messages import joined, msg
from jointcheck.rebar.fields import KEYS
from jointcheck.rebar.levels import senses_of_ranges
from jointcheck.rebar.marks import NOT_MODELLED, SectionNames, after_size, gist, split_marks, split_names, without_size
from jointcheck.rebar.name_checks import failed_name_checks
from jointcheck.rebar.schedule import CHANGES_NOTHING, NO_MEMBER, Alias, Problem, Row, Schedule
from jointcheck.rebar.storeys import StoreyNames, Storeys

_KEY_NAMES = {
    "mark": msg("Mark"),
    "section": msg("Section"),
    "story": msg("Story"),
    "label": msg("Label"),
    "end": msg("End"),
}
_MAP_MARKS = msg("Give its Section, or none, in the template's sheet of marks.")
_MAP_STOREYS = msg("Write the model's name for it, or give that in the template's sheet of storeys.")


class Scope(NamedTuple):
    """Names are in lower case, and an empty one stands for all."""

    row: Row
    section: str
    label: str
    stories: frozenset[str]
    end: str
    doubts: tuple[Problem, ...] = ()  # whether the row is about these members; it then gives them nothing
    questions: tuple[Problem, ...] = ()  # the same, where the row is used meanwhile

    def covers(self, section: str, story: str, *end_names: str) -> bool:
        in_storeys = not self.stories or story in self.stories
        return self.section in ("", section) and in_storeys and self.end in ("", *end_names)

    @property
    def rank(self) -> tuple[bool, bool, int, bool]:
        return not self.row.is_note, bool(self.label), bool(self.stories) + bool(self.end), bool(self.section)


class _Target(NamedTuple):
    section: str
    label: str = ""
    stories: frozenset[str] = frozenset()
    doubts: tuple[Problem, ...] = ()
    questions: tuple[Problem, ...] = ()


def schedule_kinds(members: pd.DataFrame) -> Array:
    return np.where(members["material_kind"] == "steel", "steel", members["kind"].astype(object) + "s")


def _unmatched(row: Row, cause: str, remedy: str, key: str = "") -> Problem:
    return row.question(cause, NO_MEMBER, remedy, key)._replace(hides_bars=True)


def _words_after_size(row: Row, mark: str, matched: str) -> tuple[Problem, ...]:
    """Return a problem if words follow the size in a mark.

    A mark is matched by what comes before its size, so whatever follows the size has not been read.
    """
    if gist(after_size(mark)) in ("", gist(after_size(matched))):
        return ()
    cause = msg("'{text}' is not understood", text=after_size(mark))
    return (row.question(cause, CHANGES_NOTHING, msg("Correct the name, or remove it."), "mark"),)


class ScopeFinder:
    """`problems` concern every member of their kind, as nothing ties them to any."""

    def __init__(self, schedule: Schedule, members: pd.DataFrame, stories: pd.DataFrame) -> None:
        self.problems: list[Problem] = []
        self.unmatched: list[Row] = []
        self._members = members.assign(kind=schedule_kinds(members))
        drawn = [(alias.name, alias.values["story"]) for alias in schedule.aliases if alias.key == "drawn_story"]
        elevations = dict(zip(stories["story"], stories.get("elevation", ()), strict=False))
        self.storeys = StoreyNames(list(dict.fromkeys([*stories["story"], *members["story"]])), drawn, elevations)
        self._aliases: dict[str, list[Alias]] = defaultdict(list)
        for alias in schedule.aliases:
            for mark in split_marks(alias.name) if alias.key == "mark" else ():
                self._aliases[without_size(mark)].append(alias)
        # By kind and label, and by kind and section: the sections and storeys that occur.
        self._places: dict[tuple[str, str, str], set[tuple[str, str]]] = defaultdict(set)
        places = (
            self._members[["kind", "section", "story", "label"]].drop_duplicates()
            if schedule.rows
            else self._members[:0]
        )
        for kind, section, story, label in zip(
            *(places[name].tolist() for name in ("kind", "section", "story", "label")), strict=True
        ):
            for key in (("section", section.casefold()), ("label", label.casefold())):
                self._places[(kind, *key)].add((section.casefold(), story))
        self._known = {key: {name for _, field, name in self._places if field == key} for key in ("section", "label")}
        self._sections = {
            kind: SectionNames(names.unique()) for kind, names in self._members.groupby("kind")["section"]
        }
        self._storeys = {row: self.storeys_of(row) for row in schedule.rows}
        columns = self._members.loc[self._members["kind"] == "columns", "story"]
        levels = [self.storeys.order.index(story) for story in set(columns)] or [0]
        named = {row: storeys for row, (storeys, _) in self._storeys.items()}
        top = self.storeys.order[max(levels) :][:1]
        self._reach_top = {row.kind for row, storeys in named.items() if storeys.names.intersection(top)}
        self._senses = senses_of_ranges(named, self.storeys.order, min(levels))
        self.problems += failed_name_checks(schedule.name_checks, self.storeys, named, self._is_member)

    def _is_member(self, name: str, exactly: bool) -> bool:
        """Return whether a section has the name, perhaps with a size.

        `exactly` asks for the whole name, or for a label.
        """
        sections = [section for kind in self._sections for section in self.candidates(kind, name)]
        if not exactly or self.is_section(name):
            return bool(sections) or self.is_section(name)
        labels = self._known["label"]
        is_mark = gist(name) == without_size(name) and (bool(sections) or gist(name) in self._aliases)
        return is_mark or set(split_names(name, labels)) <= labels

    def storeys_of(self, row: Row) -> tuple[Storeys, Problem | None]:
        """Return the storeys of the row's Story, or else of the nearest heading that names any."""
        if "story" in row.values:
            storeys = self.storeys.in_cell(row.values["story"])
            # In a list or a range, an unknown name is a slip; alone, it may be the drawings' own name.
            is_slip = storeys.unknown.casefold() != row.values["story"].casefold()
            remedy = suggest(storeys.unknown, self.storeys.order) if is_slip else _MAP_STOREYS
            cause = msg("the model has no storey '{name}'", name=storeys.unknown)
            return storeys, row.problem(
                cause, remedy, "story", fatal=is_slip and not re.search("@|→", row.values["story"])
            ) if storeys.unknown else None
        for text, spot in row.headings:
            if text.casefold() not in self._known["section"] and (headed := self.storeys.in_heading(text)):
                cause = msg("the heading '{text}' names no storey of the model", text=text[:60])
                return headed, Problem((spot,), cause, _MAP_STOREYS) if headed.unknown else None
        return Storeys(frozenset()), None

    def may_stand_on(self, row: Row) -> bool:
        """Return whether the row may name its columns by the floor below them.

        Drawings often name a column by the floor that it stands on. They cannot if they have one at the top.
        """
        is_between = self._senses.get(row) == "between"
        return (
            row.kind == "columns" and self._storeys[row][0].loose and not is_between and row.kind not in self._reach_top
        )

    def is_section(self, name: str) -> bool:
        return bool(name) and set(split_names(name, self._known["section"])) <= self._known["section"]

    def scopes(self, row: Row) -> list[Scope]:
        """Return the members that the row is about. A row that is about none adds to `problems`."""
        if row.is_note:
            return [Scope(row, "", "", frozenset(), "")]
        storeys, doubts = self._storeys_and_doubts(row)
        end, before = row.values.get("end", "both").replace("both", ""), len(self.problems)
        targets, scopes = self._targets(row), []
        for target in targets:
            if not (target.stories and storeys and target.stories.isdisjoint(storeys)):
                stories = target.stories & storeys or target.stories or storeys
                scope = Scope(row, target.section, target.label, stories, end, doubts + target.doubts, target.questions)
                scopes += self._with_storey_questions(scope)
        scopes = [scope for scope in scopes if self._has_members(scope)]
        if targets and not scopes:
            del self.problems[before:]
            names = joined(", ", (joined(" ", [_KEY_NAMES[key], row.values[key]]) for key in KEYS if key in row.values))
            cause = msg("{members} matches no member, so the row is not used", members=names)
            self.problems += [_unmatched(row, cause, msg("Correct the name, or remove the row.")), *doubts]
            self.unmatched.append(row)
        if not scopes and len(self.problems) > before:
            # Nothing else in a row is worth a question until the row is known to be of some member.
            unused = (*row.spots.values(), *(stated.spot for stated in row.stated))
            unused += tuple(spot for problem in row.problems for spot in problem.spots)
            first = self.problems[before]
            self.problems[before] = first._replace(spots=(*first.spots, *unused))
        return scopes

    def _storeys_and_doubts(self, row: Row) -> tuple[frozenset[str], tuple[Problem, ...]]:
        storeys, unknown_storey = self._storeys[row]
        if self.may_stand_on(row):
            cause = msg("its storey may be the one that the column stands on, or the one at its top as in the model")
            return frozenset(), (row.problem(cause, _MAP_STOREYS, "story"),)
        if self._senses.get(row) == "between" and len(storeys.names) > 1:
            return storeys.names - {min(storeys.names, key=self.storeys.order.index)}, ()
        return storeys.names, (unknown_storey,) if unknown_storey else ()

    def _with_storey_questions(self, scope: Scope) -> list[Scope]:
        """Return the scope, asking about a range or an elevation that may mean other storeys."""
        row, (storeys, _) = scope.row, self._storeys[scope.row]
        if storeys.by_elevation and row.kind not in self._reach_top:
            cause = msg("the elevations stop below the model's top, so their zero may not be the model's")
            question = row.question(cause, msg("they are the model's elevations"), _MAP_STOREYS, "story")
            # With another zero, the row would be of the same members on other storeys.
            self.problems.append(question)
        lowest = min(storeys.names, key=self.storeys.order.index, default="")
        at_lowest = scope._replace(stories=frozenset([lowest]))
        if self._senses.get(row) != "unclear" or lowest not in scope.stories or not self._has_members(at_lowest):
            return [scope]
        cause = msg("its storeys may or may not include the columns below {storey}", storey=lowest)
        remedy = msg("Write the storeys at the columns' tops, as L2..L5.")
        question = row.question(cause, msg("they include them"), remedy, "story")
        return [scope._replace(questions=(*scope.questions, question))]

    def _has_members(self, scope: Scope) -> bool:
        key = ("label", scope.label) if scope.label else ("section", scope.section)
        return any(scope.covers(*place, scope.end) for place in self._places.get((scope.row.kind, *key), ()))

    def _targets(self, row: Row) -> list[_Target]:
        values: dict[str, str] = {key: row.values[key] for key in ("section", "label") if key in row.values}
        # Beside a mark, Penampang may hold only a size or the figures of a sketch.
        is_size = not re.search("[a-z]", re.sub("x|[cm]m", "", values.get("section", "a").casefold()))
        if "mark" in row.values and is_size and values["section"].casefold() not in self._known["section"]:
            del values["section"]  # its figures are among the row's stated sizes
        if values:
            return self._named(row, values)
        whole = row.values["mark"]
        is_one = without_size(whole) in self._aliases or self.candidates(row.kind, whole)
        return [target for mark in ([whole] if is_one else split_marks(whole)) for target in self._marked(row, mark)]

    def _named(self, row: Row, values: dict[str, str], stories: frozenset[str] = frozenset()) -> list[_Target]:
        names = {key: split_names(values[key], self._known[key]) if key in values else [""] for key in self._known}
        for key in values:
            if unknown := [
                name for name in re.split(r"\s*[,;]\s*", values[key]) if name and self._is_unknown(key, name, names)
            ]:
                cause = msg("{header} {names} matches no member", header=_KEY_NAMES[key], names=listing(unknown))
                self.problems.append(_unmatched(row, cause, msg("Correct the name, or remove it."), key))
        targets = [_Target(section, label, stories) for section in names["section"] for label in names["label"]]
        for label in names["label"] if row.by_label_alone else ():
            sections = {section for section, _ in self._places.get((row.kind, "label", label), ())}
            if (row.kind, "section", label) in self._places and sections - {label}:
                cause = msg(
                    "{name} is the name of a section, and also the label of members of another", name=label.upper()
                )
                doubt = row.problem(
                    cause,
                    msg("Head the column Section or Mark if it means the type; else add a Section column."),
                    "label",
                )
                targets = [target._replace(doubts=(doubt,)) if target.label == label else target for target in targets]
                targets.append(_Target(label, doubts=(doubt,)))
        return targets

    def _is_unknown(self, key: str, name: str, names: dict[str, list[str]]) -> bool:
        return name.casefold() in names[key] and name.casefold() not in self._known[key]

    def candidates(self, kind: str, mark: str) -> list[str]:
        return self._sections[kind].candidates(mark) if kind in self._sections else []

    def _marked(self, row: Row, mark: str) -> list[_Target]:
        aliases = [
            alias for alias in self._aliases.get(without_size(mark), ()) if row.kind in (alias.kinds or {row.kind})
        ]
        aliases = [alias for alias in aliases if gist(alias.name) == gist(mark)] or aliases
        if aliases:
            questions = _words_after_size(row, mark, aliases[0].name)
            mapped = ((alias, target) for alias in aliases for target in self._mapped(row, alias))
            return [target._replace(questions=(*questions, *alias.problems)) for alias, target in mapped]
        sections = self.candidates(row.kind, mark)
        sizes = [stated.value for stated in row.stated if stated.key == "size"]
        if len(sections) > 1 and sizes:
            named = self._members[self._members["section"].isin(sections)].drop_duplicates("section")
            fitting = [
                m.section for m in named.itertuples() if sizes[0].describes(m.width, m.depth, row.kind == "columns")
            ]
            sections = fitting or sections
        if len(sections) == 1:
            return [_Target(sections[0].casefold(), questions=_words_after_size(row, mark, sections[0]))]
        if sections:
            doubt = row.problem(
                msg("mark {mark} may be any of the sections {names}", mark=mark, names=listing(sections)),
                _MAP_MARKS,
                "mark",
            )
            return [_Target(section.casefold(), doubts=(doubt,)) for section in sections]
        cause = msg("no section of the model has the name of mark {mark}", mark=mark)
        if (row.kind, "label", mark.casefold()) in self._places:
            cause = msg(
                "mark {mark} is no section of the model; a member is labelled so, but that is not its type", mark=mark
            )
        self.problems.append(_unmatched(row, cause, _MAP_MARKS, "mark"))
        return []

    def _mapped(self, row: Row, alias: Alias) -> list[_Target]:
        values: dict[str, str] = {key: alias.values[key] for key in ("section", "label") if key in alias.values}
        if values.get("section", "").casefold() in set(NOT_MODELLED) - self._known["section"]:
            self.problems += alias.problems
            return []
        storeys = self.storeys.in_cell(alias.values["story"]) if "story" in alias.values else Storeys(frozenset())
        mapping = Row(row.kind, alias.spot.file, alias.spot.place, {}, {"": alias.spot}, own_form=False)
        if storeys.unknown:
            cause = msg("the model has no storey '{name}'", name=storeys.unknown)
            self.problems.append(mapping.problem(cause, suggest(storeys.unknown, self.storeys.order)))
            return []
        return self._named(mapping, values, storeys.names)
