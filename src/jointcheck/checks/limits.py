"""What each concrete joint could take, from its geometry alone. Each figure is found by running the edition's own rule.

The table has a row for each joint and direction that a beam loads:

- `capacity_kN`: the joint's design shear strength.
- `most_steel_mm2`: the top steel of one beam plus the bottom steel of the other; at an exterior joint, one face.
- `most_steel_percent`: that area over the beams' b d. Where two differ, each counts by its share of usual steel.
- `usual_steel_percent`, `usual_ratio`: the same sum for usual steel, and the joint's shear ratio with it.
- `column`, `column_for_usual_steel`: its size in mm, and the least that takes usual steel where this one does not.
- `largest_bar_mm`: the largest stocked beam bar that the column is deep enough for; zero if none is.
- `hoops`: some that would supply the amount which the joint needs.
- `for_information`: the code waives the joint's shear in its type of frame, so the figures are a special frame's.
- `joint_row`, which is not written to limits.csv.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, per_row, pick, reduce_by, text_column, write_where
from jointcheck.calculation.terms import exceeds
from jointcheck.calculation.working import NOT_APPLICABLE, Calculation
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.codes.applying import apply_edition
from jointcheck.codes.common.offers import hoops_for
from jointcheck.codes.common.questions import as_frames_of
from jointcheck.codes.edition import Waiver
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.supposing import alike_in_geometry, one_layer_centroid, with_beam_steel, with_larger_columns
from jointcheck.messages import Message, msg
from jointcheck.units import show

LIMIT_COLUMNS = [
    "joint",
    "direction",
    "capacity_kN",
    "most_steel_mm2",
    "most_steel_percent",
    "usual_steel_percent",
    "usual_ratio",
    "column",
    "column_for_usual_steel",
    "largest_bar_mm",
    "hoops",
    "for_information",
]

# The usual steel ratios, as shares of b d, at the end of a beam that an earthquake governs.
USUAL_TOP, USUAL_BOTTOM = 0.012, 0.006
SIZE_STEP, MOST_GROWTH = 50, 1000

# The top's share of the sum. An uneven split is the worse under some codes, and an even one under others.
_SPLITS = (0.8, 0.5)
_TWO_LAYERS = 0.15  # of the depth, from the face to the centroid: a joint's limit is seldom reached with one layer
_ITERATIONS = 4


def _distinct_geometries(joints: JointSet) -> tuple[JointSet, Array]:
    """Return one joint of each geometry, and, for each plane of all the joints, its row among their planes."""
    first, kind = alike_in_geometry(joints)
    # The limit is on all the steel that hinges, so slab bars are within it.
    alike = replace(joints.take(first), settings=joints.settings.override(joint={"slab_bars_in_shear": False}))
    return alike, (2 * kind[:, None] + np.arange(2)).ravel()


def _shear_is_waived(joints: JointSet, edition: ConcreteEdition) -> Array:
    """Return, by joint, whether the edition asks for no check of shear in its type of frame."""
    by_frame = edition.clauses["joint_shear"]
    return np.isin(joints.joints.frame_type, [frame for frame, rule in by_frame.items() if isinstance(rule, Waiver)])


def tabulate_limits(joints: JointSet, edition: ConcreteEdition) -> pd.DataFrame:
    """Return the table of limits.csv: the beam steel and bar size that each joint could take in each direction."""
    if not len(joints):
        return pd.DataFrame(columns=[*LIMIT_COLUMNS, "joint_row"])
    waived = _shear_is_waived(joints, edition)
    joints = as_frames_of("special", joints, waived) if waived.any() else joints
    (alike, plane), usual = (
        _distinct_geometries(joints),
        apply_edition(edition, joints, ["joint_shear", "joint_hoop_area"]),
    )
    with np.errstate(all="ignore"):
        limits = {name: values[plane] for name, values in _limits_by_plane(alike, edition).items()}
    planes, lower = joints.planes, joints.lower.take(joints.planes.joint)
    checked_capacity = _values_by_plane(joints, usual, "joint_shear", "capacity")
    # Under some codes the transverse beams' own bars decide whether they confine.
    capacity = np.where(np.isfinite(checked_capacity), checked_capacity, limits["capacity"])
    area = np.floor(limits["area"] * np.minimum(capacity / limits["capacity"], 1))
    amount = _values_by_plane(joints, usual, "joint_hoop_area", "demand")
    across = np.where(planes.axis == 0, lower.width, lower.depth) - 2 * joints.columns.steel.cover[planes.joint]
    too_small = exceeds(limits["usual_ratio"], 1)
    table = pd.DataFrame(
        {
            "joint": joints.joints.joint[planes.joint],
            "direction": planes.direction,
            "capacity_kN": (capacity / 1e3).round(1),
            "most_steel_mm2": area,
            "most_steel_percent": np.floor(1e4 * area / limits["section"]) / 100,
            "usual_steel_percent": 100 * limits["usual"],
            "usual_ratio": limits["usual_ratio"].round(3),
            "column": write_where(np.isfinite(area), _column_size_text, lower.shape, lower.depth, lower.width, 0.0),
            "column_for_usual_steel": text_column(
                write_where(too_small, _column_size_text, lower.shape, lower.depth, lower.width, limits["growth"])
            ),
            "largest_bar_mm": limits["bar"],
            "hoops": text_column(hoops_for(amount, across, lower.shape == "circle", joints.settings)),
            "for_information": waived[planes.joint],
            "joint_row": planes.joint,
        }
    )
    return table[np.isfinite(area)].sort_values(["joint_row", "direction"], ignore_index=True)


def _limits_by_plane(joints: JointSet, edition: ConcreteEdition) -> dict[str, Array]:
    """Return, by plane, the shear capacity, most steel, ratio with usual steel, column growth and largest bar."""
    beams, usual = joints.beams, np.where(_two_sided(joints), USUAL_TOP + USUAL_BOTTOM, USUAL_TOP)
    centroid = _two_layer_centroid(joints)
    section = beams.web * (beams.depth - one_layer_centroid(joints))
    top, bottom = USUAL_TOP * section, USUAL_BOTTOM * section
    with_usual = with_beam_steel(joints, top, bottom, centroid)
    capacity, usual_ratio = _shear_capacity_and_ratio(with_usual, edition)
    growth = _least_growth(with_usual, edition, exceeds(usual_ratio, 1).reshape(-1, 2))
    return {
        "capacity": capacity,
        "area": _most_steel(joints, edition),
        "section": _usual_area(joints, top, bottom) / usual,
        "usual": usual,
        "usual_ratio": usual_ratio,
        # One column serves both directions.
        "growth": np.repeat(growth.max(axis=1), 2),
        "bar": _largest_bar(joints, edition, top, centroid),
    }


def _least_growth(joints: JointSet, edition: ConcreteEdition, too_small: Array) -> Array:
    """Return, by joint and axis, the least growth of the column's sides that makes joint shear pass.

    It is infinite where no size will do, and zero where the column is not `too_small`. Every size is tried at once.
    """
    growth, rows = np.zeros(too_small.shape), np.flatnonzero(too_small.any(axis=1))
    if len(rows):
        steps = np.arange(SIZE_STEP, MOST_GROWTH + 1, SIZE_STEP)
        trials = joints.take(np.tile(rows, len(steps)))
        grown = with_larger_columns(trials, np.repeat(steps, len(rows))).with_steel(trials.steel)
        ratio = _shear_capacity_and_ratio(grown, edition)[1].reshape(len(steps), -1, 2)
        growth[rows] = np.where(ratio <= 1, steps[:, None, None], np.inf).min(axis=0)
    return np.where(too_small, growth, 0)


def _usual_area(joints: JointSet, top: Array, bottom: Array) -> Array:
    """Return, by plane, the top steel on one side plus the bottom steel on the other, in the sway that has more."""
    planes, sides = joints.planes, (joints.planes.cos > 0, joints.planes.cos < 0)
    hogging, sagging = (
        [np.where(side, pick(area, planes.beam, 0.0), 0).max(axis=1) for side in sides]
        for area in (top, np.where(joints.beams.cantilever, 0, bottom))
    )
    return np.asarray(np.maximum(hogging[0] + sagging[1], hogging[1] + sagging[0]))


def _two_sided(joints: JointSet) -> Array:
    """Return, by plane, whether one beam can hog while another sags as the frame sways."""
    planes = joints.planes
    sags = ~pick(joints.beams.cantilever, planes.beam, True)
    ahead, behind = planes.cos > 0, planes.cos < 0
    return np.asarray(
        (ahead.any(axis=1) & (behind & sags).any(axis=1)) | (behind.any(axis=1) & (ahead & sags).any(axis=1))
    )


def _two_layer_centroid(joints: JointSet) -> Array:
    """Return, by beam, the supposed distance from its face to the centroid of two layers of bars."""
    return np.asarray(np.maximum(_TWO_LAYERS * joints.beams.depth, one_layer_centroid(joints)))


def _most_steel(joints: JointSet, edition: ConcreteEdition) -> Array:
    """Return, by plane, the greatest area of beam steel with which joint shear still passes.

    Each joint is tried once for each split and each of its planes, because a skew beam loads both planes.
    """
    size = len(joints)
    trials = joints.take(np.tile(np.arange(size), 2 * len(_SPLITS)))
    tried_plane = 2 * np.arange(len(trials)) + np.arange(len(trials)) // size % 2
    split, two_sided, centroid = (
        np.repeat(_SPLITS, 2 * size),
        _two_sided(trials)[tried_plane],
        _two_layer_centroid(trials),
    )
    top, bottom = (np.where(two_sided, share, 1)[trials.beams.joint] for share in (split, 1 - split))
    total = np.full(len(trials), 2000.0)
    for _ in range(_ITERATIONS):
        area = np.nan_to_num(total, nan=1.0)[trials.beams.joint]
        trials = with_beam_steel(trials, top * area, bottom * area, centroid)
        # The demand is nearly in proportion to the steel, so each step gains more than a digit.
        total = total / _shear_capacity_and_ratio(trials, edition)[1][tried_plane]
    return np.asarray(total.reshape(len(_SPLITS), 2, size).min(axis=0).T.ravel())


def _shear_capacity_and_ratio(joints: JointSet, edition: ConcreteEdition) -> tuple[Array, Array]:
    """Check joint shear with the supposed steel, and return the capacity and the ratio by plane."""
    calculations = apply_edition(edition.for_supposed_steel(), joints, ["joint_shear"])
    capacity = _values_by_plane(joints, calculations, "joint_shear", "capacity")
    return capacity, _values_by_plane(joints, calculations, "joint_shear", "ratio")


def _largest_bar(joints: JointSet, edition: ConcreteEdition, area: Array, centroid: Array) -> Array:
    """Return, by plane, the largest stocked beam bar that the column is deep enough for; NaN if no rule limits it."""
    size = len(joints.planes.joint)
    largest, limited = np.zeros(size), np.zeros(size, dtype=bool)
    for db in sorted(joints.settings.rebar.stock):
        # Each trial is made from the one before, so what was computed for the columns is used again.
        joints, worst = with_beam_steel(joints, area, area, centroid, db=db), np.zeros(size)
        for calc in apply_edition(edition, joints, ["joint_depth_for_bars", "hook_length"]):
            applies = calc.status != NOT_APPLICABLE
            ratios = (calc.demand / calc.capacity)[applies]
            worst = np.fmax(worst, reduce_by(np.fmax, _plane_of_each_row(joints, calc)[applies], ratios, size, 0.0))
        largest, limited = np.where(exceeds(worst, 1), largest, db), limited | (worst > 0)
    return np.where(limited, largest, np.nan)


def _plane_of_each_row(joints: JointSet, calc: Calculation) -> Array:
    """Return, for each row of a calculation, the row of its plane in `joints.planes`."""
    return np.asarray(2 * calc.joint + (calc.direction != joints.planes.direction[2 * calc.joint]))


def _values_by_plane(joints: JointSet, calculations: list[Calculation], check: str, name: str) -> Array:
    """Return the attribute `name` of one check's calculations, by plane; NaN where the check has no row."""
    values = np.full(2 * len(joints), np.nan)
    for calc in calculations:
        if calc.check == check:
            values[_plane_of_each_row(joints, calc)] = getattr(calc, name)
    return values


def _column_size_text(shape: str, depth: float, width: float, growth: float) -> str:
    """Return a column's size after this growth, as text. An infinite growth means that no size tried will do."""
    if np.isinf(growth):
        return msg("more than {growth} mm larger", growth=MOST_GROWTH)
    return grown_size(shape, depth, width, growth)


def grown_size(shape: str, depth: float, width: float, growth: float) -> str:
    """Return a column's size with `growth` added, as a schedule writes it: width x depth, or D and the diameter."""
    return f"D{depth + growth:.0f}" if shape == "circle" else f"{width + growth:.0f}x{depth + growth:.0f}"


def note_limits(joints: JointSet, edition: ConcreteEdition, usual: list[Calculation]) -> None:
    """Add a note of the most beam steel that the joint can take to each row of joint shear that lacks beam bars."""
    lacking = [c for c in usual if c.check == "joint_shear" and (np.isnan(c.demand) & np.isfinite(c.capacity)).any()]
    if not lacking:
        return
    alike, plane = _distinct_geometries(joints)
    with np.errstate(all="ignore"):
        area = _most_steel(alike, edition)[plane]

    def limit_note(area: float) -> Message:
        """Return the note that a joint can take about this area of beam steel."""
        return msg(
            "the joint can take about {area} of beam steel, top of one beam plus bottom of the other",
            area=show(area, "area", joints.settings.units),
        )

    for calc in lacking:
        limit = np.floor(area[_plane_of_each_row(joints, calc)] / 10) * 10
        wanted = np.isnan(calc.demand) & (limit > 0)
        calc.extend_note(wanted, write_where(wanted, limit_note, limit))


def note_waived_shear(joints: JointSet, edition: ConcreteEdition, usual: list[Calculation]) -> None:
    """Give each waived row of joint shear the ratio that a special frame would have, as a note."""
    waived = _shear_is_waived(joints, edition)
    if not waived.any():
        return
    special = as_frames_of("special", joints, waived)
    ratios = _values_by_plane(joints, apply_edition(edition, special, ["joint_shear"]), "joint_shear", "ratio")
    for calc in (calc for calc in usual if calc.check == "joint_shear"):
        ratio = ratios[_plane_of_each_row(joints, calc)]
        note = per_row("for information, its ratio as a special frame's joint is {ratio:.2f}", ratio=ratio.round(2))
        calc.extend_note(waived[calc.joint] & np.isfinite(ratio), note)
