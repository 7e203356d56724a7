"""SNI 2847:2013, after ACI 318M-11."""

from dataclasses import replace

import numpy as np

from jointcheck.arrays import Array
from jointcheck.codes import joint_rules, sni_2847_2019


def flange_overhang(*, hf: Array, sw: Array, ln: Array, span: Array, bw: Array, both_sides: Array) -> Array:
    return np.where(both_sides, np.minimum(8 * hf, (span / 4 - bw) / 2), np.minimum(6 * hf, span / 12)).clip(0, sw / 2)


_ANY_FRAME = {
    "joint_hoop_area": "11.10.2",
    "hook_length": "12.5",
    "column_steel_ratio": "10.9.1",
    "beam_flexure": "9.1.1",
}

EDITION = replace(
    sni_2847_2019.EDITION,
    id="sni-2847-2013",
    title="SNI 2847:2013",
    clauses={
        "special": {
            "joint_shear": "21.7.4.1",
            "joint_hoop_area": "21.7.3, 21.6.4.4",
            "joint_hoop_spacing": "21.7.3, 21.6.4.2, 21.6.4.3",
            "scwb": "21.6.2.2",
            "deep_joint_hoop_area": "21.7.3.2, 21.6.4.4",
            "joint_depth_for_bars": "21.7.2.3",
            "hook_length": "21.7.2.2, 21.7.5",
            "bars_outside_core": "21.7.3.3",
            "column_hoop_area": "21.6.4.4",
            "column_hoop_spacing": "21.6.4.2, 21.6.4.3",
            "column_hoop_zone": "21.6.4.1",
            "column_size": "21.6.1.1, 21.6.1.2",
            "column_steel_ratio": "21.6.3.1, 21.6.3.2",
            "column_shear": "21.6.5",
            "beam_width": "21.5.1",
            "beam_moment_balance": "21.5.2.2",
            "beam_steel_ratio": "21.5.2.1",
            "beam_hoop_spacing": "21.5.3.2",
            "beam_shear": "21.5.4",
            "beam_flexure": "9.1.1",
        },
        "intermediate": {
            **_ANY_FRAME,
            "joint_hoop_area": "21.3.5.5, 11.10.2",
            "column_hoop_spacing": "21.3.5.2",
            "column_hoop_zone": "21.3.5.2",
            "column_shear": "21.3.3",
            "beam_moment_balance": "21.3.4.1",
            "beam_hoop_spacing": "21.3.4.2",
            "beam_shear": "21.3.3",
        },
        "ordinary": _ANY_FRAME,
    },
    confines=joint_rules.covers_face_area,
    confinement_test="the beam covers at least 3/4 of the area of the joint's face",
    lightweight_hook_factor=1.25,
    headed_length=None,
    hoops_depend_on_load=False,
    strong_column_waiver="any",
    flange_overhang=flange_overhang,
)
