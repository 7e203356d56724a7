"""Load cases and combinations."""

import re

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, first_text, objects, text_column, text_where
from jointcheck.messages import msg
from jointcheck_adapters.tables.export import Export, as_defined, each, number, text
from jointcheck_adapters.tables.spec import fold

_LOADS = (
    ("quake|seismic", "seismic"),
    ("rooflive", "roof_live"),
    ("live", "live"),
    ("dead", "dead"),
    ("wind", "wind"),
    ("progdet|programdetermined|^$", ""),
)
_ANALYSES = (
    ("hist", "history"),
    ("spec", "spectrum"),
    ("modal|eigen|ritz|buck", "modal"),
    ("non", "nonlinear"),
    ("static", "static"),
)
_RULES = (("abs", "absolute"), ("range", "range"), ("srss", "srss"), ("env", "envelope"), ("add", "add"))


def _classify(values: Array, classes: tuple[tuple[str, str], ...], otherwise: str = "") -> Array:
    """Return, for each name, the first class whose pattern it matches, or `otherwise`."""
    return each(
        lambda name: next((class_name for pattern, class_name in classes if re.search(pattern, fold(name))), otherwise),
        values,
    )


def analysis_of(case_types: Array) -> Array:
    """Return the kind of analysis, such as "static" or "spectrum", for each of the program's case types."""
    return _classify(case_types, _ANALYSES)


def read_load_definitions(export: Export) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the model's tables `cases` (modal cases included) and `combinations` (a row for each term)."""
    patterns, cases, assigned = (export.rows(name) for name in ("patterns", "cases", "case_loads"))
    pattern_names = each(str.casefold, text(patterns, "pattern"))
    load_by_pattern = dict(zip(pattern_names, _classify(text(patterns, "load"), _LOADS, "other"), strict=True))
    loads_by_case: dict[str, set[str]] = {}
    for case, load_type, name in zip(
        *(text(assigned, column) for column in ("case", "load_type", "pattern")), strict=True
    ):
        if case:
            loads = loads_by_case.setdefault(case.casefold(), set())
        if loads_by_case and name:
            loads.add("seismic" if fold(load_type).startswith("accel") else load_by_pattern.get(name.casefold(), ""))
    cases = pd.DataFrame(
        {
            "case": text(cases, "case"),
            "analysis": analysis_of(text(cases, "analysis")),
            "stated": _classify(text(cases, "load"), _LOADS, "other"),
        }
    )
    # Where a version has no separate load cases, each pattern is also a case.
    implied_cases = pd.DataFrame(
        {"case": [*text(patterns, "pattern"), *filter(None, text(assigned, "case"))], "analysis": "", "stated": ""},
        dtype=object,
    )
    cases = pd.concat([cases, implied_cases]).astype(object)
    cases = cases[~pd.Index(each(str.casefold, text(cases, "case"))).duplicated()]
    loads_in_cases = [
        loads_by_case.get(name.casefold()) or {load_by_pattern.get(name.casefold(), "")} for name in cases["case"]
    ]
    by_patterns = [_load_of_case(loads) for loads in loads_in_cases]
    seismic = (cases["analysis"] == "spectrum") | (cases["stated"] == "seismic")
    cases = cases.assign(
        kind="case",
        load=first_text(text_where(seismic, "seismic"), np.array(by_patterns, dtype=object), cases["stated"]),
    )
    rules, terms = _combinations(export, list(cases["case"]))
    return pd.concat([rules, cases[~cases["case"].isin(rules["case"])]], ignore_index=True), terms


def _load_of_case(loads: set[str]) -> str:
    """Return the kind of load of a case with these kinds in it: seismic if any is, else the only kind, else "other"."""
    if "seismic" in loads:
        return "seismic"
    return min(loads) if len(loads) == 1 else "other"


def _combinations(export: Export, cases: list[str]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return a table of the combinations with their rules, and a table of their terms with their factors.

    Raise an error if two tables define a combination differently.
    """
    rows = export.rows("combinations")
    # A combination's name may stand on its first row only.
    names = pd.Series(text(rows, "combination"), dtype=object)
    rows["combination"] = names.iloc[np.maximum.accumulate(np.where(names != "", np.arange(len(names)), 0))].to_numpy()
    rows["rule"] = _classify(text(rows, "rule"), _RULES)
    rules = export.merge(rows, "combination", ["rule"])
    rows["term"] = as_defined(text(rows, "term"), [*rules.index, *cases])
    terms = rows[(rows["term"] != "") & (rows["combination"] != "")].assign(
        factor=lambda term_rows: number(term_rows, "factor")
    )
    # The first table that defines a combination stands for it, and any other must say the same.
    terms["key"] = terms["term"] + " in " + terms["combination"]
    sums = terms.groupby(["table", "key"], as_index=False).agg(
        {"factor": "sum", "row": "first", "term": "first", "combination": "first"}
    )
    term_names = objects(
        msg("{term} in {combination}", term=term, combination=combination)
        for term, combination in zip(sums["term"], sums["combination"], strict=True)
    )
    export.merge(sums.assign(key=text_column(term_names)), "key", ["factor"])
    _require_same_terms(export, terms)
    terms = terms[terms["table"] == terms.groupby("combination")["table"].transform("min")]
    return pd.DataFrame({"case": rules.index, "kind": "combination", "rule": text(rules, "rule")}, dtype=object), terms


def _require_same_terms(export: Export, terms: pd.DataFrame) -> None:
    """Raise an error if a combination has a term in one table and lacks it in another."""
    tables_with_combination, tables_with_term = (
        terms.groupby(column)["table"].transform("nunique") for column in ("combination", "key")
    )
    if len(unshared := terms[tables_with_term < tables_with_combination]):
        row = unshared.iloc[0]
        tables = set(terms.loc[terms["combination"] == row["combination"], "table"])
        other = export.tables[min(tables - set(terms.loc[terms["key"] == row["key"], "table"]))]
        cause = msg(
            "combination {combination} has the term {term} here but not in {file}",
            combination=row["combination"],
            term=row["term"],
            file=other.file,
        )
        raise export.error(row, cause, msg("Remove the file that is out of date."))
