"""Tries mutants against the tests, each in a fork of one pytest session that has imported everything already."""

import ast
import builtins
import gc
import os
import signal
import sys
import time
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol

from jointcheck.calculation import terms
from tools.mutation.mutants import Mutant, name_read

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "src" / "jointcheck"
AT_IMPORT, NO_END = "(on import)", "(did not end)"
SECONDS_PER_TEST = 20
# Nearly every test runs the common lines. Stopping early can only lower the score.
MOST_OTHER_TESTS = 40


class Coverage:
    """Which tests run each line of the package, and how long each test takes."""

    def __init__(self) -> None:
        self.tests: dict[tuple[str, int], set[str]] = defaultdict(set)
        self.seconds: dict[str, float] = {}
        self._readers: dict[str, list[tuple[str, int]]] = defaultdict(list)
        for path in PACKAGE.rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if name_read(node):
                    self._readers[name_read(node)].append((str(path), node.lineno))

    @contextmanager
    def recording(self, test: str) -> Iterator[None]:
        prefix = str(PACKAGE)

        def on_line(frame, event, argument):
            self.tests[frame.f_code.co_filename, frame.f_lineno].add(test)
            return on_line

        sys.settrace(lambda frame, *_: on_line if frame.f_code.co_filename.startswith(prefix) else None)
        start = time.process_time()
        try:
            yield
        finally:
            sys.settrace(None)
            self.seconds[test] = time.process_time() - start

    def running(self, mutant: Mutant) -> set[str]:
        return set().union(*(self.tests.get((str(mutant.path), line), ()) for line in mutant.lines))

    def reading(self, mutant: Mutant) -> set[str]:
        """A constant is run on import. The tests that can see it are those that run a line which names it."""
        for names in mutant.names:
            lines = [line for name in names.split() for line in self._readers[name]]
            if tests := set().union(*(self.tests.get(line, ()) for line in lines)) - {AT_IMPORT}:
                return tests
        return set()


class Trials:
    def __init__(self, session: pytest.Session, coverage: Coverage) -> None:
        self.session, self.coverage = session, coverage
        self.items = {item.nodeid: item for item in session.items}
        self.killers: dict[tuple[Path, str], set[str]] = defaultdict(set)
        for test, item in self.items.items():
            with coverage.recording(test):
                if _fails(item):
                    pytest.exit(f"{test} fails with no mutant", returncode=2)
            _clear_caches()
        self.functions: dict[str, list[FunctionType]] = defaultdict(list)
        gc.unfreeze()  # the tests freeze what is loaded, which hides it from the search below
        gc.collect()
        for found in gc.get_objects():
            if type(found) is FunctionType:
                self.functions[found.__code__.co_filename].append(found)
        gc.freeze()

    def killer(self, mutant: Mutant, likely: str = "") -> str:
        """The first test that fails; empty if the mutant survives them all."""
        running = self.coverage.running(mutant)
        reimport = AT_IMPORT in running or not mutant.in_function
        file = mutant.path.relative_to(PACKAGE).with_stem(f"test_{mutant.path.stem}").as_posix()
        file = file.replace("/formulas/", "/")  # a subject's formulas are tested with its checks
        own = {test for test in self.items if test.startswith(f"tests/{file}")}
        tests = (running | own | self.coverage.reading(mutant) if reimport else running) - {AT_IMPORT}
        nearby = self.killers[mutant.path, mutant.description.partition(":")[0]]
        turn = self._turns(tests)
        ordered = sorted(tests, key=lambda t: (t != likely, t not in nearby, t not in own, turn[t]))
        ordered = ordered[: len(own & tests) + MOST_OTHER_TESTS]
        killer = self._in_fork(mutant.path, mutant.compiled(), ordered, reimport)
        if reimport and killer and not any(killer in known for known in self.killers.values()):
            # The kill counts only if importing anew is not itself what broke the test.
            unchanged = compile(mutant.tree, str(mutant.path), "exec", dont_inherit=True)
            if self._in_fork(mutant.path, unchanged, [killer] if killer in tests else [], reimport):
                pytest.exit(f"{killer} fails when {mutant.path.name} is imported anew", returncode=2)
        if killer == AT_IMPORT and not reimport:
            pytest.exit(f"{mutant.description} could not be put in place", returncode=2)
        nearby.add(killer)
        return killer

    def _turns(self, tests: set[str]) -> dict[str, tuple[int, float]]:
        """The quickest first, but one case of each test before the second case of any, as it is likelier to differ."""
        cases, turns = Counter[str](), {}
        for test in filter(tests.__contains__, self.items):
            cases[test.partition("[")[0]] += 1
            turns[test] = cases[test.partition("[")[0]], self.coverage.seconds[test]
        return turns

    def _in_fork(self, path: Path, code: CodeType, tests: list[str], reimport: bool) -> str:
        reader, writer = os.pipe()
        if (child := os.fork()) == 0:
            try:
                # The child names each stage before it starts, so that the last name is the one that killed it.
                os.write(writer, f"{AT_IMPORT}\n".encode())
                gc.disable()
                warnings.simplefilter("ignore")
                _offer_other_functions()
                signal.setitimer(signal.ITIMER_PROF, SECONDS_PER_TEST)
                for item in self._imported_anew(path, code, tests) if reimport else self._swapped(path, code, tests):
                    os.write(writer, f"{item.nodeid}\n".encode())
                    signal.setitimer(signal.ITIMER_PROF, SECONDS_PER_TEST)
                    if _fails(item):
                        os._exit(1)
                os._exit(0)
            finally:
                os._exit(1)
        os.close(writer)
        with os.fdopen(reader, encoding="utf-8") as stages:
            last = stages.read().splitlines()[-1]
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status not in (0, 1, -signal.SIGPROF):
            pytest.exit(f"a trial of {path.name} was stopped from outside", returncode=2)
        return "" if status == 0 else last if status == 1 else NO_END

    def _swapped(self, path: Path, code: CodeType, tests: list[str]) -> list[pytest.Item]:
        changed = defaultdict(list)
        for inner in _code_within(code):
            changed[inner.co_qualname, inner.co_firstlineno].append(inner)
        for function in self.functions[str(path)]:
            same = changed[function.__code__.co_qualname, function.__code__.co_firstlineno]
            if len(same) == 1:
                function.__code__ = same[0]
        return [self.items[test] for test in tests]

    def _imported_anew(self, path: Path, code: CodeType, tests: list[str]) -> Iterator[pytest.Item]:
        name = _forget_from(path)
        get_code = SourceFileLoader.get_code
        SourceFileLoader.get_code = lambda loader, module: code if module == name else get_code(loader, module)
        __import__(name)
        __import__("jointcheck.codes")
        collected: dict[str, pytest.Item] = {}
        for test in tests:
            if test not in collected:
                file = self.items[test].getparent(pytest.Module)
                fresh = pytest.Module.from_parent(file.parent, path=file.path)
                collected |= {item.nodeid: item for item in fresh.collect()}
            # A test that is parametrised by the code's own data may now go by another name.
            if test in collected:
                yield collected[test]


def _fails(item: pytest.Item) -> bool:
    return any(report.failed for report in runtestprotocol(item, log=False))


def _clear_caches() -> None:
    """A remembered result would hide from one test the lines that another has run, and hide their mutants from all."""
    for name, module in list(sys.modules.items()):
        if name.startswith(("jointcheck.codes", "jointcheck.sections", "jointcheck.rebar.as_sections")):
            for value in vars(module).values():
                if hasattr(value, "cache_clear") and not isinstance(value, type):
                    value.cache_clear()


def _offer_other_functions() -> None:
    """A module that imports only `minimum` must not lose its mutant to a NameError."""
    vars(builtins).update({name: getattr(terms, name) for name in ("minimum", "maximum", "reaches", "exceeds")})


def _code_within(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _code_within(constant)


def _forget_from(path: Path) -> str:
    """Drop this module, and the project's modules that finished importing after it and so may hold its values."""
    ours = (str(PACKAGE), str(ROOT / "adapters"), str(ROOT / "tests"), str(ROOT / "tools" / "clause_table"))
    files = {name: str(vars(module).get("__file__")) for name, module in list(sys.modules.items()) if module}
    names = [name for name, file in files.items() if file.startswith(ours) and not file.endswith("conftest.py")]
    later = names[[files[name] for name in names].index(str(path)) :]
    for name in later:
        package, _, attribute = name.rpartition(".")
        module = sys.modules.pop(name)
        if package in sys.modules and vars(sys.modules[package]).get(attribute) is module:
            delattr(sys.modules[package], attribute)
    return later[0]
