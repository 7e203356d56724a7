"""Other sizes or grades for some columns, tried on the forces as they were analysed.

The trial is the project's sizes.csv. As on the command line, the project's own results leave it out.
"""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from jointcheck.app.project import Checked, Project
from jointcheck.calculation.catalogue import CHECKS
from jointcheck.checks.engine import run
from jointcheck.checks.outcome import VERDICTS, Outcome
from jointcheck.codes.asce_41.edition import Assessment
from jointcheck.design.proof.size_table import tabulate_sizes
from jointcheck.design.proposing import with_column_bars
from jointcheck.errors import InputError, listing
from jointcheck.measures import NotationError, parse_measure
from jointcheck.messages import msg
from jointcheck.model.members import PLAUSIBLE_FC, PLAUSIBLE_SIZE
from jointcheck.remedies.schedule_writer import story_ranges
from jointcheck.reports.common.language import word_for
from jointcheck.reports.tables import write_sizes
from jointcheck.sizes import FILE_NAME, Resize, Sizes, read_sizes, unchanged_columns

LABELS = {"depth": msg("Depth, mm"), "width": msg("Width, mm"), "fc": msg("f'c, MPa")}

_LIMITS = {"depth": PLAUSIBLE_SIZE, "width": PLAUSIBLE_SIZE, "fc": PLAUSIBLE_FC}
_COLUMNS_NAMED = 12

Name = tuple[str, str]  # a column's storey and label


def column_sections(outcome: Outcome) -> dict[str, Any]:
    """The concrete columns' sections with their sizes and storeys, and the section under each joint."""
    members, order = outcome.frame.members, list(outcome.frame.stories["story"])
    columns = members[(members["kind"] == "column") & (members["material_kind"] == "concrete")]
    sizes = columns.drop_duplicates("section")[["section", *LABELS]].fillna(0).round(1).sort_values("section")
    standing = set(zip(columns["section"].tolist(), columns["story"].tolist(), strict=True))
    return {
        "sections": [
            row | {"stories": [story for story in order if (row["section"], story) in standing]}
            for row in sizes.to_dict("records")
        ],
        "under": dict(zip(outcome.joints["joint"].tolist(), outcome.frame.lower["section"].tolist(), strict=True)),
    }


def saved_sizes(project: Project) -> Sizes:
    path, frame = project.trial_file(), project.checked().results().frame
    return read_sizes(path, frame.members, list(frame.stories["story"])) if path else {}


def tried(project: Project) -> Outcome:
    return _with_sizes(project.checked(), saved_sizes(project))


def _with_sizes(checked: Checked, sizes: Sizes) -> Outcome:
    if "trial" not in checked.previews or checked.previews["trial"].sizes != sizes:
        outcome = checked.results()
        checked.previews["trial"] = run(outcome.model, outcome.schedule, outcome.settings, None, sizes)
    return checked.previews["trial"]


def try_size(project: Project, section: str, stories: list[str], joint: str, typed: Mapping[str, str]) -> None:
    """Add to the trial the columns of `section` in these storeys, or in any; or those under and over a `joint`.

    They get bars and hoops for their new size. An existing building, which is being assessed, keeps its bars.
    """
    new = {name: _read(name, typed[name]) for name in LABELS if typed.get(name, "").strip()}
    outcome, sizes = project.checked().results(), dict(saved_sizes(project))
    frame = outcome.frame
    of_section = frame.members[frame.members["section"] == section]
    chosen = [of_section[of_section["story"].isin(stories)] if stories else of_section]
    if joint:
        chosen = [table[(outcome.joints["joint"] == joint).to_numpy()] for table in (frame.lower, frame.upper)]
    names = {name for table in chosen for name in zip(table["story"], table["label"], strict=True)}
    before = {name: sizes.get(name, size) for name, size in unchanged_columns(frame.members).items() if name in names}
    changed = {name: size._replace(**new) for name, size in before.items() if size._replace(**new) != size}
    if not changed:
        raise InputError(msg("no concrete column would change"), remedy=msg("Type another size or grade."))
    if any(size.circular and size.depth != size.width for size in changed.values()):
        raise InputError(msg("a round column's depth and width are both its diameter"))
    others = {name: size for name, size in sizes.items() if name not in changed}
    changed = {name: size._replace(cells=()) for name, size in changed.items() if size.differs}
    if changed and not isinstance(outcome.edition, Assessment):
        changed = dict(with_column_bars(_with_sizes(project.checked(), others) if others else outcome, changed))
    _save(project, others | changed)


def leave_out(project: Project, change: list[str]) -> None:
    """Takes one of `size_changes` out of the trial. It is named by its section, and its sizes before and after."""
    sizes = saved_sizes(project)
    names = set(_by_change(project.checked().results(), sizes).get(tuple(change), ()))
    _save(project, {name: size for name, size in sizes.items() if name not in names})


def end_trial(project: Project) -> None:
    if project.trial_file():
        with project.folder.change(removed=[FILE_NAME]):
            pass


def refuse_taken_name(project: Project) -> None:
    if (project.folder.path / FILE_NAME).exists() and not project.trial_file():
        raise InputError(msg("the trial would replace this input"), FILE_NAME, remedy=msg("Rename it."))


def _save(project: Project, sizes: Sizes) -> None:
    """Sizes that cannot be checked are not saved."""
    refuse_taken_name(project)
    if not any(size.differs for size in sizes.values()):
        end_trial(project)
        return
    table = tabulate_sizes(_with_sizes(project.checked(), sizes))
    with project.folder.change() as stage:
        write_sizes(table, stage)


def _read(name: str, text: str) -> Any:
    try:
        return parse_measure(text.strip(), {}, *_LIMITS[name])
    except NotationError as error:
        cause = msg("cannot read {header} '{text}': {why}", header=LABELS[name], text=text, why=error.args[0])
        raise InputError(cause) from None


def size_changes(before: Outcome, sizes: Sizes) -> list[dict[str, Any]]:
    """Each section and new size, with the columns and the storeys that get it."""
    stories, rows = list(before.frame.stories["story"]), []
    for change, names in _by_change(before, sizes).items():
        by_label, by_stories = defaultdict(list), defaultdict(list)
        for story, label in names:
            by_label[label].append(story)
        for label, at_stories in sorted(by_label.items(), key=lambda item: (len(item[0]), item[0])):
            by_stories[", ".join(story_ranges(at_stories, stories))].append(label)
        places = [(listing(labels, _COLUMNS_NAMED), at_stories) for at_stories, labels in by_stories.items()]
        rows.append({"change": change, "places": places, "ownBars": any(sizes[name].cells for name in names)})
    return rows


def _by_change(outcome: Outcome, sizes: Sizes) -> dict[tuple[str, ...], list[Name]]:
    members, by_change = outcome.frame.members, defaultdict(list)
    section = dict(zip(members["member"].tolist(), members["section"].tolist(), strict=True))
    for name, size in sizes.items():
        if size.differs:
            by_change[section[size.members[0]], _size(size, *size.modelled), _size(size, *size[:3])].append(name)
    return dict(sorted(by_change.items()))


def _size(column: Resize, depth: float, width: float, fc: float) -> str:
    size = f"Ø{depth:.0f}" if column.circular else f"{width:.0f}x{depth:.0f}"
    return f"{size}, {fc:.3g} MPa"


def differences(before: Outcome, after: Outcome) -> dict[str, Any]:
    """Counts of each verdict and of the joints that fail each check; those that no longer fail, or newly do."""
    old, new = (
        dict(zip(outcome.joints["joint"], outcome.joints["verdict"], strict=True)) for outcome in (before, after)
    )
    counts = [
        (word_for(verdict), *(list(verdicts.values()).count(verdict) for verdicts in (old, new)))
        for verdict in VERDICTS
    ]
    failing = [
        outcome.checks[outcome.checks["status"] == "fail"].groupby("check")["joint_row"].nunique()
        for outcome in (before, after)
    ]
    by_check = [(check.title, *(int(by_name.get(name, 0)) for by_name in failing)) for name, check in CHECKS.items()]
    # A check that can no longer be made is not cured.
    was_failed, is_unmade = _rows_with(before, "fail"), _rows_with(after, "not_checked")
    unproven = {joint for joint, *_ in was_failed & is_unmade}
    return {
        # A joint may be cured of one check and fail another.
        "checks": [row for row in by_check if any(row[1:])],
        "counts": [row for row in counts if any(row[1:])],
        "cleared": [name for name in new if old.get(name) == "fail" and new[name] != "fail" and name not in unproven],
        "failing": [name for name in new if old.get(name) != "fail" and new[name] == "fail"],
    }


def _rows_with(outcome: Outcome, status: str) -> set[tuple[str, ...]]:
    rows = outcome.checks.loc[outcome.checks["status"] == status, ["joint", "check", "direction"]]
    return set(map(tuple, rows.to_numpy(dtype=object).tolist()))
