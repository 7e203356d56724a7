"""The gettext catalogues: a folder for each language, and in it a .po file for each package."""

from functools import cache
from importlib.resources import files

SOURCE_LANGUAGE = "en"


@cache
def catalogue(lang: str) -> dict[str, str]:
    """Return this language's translations, by each message's id.

    The .po files are read as they are, so no compiled copy can go stale.
    """
    from babel.messages.pofile import read_po

    entries: dict[str, str] = {}
    # A translator's editor leaves a compiled .mo beside the file that it saves.
    folder = files("jointcheck.messages").joinpath(lang)
    for file in sorted((path for path in folder.iterdir() if path.name.endswith(".po")), key=lambda file: file.name):
        with file.open("rb") as stream:
            # Indonesian has one form for every count.
            entries |= {_first(entry.id): _first(entry.string) for entry in read_po(stream) if entry.id}
    return {id: translation for id, translation in entries.items() if translation}


def _first(forms: str | tuple[str, ...] | list[str] | None) -> str:
    """Return the first of an entry's plural forms, or its only form, or empty text."""
    return forms if isinstance(forms, str) else forms[0] if forms else ""
