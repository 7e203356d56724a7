"""Brings files into the project, and takes them out of it."""

import filecmp
import shutil
import tempfile
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import IO, Any

from jointcheck.app.folder import plain_name
from jointcheck.app.library import SAMPLE
from jointcheck.app.project import Project
from jointcheck.errors import InputError
from jointcheck.exchange import live
from jointcheck.files import peek_sheets
from jointcheck.inputs import Inputs, installed_adapters, sample_folder, sort_inputs
from jointcheck.messages import msg
from jointcheck.settings import FILE_NAME

LARGEST_UPLOAD = 512 << 20
MOST_FILES = 200
TABLE_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".csv", ".tsv")
MODEL_SUFFIXES = (".e2k", ".$et", ".s2k", ".$2k")
DATABASE_SUFFIXES = (".edb", ".sdb", ".mdb", ".accdb")
# Of a chosen folder's files only these are sent: it also holds the analysis's own, which are large.
SUFFIXES = (*TABLE_SUFFIXES, ".txt", ".xml", *MODEL_SUFFIXES, ".dxf", ".toml")

TOO_LARGE = msg(
    "At most {count} files, of {size} MB in all, can be dropped at once. Copy more into the project's folder.",
    count=MOST_FILES,
    size=LARGEST_UPLOAD >> 20,
)
_EXPORT_IT = msg("In ETABS or SAP2000, choose File > Export, and save the model as text (.e2k or .s2k).")


def add_files(
    project: Project, files: Iterable[tuple[str, IO[bytes]]], whole_folder: bool = False, mode: str = ""
) -> dict[str, Any]:
    """Add all the files or none, and return what became of them.

    Without a `mode`, an unknown file is refused unless it came with its folder, and a file replaces one of its name.
    With one, an unknown table is kept, so that its words can be taught, and:

    - `ask` changes nothing if a file would be replaced or another model has come, and returns the question;
    - `add` goes ahead;
    - `replace` also sets the earlier exports aside.
    """
    with tempfile.TemporaryDirectory() as scratch:
        arrivals = Path(scratch).resolve()
        renamed = _receive(files, arrivals)
        inputs, skipped = _keep_inputs(project, arrivals, whole_folder, keeps_tables=bool(mode) and not whole_folder)
        if mode == "ask" and (question := _question(project, arrivals, inputs)):
            return {"ask": question}
        added = _move_in(project, arrivals, _files_of_model(project) if mode == "replace" else [])
    kinds = {"exports": len(inputs.exports), "schedules": len(added) - len(inputs.exports) - len(inputs.settings)}
    return {"added": added, "skipped": skipped, "renamed": renamed, **kinds}


def _receive(files: Iterable[tuple[str, IO[bytes]]], folder: Path) -> list[str]:
    """Save each file, and return the new names of those that came under the name of a different one."""
    renamed, taken = [], dict[str, Path]()
    for name, content in files:
        wanted = Path(plain_name(name))
        names = (name if number == 1 else f"{wanted.stem} ({number}){wanted.suffix}" for number in count(1))
        path = folder / next(free for free in names if free.casefold() not in taken)
        with path.open("wb") as file:
            shutil.copyfileobj(content, file)
        if path.name != name and filecmp.cmp(path, taken[name.casefold()], shallow=False):
            path.unlink()
            continue
        taken[path.name.casefold()] = path
        if path.name != name:
            renamed.append(path.name)
    return renamed


def _keep_inputs(project: Project, folder: Path, whole_folder: bool, keeps_tables: bool) -> tuple[Inputs, list[str]]:
    """Delete from `folder` what is no input. Return the inputs, and the names of the files that were deleted."""
    skipped = _remove_databases(folder)
    arrived, adapters = sorted(folder.iterdir()), installed_adapters()
    words_file = None if any(path.suffix == ".toml" for path in arrived) else project.settings_file()
    as_folder = sort_inputs([folder], adapters, words_file)
    tables = [path for path in as_folder.passed_over if keeps_tables and path.suffix.casefold() in TABLE_SUFFIXES]
    for path in tables:
        peek_sheets(path)  # says so if the file is empty or damaged
    named = [path for path in arrived if path not in tables]
    wanted = as_folder if whole_folder else sort_inputs(named, adapters, words_file)
    if not _used(wanted) and not tables:
        raise InputError(msg("no export, rebar schedule or settings file is among these files"))
    if len(wanted.settings) > 1:
        raise InputError(msg("there is more than one settings file among the inputs"))
    for path in named:
        if path in wanted.settings:
            path.replace(folder / FILE_NAME)
        elif path not in _used(wanted):
            skipped.append(path.name)
            path.unlink()
        elif path not in _used(as_folder):
            # Under an output's name, such as proposed-rebar.xlsx, it would be passed over.
            path.replace(folder / f"my-{path.name}")
    return wanted, skipped


def _remove_databases(folder: Path) -> list[str]:
    files = sorted(folder.iterdir())
    databases = [path for path in files if path.suffix.casefold() in DATABASE_SUFFIXES]
    if databases and databases == files:
        cause = msg("it is the program's own binary model, which cannot be read")
        raise InputError(cause, databases[0].name, remedy=_EXPORT_IT)
    for path in databases:
        path.unlink()
    return [path.name for path in databases]


def _question(project: Project, arrivals: Path, arrived: Inputs) -> dict[str, Any] | None:
    """Return what the user must decide: whether files may be replaced, and what to do with a second model."""
    present = {path.name.casefold(): path for path in project.folder.files()}
    same_names = [(path, present[name]) for path in arrivals.iterdir() if (name := path.name.casefold()) in present]
    replaced = sorted(old.name for new, old in same_names if not filecmp.cmp(new, old, shallow=False))
    unchanged = {new for new, old in same_names if old.name not in replaced}
    exports, checked = [path for path in arrived.exports if path not in unchanged], project.checked()
    is_other_model = bool(exports) and project.folder.path.name == SAMPLE
    if exports and checked.frame and arrived.adapter and checked.inputs.adapter:
        has_text = any(path.suffix.casefold() in MODEL_SUFFIXES for path in exports)
        is_other_program = arrived.adapter.program != checked.inputs.adapter.program
        has_forces = bool(checked.model and len(checked.model.forces))
        is_other_model |= has_text or is_other_program or has_forces
    return {"replaced": replaced, "isOtherModel": is_other_model} if replaced or is_other_model else None


def _files_of_model(project: Project) -> list[str]:
    """Return the exports and the sizes on trial, which a newer export leaves out of date."""
    return [path.name for path in (*project.checked().inputs.exports, project.trial_file()) if path]


def _move_in(project: Project, arrivals: Path, removed: list[str]) -> list[str]:
    names = sorted(path.name for path in arrivals.iterdir())
    with project.folder.change(removed=removed) as stage:
        for name in names:
            shutil.move(arrivals / name, stage / name)
    return names


def _used(inputs: Inputs) -> list[Path]:
    return [*inputs.exports, *inputs.schedules, *inputs.settings]


def add_open_model(project: Project) -> dict[str, Any]:
    """Read the model that is open in ETABS or SAP2000. Its tables take the place of the earlier exports."""
    with tempfile.TemporaryDirectory() as scratch:
        pulled = live.pull(Path(scratch))
        added = _move_in(project, Path(scratch), _files_of_model(project))
    return {"added": added, "skipped": [], "renamed": [], "exports": len(added), "warnings": pulled.warnings}


def add_sample(project: Project) -> None:
    if _used(project.inputs()):
        raise InputError(msg("the project already has a building"), remedy=msg("Set its files aside first."))
    with project.folder.change() as stage:
        for path in sample_folder().iterdir():
            if path.is_file():
                shutil.copyfile(path, stage / path.name)


def set_aside(project: Project, names: list[str]) -> None:
    present = {path.name for path in project.folder.files()}
    for name in names:
        if name not in present:
            raise InputError(msg("there is no such file or folder"), name)
    with project.folder.change(removed=names):
        pass
