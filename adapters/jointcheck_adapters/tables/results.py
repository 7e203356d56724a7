"""Read frame forces, reactions and design results, and check that they fit the model's members."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, distinct, first_text, objects, pick, text_column, text_where
from jointcheck.errors import InputError, listing
from jointcheck.messages import msg
from jointcheck_adapters.tables.cells import is_overstressed
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.loads import analysis_of
from jointcheck_adapters.tables.spec import fold
from jointcheck_adapters.tables.table import Table

# For rows of a table: the position of each one's member or node in the model, or -1.
Locate = Callable[[pd.DataFrame], Array]

_MISFIT_SHARE = 0.2
_STATION_SLACK = 15.0
_STEP_SUFFIX = re.compile(r"(.+?)\s+(max|min)", re.IGNORECASE)
_MODE_NAME = re.compile(r"mod(al|e)\s*\d*", re.IGNORECASE)
_CLEAN = ("", "nomessage", "nomessages", "ok", "none", "noerror", "noerrors")
# Errors that leave the longitudinal steel as it was designed, and those that do not.
_OTHER_ACTION = re.compile(r"shear|torsion|beam.?(to.)?column")
_FLEXURE_OR_AXIAL = re.compile(r"reinforcing required|flexur|axial|pmm|moment")
_SHARE_OF_LENGTH = {"endi": 0.0, "iend": 0.0, "middle": 0.5, "endj": 1.0, "jend": 1.0}
_TARGET_NAMES = {"member": msg("member"), "node": msg("node")}
_ANOTHER_MODEL = msg("Export the results and the geometry from the same version of the model.")


@dataclass
class Targets:
    """The members or nodes that results belong to."""

    names: Array
    locate: Locate
    keys: tuple[str, ...]  # the columns that `locate` reads
    lengths: Array | None = None
    sections: tuple[Array, ...] = ()
    lenient: bool = False  # walls and slabs have supports at points that no member reaches


def _first_rows(frame: pd.DataFrame, columns: tuple[str, ...]) -> tuple[pd.DataFrame, Array]:
    """Return the first row for each distinct set of values in these text columns, and each row's index among them."""
    first, codes = distinct(np.zeros(len(frame)), *(frame[name].cat.codes for name in columns if name in frame))
    return frame.iloc[first], codes


def _match_to_targets(export: Export, table: Table, targets: Targets, target_kind: str) -> Array:
    """Return the position in `targets` of each row's member or node, or -1 if the row does not fit the model.

    A few such rows give a warning, and many raise an error.
    """
    frame = table.frame
    distinct_rows, codes = _first_rows(frame, (*targets.keys, "section"))
    positions = targets.locate(distinct_rows)
    fault = text_where(positions < 0, msg("is not in the model"))
    stated_sections = each(str.casefold, text(distinct_rows, "section"))
    if targets.sections and "section" in distinct_rows:
        agrees = [each(str.casefold, pick(names, positions, "")) == stated_sections for names in targets.sections]
        fault = first_text(
            fault,
            text_where(
                ~np.any(agrees, axis=0) & (stated_sections != "") & (pick(targets.sections[0], positions, "") != ""),
                msg("has another section in the model"),
            ),
        )
    if targets.lengths is not None and "station" in frame:
        farthest = pd.Series(frame["station"].to_numpy()).groupby(codes).max().to_numpy()
        length = pick(targets.lengths, positions)
        fault = first_text(
            fault,
            text_where(farthest > 1.05 * length + _STATION_SLACK, msg("has stations beyond its length in the model")),
        )
        if len(distinct_rows) > 3 and (farthest > 0).all() and np.mean(farthest < 0.35 * length) > 0.9:
            fault = first_text(
                fault, msg("has stations that cover little of its length in the model, as if in another unit")
            )
    if (fault != "").all() if targets.lenient else (fault != "").any():
        names = each(
            str.strip,
            text(distinct_rows, "story")
            + " "
            + first_text(*(text(distinct_rows, key) for key in ("label", "name", *targets.keys))),
        )
        first_misfit = int(np.argmax(fault != ""))
        if np.mean(fault != "") > _MISFIT_SHARE:
            cause = msg(
                "{kind} {name} {fault}, and {count} of {total} do not fit, so the table seems to be another model's",
                kind=_TARGET_NAMES[target_kind],
                name=names[first_misfit],
                fault=fault[first_misfit],
                count=(fault != "").sum(),
                total=len(distinct_rows),
            )
            raise InputError(
                cause, table.file, table.place(int(distinct_rows["row"].iat[first_misfit])), _ANOTHER_MODEL
            )
        export.warnings.append(
            msg(
                "{file}, {place}: rows that do not fit the model are not used ({name} {fault}): {names}.",
                file=table.file,
                place=table.place(),
                name=names[first_misfit],
                fault=fault[first_misfit],
                names=listing(names[fault != ""]),
            )
        )
    return np.where(fault == "", positions, -1)[codes]


class Results:
    """Reads the result tables, and learns from them which names are cases and which combinations."""

    def __init__(self, export: Export, cases: pd.DataFrame) -> None:
        self._export, self._cases = export, cases
        self._seen: dict[str, tuple[str, str]] = {}

    def _name_cases(self, table: Table) -> tuple[Array, Array, Array]:
        """Return the case names and step names of a table's distinct steps, and each row's index among them.

        A mode has an empty case name. This also records whether each name is a case or a combination.
        """
        distinct_rows, codes = _first_rows(table.frame, ("case", "case_type", "step_type", "step_number"))
        defined = dict(zip(self._cases["case"], text(self._cases, "analysis"), strict=True))
        cases, steps = [], []
        rows = zip(
            as_defined(text(distinct_rows, "case"), defined),
            *(text(distinct_rows, name) for name in ("case_type", "step_type", "step_number")),
            analysis_of(text(distinct_rows, "case_type")),
            strict=True,
        )
        for case, case_type, step_type, step, analysis in rows:
            if not step_type and case not in defined and (suffixed := _STEP_SUFFIX.fullmatch(case)):
                case, step_type = as_defined(objects([suffixed[1]]), defined)[0], suffixed[2]
            designed = table.spec.name == "design_forces"
            if designed and case not in defined and (permuted := re.fullmatch(r"(.+)-(\d+)", case)):
                case, step = permuted.groups()
            modal = (
                "modal" in (analysis, defined.get(case))
                or fold(step_type) == "mode"
                or (not case_type and _MODE_NAME.fullmatch(case))
            )
            cases.append("" if modal else case)
            steps.append(step_type.title() if fold(step_type) in ("max", "min") else step)
            if not modal and (case not in self._seen or case_type):
                combined = designed or "comb" in fold(case_type)
                self._seen[case] = "combination" if combined else "case" if analysis else "", analysis
        return objects(cases), objects(steps), codes

    def read(self, tables: list[Table], targets: Targets, key: str, components: list[str]) -> pd.DataFrame:
        """Return the rows of these tables as one table, with `key`, case, step and the `components`.

        Modes, repeated rows and rows that do not fit the model are left out. The given tables are emptied, to save
        memory.
        """
        parts: list[pd.DataFrame] = []
        names: dict[str, dict[str, int]] = {"case": {}, "step": {}}
        for index, table in enumerate(tables):
            owner = _match_to_targets(self._export, table, targets, key)
            cases, steps, codes = self._name_cases(table)
            kept = (owner >= 0) & (cases != "")[codes]
            part = {
                key: owner[kept].astype(np.int32),
                "table": np.int32(index),
                "row": table.frame["row"].to_numpy()[kept],
            }
            for column, values in (("case", cases), ("step", steps)):
                numbered = np.array(
                    [names[column].setdefault(value, len(names[column])) for value in values], dtype=np.int32
                )
                part[column] = numbered[codes][kept]
            parts.append(
                pd.DataFrame(part | {name: number(table.frame, name)[kept] for name in components}, copy=False)
            )
            table.frame = table.frame.iloc[:0]  # a large model cannot afford to hold its forces twice
        if not parts:
            return pd.DataFrame()
        rows = _without_repeats(pd.concat(parts, ignore_index=True), tables, [key, "case", "step"], components)
        for column, values in (
            (key, targets.names),
            *((name, objects(code_by_name)) for name, code_by_name in names.items()),
        ):
            rows[column] = pd.Categorical.from_codes(
                rows[column], pd.Index(values, dtype=object)
            ).remove_unused_categories()
        return rows

    def forces(self, members: Targets) -> pd.DataFrame:
        """Return the members' forces at each station, with compression positive."""
        tables = self._export.named("forces")
        # Design forces stand in for the kinds of member that have no element forces.
        covered = {fold(table.headers.get("label", "")) for table in tables}
        tables += [
            table
            for table in self._export.named("design_forces")
            if fold(table.headers.get("label", "")) not in covered
        ]
        rows = self.read(tables, members, "member", ["station", "p", "v2", "v3", "m2", "m3"])
        if len(rows):
            rows["p"] = 0.0 - rows["p"]
        return rows

    def reactions(self, nodes: Targets) -> pd.DataFrame:
        """Return the support reactions fx, fy and fz, by node, case and step."""
        return self.read(self._export.named("reactions"), nodes, "node", ["fx", "fy", "fz"])

    def cases(self) -> pd.DataFrame:
        """Return the defined cases, without modal ones, and the cases that only the results name.

        Where a result table and a definition disagree on the kind or the analysis, the result table is followed.
        """
        known = {row["case"]: row for row in self._cases.to_dict("records") if row.get("analysis") != "modal"}
        for case, (kind, analysis) in self._seen.items():
            row = known.setdefault(case, {"case": case})
            row |= {name: value for name, value in (("kind", kind), ("analysis", analysis)) if value}
            if analysis == "spectrum":
                row["load"] = "seismic"
        return pd.DataFrame(list(known.values()))

    def design(self, name: str, members: Targets, values: list[str]) -> pd.DataFrame:
        """Return the required steel or ratios from the design tables `name`. `message` has the program's errors."""
        parts, tables = [], [table for table in self._export.named(name) if table.frame.columns.isin(values).any()]
        for index, table in enumerate(tables):
            frame, owner = table.frame, _match_to_targets(self._export, table, members, "member")
            share = each(lambda place: _SHARE_OF_LENGTH.get(fold(place), np.nan), text(frame, "location")).astype(float)
            station = (
                number(frame, "station")
                if "station" in frame or "location" not in frame
                else share * pick(members.lengths, owner)
            )
            if name == "column_design":
                station = np.nan_to_num(station)  # one row may stand for the whole column
            message = first_text(*(each(_as_error, text(frame, column)) for column in ("error", "warning", "status")))
            value_columns = {column: number(frame, column) for column in values}
            if name != "joint_design":
                value_columns = {column: _designed_areas(frame, column, message) for column in values}
                message = first_text(
                    message,
                    text_where(np.isnan(list(value_columns.values())).any(axis=0), msg("the program gave no area")),
                )
            part = pd.DataFrame(
                {
                    "member": owner,
                    "table": index,
                    "row": frame["row"],
                    "station": station,
                    "message": text_column(message, frame.index),
                }
            )
            parts.append(part.assign(**value_columns)[owner >= 0])
        if not parts:
            return pd.DataFrame()
        rows = pd.concat(parts, ignore_index=True)
        # A summary and an envelope of one design differ in their stations, so only like tables are compared.
        rows["layout"] = np.array(["location" in table.frame for table in tables])[rows["table"]]
        # An area in one table and none in the other is a difference too.
        compared = rows.fillna(dict.fromkeys(values, -1e3)) if name != "joint_design" else rows
        rows = rows.loc[_without_repeats(compared, tables, ["member", "layout"], ["station", *values]).index]
        return rows.assign(member=members.names[rows["member"]])


def _as_error(message: str) -> str:
    """Return the program's message if it reports an error, or an empty text if it is only a warning or says OK."""
    folded = fold(message)
    return "" if folded in _CLEAN or ("warn" in folded and not re.search("err|overstress", folded)) else message


def _designed_areas(frame: pd.DataFrame, column: str, message: Array) -> Array:
    """Return the steel areas in a column, with NaN where the design failed.

    Beside an error, the programs may print zero or a limit, which is not a result.
    """
    area = number(frame, column)
    other_action = each(
        lambda error: bool(_OTHER_ACTION.search(error)) and not _FLEXURE_OR_AXIAL.search(error),
        each(str.casefold, message),
    ).astype(bool)
    marked = each(is_overstressed, text(frame, column.replace("area", "combination"))).astype(bool)
    return np.where((area < 0) | marked | ((message != "") & ((area == 0) | ~other_action)), np.nan, area)


def _without_repeats(rows: pd.DataFrame, tables: list[Table], keys: list[str], values: list[str]) -> pd.DataFrame:
    """Return the rows, keeping only once those that two tables both hold. Raise an error if such rows disagree."""
    per_owner = rows.groupby(keys[0])["table"].agg(["min", "max"])
    shared = rows[rows[keys[0]].isin(per_owner.index[per_owner["min"] != per_owner["max"]])]
    if shared.empty:
        return rows
    places = [*keys, shared["station"].round(-1).fillna(0).rename("place")] if "station" in values else keys
    shared = shared.assign(group=shared.groupby(places).ngroup())
    shared = shared[shared.groupby("group")["table"].transform("nunique") > 1]
    measures = [name for name in values if name != "station"]
    means = shared.groupby(["group", "table"])[measures].mean()
    spread = means.groupby("group").max() - means.groupby("group").min()
    clash = spread.index[(spread > 2e-3 * abs(means).groupby("group").max() + 1e-4 * abs(means).max()).any(axis=1)]
    if len(clash):
        one, other = (row for _, row in shared[shared["group"] == clash[0]].drop_duplicates("table").head(2).iterrows())
        first, second = tables[int(one["table"])], tables[int(other["table"])]
        cause = msg(
            "it gives other values than {file}, {place}, for the same member and case",
            file=first.file,
            place=first.place(int(one["row"])),
        )
        raise InputError(
            cause, second.file, second.place(int(other["row"])), msg("Remove the table that is out of date.")
        )
    return rows.drop(shared.index[shared["table"] != shared.groupby("group")["table"].transform("min")])
