"""AISC 341 and SNI 7860, whose editions differ in few enough ways to stand side by side."""

from dataclasses import replace

from jointcheck.codes.aisc import (
    beams,
    continuity_plates,
    ductility,
    panel_zone,
    reduced_beam,
    strong_column,
    width_thickness,
)
from jointcheck.codes.aisc.duties import DUTIES, DUTIES_OF_2010
from jointcheck.codes.aisc.edition import SteelEdition
from jointcheck.codes.aisc.questions import QUESTIONS

AISC_341_16 = SteelEdition(
    id="aisc-341-16",
    title="AISC 341-16",
    clauses={
        **strong_column.CLAUSES,
        **panel_zone.CLAUSES,
        **continuity_plates.CLAUSES,
        **reduced_beam.CLAUSES,
        **width_thickness.CLAUSES,
        **beams.CLAUSES,
    },
    questions=QUESTIONS,
    duties=DUTIES,
    ductility=ductility.OF_2016,
)

AISC_341_22 = replace(
    AISC_341_16,
    id="aisc-341-22",
    title="AISC 341-22",
    ductility=ductility.OF_2022,
    welded_web_share=0.85,
    plate_slenderness=0.56,
)

SNI_7860_2020 = replace(AISC_341_16, id="sni-7860-2020", title="SNI 7860:2020")

# After AISC 341-10.
SNI_7860_2015 = replace(
    AISC_341_16,
    id="sni-7860-2015",
    title="SNI 7860:2015",
    clauses={**AISC_341_16.clauses, **continuity_plates.CLAUSES_OF_2010},
    duties=DUTIES_OF_2010,
    ductility=ductility.OF_2010,
    moment_ratio_factor=1.1,
    two_sided_plates=1.0,
)

EDITIONS = (SNI_7860_2020, SNI_7860_2015, AISC_341_16, AISC_341_22)
