"""The notes on light hoops and deep beams, on both sides of their limits. The figures are worked by hand."""

import math

import pytest

from by_hand import area
from jointcheck.codes.asce_41.remarks import warnings
from one_joint import ASCE41, NO_LEGS, check, legs, one_joint, ties

# Four legs of D13 give ρ fyt = 0.09 f'c at this spacing, in a column 600 wide: 137.6 mm.
LIMIT_SPACING = area(13, 4) * 420 / (600 * 0.09 * 30)


def hooped(spacing, **column):
    return {"column": {"joint_hoops": ties(spacing), **column}, **ASCE41}


def notes(words, **case):
    """Return whether the check's note has the words, along X and along Y."""
    return [words in check("joint_shear", along, **case).note for along in "XY"]


@pytest.mark.parametrize(
    ("spacing", "is_noted"),
    [(LIMIT_SPACING - 1, False), (LIMIT_SPACING, False), (LIMIT_SPACING + 1, True), (300, True), (301, False)],
)
def test_light_hoops_are_noted_while_they_conform(spacing, is_noted):
    assert notes("light hoops", **hooped(spacing)) == [is_noted] * 2


def test_only_the_legs_along_the_shear_count():
    assert notes("light hoops", **hooped(100, **legs(4, 2))) == [False, True]
    assert notes("light hoops", **hooped(100, **legs(4, 2), turn=math.pi / 2)) == [True, False]


def test_the_legs_are_spread_over_the_width_across_the_shear():
    """Four legs at 100 give 0.124 f'c over a width of 600, and 0.083 f'c over 900."""
    assert notes("light hoops", k=(900, 600), **hooped(100)) == [False, True]


def test_hoops_whose_legs_are_not_known_are_noted():
    assert notes("light hoops", **hooped(50, **NO_LEGS)) == [True, True]


@pytest.mark.parametrize(("depth", "is_noted"), [(869, False), (870, True), (871, True)])
def test_a_deep_beam_is_noted_in_its_own_direction(depth, is_noted):
    """1.45 times 600 is 870."""
    assert notes("as deep as", beams={0: {"depth": depth}}, **ASCE41) == [is_noted, False]


def test_a_deep_beam_is_measured_against_the_column_along_it():
    assert notes("as deep as", k=(600, 400), **ASCE41) == [False, True]


def test_a_deep_beam_is_not_noted_in_a_conforming_joint():
    assert notes("as deep as", g=(400, 900), **hooped(100)) == [False, False]


def test_a_note_changes_neither_the_strength_nor_the_verdict():
    light, heavy = (check("joint_shear", **hooped(spacing)) for spacing in (300, 100))
    assert (light.sides, light.status, light.basis) == (heavy.sides, "pass", "detailed")


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (hooped(100), []),
        (hooped(200), ["These joints count as conforming"]),
        (hooped(100, **legs(4, 2)) | {"faces": (0, 2)}, []),  # no beam loads the light direction
        (ASCE41, []),
        (ASCE41 | {"g": (400, 900)}, ["These nonconforming joints have "]),
    ],
)
def test_the_assumptions_name_the_joints(case, expected):
    assert [text[:32] for text in warnings(one_joint(**case)) if text.endswith(": J.")] == expected
