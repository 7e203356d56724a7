"""National codes that jointcheck does not have, and what their users should choose."""

import re

from jointcheck.messages import msg

# By the letters that the name starts with: the code, and the nearest edition.
PARENTS = {
    "nscp": ("NSCP 2015", "aci-318-14"),
    "nsr": ("NSR-10", "sni-2847-2013"),
    "bnbc": ("BNBC 2020", "sni-2847-2013"),
    "nec": ("NEC-15", "aci-318-14"),
    "sbc": ("SBC 304", "aci-318-14"),
    "mabhas": ("Mabhas 9", "aci-318-19"),
    "cirsoc": ("CIRSOC 201-2025", "aci-318-19"),
}
_UNRELATED = {"Eurocode 8": ("eurocode", "ec", "en"), "IS 13920": ("is",), "TBDY 2018": ("tbdy", "tbec", "tsc")}


def parent_of(code: str) -> str:
    """Return advice on which edition to choose instead of this national code, or empty text for an unknown name."""
    letters = re.split(r"[^a-z]", code.casefold())[0]
    if letters in PARENTS:
        name, edition = PARENTS[letters]
        return msg(
            "{name} descends from ACI 318. Choose {edition}, the nearest edition, and check its national changes "
            "yourself.",
            name=name,
            edition=edition,
        )
    for name, spellings in _UNRELATED.items():
        if letters in spellings:
            return msg("{name} is not covered, and no edition here stands in for it.", name=name)
    return ""
