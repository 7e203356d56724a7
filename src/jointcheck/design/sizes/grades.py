"""Members whose concrete is weaker than the code allows, and the least grade that would do."""

from jointcheck.calculation.working import FAIL
from jointcheck.design.building.links import spans
from jointcheck.design.building.sites import Sites
from jointcheck.design.building.trials import applied, examine, owners
from jointcheck.remedies.changes import edit
from jointcheck.sizes import Resize, Sizes

_GRADES = (20.0, 25.0, 30.0, 35.0)  # MPa; no code's least is higher


def stronger_members(sites: Sites) -> Sizes:
    """Return the members that another grade brings within the limits on materials."""

    def failing(raised: set[int], grade: float) -> set[int]:
        joints = applied(sites, dict.fromkeys(raised, edit(fc=grade)))
        findings = examine(sites, joints, checks=["material_limits"], cautious=False)
        return set(owners(sites, findings)[findings.status == FAIL].tolist()) - {-1}

    left, sizes = failing(set(), 0), dict[tuple[str, str], Resize]()
    for grade in _GRADES:
        raised = {site for site in left if sites[site].member.fc < grade}
        cured = raised - failing(raised, grade) if raised else set()
        left -= cured
        for site in sorted(cured.union(*(ends for ends in spans(sites) if not cured.isdisjoint(ends)))):
            if (size := sites.size_of(site)) and size.fc < grade:
                sizes[sites[site].place.name] = size._replace(fc=grade)
    return sizes
