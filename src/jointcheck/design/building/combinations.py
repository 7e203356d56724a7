"""Whether the exported combinations show the most that a beam must carry. If not, no steel may be taken out."""

from collections import defaultdict

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.messages import msg

_GRAVITY_LOADS = ("dead", "live", "roof_live")


def missing_combinations(outcome: Outcome) -> str:
    """Return a sentence that says which strength combinations the beams lack, or no text if they lack none."""
    if outcome.settings.loads.exported_govern or not len(outcome.combinations.names):
        return ""
    definitions = _Definitions(outcome)
    used = _combinations_of_beams(outcome)
    covered = {name for combination in used for name in definitions.nested_in(combination)}
    if absent := [name for name in definitions.terms if name not in covered and definitions.is_for_strength(name)]:
        return msg("These combinations of the model were not exported for the beams: {names}.", names=listing(absent))
    chosen = outcome.combinations
    # An envelope is taken to hold the gravity combinations too.
    if not definitions.terms and used.isdisjoint(chosen.names[~chosen.seismic | chosen.envelope]):
        return msg("No combination of gravity loads alone was exported for the beams.")
    return ""


def _combinations_of_beams(outcome: Outcome) -> set[str]:
    """Return the combinations that were exported for some beam, or that are formed from the load cases."""
    members, forces, chosen = outcome.frame.members, outcome.model.forces, outcome.combinations
    of_beams = forces["member"].isin(members.loc[members["kind"] == "beam", "member"])
    exported = set(forces.loc[of_beams, "case"].unique())
    return {name for name in chosen.names if name in exported or name in chosen.recipes}


class _Definitions:
    """The model's combinations. Loops among them were refused when the combinations were chosen."""

    def __init__(self, outcome: Outcome) -> None:
        cases = outcome.model.cases
        self._load = dict(zip(cases["case"], cases["load"], strict=True))
        self._rule = dict(zip(cases["case"], cases["rule"], strict=True))
        self.terms = defaultdict[str, list[tuple[str, float]]](list)
        for row in outcome.model.combinations.itertuples():
            if row.factor != 0:
                self.terms[row.combination].append((row.term, row.factor))

    def nested_in(self, name: str) -> set[str]:
        """Return the combination, and those that it is an envelope of."""
        if self._rule.get(name) != "envelope":
            return {name}
        return {name}.union(*(self.nested_in(term) for term, _ in self.terms.get(name, ())))

    def is_for_strength(self, name: str) -> bool:
        """Return whether the combination holds gravity load, and either factors it or adds another kind of load."""
        if self._rule.get(name) == "envelope":
            return False  # each of its terms is judged by itself
        factors = self._factors(name)
        is_gravity = [self._load.get(case, "") in _GRAVITY_LOADS for case in factors]
        if all(is_gravity):
            return not all(abs(factor) <= 1 for factor in factors.values())
        return not all(self._load.get(case) == "seismic" for case in factors)

    def _factors(self, name: str) -> dict[str, float]:
        if name not in self.terms:
            return {name: 1.0}
        factors = defaultdict[str, float](float)
        for term, factor in self.terms[name]:
            for case, inner in self._factors(term).items():
                factors[case] += abs(factor * inner)
        return factors
