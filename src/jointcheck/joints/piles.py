"""Tells piles, which a model draws as columns on soil springs, from columns."""

import re
from typing import NamedTuple

import pandas as pd

from jointcheck.arrays import Array, any_by, once_each, pick
from jointcheck.joints.graph import Graph

_PILE_NAME = re.compile(r"(?<!com)pile(?![\W_]*cap)|pilote|pancang|strauss|bored|spun", re.IGNORECASE)
_WIDEST_SPRING_SPACING = 2000.0


class Piles(NamedTuple):
    """Two flags by joint: whether the member below it is certainly a pile, and whether it may be one."""

    certain: Array
    possible: Array  # it stands on springs, as a column on a footing may too


def find_piles(members: pd.DataFrame, graph: Graph, lower: pd.DataFrame) -> Piles:
    """Find the joints whose lower member is a pile, or may be one.

    Springs alone prove nothing: a pile is also named as one, or is round and held by soil along its length.
    """
    arms, foot = graph.arms, lower["far_vertex"].to_numpy()
    at_end = [(arms["end"] == end) & members[f"on_spring_{end}"].to_numpy()[arms["member"]] for end in "ij"]
    sprung_foot = any_by(arms["vertex"].to_numpy(), at_end[0] | at_end[1], graph.size)[foot]
    framed_foot = (any_by(arms["vertex"].to_numpy(), arms["kind"] == "beam", graph.size) | graph.at_wall)[foot]
    on_springs = (lower["member"] >= 0) & ~lower["excluded"] & (sprung_foot | lower["line_springs"])
    # A pile has no beam or wall at its foot, and the springs down its length are closer together than floors are.
    on_springs &= lower["line_springs"] | ~framed_foot
    next_section = pick(members["section"], pick(arms["member"], graph.below[foot], -1), "")
    continues_below = (lower["section"] == next_section) & (lower["height"] <= _WIDEST_SPRING_SPACING)
    in_soil = (lower["line_springs"] | continues_below) & ~framed_foot
    named = once_each(lambda name: bool(_PILE_NAME.search(name)), lower["section"]).astype(bool)
    certain = on_springs & (named | (in_soil & (lower["shape"] == "circle")))
    return Piles(certain.to_numpy(), (on_springs & ~certain).to_numpy())
