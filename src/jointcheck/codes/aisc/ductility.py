"""The width-to-thickness limits of Table D1.1, in each edition of AISC 341."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from jointcheck.calculation.terms import Term, maximum, where


class Limits(NamedTuple):
    """The width-to-thickness limits as multiples of √(E / Ry Fy). A pipe's limit is a multiple of E / Ry Fy."""

    flange: float
    web: Callable[[Term], Term]  # of Ca
    box: float
    pipe: float


class Ductility(NamedTuple):
    by_frame: Mapping[str, Limits]  # special frames need highly ductile members, intermediate ones moderately ductile
    uses_ry: bool
    phi_c: float  # on the yield load in Ca


def _highly_2010(Ca: Term) -> Term:
    """Return the web's limit for a highly ductile member in AISC 341-10, at the axial load ratio Ca."""
    return where(Ca <= 0.125, 2.45 * (1 - 0.93 * Ca), maximum(0.77 * (2.93 - Ca), 1.49))


def _moderately_2010(Ca: Term) -> Term:
    """Return the web's limit for a moderately ductile member in AISC 341-10, at the axial load ratio Ca."""
    return where(Ca <= 0.125, 3.76 * (1 - 2.75 * Ca), maximum(1.12 * (2.33 - Ca), 1.49))


def _highly_2016(Ca: Term) -> Term:
    """Return the web's limit for a highly ductile member in AISC 341-16, at the axial load ratio Ca."""
    return where(Ca <= 0.114, 2.57 * (1 - 1.04 * Ca), maximum(0.88 * (2.68 - Ca), 1.57))


def _moderately_2016(Ca: Term) -> Term:
    """Return the web's limit for a moderately ductile member in AISC 341-16, at the axial load ratio Ca."""
    return where(Ca <= 0.114, 3.96 * (1 - 3.04 * Ca), maximum(1.29 * (2.12 - Ca), 1.57))


def _highly_2022(Ca: Term) -> Term:
    """Return the web's limit for a highly ductile member in AISC 341-22, at the axial load ratio Ca."""
    return 2.5 * maximum(1 - Ca, 0) ** 2.3


def _moderately_2022(Ca: Term) -> Term:
    """Return the web's limit for a moderately ductile member in AISC 341-22, at the axial load ratio Ca."""
    return 5.4 * maximum(1 - Ca, 0) ** 2.3


OF_2010 = Ductility(
    {"special": Limits(0.30, _highly_2010, 0.55, 0.038), "intermediate": Limits(0.38, _moderately_2010, 1.12, 0.07)},
    uses_ry=False,
    phi_c=0.9,
)
OF_2016 = Ductility(
    {"special": Limits(0.32, _highly_2016, 0.65, 0.053), "intermediate": Limits(0.40, _moderately_2016, 1.18, 0.062)},
    uses_ry=True,
    phi_c=0.9,
)
OF_2022 = Ductility(
    {"special": Limits(0.30, _highly_2022, 0.55, 0.038), "intermediate": Limits(0.38, _moderately_2022, 1.00, 0.07)},
    uses_ry=True,
    phi_c=1.0,
)
