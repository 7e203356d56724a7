"""Imports run one way, and the public interface stays small."""

import ast
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import jointcheck
from jointcheck.rebar.fields import FIELDS
from jointcheck.settings import Settings
from jointcheck.templates.settings import settings_text

ROOT = Path(__file__).parents[2]
# Each may import only those before it. docs/contributing.md lists them in this order.
LAYERS = (
    "version messages errors once arrays records units measures grades files settings model joints loads sections "
    "calculation rebar schedules sizes gathering codes placement checks remedies design reports templates comparison "
    "worker result_folder inputs runs exchange api app cli"
)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path.name} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layers_used(folder):
    files = [folder] if folder.is_file() else list(folder.rglob("*.py"))
    assert files
    return {
        name.split(".")[1] if name.startswith("jointcheck.") else name.split(".")[0]
        for file in files
        for name in imports(file)
        if name.startswith("jointcheck")
    }


def test_the_core_imports_one_way_and_never_an_adapter():
    layers = LAYERS.split()
    paths = {
        path.stem: path
        for path in (ROOT / "src" / "jointcheck").iterdir()
        if path.name[0] != "_" and path.suffix in ("", ".py")
    }
    assert set(paths) == set(layers)
    for name, path in paths.items():
        assert layers_used(path) <= set(layers[: layers.index(name) + 1]), name


def test_mechanics_know_no_code_and_adapters_no_check():
    assert layers_used(ROOT / "src" / "jointcheck" / "sections") <= {"once", "arrays", "sections"}
    assert layers_used(ROOT / "adapters") <= {
        "jointcheck_adapters",
        "messages",
        "errors",
        "arrays",
        "units",
        "files",
        "model",
        "joints",
    }


def test_the_public_names():
    assert jointcheck.__all__ == ["InputError", "Model", "Proposal", "Results", "__version__", "check", "load"]
    assert all(getattr(jointcheck, name) for name in jointcheck.__all__)


def test_help_imports_no_heavy_library():
    heavy = {"pandas", "numpy", "ezdxf", "pydantic", "openpyxl", "pint"}
    script = f"import sys, jointcheck.cli; print({heavy} & set(sys.modules))"
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.strip()
        == "set()"
    )


@pytest.mark.parametrize("lang", ["en", "id"])
def test_the_settings_template_offers_every_setting_and_each_is_valid(lang):
    text = settings_text(["EX"], lang)
    offered = tomllib.loads(re.sub(r'^# ([\w"-]+ = )', r"\1", text, flags=re.MULTILINE))
    Settings.model_validate(offered)
    for name, default in Settings().model_dump().items():
        assert name in offered
        assert not isinstance(default, dict) or set(default) <= set(offered[name])


def test_the_docs_name_every_schedule_column_and_link_to_files_that_exist():
    pages = {path: path.read_text(encoding="utf-8") for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))}
    assert [field.header for field in FIELDS.values() if field.header not in pages[ROOT / "docs" / "schedule.md"]] == []
    for path, text in pages.items():
        for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            page = (path.parent / target).resolve() if target else path
            assert page.exists(), f"{path.name} links to {target}"
            assert not anchor or anchor in anchors_of(page), f"{path.name} links to {target}#{anchor}"


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
