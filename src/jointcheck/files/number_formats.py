"""What a cell shows where its number format adds words to what it stores: 12 under "P"0 shows P12."""

import re
from fractions import Fraction
from functools import lru_cache

from jointcheck.files.sheets import cell_text

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|[0#?][0#?.,]*(?: [#?]+)?/[0-9?#]+|[0#?.][0#?.,]*|.', re.I)
_CONDITION = re.compile(r"\[(<>|[<>]?=?)(-?[0-9.]+)\]")
_DATE_OR_EXPONENT = re.compile(r"[dmyhs]|\[[hms]+\]|e", re.I)


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[str]]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return sections


def shown_text(value: object, code: str) -> str | None:
    """Return what the cell shows: an empty text if nothing, and None if only its value, however that is rounded."""
    if isinstance(value, str):
        return _shown_words(value, _sections(code))
    if not isinstance(value, int | float) or isinstance(value, bool):
        return None
    tokens = _section_for(value, _sections(code))
    if any(map(_DATE_OR_EXPONENT.fullmatch, tokens)) or "@" in tokens:
        return None
    digits = [token for token in tokens if _is_placeholder(token)]
    words = "".join(_literal(token) for token in tokens if not _is_placeholder(token))
    is_scaled = any(token.endswith(",") for token in digits) or "%" in tokens
    if len(digits) == 1 and not words.strip(" -()$") and not is_scaled:
        return None
    figures = iter(_figures(value * 100 if "%" in tokens else value, digits))
    return "".join(next(figures) if _is_placeholder(token) else _literal(token) for token in tokens).strip()


def _shown_words(text: str, sections: list[list[str]]) -> str | None:
    tokens = sections[3] if len(sections) > 3 else next((tokens for tokens in sections if "@" in tokens), ["@"])
    shown = "".join(text if token == "@" or token.casefold() == "general" else _literal(token) for token in tokens)
    return None if shown.strip() == text.strip() else shown.strip()


def _section_for(value: float, sections: list[list[str]]) -> list[str]:
    """Return the part of a format that applies: by its conditions, or else by the sign of the value."""
    conditions = [next(filter(None, map(_CONDITION.fullmatch, tokens)), None) for tokens in sections]
    if not any(conditions):
        wanted = 0 if value > 0 else 1 if value < 0 else 2
        return sections[wanted if wanted < len(sections) else 0]
    for tokens, condition in zip(sections, conditions, strict=True):
        if not condition:
            return tokens
        limit = float(condition[2])
        if ("<" if value < limit else ">" if value > limit else "=") in condition[1]:
            return tokens
    return ["General"]


def _is_placeholder(token: str) -> bool:
    return token.casefold() == "general" or (token[0] in "0#?." and token != ".")


def _literal(token: str) -> str:
    if token[0] == '"':
        return token[1:-1]
    if token.startswith("[$"):  # a currency sign and its country
        return token[2:-1].partition("-")[0]
    return token[1:] if token[0] == "\\" else "" if token[0] in "_*[" else token


def _figures(value: float, placeholders: list[str]) -> list[str]:
    """Return the figures for each placeholder. Several share the digits from the right: 419 in 0"D"00 is 4D19."""
    if len(placeholders) != 1:
        digits, figures = str(round(abs(value))), list[str]()
        for placeholder in reversed(placeholders[1:]):
            figures.insert(0, digits[-len(placeholder) :].zfill(placeholder.count("0")))
            digits = digits[: -len(placeholder)]
        return [digits, *figures]
    (placeholder,) = placeholders
    if "/" in placeholder and value % 1:
        whole, part = divmod(Fraction(value).limit_denominator(64), 1)
        return [f"{whole or ''} {part}".strip()]
    return [cell_text(value / 1000 ** (len(placeholder) - len(placeholder.rstrip(","))))]
