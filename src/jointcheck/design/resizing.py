"""What bars cannot clear: the columns' sizes, the beams' sizes and grades, and the bars that those then need."""

from collections.abc import Callable, Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from jointcheck.checks.engine import run
from jointcheck.checks.outcome import Outcome
from jointcheck.design import rules
from jointcheck.design.deepening import deeper_beams
from jointcheck.design.grouping import reaching
from jointcheck.design.making_room import roomier_columns
from jointcheck.design.options import CLASH, CLASH_AFTER_RESIZING
from jointcheck.design.regrading import stronger_beams
from jointcheck.design.reinforcing import reinforce
from jointcheck.design.sites import Freedom, Sites, merge
from jointcheck.design.sizing import choose_sizes
from jointcheck.design.ties import leg_at_every_bar
from jointcheck.design.trials import applied
from jointcheck.design.widening import wider_beams, wider_for_shear
from jointcheck.messages import msg
from jointcheck.placement.joints import JointMembers
from jointcheck.rebar.fields import FIELDS
from jointcheck.rebar.matching import Entry
from jointcheck.remedies.changes import Edit, Place, edit
from jointcheck.sizes import CELLS, Resize, Sizes, changes_of_size, unchanged_beams, unchanged_columns

_ALL_CELLS = frozenset(FIELDS)
_STIRRUP_CELLS = frozenset({"stirrups", "joint_stirrups", "fyt"})
_LEG_CELLS = frozenset({"legs_along_depth", "legs_along_width"})
_HOOP_CELLS = _LEG_CELLS | {"hoops", "joint_hoops"}
_CAGE_CELLS = frozenset({"bars", "bars_along_depth", "bars_along_width"})

Name = tuple[str, str]  # a member's storey and label


class Revision(NamedTuple):
    sizes: Sizes  # all of them. A column that has a new size has its bars here, and not in the schedule
    edits: dict[Place, Edit]  # of the schedule


class Resizer:
    """Its methods take the building as it is proposed so far, and rows of its joints."""

    def __init__(self, given: Sizes, freedoms: Mapping[Place, Freedom], progress: Callable[[str], None]) -> None:
        """`freedoms` are those of the members at the `given` sizes, which the schedule is for."""
        self._given, self._freedoms, self._progress = given, freedoms, progress

    def resize(self, proposed: Outcome, clashing: set[int]) -> Revision:
        """The beams keep their main bars."""
        self._progress(msg("Choosing the column sizes"))
        sites, beams = self._sites(proposed), _beams(proposed)
        rows = _within(sites, clashing)
        if deeper := deeper_beams(sites, rows, beams):
            proposed = _with_sizes(proposed, deeper)
            sites, beams = self._sites(proposed), beams | deeper
        edits, to_widen = choose_sizes(sites, rows, self._keeping(sites, _HOOP_CELLS))
        columns = _columns(proposed)
        named = {sites[site].place.name: dict(cells) for site, cells in edits.items()}
        new = {name: columns[name]._replace(**cells) for name, cells in named.items() if name in columns}
        new_beams = stronger_beams(sites, beams)
        new_beams |= wider_beams(sites, to_widen, beams | new_beams)
        if not (new or new_beams or deeper):
            return Revision(proposed.sizes, {})
        free = dict.fromkeys(new, Freedom(anew=True))
        return self._reinforced(_with_sizes(proposed, new | new_beams), clashing, free)

    def make_room(self, proposed: Outcome, clashing: set[int]) -> tuple[Revision, set[Name]]:
        """With the columns that get other bars, and so need other hoops."""
        sites, columns, edits = self._sites(proposed), _columns(proposed), dict[Place, Edit]()
        sizes, changed = dict(proposed.sizes), changes_of_size(self._given, proposed.sizes)
        caged = {n for n in self._keeping(sites, _CAGE_CELLS | _LEG_CELLS) if sites[n].place.name not in changed}
        found = roomier_columns(sites, _within(sites, clashing), caged)
        places = {row: sites[sites.joints.lower.place[row]].place for row in found}
        for row, ((depth, width), layout, _) in found.items():
            own = columns[name := places[row].name]
            cells = edit(**layout.cells, **leg_at_every_bar(*layout[2:])) if layout else ()
            if name in changed or (depth, width) != own[:2]:
                sizes[name] = own._replace(depth=depth, width=width, cells=merge(own.cells, cells))
            else:
                edits[places[row]] = cells
        joints = {row: column.joint for row, column in found.items() if column.joint}
        sizes |= wider_beams(sites, joints, _beams(proposed))
        return Revision(sizes, edits), {place.name for place in places.values()}

    def retie(self, proposed: Outcome, columns: Collection[Name] = ()) -> Revision:
        """The stirrups that the beams need, and new hoops for these columns."""
        changed = changes_of_size(self._given, proposed.sizes)
        kept = {place.name: own.locked for place, own in self._freedoms.items() if place.name not in changed}
        free = {name: Freedom(_CAGE_CELLS | kept.get(name, frozenset()), anew=True) for name in columns}
        return self._reinforced(proposed, set(), free)

    def widen_for_shear(self, proposed: Outcome) -> Revision:
        return Revision({**proposed.sizes, **wider_for_shear(self._sites(proposed), _beams(proposed))}, {})

    def meeting(self, proposed: Outcome, joints: set[int]) -> set[Place]:
        """The lines of beams and the stacks of columns that meet these joints."""
        sites = self._sites(proposed)
        lower, beams, rows = sites.joints.lower, sites.joints.beams, _within(sites, joints)
        start = {*lower.place[rows].tolist(), *beams.place[np.isin(beams.joint, rows)].tolist()} - {-1}
        met = reaching(len(sites), (tie[:2] for tie in rules.ties_of(sites)), start)
        return {sites[number].place for number in np.flatnonzero(met).tolist()}

    def refit(self, proposed: Outcome, clashing: set[int], members: set[Place]) -> Revision:
        """Bars afresh for these beams, and for those of these columns that have a new size."""
        changed = changes_of_size(self._given, proposed.sizes)
        free = {place.name: Freedom(anew=True) for place in members if place.name in changed}
        return self._reinforced(proposed, clashing, free, members)

    def _sites(self, proposed: Outcome) -> Sites:
        return Sites(proposed, lambda place, entry: Freedom(self._freedom(place).locked & {"stirrups"}))

    def _keeping(self, sites: Sites, cells: frozenset[str]) -> list[int]:
        """The sites that are to keep any of these."""
        return [number for number, site in enumerate(sites.all) if self._freedom(site.place).locked & cells]

    def _freedom(self, place: Place) -> Freedom:
        return self._freedoms.get(place, Freedom())

    def _reinforced(
        self, outcome: Outcome, clashed: set[int], columns: Mapping[Name, Freedom], beams: Collection[Place] = ()
    ) -> Revision:
        """Apart from these columns and beams, only stirrups may change."""

        def brief(place: Place, entry: Entry) -> Freedom:
            if place.kind != "beams":
                return columns.get(place.name, Freedom(_ALL_CELLS))
            own = self._freedom(place)
            return own if place in beams else Freedom(_ALL_CELLS - (_STIRRUP_CELLS - own.locked), False, own.widest)

        sites, sizes = Sites(outcome, brief), dict(outcome.sizes)
        found = reinforce(sites, self._progress, resized=True, clash_price=CLASH if beams else CLASH_AFTER_RESIZING)
        changed, edits = changes_of_size(self._given, sizes), dict[Place, Edit]()
        for number, site in enumerate(sites.all):
            if not site.is_beam and site.place.name in changed:
                values = sites.built(number, found.edits.get(number, ()))[1].values
                cells = tuple((key, values[key]) for key in CELLS if key in values)
                sizes[site.place.name] = sizes[site.place.name]._replace(cells=cells)
            elif number in found.edits:
                edits[site.place] = found.edits[number]
        # The cages of a stack depend on one another, so a joint may not have got the one that had room.
        members = JointMembers(applied(sites, found.edits))
        rows = sorted({*found.clashing, *_within(sites, clashed)})
        left = {row: joint for row in rows if (joint := members.joint(row, whole=False))}
        return Revision(sizes | wider_beams(sites, left, _beams(outcome)), edits)


def _beams(outcome: Outcome) -> dict[Name, Resize]:
    return unchanged_beams(outcome.frame.members) | {name: own for name, own in outcome.sizes.items() if own.is_beam}


def _columns(outcome: Outcome) -> dict[Name, Resize]:
    return {name: outcome.sizes.get(name, own) for name, own in unchanged_columns(outcome.frame.members).items()}


def _with_sizes(outcome: Outcome, more: Sizes) -> Outcome:
    return run(outcome.model, outcome.schedule, outcome.settings, None, {**outcome.sizes, **more})


def _within(sites: Sites, rows: Iterable[int]) -> list[int]:
    """These rows of the outcome's joints, as rows of the sites'."""
    return [int(row) for row in np.flatnonzero(np.isin(sites.rows, list(rows)))]
