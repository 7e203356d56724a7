"""A console that speaks the user's language."""

import sys
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from jointcheck.messages import msg, translate
from jointcheck.reports.common.language import word_for

_STYLES = {"fail": "bold red", "incomplete": "yellow", "not_checked": "yellow", "provisional": "cyan", "pass": "green"}


@dataclass(frozen=True)
class Screen:
    """A console that translates what it prints."""

    console: Console
    lang: str
    full: bool = False  # the user has asked for everything, and not for what fits a screen

    def say(self, text: str) -> str:
        """Return a message translated into the user's language."""
        return translate(text, self.lang)

    def status(self, name: str) -> Text:
        """Return the translated word for a verdict or a status, in its colour."""
        return Text(self.say(word_for(name)), _STYLES.get(name, ""))

    def print(self, text: str | Text, style: str | None = None, indent: int = 0) -> None:
        """Print one text, translated unless it is already styled."""
        self.console.print(text if isinstance(text, Text) else " " * indent + self.say(text), style=style)

    def paragraph(self, text: str | Text, style: str | None = None) -> None:
        """Print a blank line, and then the text."""
        self.console.print()
        self.print(text, style)

    def item(self, text: str, marker: str = "- ", style: str | None = None) -> None:
        """Print one item of a list. On a screen it wraps between words, indented under its marker."""
        width = self.console.width - 1 if self.console.is_terminal else sys.maxsize
        hanging = " " * len(marker)
        lines = textwrap.wrap(
            self.say(text), width, initial_indent=marker, subsequent_indent=hanging, break_on_hyphens=False
        )
        self.console.print("\n".join(lines), style=style)

    def items(self, heading: str, texts: Sequence[str], style: str = "bold") -> None:
        """Print a heading and a list of texts. Nothing is printed if there are no texts."""
        if texts:
            self.paragraph(heading, style)
        for text in texts:
            self.item(text)

    def table(self, title: str, headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        """Print a titled table, with its headers and text cells translated."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for header in headers:
            table.add_column(self._cell(header), overflow="fold")
        for row in rows:
            table.add_row(*map(self._cell, row))
        self.paragraph(title, "bold")
        if self.console.is_terminal:
            self.console.print(table)
            return
        # A file or a pipe has no width to fit, and a name cut in two could not be searched for.
        for line in self.console.render_lines(table, self.console.options.update(width=400), pad=False):
            self.console.print("".join(segment.text for segment in line).rstrip())

    def warnings(self, warnings: Sequence[str], limit: int | None = None) -> None:
        """Print at most `limit` warnings under a heading, and a count of the rest."""
        shown = list(warnings[:limit])
        if len(warnings) > len(shown):
            shown.append(msg("and {count} more, in the workbook.", count=len(warnings) - len(shown)))
        self.items(msg("Warnings"), shown, "bold yellow")

    def _cell(self, value: object) -> Text:
        """Return any value as the text of a table's cell, translated if it is a message."""
        return value if isinstance(value, Text) else Text(self.say(value) if isinstance(value, str) else str(value))
