"""SNI 2847:2019, which adopts ACI 318M-14 with its clause numbers."""

from dataclasses import replace

from jointcheck.codes import aci_318_14

EDITION = replace(aci_318_14.EDITION, id="sni-2847-2019", title="SNI 2847:2019", printed_in_inch_pound=False)
