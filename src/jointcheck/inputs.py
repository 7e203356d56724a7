"""Sorts the files that a user names into exports, schedules and settings, and loads the model."""

import hashlib
import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path

from jointcheck.errors import InputError, listing
from jointcheck.files import is_workbook, peek_sheets
from jointcheck.files.complaints import cannot_open
from jointcheck.files.dxf import is_drawing
from jointcheck.files.text import LARGEST_FILE, read_bytes
from jointcheck.messages import joined, msg
from jointcheck.model import Adapter, Model, ReadOptions, Recognition, Source
from jointcheck.model.cache import ModelCache
from jointcheck.rebar.schedule import Schedule
from jointcheck.schedules import is_schedule, read_schedules
from jointcheck.schedules.reading import Words
from jointcheck.schedules.taught import TaughtWords
from jointcheck.settings import FILE_NAME, Settings, read_settings

ADAPTER_GROUP = "jointcheck.adapters"
# Left by an earlier run whose --out was the input folder.
_OWN_OUTPUTS = {
    *("compliance.xlsx", "comparison.xlsx", "proposed-rebar.xlsx", "joints.dxf", "schedules.dxf"),
    *("joints.csv", "checks.csv", "limits.csv", "questions.csv", "remedies.csv", "sizes.csv"),
    *("clearances.csv", "quantities.csv", "yielding.csv", "storeys.csv", "assessment.csv", "readings.csv"),
    "program.csv",
}
_TEXT_TABLES = (".csv", ".tsv", ".txt", ".xml")


@dataclass
class Inputs:
    settings: list[Path] = field(default_factory=list)
    schedules: list[Path] = field(default_factory=list)
    exports: list[Path] = field(default_factory=list)
    passed_over: list[Path] = field(default_factory=list)
    unread_drawings: list[InputError] = field(default_factory=list)
    adapter: Adapter | None = None


def installed_adapters() -> list[Adapter]:
    return [point.load() for point in sorted(entry_points(group=ADAPTER_GROUP), key=lambda point: point.name)]


def sample_folder() -> Path:
    spec = find_spec("jointcheck_samples")
    if not spec or not spec.submodule_search_locations:
        remedy = msg("Install jointcheck again with pip.")
        raise InputError(msg("the sample building is not installed"), remedy=remedy)
    return Path(next(iter(spec.submodule_search_locations))) / "hotel"


def sort_inputs(paths: Iterable[Path], adapters: list[Adapter], config: Path | None = None) -> Inputs:
    """Tell what each file is. The words taught in the settings help to find a schedule."""
    files, claims = _files(paths), {}
    inputs = Inputs(settings=[path for path, named in files.items() if _is_settings(path, named)])
    words = _taught_words(config or next(iter(inputs.settings), None))
    for path, named in files.items():
        if path in inputs.settings:
            continue
        if is_drawing(path):
            _sort_drawing(path, named, inputs, words)
            continue
        answers = [adapter.recognise(path) for adapter in adapters]
        if not named and _is_own_output(path, answers):
            continue
        if ("yes" not in answers or is_workbook(path)) and is_schedule(path, set(answers) != {"no"}, words):
            inputs.schedules.append(path)
            if "yes" in answers:
                claims[path] = answers
        elif set(answers) - {"no"}:
            claims[path] = answers
        elif named:
            peek_sheets(path)  # says so if the file is empty, binary or damaged
            remedy = msg("See docs/exporting.md for the tables and formats.")
            raise InputError(
                msg("it is no export, rebar schedule or settings file that jointcheck knows"), path.name, remedy=remedy
            )
        else:
            _refuse_oversize_table(path)
            inputs.passed_over.append(path)
    if claims:
        chosen = _choose_adapter(claims, adapters)
        inputs.adapter = adapters[chosen]
        inputs.exports = [path for path in claims if claims[path][chosen] != "no"]
        inputs.passed_over += [path for path in claims if path not in inputs.exports]
    return inputs


def _refuse_oversize_table(path: Path) -> None:
    """Raise InputError for a text table that is too large to be looked into, so that it is not passed over."""
    if path.suffix.casefold() in _TEXT_TABLES and path.stat().st_size > LARGEST_FILE:
        read_bytes(path)


def _choose_adapter(claims: dict[Path, list[Recognition]], adapters: list[Adapter]) -> int:
    """Return the index of the adapter that is to read the files. `claims` has every adapter's answer for each file."""
    # A table that two programs write alike is proof of neither.
    proof = {answers.index("yes"): path for path, answers in reversed(claims.items()) if answers.count("yes") == 1}
    sure = sorted(proof)
    if len(sure) > 1:
        names = [f"{proof[index].name} ({adapters[index].program})" for index in sure]
        raise InputError(
            msg("they come from different programs"), listing(names), remedy=msg("Give the files of one model.")
        )
    if sure:
        return sure[0]
    return max(range(len(adapters)), key=lambda index: sum(answers[index] != "no" for answers in claims.values()))


def _is_settings(path: Path, named: bool) -> bool:
    # Notepad adds .txt, and Windows hides it.
    usual_names = FILE_NAME, f"{FILE_NAME}.txt", f"{FILE_NAME}.toml"
    return path.name.casefold() in usual_names or (named and path.suffix.casefold() == ".toml")


def _taught_words(config: Path | None) -> Words:
    """Return the words of the settings. Faulty settings give none: the fault is told when they are used."""
    with suppress(InputError):
        words = settings_from(config).schedule.words
        TaughtWords.of(words)
        return words
    return None


def _sort_drawing(path: Path, named: bool, inputs: Inputs, words: Words) -> None:
    """Add a drawing to the schedules if it is one.

    A folder may hold any drawing. One that the user names must be a schedule.
    """
    try:
        if named:
            _require_tables(path, "", words)
        if named or (path.name.casefold() not in _OWN_OUTPUTS and is_schedule(path, words=words)):
            inputs.schedules.append(path)
    except InputError as error:
        if named:
            raise
        inputs.unread_drawings.append(error)


def _require_tables(path: Path, encoding: str, words: Words) -> Schedule:
    schedule = read_schedules([path], encoding, words)
    if not schedule.tables and schedule.unknown_headers:
        lines = [f'{json.dumps(text, ensure_ascii=False)} = "..."' for text in schedule.unknown_headers]
        advice = msg(
            "Teach its headers in {file}, under [schedule.words]. Give each a header such as Mark, Top or Hoops:",
            file=FILE_NAME,
        )
        cause = msg("no header row of a rebar schedule was found")
        raise InputError(cause, path.name, remedy=joined("\n", [advice, *lines]))
    if not schedule.tables:
        remedy = msg(
            "It needs the members' names, and headers such as Top and Bottom or Bars and Hoops. `jointcheck "
            "template` writes one."
        )
        raise InputError(msg("no header row of a rebar schedule was found"), path.name, remedy=remedy)
    return schedule


def _is_own_output(path: Path, answers: list[Recognition]) -> bool:
    """Return whether an earlier run wrote the file.

    A user may well save the table of joints as joints.csv. A damaged workbook is "possibly" any program's.
    """
    exported = "yes" in answers or ("possibly" in answers and path.suffix.casefold() == ".csv")
    return path.name.casefold() in _OWN_OUTPUTS and not exported


def _files(paths: Iterable[Path]) -> dict[Path, bool]:
    """Return each file once, and whether the user named it rather than its folder."""
    files: dict[Path, bool] = {}
    for path in paths:
        try:
            if path.is_dir():
                for child in sorted(path.iterdir()):
                    if child.is_file() and not child.name.startswith(("~$", ".")):
                        files.setdefault(child.resolve(), False)
            elif not path.is_file():
                raise InputError(
                    msg("there is no such file or folder"),
                    path.name,
                    remedy=msg("Check the path; quote it if it has spaces."),
                )
            elif not path.name.startswith("~$"):
                files[path.resolve()] = True
        except OSError as error:
            raise InputError(cannot_open(error), path.name) from None
    return files


def total_size(paths: Iterable[Path]) -> int:
    """Return the size of the input files in bytes, or zero if one cannot be read.

    What is wrong with a file is told when it is loaded.
    """
    try:
        return sum(path.stat().st_size for path in _files(paths))
    except (InputError, OSError):
        return 0


def load_model(paths: list[Path], config: Path | None, progress: Callable[[str], None]) -> Model:
    inputs = sort_inputs(paths, installed_adapters(), config)
    if not config and len(inputs.settings) > 1:
        raise InputError(
            msg("there is more than one settings file among the inputs"), remedy=msg("Choose one with --config.")
        )
    config = config or next(iter(inputs.settings), None)
    options = settings_from(config).input
    if not inputs.adapter:
        cause = msg("no export of an analysis program was found")
        if inputs.passed_over:
            cause = msg(
                "no export of an analysis program was found (passed over: {files})",
                files=listing(path.name for path in inputs.passed_over),
            )
        remedy = msg("Give ETABS or SAP2000 tables or model text; see docs/exporting.md.")
        raise InputError(cause, listing(path.name for path in paths), remedy=remedy)
    read_options = ReadOptions(**options.model_dump(exclude={"tolerance"}), progress=progress)
    digests = [describe_file(path, "") for path in inputs.exports]
    cache = ModelCache(inputs.adapter, inputs.exports, digests, read_options)
    model = cache.fetch()
    if model is None:
        model = inputs.adapter.read(inputs.exports, read_options)
        by_name = {digest.name: digest.sha256 for digest in reversed(digests)}
        in_order = [source.name for source in model.sources] == [digest.name for digest in digests]
        model.sources = [
            replace(source, sha256=digests[index].sha256 if in_order else by_name.get(source.name, ""))
            for index, source in enumerate(model.sources)
        ]
        cache.store(model)
    tables = [
        path.name
        for path in inputs.passed_over
        if path.suffix.casefold() in (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".toml")
    ]
    if tables:
        model.warnings.append(
            msg(
                "Passed over, as neither an export nor a schedule nor {settings}: {files}.",
                settings=FILE_NAME,
                files=listing(tables),
            )
        )
    model.warnings += [
        msg("{file} is passed over: {cause}. {remedy}", file=error.file, cause=error.cause, remedy=error.remedy)
        for error in inputs.unread_drawings
    ]
    model.export_files, model.schedule_files = list(map(str, inputs.exports)), list(map(str, inputs.schedules))
    model.settings_file = str(config.resolve()) if config else ""
    return model


def settings_from(config: Path | None) -> Settings:
    return read_settings(config) if config else Settings()


def load_schedule(
    named: list[Path], among_inputs: list[Path], encoding: str, words: Words = None
) -> tuple[Schedule, list[Path]]:
    """Return the schedule, and the files that it came from.

    A schedule that the user names replaces, for its kinds of member, one that lay among the inputs.
    """
    parts, used = [_require_tables(path, encoding, words) for path in named], list(named)
    kinds = {row.kind for part in parts for row in part.rows if not row.is_note}
    for path in among_inputs:
        if path in map(Path.resolve, named):
            continue
        other = read_schedules([path], encoding, words)
        rows = tuple(row for row in other.rows if row.kind not in kinds)
        problems = tuple(
            problem._replace(kinds=problem.kinds - kinds) for problem in other.problems if problem.kinds - kinds
        )
        checks = tuple(check for check in other.name_checks if check.problem.kinds - kinds)
        if rows or other.aliases or not named or (problems and not other.rows):
            parts.append(replace(other, rows=rows, problems=problems, name_checks=checks))
            used.append(path)
    return Schedule.of(parts), used


def describe_file(path: Path, form: str) -> Source:
    try:
        with path.open("rb") as file:
            return Source(path.name, form, sha256=hashlib.file_digest(file, "sha256").hexdigest())
    except OSError as error:
        raise InputError(cannot_open(error), path.name, remedy=msg("Close any program that holds it.")) from None
