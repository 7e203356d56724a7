"""Makes the pictures of docs/guide.md and docs/panduan.md from the hotel sample: python -m tools.guide_pictures

It follows the guide through the app, once in each language. It needs Playwright and Chromium.
"""

import shutil
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import Browser, Page, sync_playwright

from jointcheck.app.server import Server
from jointcheck.messages import msg, translate

ROOT = Path(__file__).parent.parent
HOTEL = ROOT / "sample_exports" / "hotel"
PICTURES = ROOT / "docs" / "pictures"
COLOURS = 128  # enough for a screen, and the files stay small

# The hotel's beams as an office might write them, with its own word for the top bars and a remark.
OFFICE_BEAMS = """\
TIPE,LANTAI,BS. TARIK,BAWAH,BEGEL,SELIMUT,KET.
G1,L1..L4,5D25+4D25,5D25+2D25,3D13-100,40,
G1,L5..L7,5D25+2D25,4D25,3D13-100,40,lihat denah
G1,L8,4D25+2D25,3D25,2D13-100,40,
G1,L9,4D22+2D22,3D22,2D13-100,40,
G1,L10,4D22,3D22,2D13-100,40,
"""


class Tour:
    """One browser page that shows the app in one language."""

    def __init__(self, page: Page, lang: str) -> None:
        self.page, self.lang = page, lang

    def wait(self) -> None:
        """Wait until the page has nothing left to load. One answer from the app may lead to another request."""
        for _ in range(3):
            self.page.wait_for_timeout(200)
            self.page.wait_for_selector("body[data-busy=no]", state="attached")

    def click(self, selector: str) -> None:
        """Click the first element that matches the selector."""
        self.page.locator(selector).first.click()
        self.wait()

    def press(self, english_name: str) -> None:
        """Press the button that has this name in English."""
        self.page.get_by_role("button", name=translate(msg(english_name), self.lang), exact=True).first.click()
        self.wait()

    def take_step(self, step: str) -> None:
        """Press the blue button, once it offers this step."""
        self.click(f"#next[data-step={step}]")

    def save(self, name: str) -> None:
        """Save the screen as one of the guide's pictures."""
        path = PICTURES / f"guide-{name}-{self.lang}.png"
        self.page.mouse.move(0, 0)
        # The line that names the project's folder would show a temporary one.
        self.page.locator(".path").evaluate_all("(lines) => lines.forEach((line) => (line.style.opacity = 0))")
        self.page.screenshot(path=path)
        Image.open(path).convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE).save(path, optimize=True)
        print(path)


def picture_the_hotel(tour: Tour) -> None:
    """Take the hotel from its model, through a repair, to the documents."""
    tour.click("[data-stage=model]")
    tour.save("model")
    tour.take_step("results")
    tour.save("results")
    tour.press("Open the worst")
    tour.save("joint")
    tour.take_step("repair")
    tour.page.wait_for_selector(".sides")
    tour.wait()
    tour.save("repair")
    tour.take_step("accept")
    tour.press("Close")
    tour.take_step("issue")
    tour.save("issue")


def picture_the_schedule(tour: Tour) -> None:
    """Show the questions that an office's own schedule raises."""
    tour.click("[data-stage=reinforcement]")
    tour.save("schedule")


def open_app(browser: Browser, server: Server, lang: str) -> Tour:
    """Open the app in a new page, at the size of a laptop's screen."""
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(150_000)
    page.goto(server.address)
    tour = Tour(page, lang)
    tour.wait()
    return tour


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for lang in ("en", "id"):
            hotel, office = (shutil.copytree(HOTEL, Path(scratch, lang, name, "hotel")) for name in ("a", "b"))
            (office / "beams.csv").write_text(OFFICE_BEAMS, encoding="utf-8")
            for project, take_pictures in ((hotel, picture_the_hotel), (office, picture_the_schedule)):
                with Server(project, lang) as server:
                    tour = open_app(browser, server, lang)
                    take_pictures(tour)
                    tour.page.close()


if __name__ == "__main__":
    main()
