"""Outputs repeat a few values a great many times, so each is formatted once."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """`memo[key]` is `make(key)`. A look-up costs a third of what a call through `functools.cache` does."""

    def __init__(self, make: Callable[[Key], Value]) -> None:
        self._make = make

    def __missing__(self, key: Key) -> Value:
        value = self[key] = self._make(key)
        return value

    def of_each(self, keys: Iterable[Key]) -> list[Value]:
        """Return the value for each key, in order."""
        return list(map(self.__getitem__, keys))
