"""What the user is told about a write-back."""

from collections.abc import Mapping

from jointcheck.checks.outcome import Outcome
from jointcheck.errors import listing
from jointcheck.joints.naming import matches
from jointcheck.messages import counted, joined, msg, translate
from jointcheck.model.changes import BeamAreas, ChangedText, Changes, ColumnCage, MemberChange

NEXT_STEPS = (
    msg(
        "This file has not been tried in the program itself. Read its import log, and compare one new section, the "
        "building's weight and its periods with what you expect."
    ),
    msg("Run the analysis again, export the tables again, and check them with the new rebar.xlsx."),
)
_NAMED_IN_A_SENTENCE = 6


def describe_written(changes: Changes, text: ChangedText) -> list[str]:
    """Return a sentence for each kind of thing that the copy holds."""
    changed = [change for change in changes.members if change.name.key in text.sections]
    resized = sum(change.new_size or change.new_grade for change in changed)
    kinds = [type(change.bars) for change in changed if change.name.key in text.with_bars]
    cages, beams, sections = kinds.count(ColumnCage), kinds.count(BeamAreas), len(set(text.sections.values()))
    parts = (
        (
            resized,
            counted("A new size or grade for {count} member.", "New sizes or grades for {count} members.", resized),
        ),
        (
            cages,
            counted("The bars of {count} column, to be checked.", "The bars of {count} columns, to be checked.", cages),
        ),
        (beams, counted("The end areas of {count} beam.", "The end areas of {count} beams.", beams)),
        (sections, counted("{count} new section.", "{count} new sections.", sections)),
        (text.groups, msg("Groups of the failing joints: {names}.", names=listing(text.groups.values()))),
    )
    sentences: list[str] = [sentence for present, sentence in parts if present]
    return [msg("A copy of {file}.", file=text.source), *(sentences or [msg("There was nothing to change in it.")])]


def with_members(outcome: Outcome, notes: Mapping[str, list[str]], limit: int = _NAMED_IN_A_SENTENCE) -> list[str]:
    """Return each sentence followed by the members that it concerns."""
    names = _member_names(outcome)
    return [
        msg("{sentence} Members: {names}.", sentence=sentence, names=listing((names[key] for key in keys), limit))
        if keys
        else sentence
        for sentence, keys in notes.items()
    ]


def _member_names(outcome: Outcome) -> dict[str, str]:
    members = outcome.frame.members
    return dict(zip(members["member"], members["story"] + " " + members["label"], strict=True))


def settings_cautions(outcome: Outcome, changes: Changes, text: ChangedText) -> list[str]:
    """Return a caution for each setting that picks members by section, and would pick others under the new names."""
    settings = outcome.settings
    renamed = {(change.section, text.sections.get(change.name.key, change.section)) for change in changes.members}
    cautions: list[str] = []
    for setting, patterns in (("exclude", settings.exclude), ("gravity", settings.gravity or ())):
        differing = sorted(f"{old} → {new}" for old, new in renamed if matches(old, patterns) != matches(new, patterns))
        if differing:
            sentence = msg(
                "The setting '{name}' treats these sections differently under their new names. Revise it: {sections}.",
                name=setting,
                sections=listing(differing, 20),
            )
            cautions.append(sentence)
    return cautions


def log_text(outcome: Outcome, changes: Changes, text: ChangedText) -> str:
    """Return the whole account, in which every member is named."""
    names, everyone = _member_names(outcome), len(outcome.frame.members)
    members_of: dict[str, list[MemberChange]] = {}
    for change in changes.members:
        if change.name.key in text.sections:
            members_of.setdefault(text.sections[change.name.key], []).append(change)
    sections = [
        msg(
            "{new} replaces {old} at {members}.",
            new=section,
            old=members[0].section,
            members=listing((names[change.name.key] for change in members), everyone),
        )
        for section, members in members_of.items()
    ]
    parts = (
        (msg("Written"), describe_written(changes, text)),
        (msg("Not written"), with_members(outcome, text.not_written, everyone)),
        (msg("Warnings"), with_members(outcome, text.cautions, everyone) + settings_cautions(outcome, changes, text)),
        (msg("New sections"), sections),
        (msg("Groups"), [f"{name}: {subject}" for subject, name in text.groups.items()]),
    )
    blocks = (joined("\n- ", [heading, *sentences]) for heading, sentences in parts if sentences)
    return translate(joined("\n\n", blocks), outcome.settings.lang) + "\n"
