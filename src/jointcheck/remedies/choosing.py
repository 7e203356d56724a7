"""Chooses, for the tasks of one kind, the first option that cures them and harms nothing."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from jointcheck.remedies.options import Kind, Option, Options, Task
from jointcheck.remedies.state import Edits, State, Verdict

# Members whose worst ratios are within this factor of one another share a detail.
_BAND = 1.25
_GROWTH = 3
_TRIALS_WORTH_A_RUN = 150  # a run of the checks has a fixed cost of about this many trials
_REGROUPINGS = 2


class Choice(NamedTuple):
    task: Task
    edits: Edits
    cured: dict[int, float]


def edits_of(task: Task, option: Option) -> Edits:
    return {place: change for place, change in zip(task.places, option.edits, strict=True) if change}


def choose(state: State, kind: Kind, tasks: list[Task]) -> list[Choice]:
    """Like tasks take the option of the worst among them. Those that it does not suit are grouped again."""
    choices = []
    findings = state.findings.loc[sorted({key for task in tasks for key in task.failures})]
    ratios, checks = findings["ratio"].to_dict(), findings["check"].to_dict()
    for attempt in range(_REGROUPINGS + 1):
        groups = defaultdict(list)
        for task in sorted(tasks, key=lambda task: -_worst(task, ratios)):
            like = _likeness(state, task, _worst(task, ratios), frozenset(checks[key] for key in task.failures))
            groups[task if attempt == _REGROUPINGS else like].append(task)
        leaders = [group[0] for group in groups.values()]
        followers: list[tuple[Task, Option, int]] = []
        tasks = []
        for group, best in zip(groups.values(), _best(state, kind, leaders), strict=True):
            if best:
                choices.append(Choice(group[0], edits_of(group[0], best[0]), best[1].cured))
                left = len(group[0].failures - best[1].cured.keys())
                followers += [(task, best[0], left) for task in group[1:]]
            else:
                tasks += group[1:]
        verdicts = state.trial([edits_of(task, option) for task, option, _ in followers], kind.may_worsen)
        for (task, option, left), verdict in zip(followers, verdicts, strict=True):
            uncured = len(task.failures - verdict.cured.keys())
            if verdict.clean and (uncured == 0 or uncured <= left < len(task.failures)):
                choices.append(Choice(task, edits_of(task, option), verdict.cured))
            else:
                tasks.append(task)
    return choices


def _worst(task: Task, ratios: dict[int, float]) -> float:
    return min(max((ratios[key] for key in task.failures), default=1.0), 1e6)


def _likeness(state: State, task: Task, ratio: float, checks: frozenset[int]) -> tuple[object, ...]:
    members = [state.member(place) for place in task.places]
    # An area is read from its own member's ends, which a neighbour's detail need not cover.
    own = task.places if not task.failures and members[0].bars.basis else ()
    faces = tuple(member.face % 2 for member in members) if len(members) > 2 else ()
    return (
        tuple((id(member.bars), member.story) for member in members),
        faces,
        own,
        checks,
        math.floor(math.log(max(ratio, 1), _BAND)),
    )


def _best(state: State, kind: Kind, tasks: list[Task]) -> list[tuple[Option, Verdict] | None]:
    members = [[state.member(place) for place in task.places] for task in tasks]
    found = _search(state, kind, tasks, [kind.options(state, own) for own in members])
    if kind.lighten:
        rows = [(index, best) for index, best in enumerate(found) if best]
        narrowed = [
            Task(tasks[index].places, tasks[index].failures.intersection(best[1].cured)) for index, best in rows
        ]
        lightened = _search(
            state, kind, narrowed, [kind.lighten(state, members[index], best[0]) for index, best in rows]
        )
        for (index, best), lighter in zip(rows, lightened, strict=True):
            found[index] = lighter or best
    return found


def _search(state: State, kind: Kind, tasks: list[Task], options: list[Options]) -> list[tuple[Option, Verdict] | None]:
    """Options are tried in ever larger batches, all tasks together, until one cures all that can be cured."""
    best: list[tuple[Option, Verdict] | None] = [None] * len(tasks)
    goals = [len(task.failures) for task in tasks]
    pending: dict[int, Iterator[Option]] = {}
    ceilings = _try(state, kind, tasks, {index: own.ceilings for index, own in enumerate(options)})
    for index, own in enumerate(options):
        ranked = own.ranked
        if own.ceilings:
            scores = [
                (option.family, _score(tasks[index], verdict))
                for option, verdict in ceilings[index]
                if verdict.clean or option.family is None
            ]
            goals[index] = max((score for _, score in scores), default=0)
            families = {family for family, score in scores if score == goals[index]}
            ranked = _of_families(ranked, families if goals[index] or not tasks[index].failures else set())
        pending[index] = iter(ranked)
    size = 1
    while pending:
        size = max(size, _TRIALS_WORTH_A_RUN // len(pending))
        batches = {index: batch for index, rest in pending.items() if (batch := list(islice(rest, size)))}
        pending = {index: pending[index] for index in batches}
        for index, tried in _try(state, kind, tasks, batches).items():
            for option, verdict in tried:
                score, held = _score(tasks[index], verdict), best[index]
                if verdict.clean and score > (
                    _score(tasks[index], held[1]) if held else 0 if tasks[index].failures else -1
                ):
                    best[index] = option, verdict
                    if score >= goals[index]:
                        del pending[index]
                        break
        size *= _GROWTH
    return best


def _of_families(options: Iterable[Option], families: set[object]) -> Iterator[Option]:
    return (option for option in (options if families else ()) if option.family in families)


def _score(task: Task, verdict: Verdict) -> int:
    return len(task.failures.intersection(verdict.cured))


def _try(
    state: State, kind: Kind, tasks: list[Task], options: dict[int, Sequence[Option]] | dict[int, list[Option]]
) -> dict[int, list[tuple[Option, Verdict]]]:
    trials = [(index, option, edits_of(tasks[index], option)) for index, own in options.items() for option in own]
    trials = [trial for trial in trials if trial[2] and state.buildable(trial[2])]
    tried = defaultdict(list)
    for (index, option, _), verdict in zip(
        trials, state.trial([edits for *_, edits in trials], kind.may_worsen), strict=True
    ):
        tried[index].append((option, verdict))
    return tried
