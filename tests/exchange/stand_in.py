"""A stand-in for a running ETABS or SAP2000, which serves an export's tables through the documented calls.

It is faithful in the shape of its replies: the values that a call fills in and then its code, tuples for arrays, None
for a blank cell, no column that nothing fills, an error code for an empty table, and only the selected results. It
cannot confirm the programs' field keys, unit texts or rounding.
"""

import re
from functools import cache
from pathlib import Path

from python_calamine import CalamineWorkbook

NO_SUCH_TABLE = -96
# Field keys, as public programs that call ETABS use them. Any other key is the header without its spaces.
ETABS_KEYS = {
    "Section Property": "SectProp",
    "Analysis Section": "AnalysisSect",
    "Design Section": "DesignSect",
    "Cardinal Point": "CardinalPt",
    "Grid Line Type": "LineType",
    "Depth": "t3",
    "Width": "t2",
    "Total Depth": "t3",
    "Top Flange Width": "t2",
    "Top Flange Thickness": "tf",
    "Web Thickness": "tw",
    "Bottom Flange Width": "t2b",
    "Bottom Flange Thickness": "tfb",
    "Fillet Radius": "FilletRad",
    "Longitudinal Bar Material": "RebarMatL",
    "Tie Bar Material": "RebarMatC",
    "Reinforcement Configuration": "ReinfConfig",
    "Clear Cover to Ties": "Cover",
    "Number Bars 3-Dir": "NumBars3Dir",
    "Number Bars 2-Dir": "NumBars2Dir",
    "Longitudinal Bar Size": "BarSizeLong",
    "Corner Bar Size": "BarSizeCorn",
    "Tie Bar Size": "BarSizeConf",
    "Tie Bar Spacing": "SpacingConf",
    "Number Ties 3-Dir": "NumCBars3",
    "Number Ties 2-Dir": "NumCBars2",
    "Bottom Cover": "BotCover",
    "Bottom I-End Area": "BotIEndArea",
    "Bottom J-End Area": "BotJEndArea",
    "Self Weight Multiplier": "SelfWtMult",
    "Element Name": "ElmName",
    "Object Type": "ObjType",
    "Object Label": "ObjLabel",
    "Object Name": "ObjName",
}
# By an export's unit: the factor to N and mm, and the unit then.
_TO_N_MM = {
    "m": (1e3, "mm"),
    **dict.fromkeys(("kN", "KN"), (1e3, "N")),
    **dict.fromkeys(("kN-m", "KN-m"), (1e6, "N-mm")),
    "cm²": (1e2, "mm²"),
    "cm³": (1e3, "mm³"),
    "m2": (1e6, "mm2"),
    "m3": (1e9, "mm3"),
    "MPa": (1, "N/mm²"),
    "KN/m2": (1e-3, "N/mm2"),
}
# The units of the fields in the SAP2000 sample's text, which is in kN and m.
_SAP_UNITS = {
    "m": "X|Y|Z|XorR|Global.|XRYZCoord|Length.?|t[23]|.*Cover|SpacingC|Diameter|JtOffset..",
    "m2": ".*Area",
    "m3": "Z22|Z33",
    "KN/m2": "Fc|Fy|Fu|EffF.",
}
_EMPTY_TABLES = {
    "ETABS": {
        "Frame Assignments - Local Axes": "Story Label UniqueName Angle",
        "Frame Assignments - Releases and Partial Fixity": "Story Label UniqueName M2I M2J M3I M3J",
    },
    "SAP2000": {
        "Frame Local Axes Assignments 1 - Typical": "Frame Angle AdvanceAxes",
        "Frame Release Assignments 1 - General": "Frame M2I M3I M2J M3J PartialFix",
    },
}


def key_of(header):
    return ETABS_KEYS.get(header, re.sub(r"\W", "", header))


@cache
def tables_of(folder):
    """Return, by title, the headers, the units and the rows of every table in a folder of exports."""
    tables = {}
    for path in sorted(Path(folder).glob("*.s2k")):
        for title, body in re.findall(r'TABLE:  "(.*)"\n((?: .*\n)*)', path.read_text().replace(" _\n", "")):
            records = [dict(re.findall(r'(\w+)=("[^"]*"|\S+)', line)) for line in body.splitlines() if line.strip()]
            headers = list(dict.fromkeys(field for record in records for field in record))
            units = [next((unit for unit in _SAP_UNITS if re.fullmatch(_SAP_UNITS[unit], h)), "") for h in headers]
            rows = [[record.get(header, "").strip('"') for header in headers] for record in records]
            tables[title.title()] = headers, units, rows
    for path in sorted(Path(folder).glob("*.xlsx")):
        workbook = CalamineWorkbook.from_path(path)
        for sheet in workbook.sheet_names:
            title, headers, units, *rows = workbook.get_sheet_by_name(sheet).to_python()
            tables[title[0].removeprefix("TABLE:  ")] = headers, units, rows
    return tables


class StandIn:
    """A program with the methods of SapModel and of its parts. `failing` gives tables their error codes."""

    def __init__(self, program, folder, decimal_mark=".", not_run=(), failing=None, keeps_units=False):
        self.program, self.decimal_mark, self.not_run = program, decimal_mark, not_run
        self.failing, self.keeps_units, self.designed = failing or {}, keeps_units, False
        empty = {title: fields.split() for title, fields in _EMPTY_TABLES[program].items()}
        self.tables = {title: (fields, [""] * len(fields), []) for title, fields in empty.items()} | tables_of(folder)
        self.cases = self._names("Load Case Definitions - Summary", "Load Case Definitions")
        self.combinations = self._names("Load Combination Definitions", "Combination Definitions")
        options = [False, 0.0, 0.0, 0.0, True, 1, 1, True, 1, 1, 2, 2, 2, 2, 2]
        if program == "SAP2000":
            options = [0.0, 0.0, 0.0, True, 1, 1, True, 1, 1, *[2] * 9]
        self.state = {"units": 6, "cases": self.cases[:1], "combinations": [], "options": options}
        self.selected = [("Frame", "the user's")]

    def _names(self, *titles):
        rows = (row for title in titles if title in self.tables for row in self.tables[title][2])
        return list(dict.fromkeys(self._text(row[0]) for row in rows if row[0] != ""))

    def _text(self, cell):
        return f"{cell:.9f}".rstrip("0").rstrip(".") if isinstance(cell, float) else str(cell)

    def _keys(self, title):
        return tuple(header if self.program == "SAP2000" else key_of(header) for header in self.tables[title][0])

    def _unit(self, unit):
        return _TO_N_MM.get(unit, (1, unit)) if self.state["units"] == 9 and not self.keeps_units else (1, unit)

    def _rows(self, title):
        rows, keys = self.tables[title][2], self._keys(title)
        if "OutputCase" not in keys:
            return rows
        shown, place = {*self.state["cases"], *self.state["combinations"]} - set(self.not_run), keys.index("OutputCase")
        return [row for row in rows if row[place] in shown]

    def _cell(self, cell, unit):
        if cell == "":
            return None
        if unit not in ("", "Text", "Yes/No"):
            cell = float(cell) * self._unit(unit)[0]
        text = self._text(cell)
        return text.replace(".", self.decimal_mark) if re.fullmatch(r"-?\d+\.\d+", text) else text

    def GetModelFilename(self, include_path=True):
        return "C:\\Users\\Someone\\Projects\\hotel." + ("EDB" if self.program == "ETABS" else "sdb")

    def GetProgramInfo(self, *_):
        return [self.program, "23.1.0", "Ultimate ", 0]

    def GetPresentUnits(self):
        return self.state["units"]

    def SetPresentUnits(self, units):
        self.state["units"] = units
        return 0

    def GetPresentUnits_2(self, *_):
        return [*{6: (4, 6, 2), 9: (3, 4, 2)}[self.state["units"]], 0]

    def SetPresentUnits_2(self, *units):
        return self.SetPresentUnits({(4, 6, 2): 6, (3, 4, 2): 9}[units])

    def GetAvailableTables(self, *_):
        titles = tuple(title for title in self.tables if self._rows(title) or title in self.failing)
        return [len(titles), titles, titles, (0,) * len(titles), 0]

    def GetAllFieldsInTable(self, title, *_):
        if title not in self.tables:
            return [0, 0, (), (), (), (), (), NO_SUCH_TABLE]
        headers, units, _ = self.tables[title]
        units = tuple(self._unit(unit)[1] or None for unit in units)
        return [1, len(headers), self._keys(title), tuple(headers), tuple(headers), units, (False,) * len(headers), 0]

    def GetTableForDisplayArray(self, title, field_keys, group, *_):
        assert (list(field_keys), group) in (([""], "All"), ([None], "All"))
        rows = self._rows(title) if title in self.tables else []
        if not rows or title in self.failing:
            return [("",), 0, (None,), 0, (), self.failing.get(title, 1 if title in self.tables else NO_SUCH_TABLE)]
        keys, units = self._keys(title), self.tables[title][1]
        filled = [place for place in range(len(keys)) if any(row[place] != "" for row in rows)]
        cells = tuple(self._cell(row[place], units[place]) for row in rows for place in filled)
        return [("",), 1, tuple(keys[place] for place in filled), len(rows), cells, 0]

    def GetLoadCasesSelectedForDisplay(self, *_):
        return [len(self.state["cases"]), tuple(self.state["cases"]), 0]

    def GetLoadCombinationsSelectedForDisplay(self, *_):
        return [len(self.state["combinations"]), tuple(self.state["combinations"]), 0]

    def SetLoadCasesSelectedForDisplay(self, names):
        return self._display("cases", names, self.cases)

    def SetLoadCombinationsSelectedForDisplay(self, names):
        return self._display("combinations", names, self.combinations)

    def _display(self, kind, names, defined):
        if not names or not set(filter(None, names)) <= set(defined):
            return [tuple(names), 1]
        self.state[kind] = list(filter(None, names))
        return [tuple(names), 0]

    def GetOutputOptionsForDisplay(self, *_):
        return [*self.state["options"], 0]

    def SetOutputOptionsForDisplay(self, *options):
        assert len(options) == len(self.state["options"])
        self.state["options"] = list(options)
        return 0

    GetTableOutputOptionsForDisplay = GetOutputOptionsForDisplay
    SetTableOutputOptionsForDisplay = SetOutputOptionsForDisplay

    def GetCaseStatus(self, *_):
        return [len(self.cases), tuple(self.cases), tuple(1 if case in self.not_run else 4 for case in self.cases), 0]

    def GetNameList(self, *_):
        return [len(self.combinations), tuple(self.combinations), 0]

    def GetResultsAvailable(self):
        return self.designed

    def ClearSelection(self):
        self.selected = []
        return 0

    def SetSelected(self, kind, name, selected, *_):
        titles = {
            "Point": ("Point Object Connectivity", "Joint Coordinates"),
            "Frame": ("Column Object Connectivity", "Beam Object Connectivity", "Connectivity - Frame"),
        }
        if not selected or name not in self._names(*titles[kind]):
            return 1
        self.selected.append((kind, name))
        return 0

    def RefreshView(self, window, zoom):
        return int(zoom)
