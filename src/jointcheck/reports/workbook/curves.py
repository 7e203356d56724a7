"""The stress-strain curves of U-shell joints' confined cores."""

import numpy as np
from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.utils import get_column_letter

from jointcheck.messages import msg
from jointcheck.reports.common.confined_curves import confined_curves
from jointcheck.reports.workbook import layout
from jointcheck.reports.workbook.context import Context

_MAX_CURVES = 8


def add_confined_curves(context: Context) -> None:
    """Add a sheet with a table and a chart of the confined cores' stress-strain curves, if there are any."""
    curves = list({curve.label: curve for curve in confined_curves(context.outcome).values()}.values())[:_MAX_CURVES]
    if not curves:
        return
    say = context.say
    page = context.page(
        msg("U-shell curves"), msg("Confined concrete after Mander. A research method, not a code provision.")
    )
    columns = []
    for curve in curves:
        name = f"{context.word(curve.position)}, f'cc {curve.stress.max() / context.unit('stress').size:.4g}"
        columns += [
            context.measures(say(msg("Strain")), curve.strain, "percent"),
            context.measures(name, curve.stress, "stress"),
        ]
    header = layout.add_table(page, [column._replace(width=14) for column in columns], context.footer, frozen=0)
    chart = ScatterChart(scatterStyle="lineMarker")
    for index in np.arange(len(curves)) * 2 + 1:
        strain, stress = (
            Reference(page.sheet, min_col=int(index) + side, min_row=header + 1, max_row=page.rows) for side in (0, 1)
        )
        series = Series(stress, strain, title=columns[index].header.split("\n")[0])
        series.marker.symbol = "none"
        chart.series.append(series)
    chart.x_axis.title = say(msg("Strain")) + " [%]"
    chart.y_axis.title = say(msg("Stress")) + f" [{context.unit('stress').typeset}]"
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.width, chart.height = 20, 11
    page.sheet.add_chart(chart, f"{get_column_letter(len(columns) + 2)}{header}")
