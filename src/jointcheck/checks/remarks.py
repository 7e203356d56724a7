"""What a run assumed of the model as a whole, and what in it the engineer should look into."""

import numpy as np

from jointcheck.codes.applying import FRAME_NAMES
from jointcheck.errors import listing
from jointcheck.gathering.jointset import JointSet
from jointcheck.joints import Frame
from jointcheck.joints.naming import matches
from jointcheck.messages import Message, joined, msg
from jointcheck.model import Model
from jointcheck.settings import Settings


def assumptions(frame: Frame, settings: Settings) -> list[Message]:
    """Return sentences that say what the run assumed of the whole model, such as its frame type and offsets."""
    joints, members = frame.joints[frame.joints["exempt"] == ""], frame.members
    kinds = listing(
        joined(" ", [str(count), FRAME_NAMES[kind]]) for kind, count in joints["frame_type"].value_counts().items()
    )
    origin = msg("the settings") if settings.frame_type else msg("the model where it says, else special")
    sentences = [msg("Frame type, from {origin}: {kinds}.", origin=origin, kinds=kinds)]
    if frame.plane:
        sentences.append(msg("The model is a plane frame: no transverse beams are assumed."))
    if members["cardinal"].isna().all() and not members.filter(like="offset_").any(axis=None):
        sentences.append(
            msg("The export has no insertion points or offsets, so beams are taken as centred on their columns.")
        )
    if excluded := int(members["excluded"].sum()):
        sentences.append(msg("{count} members are excluded from the seismic system by the settings.", count=excluded))
    if not settings.member_checks:
        sentences.append(msg("The member checks at the joints' faces are switched off."))
    return sentences


def warnings(model: Model, frame: Frame, joints: JointSet) -> list[Message]:
    """Return warnings of unchecked members, design errors, excluded columns, and patterns that match no member."""
    sentences, names = [], frame.members["story"] + " " + frame.members["label"]
    at_joints = np.unique(np.concatenate([joints.lower.member, joints.upper.member, joints.beams.member]))
    problems = frame.members["problem"].iloc[at_joints[at_joints >= 0]]
    for problem in sorted(set(problems) - {""}):
        members = listing(names[problems.index[problems == problem]])
        sentences.append(msg("Not checked, because {problem}: {members}.", problem=problem, members=members))
    beams, columns = (
        names[frame.members["member"].isin(design.loc[design["message"] != "", "member"])]
        for design in (model.beam_design, model.column_design)
    )
    if len(beams):
        sentences.append(msg("The design table reports errors in these beams: {members}.", members=listing(beams)))
    if len(columns):
        sentences.append(msg("The design table reports errors in these columns: {members}.", members=listing(columns)))
    left_out = joints.joints.joint[frame.lower["excluded"] & (frame.lower["material_kind"] == "concrete")]
    if len(left_out):
        sentences.append(
            msg(
                "Excluded columns are not checked. If these are columns of the building and not piles, name them under "
                "`gravity` instead, as seismic design categories D to F ask for their hoops too: {joints}.",
                joints=listing(left_out),
            )
        )
    excluded = frame.members[frame.members["excluded"]]
    matched = [*excluded["section"], *excluded["label"], *(excluded["story"] + "/" + excluded["label"])]
    columns = frame.members[frame.members["kind"] == "column"]
    named = [*columns["section"], *columns["label"], *(columns["story"] + "/" + columns["label"])]
    sentences += [
        msg("The pattern '{pattern}' of the setting 'gravity' matches no column.", pattern=pattern)
        for pattern in joints.settings.gravity or ()
        if not any(matches(name, [pattern]) for name in named)
    ]
    return sentences + [
        msg("The pattern '{pattern}' of the setting 'exclude' matches no member.", pattern=pattern)
        for pattern in joints.settings.exclude
        if not any(matches(name, [pattern]) for name in matched)
    ]
