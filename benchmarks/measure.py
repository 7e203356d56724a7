"""Measures speed as ratios in one run: python -m benchmarks.measure FOLDER [--ten] [--also INPUT]...

The buildings are generated into FOLDER once.
"""

import argparse
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.irregular import write_irregular
from benchmarks.tower import write_tower
from jointcheck.sections.concrete import Section, StressBlock, interaction_curves, rectangular_rows

BARE_READ = """import sys, python_calamine
for path in sys.argv[1:]:
    workbook = python_calamine.CalamineWorkbook.from_path(path)
    for name in workbook.sheet_names:
        workbook.get_sheet_by_name(name).to_python()"""
IMPORT_ALL = "import ezdxf, matplotlib.pyplot, numpy, openpyxl, pandas, pydantic, python_calamine, rich, typer"


Command = tuple[object, ...]


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def run(command: Command, cache: object = "off") -> Cost:
    """Run a command, and measure it. The memory is the peak of all its processes together, sampled at 20 Hz."""
    start, peak, ended = time.perf_counter(), 0, threading.Event()
    environment = os.environ | {"JOINTCHECK_CACHE": str(cache)}
    if command[0] != sys.executable:
        environment.pop("PYTHONPATH", None)  # or another version would import this one
    process = psutil.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, env=environment)

    def watch() -> None:
        nonlocal peak
        looks, children = count(1), []
        while not ended.wait(0.05):
            with suppress(psutil.Error):
                # Finding them takes long enough to slow the run.
                children = children if next(looks) % 10 else process.children(recursive=True)
                peak = max(peak, sum(own.memory_info().rss for own in (process, *children) if own.is_running()))

    threading.Thread(target=watch, daemon=True).start()
    status, seconds = process.wait(), time.perf_counter() - start
    ended.set()
    if status:
        raise SystemExit(f"failed: {' '.join(process.args)}")
    return Cost(seconds, peak / (1 << 20))


def medians(*commands: Command, repeats: int, cache: object = "off") -> list[Cost]:
    """The commands take turns, so that a machine whose speed drifts affects them alike."""
    rounds = [[run(command, cache) for command in commands] for _ in range(repeats)]
    return [Cost(*np.median(costs, axis=0)) for costs in zip(*rounds, strict=True)]


def report(what: str, own: Cost, against: Cost | None = None, of: str = "") -> None:
    ratio = f"{own.seconds / against.seconds:.2f} × {of}" if against else ""
    print(f"| {what} | {own.seconds:.2f} s | {own.megabytes:.0f} MB | {ratio} |", flush=True)


def column_strengths() -> None:
    """An 800 x 800 column with 20D25. Ours includes solving the section; concreteproperties' leaves its set-up out."""
    from concreteproperties import ConcreteSection
    from concreteproperties import stress_strain_profile as laws
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar_rectangular_array
    from sectionproperties.pre.library import rectangular_section

    block = laws.RectangularStressBlock(compressive_strength=40, alpha=0.85, gamma=0.764, ultimate_strain=0.003)
    concrete = Concrete("concrete", 2.4e-6, laws.ConcreteLinear(elastic_modulus=30e3), "grey", block, 3.0)
    steel = SteelBar("steel", 7.85e-6, laws.SteelElasticPlastic(400, 200e3, 1.0), "black")
    outline = rectangular_section(d=800, b=800, material=concrete)
    oracle = ConcreteSection(
        add_bar_rectangular_array(outline, 490.87, steel, 6, 133.8, 6, 133.8, (65.5, 65.5), exterior_only=True)
    )
    loads = np.random.default_rng(1).uniform(-2e6, 15e6, 2000)
    start = time.perf_counter()
    theirs = [oracle.ultimate_bending_capacity(n=load).m_xy for load in loads[:20]]
    middle = time.perf_counter()
    section = Section(
        800, 800, 40, 400, 200e3, StressBlock(0.85, 0.764, 0.003), rectangular_rows(800, 65.5, 6, 6, 490.87, 490.87)
    )
    ours = interaction_curves([section]).moment(np.zeros(len(loads), dtype=int), loads)
    per_query = (middle - start) / len(theirs), (time.perf_counter() - middle) / len(loads)
    print(
        f"Column strength: {per_query[1] * 1e6:.2f} µs a query in a batch of {len(loads)}, against "
        f"{per_query[0] * 1e3:.0f} ms: {per_query[0] / per_query[1]:,.0f} times faster, "
        f"and at most {abs(ours[: len(theirs)] / theirs - 1).max():.4%} apart."
    )


def viewer(page_path: Path) -> None:
    from playwright.sync_api import sync_playwright

    actions = {
        "a change of storey": "document.querySelector('.stepper button:enabled').click()",
        "the view in 3D": "document.querySelectorAll('[role=tab]')[2].click()",
        "a click": "document.querySelector('.cause .link').click()",
    }
    painted = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page, start = browser.new_page(viewport={"width": 1600, "height": 900}), time.perf_counter()
        page.goto(page_path.as_uri())
        page.wait_for_selector("body[data-ready]")
        print(f"Viewer ({page.text_content('h1')}): opens in {time.perf_counter() - start:.1f} s")
        for name, script in actions.items():
            taken = page.evaluate(
                f"async () => {{ const t = performance.now(); {script}; {painted}; return performance.now() - t }}"
            )
            print(f"  {name}: {taken:.0f} ms")


def generated(folder: Path, write: Callable[[Path], None]) -> Path:
    if not folder.exists():
        write(unfinished := folder.with_suffix(".unfinished"))
        unfinished.rename(folder)
    return folder


def tower(folder: Path, scale: int) -> Path:
    return generated(folder / f"tower{scale}", partial(write_tower, scale=scale))


def jointcheck(command: str, *inputs: Path, out: Path) -> Command:
    return sys.executable, "-m", "jointcheck", command, *inputs, "--out", out


def joint_types(out: Path) -> str:
    marks = set(re.findall(r"\nDETAIL (J\d+)\n", (out / "joints.dxf").read_text(encoding="utf-8")))
    return f"{len(marks)} joint types"


def time_the_tower(options: argparse.Namespace, out: Path) -> None:
    inputs, repeats = tower(options.folder, 1), options.repeats
    read = sys.executable, "-c", BARE_READ, *inputs.glob("*.xlsx")
    bare, whole = medians(read, jointcheck("check", inputs, out=out), repeats=repeats)
    report("Bare python-calamine read of all sheets", bare)
    report(f"`check`, {joint_types(out)}", whole, bare, "the bare read")
    edited, cache = Path(shutil.copytree(inputs, out.with_name("edited"))), out.with_name("cache")
    run(again := jointcheck("check", edited, out=out), cache)
    with (edited / "beams.csv").open("a", encoding="utf-8") as schedule:
        schedule.write("\n")
    report("`check` after a schedule edit", *medians(again, repeats=repeats, cache=cache), bare, of="the bare read")
    if options.ten:
        large = run(jointcheck("check", tower(options.folder, 10), out=out))
        memory = f"{large.megabytes / whole.megabytes:.1f} × its memory"
        report(f"`check` of ten times the size, {joint_types(out)}", large, whole, f"`check`, and {memory}")
    if options.search:
        report("`fix`", run(jointcheck("fix", inputs, out=out)), whole, "`check`")
        exports = [path for path in inputs.iterdir() if path.suffix != ".csv"]
        report("`design`, with no schedule", run(jointcheck("design", *exports, out=out)), whole, "`check`")


def time_a_building(inputs: Path, options: argparse.Namespace, out: Path) -> None:
    released = [(options.against, "check", inputs, "--out", out.with_name("released"))] if options.against else []
    own, *other = medians(jointcheck("check", inputs, out=out), *released, repeats=options.repeats)
    against = f"the other version's {other[0].seconds:.1f} s" if other else ""
    report(f"`check` of {inputs.name}, {joint_types(out)}", own, *other, of=against)


def time_a_design(inputs: Path, options: argparse.Namespace, out: Path) -> None:
    released = [(options.against, "design", inputs, "--out", out.with_name("released"))] if options.against else []
    ours, *other = medians(jointcheck("design", inputs, out=out), *released, repeats=1)
    against = f"the other version's {other[0].seconds:.1f} s" if other else ""
    report(f"`design` of {inputs.name}", ours, *other, of=against)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--also", type=Path, action="append", default=[], help="another input to time")
    parser.add_argument("--against", metavar="PROGRAM", help="another version's jointcheck, for the smaller buildings")
    parser.add_argument("--ten", action="store_true", help="also the tower of ten times the size")
    parser.add_argument("--viewer", action="store_true", help="also the viewer of three times the size, in Chromium")
    parser.add_argument("--no-search", dest="search", action="store_false", help="leave out `fix` and `design`")
    parser.add_argument("--repeats", type=int, default=3, help="of each run that takes seconds, not minutes")
    options = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}\n")
    print("| run | time | peak memory | ratio |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch, "out")
        time_the_tower(options, out)
        for inputs in (generated(options.folder / "irregular", write_irregular), *options.also):
            time_a_building(inputs, options, out)
        for inputs in options.also if options.search else ():
            time_a_design(inputs, options, out)
        starts = (sys.executable, "-m", "jointcheck", "--help"), (sys.executable, "-c", IMPORT_ALL)
        report("`--help`", *medians(*starts, repeats=options.repeats), of="importing all dependencies")
        print()
        if options.viewer:
            run(jointcheck("check", tower(options.folder, 3), out=out))
            viewer(out / "report.html")
    column_strengths()


if __name__ == "__main__":
    main()
