"""Text files and workbooks as people really save them. What a file is, is told from its content."""

from jointcheck.files.sheets import Sheet, cell_text, is_workbook, peek_sheets, read_sheets, stream_sheets
from jointcheck.files.text import read_head, read_text

__all__ = ["Sheet", "cell_text", "is_workbook", "peek_sheets", "read_head", "read_sheets", "read_text", "stream_sheets"]
