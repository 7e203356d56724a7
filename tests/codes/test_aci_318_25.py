"""What ACI 318-25 changes, worked by hand from its provisions. The figures test arithmetic; none is published."""

import math
import re

import pytest
from pytest import approx

from by_hand import INCH, PSI, ROOT_30, area, root_psi
from jointcheck.codes import EDITIONS
from one_joint import ACI19, EXTERIOR, GRAVITY, INTERMEDIATE, ORDINARY, check, holds_up_to, legs, says, ties

ACI25 = {"code": "aci-318-25"}
INCH25 = ACI25 | {"units": "inch-pound"}
HOOK = 420 * 22 / (4.16 * ROOT_30)
SMALL = {"top": "3D10", "bottom": "3D10"}


def transverse(width, depth, main=700):
    across = {"web": width, "depth": depth}
    return {"beams": {0: {"depth": main}, 1: across, 3: across}, "beam": {"top": "5D22", "bottom": "5D22"}}


@pytest.mark.parametrize(
    ("case", "gamma"),
    [
        (transverse(450, 600), 1.2),  # 270,000 mm² of 315,000
        (transverse(450, 600) | ACI19, 1.7),
        (transverse(525, 600), 1.7),
        (transverse(524, 600), 1.2),
        (transverse(450, 700), 1.7),
        (transverse(449, 900), 1.2),
        (transverse(450, 600) | {"joint": {"middle_gamma": 1.3}}, 1.3),
        (transverse(450, 600) | INCH25, 15),
        (transverse(450, 600) | ORDINARY, 1.7),
    ],
)
def test_a_transverse_beam_covers_three_quarters_of_the_faces_area(case, gamma):
    row = check("joint_shear", **ACI25 | case)
    assert (row["gamma"], row.basis) == (gamma, "detailed")


def test_the_face_is_not_made_higher_by_the_other_transverse_beam():
    case = transverse(450, 600, main=600)
    case["beams"] |= {3: {"web": 450, "depth": 800}}
    assert check("joint_shear", **ACI25, **case)["gamma"] == 1.7


def test_a_beam_with_too_few_bars_does_not_confine():
    case = transverse(525, 600) | {"beam": {"top": "2D10"}}
    assert check("joint_shear", **ACI25, **case)["gamma"] == 1.2


def test_the_beams_width():
    holds_up_to("beam_width", 250, -1, lambda width: ACI25 | {"g": (width, 600)})
    holds_up_to("beam_width", 300, -1, lambda width: ACI25 | {"g": (width, 1000)})
    holds_up_to("beam_width", 10 * INCH, -1, lambda width: INCH25 | {"g": (width, 600)})
    holds_up_to("beam_width", 600 + 2 * 420, 1, lambda width: ACI25 | {"g": (width, 600)})
    holds_up_to("beam_width", 900, 1, lambda width: ACI25 | {"g": (width, 600), "k": (600, 300)})


def bars(size):
    return {"beam": {"top": f"2D{size}", "bottom": "2D10"}}


@pytest.mark.parametrize(
    ("length", "case"),
    [
        (1.25 * 0.7 * HOOK, {}),
        (1.25 * HOOK, {"g": (578, 600)}),  # 64 of side cover
        (1.25 * 0.7 * HOOK / 0.75, {"light": True}),
        (1.25 * 0.7 * 420 * 22 / (50 * root_psi(30)), INCH25),
        (477.0, bars(25) | {"fc": 28, "g": (578, 600)}),
        (333.9, bars(25) | {"fc": 28}),
        (0.7 * HOOK * 29 / 22, bars(29)),
        (0.7 * 1.15 * HOOK * 30 / 22, bars(30)),
        (0.7 * 1.15 * HOOK * 36 / 22, bars(36)),
        (1.3 * HOOK * 37 / 22, bars(37)),
        (1.3 * HOOK * 43 / 22, bars(43)),
        (1.5 * HOOK * 44 / 22, bars(44)),
        (8 * 25, bars(25) | {"fy": 240}),
        (150, {"beam": SMALL, "fy": 280}),
    ],
)
def test_hooks_in_an_ordinary_frame(length, case):
    assert check("hook_length", **EXTERIOR | ORDINARY | ACI25 | case).demand == approx(length, rel=1e-4)


def test_heads():
    head, headed = (30 / 105 + 0.6) * 420 * 22**1.5 / (38 * ROOT_30), {"anchorage": "headed"}
    in_inches = (30 / PSI / 15_000 + 0.6) * 420 * 22 * math.sqrt(22 / INCH) / (90 * root_psi(30))
    for length, beam, case in (
        (1.25 * head, {}, {}),
        (1.25 * head, {}, INTERMEDIATE),
        (1.25 * head, {}, ORDINARY),
        (head, {"bottom": "3D13"}, ORDINARY),
        (1.25 * in_inches, {}, INCH25),
    ):
        assert check("hook_length", beam=headed | beam, **EXTERIOR | ACI25 | case).demand == approx(length)


@pytest.mark.parametrize("frame", [{}, GRAVITY])
def test_bars_are_developed_in_tension_only(frame):
    now, before = (check("hook_length", **EXTERIOR | code | frame).demand for code in (ACI25, ACI19))
    assert now == approx(420 * 22 / (5.4 * ROOT_30)) and before > now + 50


@pytest.mark.parametrize(
    ("length", "beam"),
    [
        (1.25 * 0.7 * HOOK, {}),
        (1.2 * 1.25 * 0.7 * HOOK, {"epoxy": "yes"}),
        (420 * 22 / (5.4 * ROOT_30), {"bottom": "3D16", "web": 578}),
    ],
)
def test_bottom_bars_of_an_intermediate_frame_develop_five_quarters_of_fy(length, beam):
    beam = beam | ({"bottom": "3D13"} if "web" in beam else {})
    assert check("hook_length", beam=beam, **EXTERIOR | INTERMEDIATE | ACI25).demand == approx(length)


def test_an_inner_layer_of_them_stops_short():
    row = check("hook_length", beam={"bottom": "3D22+2D22"}, **EXTERIOR | INTERMEDIATE | ACI25)
    assert row.demand == approx(1.25 * 0.7 * HOOK + 22 + 25)


def test_what_an_intermediate_frames_anchorage_cannot_prove():
    case = EXTERIOR | INTERMEDIATE | ACI25
    says("hook_length", "not_checked", "straight bottom", beam=SMALL | {"anchorage": "straight"}, **case)
    length = 1.25 * 0.7 * HOOK + 40 + 10
    unknown = {"column": {"hoops": None}} | case
    says("hook_length", "not_checked", "size of the joint's hoops", k=(length + 9, 600), **unknown)
    assert check("hook_length", k=(length + 11, 600), **unknown).status == "pass"
    assert check("hook_length", k=(length + 11, 600), **case).status == "pass"


def test_enough_hoops_make_up_for_a_short_column():
    """With every bar held, Ktr is 40 Ab / s, and must reach 1.2 x 25."""

    def short(spacing):
        return {"storey": 1800, "column": {"hoops": ties(spacing, 10), **legs(4)}}

    holds_up_to("column_bond", 40 * area(10) / 30, 1, lambda spacing: ACI25 | short(spacing))
    assert check("column_bond", **ACI19, **short(100)).status == "fail"
    assert check("column_bond", **ACI25, **short(100), **GRAVITY).sides == approx((30, 0.4 * area(10)))
    assert check("column_bond", **ACI25).sides == check("column_bond", **ACI19).sides


def test_no_number_of_the_old_chapter_15_is_left():
    edition = EDITIONS["aci-318-25"]
    cited = [own.clause for by_frame in edition.clauses.values() for own in by_frame.values()]
    numbers = set(re.findall(r"\b(?<!\.)15\.[\d.]+", " ".join([*cited, *(duty.clause for duty in edition.duties)])))
    assert numbers == {"15.3.1", "15.5.2.1", "15.7", "15.7.1", "15.7.1.3", "15.7.1.4", "15.7.3.2"}


def test_a_large_beam_whose_stirrups_are_not_known_confines_provisionally():
    case = transverse(525, 600)
    row = check("joint_shear", **ACI25, **case | {"beam": case["beam"] | {"stirrups": None}})
    assert (row["gamma"], row.basis) == (1.7, "estimated")


def test_the_longer_hook_is_shown_for_bottom_bars_only():
    bottom, top = (
        check("hook_length", beam=beam, **EXTERIOR | INTERMEDIATE | ACI25) for beam in ({}, {"bottom": "3D13"})
    )
    assert bottom["l_hook"] == approx(1.25 * 0.7 * HOOK) and "l_hook" not in top
