"""What the page shows of the project, as plain lists and dictionaries."""

from pathlib import Path
from typing import Any

import numpy as np

from jointcheck.app import answers, proposals, sheets, trials
from jointcheck.app.library import SAMPLE
from jointcheck.app.project import Checked, Project
from jointcheck.app.reinforcement import open_question_count
from jointcheck.app.uploads import DATABASE_SUFFIXES
from jointcheck.checks.outcome import Outcome
from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.exchange.live import why_no_live_link
from jointcheck.exchange.write_back import why_no_write_back
from jointcheck.messages import counted, joined, msg
from jointcheck.model import Model, topics
from jointcheck.rebar.schedule import ScheduleError
from jointcheck.reports.common.statement import model_counts, verdict_counts

_MOST_PROBLEMS = 50
_FORCE_TOPICS = (topics.COLUMN_FORCES, topics.BEAM_FORCES, topics.FRAME_FORCES)


def project_state(project: Project, name: str) -> dict[str, Any]:
    checked, trial = project.checked(), project.trial_file()
    settings = checked.settings
    return {
        "version": checked.version,
        "name": name,
        "isSample": name == SAMPLE,
        "folder": str(project.folder.path),
        "title": settings.project,
        "undo": project.folder.last_change(),
        "canRedo": project.folder.can_redo(),
        "error": checked.error,
        "isScheduleError": isinstance(checked.error, ScheduleError),
        "hasLastResults": project.last_outcome is not None,
        "files": [(path.name, *_role(path, checked, trial)) for path in project.folder.files()],
        "exports": [path.name for path in checked.inputs.exports],
        "model": checked.model and _what_was_read(checked.model, bool(checked.schedule.rows)),
        "hasLiveLink": not why_no_live_link(),
        "settings": {key: getattr(settings, key) or "" for key in ("code", "steel_code", "frame_type", "units")},
        "basics": {
            "cover": settings.rebar.cover,
            "slabThickness": settings.slab.thickness,
            "slabBars": settings.slab.bars,
        },
        "questions": answers.questions(checked),
        "questionCards": answers.question_cards(checked),
        "answered": answers.answered(checked),
        **_schedule_state(checked),
        **_results_state(checked),
        # Changes with the file, as `version` does not.
        "trial": trial and str(hash(project.folder.stamp(trial))),
    }


def _schedule_state(checked: Checked) -> dict[str, Any]:
    return {
        "sheets": sheets.sheet_names(checked),
        "hasSchedule": bool(checked.inputs.schedules),
        "canStartSchedule": sheets.can_start_schedule(checked),
        "problemCount": len(checked.problems),
        "problems": [(problem.text, *problem.spots[0][:3]) for problem in checked.problems[:_MOST_PROBLEMS]],
        "scheduleQuestions": open_question_count(checked),
    }


def _results_state(checked: Checked) -> dict[str, Any]:
    outcome = checked.outcome
    if not outcome:
        return {"verdicts": None, "codes": (), "columns": None, "facts": None, "design": None, "noWriteBack": ""}
    return {
        "verdicts": msg("Joints: {verdicts}", verdicts=verdict_counts(outcome)),
        "codes": outcome.code_titles,
        "columns": trials.column_sections(outcome),
        "facts": _facts(outcome),
        "design": proposals.design_readiness(checked),
        "noWriteBack": why_no_write_back(outcome.model),
    }


def _role(path: Path, checked: Checked, trial: Path | None) -> tuple[str, bool]:
    inputs = checked.inputs
    roles = (
        (msg("export"), [export for export in inputs.exports if export.suffix.casefold() not in DATABASE_SUFFIXES]),
        (msg("your answers"), [file for file in inputs.schedules if file.name in sheets.NAME_TABLES]),
        (msg("rebar schedule") if _has_concrete(checked) else msg("schedule"), inputs.schedules),
        (msg("settings"), inputs.settings),
        (msg("new sizes"), [trial]),
    )
    return next(((role, True) for role, paths in roles if path in paths), (msg("not read"), False))


def _has_concrete(checked: Checked) -> bool:
    return not checked.frame or "concrete" in checked.frame.joints["material"].to_numpy()


def _what_was_read(model: Model, has_schedule: bool) -> dict[str, Any]:
    missing = [entry for entry in model.missing.items() if not (has_schedule and entry[0] == topics.DESIGN_RESULTS)]
    return {
        "program": f"{model.program} {model.version}".strip(),
        "summary": model_counts(model),
        "tables": [(source.name, *table) for source in model.sources for table in source.tables.items()],
        "missing": missing,
        "warnings": model.warnings,
    }


def _facts(outcome: Outcome) -> dict[str, Any]:
    """Return what the Model screen says there is, and what the model itself says of the things to confirm."""
    joints = outcome.joint_set.joints
    is_joint = joints.exempt == ""
    storeys = counted("{count} storey", "{count} storeys", len(set(joints.story[is_joint])))
    sizes = [storeys, counted("{count} joint", "{count} joints", int(is_joint.sum()))]
    frame_types = [FRAME_NAMES[name] for name in FRAME_NAMES if name in set(joints.frame_type[is_joint])]
    covers = [bars.cover for bars in outcome.joint_set.lower.bars[is_joint] if bars is not None]
    return {
        "geometry": joined(" · ", sizes),
        "forces": _forces(outcome),
        "hasRequiredSteel": bool(len(outcome.model.beam_design)),
        "materials": sorted(set(joints.material[is_joint])),
        "frameTypes": joined(", ", frame_types),
        "covers": _span(covers),
        "slabs": _span(outcome.frame.beams["slab_thickness"]),
    }


def _forces(outcome: Outcome) -> dict[str, Any]:
    names, seismic = outcome.combinations.names, outcome.combinations.seismic
    if seismic.any():
        text = counted(
            "{count} combination, {seismic} seismic",
            "{count} combinations, {seismic} of them seismic",
            len(names),
            seismic=int(seismic.sum()),
        )
        return {"state": "present", "text": text}
    if len(outcome.model.forces):
        return {"state": "unnamed", "text": msg("There are forces, but no seismic combination was found among them.")}
    tables = joined(", ", (f"“{table}”" for topic, table in outcome.model.missing.items() if topic in _FORCE_TOPICS))
    return {"state": "missing", "text": msg("Export {tables} for the load combinations.", tables=tables)}


def _span(lengths: Any) -> list[int]:
    """Return the least and the greatest of the lengths that are known and not zero."""
    known = np.asarray(lengths, dtype=float)
    known = known[known > 0]
    return sorted({round(known.min()), round(known.max())}) if len(known) else []
