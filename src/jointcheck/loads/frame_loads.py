"""All that a frame takes from the exported forces. None of it depends on the rebar schedule."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.joints import Frame
from jointcheck.loads.combinations import Combinations, choose_combinations
from jointcheck.loads.member_ends import ColumnLoads, beam_loads, column_loads, joint_reach
from jointcheck.loads.reactions import ReactionFindings, review_reactions
from jointcheck.loads.standard import LoadRules
from jointcheck.loads.stations import Stations
from jointcheck.model import Model
from jointcheck.settings import Loads


@dataclass(frozen=True)
class FrameLoads:
    """The chosen combinations, and the forces at every column end and beam end of a frame."""

    chosen: Combinations
    findings: ReactionFindings
    all_zero: bool  # there are forces, and every one is zero
    stations: Stations  # empty where the forces are not to be used
    column_reach: Array  # for the frame's lower columns and then its upper ones, as `columns` is
    columns: ColumnLoads
    beam_reach: Array
    beams: pd.DataFrame


_last: WeakKeyDictionary[Frame, tuple[Model, Loads, LoadRules, FrameLoads]] = WeakKeyDictionary()


def frame_loads(model: Model, frame: Frame, options: Loads, rules: LoadRules) -> FrameLoads:
    """Return the combinations and member-end forces of a frame.

    The result is kept for a frame that is checked many times, until one of the other arguments changes.
    """
    last = _last.get(frame)
    if not last or last[0] is not model or last[1:3] != (options, rules):
        last = _last[frame] = model, options, rules, _read_frame_loads(model, frame, options, rules)
    return last[3]


def _read_frame_loads(model: Model, frame: Frame, options: Loads, rules: LoadRules) -> FrameLoads:
    """Choose the combinations and read the member-end forces. Forces that are misread or all zero are not used."""
    chosen = choose_combinations(model, options, rules)
    stations = Stations(model.forces, frame.members)
    findings = review_reactions(model.reactions, frame, stations, chosen, options.dual_system)
    all_zero = len(model.forces) > 0 and not model.forces[["p", "v2", "v3", "m2", "m3"]].any(axis=None)
    if findings.forces_misread or all_zero:
        stations = Stations(model.forces.iloc[:0], frame.members)
    column_reach, beam_reach = joint_reach(frame)
    column_reach = np.tile(column_reach, 2)
    columns = column_loads(stations, pd.concat([frame.lower, frame.upper], ignore_index=True), column_reach, chosen)
    beams = beam_loads(stations, frame.beams, beam_reach, chosen)
    return FrameLoads(chosen, findings, all_zero, stations, column_reach, columns, beam_reach, beams)
