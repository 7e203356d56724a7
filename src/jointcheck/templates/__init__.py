"""A rebar schedule to fill in, and a settings file with every choice explained."""

from pathlib import Path

from jointcheck.errors import InputError
from jointcheck.files.atomic import staged
from jointcheck.joints import Frame
from jointcheck.messages import msg
from jointcheck.model import Model
from jointcheck.rebar.schedule import Schedule
from jointcheck.reports.workbook.schedule import write_schedule_workbook
from jointcheck.settings import FILE_NAME, Settings
from jointcheck.templates.schedule import blank_schedule
from jointcheck.templates.settings import settings_text

SCHEDULE_NAME = "rebar.xlsx"


def write_template(frame: Frame, model: Model, settings: Settings, folder: Path, schedule: Schedule) -> list[Path]:
    """Write a schedule to fill in and a settings file, and return their paths.

    `schedule` is what the engineer has already. The template ties it to the model, and adds what it lacks.
    """
    targets = [folder / SCHEDULE_NAME, folder / FILE_NAME]
    wanted = [target for target in targets if not target.exists()]
    if targets[0] not in wanted:
        remedy = msg("Move it, or choose another --out.")
        raise InputError(msg("it already exists, and may hold your work"), SCHEDULE_NAME, remedy=remedy)
    with staged(folder) as stage:
        write_schedule_workbook(blank_schedule(frame, settings, schedule), stage / SCHEDULE_NAME, settings.lang)
        if targets[1] in wanted:
            text = settings_text(model.forces["case"].unique(), settings.lang)
            (stage / FILE_NAME).write_text(text, encoding="utf-8")
    return wanted
