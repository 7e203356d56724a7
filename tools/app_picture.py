"""Makes the README's picture of the app from the hotel sample: python -m tools.app_picture

It needs Playwright and Chromium. The page uses the Inter font where it is installed.
"""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from jointcheck.app.server import Server

ROOT = Path(__file__).parent.parent
PICTURE = ROOT / "docs" / "pictures" / "app.png"


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        project = shutil.copytree(ROOT / "sample_exports" / "hotel", Path(scratch, "hotel"))
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        with Server(project, "en") as server:
            page = browser.new_page(viewport={"width": 1440, "height": 810}, device_scale_factor=1.25)
            page.set_default_timeout(120_000)
            page.goto(server.address)
            page.get_by_role("tab", name="Elevation").click()
            page.get_by_role("button", name="Try a larger column").wait_for()
            page.wait_for_selector("body[data-busy=no]")
            page.mouse.move(0, 0)
            page.screenshot(path=PICTURE)
    print(PICTURE)


if __name__ == "__main__":
    main()
