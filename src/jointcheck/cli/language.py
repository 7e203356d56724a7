"""Finds the user's language before anything is read, since reading may fail."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files import read_text
from jointcheck.messages.catalogues import SOURCE_LANGUAGE
from jointcheck.settings import FILE_NAME

_LANGUAGES = (SOURCE_LANGUAGE, "id")
# Not read as TOML: a fault elsewhere in the file must be reported in this language too.
_SETTING = re.compile(r"^\s*lang\s*=\W*(\w+)", re.IGNORECASE | re.MULTILINE)


def find_language(flag: str | None, config: Path | None, inputs: list[Path]) -> str:
    """Return the language that the flag names, or else that of the settings.

    A language that does not exist is refused later, with the other settings.
    """
    return stated_language(flag, config, inputs) or SOURCE_LANGUAGE


def stated_language(flag: str | None, config: Path | None, inputs: list[Path]) -> str | None:
    if flag and flag.strip().lower() in _LANGUAGES:
        return flag.strip().lower()
    for path in [config] if config else _settings_files(inputs):
        with suppress(InputError, OSError):
            if (stated := _SETTING.search(read_text(path))) and stated[1].lower() in _LANGUAGES:
                return stated[1].lower()
    return None


def _settings_files(inputs: list[Path]) -> Iterator[Path]:
    # Notepad adds .txt, and Windows hides it.
    names = FILE_NAME, f"{FILE_NAME}.txt", f"{FILE_NAME}.toml"
    for path in inputs:
        with suppress(OSError):
            if path.is_dir():
                yield from (child for child in sorted(path.iterdir()) if child.name.casefold() in names)
            elif path.name.casefold() in names or path.suffix.casefold() == ".toml":
                yield path
