"""The pieces of Word's markup that python-docx has no call for. Text enters the document only through `escaped`."""

import re
from collections.abc import Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.xmlchemy import BaseOxmlElement

_ILLEGAL = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_NAMESPACES = f'{nsdecls("w", "m")} xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'


class Markup(str):
    """Runs or an equation, ready to stand in a paragraph. Any other string is text."""


def escaped(text: str) -> str:
    """Return the text as XML can hold it: escaped, and with no illegal characters."""
    return escape(plain(text))


def plain(text: str) -> str:
    """Return the text with a space in place of each character that the file cannot hold."""
    return _ILLEGAL.sub(" ", text)


def elements(markup: str) -> list[BaseOxmlElement]:
    """Parse markup, and return its top-level XML elements."""
    return list(parse_xml(f"<w:body {_NAMESPACES}>{markup}</w:body>").xpath("*"))


def run(text: str, style: str = "") -> Markup:
    """Return the markup of one run of text, in a character style if one is named."""
    properties = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>' if style else ""
    return Markup(f'<w:r>{properties}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>' if text else "")


def runs(*parts: str) -> Markup:
    """Join pieces of markup and plain texts into one piece of markup."""
    return Markup("".join(part if isinstance(part, Markup) else run(part) for part in parts))


TAB = Markup("<w:r><w:tab/></w:r>")


def paragraph(content: str, style: str, *, keep: bool = False, new_page: bool = False) -> str:
    """Return the markup of a paragraph. `keep` holds it on the same page as whatever follows."""
    flags = ("<w:keepNext/>" if keep else "") + ("<w:pageBreakBefore/>" if new_page else "")
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{flags}</w:pPr>{runs(content)}</w:p>'


def field_start(instruction: str) -> list[str]:
    """Return the three pieces of markup that open a Word field with this instruction."""
    return [
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {instruction} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    ]


FIELD_END = '<w:fldChar w:fldCharType="end"/>'


def field(instruction: str, shown: str) -> Markup:
    """Return a Word field, such as a page number. `shown` is its text until the word processor updates it."""
    start = "".join(f"<w:r>{part}</w:r>" for part in field_start(instruction))
    return Markup(f"{start}{run(shown)}<w:r>{FIELD_END}</w:r>")


def for_word_only(*parts: str) -> Markup:
    """Return the parts as runs that Word 2013 and later reads, and other programs skip."""
    choice = '<mc:Choice xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml" Requires="w15">'
    return Markup(
        "".join(
            f"<w:r><mc:AlternateContent>{choice}{part}</mc:Choice><mc:Fallback/></mc:AlternateContent></w:r>"
            for part in parts
        )
    )


def bookmarked(content: str, name: str, number: int) -> Markup:
    """Return the content inside a bookmark of this name and number."""
    return Markup(f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{runs(content)}<w:bookmarkEnd w:id="{number}"/>')


def link(content: str, bookmark: str) -> Markup:
    """Return the content as a link to a bookmark."""
    return Markup(f'<w:hyperlink w:anchor="{bookmark}">{runs(content)}</w:hyperlink>')


class Cell(NamedTuple):
    paragraphs: str
    span: int = 1


def table(rows: Sequence[Sequence[Cell]], widths: Sequence[int], style: str, *, headed: bool = False) -> str:
    """Return the markup of a table. With `headed`, its first row is repeated on each page.

    Widths are in twentieths of a point.
    """
    properties = (
        f'<w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        '<w:tblLook w:val="0620"/>'
    )
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    body = "".join(_row(cells, widths, headed and not index) for index, cells in enumerate(rows))
    return f"<w:tbl><w:tblPr>{properties}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{body}</w:tbl>"


def _row(cells: Sequence[Cell], widths: Sequence[int], heading: bool) -> str:
    """Return the markup of one row of a table."""
    written, column = [], 0
    for paragraphs, span in cells:
        size = f'<w:tcW w:w="{sum(widths[column : column + span])}" w:type="dxa"/>'
        if span > 1:
            size += f'<w:gridSpan w:val="{span}"/>'
        written.append(f'<w:tc><w:tcPr>{size}<w:vAlign w:val="center"/></w:tcPr>{paragraphs}</w:tc>')
        column += span
    repeated = "<w:tblHeader/>" if heading else ""
    return f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{''.join(written)}</w:tr>"
