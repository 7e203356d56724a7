"""The headers that an office has taught, in any language and script."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from jointcheck.errors import InputError, suggest
from jointcheck.measures import tidy
from jointcheck.messages import msg
from jointcheck.rebar.fields import FIELDS
from jointcheck.schedules.meanings import name_of
from jointcheck.schedules.vocabulary import label_of

IGNORE = "ignore"
# The usual things to teach, each with the words that describe it. Any other header that the reader knows will do too.
TEACHABLE: dict[str, str] = {
    **{field.header: name_of(key) for key, field in FIELDS.items() if key != "unresolved"},
    "Stirrups (cm)": msg("stirrups, with the spacing in cm"),
    "Hoops (cm)": msg("hoops, with the spacing in cm"),
    "Size": msg("size"),
    "Width": msg("width"),
    "Depth": msg("depth"),
    "f'c": "f'c",
    "Support": msg("at the supports"),
    "Span": msg("in the span, away from the joints"),
    "Left": msg("at the left end"),
    "Right": msg("at the right end"),
    "Layer 1": msg("layer {number}", number=1),
    "Layer 2": msg("layer {number}", number=2),
    "Extra": msg("extra"),
    "Side bars": name_of("side"),
    "Count": msg("number of bars"),
    "Diameter": msg("diameter of the bars"),
    "Spacing": msg("spacing"),
    "Legs": msg("legs"),
    "Position": msg("position"),
    "Remarks": msg("remark"),
    "Beam schedule": msg("title of a table of beams"),
    "Column schedule": msg("title of a table of columns"),
    IGNORE: msg("ignore it"),
}
# These scripts put no spaces between words.
_UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff"
_LETTER = rf"[^\W\d_{_UNSPACED}]"


@dataclass(frozen=True)
class TaughtWords:
    pairs: tuple[tuple[str, str], ...] = ()  # the office's text, made tidy, and the header that it stands for

    @classmethod
    def of(cls, words: Mapping[str, str] | None) -> "TaughtWords":
        """Check the settings' words. Raise InputError for a meaning that the reader does not know."""
        pairs = []
        for text, header in (words or {}).items():
            label = label_of(header)
            if tidy(header) != IGNORE and not (label and (label.tags or label.unit)):
                cause = msg("'{header}', given for '{text}', is no header that is known", header=header, text=text)
                place = msg("setting '{name}'", name="schedule.words")
                raise InputError(cause, place=place, remedy=suggest(header, TEACHABLE))
            if tidy(text):
                pairs.append((tidy(text), IGNORE if tidy(header) == IGNORE else header))
        return cls(tuple(pairs))

    @cached_property
    def _by_text(self) -> dict[str, str]:
        return {text.replace(" ", ""): header for text, header in self.pairs}

    @cached_property
    def _phrases(self) -> re.Pattern[str]:
        texts = sorted((text for text, header in self.pairs if header != IGNORE), key=len, reverse=True)
        return re.compile("|".join(map(_as_whole_word, texts)) or "(?!)")

    def ignores(self, text: str) -> bool:
        return self._by_text.get(tidy(text).replace(" ", "")) == IGNORE

    def translate(self, text: str) -> str:
        """Return the header that the text stands for, or else the text. A header may be made of several words."""
        if not self.pairs:
            return text
        if whole := self._by_text.get(tidy(text).replace(" ", "")):
            return whole
        header, count = self._phrases.subn(lambda word: f" {self._by_text[word[0].replace(' ', '')]} ", tidy(text))
        return " ".join(header.split()) if count and label_of(header) else text


def _as_whole_word(text: str) -> str:
    before = f"(?<!{_LETTER})" if re.match(_LETTER, text[0]) else ""
    after = f"(?!{_LETTER})" if re.match(_LETTER, text[-1]) else ""
    return before + re.escape(text) + after
