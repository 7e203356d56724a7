"""jointcheck against ETABS's own joint design and against laboratory tests. docs/validation.md credits the sources.

The expected values are ETABS's, the compilers' or those of a textbook formula. The last tests keep that page true.
"""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import by_hand
import outside_results as outside
from jointcheck.codes.asce_41.margins import DEEP_BEAM_RATIO, LEAST_HOOP_INDEX

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"


def test_joint_shear_equals_that_of_the_first_etabs_run_to_its_three_decimals(shared):
    run = outside.first_etabs_run(shared)
    assert len(run) == 12
    assert list(run["ours"]) == approx(list(run["etabs"]), abs=0.0005)


def test_joint_shear_under_aci_318_14_is_within_a_thousandth_of_the_second_etabs_run(shared):
    run = outside.second_etabs_run(shared)
    assert len(run) == 50
    assert list(run["ours"]) == approx(list(run["etabs"]), abs=0.001)


def test_the_metric_coefficient_alone_moves_the_second_run(shared):
    """12 √f'c in psi is 0.9964 √f'c in MPa, where the metric edition has 1.0."""
    run = outside.second_etabs_run(shared, units="si")
    assert list(run["ours"]) == approx(list(run["etabs"] * 12 * by_hand.root_psi(1)), abs=0.001)


def test_gamma_alone_separates_aci_318_19_from_the_second_etabs_run(shared):
    """ETABS took 12 throughout. Table 18.8.4.3 has 8 if neither member goes on, 12 if one does and 15 if both do."""
    run = outside.second_etabs_run(shared, code="aci-318-19")
    gamma = 12 * run["etabs"] / run["ours"]
    assert list(gamma) == approx(list(gamma.round()), rel=0.003)
    counts = gamma.round().groupby(run["story"]).value_counts().to_dict()
    assert counts == {("Story10", 8): 18, ("Story10", 12): 22, ("Story9", 12): 5, ("Story9", 15): 5}


def textbook_moment(column):
    section = column.section
    rows = [(row.depth, row.area) for row in section.rows]
    beta = 0.65 if section.fc >= 55 else min(0.85, 0.85 - 0.05 * (section.fc - 28) / 7)
    sizes = {"b": section.width, "h": section.depth, "fc": section.fc, "fy": section.fy, "beta": beta}
    return by_hand.moment_at(column.load, rows, **sizes) / 1e6


def round_moment_by_strips(column):
    """ACI 318 22.2 on thin strips of the circle, with each bar as a point."""
    radius, count, area = column.depth / 2, int(column.bar_count), by_hand.area(column.bar)
    beta = 0.65 if column.fc >= 55 else min(0.85, 0.85 - 0.05 * (column.fc - 28) / 7)
    angles = np.radians(column.angle) + 2 * np.pi * np.arange(count) / count
    bar_arms = (radius - column.cover - column.hoop - column.bar / 2) * np.cos(angles)
    low, high = 1, 10 * radius
    while high - low > 1e-4:
        c = (low + high) / 2
        a = min(beta * c, 2 * radius)
        strip_arms = radius - a * (np.arange(500) + 0.5) / 500
        strips = 0.85 * column.fc * 2 * np.sqrt(radius**2 - strip_arms**2) * a / 500
        stress = np.clip(600 * (c - radius + bar_arms) / c, -column.fy, column.fy)
        bars = area * (stress - 0.85 * column.fc * (radius - bar_arms < a))
        low, high = (low, c) if strips.sum() + bars.sum() > column.load else (c, high)
    return (strips @ strip_arms + bars @ bar_arms) / 1e6


@pytest.mark.parametrize(
    ("read", "moment_of", "count"),
    [(outside.rectangular_columns, textbook_moment, 326), (outside.round_columns, round_moment_by_strips, 172)],
)
def test_every_tested_column_has_the_moment_of_a_separate_calculation(shared, read, moment_of, count):
    """The moments differ where the block's edge cuts a bar, which the separate calculation takes as a point."""
    columns = read(shared)
    assert len(columns) == count
    assert list(columns["predicted"]) == approx([moment_of(column) for column in columns.itertuples()], rel=0.006)


def test_ordinary_rectangular_columns_have_the_compilers_moments(shared):
    columns = outside.rectangular_columns(shared).query("not high_strength and load_ratio <= 0.3")
    assert list(columns["predicted"]) == approx(list(columns["compilers"]), rel=0.05)


def test_one_lower_concrete_stress_explains_the_columns_farthest_from_the_compilers(shared):
    """The stress is fitted to the three heavily loaded columns. It then gives the two lightly loaded ones too."""
    columns = outside.rectangular_columns(shared)
    assert set((columns["predicted"] / columns["compilers"]).nlargest(3).index) == {224, 225, 226}
    series = columns.loc[224:228]
    assert list(series["predicted"]) == approx([textbook_moment(column) for column in series.itertuples()], rel=1e-3)
    sections = [section._replace(block=section.block._replace(stress=0.72)) for section in series["section"]]
    series = series.assign(fitted=outside.nominal_moments(sections, series["load"]))
    assert list(series["fitted"]) == approx(list(series["compilers"]), rel=0.02)
    assert (series["test"] > series["predicted"]).all()
    page = PAGE.read_text(encoding="utf-8")
    for row in series.itertuples():
        figures = (
            f"{row.load_ratio:.2f} | {row.compilers:.1f} | {row.fitted:.1f} | {row.predicted:.1f} | {row.test:.1f}"
        )
        assert figures in page


def test_the_compilers_moment_of_an_unloaded_round_column_is_that_of_the_square_around_it(shared):
    columns = outside.round_columns(shared).query("load == 0")
    squares = [section._replace(circular=False) for section in columns["section"]]
    assert len(columns) == 27
    assert list(outside.nominal_moments(squares, columns["load"])) == approx(list(columns["compilers"]), rel=0.03)


def test_every_panel_zone_has_the_compilers_two_strengths(shared):
    """The compilers round P / Py, which J10-10 subtracts from 1.4. That rounding is undone here."""
    panels = outside.panel_zones(shared)
    exact_load_ratio = panels["load"] * 1e3 / (panels["nominal_fy"] * panels["area"])
    rounding = (1.4 - exact_load_ratio).clip(upper=1) / (1.4 - panels["compilers_load_ratio"]).clip(upper=1)
    assert len(panels) == 90
    assert list(panels["nominal_web"]) == approx(list(panels["compilers_web"] * rounding), rel=0.003)
    assert list(panels["nominal_with_flanges"]) == approx(list(panels["compilers_with_flanges"]), rel=0.003)
    assert (abs(panels["nominal_web"] / panels["compilers_web"] - 1) > 0.003).sum() == 3


def test_every_tested_joint_has_the_strength_of_the_codes_formula(shared):
    """One centred beam: γ is 1.0 in ACI 318M-14 Table 18.8.4.1, and 12 or 6 in ASCE 41-17 Table 10-12."""
    joints = outside.exterior_joints(shared)
    area = joints["hc"] * np.minimum(joints["bc"], joints["bb"] + joints["hc"])
    unit_strength = np.sqrt(joints["fc"]) * area / 1e3
    assert list(joints["aci"]) == approx(list(unit_strength))
    assert list(joints["asce"]) == approx(list(0.083 * np.where(joints["hoop_stress"] > 0, 12, 6) * unit_strength))


def joint_groups(shared):
    joints = outside.exterior_joints(shared)
    heavy, bare = joints["hoop_index"] >= LEAST_HOOP_INDEX, joints["hoop_index"] == 0
    deep = joints["aspect"] >= DEEP_BEAM_RATIO
    return {
        "Heavy hoops, J only": joints[heavy & (joints["failure"] == "J")],
        "Heavy hoops": joints[heavy],
        "Light hoops, J only": joints[~heavy & ~bare & (joints["failure"] == "J")],
        "Light hoops": joints[~heavy & ~bare],
        "No hoops, shallow beam": joints[bare & ~deep],
        "No hoops, deep beam": joints[bare & deep],
    }


def test_the_notes_under_asce_41_say_what_the_tests_show(shared):
    ratios = {name: group["test"] / group["asce"] for name, group in joint_groups(shared).items()}
    assert ratios["Light hoops"].mean() == approx(0.8, abs=0.05)
    assert (ratios["No hoops, deep beam"] < 1).mean() == approx(0.5, abs=0.1)


def scatter_cells(ratios):
    return f"{ratios.mean():.2f} | {ratios.std() / ratios.mean():.2f} | {ratios.min():.2f} | {(ratios < 1).sum()}"


def column_rows(shared):
    rectangular, circular = outside.rectangular_columns(shared), outside.round_columns(shared)
    is_usual = ~rectangular["high_strength"] & (rectangular["load_ratio"] <= 0.3)
    for name, columns in (
        ("Rectangular, all", rectangular),
        ("Rectangular, f'c up to 55 MPa and P up to 0.3 f'c Ag", rectangular[is_usual]),
        ("Round, all", circular),
    ):
        ratios = columns["predicted"] / columns["compilers"]
        yield f"| {name} | {len(ratios)} | {ratios.median():.2f} | {ratios.min():.2f} | {ratios.max():.2f} |"
    for shape, columns in (("Rectangular", rectangular), ("Round", circular)):
        for is_high, ratios in columns[columns["flexural"]].groupby("high_strength")["ratio"]:
            yield f"| {shape}, f'c {'over' if is_high else 'up to'} 55 MPa | {len(ratios)} | {scatter_cells(ratios)} |"


def panel_rows(shared):
    panels = outside.panel_zones(shared).dropna(subset="predicted")
    yielded = panels[panels["ductility"] >= outside.FULL_PANEL_DUCTILITY]
    for strength, predicted in (("Web alone, the default", "predicted_web"), ("With the flanges", "predicted")):
        for name, group in (("All", panels), ("Distorted to 4 times yield", yielded)):
            yield f"| {strength} | {name} | {len(group)} | {scatter_cells(group['test'] / group[predicted])} |"


def joint_rows(shared):
    for name, group in joint_groups(shared).items():
        aci_mean = (group["test"] / group["aci"]).mean()
        yield f"| {name} | {len(group)} | {aci_mean:.2f} | {scatter_cells(group['test'] / group['asce'])} |"
    joints = outside.exterior_joints(shared)
    yield f"{joints['repeated'].sum()} of the {len(joints)} "
    yield f"{joint_groups(shared)['Heavy hoops, J only']['repeated'].sum()} of the 9 in the first row"


@pytest.mark.parametrize("rows_of", [column_rows, panel_rows, joint_rows])
def test_the_validation_page_gives_the_present_figures(shared, rows_of):
    page = PAGE.read_text(encoding="utf-8")
    assert [row for row in rows_of(shared) if row not in page] == []
