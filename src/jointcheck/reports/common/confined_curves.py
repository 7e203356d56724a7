"""The stress-strain curve of each U-shell joint's core, from its recorded working."""

from typing import NamedTuple

import numpy as np

from jointcheck.arrays import Array
from jointcheck.checks.outcome import Outcome
from jointcheck.sections.mander import Confined


class Curve(NamedTuple):
    label: tuple[str, float, float]  # alike for joints with the same curve and position
    position: str
    strain: Array
    stress: Array


def confined_curves(outcome: Outcome) -> dict[int, Curve]:
    """Return the stress-strain curve of each U-shell joint's confined core, by row of the outcome's joints."""
    curves = {}
    for calc in (calc for calc in outcome.calculations if calc.check == "ushell_moment" and calc.steps):
        values = {step.symbol: step.values for step in calc.steps}
        for row in np.flatnonzero(np.isfinite(values["fl_core"] + values["fco"])):
            concrete, position = (
                Confined(values["fco"][row], values["fl_core"][row]),
                outcome.joints["position"].iat[calc.joint[row]],
            )
            strain = np.linspace(0, values["eps_cu_core"][row], 41)
            curves[int(calc.joint[row])] = Curve((position, *concrete), position, strain, concrete.stress(strain))
    return curves
