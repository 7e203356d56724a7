"""Finds the analysis program's own nodes and members for the joints of a run."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from jointcheck.arrays import Array
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.model import Model
from jointcheck.model.changes import Name

# A joint lies at a node, or within the largest tolerance by which nodes are merged.
SAME_POINT = 100.0  # mm


def failing_by_check(checks: pd.DataFrame) -> dict[str, list[str]]:
    """Return the names of the joints that fail each check, with the checks in the order of the reports."""
    failed = checks[checks["status"] == "fail"]
    joints = {check: list(dict.fromkeys(rows["joint"])) for check, rows in failed.groupby("check", sort=False)}
    return {check: joints[check] for check in dict.fromkeys([*CHECKS, *joints]) if check in joints}


def names_by_key(table: pd.DataFrame, key: str) -> dict[str, Name]:
    """Return the names of the model's `nodes` or `members`."""
    return {row[0]: Name(*row) for row in table[[key, "story", "label"]].itertuples(index=False, name=None)}


def nodes_at(model: Model, joints: pd.DataFrame) -> list[Name | None]:
    """Return the node that is nearest to each row of joints.csv, or None where the model has no node there."""
    names, places = list(names_by_key(model.nodes, "node").values()), model.nodes[["x", "y", "z"]].to_numpy()
    nodes = []
    for point in joints[["x_mm", "y_mm", "z_mm"]].to_numpy(dtype=float):
        distances = np.linalg.norm(places - point, axis=1)
        nodes.append(names[int(distances.argmin())] if distances.min(initial=np.inf) <= SAME_POINT else None)
    return nodes


def members_at(model: Model, nodes: Iterable[Name]) -> list[Name]:
    """Return the members that end at these nodes or run through them."""
    places = model.nodes.set_index("node")[["x", "y", "z"]]
    start, finish = (places.reindex(model.members[end]).to_numpy() for end in ("node_i", "node_j"))
    touching = np.zeros(len(start), dtype=bool)
    for point in places.loc[[node.key for node in nodes]].to_numpy():
        touching |= _distances_to_lines(point, start, finish) <= SAME_POINT / 10
    return list(names_by_key(model.members[touching], "member").values())


def _distances_to_lines(point: Array, start: Array, finish: Array) -> Array:
    along = finish - start
    share = np.clip(((point - start) * along).sum(axis=1) / np.maximum((along**2).sum(axis=1), 1e-9), 0, 1)
    return np.asarray(np.linalg.norm(start + share[:, None] * along - point, axis=1))
