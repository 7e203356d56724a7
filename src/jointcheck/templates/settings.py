"""A jointcheck.toml that offers every setting, commented out, with its meaning."""

from collections.abc import Iterable
from typing import NamedTuple

from jointcheck.errors import listing
from jointcheck.messages import joined, msg, translate


class _Setting(NamedTuple):
    assignment: str
    meaning: str = ""


def _example(meaning: str = "") -> str:
    return joined(": ", [msg("example"), meaning])


def _or(choices: str) -> str:
    return msg("or {choices}", choices=choices)


def _tables(cases: str) -> dict[str, list[_Setting | str]]:
    """Return, for each table of the settings file, its settings and the remarks between them."""
    return {
        "": [
            _Setting('project = "Hotel Delmare"', _example(msg("the title of the reports"))),
            _Setting(
                'code = "sni-2847-2019"',
                _or(
                    "sni-2847-2013, sni-2847-2002, sni-2847-1992, aci-318-14, aci-318-19, aci-318-25, e060-2009, "
                    "asce-41-17"
                ),
            ),
            _Setting('steel_code = "sni-7860-2020"', _or("sni-7860-2015, aisc-341-16, aisc-341-22")),
            _Setting(
                'frame_type = "special"',
                _example(msg("or intermediate, ordinary, gravity. Unset: the model's, else special")),
            ),
            _Setting('units = "si"', msg("display units: or kgf-cm, inch-pound (with ACI's inch-pound coefficients)")),
            _Setting('lang = "en"', _or("id")),
            _Setting(
                'exclude = ["SB*", "L3/B12"]',
                _example(msg("sections, labels or storey/label outside the seismic system")),
            ),
            _Setting(
                'gravity = ["KP*", "C7"]', _example(msg("columns of gravity frames, named as for exclude; [] for none"))
            ),
            _Setting("member_checks = true", msg("check beams and columns at the joints' faces too")),
        ],
        "title": [
            msg("For the title block of the drawings and the cover of the report."),
            _Setting('location = "Surabaya"', _example()),
            _Setting('owner = "PT Delmare"', _example()),
            _Setting('office = "PT Struktur"', _example()),
            _Setting('number = "S-101"', _example()),
            _Setting('revision = "A"', _example()),
            _Setting('date = "2026-01-31"', _example()),
            _Setting('prepared_by = "AB"', _example()),
            _Setting('checked_by = "CD"', _example()),
            _Setting('approved_by = "EF"', _example()),
        ],
        "input": [
            _Setting('force_unit = "kN"', _example(msg("for tables that state no units"))),
            _Setting('length_unit = "m"', _example()),
            _Setting('section_unit = "mm"', _example(msg("of sections, covers and offsets, if not the length unit"))),
            _Setting('area_unit = "mm2"', _example(msg("of bars and sections, if not the section unit squared"))),
            _Setting('stress_unit = "MPa"', _example(msg("if not force over length squared"))),
            _Setting('encoding = "cp1252"', _example(msg("code page of text files that are not Unicode"))),
            _Setting("tolerance = 10", msg("members this close are joined")),
        ],
        "loads": [
            msg("The export has forces of: {cases}.", cases=cases),
            _Setting(
                'seismic = ["*EX*", "*EY*"]',
                _example(msg("the seismic combinations. Unset: by their definitions, then their names")),
            ),
            _Setting(
                'combinations = ["U*"]', _example(msg("which names are combinations, where the export does not say"))
            ),
            _Setting(
                'overstrength = ["*OMEGA*"]',
                _example(msg("combinations with overstrength, used for steel columns only")),
            ),
            _Setting("dual_system = false", msg("warn if the frames' share of the base shear cannot be found")),
            _Setting("exported_govern = false", msg("true: seismic combinations that were not exported do not govern")),
            _Setting("axial_confirmed = false", msg("true: columns that are never in compression really are so")),
            msg("With load cases only, name them to have the combinations of SNI 1726 / ASCE 7 formed:"),
            _Setting('dead = ["Dead", "SDL"]', _example()),
            _Setting('live = ["Live"]', _example()),
            _Setting('roof_live = ["Roof"]', _example()),
            _Setting('seismic_x = ["EX"]', _example()),
            _Setting('seismic_y = ["EY"]', _example()),
            _Setting("sds = 0.8", _example()),
            _Setting("rho = 1.3"),
            _Setting("omega0 = 3.0", _example(msg("also form the combinations with overstrength"))),
            _Setting("live_factor = 1.0", msg("on live load acting with earthquake; 0.5 where the code allows")),
        ],
        "joint": [
            _Setting(
                'column_shear_height = "storey"',
                msg("or clear, which gives a larger column shear and a smaller joint shear"),
            ),
            _Setting('concrete = "column"', _example(msg("or floor, where the joint is cast in the floor's concrete"))),
            _Setting('edge_beams = "centred"', _example(msg("or flush with the columns' outer faces"))),
            _Setting('free_tops = "held"', _example(msg("or free: columns with nothing at their top in the model"))),
            _Setting("hoops_continue = false", msg("true: a blank Joint hoops cell means the column's hoops")),
            _Setting("columns_unturned = false", msg("true: the export has no local axes because none is turned")),
            _Setting("beams_fixed = false", msg("true: beam ends that have no moment are not released")),
            _Setting("slab_bars_in_shear = false", msg("count the slab's bars in joint shear too")),
            _Setting("middle_gamma = 1.2", msg("Table 18.8.4.3 of ACI 318-19 and -25 in SI units: 1.2, 1.25 or 1.3")),
            _Setting("least_fc = 20", _example(msg("or 21: the least f'c of a special frame in SNI 2847 before 2019"))),
            _Setting('fit_confirmed = ["L2/B-3"]', _example(msg("joints whose bars you have shown to fit"))),
            _Setting(
                'program_explained = ["L2/B-3"]',
                _example(msg("joints that the analysis program fails, for a reason that you have ruled out")),
            ),
        ],
        "rebar": [
            _Setting("fy = 420", _example(msg("overrides the model's main bars"))),
            _Setting("fyt = 280", _example(msg("overrides the model's ties"))),
            _Setting('fy_plain = "BjTP 280"', _example(msg("of plain bars whose schedule row gives no grade"))),
            _Setting("cover = 40", _example(msg("clear, where the schedule gives none; overrides the model's"))),
            _Setting("plain_symbol = true", _example(msg("Ø means a plain bar; false if it means any diameter"))),
            _Setting("model_ties = false", msg("true: the model's ties are the ones drawn, not untouched defaults")),
            _Setting('anchorage = "hook"', _example(_or("straight, headed"))),
            _Setting("epoxy = false", _example()),
            _Setting(
                'upper_layer = "X"', _example(msg("or Y: whose top bars lie above the other's where beams cross"))
            ),
            _Setting("aggregate = 20", msg("the largest size; bars need gaps of 4/3 of it")),
            _Setting("stock = [13, 16, 19, 22, 25, 29, 32, 36]", msg("main bars that `fix` may propose")),
            _Setting("hoop_stock = [10, 13, 16]"),
        ],
        "slab": [
            _Setting("thickness = 120", _example(msg("0 for no slab"))),
            _Setting('bars = "D12-200"', _example(msg("of one layer, along the beam"))),
            _Setting("layers = 2", msg("1 for top bars only")),
            _Setting("cover = 20"),
        ],
        "design": [
            _Setting("type_price = 1000", msg("kg of steel that a further type of beam, column or joint must save")),
            _Setting("time_limit = 120", msg("seconds that the optimiser may take at a time")),
        ],
        "steel": [
            _Setting(
                'connection = "RBS"', _example(msg("or WUF-W, BFP, 4E, 4ES, 8ES, other. The schedule overrides these"))
            ),
            _Setting("sh = 300", _example(msg("from the column's face to the hinge"))),
            _Setting("cpr = 1.15", _example()),
            _Setting("ry = 1.5", _example()),
            _Setting("rbs_a = 100", _example()),
            _Setting("rbs_b = 250", _example()),
            _Setting("rbs_c = 30", _example()),
            _Setting("doubler = 0", _example(msg("total thickness"))),
            _Setting("continuity_plates = 12", _example(msg("thickness, 0 for none"))),
            _Setting("plate_fy = 240", _example(msg("of the doublers and continuity plates"))),
            _Setting('plate_width = "beam"', _example(msg("or column: whose flange tips the continuity plates reach"))),
            _Setting('doubler_plates = "one"', _example(msg("or two, each of half the total thickness"))),
            _Setting("doublers_extend = true", _example(msg("the doublers run past the beams' flanges"))),
            _Setting('exempt_columns = ["L3/C4"]', _example(msg("light columns exempt from the strong-column rule"))),
            _Setting('strong_storeys = ["L1"]', _example(msg("50 % stronger in shear than the storey above"))),
            _Setting("project_columns = false", msg("carry the columns' moments to the beam's axis")),
            _Setting("plug_welded = false", msg("plug welds join the doublers to the web")),
            _Setting("panel_zone_modelled = false", msg("the analysis included the panel's deformation")),
            _Setting('shapes = "shapes.csv"', _example(msg("your own table of shapes"))),
        ],
        "assessment": [
            _Setting(
                "knowledge = 0.9", _example(msg("κ of ASCE 41: 0.75, 0.9 or 1, by how well the building is known"))
            ),
        ],
        "schedule": [
            _Setting(
                'confirmed = ["q1a2b3c4d"]', _example(msg("the ids, in readings.csv, of readings that are right"))
            ),
        ],
        "schedule.words": [
            _Setting('"Besi atas" = "Top"', _example(msg("one of your own headers, and the one it means, or ignore"))),
        ],
        "strengths": [
            _Setting('"K-300" = 24.9', _example(msg("f'c or fy of one of the model's materials, by its name"))),
        ],
    }


def settings_text(cases: Iterable[str], lang: str) -> str:
    """Return the text of a settings file that explains every choice.

    `cases` are the load cases and combinations whose forces were exported.
    """
    names = listing((" ".join(name.split()) for name in cases if name.isprintable()), 40)
    opening = (
        msg("Settings of jointcheck. Lengths are in mm and strengths in MPa."),
        msg("Remove the # before a setting to use it. The value shown is the default, or an example where marked."),
    )
    lines = [_comment(remark, lang) for remark in opening]
    for table, entries in _tables(names or msg("none")).items():
        lines += ["", f"[{table}]"] if table else [""]
        lines += [_comment(entry, lang) for entry in entries]
    return "\n".join(lines) + "\n"


def _comment(entry: _Setting | str, lang: str) -> str:
    if isinstance(entry, str):
        return f"# {translate(entry, lang)}"
    return f"# {entry.assignment:<30}  # {translate(entry.meaning, lang)}" if entry.meaning else f"# {entry.assignment}"
