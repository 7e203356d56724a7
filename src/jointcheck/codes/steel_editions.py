"""The steel editions, which differ in few enough ways to stand side by side."""

from dataclasses import dataclass, replace

from jointcheck.errors import InputError, suggest
from jointcheck.settings import Settings

_CLAUSES = {
    "scwb": "E3.4a",
    "panel_zone_shear": "E3.6e.1",
    "panel_zone_thickness": "E3.6e.2",
    "continuity_plates": "E3.6f",
}


@dataclass(frozen=True, kw_only=True)
class SteelEdition:
    id: str
    title: str
    # The 2010 form: 1.1 in place of Cpr, and plates by the flange's thickness rather than by its local strengths.
    form_of_2010: bool = False
    two_sided_plates: float = 0.75  # of the thicker beam flange
    welded_web_relieves_flange: bool = False

    def cite(self, check: str) -> str:
        return f"{self.title} {_CLAUSES[check]}"


_AISC_341_16 = SteelEdition(id="aisc-341-16", title="AISC 341-16")

STEEL_EDITIONS = {
    edition.id: edition
    for edition in (
        replace(_AISC_341_16, id="sni-7860-2020", title="SNI 7860:2020"),
        SteelEdition(id="sni-7860-2015", title="SNI 7860:2015", form_of_2010=True, two_sided_plates=1.0),
        _AISC_341_16,
        replace(_AISC_341_16, id="aisc-341-22", title="AISC 341-22", welded_web_relieves_flange=True),
    )
}


def steel_edition(settings: Settings) -> SteelEdition:
    if settings.steel_code not in STEEL_EDITIONS:
        raise InputError(
            f"there is no steel code '{settings.steel_code}'", remedy=suggest(settings.steel_code, STEEL_EDITIONS)
        )
    return STEEL_EDITIONS[settings.steel_code]
