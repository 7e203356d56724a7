"""Who may reach the app, and what it may touch. Every request goes to the server that the test starts."""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from jointcheck.app import server, uploads
from jointcheck.app.folder import plain_name
from jointcheck.errors import InputError
from running_app import running

BEAMS = b"Section,Top,Bottom\nG1,4D16,2D16\n"


@pytest.fixture
def app(tmp_path):
    with running(tmp_path / "project") as client:
        yield client


def test_it_listens_on_loopback_only(app):
    assert app.server.host == "127.0.0.1"
    assert app.server.address.startswith(f"http://127.0.0.1:{app.server.port}/")


def test_every_route_needs_the_token(app):
    rules = list(app.server.flask.url_map.iter_rules())
    assert len(rules) > 20
    for rule in rules:
        method, path = "POST" if "POST" in rule.methods else "GET", rule.rule.replace("<name>", "app.js")
        assert path.startswith(app.root)
        for wrong in ("/", f"{app.root[:-2]}/", "/%C3%A9/"):
            response = app.request(method, path.replace(app.root, wrong))
            assert response.status == 403
            assert app.root.strip("/").encode() not in response.body
    assert app.request("GET", app.root).status == 200


def test_each_start_has_its_own_token(app, tmp_path):
    with running(tmp_path / "other") as other:
        assert other.request("GET", app.root).status == 403


def test_a_foreign_host_is_refused(app):
    port = app.server.port
    for host in (f"example.test:{port}", f"localhost.example.test:{port}", "127.0.0.1", f"127.0.0.1:{port + 1}"):
        assert app.request("GET", app.root + "state", headers={"Host": host}).status == 403
    assert app.request("GET", app.root + "state", headers={"Host": f"localhost:{port}"}).status == 200


def test_a_foreign_origin_is_refused(app):
    def post(origin):
        headers = {"Origin": origin, "Content-Type": "application/json"}
        return app.request("POST", app.root + "settings", '{"text": "# mine"}', headers).status

    for origin in ("http://example.test", "null", f"http://127.0.0.1:{app.server.port + 1}"):
        assert post(origin) == 403
    assert app.files() == {}
    assert post(f"http://127.0.0.1:{app.server.port}") == 200


def test_the_page_may_load_and_send_nothing_elsewhere(app):
    page = app.request("GET", app.root)
    sources = {word for rule in page.headers["Content-Security-Policy"].split("; ") for word in rule.split()[1:]}
    assert sources == {"'none'", "'self'", "data:"}
    assert page.headers["Referrer-Policy"] == "same-origin"
    assert b"default-src 'none'" in app.request("GET", app.root + "viewer").body


@pytest.mark.parametrize(
    "name",
    [
        "",
        "../a.csv",
        "..\\a.csv",
        "C:a.csv",
        "a.csv:b",
        ".a.csv",
        "a.csv.",
        "NUL.csv",
        "COM¹.csv",
        "a\0.csv",
        "a" * 201,
    ],
)
def test_a_name_that_is_no_plain_file_is_refused(name):
    with pytest.raises(InputError):
        plain_name(name)


def test_nothing_is_written_or_read_outside_the_folder(app, tmp_path):
    (outside := tmp_path / "beams.csv").write_bytes(BEAMS)
    assert "cannot be the name" in app.upload({"../new.csv": BEAMS}, 422)["error"]
    app.post("edit", 422, file="../beams.csv", sheet="beams", edits=[[1, 1, "9D25"]])
    app.post("aside", 422, names=["../beams.csv"])
    app.get("sheet", 422, file=str(outside), sheet="beams")
    assert app.request("GET", app.root + "assets/server.py").status == 404
    assert sorted(path.name for path in tmp_path.iterdir()) == ["beams.csv", "project"]
    assert outside.read_bytes() == BEAMS


def test_a_link_or_a_setting_that_leads_outside_is_refused(app, tmp_path):
    (tmp_path / "beams.csv").write_bytes(BEAMS)
    app.post("settings", text='[steel]\nshapes = "../beams.csv"')
    assert "outside the project's folder" in app.get("state")["error"]
    app.post("undo")
    try:
        (app.folder / "linked.csv").symlink_to(tmp_path / "beams.csv")
    except OSError:
        pytest.skip("links need a privilege here")
    state = app.get("state")
    assert "outside the project's folder" in state["error"]
    assert state["sheets"] == []


def test_the_cache_outside_the_folder_is_not_used(samples, tmp_path, monkeypatch):
    monkeypatch.setenv("JOINTCHECK_CACHE", str(tmp_path / "cache"))
    with running(tmp_path / "project", samples / "petra") as app:
        assert app.get("state")["verdicts"]
    assert not (tmp_path / "cache").exists()


def test_uploads_are_limited(tmp_path, monkeypatch):
    monkeypatch.setattr(server, "LARGEST_UPLOAD", 100_000)
    with running(tmp_path / "project") as app:
        assert app.request("POST", app.root + "upload", headers={"Content-Length": "100001"}).status == 413
        many = {f"{number}.csv": BEAMS for number in range(uploads.MOST_FILES + 1)}
        assert "At most 200 files" in app.upload(many, 413)["error"]
        assert app.files() == {}
        app.upload({"beams.csv": BEAMS})
        assert app.files() == {"beams.csv": BEAMS}


def test_a_malformed_request_is_refused(app):
    app.upload({"beams.csv": BEAMS})
    for edits in ([], [[1, "1", "x"]], "x"):
        app.post("edit", 400, file="beams.csv", sheet="beams", edits=edits)
    for edit in ([-1, 0, "x"], [0, 100, "x"], [50_000, 0, "x"], [0, 0, "\0"]):
        app.post("edit", 422, file="beams.csv", sheet="beams", edits=[edit])
    app.post("start", 400, task="other")
    app.post("language", 400, lang="fr")
    assert app.files() == {"beams.csv": BEAMS}


def test_a_port_that_is_taken_is_refused(app):
    with pytest.raises(InputError, match="cannot be used"):
        server.Server(app.folder, port=app.server.port)


def test_a_file_of_one_long_line_is_not_taken_for_a_large_form(app):
    refusal = app.upload({"long.txt": b"a\n" + b"x" * 2_000_000}, 422)["error"]
    assert "no export" in refusal


def test_temporary_files_stay_in_the_folder(tmp_path):
    usual = tempfile.gettempdir()
    with running(tmp_path / "project") as app:
        assert Path(tempfile.gettempdir()).parent == app.folder
    assert (tempfile.gettempdir(), list(app.folder.iterdir())) == (usual, [])


@pytest.mark.parametrize("arguments", [["--help"], ["check", "missing.xlsx"]])
def test_the_other_commands_import_nothing_of_the_app(arguments, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "jointcheck", *arguments]
    imported = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, check=False).stderr
    assert "jointcheck.cli" in imported
    assert not re.search(r"\| +(jointcheck\.app|flask|waitress|werkzeug|tomlkit)\b", imported)
