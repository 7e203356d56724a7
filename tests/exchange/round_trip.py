"""Makes random changes to a model, writes them back, and compares the copy with the original."""

import csv
import re

import pandas as pd

from jointcheck.checks.engine import frame_of
from jointcheck.exchange.write_back import write_back
from jointcheck.inputs import load_model
from jointcheck.model.adapter import silent
from jointcheck.runs import Choices, check_model
from jointcheck.settings import Settings

# The only values that may differ in a line that the original has.
_ASSIGNED = re.compile(rb'(?<=\s)(SECTION\s+|MATERIAL\s+|AnalSect=|DesignSect=|MatProp=)("[^"]*"|\S+)')
_ASSIGNING = re.compile(rb"\s*(LINEASSIGN|CONCRETEDATA|Frame=)")
_ADDED = re.compile(
    rb"\s*($|(MATERIAL|FRAMESECTION|CONCRETESECTION|REBARDEFINITION|GROUP) |\$ (GROUPS|CONCRETE SECTIONS)"
    rb'|(SectionName|Material|RebarID|GroupName)=|TABLE:  "(GROUPS [12]|FRAME SECTION PROPERTIES 0[23]))'
)


def outcome_of(*inputs, **choices):
    return check_model(load_model(list(inputs), choices.get("config"), silent), Choices(**choices))


def members_of(path):
    return frame_of(load_model([path], None, silent), Settings()).members


def write_csv(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header.split(","), *rows])
    return path


def plain_concrete(members, drawn_sections=()):
    plain = members["shape"].eq("rectangle") | (members["shape"].eq("circle") & members["kind"].eq("column"))
    usable = members["material_kind"].eq("concrete") & members["problem"].eq("") & members["kind"].ne("brace")
    return members[plain & usable & ~members["section"].isin(drawn_sections)]


def random_sizes(members, random, path, most=12):
    """Write a sizes.csv in which a few members grow, get a stronger concrete, or both."""
    rows = []
    for member in random.sample(list(members.itertuples()), random.randint(1, min(most, len(members)))):
        width, depth = (round(size) + random.choice((0, 50, 125)) for size in (member.width, member.depth + 25))
        size = f"D{depth}" if member.shape == "circle" else f"{width}x{depth}"
        grade = f"fc {round(member.fc) + random.choice((5, 12.5))}"
        rows.append([member.story, member.label, random.choice((size, size, grade, f"{size} {grade}"))])
    return write_csv(path, "story,labels,after", rows)


def random_schedules(members, random, folder):
    """Write bars for a few sections that have room for them, and other bars at one end of a few beams."""
    columns, beams = [], []
    members = members[(members["width"] >= 300) & (members["depth"] >= 400)]
    commonest = [members.loc[members["kind"] == kind, "section"].value_counts()[:3] for kind in ("column", "beam")]
    for member in members[members["section"].isin([*commonest[0].index, *commonest[1].index])].itertuples():
        fy, cover = random.choice(("", 420, 500)), random.choice((40, 45))
        if member.kind == "column" and member.section not in [row[0] for row in columns]:
            counts = random.randint(3, 4), random.randint(2, 3)
            bars = f"{2 * sum(counts) - 4}D{random.choice((19, 25))}"
            layout = [""] * 4 if member.shape == "circle" else [*counts, *counts[::-1]]
            columns.append([member.section, bars, *layout, random.choice(("D10-100", "D13-125")), cover, fy])
        elif member.kind == "beam" and member.section not in [row[0] for row in beams]:
            beams.append([member.section, "", "", "", f"{random.randint(3, 5)}D19", "3D16", "D10-100", cover, fy])
        elif member.kind == "beam" and random.random() < 0.3 and len(beams) < 12:
            beams.append([member.section, member.story, member.label, random.choice("IJ"), "3D22", "2D22", "", "", ""])
    column_header = "Section,Bars,Bars along depth,Bars along width,Legs along depth,Legs along width,Hoops,Cover,fy"
    files = (
        (folder / "columns.csv", column_header, columns),
        (folder / "beams.csv", "Section,Story,Label,End,Top,Bottom,Stirrups,Cover,fy", beams),
    )
    return tuple(write_csv(*file) for file in files if file[2])


def written_and_read(outcome, folder, *other_inputs, **choices):
    """Return what write-back reports, and the outcome of checking what it wrote."""
    result = write_back(outcome, folder)
    return result, outcome_of(result.files[0], *other_inputs, rebar=(result.files[1],), **choices)


def assert_same_results(first, second):
    compared = ["joint", "check", "direction", "status", "ratio", "demand", "capacity", "basis"]
    pd.testing.assert_frame_equal(first.checks[compared], second.checks[compared], rtol=1e-6)
    assert bool(second.schedule_problems) <= bool(first.schedule_problems)
    sizes = ["member", "depth", "width", "fc", "angle", "cardinal", "lightweight"]
    pd.testing.assert_frame_equal(first.frame.members[sizes], second.frame.members[sizes], rtol=1e-7)


def lines_added(original, copy):
    """Return the new lines, having asserted that every old line is there, byte for byte but for what it assigns."""

    def masked(line):
        return _ASSIGNED.sub(rb"\1", line) if _ASSIGNING.match(line) else line

    waiting, added = original.splitlines(keepends=True)[::-1], []
    for line in copy.splitlines(keepends=True):
        continues = added and added[-1].rstrip().endswith(b" _") and line.startswith(b" " * 8)
        if not continues and waiting and masked(line) == masked(waiting[-1]):
            waiting.pop()
        else:
            assert continues or _ADDED.match(line), line
            assert line.endswith(b"\r\n") == (b"\r\n" in original)
            added.append(line)
    assert not waiting, waiting[-1]
    return added


def lines_changed(original, copy):
    kept = set(copy.splitlines())
    return [line for line in original.splitlines() if line not in kept]
