"""Times an edit in the app, from Enter to the new verdicts: python -m benchmarks.edit PROJECT...

Each PROJECT is a folder whose beams.csv has a column Top, as the hotel and the tower do. It is copied first.
"""

import argparse
import gc
import shutil
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from jointcheck.app.server import Server

EDITS = ("4D22", "5D22", "4D25", "5D25", "6D22")
TIMED_ENTER = """async () => {
  const start = performance.now();
  const version = () => document.querySelector(".standing-card").dataset.version;
  const paintedOnce = async (isDone) => {
    while (!isDone()) await new Promise((done) => setTimeout(done, 10));
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    if (document.querySelector(".toast, .stale")) throw new Error(document.body.innerText);
    return (performance.now() - start) / 1000;
  };
  const before = version();
  document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  const verdicts = await paintedOnce(() => version() && version() !== before);
  return [verdicts, await paintedOnce(() => document.body.dataset.busy === "no")];
}"""


def time_edit(page: Page, bars: str) -> tuple[float, float, float]:
    """Return the wait for the verdicts, the wait for the whole screen, and the server's processor time for both."""
    column = page.locator(".grid tbody tr:first-child td").all_inner_texts().index("Top")
    page.click(f"[data-cell='1 {column}']")
    page.keyboard.type(bars)
    start = time.process_time()
    verdicts, screen = page.evaluate(TIMED_ENTER)
    return verdicts, screen, time.process_time() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("projects", type=Path, nargs="+")
    projects = parser.parse_args().projects
    gc.set_threshold(200_000, 20, 20)  # as the command does
    print("| project | joints | verdicts | whole screen | server's processor time |\n|---|---|---|---|---|")
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for project in projects:
            with Server(Path(shutil.copytree(project, Path(scratch, project.name)))) as server:
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.set_default_timeout(600_000)
                page.goto(f"{server.address}#reinforcement")
                page.wait_for_selector("body[data-busy=no] .grid")
                times = map(median, zip(*(time_edit(page, bars) for bars in EDITS), strict=True))
                joints = len(server.routes.project.checked().results().joints)
                print(f"| {project.name} | {joints} | {' | '.join(f'{wait:.2f} s' for wait in times)} |", flush=True)
                page.close()


if __name__ == "__main__":
    main()
