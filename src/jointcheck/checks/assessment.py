"""What an assessment says of each joint beyond its verdict: its class, how to model it, and its jacket."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, write_where
from jointcheck.calculation.terms import exceeds
from jointcheck.calculation.working import FAIL, NOT_APPLICABLE, STATUSES
from jointcheck.checks.limits import grown_size
from jointcheck.checks.yielding.order import swayed_beams
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.asce_41.edition import EXPECTED, Assessment
from jointcheck.codes.asce_41.jacket import THICKNESSES, least_jacket
from jointcheck.codes.asce_41.joint_classes import CLASSES, classify
from jointcheck.codes.asce_41.modelling import PARAMETERS, parameters, rigid_column_share
from jointcheck.codes.common.column_pair import ColumnPair
from jointcheck.codes.common.questions import as_frames_of
from jointcheck.gathering.jointset import JointSet

ASSESSMENT_COLUMNS = [
    "joint",
    "direction",
    "status",
    "joint_class",
    "transverse_beams",
    "conforming",
    "gamma_psi",
    "knowledge",
    "demand_kN",
    "limited_by",
    "strength_kN",
    "shear_ratio",
    "axial_ratio",
    *PARAMETERS[:3],
    "immediate_occupancy",
    *PARAMETERS[3:],
    "column_beam_ratio",
    "column_rigid_factor",
    "beam_rigid_factor",
    "column",
    "jacket_mm",
    "jacketed_column",
    "hooped_jacket_mm",
    "hooped_jacketed_column",
]


def tabulate_assessment(given: JointSet, edition: Assessment) -> pd.DataFrame:
    """Return the table of assessment.csv: a row for each joint and direction that carries moment."""
    if not len(given):
        return pd.DataFrame(columns=ASSESSMENT_COLUMNS)
    # The frame type has no part in an assessment, and with only one there is one calculation.
    joints = as_frames_of("special", given, np.ones(len(given), dtype=bool))
    (calc,) = apply_edition(edition, joints, ["joint_shear"])
    classes, lower, Vj = classify(joints), joints.lower.take(calc.joint), calc.recorded("Vj").value
    failing = np.unique(calc.joint[calc.status == FAIL])
    with np.errstate(all="ignore"):
        shear_ratio, axial_ratio = calc.demand / Vj, _axial_ratio(joints)
        strength_ratio = _strength_ratio(joints, edition)
        plain, hooped = jackets = np.full((2, len(joints)), np.nan)
        jackets[:, failing] = [least_jacket(joints.take(failing), edition, new_hoops) for new_hoops in (False, True)]
    modelling_parameters = parameters(classes, axial_ratio, shear_ratio).round(5)
    limiting = np.where(exceeds(calc.recorded("V_beams"), calc.demand), "columns", "beams")

    def sized(jacket: Array) -> Array:
        """Return each column's size with this jacket, as text; empty where the jacket is NaN."""
        return write_where(~np.isnan(jacket), _jacketed_size, lower.shape, lower.depth, lower.width, jacket)

    table = pd.DataFrame(
        {
            "joint": joints.joints.joint[calc.joint],
            "direction": calc.direction,
            "status": np.array(STATUSES)[calc.status],
            "joint_class": np.array(CLASSES)[classes.kind],
            "transverse_beams": np.where(classes.transverse, "true", "false"),
            "conforming": np.where(classes.conforming, "true", "false"),
            "gamma_psi": classes.gamma,
            "knowledge": calc.recorded("kappa").value,
            "demand_kN": (calc.demand / 1e3).round(1),
            "limited_by": np.where(np.isnan(calc.demand), "", limiting),
            "strength_kN": (Vj / 1e3).round(1),
            "shear_ratio": shear_ratio.round(3),
            "axial_ratio": axial_ratio.round(3),
            **dict(zip(PARAMETERS, modelling_parameters.T, strict=True)),
            "immediate_occupancy": 0.0,
            "column_beam_ratio": strength_ratio.round(3),
            "column_rigid_factor": rigid_column_share(strength_ratio),
            "beam_rigid_factor": 1 - rigid_column_share(strength_ratio),
            "column": sized(np.zeros(len(calc))),
            "jacket_mm": np.where(np.isinf(plain), np.nan, plain)[calc.joint],
            "jacketed_column": sized(plain[calc.joint]),
            "hooped_jacket_mm": np.where(np.isinf(hooped), np.nan, hooped)[calc.joint],
            "hooped_jacketed_column": sized(hooped[calc.joint]),
        }
    )
    listed = np.flatnonzero((calc.status != NOT_APPLICABLE) & np.isfinite(calc.capacity))
    order = np.lexsort([calc.direction[listed] == "Y", calc.joint[listed]])
    return table[ASSESSMENT_COLUMNS].iloc[listed[order]].reset_index(drop=True)


def _axial_ratio(joints: JointSet) -> Array:
    """Return, by plane, the greatest seismic load of the column above, over the joint's area times its expected f'c."""
    joint = joints.planes.joint
    above = joints.columns.take(joint + len(joints))
    load = np.where(above.member >= 0, np.where(above.loads_known, above.most_seismic_load, np.nan), 0)
    return np.asarray(load / (joints.columns.gross_area[joint] * EXPECTED.concrete * joints.joints.fc[joint]))


def _strength_ratio(joints: JointSet, edition: Assessment) -> Array:
    """Return, by plane, ΣMcol / ΣMbeam at the joint's faces.

    The columns are under gravity load, and the beams' sum is the mean of the two senses of sway.
    """
    columns, strength = joints.columns, EXPECTED.of_columns(joints)
    gravity = np.where(columns.loads_known, (columns.least_seismic_load + columns.most_seismic_load) / 2, np.nan)
    column_moments = sum(
        np.where(acts, strength.moment(rows, joints.planes.axis, gravity[rows, None])[:, 0], 0)
        for rows, acts in ColumnPair(joints).sides.values()
    )
    beam_moments = np.mean([swayed_beams(joints, edition, sway).at_faces for sway in (1, -1)], axis=0)
    return np.where(beam_moments > 0, column_moments / beam_moments, np.nan)


def _jacketed_size(shape: str, depth: float, width: float, jacket: float) -> str:
    """Return a column's size with a jacket of this thickness, as text. An infinite thickness means none will do."""
    if np.isinf(jacket):
        return f"none up to {THICKNESSES[-1]} mm thick"
    return grown_size(shape, depth, width, 2 * jacket)
