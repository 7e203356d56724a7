"""The records of a model text, found by their keyword and names, and copied or edited in place."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from jointcheck_adapters.etabs.model_text import LOG, TOKEN
from jointcheck_adapters.writing.lines import Lines

# By keyword: how many names come before the KEY value pairs.
_NAME_COUNTS = {
    "PROGRAM": 1,
    "UNITS": 2,
    "MATERIAL": 1,
    "REBARDEFINITION": 1,
    "FRAMESECTION": 1,
    "CONCRETESECTION": 1,
    "POINT": 1,
    "GROUP": 1,
    "POINTASSIGN": 2,
    "LINEASSIGN": 2,
    "CONCRETEDATA": 2,
}


def quoted(name: str) -> str:
    """Return a name in double quotes, with any quote inside it doubled."""
    return '"' + name.replace('"', '""') + '"'


def unquoted(token: str) -> str:
    """Return a token without its enclosing quotes, and with doubled quotes made single."""
    return token[1:-1].replace('""', '"') if token.startswith('"') else token


class Records:
    """Finds and edits the records of an ETABS model text.

    A record may run over several lines. A value is given and returned as written, with its quotes.
    """

    def __init__(self, path: Path, encoding: str) -> None:
        self.lines = Lines(path, encoding, LOG)
        self._numbers: dict[str, dict[tuple[str, ...], list[int]]] = defaultdict(dict)
        for number, line in enumerate(self.lines.as_read):
            word = "".join(line.split(None, 1)[:1]).upper()
            if word in _NAME_COUNTS:
                names = tuple(name.casefold() for name in self._names_on(number, word))
                self._numbers[word].setdefault(names, []).append(number)

    def _names_on(self, number: int, word: str) -> list[str]:
        """Return the names that follow the keyword `word` on this line."""
        return [unquoted(token[0]) for token in TOKEN.finditer(self.lines[number])][1 : 1 + _NAME_COUNTS[word]]

    def line_numbers(self, word: str, *names: str) -> list[int]:
        """Return the lines of one record or, with no names, of all records that have this keyword."""
        if names:
            return self._numbers[word].get(tuple(name.casefold() for name in names), [])
        return sorted(number for numbers in self._numbers[word].values() for number in numbers)

    def names(self, word: str) -> list[list[str]]:
        """Return the names of each record that has this keyword."""
        return [self._names_on(numbers[0], word) for numbers in self._numbers[word].values()]

    def first_names(self, word: str) -> list[str]:
        """Return the first name of each record that has this keyword."""
        return [names[0] for names in self.names(word) if names]

    def fields(self, word: str, *names: str) -> dict[str, str]:
        """Return the values of a record as written, by their keys in upper case."""
        fields: dict[str, str] = {}
        for number in self.line_numbers(word, *names):
            tokens = [token[0] for token in TOKEN.finditer(self.lines[number])][1 + len(names) :]
            fields |= {key.upper(): value for key, value in zip(tokens[::2], tokens[1::2], strict=False)}
        return fields

    def text(self, key: str, word: str, *names: str) -> str:
        """Return one value of a record without its quotes, or an empty text."""
        return unquoted(self.fields(word, *names).get(key, ""))

    def edit(self, word: str, names: tuple[str, ...], values: Mapping[str, str]) -> None:
        """Give new values to those of these keys that the record has."""
        for number in self.line_numbers(word, *names):
            self.lines.replace(number, _with_values(self.lines[number], len(names), values))

    def copy(self, word: str, old: str, new: str, values: Mapping[str, str]) -> None:
        """Add a copy of a definition, with new values for those of these keys that it has.

        ETABS keeps a material's lines together, but lists all sections before any modifiers. Each run of lines is
        therefore copied after itself.
        """
        numbers, run = self.line_numbers(word, old), []
        for number in numbers:
            run.append(_with_values(self.lines[number], 1, values, quoted(new)))
            if number + 1 not in numbers:
                self.lines.add_after(number, run)
                run = []

    def add(self, word: str, lines: Iterable[str], heading: str, before: int) -> None:
        """Add lines after the last record of this keyword or, if there is none, as a new block before a line."""
        if numbers := self.line_numbers(word):
            self.lines.add_after(numbers[-1], lines)
        elif headed := [number for number, line in enumerate(self.lines.as_read) if line.strip().upper() == heading]:
            self.lines.add_after(headed[0], lines)
        else:
            while self.lines[before - 1].lstrip().startswith("$"):
                before -= 1
            self.lines.add_after(before - 1, [heading, *lines, ""])


def _with_values(line: str, name_count: int, values: Mapping[str, str], first_name: str = "") -> str:
    """Return the line with new values for those of these keys that it has, and with `first_name` if one is given."""
    tokens = list(TOKEN.finditer(line))
    pairs = zip(tokens[1 + name_count :: 2], tokens[2 + name_count :: 2], strict=False)
    replacements = [(tokens[1], first_name)] if first_name else []
    replacements += [(value, values[key[0].upper()]) for key, value in pairs if key[0].upper() in values]
    for token, text in reversed(replacements):
        line = line[: token.start()] + text + line[token.end() :]
    return line
