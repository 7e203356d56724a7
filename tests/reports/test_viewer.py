"""report.html, driven in headless Chromium."""

import json
import math
import re
from urllib.parse import quote

import pandas as pd
import pytest

import jointcheck
from app_in_browser import CHROMIUM, OF_THE_TERMINAL
from buildings import BEAMS, CROWDED, Building
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.model.building import conform
from jointcheck.reports.common.ratios import ratio_text
from jointcheck.reports.common.wording import plain_say, typeset_units
from jointcheck.reports.common.working import working
from jointcheck.reports.viewer import write_viewer
from jointcheck.reports.viewer.contents import contents
from jointcheck.reports.viewer.families import families, family_of
from random_buildings import random_building

NUMBER = re.compile(r"\d+(?:\.\d+)?")
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not installed")


@pytest.fixture(scope="module")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def open_report(browser, tmp_path):
    """Opens an outcome's page. Any script error, blocked load or request for another file fails the test."""
    page, path, trouble = browser.new_page(viewport={"width": 1500, "height": 900}), tmp_path / "report.html", []
    page.on("pageerror", trouble.append)
    page.on("console", lambda message: trouble.append(message.text))
    page.on("request", lambda request: request.url.startswith((path.as_uri(), "blob:")) or trouble.append(request.url))

    def opened(outcome, fragment=""):
        write_viewer(outcome, path)
        page.goto(path.as_uri() + fragment)
        page.wait_for_selector("body[data-ready]")
        return page

    yield opened
    page.close()
    assert trouble == []


def irregular(**settings):
    building, schedules = random_building(5)
    return building.check(*schedules, **settings)


HEAVY = BEAMS.replace("4D22,3D22", "6D29,5D29")


def tab(page, name):
    page.get_by_role("tab", name=name, exact=True).click()


def listed(page):
    return page.locator(".joint-list button b").all_text_contents()


def link_to(outcome, row):
    return "#" + quote(outcome.joints["joint"].iat[row], safe="")


def test_it_opens_on_the_causes_and_one_leads_to_its_worst_joint_and_its_working(open_report):
    outcome = Building().grid(ys=[0]).check(HEAVY)
    page, failing = open_report(outcome), outcome.checks[outcome.checks["status"] == "fail"]
    assert page.text_content("h1") == f"{failing['joint'].nunique()} of 6 joints fail"
    cards = page.locator("[data-cause^=failure]").evaluate_all(
        "(cards) => cards.map((card) => [card.dataset.cause, parseInt(card.querySelector('.count').textContent)])"
    )
    assert dict(cards) == {f"failure:{check}": rows["joint"].nunique() for check, rows in failing.groupby("check")}
    assert not page.get_by_text(outcome.assumptions[0]).is_visible()
    assert page.locator(".card .button").count() == 0
    page.click("[data-cause='failure:joint_shear'] >> text=Open the worst")
    shear = failing[failing["check"] == "joint_shear"]
    assert page.inner_text("h1").split()[0] in set(shear.loc[shear["ratio"] == shear["ratio"].max(), "joint"])
    assert page.locator(".steps").count() == 0
    page.click(".gauge[data-check=joint_shear]")
    assert f"{shear['ratio'].max():.3f}" in page.text_content(".steps")
    assert OF_THE_TERMINAL.findall(page.inner_text("#page")) == []
    page.go_back()
    page.wait_for_selector(".answer")


def test_the_heat_map_has_each_storeys_worst_ratio_and_a_cell_shows_it_in_plan(open_report):
    outcome = irregular()
    page, shear = open_report(outcome), outcome.checks.query("check == 'joint_shear'").dropna(subset="ratio")
    totals, storeys = page.text_content(".answer"), outcome.joints["story"].to_numpy()[shear["joint_row"]]
    for storey, rows in shear.groupby(storeys):
        cell = page.locator(f".heat button[aria-label^='{storey}, Shear in the joint']")
        assert cell.text_content() == ratio_text(rows["ratio"].max())
        cell.click()
        red = page.locator(".plan .joint.fail").evaluate_all("(joints) => joints.map((joint) => joint.dataset.joint)")
        assert set(red) == set(rows.loc[rows["status"] == "fail", "joint"])
        assert page.text_content(".answer") == totals


def test_the_list_is_searched_and_opened_by_keyboard(open_report):
    outcome = irregular()
    page = open_report(outcome)
    page.select_option(".lens", "all")
    tab(page, "List")
    assert sorted(listed(page)) == sorted(outcome.joints["joint"])
    page.fill("[type=search]", f"{outcome.joints['story'].iat[0]}/")
    second = listed(page)[1]
    assert 1 < len(listed(page)) < len(outcome.joints)
    page.locator(".joint-list button").first.press("ArrowDown")
    page.keyboard.press("Enter")
    assert page.text_content("h1").startswith(second)


def test_the_plan_and_the_elevation_draw_members_at_their_sizes(open_report):
    outcome = Building(column=(900, 600)).grid().check()
    page, names = open_report(outcome), outcome.joints["joint"]
    boxes = "(paths) => paths.map((path) => ['x', 'width', 'height'].map((part) => path.getBBox()[part]))"
    columns = page.locator(".plan .joint .body").evaluate_all(boxes)
    scale = (max(x for x, *_ in columns) - min(x for x, *_ in columns)) / 12_000
    assert sorted(size / scale for size in columns[0][1:]) == pytest.approx([600, 900], rel=0.01)
    tab(page, "Elevation")
    assert set(page.locator(".level .name").all_text_contents()) == set(outcome.joints["story"])
    assert page.locator(".plan .joint").count() == len(names) / 3
    page.locator(".plan .joint .body").first.click()
    tab(page, "Drawing")
    assert "ELEVATION X" in page.text_content(".drawing svg")
    page.click(".gauge[data-check=scwb]")
    assert page.locator(".chart polyline").count() >= 2


def test_the_analysis_programs_ratio_unfolds_beside_ours(open_report, samples):
    model = jointcheck.load(samples / "petra")
    column = model.members.loc[(model.members["story"] == "L1") & (model.members["label"] == "C1"), "member"].item()
    model.joint_design = conform("joint_design", pd.DataFrame([{"member": column, "shear_major": 0.512}]))
    outcome = jointcheck.check(model)._outcome
    (compared,) = outcome.program.itertuples()
    page = open_report(outcome, link_to(outcome, compared.joint_row))
    assert not page.locator(".compared").is_visible()
    page.click("text=Compared with ETABS")
    shown = ["0.51", ratio_text(compared.like_for_like_ratio), ratio_text(compared.ratio)]
    assert page.locator(".compared td").all_text_contents() == shown


def test_a_minimum_met_exactly_is_green(open_report):
    page = open_report(Building().grid(ys=[0]).check())
    page.select_option(".lens", "check:column_cover")
    assert set(page.locator(".plan .joint.pass text").all_text_contents()) == {"1.00"}


def test_a_provisional_joint_shows_its_question_and_what_is_left_to_the_engineer(open_report):
    outcome = Building().grid(ys=[0]).check_unstated()
    page = open_report(outcome, link_to(outcome, 0))
    assert "Slab bars" in page.locator(".card b").all_text_contents()
    assert OF_THE_TERMINAL.findall(page.text_content("#page")) == []
    page.click("text=Left to the engineer")
    assert page.get_by_text("Column bars are lapped only in the middle half").is_visible()


def test_without_bars_it_is_coloured_by_the_size_of_the_columns(open_report):
    building = Building(column=(500, 500)).grid(ys=[0])
    building.axial = building.bending = {}
    outcome = building.check(None, None)
    page, small = open_report(outcome), outcome.limits.query("usual_ratio > 1")
    assert page.text_content("h1") == f"The columns look too small at {len(small)} of 6 joints"
    page.click("text=Open the worst")
    most_steel = f"{small.loc[small['usual_ratio'].idxmax(), 'most_steel_mm2']:.0f}mm²"
    assert most_steel in "".join(page.text_content(".limits").split())


def test_new_data_recolours_the_page_and_keeps_the_chosen_joint(open_report):
    building = Building().grid(ys=[0])
    page = open_report(building.check(HEAVY))
    page.click("text=Open the worst")
    chosen = page.inner_text("h1").split()[0]
    page.evaluate("document.addEventListener('jointselected', (event) => { window.told = event.detail; })")
    page.evaluate("(data) => showReport(data)", json.loads(json.dumps(contents(building.check()))))
    assert page.inner_text("h1").split() == [chosen, "Pass"]
    assert page.evaluate("told") == chosen


def test_dragging_turns_the_building(open_report):
    page = open_report(Building().grid().check())
    tab(page, "3D")
    before = page.wait_for_selector("canvas[data-painted]").screenshot()
    page.drag_and_drop("canvas", "canvas", target_position={"x": 60, "y": 300})
    assert page.locator("canvas").screenshot() != before


CASES = {
    "si": lambda samples: irregular(),
    "inch-pound": lambda samples: irregular(code="aci-318-19", units="inch-pound"),
    "no schedule": lambda samples: Building().grid().check(None, None),
    "steel": lambda samples: jointcheck.check(jointcheck.load(samples / "steel-frame"))._outcome,
}


@pytest.mark.parametrize("case", CASES)
def test_the_working_is_that_of_explain(open_report, samples, case):
    outcome = CASES[case](samples)
    page, system = open_report(outcome), outcome.edition.k.system
    for joint in (0, len(outcome.joints) // 2):
        page.evaluate("(link) => { location.hash = link; }", link_to(outcome, joint))
        page.wait_for_selector(f"h1:has-text('{outcome.joints['joint'].iat[joint]}')")
        rows = outcome.checks[(outcome.checks["joint_row"] == joint) & (outcome.checks["status"] != "not_applicable")]
        assert len(rows)
        for row in rows.itertuples():
            entry = f".worked[data-check='{f'{row.check} {row.direction}'.strip()}']"
            if not page.locator(entry).count():
                page.locator(f"button[data-check={row.check}]").dispatch_event("click")
            shown = page.locator(f"{entry} td:last-child").all_text_contents()
            lines = working(outcome.calculations[row.calculation], row.row, system, outcome.settings.units)
            assert len(shown) == len(lines) + (not math.isnan(row.ratio))
            for text, line in zip(map(as_compared, shown), lines, strict=False):
                parts = line.symbol, line.formula, line.substituted, plain_say("en")(line.value)
                expected = as_compared(typeset_units(" = ".join(filter(None, parts))))
                assert NUMBER.split(text) == NUMBER.split(expected)
                # Python and JavaScript round an exact half differently.
                assert numbers(text) == pytest.approx(numbers(expected), rel=1e-4, abs=0.101)


def as_compared(text):
    """Leave out what the page typesets: the space between thousands, and the comma before a subscript."""
    return re.sub(r"\u202f|,(?! )", "", text).replace("\xa0", " ")


def numbers(text):
    return list(map(float, NUMBER.findall(text)))


def test_users_text_stays_text(open_report):
    marked_up = "</script><img src=x>{{title}}"
    building = Building().grid()
    building.members["C001"] |= {"label": marked_up, "story": "<b>L1"}
    page = open_report(building.check(project=marked_up))
    assert page.text_content(".project") == marked_up
    tab(page, "List")
    page.fill("[type=search]", "<IMG")
    page.click(".joint-list button")
    tab(page, "Drawing")
    assert marked_up in page.text_content("h1")
    assert page.locator("img").count() == 0


def test_a_link_opens_a_u_shell_joint_in_indonesian(open_report, samples):
    outcome = jointcheck.check(jointcheck.load(samples / "u-shell"), lang="id")._outcome
    page = open_report(outcome, link_to(outcome, 0))
    assert "Kolom kuat balok lemah" in page.text_content("main")
    page.locator("button[data-check=ushell_moment]").dispatch_event("click")
    assert page.locator(".chart[aria-label^='Beton terkekang']").count() == 1


def test_a_joint_opens_on_its_cage_which_turns_and_whose_parts_can_be_hidden(open_report):
    outcome = Building().grid().check(*CROWDED)
    page = open_report(outcome, link_to(outcome, 0))
    canvas = page.wait_for_selector("#cage[data-painted]")
    assert canvas.bounding_box()["y"] < 200
    kinds = page.locator("input[data-kind]").evaluate_all("boxes => boxes.map((box) => box.dataset.kind)")
    assert kinds == ["column", "Y", "hoop", "blocked"]
    assert "they clash" in page.locator(".clearance").first.text_content()
    before, pieces = canvas.screenshot(), canvas.get_attribute("data-pieces")
    page.locator(".stage").press("ArrowLeft")
    assert canvas.screenshot() != before
    page.uncheck("input[data-kind=hoop]")
    page.wait_for_selector(f"#cage:not([data-pieces='{pieces}'])")


def test_every_check_is_in_one_family_and_the_main_ones_are_not_among_the_others():
    listed_checks = [check for family in families(str) for check in family["checks"]]
    assert sorted(listed_checks) == sorted(CHECKS)
    assert [name for name, check in CHECKS.items() if check.group == "main" and family_of(name) == "other"] == []
