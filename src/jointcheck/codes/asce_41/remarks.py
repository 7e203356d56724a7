"""What an assessment assumed."""

from jointcheck.codes.asce_41.edition import EXPECTED, Assessment, knowledge_factor
from jointcheck.codes.asce_41.joint_shear import GREATEST_R
from jointcheck.codes.asce_41.margins import DEEP_BEAM_RATIO, LEAST_HOOP_INDEX, has_deep_beam, has_light_hoops
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.gathering.readings import unplaced_edge_beams
from jointcheck.messages import Message, msg


def assumptions(joints: JointSet, edition: Assessment) -> list[Message]:
    """Return what the assessment assumed, and where tests leave its strength no margin."""
    remarks = [
        msg(
            "{code} judges the joints' shear alone, in any frame type. A pass does not clear the building.",
            code=edition.title,
        ),
        msg(
            "The given f'c and fy are taken as lower bounds. The joint's strength uses that f'c, with κ {kappa:g} and "
            "no φ. The members hinge at {concrete:g} f'c and {bars:g} fy, with the slab's bars.",
            kappa=knowledge_factor(joints.settings),
            concrete=EXPECTED.concrete,
            bars=EXPECTED.bars,
        ),
        msg(
            "The exported forces never cap the demand. The columns do, if their bars are as drawn, at their strongest "
            "within the seismic range of axial load widened {factor} times.",
            factor=GREATEST_R,
        ),
        msg("The joint's f'c is the weakest beam's.")
        if joints.settings.joint.concrete == "floor"
        else msg("The joint's f'c is the lower column's."),
        msg("Where the schedule gives no Joint hoops, the column's hoops are taken to continue through the joint.")
        if joints.settings.joint.hoops_continue
        else msg("A joint for which the schedule gives no Joint hoops is nonconforming."),
    ]
    if unplaced_edge_beams(joints).any():
        remarks.append(
            msg("Edge beams that neither the model nor the schedule moves are taken as centred on their columns.")
        )
    return remarks


def warnings(joints: JointSet) -> list[Message]:
    """Name the joints whose γ laboratory tests do not support."""
    names = joints.joints.joint[joints.planes.joint]
    light, deep = names[has_light_hoops(joints)], names[has_deep_beam(joints)]
    remarks = []
    if len(light):
        remarks.append(
            msg(
                "These joints count as conforming, but their hoops are not shown to give ρ fyt of {index:g} f'c. In "
                "tests, such joints reached about 0.8 of the standard's strength: {joints}.",
                index=LEAST_HOOP_INDEX,
                joints=listing(light),
            )
        )
    if len(deep):
        remarks.append(
            msg(
                "These nonconforming joints have a beam at least {ratio:g} times as deep as the column. In tests, "
                "about half of such joints failed below the standard's strength: {joints}.",
                ratio=DEEP_BEAM_RATIO,
                joints=listing(deep),
            )
        )
    return remarks
