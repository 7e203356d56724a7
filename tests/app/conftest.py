from contextlib import ExitStack

import pytest

from app_in_browser import CHROMIUM, User
from running_app import running


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        # No name resolves, which leaves the browser nothing but the app's own address.
        offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=[offline])


@pytest.fixture
def open_app(browser, tmp_path):
    """Starts the app and opens its page. A script error, a fault of the server or a foreign request fails the test."""
    trouble = []
    with ExitStack() as stack:

        def opened(sample=None, locale="en-GB", screen=""):
            app = stack.enter_context(running(tmp_path / "project", sample))
            context = stack.enter_context(browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale))
            allowed = app.server.address, "blob:"
            context.on("request", lambda request: request.url.startswith(allowed) or trouble.append(request.url))
            context.on("response", lambda response: response.status < 500 or trouble.append(response.url))
            page = context.new_page()
            page.set_default_timeout(600_000)
            page.on("pageerror", trouble.append)
            page.on("console", lambda line: "Failed to load resource" in line.text or trouble.append(line.text))
            page.goto(f"{app.server.address}#{screen}")
            return app, User(page).wait()

        yield opened
    assert trouble == []
