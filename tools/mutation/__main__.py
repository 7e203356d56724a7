"""The command: chooses the mutants, keeps their fates between runs, and prints the survivors and the score."""

import argparse
import json
import os
import sys
import tomllib
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest

from tools.mutation.mutants import Mutant, mutants_of
from tools.mutation.trials import AT_IMPORT, PACKAGE, ROOT, Coverage, Trials

MODULES = ["codes", "calculation/concrete_rules.py", "sections", "checks/assessment.py", "checks/yielding"]
TESTS = ["tests/codes", "tests/sections", "tests/checks/test_assessment.py", "tests/checks/yielding"]
TARGET = 0.95
EQUIVALENT = Path(__file__).with_name("equivalent.toml")
FATES = ROOT / ".mutation.json"


class Run:
    """A pytest plugin that replaces the running of the tests."""

    def __init__(self, paths: list[Path], only_survivors: bool) -> None:
        self.only_survivors, self.coverage = only_survivors, Coverage()
        self.mutants = {path.relative_to(PACKAGE).as_posix(): mutants_of(path) for path in paths}
        self.equivalent = tomllib.loads(EQUIVALENT.read_text(encoding="utf-8"))
        # By module and mutant, the test that killed it; empty for a survivor.
        self.fates: dict[str, dict[str, str]] = json.loads(FATES.read_text(encoding="utf-8")) if FATES.exists() else {}
        for library in ("pandas", "pydantic"):
            import_module(library)
        with self.coverage.recording(AT_IMPORT):
            for module in self.mutants:
                import_module(f"jointcheck.{module.removesuffix('.py').replace('/', '.')}".removesuffix(".__init__"))

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo) -> argparse.Namespace:
        """Only the outcome is wanted: wording a failure takes longer than most tests."""
        skipped = bool(call.excinfo and call.excinfo.errisinstance(pytest.skip.Exception))
        failed = bool(call.excinfo) and not skipped
        return argparse.Namespace(passed=not call.excinfo, failed=failed, skipped=skipped, when=call.when)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            pytest.exit("the tests could not be collected", returncode=2)
        trials = Trials(session, self.coverage)
        for module, mutants in self.mutants.items():
            earlier, fates = self.fates.get(module, {}), {}
            for mutant in self._counted(module, mutants):
                killer = earlier.get(mutant.description, "")
                killer = killer if killer and self.only_survivors else trials.killer(mutant, likely=killer)
                fates[mutant.description] = killer
                if not killer:
                    print(f"{module}:{mutant.original.lineno} {mutant.description}", flush=True)
            self.fates[module] = fates
            FATES.write_text(json.dumps(self.fates, indent=1), encoding="utf-8")
        return True

    def _counted(self, module: str, mutants: list[Mutant]) -> list[Mutant]:
        listed = self.equivalent.get(module, {})
        for stale in listed.keys() - {mutant.description for mutant in mutants}:
            print(f"{EQUIVALENT.name} lists a mutant that {module} no longer has: {stale}")
        return [mutant for mutant in mutants if mutant.description not in listed]

    def score(self) -> float:
        total = Counter[str]()
        for module, mutants in self.mutants.items():
            fates = self.fates[module]
            own = Counter(killed=sum(map(bool, fates.values())), tried=len(fates), left_out=len(mutants) - len(fates))
            total += own
            if own["killed"] < own["tried"]:
                print(f"{own['killed']:5} of {own['tried']:<5} {module}")
        share = total["killed"] / max(total["tried"], 1)
        print(
            f"{total['killed']} of {total['tried']} mutants died ({share:.1%}); "
            f"{total['left_out']} more are left out as equivalent; {sum(os.times()[:4]):.0f} s of processor time"
        )
        return share


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=import_module(__package__).__doc__)
    parser.add_argument("modules", nargs="*", default=MODULES, help="files or folders, from src/jointcheck")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="files or folders, from the project's root")
    parser.add_argument("--survivors", action="store_true", help="try only those that no earlier run has killed")
    arguments = parser.parse_args()
    paths = []
    for name in arguments.modules:
        place = PACKAGE / name.removeprefix("src/jointcheck/")
        if not place.exists():
            parser.error(f"there is no {place}")
        paths += sorted(place.rglob("*.py")) if place.is_dir() else [place]

    os.chdir(ROOT)
    os.environ |= {"JOINTCHECK_SHARED": os.devnull, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}
    sys.dont_write_bytecode = False
    run = Run(paths, arguments.survivors)
    options = ["-qq", "--capture=no", "--assert=plain", "-p", "no:cacheprovider", "-p", "no:warnings"]
    if failure := pytest.main([*options, *arguments.tests], plugins=[run]):
        return failure
    return int(run.score() < TARGET)


if __name__ == "__main__":
    sys.exit(main())
