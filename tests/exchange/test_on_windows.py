"""The portable build under Wine, and its link to a stand-in program in another process, through COM itself."""

import json
import shutil
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pandas as pd
import pytest

from exchange.round_trip import assert_same_results, outcome_of
from exchange.wine import NEEDED, Windows, windows_path

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    if not all(map(shutil.which, NEEDED)):
        pytest.skip("Wine and its tools are not installed")
    pytest.importorskip("uv")
    windows = Windows(tmp_path_factory.mktemp("windows"))
    try:
        windows.prepare()
        yield windows
    finally:
        windows.stop_all()
        shutil.rmtree(windows.home, ignore_errors=True)


@pytest.fixture
def windows(unpacked):
    yield unpacked
    unpacked.stop_all()


def test_the_build_runs_the_demo_and_gives_the_same_verdicts(windows, samples, tmp_path):
    windows.jointcheck("demo", "--out", "hasil uji", folder=tmp_path)
    results = tmp_path / "hasil uji"
    assert all((results / name).stat().st_size for name in ("compliance.xlsx", "joints.dxf", "report.html"))
    on_windows, here = pd.read_csv(results / "joints.csv"), outcome_of(samples / "hotel").joints
    assert list(on_windows["verdict"]) == list(here["verdict"])
    assert list(on_windows["ratio"]) == pytest.approx(list(here["ratio"]), abs=1e-3, nan_ok=True)
    # Windows unpacks no path over 260 characters, and the user's own folder needs some of those.
    assert max(map(len, windows.packed)) < 150


def test_the_build_starts_the_app_whose_second_process_writes_the_documents(windows, samples, tmp_path):
    project = shutil.copytree(samples / "setiawan", tmp_path / "proyek saya")
    app = windows.start_app(windows_path(project), "--no-browser")
    address = urlsplit(app.wait_for("http://"))

    def answer(path, **body):
        connection = HTTPConnection(address.hostname, address.port, timeout=300)
        method, content = ("POST", json.dumps(body)) if body else ("GET", None)
        connection.request(method, address.path + path, content, {"Content-Type": "application/json"})
        response = connection.getresponse()
        assert response.status == 200
        return response.read()

    assert b"jointcheck" in answer("")
    answer("start", task="package")
    deadline = time.monotonic() + 300
    while (status := json.loads(answer("progress"))["status"]) == "running" and time.monotonic() < deadline:
        time.sleep(1)
    assert status == "done"
    assert list(project.rglob("*.zip"))


@pytest.mark.parametrize(("program", "sample", "mark"), [("ETABS", "petra", ","), ("SAP2000", "hotel-sap2000", ".")])
def test_through_com_pull_equals_the_export_and_show_selects(windows, samples, tmp_path, program, sample, mark):
    others = [*(samples / sample).glob("*.csv"), samples / sample / "jointcheck.toml"]
    with windows.program(program, samples / sample, decimal_mark=mark) as state:
        before = state()
        assert f"Read from {program}: hotel." in windows.jointcheck("pull", "--out", "export", folder=tmp_path)
        assert state() == before
        exported, pulled = outcome_of(samples / sample), outcome_of(tmp_path / "export", *others)
        assert_same_results(exported, pulled)
        assert list(pulled.joints["verdict"]) == list(exported.joints["verdict"])

        # Wine's COM can stall over a thousand calls, so only some of the failures are kept.
        failing = pulled.joints.loc[pulled.joints["verdict"] == "fail", "joint"].head(8)
        pulled.joints.to_csv(tmp_path / "joints.csv", index=False)
        pulled.checks[pulled.checks["joint"].isin(failing)].to_csv(tmp_path / "checks.csv", index=False)
        windows.jointcheck("show", ".", folder=tmp_path)
        after = state()
    assert after["state"] == before["state"]
    assert sum(kind == "Point" for kind, _ in after["selected"]) == len(failing) > 0


def test_through_com_an_error_code_stops_the_pull_and_the_program_is_restored(windows, samples, tmp_path):
    with windows.program("ETABS", samples / "setiawan", failing={"Reinforcing Bar Sizes": -99}) as state:
        before = state()
        assert "error code -99" in windows.jointcheck("pull", "--out", ".", folder=tmp_path, code=2)
        assert state() == before
    assert "no running ETABS or SAP2000 was found" in windows.jointcheck("pull", "--out", ".", folder=tmp_path, code=2)
    assert not list(tmp_path.iterdir())
