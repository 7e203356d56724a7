"""What each joint could take, from its geometry alone."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.messages import msg
from jointcheck.reports.common.sizing import LIMITS_NOTE, bar_text, ranked_limits
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context
from jointcheck.reports.workbook.layout import CENTRED, Column
from jointcheck.reports.workbook.package import Cell


def add_limits(context: Context) -> None:
    """Add the sheet of what each joint could take, the tightest first, if there are any limits."""
    limits, say = ranked_limits(context.outcome), context.say
    if limits.empty:
        return
    page = context.page(msg("Limits"))
    widths = [12.0] * 10
    layout.add_paragraph(page, say(LIMITS_NOTE), widths, layout.REMARK)
    page.add([Cell(say(msg("The tightest joint comes first. Amber: too small for usual steel.")), layout.REMARK)])
    tight = limits["too_small"].to_numpy(dtype=int)

    def figures(name: str) -> Array:
        return np.asarray(limits[name].to_numpy(dtype=float))

    def marked(column: Column) -> Column:
        """Return the column with an amber fill where the joint is too small for usual steel."""
        return column._replace(looks=(column.looks[0], column.looks[0]._replace(fill=layout.AMBER)), chosen=tight)

    def centred(header: str, name: str) -> Column:
        return context.texts(header, limits[name])._replace(looks=(CENTRED,))

    bars = figures("largest_bar_mm")
    columns = [
        context.texts(msg("Joint"), limits["joint"]),
        centred(msg("Direction"), "direction"),
        context.words(msg("Position"), context.outcome.joints["position"].iloc[limits["joint_row"]]),
        centred(msg("Column size"), "column"),
        context.measures(say(msg("Shear strength")), 1e3 * figures("capacity_kN"), "force"),
        context.measures(say(msg("Most beam steel")), figures("most_steel_mm2"), "area"),
        marked(context.measures(say(msg("Most beam steel")), figures("most_steel_percent") / 100, "percent")),
        context.measures(say(msg("Usual beam steel")), figures("usual_steel_percent") / 100, "percent"),
        marked(Column(say(msg("Shear ratio with usual steel")), figures("usual_ratio"), (layout.number_look(2),))),
        centred(msg("Column that would do"), "column_for_usual_steel"),
        context.texts(msg("Largest beam bar"), [bar_text(size) for size in bars])._replace(looks=(CENTRED,)),
        context.texts(msg("Joint hoops that would do"), limits["hoops"]),
    ]
    if limits["for_information"].any():
        waived = msg("for information: the code waives this joint's shear")
        columns.append(context.texts(msg("Note"), [waived if flag else "" for flag in limits["for_information"]]))
    layout.add_table(page, columns, context.footer, frozen=2)
