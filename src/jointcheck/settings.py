"""`jointcheck.toml`. Lengths are in mm and strengths in MPa."""

import datetime
import re
import tomllib
import unicodedata
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from jointcheck.errors import InputError, suggest
from jointcheck.files import read_text
from jointcheck.files.complaints import toml_complaint, validation_complaint
from jointcheck.grades import frame_type_of, parse_grade, parse_steel_grade
from jointcheck.messages import joined, msg

FILE_NAME = "jointcheck.toml"

_Folded = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
_Capital = BeforeValidator(lambda value: value.strip().upper() if isinstance(value, str) else value)
_Centred = BeforeValidator(lambda value: "centred" if value == "centered" else value)
# A combination or a project may be called 101.
_Name = Annotated[str, BeforeValidator(lambda value: str(value) if type(value) is int else value)]
# TOML reads 2026-01-31 as a date unless it is in quotes.
_Date = Annotated[_Name, BeforeValidator(lambda value: str(value) if isinstance(value, datetime.date) else value)]
Names = Annotated[tuple[_Name, ...], BeforeValidator(lambda value: (value,) if isinstance(value, str | int) else value)]
_FrameName = BeforeValidator(lambda value: (isinstance(value, str) and frame_type_of(value)) or value)
_SteelName = BeforeValidator(lambda value: float(parse_steel_grade(value)) if isinstance(value, str) else value)
_GradeName = BeforeValidator(lambda value: float(parse_grade(value)) if _is_name(value) else value)
BarStrength = Annotated[float, Field(ge=150, le=1000), _SteelName]
BarSizes = Annotated[tuple[Annotated[float, Field(ge=5, le=60)], ...], Field(min_length=1)]
Distance = Annotated[float, Field(ge=0, le=3000)]


def _is_name(value: object) -> bool:
    return isinstance(value, str) and any(map(str.isalpha, value))


def folded_key(key: str) -> str:
    """Return the key in its standard spelling. A file may spell a setting as Edge-Beams."""
    return re.sub(r"[\s-]+", "_", key.strip().lower())


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _fold_keys(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        folded = {folded_key(key): value for key, value in table.items()}
        if len(folded) < len(table):
            raise ValueError(msg("a setting is given twice, in two spellings"))
        return folded


class Input(_Table):
    force_unit: str = ""
    length_unit: str = ""
    section_unit: str = ""
    area_unit: str = ""
    stress_unit: str = ""
    encoding: str = ""
    tolerance: float = Field(default=10, ge=1, le=100)


class Loads(_Table):
    seismic: Names = ()
    combinations: Names = ()
    dead: Names = ()
    live: Names = ()
    roof_live: Names = ()
    seismic_x: Names = ()
    seismic_y: Names = ()
    sds: float | None = Field(default=None, ge=0, le=3)
    rho: float = Field(default=1.3, ge=1, le=1.5)
    omega0: float | None = Field(default=None, ge=1, le=4)
    live_factor: float = Field(default=1.0, ge=0.5, le=1)
    overstrength: Names = ()
    dual_system: bool = False
    exported_govern: bool = False
    axial_confirmed: bool = False


class Joint(_Table):
    column_shear_height: Annotated[Literal["storey", "clear"], _Folded] = "storey"
    concrete: Annotated[Literal["column", "floor"] | None, _Folded] = None
    edge_beams: Annotated[Literal["centred", "flush"] | None, _Centred, _Folded] = None
    free_tops: Annotated[Literal["held", "free"] | None, _Folded] = None
    hoops_continue: bool = False
    columns_unturned: bool = False
    beams_fixed: bool = False
    slab_bars_in_shear: bool = False
    middle_gamma: float = Field(default=1.2, ge=1.2, le=1.3)
    least_fc: Literal[20, 21] | None = None
    fit_confirmed: Names = ()
    program_explained: Names = ()


class Rebar(_Table):
    fy: BarStrength | None = None
    fyt: BarStrength | None = None
    fy_plain: BarStrength | None = None
    cover: float | None = Field(default=None, ge=10, le=200)
    plain_symbol: bool | None = None
    model_ties: bool = False
    anchorage: Annotated[Literal["hook", "straight", "headed"] | None, _Folded] = None
    epoxy: bool | None = None
    upper_layer: Annotated[Literal["X", "Y"] | None, _Capital] = None
    aggregate: float = Field(default=20, ge=5, le=75)
    stock: BarSizes = (13, 16, 19, 22, 25, 29, 32, 36)
    hoop_stock: BarSizes = (10, 13, 16)

    @property
    def stated_aggregate(self) -> float:
        """Return the aggregate's size, or zero if the engineer has not stated it."""
        return self.aggregate if "aggregate" in self.model_fields_set else 0.0


class Slab(_Table):
    thickness: Annotated[float, Field(ge=40, le=1000)] | Literal[0] | None = None
    bars: str = ""
    layers: int = Field(default=2, ge=1, le=2)
    cover: float = Field(default=20, ge=10, le=100)


class Steel(_Table):
    connection: str = ""
    sh: Distance | None = None
    cpr: float | None = Field(default=None, ge=1, le=1.5)
    ry: float | None = Field(default=None, ge=1, le=2)
    rbs_a: Distance | None = None
    rbs_b: Distance | None = None
    rbs_c: Distance | None = None
    doubler: Distance | None = None
    continuity_plates: Distance | None = None
    plate_fy: BarStrength | None = None
    plate_width: Annotated[Literal["beam", "column", "either"] | None, _Folded] = None
    doubler_plates: Annotated[Literal["one", "two"] | None, _Folded] = None
    doublers_extend: bool | None = None
    exempt_columns: Names = ()
    strong_storeys: Names = ()
    project_columns: bool = False
    plug_welded: bool = False
    panel_zone_modelled: bool = False
    shapes: str = ""


class Title(_Table):
    """The title block of the drawings and the cover of the report."""

    location: _Name = ""
    owner: _Name = ""
    office: _Name = ""
    number: _Name = ""
    revision: _Name = ""
    date: _Date = ""
    prepared_by: _Name = ""
    checked_by: _Name = ""
    approved_by: _Name = ""


class ScheduleAnswers(_Table):
    confirmed: Names = ()
    words: dict[str, str] = {}


class Design(_Table):
    type_price: float = Field(default=1000, ge=0, le=5000)
    time_limit: float = Field(default=120, ge=1, le=86_400)


class Assessment(_Table):
    knowledge: float | None = Field(default=None, ge=0.5, le=1)


class Settings(_Table):
    project: _Name = ""
    code: Annotated[str, _Folded] = "sni-2847-2019"
    steel_code: Annotated[str, _Folded] = "sni-7860-2020"
    frame_type: Annotated[Literal["special", "intermediate", "ordinary", "gravity"] | None, _FrameName, _Folded] = None
    units: Annotated[Literal["si", "kgf-cm", "inch-pound"], _Folded] = "si"
    lang: Annotated[Literal["en", "id"], _Folded] = "en"
    exclude: Names = ()
    gravity: Names | None = None
    member_checks: bool = True
    strengths: dict[str, Annotated[float, Field(gt=0), _GradeName]] = {}
    title: Title = Title()
    input: Input = Input()
    loads: Loads = Loads()
    joint: Joint = Joint()
    rebar: Rebar = Rebar()
    schedule: ScheduleAnswers = ScheduleAnswers()
    slab: Slab = Slab()
    steel: Steel = Steel()
    design: Design = Design()
    assessment: Assessment = Assessment()

    def override(self, **values: object) -> "Settings":
        """Return these settings with the given ones replaced. None changes nothing, and a table is merged."""
        merged = self.model_dump(exclude_unset=True)  # so that a default is never taken for a stated value
        for key, value in values.items():
            if value is not None:
                old = merged.get(key)
                merged[key] = old | value if isinstance(old, dict) and isinstance(value, dict) else value
        return _validate(merged, "")


def read_settings(path: Path) -> Settings:
    # Text pasted from a page or a document brings no-break spaces.
    text = unicodedata.normalize("NFC", read_text(path)).replace("\xa0", " ")
    try:
        table = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        remedy = msg('Write each setting as name = value, with text in "straight quotes" and a decimal point.')
        if "\\" in text:
            remedy = joined(" ", [remedy, msg("Write a path with / between its folders.")])
        raise InputError(
            msg("not valid TOML: {reason}", reason=toml_complaint(error)), path.name, remedy=remedy
        ) from None
    settings = _validate(table, path.name)
    if settings.steel.shapes:
        return settings.override(steel={"shapes": str(path.parent / settings.steel.shapes)})
    return settings


def _validate(table: dict[str, Any], file: str) -> Settings:
    try:
        return Settings.model_validate(table)
    except ValidationError as error:
        first = error.errors()[0]
    name = _setting_at(first["loc"], table)
    place = msg("setting '{name}'", name=name) if name else ""
    if first["type"] == "extra_forbidden":
        raise InputError(msg("there is no such setting"), file, place, _nearest_setting(name))
    if first["type"] == "literal_error":
        remedy = suggest(str(first["input"]), re.findall(r"'([^']+)'", first["ctx"]["expected"]))
        raise InputError(msg("{value!r} is not one of its choices", value=first["input"]), file, place, remedy)
    remedy = msg("Lengths are in mm and strengths in MPa; `jointcheck template` writes every setting with its meaning.")
    raise InputError(
        msg("{value!r} is not valid: {reason}", value=first["input"], reason=validation_complaint(first)),
        file,
        place,
        remedy,
    )


def _setting_at(location: tuple[int | str, ...], table: object) -> str:
    """Return the name of the setting at an error's location, as the file writes it.

    Pydantic's location goes on to a place in a list, or to one of a value's types.
    """
    keys = []
    for part in location:
        if not isinstance(table, dict) or part not in table:
            break
        keys.append(str(part))
        table = table[part]
    return ".".join(keys)


def _nearest_setting(name: str) -> str:
    defaults = Settings().model_dump()
    known = [
        *defaults,
        *(f"{key}.{inner}" for key in defaults if isinstance(defaults[key], dict) for inner in defaults[key]),
    ]
    misplaced = [full for full in known if full.split(".")[-1] == name.split(".")[-1]]
    if not misplaced:
        return suggest(name, known)
    table, _, key = misplaced[0].rpartition(".")
    return (
        msg("Put '{key}' under [{table}].", key=key, table=table)
        if table
        else msg("Put '{key}' above the first [table].", key=key)
    )
