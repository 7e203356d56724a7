"""The app's page as a user drives it, in headless Chromium."""

import os
import re
import shutil
import zipfile
from pathlib import Path

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome", "msedge"))), None)
# A flag, a command, a setting as its file spells it, a page of the manual, or a unit that is not typeset.
OF_THE_TERMINAL = re.compile(r"(?<![\w-])--[a-z]|`|\[[a-z]+\]|\b[a-z]+_[a-z]+\b|docs/|\bmm2\b|kN-m|undefined|NaN")

_DROP = """(input) => {
  const dataTransfer = new DataTransfer();
  for (const file of input.files) dataTransfer.items.add(file);
  input.remove();
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""
_CLIPBOARD = """([type, text]) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  document.activeElement.dispatchEvent(new ClipboardEvent(type, { clipboardData, cancelable: true }));
  return clipboardData.getData("text/plain");
}"""
_FILE_BOX = "document.body.appendChild(Object.assign(document.createElement('input'), {type: 'file', multiple: true}))"


class User:
    """Each action returns once the page has nothing left to load."""

    def __init__(self, page):
        self.page = page

    def wait(self):
        # One answer from the server may lead the page to ask for the next.
        for _ in range(2):
            self.page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done, 20)))")
            self.page.wait_for_selector("body[data-busy=no]", state="attached")
        return self

    def click(self, selector):
        self.page.locator(selector).first.click(timeout=60_000)
        self.wait()

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).or_(self.page.get_by_role("tab", name=name)).first.click(
            timeout=60_000
        )
        self.wait()

    def go(self, stage):
        self.click(f"[data-stage={stage}]")

    def next_step(self, expected):
        """Press the primary button, which must offer this step."""
        assert self.page.get_attribute("#next", "data-step") == expected
        self.click("#next")

    def wait_for_step(self):
        self.page.wait_for_selector("#next:not([data-step=wait])")
        self.wait()

    def fill(self, label, text):
        box = self.page.get_by_label(label, exact=True)
        box.fill(text)
        box.press("Enter")
        self.wait()

    def drop(self, *paths):
        box = self.page.evaluate_handle(_FILE_BOX).as_element()
        box.set_input_files(list(paths))
        box.evaluate(_DROP)
        self.wait()

    def clipboard(self, action, text=""):
        copied = self.page.evaluate(_CLIPBOARD, [action, text])
        self.wait()
        return copied

    def text(self, selector="#page"):
        """Return what is shown, with each kind of space as a plain one."""
        return " ".join(self.page.locator(selector).first.inner_text().split())

    def download_package(self):
        with self.page.expect_download() as download:
            self.next_step("download")
        return zipfile.ZipFile(download.value.path())

    def look(self, name):
        """Check the screen's words. JOINTCHECK_PICTURES names a folder in which to save it."""
        words = " ".join(self.page.locator("#page > :not(.drop-target)").all_inner_texts())
        path = self.text(".path") if self.page.locator(".path").count() else ""
        assert OF_THE_TERMINAL.findall(" ".join(words.split()).replace(path, "")) == []
        assert self.page.locator(".button.primary:visible").count() == 1
        if folder := os.environ.get("JOINTCHECK_PICTURES"):
            self.page.screenshot(path=Path(folder, f"{name}.png"))
