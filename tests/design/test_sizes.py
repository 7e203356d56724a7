"""sizes.csv: what bars cannot cure, and checking with it before the analysis is run again."""

import pytest
from typer.testing import CliRunner

import jointcheck
from buildings import BEAMS, COLUMNS, STATED, Building, result, schedule
from jointcheck.checks.engine import run
from jointcheck.cli.app import app
from jointcheck.errors import InputError
from jointcheck.sizes import read_sizes, unchanged_beams
from proposals import clashing, design, failures, fix, fresh

HEAVY = BEAMS.replace("4D22,3D22", "5D22,3D22")


def overloaded():
    """Only the first floor's middle joint fails in shear, and the moments allow no bar to be taken out."""
    building = Building(column=(500, 500), beam=(350, 600)).grid(ys=(0,), zs=(0, 4000, 8000, 12_000))
    building.bending = {"1.2D+EX": (345e6, 170e6, 50e3)}
    return building


@pytest.mark.parametrize("search", [fix, design])
def test_the_sizes_clear_what_bars_cannot_and_nothing_passes_on_them(search, tmp_path):
    building = overloaded()
    proposal = search(building.check(HEAVY) if search is fix else building.check(None, None))
    assert "joint_shear" in {check for _, check, _ in failures(proposal.after.checks)}
    (tmp_path / "stated.toml").write_text('[slab]\nthickness = 0\n[joint]\nedge_beams = "centred"\nconcrete = "column"')
    sized = fresh(building.model(), proposal, tmp_path, sized=True, config=tmp_path / "stated.toml")
    assert set(sized.joints["verdict"]) == {"provisional"}
    assert "must be run again" in sized.warnings[0]
    assert clashing(sized._outcome) <= (clashing(building.check(HEAVY)) if search is fix else set())
    lower, upper = sized._outcome.joint_set.lower, sized._outcome.joint_set.upper
    assert not any((getattr(upper, name) > getattr(lower, name)).any() for name in ("depth", "width", "fc"))
    rows = proposal.remedies[proposal.remedies["needs_reanalysis"]].merge(
        sized.checks, on=["joint", "check", "direction"]
    )
    assert len(rows) and not rows["applied"].any()
    assert rows["ratio_after"].to_numpy() == pytest.approx(rows["ratio"].to_numpy(), abs=1e-5)


def test_the_table_has_the_columns_that_an_engineer_types_from():
    proposal = fix(overloaded().check(HEAVY))
    assert list(proposal.sizes)[:6] == ["section", "story", "labels", "before", "after", "joints_cleared"]
    grown, row = proposal.resized.sizes["L1", "C101"], proposal.sizes.set_index("labels").loc["C101"]
    assert (row["section"], row["story"]) == ("K", "L1")
    assert row["before"].startswith("500x500") and row["after"].startswith(f"{grown.width:g}x{grown.depth:g}")
    failing = [{joint for joint, *_ in failures(outcome.checks)} for outcome in (proposal.after, proposal.resized)]
    assert proposal.sizes["joints_cleared"].sum() >= len(failing[0] - failing[1]) > 0


def test_a_file_whose_sizes_the_model_now_has_changes_nothing(tmp_path):
    sizes = read(tmp_path, 'labels,story,before,after\n"C001, C101",L1,450x450,500x500')
    assert len(sizes) == 2 and not any(size.differs for size in sizes.values())


def test_a_beam_s_size_in_the_file_is_the_same_as_one_in_the_model(tmp_path):
    building = overloaded()
    label = next(name for name in building.members if name[0] != "C")
    story = next(story for story, name in unchanged_beams(building.check().frame.members) if name == label)
    sizes = read(tmp_path, f"story,labels,after\n{story},{label},450x600")
    from_file = run(building.model(), schedule(HEAVY), STATED, None, sizes)
    building.section("G2", 600, 450)
    building.members[label]["section"] = "G2"
    modelled = run(building.model(), schedule(HEAVY + "\n" + HEAVY.splitlines()[1].replace("G", "G2", 1)), STATED)
    assert from_file.checks["ratio"].tolist() == pytest.approx(modelled.checks["ratio"].tolist(), nan_ok=True)
    assert from_file.checks["ratio"].sum() != overloaded().check(HEAVY).checks["ratio"].sum()
    with pytest.raises(InputError, match="a beam takes its bars from the schedule"):
        read(tmp_path, f"story,labels,after,new_cover\n{story},{label},450x600,50")


def test_no_column_grows_so_far_that_a_beam_gets_too_short():
    # With d = 539 the clear span must be 2156. It is 2200, so its two columns may deepen by 88 between them.
    building = Building(column=(500, 500), beam=(350, 600)).grid(xs=(0, 2700, 8700), ys=(0,), zs=(0, 4000, 8000))
    building.bending = {"1.2D+EX": (345e6, 170e6, 50e3)}
    proposal = fix(building.check(HEAVY))
    assert "joint_shear" in {check for _, check, _ in failures(proposal.after.checks)}
    assert not {check for _, check, _ in failures(proposal.resized.checks)} & {"joint_shear", "beam_clear_span"}


@pytest.mark.slow
def test_no_smaller_step_would_do():
    building = overloaded()
    sizes = fix(building.check(HEAVY)).resized.sizes
    grown = sizes["L1", "C101"]
    model = building.model()
    smaller = [(d, w) for d in range(500, 800, 50) for w in range(500, 800, 50) if d * w < grown.depth * grown.width]
    assert smaller
    for depth, width in smaller:
        tried = {name: size._replace(depth=depth, width=width, cells=()) for name, size in sizes.items()}
        outcome = run(model, schedule(HEAVY), STATED, None, tried)
        assert failures(outcome.checks), (depth, width)


def read(tmp_path, text):
    frame = overloaded().check().frame
    (tmp_path / "sizes.csv").write_text(text, encoding="utf-8")
    return read_sizes(tmp_path / "sizes.csv", frame.members, list(frame.stories["story"]))


def test_a_size_in_the_file_is_the_same_as_one_in_the_model(tmp_path):
    building = overloaded()
    rows = "".join(f"C10{level};L{level};500 x 650, f'c 32,5\n" for level in (1, 2, 3))
    sizes = read(tmp_path, "Labels;Story;After\n" + rows)
    from_file = run(building.model(), schedule(HEAVY), STATED, None, sizes)
    building.materials["H"] = {"kind": "concrete", "fc": 32.5}
    building.section("K2", 650, 500, material="H")
    for level in (1, 2, 3):
        building.members[f"C10{level}"]["section"] = "K2"
    modelled = run(building.model(), schedule(HEAVY), STATED)
    by_file, by_model = (result(outcome, (6000, 0, 4000), "joint_shear", "X") for outcome in (from_file, modelled))
    assert by_file["ratio"] == by_model["ratio"] < 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Section,Bars\nK,12D25", "needs the headers"),
        ("labels,story,after,new_dept\nC101,L1,600x600,", "row 1.*new_dept"),
        ("labels,story,after\nC999,L1,600x600", "row 2.*no concrete column 'C999'"),
        ("labels,story,after\nC101,L1..L2,600x600", "row 2.*at storey 'L2'"),
        ("labels,story,after\nC101,L1,0.6x0.6", "row 2.*after"),
        ("labels,story,after\nC101,L1,600", "row 2.*width by the depth"),
        ("labels,story,after\nC101,L1,D600", "row 2.*only a round column"),
        ("labels,story,before,after\nC101,L1,450x450,600x600", "row 2.*the model has 500x500"),
        ("labels,story,after\nC101,L1,600x600\nC101,L1,fc 40", "row 3.*twice"),
        ("labels,story,after\nC101,L1,600x600,700", "row 2.*no header"),
        ("labels,story,after,new_bars\nC101,L1,600x600,many", "row 2.*new_bars"),
    ],
)
def test_a_faulty_file_is_refused_with_its_row(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"(?s)sizes.csv.*{cause}"):
        read(tmp_path, text)


@pytest.mark.slow
def test_the_design_command_writes_the_building_as_proposed(samples, tmp_path):
    source = samples / "petra"
    exports = [path for path in source.iterdir() if path.suffix != ".csv"]
    ran = CliRunner().invoke(app, ["design", *map(str, exports), "--out", str(tmp_path)])
    assert ran.exit_code == 0, ran.output
    assert "of the cheapest choice tried" in ran.output
    again = jointcheck.check(jointcheck.load(exports), rebar=tmp_path / "proposed-rebar.xlsx")
    written = (tmp_path / "joints.csv").read_text(encoding="utf-8").splitlines()[1:]
    assert [line.split(",")[7] for line in written] == list(again.joints["verdict"])
    # Left beside the exports, no output is taken for a schedule, or named as passed over.
    beside = jointcheck.load([*exports, tmp_path])
    assert not beside.schedule_files and beside.warnings == jointcheck.load(exports).warnings


def test_concrete_below_the_code_s_least_is_raised_in_the_beams_as_well(tmp_path):
    # 19.2.1.1 asks for 21 MPa in a special frame, and 25 is the next grade.
    building = Building(fc=20).grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    proposal = design(building.check(None, None))
    assert {check for _, check, _ in failures(proposal.after.checks)} == {"material_limits"}
    assert set(proposal.sizes["after"]) == {"600x600 fc 25", "400x600 fc 25"}
    assert set(proposal.sizes["joints_cleared"]) == {2}
    assert set(proposal.remedies["kind"]) == {"higher_fc"} and "X001" in proposal.remedies["member"].iat[0]
    assert not failures(fresh(building.model(), proposal, tmp_path, sized=True).checks)


@pytest.mark.parametrize(
    ("kept", "is_enlarged"), [("Section,Hoop zone,fyt\nK,600,240", True), ("Section,Hoops\nK,D10-150", False)]
)
def test_a_column_with_too_few_bars_for_its_legs_is_enlarged_unless_its_hoops_are_kept(kept, is_enlarged):
    # By hand, Table 18.7.5.4 asks for 0.3 × 75 × 220 × 0.86 × 30 / 240 = 532 mm². 4D25 hold two legs, and D16 give 402.
    building = Building(column=(300, 300), beam=(250, 320)).grid(xs=(0, 5000), ys=(0,), zs=(0, 3000))
    building.axial, building.bending = {"1.2D+EX": 200e3}, {"1.2D+EX": (15e6, 10e6, 20e3)}
    beams = "Section,Top,Bottom,Cover\nG,3D10,3D10,40"
    proposal = design(building.check(beams, kept, rebar={"stock": [25]}))
    assert "column_hoop_area" in {check for _, check, _ in failures(proposal.after.checks)}
    assert bool(proposal.resized) == is_enlarged
    assert not is_enlarged or not failures(proposal.resized.checks)


def test_the_bars_that_came_with_given_sizes_do_not_undo_their_fix(tmp_path):
    building = Building().grid(xs=(0, 6000), ys=(0,), zs=(0, 4000))
    frame = building.check().frame
    (tmp_path / "given.csv").write_text("story,labels,after,new_hoops\nL1,C001,650x650,D10-150")
    given = read_sizes(tmp_path / "given.csv", frame.members, list(frame.stories["story"]))
    outcome = run(building.model(), schedule(BEAMS, COLUMNS), STATED, None, given)
    assert failures(outcome.checks)
    assert not failures(fresh(building.model(), fix(outcome), tmp_path, sized=True).checks)
