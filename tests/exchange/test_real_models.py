"""Write-back on the model texts that ETABS and SAP2000 really wrote."""

import re
from functools import cache
from random import Random

import pytest

from exchange.round_trip import (
    assert_same_results,
    lines_added,
    lines_changed,
    members_of,
    outcome_of,
    plain_concrete,
    random_schedules,
    random_sizes,
    written_and_read,
)
from jointcheck.errors import InputError
from jointcheck.model import ReadOptions
from jointcheck.model.changes import Changes, MemberChange, Name
from jointcheck.model.members import describe_members
from jointcheck.settings import Settings
from jointcheck_adapters.sap2000 import ADAPTER as SAP2000
from jointcheck_adapters.sap2000.records import Records
from jointcheck_adapters.sap2000.section_properties import circle_properties, rectangle_properties


@cache
def model_texts(shared):
    return sorted(
        path for path in (shared / "exports").glob("*/*/*") if path.suffix in (".e2k", ".$et", ".s2k", ".$2k")
    )


def record_forms(content):
    """Return each record's keywords in their order, without its names and values."""
    text = re.sub(r'"[^"]*"', "", re.sub(r" _\s*\n", " ", content.decode("latin-1")))
    return {tuple(re.findall(r"(?<!\S)([A-Za-z]\w*)(?:=|(?!\S))", line)) for line in text.splitlines()}


@cache
def real_forms(shared):
    return frozenset().union(*(record_forms(path.read_bytes()) for path in model_texts(shared)))


def without_optional_fields(form):
    return tuple(key for key in form if key not in ("GUID", "Notes", "TotalWt", "TotalMass", "ConcCol", "ConcBeam"))


@pytest.mark.parametrize("number", range(34))
def test_a_real_model_reads_back_as_it_was_checked_and_nothing_else_changes(shared, tmp_path, number):
    if number >= len(model_texts(shared)):
        pytest.skip("there are no more model texts")
    path, random = model_texts(shared)[number], Random(number)
    try:
        modelled = members_of(path)
    except InputError as error:
        pytest.skip(f"{path.parent.name} cannot be checked: {error.cause}")
    original = path.read_bytes()
    drawn = re.findall(
        r'(?:SDSECTION\s+"|SectionName="?)([^"\n]*?)"?\s+(?:TYPE|DesignType=)', original.decode("latin-1")
    )
    members = plain_concrete(modelled, drawn)
    choices = {}
    if len(members):
        choices["sizes"] = random_sizes(members, random, tmp_path / "sizes.csv")
        choices["rebar"] = random_schedules(members, random, tmp_path)
    checked = outcome_of(path, **choices)

    result, read_back = written_and_read(checked, tmp_path / "out")

    assert path.read_bytes() == original
    assert_same_results(checked, read_back)
    copy = result.files[0].read_bytes()
    added = record_forms(b"".join(lines_added(original, copy)))
    assert set(map(without_optional_fields, added)) <= set(map(without_optional_fields, real_forms(shared)))
    renamed = (checked.frame.members["section"] != read_back.frame.members["section"]).sum()
    assigning = [line for line in lines_changed(original, copy) if b"CONCRETEDATA" not in line]
    assert len(assigning) == renamed >= len(checked.sizes)


def test_the_test_above_reaches_every_model_text(shared):
    assert len(model_texts(shared)) <= 34


@pytest.mark.parametrize("name", ["D14s/model.s2k", "KZ2/model.$2k", "MPs/model.s2k", "BK/model.$2k"])
def test_section_properties_are_those_that_sap2000_exports(shared, name):
    sections = Records(shared / "exports" / "sap2000" / name, "").table("FRAME SECTION PROPERTIES 01")
    solid = [record.fields for record in sections if record.fields["Shape"] in ("Rectangular", "Circle")]
    assert solid
    for fields in solid:
        depth = float(fields["t3"])
        ours = (
            circle_properties(depth)
            if fields["Shape"] == "Circle"
            else rectangle_properties(depth, float(fields["t2"]))
        )
        shared_fields = ours.keys() & fields.keys()
        assert len(shared_fields) >= 13
        assert {key: float(fields[key]) for key in shared_fields} == pytest.approx(
            {key: ours[key] for key in shared_fields}, rel=1e-6
        )


@pytest.mark.parametrize("name", ["BK", "MPc", "MPm"])
def test_the_real_models_without_joints_are_changed_or_refused_by_their_adapter(shared, tmp_path, name):
    """MPc is a rectangular column. BK's beams are drawn in Section Designer, and MPm's is a tee."""
    path, copy = shared / "exports" / "sap2000" / name / "model.$2k", tmp_path / "model.s2k"
    old = describe_members(SAP2000.read([path], ReadOptions()), Settings()).iloc[0]
    change = MemberChange(Name(old.member, "", ""), old.section, old.material, 725, 450, 45, old.fc, True, None)

    text = SAP2000.write_back([path], ReadOptions(), Changes((change,)))

    if name != "MPc":
        assert (text.content, list(text.not_written.values())) == (path.read_bytes(), [[old.member]])
        return
    copy.write_bytes(text.content)
    new = describe_members(SAP2000.read([copy], ReadOptions()), Settings()).iloc[0]
    assert (new.depth, new.width, new.fc, new.bars_to_check) == (725, 450, 45, True)
    assert lines_added(path.read_bytes(), text.content)
