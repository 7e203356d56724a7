"""Tells a wall that is modelled as a lattice of thin members from a frame."""

import numpy as np
import pandas as pd

from jointcheck.arrays import Array, reduce_by
from jointcheck.errors import listing
from jointcheck.messages import counted, msg

THICKEST = 200.0  # mm, of the thinner side of a lattice's upright
WIDEST_MESH = 1000.0  # mm between its nodes, each way
LEAST_NODES = 8  # fewer may be short members of a real frame

LOOKS_LIKE_A_WALL = msg("its members are so thin and so close that they look like a wall")


def find_lattices(joints: pd.DataFrame, lower: pd.DataFrame, beams: pd.DataFrame) -> Array:
    """Return, by joint, whether it seems to be a node of such a lattice."""
    shortest_span = reduce_by(np.fmin, beams["joint"].to_numpy(), beams["span"].to_numpy(), len(joints), np.inf)
    thin = (lower["material_kind"] == "concrete") & (lower[["depth", "width"]].min(axis=1) <= THICKEST)
    close = (lower["height"] <= WIDEST_MESH) & (shortest_span <= WIDEST_MESH)
    nodes = (thin & close & (joints["exempt"] == "")).to_numpy()
    return np.asarray(nodes & (nodes.sum() >= LEAST_NODES))


def _sections(nodes: Array, lower: pd.DataFrame, beams: pd.DataFrame) -> str:
    """List the sections of the lattice's uprights and of its short, thin beams."""
    in_lattice = nodes[beams["joint"].to_numpy()] & (beams["span"] <= WIDEST_MESH) & (beams["web"] <= THICKEST)
    return listing([*lower.loc[nodes, "section"], *beams.loc[in_lattice, "section"]])


def lattice_warnings(nodes: Array, lower: pd.DataFrame, beams: pd.DataFrame) -> list[str]:
    """Return a warning that names the sections of any nodes that look like a wall's lattice."""
    if not nodes.any():
        return []
    warning = counted(
        "{count} node looks like part of a wall that is modelled as a lattice, and is not checked. If it is, name its "
        "sections in the setting 'exclude': {sections}.",
        "{count} nodes look like part of a wall that is modelled as a lattice, and are not checked. If they are, name "
        "their sections in the setting 'exclude': {sections}.",
        int(nodes.sum()),
        sections=_sections(nodes, lower, beams),
    )
    return [warning]
