"""From a loaded model and a user's choices to an outcome."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from jointcheck.checks.engine import frame_of, run
from jointcheck.checks.outcome import Outcome, foresee
from jointcheck.codes import concrete_edition, steel_edition
from jointcheck.gathering.assembly import assemble
from jointcheck.inputs import describe_file, load_schedule, settings_from
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.rebar.schedule import Schedule
from jointcheck.settings import Settings
from jointcheck.sizes import Sizes, read_sizes
from jointcheck.worker import Worker


@dataclass(frozen=True)
class Choices:
    """Flags and arguments, which override the settings and the files that lay among the inputs."""

    rebar: tuple[Path, ...] = ()
    config: Path | None = None
    code: str | None = None
    steel_code: str | None = None
    seismic: tuple[str, ...] = ()
    units: str | None = None
    lang: str | None = None
    member_checks: bool | None = None
    sizes: Path | None = None


def _settings_file(model: Model, choices: Choices) -> Path | None:
    return choices.config or (Path(model.settings_file) if model.settings_file else None)


def settings_for(model: Model, choices: Choices) -> Settings:
    flags = {name: getattr(choices, name) for name in ("code", "steel_code", "units", "lang", "member_checks")}
    loads = {"seismic": choices.seismic} if choices.seismic else None
    settings = settings_from(_settings_file(model, choices)).override(**flags, loads=loads)
    concrete_edition(settings)
    steel_edition(settings)
    return settings


def input_files(model: Model, choices: Choices) -> list[Path]:
    settings_file = _settings_file(model, choices)
    return [
        *choices.rebar,
        *map(Path, model.export_files + model.schedule_files),
        *filter(None, [settings_file, choices.sizes]),
    ]


def schedule_for(model: Model, choices: Choices) -> tuple[Schedule, list[Path]]:
    """Return the schedule, and the files that it came from."""
    settings, among_inputs = settings_for(model, choices), list(map(Path, model.schedule_files))
    return load_schedule(list(choices.rebar), among_inputs, settings.input.encoding, settings.schedule.words)


def check_model(model: Model, choices: Choices, worker: Worker | None = None) -> Outcome:
    """Check every joint of the model.

    With a `worker`, the limits and the order of yielding are found meanwhile, and not when first asked for.
    """
    settings, settings_file = settings_for(model, choices), _settings_file(model, choices)
    schedule, schedule_files = schedule_for(model, choices)
    sources = [*model.sources, *(describe_file(path, msg("rebar schedule")) for path in schedule_files)]
    if settings_file:
        sources.append(describe_file(settings_file, msg("settings")))
    sizes: Sizes = {}
    if choices.sizes:
        frame = frame_of(model, settings)
        sizes = read_sizes(choices.sizes, frame.members, list(frame.stories["story"]))
        sources.append(describe_file(choices.sizes, msg("column sizes")))
    frame, edition = frame_of(model, settings, sizes), concrete_edition(settings)
    assembly = assemble(model, frame, schedule, edition, settings, sizes)
    ahead = worker.begin(partial(foresee, assembly.joints, edition)) if worker else []
    outcome = replace(run(model, schedule, settings, frame, sizes, assembly), sources=sources).with_placement_notes()
    for job in ahead:
        vars(outcome).update(job.result())
    return outcome
