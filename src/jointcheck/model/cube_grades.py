"""Concrete that is named by its cube strength, and has that strength typed in as f'c."""

import re
from collections.abc import Collection

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, once_each
from jointcheck.messages import msg

# A pattern with the cube strength, MPa per unit of it, and the cylinder's share of it.
_NAMES = (
    (re.compile(r"k[\s._-]*([1-8]\d[05])(?!\d)", re.IGNORECASE), 0.1, 0.83),  # K-300, in kgf/cm², as PBI 1971 has it
    (re.compile(r"(?:fcu|(?<![a-z])m)[\s._=-]*([1-8][05])(?![\d.,/])", re.IGNORECASE), 1.0, 0.8),  # fcu 30, M30
)
_BOTH_STRENGTHS = re.compile(r"c\s*(\d\d)\s*/\s*(\d\d)(?!\d)", re.IGNORECASE)  # C25/30
# K-300 is rounded to 25 MPa or tabulated as 26.4, and its cube strength is 29.4 or 30.
_NEAR_THE_CUBE = 0.93


def fc_if_cube(materials: Array, fc: Array, stated: Collection[str]) -> Array:
    """Return the cylinder strength that each material's name implies, where its f'c looks like the cube strength.

    The result is NaN for other materials, and for those in `stated`, whose strength the user has given.
    """
    stated_names = {name.casefold() for name in stated}

    def implied(name: str, model_fc: float) -> float:
        """Return one material's implied cylinder strength if its f'c is suspect, else NaN."""
        cylinder, cube = _strengths(name)
        suspect = model_fc > cylinder and model_fc >= _NEAR_THE_CUBE * cube and name.casefold() not in stated_names
        return round(cylinder, 4) if suspect else np.nan

    return once_each(implied, materials, fc).astype(float)


def _strengths(name: str) -> tuple[float, float]:
    """Return the cylinder and cube strengths, in MPa, that a grade's name gives, or two NaNs."""
    if both := _BOTH_STRENGTHS.search(name):
        return float(both[1]), float(both[2])
    for pattern, unit, share in _NAMES:
        if grade := pattern.search(name):
            return int(grade[1]) * unit * share, int(grade[1]) * unit
    return np.nan, np.nan


def cube_warnings(members: pd.DataFrame) -> list[str]:
    """Return a warning for each material whose f'c seems to be its cube strength."""
    suspect = members.loc[members["fc_if_cube"].notna(), ["material", "fc", "fc_if_cube"]]
    return [
        msg(
            "Material {name} has an f'c of {fc:.4g} MPa, which seems to be its cube strength; as a cylinder strength "
            "that grade is about {cylinder:.4g} MPa. State its f'c under [strengths].",
            name=row.material,
            fc=row.fc,
            cylinder=row.fc_if_cube,
        )
        for row in suspect.drop_duplicates("material").itertuples()
    ]
