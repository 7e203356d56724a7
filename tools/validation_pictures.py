"""Draws the pictures of docs/validation.md: python -m tools.validation_pictures SHARED

SHARED is the folder that holds `validation/`, whose files are not part of the project.
"""

import sys
from pathlib import Path

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, ScalarFormatter

from jointcheck.codes.asce_41.margins import DEEP_BEAM_RATIO, LEAST_HOOP_INDEX

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tests"))
import outside_results as outside  # noqa: E402

# The groups differ in shape too, for readers who cannot tell the colours apart.
GROUP_STYLES = (("#0072b2", "o"), ("#d55e00", "^"), ("#009e73", "s"), ("#555555", "x"))


def new_figure(panel_count: int, credit: str) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(4.2 * panel_count, 4.6), layout="constrained")
    figure.supxlabel(credit, fontsize=8, color="#555555")
    return figure, list(figure.subplots(1, panel_count))


def draw_groups(axes: Axes, groups: dict[str, pd.DataFrame], x: str, y: str) -> None:
    for (name, group), (colour, marker) in zip(groups.items(), GROUP_STYLES, strict=False):
        axes.scatter(group[x], group[y], s=18, c=colour, marker=marker, alpha=0.7, label=f"{name} ({len(group)})")
    axes.grid(color="#e5e5e5")
    axes.set_axisbelow(True)
    axes.legend(fontsize=8, loc="upper left")


def draw_equality(axes: Axes, logarithmic: bool = True) -> None:
    """Give both axes one scale, and draw the line on which the two values are equal."""
    if logarithmic:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(ScalarFormatter())
            axis.set_minor_formatter(NullFormatter())
    axes.autoscale()
    ends = (*axes.get_xlim(), *axes.get_ylim())
    limits = min(ends), max(ends)
    axes.plot(limits, limits, color="black", linewidth=0.8)
    axes.set(xlim=limits, ylim=limits)


def draw_ratio_of_one(axes: Axes, greatest: float) -> None:
    axes.axhline(1, color="black", linewidth=0.8)
    axes.set(ylim=(0, greatest), ylabel="Test / predicted")


def etabs_figure(shared: Path) -> Figure:
    figure, panels = new_figure(2, "ETABS's results: ibrahimaydogdu and The-Studio-of-Sadiq, on GitHub")
    runs = {"First building": outside.first_etabs_run(shared), "Second building": outside.second_etabs_run(shared)}
    later = outside.second_etabs_run(shared, code="aci-318-19")
    gamma = (12 * later["etabs"] / later["ours"]).round()
    by_gamma = {f"Our γ is {value:g}": later[gamma == value] for value in (12, 8, 15)}
    titles = ("Under ACI 318-14", "Second building, under ACI 318-19")
    for axes, groups, title in zip(panels, (runs, by_gamma), titles, strict=True):
        draw_groups(axes, groups, "ours", "etabs")
        draw_equality(axes, logarithmic=False)
        axes.set(title=title, xlabel="jointcheck's joint shear ratio", ylabel="ETABS's joint shear ratio")
    return figure


def columns_figure(shared: Path) -> Figure:
    figure, panels = new_figure(3, "Tests: the ACI 369 column databases. Columns governed by flexure, with no splice")
    rectangular = outside.rectangular_columns(shared).query("flexural")
    circular = outside.round_columns(shared).query("flexural")
    for axes, columns, title in zip(panels, (rectangular, circular), ("Rectangular", "Round"), strict=False):
        groups = {"f'c up to 55 MPa": columns.query("not high_strength"), "Over 55": columns.query("high_strength")}
        draw_groups(axes, groups, "predicted", "test")
        draw_equality(axes)
        axes.set(title=title, xlabel="jointcheck's Mn, kN·m", ylabel="Peak moment in the test, kN·m")
    both = pd.concat([rectangular, circular])
    groups = {"f'c up to 55 MPa": both.query("not high_strength"), "Over 55": both.query("high_strength")}
    draw_groups(panels[2], groups, "load_ratio", "ratio")
    draw_ratio_of_one(panels[2], 2.5)
    panels[2].set(title="Both, by axial load", xlabel="P / f'c Ag")
    return figure


def panel_zones_figure(shared: Path) -> Figure:
    figure, (strengths, ratios) = new_figure(2, "Tests: the table of Le1gh/Le1gh.github.io, on GitHub")
    specimens = outside.panel_zones(shared).dropna(subset="predicted")
    yielded = specimens["ductility"] >= outside.FULL_PANEL_DUCTILITY
    groups = {"Distorted to 4 times yield": specimens[yielded], "Less": specimens[~yielded]}
    draw_groups(strengths, groups, "predicted", "test")
    draw_equality(strengths)
    strengths.set(
        title="Panel zones", xlabel="jointcheck's Rn with the flanges, kN", ylabel="Peak shear in the test, kN"
    )
    draw_groups(ratios, groups, "ductility", "ratio")
    draw_ratio_of_one(ratios, 2)
    ratios.set(title="By how far the panel was distorted", xlabel="Greatest distortion / distortion at yield")
    return figure


def joints_figure(shared: Path) -> Figure:
    credit = "Tests: T. H. Fitwi 2025, Mendeley Data, doi 10.17632/8ndgpm7zw7.1, CC BY-NC 4.0. Predictions added."
    figure, (strengths, by_hoops, by_depth) = new_figure(3, credit)
    joints = outside.exterior_joints(shared).assign(ratio=lambda table: table["test"] / table["asce"])
    hooped, bare = joints.query("hoop_index > 0"), joints.query("hoop_index == 0")
    for axes, specimens, x in (
        (strengths, joints, "asce"),
        (by_hoops, hooped, "hoop_index"),
        (by_depth, bare, "aspect"),
    ):
        groups = {
            "Joint failed first": specimens.query("failure == 'J'"),
            "Beam yielded first": specimens.query("failure == 'BJ'"),
        }
        draw_groups(axes, groups, x, "test" if axes is strengths else "ratio")
    draw_equality(strengths)
    strengths.set(title="Exterior joints", xlabel="jointcheck's ASCE 41 strength, kN", ylabel="Shear in the test, kN")
    for axes, limit in ((by_hoops, LEAST_HOOP_INDEX), (by_depth, DEEP_BEAM_RATIO)):
        draw_ratio_of_one(axes, 2.8)
        axes.axvline(limit, color="#555555", linestyle="--", linewidth=0.8)
    by_hoops.set(title="With hoops, as conforming", xlabel="ρ fyt / f'c")
    by_depth.set(title="With no hoops", xlabel="Depth of the beam / depth of the column")
    return figure


def main(shared: Path) -> None:
    figures = {
        "etabs": etabs_figure,
        "columns": columns_figure,
        "panel-zones": panel_zones_figure,
        "joints": joints_figure,
    }
    for name, draw in figures.items():
        draw(shared).savefig(ROOT / "docs" / "pictures" / f"validation-{name}.png", dpi=100)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
