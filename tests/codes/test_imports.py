"""The modules of `codes/` import one another without a circle. Imports that serve only for types count too."""

import ast
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

from jointcheck import codes
from jointcheck.codes import aci_318_14
from jointcheck.codes.aci import anchorage, beams, hoop_spacing, joint_hoops, joint_shear, material_limits, member_shear


def import_graph(package):
    """Return, for each module under this folder of `jointcheck`, the modules under it that it imports anywhere."""
    paths = {
        ".".join(("jointcheck", *path.relative_to(package.parent).with_suffix("").parts)).removesuffix(
            ".__init__"
        ): path
        for path in package.rglob("*.py")
    }
    graph = {}
    for module, path in paths.items():
        imported = set()
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                # `from package import module` needs that module, and none of the package's other names.
                names = (f"{node.module}.{alias.name}" for alias in node.names)
                imported.update(name if name in paths else node.module for name in names)
        graph[module] = imported & paths.keys()
    return graph


def test_the_codes_have_no_import_circle():
    order = list(TopologicalSorter(import_graph(Path(codes.__file__).parent)).static_order())
    formulas, edition, checks = (
        order.index(f"jointcheck.codes.aci.{module}") for module in ("formulas.anchorage", "edition", "anchorage")
    )
    assert formulas < edition < checks


def test_a_circle_through_a_type_only_import_is_found(tmp_path):
    package = tmp_path / "codes"
    package.mkdir()
    (package / "edition.py").write_text("from jointcheck.codes import beams\n")
    (package / "beams.py").write_text("if TYPE_CHECKING:\n    from jointcheck.codes.edition import Edition\n")
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(package)).prepare()


def test_an_edition_can_import_each_class_of_formulas_from_the_module_of_its_checks():
    edition = aci_318_14.EDITION
    assert type(edition.anchorage) is anchorage.Anchorage
    assert type(edition.beam_limits) is beams.BeamLimits
    assert type(edition.hoop_spacing) is hoop_spacing.HoopSpacing
    assert type(edition.hoop_amount) is joint_hoops.HoopAmount
    assert type(edition.joint_strength) is joint_shear.JointStrength
    assert type(edition.material_limits) is material_limits.MaterialLimits
    assert type(edition.member_shear) is member_shear.MemberShear
