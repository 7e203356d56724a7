from dataclasses import replace

from jointcheck.codes import aci_318_19
from jointcheck.codes.edition import amend

EDITION = replace(
    aci_318_19.EDITION,
    id="office-2026",
    title="Office standard",
    clauses=amend(aci_318_19.EDITION.clauses, special={"joint_shear": "4.2"}),
    phi_joint=0.75,
)
