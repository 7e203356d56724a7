"""Linear static analysis with PyNite, on centrelines, reported in CSI's axes and signs."""

import numpy as np
from Pynite import FEModel3D  # type: ignore[import-untyped]

from .building import Building, Results
from .frame import Frame, Member, Node
from .loads import LATERAL_CASES, lateral_loads, line_loads
from .sections import Rectangle, cracked_share

# PyNite has Y up. With this turn, its Iz is CSI's I33 for beams and for unturned columns alike.
TO_PYNITE = np.array([[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [0.0, -1.0, 0.0]])
UP = np.array([0.0, 0.0, 1.0])


def analyse(building: Building) -> Results:
    frame = building.frame
    model = _structure(frame)
    _load(model, building)
    model.analyze_linear(check_stability=False)
    forces = {member.number: _member_forces(model, building, member) for member in frame.members}
    reactions = {node.number: _reactions(model, building, node) for node in frame.supports}
    return Results(building, forces, reactions)


def _structure(frame: Frame) -> FEModel3D:
    model = FEModel3D()
    for node in frame.nodes:
        model.add_node(str(node.number), *(TO_PYNITE @ node.xyz))
    for node in frame.supports:
        model.def_support(str(node.number), *[True] * 6)
    for material in frame.concretes + frame.steels:
        modulus = material.modulus * 1000
        model.add_material(material.name, modulus, modulus / (2 + 2 * material.poisson), material.poisson, 0.0)
    for section, is_column in frame.sections.items():
        bending = (cracked_share(is_column) if isinstance(section, Rectangle) else 1.0) / 1e12
        inertias = section.i22 * bending, section.i33 * bending
        model.add_section(section.name, section.area / 1e6, *inertias, section.torsion_constant / 1e12)
    for member in frame.members:
        name, section = str(member.number), member.section
        model.add_member(name, str(member.start.number), str(member.end.number), section.material.name, section.name)
        if member.pinned:
            model.def_releases(name, Rxi=True, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
    return model


def _load(model: FEModel3D, building: Building) -> None:
    frame, loading = building.frame, building.loading
    for member in frame.members:
        for case, load in line_loads(frame, loading, member).items():
            if load:
                model.add_member_dist_load(str(member.number), "FY", -load, -load, case=case)
    for axis, (direction, sign) in enumerate([("FX", 1), ("FZ", -1)]):
        for node, force in lateral_loads(frame, loading, axis).items():
            model.add_node_load(str(node.number), direction, sign * force, LATERAL_CASES[axis])
    for case in building.cases:
        model.add_load_combo(case, {case: 1.0})


def _local_axes(member: Member) -> np.ndarray:
    """Rows are CSI's default axes 1, 2 and 3: axis 2 is +X in a column and up in a beam."""
    along = np.subtract(member.end.xyz, member.start.xyz) / member.length
    depthwise = np.array([1.0, 0.0, 0.0]) if member.is_column else UP
    return np.array([along, depthwise, np.cross(along, depthwise)])


def _member_forces(model: FEModel3D, building: Building, member: Member) -> np.ndarray:
    """Statics of the piece from end I to each station, loaded by PyNite's end forces."""
    axes, x = _local_axes(member), building.stations(member)
    loads = line_loads(building.frame, building.loading, member)
    (element,) = model.members[str(member.number)].sub_members.values()
    by_case = []
    for case in building.cases:
        (f1, f2, f3), (m1, m2, m3) = element.F(case)[:6].reshape(2, 3) @ TO_PYNITE @ axes.T
        w1, w2, _ = axes @ UP * -loads.get(case, 0.0)
        # Positive M2 and M3 compress the +3 and +2 faces, so only M3 follows the right-hand rule.
        components = -f1 - w1 * x, -f2 - w2 * x, -f3, -m1, m2 + f3 * x, -m3 + f2 * x + w2 * x**2 / 2
        by_case.append(np.column_stack(np.broadcast_arrays(*components)))
    return np.array(by_case)


def _reactions(model: FEModel3D, building: Building, node: Node) -> np.ndarray:
    solved = model.nodes[str(node.number)]
    vectors = [(solved.RxnFX, solved.RxnFY, solved.RxnFZ), (solved.RxnMX, solved.RxnMY, solved.RxnMZ)]
    by_case = np.array([[[part[case] for part in vector] for vector in vectors] for case in building.cases])
    return (by_case @ TO_PYNITE).reshape(-1, 6)
