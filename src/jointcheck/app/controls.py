"""A control for every setting. Its kind comes from the setting's type, so that a new setting gets one by itself."""

import re
from collections.abc import Iterator
from operator import attrgetter
from pathlib import Path
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from jointcheck.app.answers import CHOICE_LABELS, set_values
from jointcheck.app.project import Checked, Project
from jointcheck.codes import EDITIONS, STEEL_EDITIONS
from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.errors import InputError
from jointcheck.messages import msg
from jointcheck.reports.common.setting_labels import label_for
from jointcheck.reports.common.wording import typeset_units
from jointcheck.schedules import TEACHABLE
from jointcheck.settings import Settings
from jointcheck.units import DISPLAY

_GROUPS = {
    "": msg("General"),
    "joint": msg("Joints"),
    "rebar": msg("Reinforcement"),
    "slab": msg("Slab"),
    "loads": msg("Loads"),
    "steel": msg("Steel frames"),
    "design": msg("Design"),
    "assessment": msg("Existing buildings"),
    "schedule": msg("Reading the schedule"),
    "input": msg("Tables without units"),
    "title": msg("Title block"),
}
_UNITS = {
    "mm": "input.tolerance rebar.aggregate rebar.cover rebar.stock rebar.hoop_stock slab.thickness slab.cover steel.sh "
    "steel.rbs_a steel.rbs_b steel.rbs_c steel.doubler steel.continuity_plates",
    "MPa": "rebar.fy rebar.fyt rebar.fy_plain steel.plate_fy strengths joint.least_fc",
    "kg": "design.type_price",
    "s": "design.time_limit",
    "g": "loads.sds",
}
_UNIT_OF = {setting: unit for unit, settings in _UNITS.items() for setting in settings.split()}
_USUAL_TEXTS = {
    "input.force_unit": ("kN", "N", "kgf", "tonf", "kip"),
    "input.length_unit": ("m", "cm", "mm", "ft", "in"),
    "input.section_unit": ("mm", "cm", "m", "in"),
    "input.area_unit": ("mm²", "cm²", "m²", "in²"),
    "input.stress_unit": ("MPa", "kgf/cm²", "psi", "ksi"),
    "input.encoding": ("cp1252", "cp1251", "cp1258", "cp874", "gbk", "big5"),
    "slab.bars": ("D10-150", "D10-200", "D13-200"),
    "steel.connection": ("RBS", "WUF-W", "BFP", "4E", "4ES", "8ES"),
}
_IN_THE_HEADER = ("lang",)
_NUMBER = re.compile(r"\d+([.,]\d+)?")
_DEFAULTS = Settings()


def setting_choices() -> dict[str, list[tuple[str, str]]]:
    def units_of(system: str) -> str:
        return ", ".join(typeset_units(DISPLAY[system][name].label) for name in ("force", "length", "stress"))

    frames = {"special": msg("Special frame"), "intermediate": msg("Intermediate frame")}
    frames |= {"ordinary": msg("Ordinary frame"), "gravity": msg("Gravity frame")}
    return {
        "code": [(name, edition.title) for name, edition in EDITIONS.items()],
        "steel_code": [(name, edition.title) for name, edition in STEEL_EDITIONS.items()],
        "frame_type": [("", msg("As in the model")), *((name, frames[name]) for name in FRAME_NAMES)],
        "units": [(name, units_of(name)) for name in DISPLAY],
    }


def setting_types(table: type[BaseModel] = Settings, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Yield each setting's name, as `name` or `table.name`, and its type."""
    for name, field in table.model_fields.items():
        if isinstance(field.default, BaseModel):
            yield from setting_types(type(field.default), f"{name}.")
        else:
            yield prefix + name, field.annotation


def control_groups(checked: Checked) -> list[dict[str, Any]]:
    """Return the controls under their headings. A table of settings that has no heading is listed by its name."""
    groups: dict[str, list[dict[str, Any]]] = {table: [] for table in _GROUPS}
    for name, annotation in setting_types():
        if name not in _IN_THE_HEADER:
            groups.setdefault(name.rpartition(".")[0], []).append(_control(name, annotation, checked))
    return [{"id": table, "title": _GROUPS.get(table, table), "controls": groups[table]} for table in groups]


def _control(name: str, annotation: Any, checked: Checked) -> dict[str, Any]:
    value, default = (attrgetter(name)(settings) for settings in (checked.settings, _DEFAULTS))
    if name == "steel.shapes":
        value = Path(value).name  # the settings hold it as a whole path
    return {
        "name": name,
        "label": label_for(name),
        "kind": _kind(name, annotation),
        "value": value,
        "isDefault": value == default,
        "unit": _UNIT_OF.get(name, ""),
        "choices": _choices(name, annotation),
        "offered": _offered(name, checked),
    }


def _parts(annotation: Any) -> list[Any]:
    """Return a type and all the types that it is made of."""
    return [annotation, *(part for argument in get_args(annotation) for part in _parts(argument))]


def _kind(name: str, annotation: Any) -> str:
    parts = _parts(annotation)
    origins = [get_origin(part) for part in parts]
    if dict in origins:
        return "pairs"
    if tuple in origins:
        return "numbers" if float in parts else "names"
    if annotation is bool:
        return "switch"
    if float in parts or int in parts:
        return "number"
    return "choice" if _choices(name, annotation) else "text"


def _choices(name: str, annotation: Any) -> list[tuple[Any, str]]:
    if name == "schedule.words":
        return list(TEACHABLE.items())
    if name in (listed := setting_choices()):
        return [(value or None, label) for value, label in listed[name]]
    parts = _parts(annotation)
    literals = [value for part in parts if get_origin(part) is Literal for value in get_args(part)]
    choices: list[tuple[Any, str]] = [(value, CHOICE_LABELS.get(value, str(value))) for value in literals]
    if bool in parts:
        choices = [(True, msg("Yes")), (False, msg("No"))]
    return [(None, msg("Not stated")), *choices] if choices and type(None) in parts else choices


def _offered(name: str, checked: Checked) -> list[str]:
    """Return the names from the model, or the usual texts, that a box offers while the user types."""
    model, frame = checked.model, checked.frame
    if name == "steel.shapes":
        return [path.name for path in checked.inputs.passed_over]
    if not model or not frame or name in _USUAL_TEXTS:
        return list(_USUAL_TEXTS.get(name, ()))
    columns = frame.members[frame.members["kind"] == "column"]
    sources = {
        "exclude": frame.members["section"],
        "gravity": columns["section"],
        "strengths": model.materials["material"],
        "steel.exempt_columns": columns["section"],
        "steel.strong_storeys": frame.stories["story"],
    }
    if name.startswith("loads.") and isinstance(attrgetter(name)(_DEFAULTS), tuple):
        return list(map(str, model.forces["case"].unique()))
    return list(map(str, sources[name].unique())) if name in sources else []


def change_setting(project: Project, name: str, change: dict[str, Any]) -> None:
    """Apply one change from a control. It holds a `value`, typed `text`, or items to `add` or to `remove`."""
    types = dict(setting_types())
    if name not in types:
        raise InputError(msg("there is no such setting"), place=name)
    kind, current = _kind(name, types[name]), attrgetter(name)(project.checked().settings)
    if "text" in change:
        value = _typed(kind, str(change["text"]))
    elif kind in ("names", "numbers", "pairs") and "value" not in change:
        value = _with_items(kind, current, change.get("add") or [], change.get("remove") or [])
    else:
        value = change.get("value")
    set_values(project, {name: value})


def _typed(kind: str, text: str) -> Any:
    """Return what was typed as a setting's value. A blank box gives None, which takes the setting out."""
    text = text.strip()
    if kind != "text" and _NUMBER.fullmatch(text):
        number = float(text.replace(",", "."))
        return int(number) if number.is_integer() else number
    return text or None


def _with_items(kind: str, current: Any, added: Any, removed: Any) -> Any:
    if not isinstance(added, list) or not isinstance(removed, list):
        raise InputError(msg("the answer is blank"))
    if kind == "pairs":
        pairs = {key: value for key, value in current.items() if key not in removed}
        return pairs | {str(key).strip(): _typed(kind, str(value)) or "" for key, value in added} or None
    new = [_typed(kind, str(item)) if kind == "numbers" else str(item).strip() for item in added]
    items = [item for item in dict.fromkeys([*(current or ()), *new]) if item and item not in removed]
    if kind == "numbers" and all(isinstance(item, int | float) for item in items):
        items = sorted(int(item) if item == int(item) else item for item in items)
    return items or None
