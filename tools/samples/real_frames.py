"""Forces for an exported model that has none, from PyNite, so that the designer can be tried on real geometry.

Only the frame is analysed: no slab, wall or release. The loads are round figures, and are not the building's own.
"""

from dataclasses import replace

import numpy as np
import pandas as pd
from Pynite import FEModel3D  # type: ignore[import-untyped]

from jointcheck.model import Model
from jointcheck.model.members import describe_members
from jointcheck.settings import Settings

from .analysis import TO_PYNITE
from .sections import cracked_share

COMBINATIONS = {"1.4D": {"D": 1.4}} | {
    f"{dead}D{sign:+}E{axis}": {"D": dead, axis: sign} for dead in (1.2, 0.9) for axis in "XY" for sign in (1, -1)
}


def _member_forces(structure: FEModel3D, members: pd.DataFrame) -> pd.DataFrame:
    """Return the forces at the ends and the middle of each member of the solved structure, in every combination."""
    rows = []
    for member in members.itertuples():
        solved = structure.members[member.member]
        for case in COMBINATIONS:
            for x in np.linspace(0, min(member.length, solved.L()), 3):
                shears, moments = (
                    [-read(f"{kind}{axis}", x, case) for axis in "yz"]
                    for read, kind in ((solved.shear, "F"), (solved.moment, "M"))
                )
                rows.append((member.member, case, "", x, solved.axial(x, case), *shears, *moments))
    return pd.DataFrame(rows, columns=["member", "case", "step", "station", "p", "v2", "v3", "m2", "m3"])


def with_forces(model: Model, line_load: float = 20.0, base_shear: float = 0.08) -> Model:
    """Return the model with the forces of a linear analysis.

    Every beam carries `line_load` kN/m. `base_shear` is a part of that weight, shared out by height.
    """
    members = describe_members(model, Settings())
    members = members[(members["material_kind"] == "concrete") & (members["depth"] > 0) & (members["fc"] > 0)]
    nodes, structure = model.nodes.set_index("node"), FEModel3D()
    names = pd.unique(members[["node_i", "node_j"]].to_numpy().ravel())
    level = nodes["z"] - nodes.loc[names, "z"].min()
    for name in names:
        structure.add_node(name, *(TO_PYNITE @ nodes.loc[name, ["x", "y", "z"]].to_numpy(dtype=float)))
        if nodes.at[name, "supported"] or nodes.at[name, "at_wall"] or level[name] == 0:
            structure.def_support(name, *[True] * 6)
    weight = dict.fromkeys(names, 0.0)
    for member in members.itertuples():
        modulus, share = 4700 * member.fc**0.5, cracked_share(member.kind == "column")
        structure.add_material(member.member, modulus, modulus / 2.4, 0.2, 0.0)
        inertias = share * member.depth * member.width**3 / 12, share * member.width * member.depth**3 / 12
        structure.add_section(member.member, member.depth * member.width, *inertias, min(inertias) / 10)
        structure.add_member(
            member.member, member.node_i, member.node_j, member.member, member.member, np.nan_to_num(member.angle)
        )
        if member.kind == "beam":
            structure.add_member_dist_load(member.member, "FY", -line_load, -line_load, case="D")
            for name in (member.node_i, member.node_j):
                weight[name] += line_load * member.length / 2
    scale = base_shear * sum(weight.values()) / sum(weight[name] * level[name] for name in names)
    for name in names:
        structure.add_node_load(name, "FX", scale * weight[name] * level[name], "X")
        structure.add_node_load(name, "FZ", -scale * weight[name] * level[name], "Y")
    for name, factors in COMBINATIONS.items():
        structure.add_load_combo(name, factors)
    structure.analyze_linear(check_stability=False)

    forces = _member_forces(structure, members)
    cases = pd.DataFrame({"case": list(COMBINATIONS), "kind": "combination"})
    return replace(model, forces=forces, cases=cases, combinations=model.combinations.iloc[:0])
