"""The sheets of a rebar schedule to fill in."""

import math

import pandas as pd

from jointcheck.calculation.basis import DETAILED
from jointcheck.joints import Frame
from jointcheck.messages import joined, msg
from jointcheck.rebar.agreement import modelled_bars
from jointcheck.rebar.column_sources import build_column
from jointcheck.rebar.fields import FIELDS, KEYS, USUAL
from jointcheck.rebar.matching import Entry
from jointcheck.rebar.notation import parse_groups
from jointcheck.rebar.schedule import Schedule
from jointcheck.rebar.scopes import schedule_kinds
from jointcheck.reports.common.language import word_for
from jointcheck.reports.workbook.schedule import header_in
from jointcheck.settings import Settings
from jointcheck.templates.marks import Rows, mapping_sheets

_EXTRA_HEADERS = {"size": msg("Size"), "modelled": msg("Model's bars"), "notes": msg("Notes")}
# With more sections than this on a sheet, those of one size share a row.
_MOST_ROWS = 30


def blank_schedule(frame: Frame, settings: Settings, schedule: Schedule) -> dict[str, Rows]:
    """Return sheets with a row for each section at a moment joint, from the lowest storey up.

    A kind of member that an office's schedule already describes gets no sheet, which would only compete with it.
    """
    checked = frame.joints["exempt"] == ""
    ends = pd.concat([frame.beams, frame.lower[checked], frame.upper[checked]], ignore_index=True)
    ends = ends[(ends["member"] >= 0) & ends["material_kind"].isin(["concrete", "steel"])]
    level = {story: index for index, story in enumerate(frame.stories["story"])}
    ends = ends.assign(sheet=schedule_kinds(ends), level=ends["story"].map(level)).sort_values(["level", "section"])
    described = {row.kind for row in schedule.rows if not row.own_form and not row.is_note}
    sheets = {
        kind.title(): _sheet(kind, ends[ends["sheet"] == kind], settings)
        for kind in USUAL
        if kind not in described and (ends["sheet"] == kind).any()
    }
    return mapping_sheets(frame, schedule) | sheets | {msg("Guide"): _guide(settings.lang)}


def _sheet(kind: str, ends: pd.DataFrame, settings: Settings) -> Rows:
    # A name that holds a comma cannot stand in a list.
    alone = (ends["section"].nunique() <= _MOST_ROWS or kind == "steel") | ends["section"].str.contains("[,;]")
    alone |= ~(ends["width"] > 0)
    keys = [ends["section"].where(alone, ""), ends["kind"], ends["shape"], ends["width"], ends["depth"]]
    rows = [_row(kind, group, settings) for _, group in ends.groupby(keys, sort=False, dropna=False)]
    extra = [key for key in _EXTRA_HEADERS if any(row.get(key) for row in rows)]
    header: list[object] = [*(FIELDS[key].header for key in USUAL[kind]), *(_EXTRA_HEADERS[key] for key in extra)]
    return [header, *([row.get(key, "") for key in (*USUAL[kind], *extra)] for row in rows)]


def _row(kind: str, group: pd.DataFrame, settings: Settings) -> dict[str, object]:
    """Return the cells of the row for a group of members.

    Only what the model states as built is filled in, beside a copy that shows if the model has changed since.
    """
    sections = list(group.drop_duplicates("section").itertuples())
    first, stories = sections[0], list(group["story"])
    where = "..".join(dict.fromkeys([stories[0], stories[-1]]))
    values: dict[str, object] = {
        "section": ", ".join(section.section for section in sections),
        "notes": joined(", ", [word_for(first.kind), where]),
    }
    if kind != "steel" and first.width > 0:
        width = first.web_thickness if first.shape in ("tee", "ell") else first.width
        values["size"] = f"Ø{first.depth:g}" if first.shape == "circle" else f"{width:g}x{first.depth:g}"
    layouts = (
        {(modelled_bars(section), str(section.bars_along_depth)) for section in sections}
        if kind == "columns"
        else set()
    )
    if len(layouts) == 1 and (named := modelled_bars(first)):
        values["modelled"] = named
        bars = build_column(first, Entry(), float("nan"), settings)
        # A name that stands for another area than the model's would change the results.
        if bars.basis == DETAILED and math.isclose(
            sum(bar_group.area for bar_group in parse_groups(named)), bars.area, rel_tol=0.002
        ):
            values |= {
                "bars": named,
                "bars_along_depth": bars.along_depth or "",
                "bars_along_width": bars.along_width or "",
            }
    return values


def _guide(lang: str) -> Rows:
    def headers(*keys: str) -> str:
        return ", ".join(header_in(key, lang) for key in keys)

    return [
        [msg("Column"), msg("Example"), msg("Meaning")],
        [
            headers(*KEYS[1:]),
            "G1; L2..L5; B12; I",
            msg("Which members the row describes. Add rows to narrow; the most specific wins, cell by cell."),
        ],
        [
            headers("top", "bottom"),
            "5D25+4D25",
            msg("The beam's bars at the column's face, in layers from the face inward."),
        ],
        [headers("stirrups"), "2D13-100", msg("Legs, size and spacing in the hinge zone.")],
        [headers("bars"), "20D25", msg("All of the column's bars. Bars along a face include both corners.")],
        [
            headers("hoops"),
            "D13-100",
            msg("At the column's ends. Legs along depth run parallel to the depth (local axis 2)."),
        ],
        [headers("joint_hoops"), "D13-100", msg("Blank: the column's hoops continue through the joint.")],
        [headers("hoop_zone"), msg("800, or full"), msg("Length of close hoops from the joint's face.")],
        [headers("cover"), "40", msg("Clear, to the stirrups or hoops. Lengths are in mm unless a unit is written.")],
        [
            headers("offset"),
            "flush; 75",
            msg("A column to add: of a beam from the column's centre, or centred, or flush."),
        ],
        [headers("connection", "sh", "cpr", "ry") + ", RBS", "RBS", msg("Of a steel beam.")],
        [headers("doubler", "continuity_plates"), msg("12; 0 for none"), msg("Thicknesses, of a steel column.")],
    ]
