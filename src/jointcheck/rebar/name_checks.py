"""The part of the audit that needs the model: texts that are harmless only if the model has, or lacks, a name."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping

from jointcheck.rebar.schedule import NameCheck, Problem, Row
from jointcheck.rebar.storeys import StoreyNames, Storeys


def failed_name_checks(
    checks: Iterable[NameCheck],
    storeys: StoreyNames,
    storeys_of_rows: Mapping[Row, Storeys],
    is_member: Callable[[str, bool], bool],
) -> list[Problem]:
    """Return the problems that stand. `is_member` says whether a name is a member's, loosely or exactly."""
    under: dict[tuple[str, ...], set[Storeys]] = defaultdict(set)
    for row, names in storeys_of_rows.items():
        for _, spot in row.headings:
            under[spot[:3]].add(names)

    def holds(check: NameCheck) -> bool:
        if check.expected == "foreign":
            return not is_member(check.name, False)
        if is_member(check.name, True):
            return True
        heading = storeys.in_cell(check.name)
        if check.expected == "known":
            return not heading.unknown
        rows = [names for spot in check.problem.spots for names in under.get(spot[:3], ())]
        return any(_is_within(names, heading) for names in rows)

    return [check.problem for check in checks if not holds(check)]


def _is_within(row: Storeys, heading: Storeys) -> bool:
    """Return whether the heading accounts for the row's storeys.

    A storey that neither knows is reported for the row.
    """
    if heading.unknown or row.unknown:
        return bool(row.unknown) and row.unknown.casefold() == heading.unknown.casefold()
    return not heading.names or (bool(row.names) and row.names <= heading.names)
