"""What the engineer must be told about a proposal. No note names a command or a setting."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from jointcheck.calculation.basis import REQUIRED
from jointcheck.calculation.working import BEAM, FAIL
from jointcheck.checks.concrete import check_concrete, concrete_joints
from jointcheck.checks.outcome import Outcome
from jointcheck.design.building.sites import Edits, Site, Sites
from jointcheck.design.building.weights import main_steel, tie_steel
from jointcheck.design.optimiser.rounds import Choice
from jointcheck.design.proof.describing import ASSUMED_CELLS
from jointcheck.errors import listing
from jointcheck.gathering.reinforcement import gross_area
from jointcheck.messages import joined, msg
from jointcheck.rebar import bars as b
from jointcheck.remedies.proposal import cleared_joints, failing_joints, failures
from jointcheck.remedies.schedule_writer import story_ranges
from jointcheck.sizes import changes_of_size
from jointcheck.units import show

_NAMED, _BEAMS_NAMED = 12, 4

_BLANK = msg("The schedule leaves these members blank, as nothing gives their steel or no stocked bars provide it")
_LEAST_CAGE = msg(
    "Nothing gives the forces or the steel of these columns. They have the code's least steel, or that of the column "
    "above, and must be designed for their forces"
)
_NO_GRAVITY = msg(
    "The gravity shear of these beams is not known. Their stirrups alone carry the shear of the hinges, and must be "
    "checked for the whole"
)
_MISFITS = msg("The bars still do not fit at these joints, after every change that was tried")
_NO_ROOM = msg("No bars that were tried fit at these joints, at any size that was tried. They need other beams")
_FAILING_ANEW = msg("With those sizes, these joints fail a check that they did not fail before")
_NEW_FAILURES = msg("Real bars are heavier than the areas that they replace, and these joints now fail")
_ASSUMED = msg("Where no input gave them, the schedule specifies these. It holds only if they are built so")


class Note(NamedTuple):
    whole: str
    short: str = ""  # for the terminal; none if the note is left to the workbook


def _always(text: str) -> Note:
    return Note(text, text)


def _listed(text: str, names: Iterable[str], short: str = "") -> list[Note]:
    """Return a note that lists the names, or no note if there are none. Its short form counts them."""
    if not (names := list(names)):
        return []
    count = short and msg("{what}: {count}.", what=short, count=len(names))
    return [Note(msg("{note}: {names}.", note=text, names=listing(names, _NAMED)), count)]


def framing(answer: Outcome) -> tuple[str, ...]:
    """Return the change to the framing that beams need if they are too short for their depth."""
    joints, stories = concrete_joints(answer.joint_set)[1], list(answer.frame.stories["story"])
    if not any(check == "beam_clear_span" for _, check, _ in failures(answer)):
        return ()
    at_stories, shortest, beams = dict[str, list[str]](), np.inf, answer.joint_set.beams
    for calc in check_concrete(joints, answer.edition, ["beam_clear_span"]):
        for row in ((calc.part[calc.status == FAIL] - BEAM) // 2).tolist():
            at_stories.setdefault(beams.label[row], []).append(beams.story[row])
            shortest = min(shortest, beams.clear_span[row])
    names = [f"{label} ({', '.join(story_ranges(names, stories))})" for label, names in sorted(at_stories.items())]
    text = msg(
        "Too short for their depth, down to {span} clear: {beams}. No column cures that. Make them shallower, move a "
        "column, or design them as coupling beams.",
        span=show(shortest, "length", answer.settings.units),
        beams=listing(names, _BEAMS_NAMED),
    )
    return (text,)


def about_result(given: Outcome, with_bars: Outcome, answer: Outcome, without_room: set[int]) -> list[Note]:
    """`with_bars` is the building at the sizes that the bars were chosen for."""
    names = answer.joint_set.joints.joint
    return [
        *_listed(_NO_ROOM, names[sorted(without_room)], msg("Joints whose beams are left blank, as no bars fit")),
        *_listed(_MISFITS, names[np.sort(answer.in_doubt)], msg("Joints whose bars still do not fit")),
        *_listed(
            _NEW_FAILURES,
            names[sorted(failing_joints(with_bars) - failing_joints(given))],
            msg("Joints that fail with real bars, and did not before"),
        ),
    ]


def about_search(sites: Sites, edits: Edits, choices: list[Choice]) -> list[Note]:
    beams, columns = _final_bars(sites, edits)
    least_cage = (site for site, bars in columns if bars.bar and not site.bars.bar)
    no_gravity = (
        site for site, bars in beams if bars.stirrups and not site.bars.stirrups and np.isnan(site.member.gravity_high)
    )
    notes = [
        *_about_optimiser(choices),
        *_listed(
            _BLANK,
            _names(site for site, bars in (*columns, *beams) if not b.are_named(bars)),
            msg("Members left blank"),
        ),
        *_listed(_LEAST_CAGE, _names(least_cage), msg("Columns with no known forces or steel, still to be designed")),
        *_listed(_NO_GRAVITY, _names(no_gravity), msg("Beams whose stirrups must still be checked for gravity shear")),
    ]
    if sites.missing_combinations and any(site.is_drawn and not site.anew for site, _ in beams):
        notes.append(_always(msg("{cause} No steel is taken out of a beam.", cause=sites.missing_combinations)))
    assumed = {
        joined(" ", [ASSUMED_CELLS[name], f"{value:g}"])
        for cells in edits.values()
        for name, value in cells
        if name in ASSUMED_CELLS
    }
    return notes + [
        Note(note.whole, msg("Assumed: {values}.", values=listing(sorted(assumed), _NAMED)))
        for note in _listed(_ASSUMED, sorted(assumed))
    ]


def _about_optimiser(choices: list[Choice]) -> list[Note]:
    price, slack = sum(choice.price for choice in choices), sum(choice.slack for choice in choices)
    notes = []
    if price:
        gap = min(100 * slack / price, 100)
        whole = msg("These bars cost at most {gap:.1f} % more than the cheapest choice of those tried.", gap=gap)
        notes.append(Note(whole, msg("Within {gap:.1f} % of the cheapest choice tried.", gap=gap)))
    if any(choice.timed_out for choice in choices):
        notes.append(_always(msg("The search was stopped at its time limit, so a longer one may find cheaper bars.")))
    return notes


def _names(sites: Iterable[Site]) -> list[str]:
    return list(dict.fromkeys(f"{site.place.story} {site.place.label}" for site in sites))


def _final_bars(sites: Sites, edits: Edits) -> tuple[list[tuple[Site, Any]], list[tuple[Site, Any]]]:
    """Return each beam end with its bars, and each column with its bars."""
    final = [
        (site, sites.built(number, edits.get(number, ()))[0] or site.bars) for number, site in enumerate(sites.all)
    ]
    return [pair for pair in final if pair[0].is_beam], [pair for pair in final if not pair[0].is_beam]


def tally(sites: Sites, edits: Edits) -> list[Note]:
    """Count a design's types, and weigh its steel."""
    if not len(sites):
        return []
    beams, columns = _final_bars(sites, edits)
    drawn_beams, drawn_columns = ([pair for pair in pairs if b.are_named(pair[1])] for pairs in (beams, columns))
    types = {(s.member.web, s.member.depth, b.groups_of(bars.top), b.groups_of(bars.bottom)) for s, bars in drawn_beams}
    cages = {(s.member.depth, s.member.width, bars.bar, bars.number, bars.along_depth) for s, bars in drawn_columns}
    text = msg(
        "Sets of beam bars: {sets}. Types of beam: {types}. Column cages: {cages}. Steel of columns and beam "
        "ends: about {tonnes:.1f} t.",
        sets=len({kind[2:] for kind in types}),
        types=len(types),
        cages=len(cages),
        tonnes=sum(main_steel(site, bars) + tie_steel(site, bars) for site, bars in (*drawn_beams, *drawn_columns))
        / 1000,
    )
    from_table = [(site.bars, bars) for site, bars in drawn_beams if site.bars.basis == REQUIRED]
    if not from_table:
        return [_always(text)]
    required, given = (
        sum(b.area_of(bars.top + bars.bottom) for bars in column) for column in zip(*from_table, strict=True)
    )
    surplus = msg(
        "The beams have {percent:.0f} % more steel than the design table requires.",
        percent=100 * (given / required - 1),
    )
    return [_always(text), _always(surplus)]


def about_sizes(modelled: Outcome, resized: Outcome) -> list[Note]:
    changed = changes_of_size(modelled.sizes, resized.sizes).values()
    beams, names = [size for size in changed if size.is_beam], resized.joint_set.joints.joint
    notes = [Note(msg("The new sizes change the forces. Put them into the model, and run the analysis again."))]
    if columns := len(changed) - len(beams):
        before, after = (np.nansum(gross_area(outcome.joint_set.lower)) for outcome in (modelled, resized))
        text = msg(
            "Columns that change: {count}. The area of all columns grows by {percent:.0f} %.",
            count=columns,
            percent=100 * (after / before - 1),
        )
        notes.append(_always(text))
    if deeper := sum(size.depth != size.modelled[0] for size in beams):
        notes.append(
            Note(msg("Beams that are deepened, so that their hooks stay in the joint: {count}.", count=deeper))
        )
    if wider := sum(size.width != size.modelled[1] for size in beams):
        notes.append(
            Note(msg("Beams that are widened, for their bars to pass or for their shear: {count}.", count=wider))
        )
    if stronger := sum(size.fc != size.modelled[2] for size in beams):
        notes.append(
            Note(msg("Beams whose concrete is raised to a grade that the code allows: {count}.", count=stronger))
        )
    if cleared := len(cleared_joints(modelled, resized)):
        notes.append(
            Note(msg("Joints that fail with these bars at the old sizes, and not at the new: {count}.", count=cleared))
        )
    anew = sorted({joint for joint, _, _ in failures(resized) - failures(modelled)})
    return [
        *notes,
        *_listed(
            msg("These joints have room for their bars only at the new sizes"),
            names[sorted(modelled.obstructed - resized.obstructed)],
        ),
        *_listed(_FAILING_ANEW, names[anew], msg("Joints that fail a check only at the new sizes")),
    ]
