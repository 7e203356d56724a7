"""Strain compatibility against hand calculations. tests/engineering/test_solver.py compares it with another program."""

import math

import numpy as np
import pytest
from pytest import approx

from by_hand import area, neutral_axis, section_forces
from jointcheck.sections.concrete import (
    BarRow,
    Section,
    StressBlock,
    bending_strength,
    circular_rows,
    interaction_curves,
    rectangular_rows,
)

BLOCK = StressBlock(0.85, 0.8, 0.003)
ROWS = [(60, 1500), (300, 800), (540, 2000)]
HAND = {"b": 400, "beta": 0.8}


def section(rows=ROWS, diameter=20, **more):
    return Section(400, 600, 30, 420, 200e3, BLOCK, tuple(BarRow(*row, diameter) for row in rows))._replace(**more)


def moment(own, load):
    return interaction_curves([own]).moment(np.array([0]), np.array([load]))[0]


def test_a_curve_is_the_same_alone_and_beside_a_longer_one_whether_or_not_it_was_solved_before():
    short, long = section(ROWS[:2], fc=31), section(fc=31)
    alone, both = interaction_curves([short]), interaction_curves([long, short, long])
    points = alone.p.shape[1]
    assert both.p.shape[1] > points
    for own, together in zip(vars(alone).values(), vars(both).values(), strict=True):
        assert together[1].tolist() == [*own[0], *[own[0, -1]] * (both.p.shape[1] - points)]
        assert together[0].tolist() == together[2].tolist() != together[1].tolist()


@pytest.mark.parametrize("c", [20, 50, 120, 250, 450, 600, 720, 900])
def test_a_column_at_a_chosen_neutral_axis(c):
    load, expected = section_forces(c, ROWS, **HAND)
    assert moment(section(), load) == approx(expected, rel=2e-4 if c < 750 else 1e-6)


@pytest.mark.parametrize("c", [60 / 1.7, 300 / 1.7, 540 / 1.7, 60 / 0.3])
def test_the_curve_is_exact_where_a_row_yields(c):
    load, expected = section_forces(c, ROWS, **HAND)
    assert moment(section(), load) == approx(expected, rel=1e-9)


@pytest.mark.parametrize("inside", [0, 0.25, 0.5, 1])
def test_a_bar_enters_the_block_as_the_square_of_its_area(inside):
    side = math.sqrt(area(40))
    a = 300 + (inside - 0.5) * side
    steel, lost = 200e3 * 0.003 * (1 - 300 * 0.8 / a) * 5000, 25.5 * 5000 * inside
    expected = 25.5 * 400 * a * (600 - a) / 2 - lost * (1 - inside) * side / 2
    found = moment(section([(300, 5000)], 40), 25.5 * 400 * a + steel - lost)
    assert found == approx(expected, rel=1e-5 if inside == 0.25 else 1e-9)


@pytest.mark.parametrize("fy", [420, 690])
def test_the_ends_of_the_curve(fy):
    curves = interaction_curves([section([(60, 1000), (540, 1000)], fy=fy)])
    squash = 25.5 * (240_000 - 2000) + min(fy, 600) * 2000
    assert (curves.p[0, 0], curves.p[0, -1]) == approx((-2000 * fy, squash), rel=1e-4)


def test_there_is_no_strength_outside_the_curve():
    # More steel on one face leaves a moment at each end of it.
    curves = interaction_curves([section(), section([(60, 2000), (540, 1500)])])
    loads = np.array(
        [curves.p[0, 0] - 1, curves.p[0, 0], curves.p[0, -1], curves.p[1, -1], curves.p[1, -1] + 1, np.nan]
    )
    expected = [0, 500 * 420 * 240, 0, 500 * (420 - 25.5) * 240, 0, np.nan]
    assert curves.moment(np.array([0, 0, 0, 1, 1, 1]), loads) == approx(expected, nan_ok=True)


def test_a_circle_with_its_block_a_quarter_of_the_way_down():
    # A segment of 120°: area r² (π / 3 - √3 / 4), and first moment 2/3 (r sin 60°)³.
    concrete = 25.5 * 300**2 * (math.pi / 3 - math.sqrt(3) / 4)
    expected = 25.5 * 2 / 3 * (300 * math.sqrt(3) / 2) ** 3 + 1000 * 420 * 240
    circle = section([(540, 1000)], width=600, circular=True)
    curves = interaction_curves([section([(540, 1000)]), circle])
    assert curves.moment(np.array([1]), np.array([concrete - 420e3]))[0] == approx(expected, rel=1e-4)
    assert curves.p[:, -1] == approx([25.5 * (own - 1000) + 420e3 for own in (240_000, area(600))])


def test_many_sections_are_each_solved_as_if_alone():
    many = [section(ROWS[index % 7 == 0 :], fc=20 + index) for index in range(50)]
    found = interaction_curves(many).moment(np.arange(50), np.full(50, 2e6))
    assert found[[0, 1, 46, 47, 48, 49]] == approx([moment(many[index], 2e6) for index in (0, 1, 46, 47, 48, 49)])


def test_beams_singly_and_doubly_reinforced_and_flanged():
    T, wide, thin = (
        2000 * 420,
        {"flange_width": 1500, "flange_thickness": 120},
        {"flange_width": 600, "flange_thickness": 40},
    )
    a, overhangs = T / (25.5 * 400), 25.5 * 200 * 40
    c = neutral_axis(0, ROWS, **HAND)
    moments, strains = bending_strength(
        [section(ROWS[2:]), section(), section(ROWS[2:], **wide), section(ROWS[2:], **thin)]
    )
    assert moments == approx(
        [
            T * (540 - a / 2),
            section_forces(c, ROWS, **HAND)[1],
            T * (540 - T / (25.5 * 1500) / 2),
            overhangs * (540 - 20) + (T - overhangs) * (540 - (T - overhangs) / (25.5 * 400) / 2),
        ]
    )
    assert strains[:2] == approx([0.003 * (540 * 0.8 / a - 1), 0.003 * (540 / c - 1)])


def test_a_reduced_curve():
    load, expected = section_forces(250, ROWS, **HAND)
    reduced = interaction_curves([section()]).reduced(np.array(0.65))
    assert reduced.moment(np.array([0]), np.array([0.65 * load]))[0] == approx(0.65 * expected, rel=2e-4)


def test_the_rows_of_a_rectangle_and_of_a_ring():
    bar, corner = area(20), area(25)
    outer = 2 * corner + 3 * bar
    assert np.array(rectangular_rows(600, 60, 4, 5, bar, corner)) == approx(
        np.array([(60, outer, 20), (220, 2 * bar, 20), (380, 2 * bar, 20), (540, outer, 20)])
    )
    assert np.array(circular_rows(600, 60, 6, bar)) == approx(
        np.array([(60, bar, 20), (180, 2 * bar, 20), (420, 2 * bar, 20), (540, bar, 20)])
    )
    assert [row.depth for row in circular_rows(600, 60, 3, bar, 0.5)] == [180, 540]


def test_a_flange_needs_both_a_width_and_a_thickness():
    moments, _ = bending_strength(
        [section(), section(flange_width=1500), section(flange_width=300, flange_thickness=120)]
    )
    assert moments[0] == moments[1] == moments[2]
