"""A schedule that passes is changed in one cell. A joint may still pass only on the bars that the cells now give.

What a cell says is worked out here by two small patterns, which share nothing with the reader.
"""

import random
import re
from typing import NamedTuple

import ezdxf
import pytest

from buildings import STATED, Building, schedule
from jointcheck.errors import InputError
from jointcheck.rebar.schedule import Schedule
from jointcheck.schedules import harmless, read_schedules
from office_tables import draw, save_csv, workbook

WORDS = [
    {"mark": "TIPE", "story": "LANTAI", "top": "Tul. atas", "bottom": "Tul. bawah", "bars": "Tul. utama"}
    | {"ties": "Sengkang", "cover": "Selimut", "zone": "Lo", "size": "Dimensi", "remark": "Keterangan"}
    | {"support": "Tumpuan", "span": "Lapangan", "beams": "TABEL BALOK", "columns": "TABEL KOLOM"},
    {"mark": "Mark", "story": "Level", "top": "Top bars", "bottom": "Bottom bars", "bars": "Main bars"}
    | {"ties": "Links", "cover": "Cover", "zone": "Hoop zone", "size": "Size", "remark": "Remarks"}
    | {"support": "Support", "span": "Span", "beams": "Beam schedule", "columns": "Column schedule"},
]
TYPES = {
    "beams": {
        "L1": {"size": "400x600", "top": "4D22", "bottom": "3D22", "ties": "2D13-100", "cover": "40"},
        "L2": {"size": "400x600", "top": "4D19", "bottom": "3D19", "ties": "2D10-100", "cover": "45"},
    },
    "columns": {
        "L1": {"size": "600x600", "bars": "12D25", "ties": "4D13-100", "zone": "900", "cover": "40"},
        "L2": {"size": "600x600", "bars": "12D22", "ties": "4D13-90", "zone": "800", "cover": "45"},
    },
}
IN_THE_SPAN = {"top": "2D16", "bottom": "5D16", "ties": "D10-200"}
ADDED = [
    *("2D16", "+2D25", "2DD16", "D10-250", "6", "280", "x2", "K-175", "300x500", "BjTP 280", "fy = 520", "#REF!"),
    *("see plan", "lihat detail", "SUPERSEDED", "Extra bars at grid B", "thép trơn", "另加鋼筋", "Beton mutu 20 MPa"),
]
# The rules that may cover a changed cell, and what it must then look like.
MAY_COVER = {
    harmless.SPAN: r"[-+0-9A-Za-z ]+",
    harmless.BLANK: r"[-0 ]+",
    harmless.TITLE: r"(?i)(?:[ .-]|tabel|balok|kolom|beams?|columns?|col|schedule|tipe|mark|level|lantai|dimensi|size"
    r"|sengkang|links|keterangan|remarks|tul|utama|main|bars)+",
    harmless.NAME: r"[GK]|L[12]",
    harmless.EMPTY_HEADER: r"[A-Za-z .-]+",
}


class Slot(NamedTuple):
    """A cell, and the value that it gives at the joints, if any."""

    text: str
    story: str = ""
    field: str = ""


def random_layout(chance, kind):
    words, types = chance.choice(WORDS), TYPES[kind]
    fields, mark = list(types["L1"]), "G" if kind == "beams" else "K"
    chance.shuffle(fields)
    zoned = [field for field in fields if field in IN_THE_SPAN] if chance.random() < 0.5 else []
    places = [(field, zone) for field in fields for zone in (("support", "span") if field in zoned else ("",))]
    upper, lower = ([Slot(words.get(place[level], "")) for place in places] for level in (0, 1))
    corner = [Slot(words["mark"]), Slot(words["story"])]
    head = [corner + [Slot(f"{one.text} {other.text}".strip()) for one, other in zip(upper, lower, strict=True)]]
    if zoned and chance.random() < 0.5:
        head = [corner + upper, [Slot(""), Slot(""), *lower]]
    body = [
        [Slot(mark), Slot(story)]
        + [Slot(IN_THE_SPAN[field]) if zone == "span" else Slot(cells[field], story, field) for field, zone in places]
        for story, cells in types.items()
    ]
    cells = head + body
    if chance.random() < 0.4:
        cells = [[*row, Slot(words["remark"] if row is cells[0] else "")] for row in cells]
    if chance.random() < 0.5:
        cells = [list(row) for row in zip(*cells, strict=True)]
    cells = [[Slot(words[kind])], [], *cells, [], []]
    width = max(map(len, cells)) + 2
    return [row + [Slot("")] * (width - len(row)) for row in cells]


def change_one_cell(chance, cells):
    """Change the cells in place. Return the text that was changed, as it now is."""
    filled = [(down, across) for down, row in enumerate(cells) for across, cell in enumerate(row) if cell.text]
    down, across = chance.choice(filled)
    cell, how = cells[down][across], chance.choice(["add", "corrupt", "corrupt", "repeat", "nudge"])
    if how == "corrupt":
        at = chance.randrange(len(cell.text))
        text = cell.text[:at] + chance.choice(["", "", *"0158DP+-x*O", 2 * cell.text[at]]) + cell.text[at + 1 :]
        cells[down][across] = cell._replace(text=text.strip())
        return text.strip()
    if how == "add":
        blanks = [(d, a) for d, row in enumerate(cells) for a, other in enumerate(row) if not other.text]
        (down, across), cell = chance.choice(blanks), Slot(chance.choice(ADDED))
        cells[down][across] = cell
        return cell.text
    if how == "nudge":
        cells[down][across] = cell._replace(text="")
    if chance.random() < 0.5:
        cells.insert(down + 1, [Slot("")] * len(cells[0]))
        cells[down + 1][across] = Slot(cell.text) if how == "repeat" else cell
    else:
        for number, row in enumerate(cells):
            row.insert(across + 1, Slot("") if number != down else Slot(cell.text) if how == "repeat" else cell)
    return cell.text


def saved(chance, cells, folder):
    texts, form = [[cell.text for cell in row] for row in cells], chance.choice(["csv", "csv", "xlsx", "dxf"])
    path = folder / f"{chance.random()}.{form}"
    if form == "csv":
        save_csv(path, texts)
    elif form == "xlsx":
        workbook(Sheet1=texts).save(path)
    else:
        document = ezdxf.new()
        draw(document.modelspace(), texts, ruled=chance.random() < 0.8, mtext=chance.random() < 0.5)
        document.saveas(path)
    return path


def as_written(field, text):
    """Count, diameter and spacing; or a length. None if these patterns cannot read it."""
    if field in ("top", "bottom", "bars"):
        match = re.fullmatch(r"0*(\d+)[-x]?D-?0*(\d+)", text)
        return match and (int(match[1]), int(match[2]))
    if field == "ties":
        match = re.fullmatch(r"(\d*)[-x]?D-?(\d+)-(\d+)", text)
        return match and (max(int(match[1] or 2), 2), int(match[2]), int(match[3]))
    return text if field == "size" else float(text) if text.isdecimal() else None


def as_checked(outcome, kind, story):
    if kind == "beams":
        beams = outcome.joint_set.beams
        bars = beams.bars[beams.story == story][0]
        groups = {face: [layer.group for layer in getattr(bars, face)] for face in ("top", "bottom")}
        faces = {face: (sum(group.number for group in own), own[0].bar.diameter) for face, own in groups.items()}
        ties = max(bars.stirrups.legs, 2), bars.stirrups.bar.diameter, bars.stirrups.spacing
        return faces | {"ties": ties, "cover": bars.cover, "size": "400x600"}
    lower = outcome.joint_set.lower
    bars = lower.bars[lower.story == story][0]
    ties = bars.legs_along_depth, bars.hoops.bar.diameter, bars.hoops.spacing
    lengths = {"zone": bars.hoop_zone, "cover": bars.cover, "size": "600x600"}
    return {"bars": (bars.number, bars.bar.diameter), "ties": ties} | lengths


def checked(path, kind):
    other = {
        "beams": "Section,Bars,Hoops,Hoop zone,Cover\nK,12D25,4D13-100,900,40",
        "columns": "Section,Top,Bottom,Stirrups,Cover\nG,4D19,3D19,2D10-100,40",
    }
    building = Building().grid(xs=(0, 6000), ys=(0,))
    return building._run(Schedule.of([read_schedules([path]), schedule(other[kind])]), STATED)


def assert_no_false_pass(seed, folder):
    """Return what became of the change: stopped, read, or harmless."""
    chance = random.Random(seed)
    kind = chance.choice(list(TYPES))
    cells = random_layout(chance, kind)
    before = {cell.text for row in cells for cell in row}
    text = change_one_cell(chance, cells)
    try:
        outcome = checked(saved(chance, cells, folder), kind)
    except InputError:
        return "stopped"
    passing = set(outcome.joints.loc[outcome.joints["verdict"] == "pass", "story"])
    for cell in (cell for row in cells for cell in row if cell.story in passing and cell.text):
        if cell.field != "size" or "0" not in cell.text[:1] + cell.text[4:5]:
            written = as_written(cell.field, cell.text)
            # Bars repeated next to themselves, under a stated zone, are a second layer.
            is_repeated = (
                cell.field in ("top", "bottom") and sum(other.text == cell.text for row in cells for other in row) > 1
            )
            allowed = [written, (2 * written[0], written[1])] if is_repeated and written else [written]
            assert as_checked(outcome, kind, cell.story)[cell.field] in allowed, (seed, cell)
    if len(passing) < 2:
        return "stopped"
    readings = [cell for cell in outcome.schedule_audit.readings if cell.text == text and cell.file != "schedule.xlsx"]
    for reading in readings:
        assert reading.state in ("used", "harmless"), (seed, reading)
        assert reading.state == "harmless" or text in before or text not in ADDED, (seed, reading)
        assert reading.state == "used" or re.fullmatch(MAY_COVER[reading.taken_as], text), (seed, reading)
    assert readings or not text, seed
    return "harmless" if any(reading.state == "harmless" for reading in readings) else "read"


@pytest.mark.slow
@pytest.mark.parametrize("start", range(0, 160, 20))
def test_a_changed_cell_is_read_or_stops_the_pass_or_is_harmless(start, tmp_path):
    results = {assert_no_false_pass(seed, tmp_path) for seed in range(start, start + 20)}
    assert results >= {"stopped", "read"}


@pytest.mark.slow
def test_every_layout_passes_and_asks_nothing_before_it_is_changed(tmp_path):
    for seed in range(24):
        chance = random.Random(seed)
        kind = chance.choice(list(TYPES))
        outcome = checked(saved(chance, random_layout(chance, kind), tmp_path), kind)
        assert (set(outcome.joints["verdict"]), outcome.schedule_questions) == ({"pass"}, ()), seed
