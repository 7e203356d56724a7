"""A folder often holds an old export beside the backup that the program writes on each save."""

import re

import pytest

from adapters.portal import MODEL_TEXT, S2K, assert_same_model, read, save
from jointcheck.errors import InputError
from jointcheck_adapters import etabs, sap2000


@pytest.fixture
def read_both(tmp_path):
    """The files have one name, as they do in the folders of two revisions."""

    def reader(adapter, *texts):
        for index in range(len(texts)):
            (tmp_path / str(index)).mkdir(exist_ok=True)
        return read(adapter, *(save(tmp_path / str(index) / "model.txt", text) for index, text in enumerate(texts)))

    return reader


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("dropped", "cause"),
    [
        ("Frame=NA ", "different models: only one has NA"),
        ("Angle=30", "007 has an angle here but not in"),
        ("M3I=Yes", "NA has a release here"),
        ("M3I=5000", "NA has partial fixity here"),
        ("CardinalPt", "NA has a joint offset here"),
    ],
)
def test_what_one_sap2000_model_leaves_out_contradicts_another(read_both, dropped, cause, order):
    with pytest.raises(InputError, match=cause):
        read_both(sap2000.ADAPTER, *[S2K, re.sub(f".*{dropped}.*\n", "", S2K)][::order])


def test_a_file_of_chosen_tables_adds_to_a_model(read_both):
    axes = 'TABLE:  "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL"\n   Frame=007   Angle=30\n'
    apart = read_both(sap2000.ADAPTER, S2K.replace(axes, ""), axes + "END TABLE DATA")
    assert_same_model(apart, read_both(sap2000.ADAPTER, S2K, S2K))


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("record", "cause"),
    [
        ('LINEASSIGN "B1" "Base" SECTION "G1"', "different models"),
        ('LINEASSIGN "B1" "L1" OFFSETYI 0.05', "L1/B1 has a joint offset here"),
        ('CONCRETEDATA "C1" "L1" TYPE "ORDINARY"', "L1/C1 has a frame type here"),
    ],
)
def test_what_one_model_text_leaves_out_contradicts_another(read_both, record, cause, order):
    with pytest.raises(InputError, match=cause):
        read_both(etabs.ADAPTER, *[MODEL_TEXT, MODEL_TEXT.replace("  END\n", f"{record}\nEND\n")][::order])


def test_the_two_mpt_files_are_different_models(shared):
    # By eye: frame 13 is an FSEC1 in the export and a ConcreteColumn in the backup.
    paths = [shared / "exports" / "sap2000" / name for name in ("MPs/model.s2k", "MPb/model.$2k")]
    sections = [read(sap2000.ADAPTER, path).members.set_index("label").section["13"] for path in paths]
    assert sections == ["FSEC1", "ConcreteColumn"]
    with pytest.raises(InputError, match=r"model\.s2k.*model\.\$2k|model\.\$2k.*model\.s2k"):
        read(sap2000.ADAPTER, *paths)
