"""Makes the `Proposal` that the reports read, from a design that has been checked."""

from dataclasses import replace

from jointcheck.checks.outcome import Outcome
from jointcheck.design.proof import notes
from jointcheck.design.proof.notes import Note
from jointcheck.design.proof.read_back import Proof
from jointcheck.design.proof.size_table import size_changes, size_groups, tabulate_sizes
from jointcheck.remedies.changes import Change
from jointcheck.remedies.listing import tabulate
from jointcheck.remedies.proposal import Proposal


def proposal_of(given: Outcome, failing: Outcome, proof: Proof, changes: list[Change], remarks: list[Note]) -> Proposal:
    """Return the proposal. Its remedies are for the failures of `failing`, which for `fix` is the given building."""
    after, resized = proof.after, proof.resized
    if resized and failing is after:
        # A joint that has room for its bars only at the new sizes is detailed only there.
        after = replace(after, sizes_proposed=True, awaiting_sizes=frozenset(after.obstructed - resized.obstructed))
        resized = replace(resized, sizes_proposed=True)
    after, resized = after.with_placement_notes(), resized and resized.with_placement_notes()
    answer = resized or after
    remarks = [*notes.about_result(given, after if failing is given else answer, answer, proof.without_room), *remarks]
    if resized:
        changes = [*changes, *size_changes(proof.after, resized)]
        remarks = [*notes.about_sizes(proof.after, resized), *remarks]
    remedies, groups = tabulate(failing, after, changes)
    return Proposal(
        remedies=remedies,
        groups=groups,
        schedule=proof.sheets,
        before=given,
        after=after,
        resized=resized,
        sizes=tabulate_sizes(resized, proof.after) if resized else tabulate_sizes(after),
        size_groups=size_groups(after, answer),
        framing=notes.framing(answer),
        notes=tuple(note.whole for note in remarks),
        short_notes=tuple(note.short for note in remarks if note.short),
    )
