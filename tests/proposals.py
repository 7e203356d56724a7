"""Runs the search, and holds its result to the rules of detailing, apart from the search's own code."""

from collections import defaultdict

import numpy as np

import jointcheck
from jointcheck.design import proposing
from jointcheck.placement.joints import JointMembers
from jointcheck.placement.placing import place
from jointcheck.rebar.bars import groups_of
from jointcheck.result_folder import write_remedy_files


def fix(outcome):
    return proposing.fix(outcome, lambda activity: None)


def design(outcome):
    return proposing.design(outcome, lambda activity: None)


def failures(checks):
    failed = checks.loc[checks["status"] == "fail", ["joint", "check", "direction"]]
    return set(failed.itertuples(index=False, name=None))


def fresh(model, proposal, folder, sized=False, **arguments):
    """The results that a user gets from the written files."""
    write_remedy_files(proposal, folder)
    sizes = folder / "sizes.csv" if sized else None
    return jointcheck.check(model, rebar=folder / "proposed-rebar.xlsx", sizes=sizes, **arguments)


def only_row(proposal, sheet):
    header, row = proposal.schedule[sheet]
    return dict(zip(header, row, strict=True))


def clashing(outcome):
    members = JointMembers(outcome.joint_set)
    joints = ((row, members.joint(row)) for row in range(len(outcome.joints)))
    return {row for row, joint in joints if joint and place(joint).obstructions}


def broken_rules(outcome):
    joints, broken = outcome.joint_set, set()
    beams, of_member, on_axis = joints.beams, defaultdict(set), defaultdict(list)
    for row, bars in enumerate(beams.bars):
        faces = groups_of(bars.top), groups_of(bars.bottom)
        of_member[beams.member[row]] |= {group.bar for face in faces for group in face}
        on_axis[beams.joint[row], beams.face[row] % 2].append(row)
        broken |= {"three layers"} if max(map(len, faces)) > 2 else set()
    broken |= {"two sizes in a beam" for sizes in of_member.values() if len(sizes) > 1}
    for rows in (rows for rows in on_axis.values() if len(rows) == 2 and len(set(beams.face[rows])) == 2):
        for face, through in zip(("top", "bottom"), joints.passes_through, strict=True):
            if through[rows].all() and len({groups_of(getattr(beams.bars[row], face)) for row in rows}) > 1:
                broken.add("other bars across a joint")
    lower, upper = joints.lower, joints.upper
    roof = set(lower.member[upper.member < 0])
    under_roof = set(lower.member[np.isin(upper.member, list(roof))])
    for row in np.flatnonzero(joints.joints.exempt == ""):
        below, above = lower.bars[row], upper.bars[row]
        if upper.member[row] >= 0 and above.area > below.area + 1e-6 and upper.member[row] not in under_roof:
            broken.add("heavier above")
        if lower.depth[row] == lower.width[row] and below.along_depth != below.along_width:
            broken.add("lopsided square column")
        if below.joint_hoops and below.joint_hoops.bar != below.hoops.bar:
            broken.add("joint hoops of another size")
    ties = [bars.stirrups for bars in beams.bars] + [t for bars in lower.bars for t in (bars.hoops, bars.joint_hoops)]
    return broken | {"odd spacing" for tie in ties if tie and (tie.spacing % 25 or tie.spacing < 75)}


def misfits(outcome):
    """Return the kinds of finding that no design may have."""
    return set(outcome.clearances["finding"]) & {"clash", "tight_gap", "long_tail", "short_hook", "bundled"}
