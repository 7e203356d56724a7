"""Reads text files, workbooks and drawings as people really save them, and replaces outputs safely.

A path goes in, and text or sheets of rows come out. A file's form is told from its content. Start at `sheets.py`.
"""

from jointcheck.files.sheets import Sheet, cell_text, is_workbook, peek_sheets, read_sheets, stream_sheets
from jointcheck.files.text import read_head, read_text

__all__ = ["Sheet", "cell_text", "is_workbook", "peek_sheets", "read_head", "read_sheets", "read_text", "stream_sheets"]
