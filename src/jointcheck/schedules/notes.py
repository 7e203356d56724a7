"""Reads the grades, sizes and covers in a note, and says whether that is all the note holds."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, NamedTuple

from jointcheck.grades import (
    CONCRETE_IN_TEXT,
    CUBE_TO_CYLINDER,
    NEAR_ITS_CUBE,
    STEEL_IN_TEXT,
    Grade,
    frame_type_of,
    parse_concrete_grade,
    parse_steel_grade,
)
from jointcheck.measures import NUMBER, NotationError, tidy
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.sizes import SIZE_IN_TEXT, parse_size
from jointcheck.schedules.vocabulary import (
    Tags,
    is_about_other_members,
    kinds_named,
    known_words,
    tags_of,
    without_other_members,
)

FILLING_KEYS = ("cover", "fy_plain")  # a note of these fills what no row gives; any other is compared with the model

_CLAUSES = re.compile(r"[;\n]|, ")
_STRESS = re.compile(rf"(?<![0-9.,]){NUMBER} ?(?:mpa|n/mm2|psi|ksi|kgf?/cm2)")
_LENGTH = re.compile(r"(?<![0-9a-z.,])[0-9][0-9.,]* ?(?:mm|cm|in|\")?(?![0-9a-z])")
_FRAME_TYPE = re.compile(r"\b(?:srpm[kmb]|[sio]mr?f)\b")
_CUBE = re.compile(r"\(? ?k ?[-.]? ?[1-9][0-9][05] ?\)?")
_SLAB = re.compile(r"\b(?:slabs?|pelat|plat|losas?)\b")
_PLAIN = re.compile(r"\b(?:polos|plain|lis[oa])\b")
_NUMBERING = re.compile(r"^(?:[0-9]{1,2}|[a-z])[.)] ")
# The words that may stand beside a value. Any other may change what the value is for.
_FILLERS = re.compile(
    r"\b(?:all|semua|seluruh|for|untuk|para|is|are|be|shall|adalah|menggunakan|digunakan|use|ulir|deformed|corrugado"
    r"|yield|compressive|class|kelas|structural|general|umum|mpa)\b"
)
_STEEL = frozenset({"bars", "main", "vertical", "ties", "stirrup", "hoop", "fy", "fyt", "fy_plain"})
_SUBJECTS = _STEEL | {"concrete", "fc", "cover", "size", "frame_type"}
_ALLOWED = _SUBJECTS | {"grade", "beams", "columns", "remark", "title"}


class Statement(NamedTuple):
    key: str
    value: Any
    text: str
    kinds: frozenset[str]  # empty if the note names no kind of member


@dataclass
class Note:
    statements: list[Statement] = field(default_factory=list)
    is_whole: bool = True  # every word of it is understood
    of_other_members: bool = False


@dataclass
class _Clause:
    rest: str
    subject: Tags
    kinds: frozenset[str]
    statements: list[Statement] = field(default_factory=list)

    def take(self, pattern: re.Pattern[str], read: Callable[[str], list[tuple[str, Any]]]) -> None:
        """Move each value that can be read out of the clause's text."""

        def taken(match: re.Match[str]) -> str:
            with suppress(NotationError):
                if values := read(match[0]):
                    text = match[0].replace("k-", "K-").replace("mpa", "MPa")
                    self.statements += [Statement(key, value, text, self.kinds) for key, value in values]
                    return " "
            return match[0]

        self.rest = pattern.sub(taken, self.rest)


def read_note(text: str) -> Note:
    """Return what the note states. A clause with no subject of its own has that of the one before."""
    note, subject, named = Note(is_whole=len(text) <= 2000), frozenset[str](), frozenset[str]()
    for words in filter(None, map(tidy, _CLAUSES.split(text[:2000]))):
        words, kinds = _NUMBERING.sub("", words), frozenset(kinds_named(words))
        subject = (known_words(words) & _SUBJECTS) or subject
        if is_about_other_members(words):
            note.of_other_members = True
            note.is_whole &= _is_only_about_other_members(words)
        elif (note.of_other_members or named) and not kinds and "cover" in subject:
            note.is_whole = False  # this cover may be for the members of the clause before
        else:
            clause = _read_clause(_Clause(words, subject, kinds))
            note.statements += clause.statements
            note.is_whole &= _has_only_known_words(clause.rest, bool(clause.statements))
        named |= kinds
    note.is_whole &= not any(_contradict(one, other) for one, other in combinations(note.statements, 2))
    note.is_whole &= bool(note.statements) or note.of_other_members
    return note


def _contradict(one: Statement, other: Statement) -> bool:
    """Whether two statements would fill one field of one member with different values."""
    overlap = not one.kinds or not other.kinds or one.kinds & other.kinds
    return one.key == other.key and one.key in FILLING_KEYS and one.value != other.value and bool(overlap)


def _read_clause(clause: _Clause) -> _Clause:
    words, subject = clause.rest, clause.subject
    cubes = _CUBE.findall(words) if "(" in words and re.search(r"f ?'? ?c ?'? ?[=:]? ?[0-9]|mpa", words) else []
    clause.rest = _CUBE.sub(" ", words) if len(cubes) == 1 else words
    clause.take(CONCRETE_IN_TEXT, lambda text: [("fc", parse_concrete_grade(text))])
    clause.take(STEEL_IN_TEXT, lambda text: _steel(text, words, subject))
    if subject & {"concrete", "fc"} and not subject & _STEEL:
        clause.take(_STRESS, lambda text: [("fc", parse_concrete_grade(text))])
    elif subject & _STEEL and "concrete" not in subject:
        clause.take(_STRESS, lambda text: _steel(text, words, subject))
    if len(cubes) == 1:
        _take_cube(clause, cubes[0].strip("() "))
    clause.take(_FRAME_TYPE, lambda text: [("frame_type", frame_type_of(text))])
    clause.take(SIZE_IN_TEXT, lambda text: [("size", parse_size(text))])
    if "cover" in subject and len(_LENGTH.findall(clause.rest)) == 1 and not subject & {"main", "vertical"}:
        clause.take(_LENGTH, lambda text: [("cover", FIELDS["cover"].parse(text.rstrip("., "), ""))])
    if any(statement.key == "fy_plain" for statement in clause.statements):
        clause.rest = _PLAIN.sub(" ", clause.rest)
    return clause


def _take_cube(clause: _Clause, cube: str) -> None:
    """Drop a cube grade beside its f'c, as in fc' 30 MPa (K-350). One that is far weaker is a grade of its own."""
    strength = int(cube[-3:]) * CUBE_TO_CYLINDER
    if not any(item.key == "fc" and strength >= NEAR_ITS_CUBE * item.value for item in clause.statements):
        clause.statements.append(Statement("fc", strength, cube.upper(), clause.kinds))


def _steel(text: str, clause: str, subject: Tags) -> list[tuple[str, Any]]:
    """Return what a grade of steel is the grade of. A note gives fy = 4200 where it means kgf/cm²."""
    grade = parse_steel_grade(text, "kg/cm2" if re.search(r"\b[2-5][0-9]{3}$", text) else "")
    of_ties = bool(subject & {"ties", "fyt"} or re.match("f ?y[thsv]", text))
    of_main_bars = bool(subject & {"main", "vertical"})
    keys = [key for key, is_named in (("fy", of_main_bars), ("fyt", of_ties)) if is_named]
    if grade.surface == "plain" or (grade.surface == "unstated" and _PLAIN.search(clause) and grade < 300):
        # A grade for plain bars as such says nothing of a member that has none.
        keys = keys or ([] if _PLAIN.search(clause) else ["plain_steel"])
        return [("fy_plain", Grade(grade, "plain")), *((key, grade) for key in keys)]
    return [(key, grade) for key in keys or ["steel"]]


def _has_only_known_words(rest: str, has_value: bool) -> bool:
    if re.search(r"[<>≤≥?!*]", rest):
        return False
    tags = tags_of(_FILLERS.sub(" ", without_other_members(rest)))
    return tags is not None and tags <= _ALLOWED and (has_value or not tags & _STEEL)


def _is_only_about_other_members(clause: str) -> bool:
    """Whether the clause gives only their grade, cover or size. A slab's thickness and mesh matter at a joint."""
    if (
        _SLAB.search(clause)
        and not known_words(clause) & {"grade", "concrete", "fc", "cover"}
        and re.search("[0-9]", clause)
        and not CONCRETE_IN_TEXT.search(clause)
    ):
        return False
    for pattern in (CONCRETE_IN_TEXT, STEEL_IN_TEXT, _STRESS, SIZE_IN_TEXT, _LENGTH):
        clause = pattern.sub(" ", clause)
    clause = re.sub(r"\b(?:tebal|thickness|thick|espesor|lantai kerja|t)\b", " ", clause)
    return "ties" not in known_words(clause) and _has_only_known_words(clause, True)
