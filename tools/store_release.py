"""Stores what a release writes, and its public interface, for tests/project/test_promises.py.

    python -m tools.store_release tests/project/released/COMMIT

Run it with that release installed. The folder must already hold two inputs: `model/`, which has a schedule, and
`bare/`, which has none and whose columns are too small.
"""

import inspect
import json
import re
import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name

import pandas as pd
import typer

import jointcheck
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.cli.app import app as command_line
from jointcheck.codes import EDITIONS, STEEL_EDITIONS
from jointcheck.settings import Settings

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from app_requests import send
from running_app import running

PUBLIC_MODULES = ("jointcheck", "jointcheck.model")
PUBLIC_CALLS = (
    "jointcheck:load",
    "jointcheck:check",
    "jointcheck:Results.write",
    "jointcheck:InputError",
    "jointcheck.model:Model",
    "jointcheck.model:Source",
    "jointcheck.model:ReadOptions",
)
# jointcheck never reads these outputs back.
NOT_STORED = ("compliance.xlsx", "joints.dxf", "markups", "report.html", "yielding.svg")
# These large drawings repeat one that is stored.
NOT_STORED += ("assessed/schedules.dxf", "resized/schedules.dxf")
# A list of plain values, which is stored on one line.
_PLAIN_LIST = re.compile(r'\[\n((?: *(?:"[^"\n]*"|[\w.-]+),?\n)+) *\]')

# These changes leave the stored project with an edit, an answer and a trial of sizes, each of which can be undone.
APP_CHANGES = [
    {"path": "edit", "body": {"file": "beams.csv", "sheet": "beams", "edits": [[1, 3, "2D10-100"]]}},
    {"path": "answer", "body": {"values": {"joint.edge_beams": "centred"}}},
    {"path": "resize", "body": {"section": "K1", "stories": ["L1"], "joint": "", "sizes": {"depth": "700"}}},
]
APP_REQUESTS = [
    *({"path": path} for path in ("", "viewer", "texts", "state", "source", "progress")),
    {"path": "sheet?file=beams.csv&sheet=beams&page=0"},
    {"path": "verdicts/current?version={version}"},
    {"path": "summary/current?version={version}"},
    {"path": "joint/current?version={version}&name={joint}"},
    {"path": "verdicts/current?version=outdated"},
    {"path": "demo", "body": {}},
    *APP_CHANGES,
    {"path": "trial"},
    {"path": "verdicts/trial?version={version}"},
    {"path": "download/sizes.csv"},
    {"path": "unresize", "body": {"change": ["K1", "600x600, 30 MPa", "600x700, 30 MPa"]}},
    {"path": "undo", "body": {}},
    {"path": "end_trial", "body": {}},
    {"path": "answer?typed", "body": {"values": {"slab.thickness": "130", "slab.bars": "D10-200"}}},
    {"path": "answer?typed", "body": {"values": {"slab.thickness": "12"}}},
    {"path": "start", "body": {"task": "package"}},
    {"path": "progress", "after_job": True},
    *({"path": f"download/{name}"} for name in ("jointcheck-results.zip", "compliance.xlsx", "calculations.docx")),
    {"path": "aside", "body": {"names": ["beams.csv", "columns.csv"]}},
    {"path": "template", "body": {}},
    {"path": "aside", "body": {"names": ["rebar.xlsx"]}},
    {"path": "upload", "files": {"beams.csv": "Section,Top,Bottom,Stirrups,Cover\nG1,4D19,3D19,2D10-100,40\n"}},
    {"path": "start", "body": {"task": "fix"}},
    {"path": "cancel", "body": {}},
    {"path": "start", "body": {"task": "design"}},
    {"path": "progress", "after_job": True},
    {"path": "verdicts/proposal?version={version}"},
    {"path": "accept", "body": {}},
    {"path": "settings", "body": {"text": 'project = "Portal"\n'}},
    {"path": "language", "body": {"lang": "id"}},
    {"path": "state"},
]


def store_outputs(folder: Path) -> None:
    """Run the commands and the app on the folder's two models, and keep what a user would keep."""
    runs = {
        "results": ("fix", "model"),
        "designed": ("design", "bare"),
        "assessed": ("check", "model", "--code", "asce-41-17"),
        "template": ("template", "model"),
        "template-id": ("template", "model", "--lang", "id"),
    }
    for out, arguments in runs.items():
        subprocess.run([sys.executable, "-m", "jointcheck", *arguments, "--out", out], cwd=folder, check=True)
    for path in [path for name in NOT_STORED for path in folder.rglob(name)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
    with running(folder / "project", folder / "model") as app:
        for request in APP_CHANGES:
            send(app, request)


def parameters_of(name: str) -> dict[str, list[str]]:
    parameters = inspect.signature(resolve_name(name)).parameters.values()
    return {
        "positional": [parameter.name for parameter in parameters if parameter.kind != parameter.KEYWORD_ONLY],
        "keyword": [parameter.name for parameter in parameters if parameter.kind == parameter.KEYWORD_ONLY],
    }


def flags_of(command) -> list[str]:
    spellings = (flag for parameter in command.params for flag in (*parameter.opts, *parameter.secondary_opts))
    return [flag for flag in spellings if flag.startswith("--")]


def tables_of(holder: object) -> dict[str, list[str]]:
    """Return the columns of each public attribute that is a table."""
    attributes = {name: getattr(holder, name) for name in dir(holder) if not name.startswith("_")}
    return {name: list(table) for name, table in attributes.items() if isinstance(table, pd.DataFrame)}


def accepted_settings() -> dict[str, list]:
    """Return for each setting some values that it accepts: its default, its choices and the ends of its range."""
    schema = Settings.model_json_schema()
    accepted = {}
    for name, field in schema["properties"].items():
        if "$ref" in field:
            table = schema["$defs"][field["$ref"].rpartition("/")[2]]["properties"]
            accepted |= {f"{name}.{key}": _accepted_values(inner) for key, inner in table.items()}
        else:
            accepted[name] = _accepted_values(field)
    return accepted


def _accepted_values(field: dict) -> list:
    values = [field.get("default")]
    for form in field.get("anyOf", [field]):
        values += [*form.get("enum", ()), *(form.get(key) for key in ("const", "minimum", "maximum", "ge", "le"))]
        if form.get("type") == "boolean":
            values += [False, True]
    return [value for place, value in enumerate(values) if value is not None and value not in values[:place]]


def app_interface(model: Path) -> dict[str, list]:
    with tempfile.TemporaryDirectory() as scratch, running(Path(scratch) / "project", model) as app:
        rules = app.server.flask.url_map.iter_rules()
        routes = [
            f"{method} /{rule.rule.removeprefix(app.root)}"
            for rule in rules
            for method in rule.methods & {"GET", "POST"}
        ]
        return {
            "routes": sorted(routes),
            "requests": [request | {"answer": send(app, request)} for request in APP_REQUESTS],
        }


def public_interface(folder: Path) -> dict[str, object]:
    results = jointcheck.check(jointcheck.load(folder / "model"), code="asce-41-17")
    commands = typer.main.get_command(command_line).commands
    return {
        "names": {name: sorted(import_module(name).__all__) for name in PUBLIC_MODULES},
        "parameters": {name: parameters_of(name) for name in PUBLIC_CALLS},
        "commands": {name: flags_of(command) for name, command in commands.items()},
        "codes": list(EDITIONS),
        "steel_codes": list(STEEL_EDITIONS),
        "checks": list(CHECKS),
        "tables": tables_of(jointcheck.Model()),
        "results": tables_of(results),
        "settings": accepted_settings(),
        **app_interface(folder / "model"),
    }


def main(folder: Path) -> None:
    store_outputs(folder)
    text = json.dumps(public_interface(folder), indent=1)
    text = _PLAIN_LIST.sub(lambda match: "[" + " ".join(map(str.strip, match[1].splitlines())) + "]", text)
    (folder / "interface.json").write_text(text + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
