"""A loaded frame, and its results in the rows that an analysis program exports."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .frame import Frame, Member, Node, Place, Z
from .loads import SPECTRUM_CASES, Combination, Loading


@dataclass(frozen=True)
class Output:
    """One load case, combination, or Max or Min side of a combination."""

    name: str
    case_type: str
    step: str
    factors: list[float]  # one for each of the building's cases


@dataclass(frozen=True)
class Building:
    frame: Frame
    loading: Loading
    combinations: list[Combination]
    beam_stations: int = 3
    column_stations: int = 3
    exports_cases: bool = False
    # Compression (kN) that replaces the analysed one in every combination, in the columns that meet at a place.
    prescribed_axial: dict[Place, float] = field(default_factory=dict)

    @cached_property
    def cases(self) -> list[str]:
        return list(dict.fromkeys(case for combination in self.combinations for case in combination))

    @property
    def named_combinations(self) -> dict[str, Combination]:
        return {f"COMB{number}": terms for number, terms in enumerate(self.combinations, 1)}

    @cached_property
    def outputs(self) -> list[Output]:
        cases = self.cases if self.exports_cases else []
        outputs = [Output(case, "LinStatic", "", self._factors({case: 1.0}, 1)) for case in cases]
        for name, terms in self.named_combinations.items():
            sides = {"Max": 1, "Min": -1} if terms.keys() & SPECTRUM_CASES else {"": 1}
            outputs += [Output(name, "Combination", step, self._factors(terms, sign)) for step, sign in sides.items()]
        return outputs

    def stations(self, member: Member) -> np.ndarray:
        """Distances from end I, evenly spaced from face to face."""
        number = self.column_stations if member.is_column else self.beam_stations
        return np.linspace(member.offsets[0], member.length - member.offsets[1], number).round(6)

    def _factors(self, terms: Combination, spectrum_sign: int) -> list[float]:
        return [terms.get(case, 0.0) * (spectrum_sign if case in SPECTRUM_CASES else 1) for case in self.cases]


@dataclass(frozen=True)
class Results:
    """Forces of each load case in kN and kN-m, with CSI's signs and local axes."""

    building: Building
    forces: dict[int, np.ndarray]  # by member number: case, station, (P, V2, V3, T, M2, M3)
    reactions: dict[int, np.ndarray]  # by node number: case, (FX, FY, FZ, MX, MY, MZ)
    decimals: int = 2

    def member_rows(self, member: Member) -> Iterator[tuple[Output, float, list[float]]]:
        combined = self._combine(self.forces[member.number])
        if member.is_column:
            for place in self.building.prescribed_axial.keys() & {member.start.place, member.end.place}:
                combined[..., 0] = -self.building.prescribed_axial[place]
        stations = self.building.stations(member).tolist()
        for output, rows in zip(self.building.outputs, combined.tolist(), strict=True):
            for station, row in zip(stations, rows, strict=True):
                yield output, station, row

    def reaction_rows(self, node: Node) -> Iterator[tuple[Output, list[float]]]:
        combined = self._combine(self.reactions[node.number])
        if (above := node.place.step(Z, 1)) in self.building.prescribed_axial:
            combined[:, Z] = self.building.prescribed_axial[above]
        return zip(self.building.outputs, combined.tolist(), strict=True)

    @cached_property
    def _factors(self) -> np.ndarray:
        return np.array([output.factors for output in self.building.outputs])

    def _combine(self, by_case: np.ndarray) -> np.ndarray:
        # Adding zero turns -0.0, whose sign is the solver's noise, into 0.0.
        return np.tensordot(self._factors, by_case, axes=1).round(self.decimals) + 0.0
