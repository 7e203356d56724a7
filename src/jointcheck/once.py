"""Work that is asked for many times and done once."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import wraps
from itertools import islice
from typing import Generic, TypeVar

Given = TypeVar("Given")
Key = TypeVar("Key", bound=Hashable)
Built = TypeVar("Built")


def once_per_object(build: Callable[[Given], Built]) -> Callable[[Given], Built]:
    """Decorate a function of one object so that it runs once for each object, like a `cached_property`.

    The result stays with the object, and is pickled with it. The object must not change. One made from it by
    `dataclasses.replace` starts afresh.
    """
    key = f"{build.__module__}.{build.__qualname__}"

    @wraps(build)
    def cached(given: Given) -> Built:
        attributes: dict[str, Built] = vars(given)
        if key not in attributes:
            attributes[key] = build(given)
        return attributes[key]

    return cached


class BatchCache(Generic[Key, Built]):
    """A cache of at most `most` results, for work that is quicker done many at a time. When full, it is emptied."""

    def __init__(self, most: int) -> None:
        self._most, self._kept = most, dict[Key, Built]()

    def of_each(self, keys: Sequence[Key], build: Callable[[list[Key]], Mapping[Key, Built]]) -> list[Built]:
        """Return the result for each key. `build` is called once, with all the keys that are not in the cache."""
        known = list(map(self._kept.get, keys))
        fresh = build([key for key, result in zip(keys, known, strict=True) if result is None])
        if len(self._kept) + len(fresh) > self._most:
            self.cache_clear()
        self._kept.update(islice(fresh.items(), self._most))
        return [fresh[key] if result is None else result for key, result in zip(keys, known, strict=True)]

    def cache_clear(self) -> None:
        self._kept.clear()
