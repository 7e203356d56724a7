"""The design codes. A family is a package that owns its checks, and an edition is a module that says what differs.

A `JointSet` and an edition go in, and a `Calculation` for each check comes out. Start at `applying.apply_edition`.
`edition.py` says what an edition holds, and `aci_318_14.py` is a whole one.
"""

from jointcheck.codes import (
    aci_318_14,
    aci_318_19,
    aci_318_25,
    aisc_341,
    asce_41_17,
    e060_2009,
    sni_2847_1992,
    sni_2847_2002,
    sni_2847_2013,
    sni_2847_2019,
)
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.codes.parents import parent_of
from jointcheck.errors import InputError, suggest
from jointcheck.messages import msg
from jointcheck.settings import Settings

EDITIONS: dict[str, ConcreteEdition] = {
    module.EDITION.id: module.EDITION
    for module in (
        sni_2847_2019,
        sni_2847_2013,
        sni_2847_2002,
        sni_2847_1992,
        aci_318_14,
        aci_318_19,
        aci_318_25,
        e060_2009,
        asce_41_17,
    )
}
STEEL_EDITIONS: dict[str, SteelEdition] = {edition.id: edition for edition in aisc_341.EDITIONS}


def concrete_edition(settings: Settings) -> ConcreteEdition:
    """Return the concrete edition that the settings name, in their units. An unknown name is an `InputError`."""
    if settings.code not in EDITIONS:
        raise InputError(
            msg("there is no code '{code}'", code=settings.code),
            remedy=parent_of(settings.code) or suggest(settings.code, EDITIONS),
        )
    return EDITIONS[settings.code].in_units(settings.units)


def require_design_code(edition: ConcreteEdition) -> None:
    """Raise an `InputError` if the edition only assesses existing buildings, and so cannot design bars."""
    if isinstance(edition, Assessment):
        raise InputError(
            msg("{code} assesses a building that stands, whose bars cannot be chosen", code=edition.title),
            remedy=msg("Run `jointcheck check`, which sizes a jacket for each failing joint, or choose a design code."),
        )


def steel_edition(settings: Settings) -> SteelEdition:
    """Return the steel edition that the settings name. An unknown name is an `InputError`."""
    if settings.steel_code not in STEEL_EDITIONS:
        cause = msg("there is no steel code '{code}'", code=settings.steel_code)
        raise InputError(cause, remedy=suggest(settings.steel_code, STEEL_EDITIONS))
    return STEEL_EDITIONS[settings.steel_code]
