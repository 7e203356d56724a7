"""pull and show at the level of the calls. test_on_windows.py makes the same calls through COM."""

import csv
import sys
from copy import deepcopy
from types import SimpleNamespace

import pandas as pd
import pytest

from exchange.round_trip import assert_same_results, outcome_of
from exchange.signatures import implementation, signatures
from exchange.stand_in import StandIn, key_of, tables_of
from jointcheck.errors import InputError
from jointcheck.exchange import live
from jointcheck.inputs import load_model
from jointcheck.model.adapter import silent
from jointcheck_adapters.live import com


def sap_model(stand_in, without=()):
    """Return an object with the documented calls and no others, so that any other call is an error."""
    parts = {
        part: {call: implementation(stand_in, part, call) for call in calls if call not in without}
        for part, calls in signatures(stand_in.program).items()
        if part not in without
    }
    calls = parts.pop("SapModel")
    return SimpleNamespace(**calls, **{part: SimpleNamespace(**parts[part]) for part in parts})


@pytest.fixture
def start(monkeypatch, samples):
    """Return a function that starts a stand-in on a sample."""
    running = {}
    monkeypatch.setattr(live, "why_no_live_link", lambda: "")
    monkeypatch.setattr(com, "attach", lambda program, *_: running.get(program))

    def start_program(sample="setiawan", without=(), **options):
        program = "SAP2000" if "sap2000" in str(sample) else "ETABS"
        stand_in = StandIn(program, samples / sample, **options)
        running[program] = com.Api(program, sap_model(stand_in, without))
        return stand_in

    return start_program


def pulled_model(folder, **options):
    pulled = live.pull(folder, **options)
    return pulled, load_model([folder], None, silent)


def schedule_and_settings(folder):
    return [*folder.glob("*.csv"), *folder.glob("*.toml")]


@pytest.mark.sampled(9)
@pytest.mark.parametrize(
    ("sample", "mark"),
    [("setiawan", ","), ("hotel", "."), ("hotel-sap2000", ","), ("steel-frame", "."), ("petra", ".")],
)
def test_pull_then_check_equals_check_of_the_export(start, samples, tmp_path, sample, mark):
    program = start(sample, decimal_mark=mark)
    before = deepcopy(program.state)
    pulled = live.pull(tmp_path)
    exported, ours = outcome_of(samples / sample), outcome_of(tmp_path, *schedule_and_settings(samples / sample))
    assert_same_results(exported, ours)
    assert list(ours.joints["verdict"]) == list(exported.joints["verdict"])
    assert set(ours.warnings) <= set(exported.warnings)
    assert program.state == before
    assert program.selected == [("Frame", "the user's")]
    assert "Someone" not in pulled.model_name + pulled.files[0].read_text(encoding="utf-8")


@pytest.mark.slow
def test_pulled_tables_are_no_model_text_but_go_with_one_to_be_written_back(start, samples, cli):
    start("hotel-sap2000")
    cli("pull", "--out", "export", "--combination", "COMB3")
    assert ".$2k" in cli("write-back", "export", code=2)
    assert "A copy of model.s2k." in cli("write-back", "export", samples / "hotel-sap2000" / "model.s2k")


def test_a_real_models_pulled_tables_agree_with_its_text(start, shared, tmp_path):
    folder = shared / "exports" / "etabs" / "jacket"
    start(folder)
    live.pull(tmp_path)
    together = load_model([tmp_path, folder / "model.$et"], None, silent)
    pd.testing.assert_frame_equal(together.members, load_model([folder], None, silent).members)


def test_a_real_workbook_is_pulled_whole_and_without_its_licence(start, shared, tmp_path):
    folder = shared / "exports" / "etabs" / "steel3"
    start(folder)
    pulled, model = pulled_model(tmp_path)
    exported = load_model([folder], None, silent)
    for table in ("members", "nodes", "sections", "materials", "floors", "grids"):
        pd.testing.assert_frame_equal(getattr(model, table), getattr(exported, table), rtol=1e-6)
    assert len(model.forces) == len(exported.forces) > 0
    assert "its load cases" in pulled.warnings[0]
    assert "LicenseNum" not in pulled.files[0].read_text(encoding="utf-8")


def test_only_the_combinations_marked_for_strength_are_taken(start, tmp_path):
    program = start()
    first, second, third, *_ = program.combinations
    rows = [["Strength", first], ["Strength", third], ["Service", second]]
    program.tables["Concrete Frame Design Load Combination Data"] = ["Combo Type", "Combo Name"], ["", ""], rows
    pulled, model = pulled_model(tmp_path)
    assert set(model.forces["case"]) == {first, third}
    assert [warning[:37] for warning in pulled.warnings] == ["The concrete design has not been run,"]


@pytest.mark.slow
def test_sap2000s_strength_combinations_are_marked_in_their_definitions(start, tmp_path):
    program = start("hotel-sap2000")
    headers, units, rows = program.tables["Combination Definitions"]
    marked = program.combinations[2]
    rows = [[*row, "Strength" if row[0] == marked and row[1] else ""] for row in rows]
    kept = [header.replace("ConcDesign", "Other") for header in headers]
    program.tables["Combination Definitions"] = [*kept, "ConcDesign"], [*units, ""], rows
    assert set(pulled_model(tmp_path)[1].forces["case"]) == {marked}


@pytest.mark.slow
def test_patterns_choose_the_combinations_and_one_that_matches_none_is_an_error(start, tmp_path):
    name = start().combinations[1]
    assert set(pulled_model(tmp_path, combinations=[name.lower()])[1].forces["case"]) == {name}
    with pytest.raises(InputError, match=r"no combination matches Q\*"):
        live.pull(tmp_path, combinations=[name, "Q*"])


def test_a_model_that_has_not_been_analysed_is_saved_without_forces(start, tmp_path):
    program = start()
    program.not_run = program.cases
    pulled, model = pulled_model(tmp_path)
    assert [warning[:29] for warning in pulled.warnings] == ["The analysis has not been run"]
    assert model.forces.empty
    assert len(model.members)


@pytest.mark.slow
def test_combinations_that_hold_a_case_that_was_not_run_are_left_out_and_named(start, tmp_path):
    program = start()
    headers, units, rows = program.tables["Load Combination Definitions"]
    program.not_run = [rows[-1][3]]
    with_case = {row[0] for row in rows if row[3] in program.not_run}
    program.tables["Load Combination Definitions"] = (
        headers,
        units,
        [*rows, ["ENV", "Envelope", "No", min(with_case), 1]],
    )
    program.combinations.append("ENV")
    pulled = live.pull(tmp_path, combinations=["ENV", program.combinations[0]])
    assert "has not been run: ENV." in pulled.warnings[0]
    assert set(pulled_model(tmp_path)[1].forces["case"]) == set(program.combinations) - with_case - {"ENV"}


@pytest.mark.slow
@pytest.mark.parametrize("designed", [True, False])
def test_required_steel_is_taken_only_while_the_design_holds(start, tmp_path, designed):
    program = start()
    name, story, label, *_ = program.tables["Beam Object Connectivity"][2][0]
    headers = ["Story", "Label", "UniqueName", "Station", "AsTop", "AsBot"]
    rows = [[story, label, name, 0.4, 12.5, 6.0]]
    program.tables["Concrete Beam Design Summary - ACI 318-19"] = headers, ["", "", "", "m", "cm²", "cm²"], rows
    program.designed = designed
    pulled, model = pulled_model(tmp_path)
    assert list(model.beam_design["top_area"]) == [1250] * designed
    assert any("design has not been run" in warning for warning in pulled.warnings) != designed


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"failing": {"Frame Assignments - Insertion Point": -99}}, "Insertion Point: .* error code -99"),
        ({"keeps_units": True}, "is in m, though N and mm were asked for"),
        ({"without": ["GetResultsAvailable"]}, "did not answer the call DesignConcrete.GetResultsAvailable"),
        ({"without": ["DatabaseTables"]}, "only from version 18 on"),
    ],
)
def test_after_an_error_the_program_and_an_earlier_pull_are_as_they_were(start, tmp_path, options, expected):
    program = start(**options)
    before, earlier = deepcopy(program.state), tmp_path / live.TABLES_FILE
    earlier.write_text("earlier")
    with pytest.raises(InputError, match=expected):
        live.pull(tmp_path)
    assert program.state == before
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_an_interruption_restores_the_program_too(start, tmp_path):
    program = start()
    before, during = deepcopy(program.state), []

    def interrupt(_):
        during.append(deepcopy(program.state))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        live.pull(tmp_path, progress=interrupt)
    assert (during[0]["units"], during[0]["cases"], during[0]["options"][14]) == (9, [], 1)
    assert program.state == before


def test_a_reply_with_too_few_cells_is_refused(start, tmp_path, monkeypatch):
    whole = StandIn.GetTableForDisplayArray

    def cut_short(self, *arguments):
        *head, cells, code = whole(self, *arguments)
        return [*head, cells[:-1], code]

    monkeypatch.setattr(StandIn, "GetTableForDisplayArray", cut_short)
    start()
    with pytest.raises(InputError, match="as many cells as it should"):
        live.pull(tmp_path)


@pytest.mark.slow
def test_results_that_the_program_refuses_are_named_and_no_joint_passes(start, samples, tmp_path):
    start(failing={"Element Forces - Columns": 1})
    assert "Element Forces - Columns" in live.pull(tmp_path).warnings[-1]
    assert "pass" not in set(outcome_of(tmp_path, *schedule_and_settings(samples / "setiawan")).joints["verdict"])


@pytest.mark.slow
def test_a_program_without_the_newer_calls_is_read_all_the_same(start, tmp_path):
    program = start(without=["GetPresentUnits_2", "GetOutputOptionsForDisplay"])
    assert len(pulled_model(tmp_path)[1].forces)
    assert program.state["units"] == 6


@pytest.mark.slow
def test_the_program_must_be_running_and_be_the_only_one_unless_it_is_named(start, cli):
    assert "no running ETABS or SAP2000 was found" in cli("pull", code=2)
    start(), start("hotel-sap2000")
    assert "ETABS and SAP2000 are both running" in cli("pull", code=2)
    assert "Did you mean 'ETABS'" in cli("pull", "--program", "etab", code=2)
    assert "Read from ETABS: hotel.EDB" in cli("pull", "--program", "etabs")


@pytest.mark.parametrize("command", [["pull"], ["show", "results"]])
def test_elsewhere_the_commands_say_that_they_need_windows(cli, monkeypatch, tmp_path, command):
    monkeypatch.setattr(live, "sys", SimpleNamespace(platform="linux"))
    assert "needs Windows" in cli(*command, code=2)
    assert not list(tmp_path.iterdir())
    assert sys.platform == "win32" or "comtypes" not in sys.modules


def results_for(program, failing):
    """Return joints.csv and checks.csv for the stand-in's points above the base. `failing` has checks by point."""
    points = [row for row in program.tables["Point Object Connectivity"][2] if row[7]]
    joints = pd.DataFrame(
        [[f"J{row[0]:.0f}", *(1000 * value for value in row[5:8])] for row in points],
        columns=["joint", "x_mm", "y_mm", "z_mm"],
    )
    rows = [[joints["joint"][place], check, "fail"] for place, check in failing.items()]
    return joints, pd.DataFrame([*rows, [joints["joint"][3], "scwb", "pass"]], columns=["joint", "check", "status"])


@pytest.mark.parametrize(
    ("only", "places"), [({}, [0, 5]), ({"only_checks": ["scwb"]}, [5]), ({"only_checks": ["hook_length"]}, [])]
)
def test_show_selects_the_failing_joints_and_the_members_that_end_there(start, only, places):
    program = start(decimal_mark=",")
    before = deepcopy(program.state)
    joints, checks = results_for(program, {0: "joint_shear", 5: "scwb"})
    shown = live.show(joints, checks, **only)
    points = {joints["joint"][place][1:] for place in places}
    frames = [row for kind in ("Column", "Beam") for row in program.tables[f"{kind} Object Connectivity"][2]]
    members = {f"{row[0]:.0f}" for row in frames if {f"{row[3]:.0f}", f"{row[4]:.0f}"} & points}
    assert set(program.selected) == {*(("Point", name) for name in points), *(("Frame", name) for name in members)}
    assert (shown.joints, shown.members) == (len(points), len(members))
    assert program.state == before


def test_show_leaves_another_model_alone_and_names_a_joint_that_has_moved(start):
    program = start()
    joints, checks = results_for(program, {0: "joint_shear"})
    with pytest.raises(InputError, match="seems to be another model"):
        live.show(joints.assign(z_mm=joints["z_mm"] + 500), checks)
    with pytest.raises(InputError, match="Did you mean 'joint_shear'"):
        live.show(joints, checks, only_checks=["jointshear"])
    assert program.selected == [("Frame", "the user's")]
    joints.loc[0, "x_mm"] += 500
    assert joints["joint"][0] in live.show(joints, checks).warnings[0]


@pytest.mark.slow
def test_the_show_command_reads_a_result_folder(start, samples, cli, tmp_path):
    program = start("hotel-sap2000")
    cli("check", samples / "hotel-sap2000", "--out", "results")
    checks = pd.read_csv(tmp_path / "results" / "checks.csv")
    failing = checks.loc[(checks["check"] == "scwb") & (checks["status"] == "fail"), "joint"].nunique()
    assert f"SAP2000, hotel.sdb: {failing} failing joints" in cli("show", "results", "--check", "scwb")
    assert sum(kind == "Point" for kind, _ in program.selected) == failing > 0


@pytest.mark.slow
@pytest.mark.parametrize("sample", ["setiawan", "steel-frame"])
@pytest.mark.parametrize("bare", [False, True])
def test_tables_with_field_keys_for_headers_are_read(samples, tmp_path, sample, bare):
    """A user's script writes a file for each table. A bare one has pandas' row numbers, and no title or units."""
    to_metres = {"mm": 1e-3, "cm²": 1e-4, "cm³": 1e-6, "MPa": 1e3} if bare else {}
    for title, (headers, units, rows) in tables_of(samples / sample).items():
        scales = [to_metres.get(unit) for unit in units]
        rows = [[cell * scale if scale else cell for cell, scale in zip(row, scales, strict=True)] for row in rows]
        rows = [[f"{cell:.12g}" if isinstance(cell, float) else cell for cell in row] for row in rows]
        keys = list(map(key_of, headers))
        numbered = [["", *keys], *([number, *row] for number, row in enumerate(rows))]
        with (tmp_path / f"{title.replace('/', ' ')}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(numbered if bare else [[f"TABLE:  {title}"], keys, units, *rows])
    settings = (samples / sample / "jointcheck.toml").read_text(encoding="utf-8")
    units = '\n[input]\nforce_unit = "kN"\nlength_unit = "m"\n' if bare else ""
    (tmp_path / "jointcheck.toml").write_text(settings + units, encoding="utf-8")
    with_keys = outcome_of(tmp_path, *(samples / sample).glob("*.csv"))
    assert_same_results(outcome_of(samples / sample), with_keys)
    assert not [warning for warning in with_keys.warnings if "not known" in warning]
    assert set(with_keys.model.missing) == set(load_model([samples / sample], None, silent).missing)
