"""The reports' language. English is the source; `indonesian/*.toml` map it to Indonesian.

A key may hold `{}` for any text, such as a name or a number, which the translation places with `{}` or `{0}`, `{1}`.
Users' own text is never passed here.
"""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files


@cache
def _catalogue() -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    exact: dict[str, str] = {}
    for file in sorted(files("jointcheck.reports").joinpath("indonesian").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".toml"):
            exact |= tomllib.loads(file.read_text(encoding="utf-8"))
    most_literal_first = sorted((key for key in exact if "{}" in key), key=lambda key: -len(key.replace("{}", "")))
    return exact, [
        (re.compile("(.*?)".join(map(re.escape, key.split("{}"))), re.DOTALL), exact[key]) for key in most_literal_first
    ]


@lru_cache(maxsize=1 << 16)
def translate(text: str, lang: str) -> str:
    """The text in that language; unchanged where there is no translation. Clauses joined by "; " go one by one."""
    if lang == "en" or not text:
        return text
    exact, templates = _catalogue()
    if text in exact:
        return exact[text]
    for pattern, translation in templates:
        if (match := pattern.fullmatch(text)) and not any("; " in part for part in match.groups()):
            return translation.format(*match.groups())
    first, separator, rest = text.partition("; ")
    return f"{translate(first, lang)}; {translate(rest, lang)}" if separator else text
