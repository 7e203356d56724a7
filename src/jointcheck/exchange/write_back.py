"""Writes a run's sizes, bars and failing joints into a copy of the model's text, to be imported into the program."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import InputError, listing
from jointcheck.exchange.changes import changes_of
from jointcheck.exchange.schedule import renamed_schedule
from jointcheck.exchange.wording import NEXT_STEPS, describe_written, log_text, settings_cautions, with_members
from jointcheck.files.atomic import staged
from jointcheck.inputs import installed_adapters
from jointcheck.messages import joined, msg
from jointcheck.model import Model, ReadOptions
from jointcheck.model.adapter import WritingAdapter
from jointcheck.model.changes import ChangedText
from jointcheck.model.members import describe_members
from jointcheck.reports.workbook.schedule import write_schedule_workbook
from jointcheck.sizes import SIZES

SCHEDULE_FILE = "rebar.xlsx"
LOG_FILE = "changes.log"


@dataclass(frozen=True)
class WrittenBack:
    """The files that were written, the model's text first, and sentences for the user."""

    files: list[Path]
    written: list[str]
    not_written: list[str]
    next_steps: list[str]


def why_no_write_back(model: Model) -> str:
    """Return why these inputs cannot be written back, and which file is needed; or an empty text if they can."""
    try:
        _find_texts(model, ReadOptions())
    except InputError as error:
        return joined(" ", [msg("Nothing can be written back, as {cause}.", cause=error.cause), error.remedy])
    return ""


def write_back(outcome: Outcome, folder: Path, *, protected: Iterable[Path] = ()) -> WrittenBack:
    """Write the model's text, its schedule and a log of the changes into the folder, all or none."""
    options = ReadOptions(encoding=outcome.settings.input.encoding)
    adapter, texts = _find_texts(outcome.model, options)
    exports = list(map(Path, outcome.model.export_files))
    _require_own_folder(folder, exports)
    changes, held_back = changes_of(outcome)
    text = adapter.write_back(texts, options, changes)
    text.not_written = held_back | text.not_written
    written = describe_written(changes, text)
    cautions = with_members(outcome, text.cautions) + settings_cautions(outcome, changes, text)
    with staged(folder, [*protected, *exports, *map(Path, outcome.model.schedule_files)]) as stage:
        (stage / text.file_name).write_bytes(text.content)
        _prove(outcome, text, adapter.read([stage / text.file_name], options))
        sheets = renamed_schedule(outcome, text.sections)
        write_schedule_workbook(sheets, stage / SCHEDULE_FILE, outcome.settings.lang)
        (stage / LOG_FILE).write_text(log_text(outcome, changes, text), encoding="utf-8-sig")
    files = [folder / name for name in (text.file_name, SCHEDULE_FILE, LOG_FILE)]
    next_steps = [adapter.way_to_import, *cautions, *NEXT_STEPS]
    return WrittenBack(files, written, with_members(outcome, text.not_written), next_steps)


def _find_texts(model: Model, options: ReadOptions) -> tuple[WritingAdapter, list[Path]]:
    adapter = next((adapter for adapter in installed_adapters() if adapter.program == model.program), None)
    files = listing(source.name for source in model.sources)
    if not isinstance(adapter, WritingAdapter):
        raise InputError(msg("the adapter for {program} only reads", program=model.program), files)
    texts = adapter.model_texts(list(map(Path, model.export_files)), options)
    if not texts:
        raise InputError(msg("tables alone do not hold the whole model"), files, remedy=adapter.text_needed)
    return adapter, texts


def _require_own_folder(folder: Path, exports: list[Path]) -> None:
    """Raise an error for the folder of the exports, where a later run would take the old forces for the new model's."""
    if folder.is_dir() and any(folder.samefile(path.parent) for path in exports):
        raise InputError(
            msg("the old model's exports are in this folder"), folder.name, remedy=msg("Choose another --out.")
        )


def _prove(outcome: Outcome, text: ChangedText, written_model: Model) -> None:
    """Raise an error unless each changed member, when the copy is read, has the section and size that were checked."""
    if not text.sections:
        return
    keys = list(text.sections)
    read = describe_members(written_model, outcome.settings).set_index("member").reindex(keys)
    checked = outcome.frame.members.set_index("member").loc[keys]
    agrees = np.isclose(read[list(SIZES)], checked[list(SIZES)], rtol=0, atol=0.02, equal_nan=True).all(axis=1)
    agrees &= read["section"].to_numpy() == list(text.sections.values())
    if not agrees.all():
        wrong = listing(checked["story"][~agrees] + " " + checked["label"][~agrees])
        raise InputError(
            msg("its copy did not read back as it should at {members}", members=wrong),
            text.source,
            remedy=msg("Nothing was written. Make the changes in the program."),
        )
