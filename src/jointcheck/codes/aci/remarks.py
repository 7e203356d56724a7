"""What the checks of concrete joints assumed, and what the engineer should look into."""

import numpy as np

from jointcheck.arrays import Array
from jointcheck.calculation.basis import ESTIMATED, REQUIRED
from jointcheck.codes.aci.columns import WEAK_FLOOR
from jointcheck.codes.aci.edition import ConcreteEdition
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.readings import unplaced_edge_beams
from jointcheck.messages import Message, msg


def assumptions(joints: JointSet, edition: ConcreteEdition) -> list[Message]:
    """Return the sentences that tell the user what the checks of these concrete joints assumed."""
    options, steel, columns = joints.settings.joint, joints.steel, joints.columns.steel
    remarks = [
        msg(
            "Test of a confined face in {code}: {test}.",
            code=edition.title,
            test=edition.joint_strength.confinement_test,
        ),
        msg("The column's shear is the beams' hinge moments over the mean clear height, and zero with no column above.")
        if options.column_shear_height == "clear"
        else msg(
            "The column's shear is the beams' hinge moments over the mean storey height, and zero with no column above."
        ),
        msg("The joint's f'c is the lower column's.")
        if options.concrete != "floor"
        else msg("The joint's f'c is the weakest beam's."),
    ]
    if unplaced_edge_beams(joints).any():
        remarks.append(
            msg("Edge beams that neither the model nor the schedule moves are taken as centred on their columns.")
        )
    if not joints.inner_bars:
        remarks.append(msg("Where beams cross, each one's bars are taken to lie at its own cover."))
    if steel.has_slab_bars.any():
        remarks.append(
            msg("Slab bars count in the beams' strength for the strong-column rule, and in joint shear.")
            if options.slab_bars_in_shear
            else msg("Slab bars count in the beams' strength for the strong-column rule but not in joint shear.")
        )
    if not (steel.has_slab_bars | joints.without_slab).all():
        remarks.append(
            msg(
                "Where no slab bars are given, the beams' strength leaves them out, which favours the strong-column "
                "rule. Give them under [slab]."
            )
        )
    if (np.isfinite(columns.end_hoops.spacing) & ~columns.own_joint_hoops)[: len(joints)].any():
        remarks.append(
            msg("Where the schedule gives no Joint hoops, the column's hoops are taken to continue through the joint.")
        )
    for basis, origin in (
        (REQUIRED, msg("the design tables' required steel")),
        (ESTIMATED, msg("estimated steel or cover")),
    ):
        beams, ends = int((steel.basis == basis).sum()), int((columns.basis == basis).sum())
        if beams + ends:
            remarks.append(
                msg(
                    "{beams} beam ends and {columns} column ends rest on {origin}. The bars as drawn will be heavier "
                    "in beams, and joint shear with them.",
                    beams=beams,
                    columns=ends,
                    origin=origin,
                )
            )
    remarks += edition.joint_strength.assumptions(edition.k, joints.settings)
    if edition.printed_in_inch_pound:
        system = msg("inch-pound") if edition.k.inch_pound else "SI"
        remarks.append(
            msg(
                "{code} is applied with its {system} coefficients and limits; --units chooses.",
                code=edition.title,
                system=system,
            )
        )
    return remarks


def _legs_are_scheduled(joints: JointSet, legs: str) -> Array:
    """Return for each joint whether the schedule gives these legs, round bars of a named size.

    If so, the schedule's cell reports a fault in them.
    """
    return np.array(
        [
            bool(bars and bars.bar and bars.bar.name and entry.rows.keys() & {legs, "hoops", "joint_hoops"})
            for entry, bars in zip(joints.lower.entry, joints.lower.bars, strict=True)
        ],
        dtype=bool,
    )


def warnings(joints: JointSet) -> list[Message]:
    """Return warnings that name joints with a weak floor, an overloaded column, or more legs than bars."""
    lower = joints.columns.take(np.arange(len(joints)))
    steel, hoops = lower.steel, lower.steel.joint_hoops
    floor = joints.floor_concrete
    spare_legs = (hoops.legs_0 > steel.along_width) & ~_legs_are_scheduled(joints, "legs_along_depth")
    spare_legs |= (hoops.legs_1 > steel.along_depth) & ~_legs_are_scheduled(joints, "legs_along_width")
    concerns: list[tuple[Array, Message]] = [
        (
            floor < WEAK_FLOOR * lower.fc,
            msg("The floor's f'c is under 0.7 of the column's, so the joint must be cast in the column's concrete"),
        ),
        (steel.too_weak, msg("Even 8 % steel does not carry the forces of the column below")),
        (
            np.isfinite(steel.least_db) & ~lower.circular & spare_legs,
            msg("The hoops have more legs than there are bars for them to hold; check which way the legs are counted"),
        ),
    ]
    return [
        msg("{concern}: {joints}.", concern=concern, joints=listing(joints.joints.joint[where]))
        for where, concern in concerns
        if where.any()
    ]
