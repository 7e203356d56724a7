"""Which combinations a run uses, and which of them are seismic."""

import re
from dataclasses import dataclass, field

import numpy as np

from jointcheck.arrays import Array, objects
from jointcheck.errors import InputError, listing
from jointcheck.joints.naming import matches
from jointcheck.loads.standard import LoadRules, Terms, standard_combinations
from jointcheck.messages import joined, msg
from jointcheck.model import Model
from jointcheck.settings import Loads

DEEPEST_NESTING = 100

_SEISMIC_NAME = re.compile(
    r"(?<![A-Z])(E|EQ|EQ?[XYH][A-Z]?|RSP?[XY]?|[SQ][XY])(?![A-Z])|SPE[CK]|GEMPA|QUAKE|SEIS|SISM", re.IGNORECASE
)
_COMBINATION_NAME = re.compile(
    r"[CK]OMB|DCON|DSTL|^ENV|\d[.,]\d+ ?\*?[A-Z(]|[A-Z)] ?\+ ?[\dA-Z(.]+[A-Z)]|^U\d", re.IGNORECASE
)
_PLAIN_CASE_NAME = re.compile(
    r"(DEAD|LIVE|S?I?DL?|LL?|MATI|HIDUP|(EQ?|RS|SPEC|GEMPA|WIND|W)[ _-]?[XY]?)[+-]?", re.IGNORECASE
)


@dataclass(frozen=True)
class Recipe:
    """How a combination is formed: its rule (add, envelope and so on), and its terms with their factors."""

    rule: str
    terms: Terms


@dataclass(frozen=True)
class Combinations:
    """The combinations that a run uses. Each array has one entry for each combination."""

    names: Array
    seismic: Array
    envelope: Array  # its Max and Min rows come from unlike gravity loads
    overstrength: Array
    recipes: dict[str, Recipe] = field(default_factory=dict)  # of the combinations that must be formed here
    unsigned: frozenset[str] = frozenset()  # cases whose lone Max row acts in both senses
    choice: str = ""
    warnings: tuple[str, ...] = ()
    some_omitted: bool = False  # the model has seismic loads or combinations that the run leaves out

    def needed(self, values: Array) -> Array:
        """Return which combinations every column (or every beam) must have forces for.

        `values` is one force, shaped (member, combination). A seismic combination that was exported only for the other
        kind of member is needed too, unless an exported envelope replaces it.
        """
        exported = np.isfinite(values).sum(axis=0) > 0
        if not exported.any() or (exported & self.seismic & self.envelope).any():
            return np.asarray(exported)
        return np.asarray(exported | (self.seismic & ~self.envelope & ~self.overstrength))


class _Definitions:
    """The model's definitions of its load cases and combinations."""

    def __init__(self, model: Model) -> None:
        self.cases = {row.case: row for row in model.cases.itertuples()}
        self.recipes: dict[str, Recipe] = {}
        for row in model.combinations.itertuples():
            recipe = self.recipes.setdefault(row.combination, Recipe(self.case_property(row.combination, "rule"), []))
            recipe.terms.append((row.term, row.factor))
        self._cases_and_depth: dict[str, tuple[frozenset[str], int]] = {}
        for name in self.recipes:
            self.load_cases(name)
        # An envelope of earthquake cases alone leaves the gravity load as it is.
        self.around_envelopes = set[str]()
        for name in sorted(self.recipes, key=lambda name: self._cases_and_depth[name][1]):
            mixed = self.recipes[name].rule == "envelope" and not all(map(self.is_seismic_case, self.load_cases(name)))
            if mixed or any(term in self.around_envelopes for term, _ in self.recipes[name].terms):
                self.around_envelopes.add(name)

    def case_property(self, name: str, column: str) -> str:
        """Return one column of the model's `cases` table for this name, or empty text if it has no such case."""
        return getattr(self.cases[name], column) if name in self.cases else ""

    def load_cases(self, name: str) -> frozenset[str]:
        """Return the load cases that a combination holds, through all its nested combinations."""
        return self._expand(name, ())[0]

    def _expand(self, name: str, path: tuple[str, ...]) -> tuple[frozenset[str], int]:
        """Return a combination's load cases and its depth of nesting. Raise InputError for a loop or too deep a nest.

        `path` lists the combinations that contain this one.
        """
        if name in path:
            loop = " > ".join([*path[path.index(name) :], name])
            raise InputError(
                msg("it contains itself ({loop})", loop=loop),
                place=msg("combination '{name}'", name=name),
                remedy=msg("Correct it in the model."),
            )
        if name not in self.recipes:
            return frozenset([name]), 0
        if name not in self._cases_and_depth and len(path) <= DEEPEST_NESTING:
            below = [self._expand(term, (*path, name)) for term, factor in self.recipes[name].terms if factor != 0]
            depth = 1 + max((depth for _, depth in below), default=0)
            self._cases_and_depth[name] = frozenset().union(*(load_cases for load_cases, _ in below)), depth
        if name not in self._cases_and_depth or self._cases_and_depth[name][1] > DEEPEST_NESTING:
            cause = msg("combinations nest more than {limit} deep", limit=DEEPEST_NESTING)
            raise InputError(
                cause, place=msg("combination '{name}'", name=name), remedy=msg("Flatten them in the model.")
            )
        return self._cases_and_depth[name]

    def is_seismic_case(self, case: str) -> bool:
        """Return whether a load case is an earthquake: by its load type, or by its name if the type does not say."""
        load = self.case_property(case, "load")
        return load == "seismic" or (load in ("", "other") and bool(_SEISMIC_NAME.search(case)))

    def formable(self, exported: set[str]) -> list[str]:
        """Return the defined combinations that were not exported but can be formed from the exported results."""
        ready = set(exported)
        for name in sorted(self.recipes, key=lambda name: self._cases_and_depth[name][1]):
            recipe = self.recipes[name]
            if recipe.rule and all(
                np.isfinite(factor) and (term in ready or factor == 0) for term, factor in recipe.terms
            ):
                ready.add(name)
        return sorted(ready - exported)


def _natural_sort_key(name: str) -> tuple[str, str]:
    """Return a sort key that orders the numbers in names by value: COMB2 before COMB10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(12), name), name


def choose_combinations(model: Model, loads: Loads, rules: LoadRules) -> Combinations:
    """Choose the combinations that the checks use, and mark the seismic ones.

    The exported combinations come first. If none is seismic, more are formed from the model's definitions, or else from
    the load cases that the settings name.
    """
    defined = _Definitions(model)
    exported = sorted(model.forces["case"].unique(), key=_natural_sort_key)
    cases = [name for name in exported if not _is_combination(name, defined, loads)]
    names = [name for name in exported if name not in cases]
    origin: str = msg("as exported")
    if not _find_seismic(names, defined, loads)[0]:
        formed = defined.formable(set(exported))
        names, origin = names + formed, msg("formed from the model's definitions") if formed else origin
    # A scaled earthquake case defined as a combination holds no gravity load, so it is no strength combination.
    without_gravity = [
        name
        for name in names
        if name in defined.recipes and all(map(defined.is_seismic_case, defined.load_cases(name)))
    ]
    names = [name for name in names if name not in without_gravity]
    seismic, evidence = _find_seismic(names, defined, loads)
    recipes = {name: recipe for name, recipe in defined.recipes.items() if name not in exported}
    with_overstrength = [name for name in names if matches(name, loads.overstrength)]
    if not seismic and exported and (loads.dead or loads.seismic_x or loads.seismic_y):
        standard, with_overstrength = standard_combinations(loads, cases, rules)
        recipes |= {name: Recipe("add", terms) for name, terms in standard.items() if name not in exported}
        quakes = {case.casefold() for case in loads.seismic_x + loads.seismic_y}
        seismic = [name for name, terms in standard.items() if any(case.casefold() in quakes for case, _ in terms)]
        names, origin, evidence = (
            list(dict.fromkeys([*names, *standard])),
            msg("formed to {code}", code=rules.title),
            msg("the settings"),
        )
    elif loads.seismic and exported and not seismic:
        remedy = (
            msg("The combinations are: {combinations}.", combinations=listing(names, 20))
            if names
            else msg("The export holds load cases only.")
        )
        raise InputError(
            msg("no combination matches {patterns}", patterns=listing(loads.seismic)), place="--seismic", remedy=remedy
        )
    omitted = _omission_warnings(names, seismic, without_gravity, defined)
    return Combinations(
        objects(names),
        seismic=np.isin(objects(names), seismic),
        envelope=np.array([_is_envelope(name, defined) for name in names], dtype=bool),
        overstrength=np.isin(objects(names), with_overstrength),
        recipes=recipes,
        unsigned=frozenset(case for case in cases if defined.case_property(case, "analysis") in ("", "spectrum")),
        choice=msg(
            "{count} combinations, {origin}; {seismic} seismic, by {evidence}: {names}.",
            count=len(names),
            origin=origin,
            seismic=len(seismic),
            evidence=evidence,
            names=listing(seismic, 12),
        )
        if seismic
        else "",
        warnings=_choice_warnings(exported, names, seismic, without_gravity)
        + _unmatched_pattern_warnings(names, loads)
        + omitted,
        some_omitted=bool(omitted),
    )


def _is_combination(name: str, defined: _Definitions, loads: Loads) -> bool:
    """Return whether an exported name is a combination and not a load case: by the model, the settings or the name."""
    if kind := defined.case_property(name, "kind"):
        return kind == "combination"
    if name in defined.recipes or matches(name, loads.combinations):
        return True
    named_as_case = matches(name, loads.dead + loads.live + loads.roof_live + loads.seismic_x + loads.seismic_y)
    if named_as_case or _PLAIN_CASE_NAME.fullmatch(name):
        return False
    return matches(name, loads.seismic) or bool(_COMBINATION_NAME.search(name))


def _is_envelope(name: str, defined: _Definitions) -> bool:
    """Return whether a combination is an envelope, or contains an envelope of gravity loads."""
    rule = defined.case_property(name, "rule")
    return rule == "envelope" or (not rule and "ENV" in name.upper()) or name in defined.around_envelopes


def _find_seismic(names: list[str], defined: _Definitions, loads: Loads) -> tuple[list[str], str]:
    """Return the seismic combinations among `names`, and words that say how they were recognised."""
    if loads.seismic:
        return [name for name in names if matches(name, loads.seismic)], msg(
            "the pattern {patterns}", patterns=listing(loads.seismic)
        )
    by_loads = [
        name
        for name in names
        if name in defined.recipes and any(map(defined.is_seismic_case, defined.load_cases(name)))
    ]
    by_name = [name for name in names if name not in defined.recipes and _SEISMIC_NAME.search(name)]
    evidence = [
        text
        for text, recognised in ((msg("the load definitions"), by_loads), (msg("their names"), by_name))
        if recognised
    ]
    return [name for name in names if name in by_loads or name in by_name], joined(msg(" and "), evidence)


def _choice_warnings(
    exported: list[str], names: list[str], seismic: list[str], without_gravity: list[str]
) -> tuple[str, ...]:
    """Return warnings that forces, combinations or seismic combinations are missing, or that some are left out."""
    if not exported:
        return (msg("There are no frame forces: checks that need them are not made."),)
    if not names:
        return (
            msg(
                "The forces are of load cases only ({cases}), and an unfactored case is never used as a "
                "combination. Export the combinations, or name the cases under [loads] in jointcheck.toml.",
                cases=listing(exported),
            ),
        )
    warnings: list[str] = []
    if not seismic:
        warnings.append(
            msg(
                "No seismic combination was found among {combinations}. Name them with --seismic.",
                combinations=listing(names),
            )
        )
    if without_gravity:
        warnings.append(
            msg(
                "Left out, as they hold earthquake load and no gravity load: {combinations}.",
                combinations=listing(without_gravity),
            )
        )
    return tuple(warnings)


def _unmatched_pattern_warnings(names: list[str], loads: Loads) -> tuple[str, ...]:
    """Return a warning for each `seismic` or `overstrength` pattern of the settings that matches no combination."""
    return tuple(
        msg("The pattern '{pattern}' of the setting '{setting}' matches no combination.", pattern=pattern, setting=key)
        for key, patterns in (("seismic", loads.seismic), ("overstrength", loads.overstrength))
        for pattern in patterns
        if names and not any(matches(name, [pattern]) for name in names)
    )


def _omission_warnings(
    names: list[str], seismic: list[str], without_gravity: list[str], defined: _Definitions
) -> tuple[str, ...]:
    """Return a warning of the model's earthquake cases, or else its seismic combinations, that the run leaves out."""
    warnings: list[str] = []
    used = frozenset().union(*(defined.load_cases(name) for name in seismic))
    wanted = frozenset().union(*(defined.load_cases(name) for name in defined.recipes))
    if seismic and (unused := sorted(filter(defined.is_seismic_case, wanted - used))):
        warnings.append(
            msg(
                "The model combines these earthquake cases, but no combination used here holds them: {cases}.",
                cases=listing(unused),
            )
        )
    elif seismic and defined.around_envelopes.isdisjoint(seismic):
        absent = [name for name in defined.recipes if name not in (*names, *without_gravity, *defined.around_envelopes)]
        if absent := [
            name for name in absent if {*map(defined.is_seismic_case, defined.load_cases(name))} == {True, False}
        ]:
            warnings.append(
                msg(
                    "These seismic combinations of the model were not exported, and are not checked: {combinations}.",
                    combinations=listing(absent),
                )
            )
    return tuple(warnings)
