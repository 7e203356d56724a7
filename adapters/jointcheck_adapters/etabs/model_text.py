"""Model text (.e2k, .$et), read into the same tables as an export's."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from jointcheck.errors import InputError
from jointcheck.files import read_head, read_text
from jointcheck.messages import msg
from jointcheck_adapters.etabs.specs import SPECS
from jointcheck_adapters.tables.cells import Numbers
from jointcheck_adapters.tables.spec import Spec, columns
from jointcheck_adapters.tables.table import Table, table_of
from jointcheck_adapters.tables.units import Units

# A closing quote may touch the next key, and a name may hold a quote, as in "Box 12""_fill".
TOKEN = re.compile(r'"([^"]*(?:""(?=\S)[^"]*)*)"|([^\s"]+)')
_SIGNATURE = re.compile(
    r'^\s*(PROGRAM\s+"ETABS|\$ (STORIES|POINT COORDINATES)|LINEASSIGN\s+")', re.IGNORECASE | re.MULTILINE
)
# The log is free text: it names people's folders, and ETABS may leave a NUL byte in it.
LOG = re.compile(r"^[ \t]*STARTCOMMENTS\b.*?(^[ \t\x00]*ENDCOMMENTS\b|\Z)", re.IGNORECASE | re.MULTILINE | re.DOTALL)

# By record: the table, the columns of its leading names, and the columns of its keys.
_BEAM_BARS = (
    "COVERTOP=top_cover COVERBOTTOM=bottom_cover ATI=top_area_i ATJ=top_area_j ABI=bottom_area_i ABJ=bottom_area_j"
)
_RECORDS = {
    "PROGRAM": ("program", "program", "VERSION=version"),
    "CONCRETEPREFERENCE": ("program", "", "CODE=design_code"),
    "STORY": ("stories", "story", "TOWER=tower HEIGHT=height ELEV=elevation"),
    "GRIDSYSTEM": ("grid_systems", "system", "TYPE=kind UX=x UY=y RZ=turn"),
    "COORDSYSTEM": ("grid_systems", "system", "TYPE=kind UX=x UY=y RZ=turn"),
    "GRID": ("grid_lines", "system", "LABEL=label DIR=direction COORD=ordinate"),
    "GENGRID": ("grid_lines", "system", "LABEL=label X1=x1 Y1=y1 X2=x2 Y2=y2"),
    "POINT": ("point_bays", "label x y below", ""),
    "LINE": ("line_bays", "label kind point_i point_j start", ""),
    "POINTASSIGN": ("supports", "label story", "RESTRAINT=held SPRINGPROP=spring"),
    "LINEASSIGN": (
        "assignments",
        "label story",
        (
            "SECTION=section ANG=angle CARDINALPT=cardinal RELEASE=releases MIRROR2=mirror2 MIRROR3=mirror3 "
            "MATERIAL=material OFFSETSYS=offset_axes SPRINGPROP=spring SPRINGK1=spring SPRINGK2=spring SPRINGK3=spring "
        )
        + " ".join(f"OFFSET{axis}{end}=offset_{axis.lower()}{end.lower()}" for axis in "XYZ" for end in "IJ")
        + " "
        + " ".join(f"M{axis}{end}SPRING=spring_m{axis}_{end.lower()}" for axis in "23" for end in "IJ"),
    ),
    "CONCRETEDATA": ("assignments", "label story", "SECTION=design_section TYPE=frame_type"),
    "STEELDATA": (
        "assignments",
        "label story",
        "SECTION=design_section TYPE=steel_frame_type FRAMETYPE=steel_frame_type",
    ),
    "STEELPREFERENCE": ("steel_preferences", "", "FRAMETYPE=frame_type"),
    "LINECURVEDATA": ("assignments", "label story", ""),
    "MATERIAL": (
        "materials",
        "material",
        "TYPE=kind DESIGNTYPE=design_type FC=fc FY=fy FYS=fyt FU=fu FYE=fye LIGHTWEIGHT=lightweight",
    ),
    "REBARDEFINITION": ("bar_sizes", "name", "AREA=area DIA=diameter"),
    "FRAMESECTION": (
        "sections",
        "section",
        "MATERIAL=material SHAPE=shape_name D=depth B=width TF=flange_thickness TW=web_thickness T=web_thickness "
        "BB=bottom_flange_width TFB=bottom_flange_thickness R=fillet_radius AREA=area",
    ),
    "CONCRETESECTION": (
        "column_bars",
        "section",
        "LONGBARMATERIAL=bar_material CONFINEBARMATERIAL=tie_material PATTERN=pattern TRANSREINF=tie_type "
        "DESIGNCHECK=designed "
        "COVER=clear_cover REBAR=bar_size CORNERREBAR=corner_bar_size LONGBARAREA=bar_area "
        "CORNERBARAREA=corner_bar_area "
        "CONFINEBARAREA=tie_area CONFINEBARSPACING=tie_spacing NUMCONFINEBARS2=legs_along_depth "
        f"NUMCONFINEBARS3=legs_along_width {_BEAM_BARS}",
    ),
    "SDSECTION": (
        "drawn_shapes",
        "section",
        (
            "NUMSHAPES=shapes ANGLE=axis_angle SHAPETYPE=shape_type MATERIAL=material D=depth B=width ROTATION=turn "
            "POLYCORNER=corner X=x Y=y TF=flange_thickness TW=web_thickness XC=centre_x YC=centre_y"
        ),
    ),
    "LOADPATTERN": ("patterns", "pattern", "TYPE=load"),
    "LOADCASE": ("cases", "case", "TYPE=analysis LOADPAT=pattern ACCEL=acceleration"),
    "RSCASE": ("cases", "case", ""),
    "COMBO": (
        "combinations",
        "combination",
        "TYPE=rule LOADCASE=term LOADCOMBO=term LOAD=term SPEC=term COMBO=term HIST=term SF=factor",
    ),
    "AREAASSIGN": ("area_assignments", "label story", "SECTION=section OPENING=opening"),
    "SHELLPROP": (
        "slab_sections",
        "section",
        "PROPTYPE=kind SLABTYPE=form MATERIAL=material SLABTHICKNESS=thickness TM=thickness TB=bending_thickness",
    ),
}
_IMPLIED = {"RSCASE": {"analysis": "spectrum"}, "LINECURVEDATA": {"curve": "curved"}}
# Each of these lines stands alone; the other records accumulate over their lines.
_ROW_PER_LINE = {"GRID", "GENGRID", "SDSECTION", "LOADCASE", "COMBO", "STORY", "POINT", "LINE"}
_ONLY_IN_TEXT = {
    "program": columns("text", design_code=""),
    "assignments": (
        *columns("text", material="", curve="", spring=""),
        *columns("flag", **{f"release_m{m}_{end}": "" for m in "23" for end in "ij"}),
    ),
    "column_bars": columns("size", cover_to_bar_centre=""),
    "drawn_shapes": (
        *columns("text", section="", shape_type="", material=""),
        *columns("number", shapes="", axis_angle="", turn="", corner=""),
        *columns(
            "size", depth="", width="", x="", y="", flange_thickness="", web_thickness="", centre_x="", centre_y=""
        ),
    ),
    "wall_bays": columns("text", label="", corners=""),
    "floor_bays": columns("text", label="", corners=""),
    "area_assignments": columns("text", opening=""),
    "slab_sections": columns("size", bending_thickness=""),
}

Record = dict[str, str]


class ModelText(NamedTuple):
    file: str
    tables: list[Table]
    units: Units


def is_model_text(path: Path) -> bool:
    """Return whether the file starts like ETABS model text. If it cannot be read, its suffix decides."""
    try:
        return bool(_SIGNATURE.search(read_head(path, LOG)))
    except InputError:
        return path.suffix.casefold() in (".e2k", ".$et")


def read_model_text(path: Path, encoding: str) -> ModelText:
    """Return the tables of a model text, in N, mm and MPa. Raise an error if it is cut off or states no units."""
    records: dict[str, dict[object, tuple[int, Record]]] = defaultdict(dict)
    units, ended = None, False
    for number, word, tokens in _lines(read_text(path, encoding, LOG)):
        ended = ended or word == "END"
        if word == "UNITS" and len(tokens) >= 2:
            units = Units(tokens[0], tokens[1])
        elif word == "AREA" and len(tokens) > 3 and tokens[1].upper() == "PANEL":
            records["wall_bays"][number] = number, {"label": tokens[0], "corners": "\n".join(tokens[3:])}
        elif word == "AREA" and len(tokens) > 3:
            records["floor_bays"][number] = number, {"label": tokens[0], "corners": "\n".join(tokens[2:])}
        elif word in _RECORDS and (record := _record(word, tokens, path.name, number)):
            key = (
                number if word in _ROW_PER_LINE else (word, *(name.casefold() for name in tokens[: len(_NAMES[word])]))
            )
            records[_RECORDS[word][0]].setdefault(key, (number, {}))[1].update(record)
    if not ended:
        raise InputError(
            msg("it stops before its END line, so it is cut off"), path.name, remedy=msg("Export the model text again.")
        )
    if not units:
        raise InputError(msg("it has no UNITS line"), path.name, remedy=msg("Export the model text again."))
    numbers = Numbers(path.name)
    by_table = _as_table_records({name: list(by_key.values()) for name, by_key in records.items()})
    tables = [
        table_of(_spec(name), name.replace("_", " "), rows, numbers, by_name=True)
        for name, rows in by_table.items()
        if rows
    ]
    for table in tables:
        table.convert(units)
    return ModelText(path.name, tables, units)


def _lines(text: str) -> Iterator[tuple[int, str, list[str]]]:
    """Yield the number, the keyword and the remaining words of each line whose keyword is read."""
    for number, line in enumerate(text.split("\n"), 1):
        word, rest, *_ = *line.split(None, 1), "", ""
        word = word.upper()
        if word in _RECORDS or word in ("END", "UNITS", "AREA"):
            yield number, word, [bare or quoted.replace('""', '"') for quoted, bare in TOKEN.findall(rest)]


def _record(word: str, tokens: list[str], file: str, number: int) -> Record:
    """Return one line's values by column name. Raise an error if it lacks a name, or if a key has no value."""
    names, keys = _NAMES[word], _KEYS[word]
    record = dict(zip(names, tokens, strict=False))
    required_names = len(names) - 1 if word == "POINT" else len(names)  # a point may omit its distance below the storey
    if len(tokens) < required_names:
        raise InputError(
            msg("its {record} record is incomplete", record=word),
            file,
            msg("line {number}", number=number),
            msg("Export the model text again."),
        )
    position = len(names)
    while position < len(tokens):
        # Nearly every key has one value, so an unknown key's value is not mistaken for a key.
        key = tokens[position].upper()
        if key in keys and position + 1 == len(tokens):
            raise InputError(
                msg("{key} has no value", key=key),
                file,
                msg("line {number}", number=number),
                msg("Export the model text again."),
            )
        if key in keys:
            record[keys[key]] = tokens[position + 1]
        position += 2
    return record | _IMPLIED.get(word, {})


_NAMES = {word: names.split() for word, (_, names, _) in _RECORDS.items()}
_KEYS = {word: dict(pair.split("=") for pair in keys.split()) for word, (_, _, keys) in _RECORDS.items()}


def _spec(name: str) -> Spec:
    """Return a spec with the columns of every table of this name, and those that only model text has."""
    names = {"assignments": ("assignments", "releases"), "column_bars": ("column_bars", "beam_bars")}.get(name, (name,))
    columns_by_name = {
        column.name: column._replace(need="optional") if name == "assignments" else column
        for spec in SPECS
        if spec.name in names
        for column in spec.columns
    }
    columns_by_name |= {column.name: column for column in _ONLY_IN_TEXT.get(name, ())}
    return Spec(name, "", tuple(columns_by_name.values()), dispensable=name in ("floor_bays", "slab_sections"))


def _as_table_records(tables: dict[str, list[tuple[int, Record]]]) -> dict[str, list[tuple[int, Record]]]:
    """Return the records as an exported table would state them: with defaults filled in, and packed values split."""
    for _, record in tables.get("assignments", []):
        if "section" in record:
            released = record.pop("releases", "").upper().replace("PINNED", "M2I M2J M3I M3J").split()
            record |= {
                f"release_m{m}_{end}": "Yes" if f"M{m}{end.upper()}" in released else "No" for m in "23" for end in "ij"
            }
            record |= {"angle": "0", "cardinal": "10"} | record
    for _, record in tables.get("column_bars", []):
        if pattern := re.fullmatch(r"R-(\d+)-(\d+)|C-(\d+)", record.get("pattern", "").upper()):
            record |= {
                "bars_along_depth": pattern[1] or "",
                "bars_along_width": pattern[2] or "",
                "bars_in_circle": pattern[3] or "",
            }
        # ETABS 9 names its bars, and measures cover to their centre.
        if "bar_size" in record and "clear_cover" in record:
            record["cover_to_bar_centre"] = record.pop("clear_cover")
    supports = [
        (line, record | {"held": "Yes"})
        for line, record in tables.get("supports", [])
        if "UZ" in record.get("held", "").upper() or "spring" in record
    ]
    return tables | {"supports": supports} | _load_tables(tables)


def _load_tables(tables: dict[str, list[tuple[int, Record]]]) -> dict[str, list[tuple[int, Record]]]:
    """Return the records of the tables `patterns`, `case_loads` and `cases`, from the text's load records."""
    cases = tables.get("cases", [])
    has_patterns = "patterns" in tables
    # In ETABS 9 a load case is also a pattern, and its type is that of its load.
    patterns = tables.get("patterns") or [
        (line, {"pattern": record["case"], "load": record["analysis"]})
        for line, record in cases
        if record.get("analysis", "spectrum") != "spectrum"
    ]
    loads = []
    for line, record in cases:
        if "pattern" in record:
            loads.append((line, {"case": record["case"], "pattern": record["pattern"], "load_type": ""}))
        elif "acceleration" in record:
            loads.append((line, {"case": record["case"], "pattern": "ground", "load_type": "Accel"}))
    typed_cases = [
        (line, record)
        for line, record in cases
        if "analysis" in record and (has_patterns or record["analysis"] == "spectrum")
    ]
    return {"patterns": patterns, "case_loads": loads, "cases": typed_cases}
