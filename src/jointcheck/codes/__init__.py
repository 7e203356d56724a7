"""Code provisions: small pure functions, and one module per edition that says which apply and cites them."""

from dataclasses import replace

from jointcheck.codes import aci_318_14, aci_318_19, sni_2847_1992, sni_2847_2002, sni_2847_2013, sni_2847_2019
from jointcheck.codes.constants import INCH_POUND
from jointcheck.codes.edition import Edition
from jointcheck.errors import InputError, suggest
from jointcheck.settings import Settings

EDITIONS: dict[str, Edition] = {
    module.EDITION.id: module.EDITION
    for module in (sni_2847_2019, sni_2847_2013, sni_2847_2002, sni_2847_1992, aci_318_14, aci_318_19)
}


def concrete_edition(settings: Settings) -> Edition:
    if settings.code not in EDITIONS:
        raise InputError(f"there is no code '{settings.code}'", remedy=suggest(settings.code, EDITIONS))
    edition = EDITIONS[settings.code]
    if edition.printed_in_inch_pound and settings.units == "inch-pound":
        edition = replace(edition, k=INCH_POUND)
    if edition.middle_gamma_is_disputed:
        edition = replace(edition, middle_gamma=settings.joint.middle_gamma)
    return edition
