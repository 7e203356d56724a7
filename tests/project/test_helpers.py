"""The helpers that everything stands on: distinct rows, typed tables and results that are kept."""

import pickle
from dataclasses import FrozenInstanceError, dataclass, replace

import numpy as np
import pytest

from jointcheck.arrays import distinct
from jointcheck.once import BatchCache, once_per_object
from jointcheck.records import Length, Record, Text


@pytest.mark.parametrize(("keys", "values"), [(1, 5), (3, 3), (70, 2), (12, 200)])
def test_distinct_rows_are_numbered_as_they_appear_however_many_combinations_there_could_be(keys, values):
    generator = np.random.default_rng(1)
    table = generator.integers(values, size=(150, keys))
    # Rows that differ in their first key alone would be taken for one if their codes overflowed.
    table = np.vstack([table, table, np.column_stack([table[:, 0] + 1, table[:, 1:]]) % values])
    rows = list(map(tuple, generator.permutation(table).tolist()))
    order = list(dict.fromkeys(rows))
    first, codes = distinct(*np.array(rows).T)
    assert (first.tolist(), codes.tolist()) == (list(map(rows.index, order)), list(map(order.index, rows)))


def test_no_rows_have_no_distinct_ones():
    assert [own.tolist() for own in distinct([], [])] == [[], []]


class Bars(Record):
    db: Length
    text: Text


def test_a_record_takes_exactly_its_fields_and_is_frozen():
    bars = replace(Bars.from_rows([{"db": 25.0, "text": "4D25"}]), db=np.array([22.0]))
    assert (bars.row(0).db, bars.row(0).text) == (22.0, "4D25")
    with pytest.raises(TypeError, match="'size', 'text'"):
        Bars(db=bars.db, size=bars.db)
    with pytest.raises(FrozenInstanceError):
        bars.db = bars.db


@dataclass(frozen=True)
class Section:
    width: int


def test_a_result_stays_with_its_very_object_and_its_pickle():
    asked = []

    @once_per_object
    def doubled(section):
        asked.append(section.width)
        return 2 * section.width

    first = Section(3)
    assert [doubled(first), doubled(first), doubled(pickle.loads(pickle.dumps(first)))] == [6, 6, 6]
    assert [doubled(Section(3)), doubled(replace(first, width=4))] == [6, 8]
    assert asked == [3, 3, 4]


def test_a_batch_cache_builds_only_what_it_lacks_and_starts_again_when_full():
    cache, asked = BatchCache(3), []

    def squares(numbers):
        asked.append(numbers)
        return {number: number**2 for number in numbers}

    for numbers in ([1, 2], [2, 3, 1], [3, 4], [4, 3], [5, 6, 7, 8], [5, 8]):
        assert cache.of_each(numbers, squares) == [number**2 for number in numbers]
    assert asked == [[1, 2], [3], [4], [3], [5, 6, 7, 8], [8]]
