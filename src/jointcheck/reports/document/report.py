"""A Word document in one language: numbered headings, captioned tables and figures, and a table of contents."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm

from jointcheck.messages import msg
from jointcheck.reports.common.wording import plain_say
from jointcheck.reports.document import markup
from jointcheck.reports.document.markup import TAB, Cell, Markup, field, paragraph, runs

TEXT_WIDTH = Mm(165)  # of A4, with room to bind on the left; the tab stops of styles.xml lie there too
TALLEST_FIGURE = Mm(190)
_LOCALES = {"en": "en-GB", "id": "id-ID"}
_UNUSED_PARTS = ("stylesWithEffects", "customXml", "thumbnail", "webSettings")
_LONGEST_PROPERTY = 255
_HEADING_LETTER = 0.0108  # of the text's width
_SHORT_TABLE = 10  # rows; such a table is not split between pages


class Column(NamedTuple):
    heading: str
    share: float  # of the page's width
    numeric: bool = False


class _Heading(NamedTuple):
    level: int
    number: str
    text: str
    bookmark: str


class Report:
    """A Word document that is built from top to bottom. It translates every text. Its look is all in styles.xml."""

    def __init__(self, lang: str, title: str) -> None:
        self.say = plain_say(lang)
        self._document = docx.Document()
        self._headings: list[_Heading] = []
        self._numbers = [0, 0, 0]
        self._captions = Counter[str]()
        self._contents_heading: BaseOxmlElement | None = None
        self._replace_template(lang)
        properties = self._document.core_properties
        properties.title = markup.plain(self.say(title))[:_LONGEST_PROPERTY]
        properties.author = properties.last_modified_by = "jointcheck"
        properties.comments, properties.language = "", _LOCALES[lang]
        properties.created = properties.modified = datetime.now(UTC)

    def _replace_template(self, lang: str) -> None:
        """Replace python-docx's default styles, numbering, settings and page with the report's."""
        document = self._document
        for name, element in (
            ("styles", document.styles.element),
            ("numbering", document.part.numbering_part.element),
            ("settings", document.settings.element),
        ):
            element[:] = list(parse_xml(files(__package__).joinpath(f"{name}.xml").read_bytes()))
        next(document.styles.element.iter(qn("w:lang"))).set(qn("w:val"), _LOCALES[lang])
        for parts in (document.part.rels, document.part.package.rels):
            for key in [key for key, part in parts.items() if part.reltype.endswith(_UNUSED_PARTS)]:
                del parts[key]
        page = document.sections[0]
        page.page_width, page.page_height = Mm(210), Mm(297)
        page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(25), Mm(20), Mm(22), Mm(20)
        page.header_distance = page.footer_distance = Mm(11)

    def _add(self, blocks: str) -> BaseOxmlElement:
        """Add paragraphs or tables, given as markup, to the end of the document. Return the last element."""
        for element in markup.elements(blocks):
            self._document.element.body.sectPr.addprevious(element)
        return element

    def as_markup(self, content: str) -> Markup:
        """Return a text translated and as markup. Markup is returned unchanged."""
        return content if isinstance(content, Markup) else markup.run(self.say(content))

    def set_margins_text(self, header: str, footer: str) -> None:
        """Set the header and the footer of every page. The footer ends with the page number."""
        page = self._document.sections[0]
        numbers = runs(self.as_markup(msg("Page")), " ", field("PAGE", "1"), " / ", field("NUMPAGES", "1"))
        for margin, content, style in (
            (page.header, self.as_markup(header), "Header"),
            (page.footer, runs(self.as_markup(footer), TAB, numbers), "Footer"),
        ):
            margin.part.element[:] = markup.elements(paragraph(content, style))

    def text(self, content: str, style: str = "BodyText") -> None:
        """Add a paragraph in this style."""
        self._add(paragraph(self.as_markup(content), style))

    def bullets(self, items: Iterable[str]) -> None:
        """Add a bulleted list."""
        for item in items:
            self.text(item, "ListBullet")

    def heading(self, level: int, text: str, *, new_page: bool = False) -> None:
        """Add a numbered heading of level 1 to 3, and record it for the table of contents."""
        self._numbers[level - 1 :] = [self._numbers[level - 1] + 1, *[0] * (3 - level)]
        count = len(self._headings) + 1
        heading = _Heading(level, ".".join(map(str, self._numbers[:level])), self.say(text), f"_Toc{count:09}")
        self._headings.append(heading)
        content = markup.bookmarked(heading.text, heading.bookmark, count)
        self._add(paragraph(content, f"Heading{level}", new_page=new_page))

    def contents(self) -> None:
        """Mark the place of the table of contents. `save` fills it in, when the headings are known."""
        self._contents_heading = self._add(paragraph(self.as_markup(msg("Contents")), "TOCHeading", new_page=True))

    def _caption(self, kind: str, text: str, style: str) -> None:
        """Add a numbered caption. `kind` is the word for a table or a figure."""
        label = self.say(kind)
        self._captions[label] += 1
        number = field(f"SEQ {label} \\* ARABIC", str(self._captions[label]))
        self.text(runs(f"{label} ", number, ". ", self.as_markup(text)), style)

    def table(self, caption: str, columns: Sequence[Column], rows: Iterable[Sequence[str]]) -> None:
        """Add a captioned table with a row of headings. Nothing is added if there are no rows."""
        if not (rows := list(rows)):
            return
        self._caption(msg("Table"), caption, "Caption")
        styles = ["TableNumber" if column.numeric else "TableText" for column in columns]
        kept = len(rows) - 1 if len(rows) <= _SHORT_TABLE else 2
        cells = [
            [
                Cell(paragraph(self.as_markup(text), "NumberHeading" if numeric else "TableHeading"))
                for text, _, numeric in columns
            ]
        ]
        cells += [
            [
                Cell(paragraph(self.as_markup(text), style, keep=index < kept))
                for text, style in zip(row, styles, strict=True)
            ]
            for index, row in enumerate(rows)
        ]
        self.grid(cells, self._column_shares(columns), "ResultsTable", headed=True)

    def _column_shares(self, columns: Sequence[Column]) -> list[float]:
        """Return each column's share of the page's width.

        A column is widened, at the others' cost, where a word of its heading would break in this language.
        """
        total = sum(column.share for column in columns)
        least = [(max(map(len, self.say(column.heading).split())) + 1.5) * _HEADING_LETTER for column in columns]
        spare = [max(column.share / total - needed, 0) for column, needed in zip(columns, least, strict=True)]
        left_over, all_spare = max(1 - sum(least), 0), sum(spare) or 1
        return [needed + more * left_over / all_spare for needed, more in zip(least, spare, strict=True)]

    def grid(self, rows: Sequence[Sequence[Cell]], shares: Sequence[float], style: str, headed: bool = False) -> None:
        """Add a table of ready-made cells, with no caption. `shares` are the relative widths of its columns."""
        widths = [round(TEXT_WIDTH.twips * share / sum(shares)) for share in shares]
        self._add(markup.table(rows, widths, style, headed=headed))

    def figure(self, picture: Path, caption: str) -> None:
        """Add a picture as wide as the text, or narrower if it would be too tall, and its caption."""
        holder = self._document.add_paragraph(style="Figure")
        shape = holder.add_run().add_picture(str(picture), width=TEXT_WIDTH)
        if shape.height > TALLEST_FIGURE:
            shape.width, shape.height = shape.width * TALLEST_FIGURE // shape.height, TALLEST_FIGURE
        for side in ("distL", "distR"):
            shape._inline.set(side, "0")
        shape._inline.docPr.set("descr", markup.plain(self.say(caption)))
        self._caption(msg("Figure"), caption, "FigureCaption")

    def save(self, path: Path) -> None:
        """Fill in the table of contents, and write the file."""
        if self._contents_heading is not None:
            for entry in reversed(markup.elements(self._contents_markup())):
                self._contents_heading.addnext(entry)
        self._document.save(str(path))

    def _contents_markup(self) -> str:
        """Return the markup of the table of contents.

        Only a word processor knows the pages. Word rebuilds the whole table on opening. LibreOffice would leave such a
        table as it finds it, so it is shown the entries alone, whose page references it keeps up to date.
        """
        listed = [heading for heading in self._headings if heading.level <= 2]
        entries = [
            markup.link(runs(number, TAB, text, TAB, field(f"PAGEREF {bookmark} \\h", "")), bookmark)
            for _, number, text, bookmark in listed
        ]
        entries[0] = runs(markup.for_word_only(*markup.field_start('TOC \\o "1-2" \\h \\z')), entries[0])
        entries[-1] = runs(entries[-1], markup.for_word_only(markup.FIELD_END))
        return "".join(paragraph(entry, f"TOC{heading.level}") for entry, heading in zip(entries, listed, strict=True))
