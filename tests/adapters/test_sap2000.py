import re

import pytest

from adapters.portal import S2K, assert_same_model, read, save
from jointcheck.errors import InputError
from jointcheck_adapters.sap2000 import ADAPTER


@pytest.fixture
def read_text(tmp_path):
    return lambda text: read(ADAPTER, save(tmp_path / "model.s2k", text))


def test_text_gives_the_frame_in_newtons_and_millimetres(read_text):
    model = read_text(S2K)
    assert model.members.label.tolist() == ["007", "NA"]
    assert model.members.angle.tolist() == [30, 0]
    assert model.nodes.loc[2, ["x", "y", "z"]].tolist() == pytest.approx([0, 6000, 3500], abs=1e-6)
    assert model.sections.loc[0, ["shape", "depth", "width"]].tolist() == ["rectangle", 600, 400]
    assert model.materials.fc[0] == pytest.approx(30)
    assert model.forces.loc[0, ["p", "m3"]].tolist() == [25_000, 3.5e6]


def test_an_end_with_a_spring_is_not_released(read_text):
    assert read_text(S2K).members.loc[1, ["release_m3_i", "release_m3_j"]].tolist() == [False, True]


def test_local_offsets_become_global(read_text):
    # By hand: axis 1 is +Y and axis 2 is +Z, so axis 3 is +X.
    offsets = read_text(S2K).members.loc[1, ["offset_xi", "offset_yi", "offset_zi"]]
    assert offsets.tolist() == pytest.approx([50, 0, 0], abs=1e-6)


def test_text_may_have_decimal_commas(read_text):
    assert_same_model(read_text(re.sub(r"(=-?\d+)\.(\d+\s)", r"\1,\2", S2K)), read_text(S2K))


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [("JointJ=2   IsCurved=No", "JointJ=2   IsCurved=Yes", "curved"), ("Angle=30", "Angle=30 AdvanceAxes=Yes", "axes")],
)
def test_a_frame_that_cannot_be_placed_says_why(read_text, old, new, problem):
    first, second = read_text(S2K.replace(old, new)).members.problem
    assert problem in first
    assert not second


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("END TABLE DATA", "", "cut off"),
        ("P=-25", "", "P is blank"),
        ("Angle=30", "Angle=N/A", "Angle is blank"),
        ("t3=0.6", "t3=0,6", "decimal mark"),
        ("JointJ=3", "JointJ=4", "joint 4 is not in"),
        ("CoordSys=GLOBAL   CoordType=Cyl", "CoordSys=WING   CoordType=Cyl", "coordinate system"),
        ("Frame=007   Station", "Frame=8   Station", "another model"),
        ("Frame=007   Angle=30", "\n".join(f"Frame={n} Angle=30" for n in range(5)), "another model"),
    ],
)
def test_text_that_could_mislead_is_refused(read_text, old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_text(S2K.replace(old, new))


def test_a_workbook_with_no_table_of_axes_or_releases_warns(shared):
    folder = shared / "exports" / "sap2000"
    assert any("released" in own for own in read(ADAPTER, folder / "BTx" / "tables.xlsx").warnings)
    assert not read(ADAPTER, folder / "BT25" / "model.$2k").warnings
