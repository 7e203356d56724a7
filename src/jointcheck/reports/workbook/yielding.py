"""What gives way first, by storey and by joint, and the assessment of an existing building."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.checks.yielding.order import MECHANISMS
from jointcheck.codes.asce_41.joint_classes import CLASS_WORDS, CLASSES
from jointcheck.messages import joined, msg
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import Column
from jointcheck.reports.yielding.words import INDEX_NOTE, MECHANISM_WORDS, SCOPE, SOFTNESS_WORDS, has_order

_BY_JOINT = msg("The moment through the joint at which each thing gives way.")
_YES_OR_NO: dict[str, str] = {"true": msg("yes"), "false": msg("no")}


def add_yielding(context: Context) -> None:
    """Add the Assessment sheet and the Yielding sheet, each only if the run has results for it."""
    if context.outcome.assessment is not None and len(context.outcome.assessment):
        _add_assessment(context, context.outcome.assessment)
    if has_order(context.outcome):
        page = context.page(msg("Yielding"), INDEX_NOTE, SCOPE)
        tables = {
            context.say(msg("Joints by what gives way first")): _storey_columns(context, context.outcome.storeys),
            context.say(_BY_JOINT): _joint_columns(context, context.outcome.yielding),
        }
        layout.add_tables(page, tables, context.footer)


def _as_floats(values: pd.Series) -> Array:
    return np.asarray(values.to_numpy(dtype=float))


def _number_column(context: Context, header: str, values: pd.Series, decimals: int = 2) -> Column:
    """Return a table's column of numbers with this many decimals."""
    return Column(context.say(header), _as_floats(values), (layout.number_look(decimals),))


def _word_column(context: Context, header: str, names: pd.Series, words: Mapping[str, str]) -> Column:
    """Return a column of the words that `words` gives for these names; blank where it has none."""
    return context.texts(header, [words.get(name, "") for name in names])


def _storey_columns(context: Context, storeys: pd.DataFrame) -> list[Column]:
    """Return the columns of the table of storeys: softness, sway indices, strength and counts of mechanisms."""
    return [
        context.texts(msg("Storey"), storeys["story"]),
        context.texts(msg("Direction"), storeys["direction"]),
        _word_column(context, msg("Soft storey"), storeys["soft_storey"], SOFTNESS_WORDS),
        _number_column(context, msg("Sway index"), storeys["sway_index"]),
        _number_column(context, msg("Sway index at its foot"), storeys["sway_index_at_foot"]),
        context.measures(
            context.say(msg("Columns' strength")), 1e3 * _as_floats(storeys["column_strength_kN"]), "force"
        ),
        _number_column(context, msg("Over the analysed shear"), storeys["strength_over_analysed_shear"]),
        *(_number_column(context, word, storeys[name], 0) for name, word in MECHANISM_WORDS.items()),
    ]


def _joint_columns(context: Context, table: pd.DataFrame) -> list[Column]:
    """Return the columns of the table of joints: the moment at which each mechanism forms, and the stresses."""
    lacking = [joined(", ", (MECHANISM_WORDS[name] for name in names.split())) for names in table["not_known"]]
    return [
        context.texts(msg("Joint"), table["joint"]),
        context.texts(msg("Direction"), table["direction"] + np.where(table["sway"] == "positive", "+", "−")),
        _word_column(context, msg("First"), table["first"], MECHANISM_WORDS),
        *(
            context.measures(context.say(MECHANISM_WORDS[name]), 1e6 * _as_floats(table[f"{name}_kNm"]), "moment")
            for name in MECHANISMS
        ),
        _number_column(context, msg("Principal tension / √f'c, in MPa"), table["tension_over_root_fc"]),
        _number_column(context, msg("Principal compression / f'c"), table["compression_over_fc"]),
        context.words(msg("Basis"), table["basis"]),
        context.texts(msg("Not known"), lacking),
    ]


def _add_assessment(context: Context, table: pd.DataFrame) -> None:
    """Add the sheet of each joint's class, ratios, modelling parameters and jackets."""
    page = context.page(
        msg("Assessment"),
        msg("a, b and the limits LS and CP are in radians; that for immediate occupancy is 0."),
        msg("A jacket is a size estimate, and needs a new analysis."),
    )

    def jacketed(header: str, prefix: str) -> Column:
        """Return the column of jacketed sizes whose names in the table start with `prefix`."""
        sizes = zip(table[f"{prefix}jacketed_column"], table[f"{prefix}jacket_mm"], strict=True)
        return context.texts(header, [msg("none will do") if size and np.isnan(mm) else size for size, mm in sizes])

    columns = [
        context.texts(msg("Joint"), table["joint"]),
        context.texts(msg("Direction"), table["direction"]),
        context.statuses(msg("Status"), table["status"]),
        _word_column(context, msg("Class"), table["joint_class"], dict(zip(CLASSES, CLASS_WORDS, strict=True))),
        _word_column(context, msg("Transverse beams"), table["transverse_beams"], _YES_OR_NO),
        _word_column(context, msg("Conforming hoops"), table["conforming"], _YES_OR_NO),
        _number_column(context, "γ", table["gamma_psi"], 0),
        _number_column(context, "V / Vj", table["shear_ratio"]),
        _number_column(context, "P / Ag f'c", table["axial_ratio"]),
        *(_number_column(context, name, table[name], 4) for name in "abc"),
        _number_column(context, "LS", table["life_safety"], 4),
        _number_column(context, "CP", table["collapse_prevention"], 4),
        _number_column(context, msg("Rigid factor, columns"), table["column_rigid_factor"], 1),
        _number_column(context, msg("Rigid factor, beams"), table["beam_rigid_factor"], 1),
        context.texts(msg("Column size"), table["column"]),
        jacketed(msg("With a jacket"), ""),
        jacketed(msg("With a jacket and new joint hoops"), "hooped_"),
    ]
    layout.add_table(page, columns, context.footer, frozen=2)
