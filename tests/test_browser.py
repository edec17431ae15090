"""The site in Chromium, served under a sub-path, with every outside request blocked."""

import os
import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import expect, sync_playwright

from lib.audit.ledger import PAPERS
from lib.publish import places

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
pytestmark = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("LOTBOOK_REQUIRE_BROWSER"),
    reason="the browser tests need chromium on the PATH",
)
PAGES = re.findall(r"(?:root|file): (\S+)", (places.ROOT / "_toc.yml").read_text())
WITH_SLIDERS = ["book/primer", *(f"book/papers/{paper}" for paper in PAPERS)]
DESKTOP, PHONE = 1280, 360
expect.set_options(timeout=30_000)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address(built_site):
    handler = partial(QuietHandler, directory=built_site.parents[1])
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/course/lotbook/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser(address):
    assert CHROMIUM, "LOTBOOK_REQUIRE_BROWSER is set, but chromium is not on the PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def visit(browser, address):
    """Open a page. The test fails afterwards if anything went wrong behind it."""
    page, problems = browser.new_page(), []

    def outside(route):
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    page.route(lambda url: not url.startswith(address), outside)
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("response", lambda reply: reply.status >= 400 and problems.append(reply.url))

    def go(name, width=DESKTOP):
        page.set_viewport_size({"width": width, "height": 800})
        page.goto(address + name)
        page.wait_for_url("**/book/**")
        page.evaluate("window.MathJax.startup.promise")
        return page

    yield go
    page.close()
    assert problems == []


VISIBLE_PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    article.querySelectorAll("pre, code, script, mjx-container").forEach(e => e.remove());
    return article.textContent;
}"""


@pytest.mark.parametrize("width", [DESKTOP, PHONE])
@pytest.mark.parametrize("name", PAGES)
def test_a_page_renders_cleanly_with_everything_unfolded(visit, name, width):
    page = visit(f"{name}.html", width)
    expect(page.locator(".explorer svg")).to_have_count(int(name in WITH_SLIDERS))
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    page.evaluate(
        "document.querySelectorAll('.toggle-hidden')"
        ".forEach(e => e.classList.remove('toggle-hidden'))"
    )
    assert (
        page.locator("mjx-merror, mjx-mtext[style*='red'], .math:not(:has(mjx-container))").count()
        == 0
    )
    assert (
        re.findall(r"\$|\\[(\[a-z]|\{[\w:]+\}|:::|```|\*\*|\bnan\b", page.evaluate(VISIBLE_PROSE))
        == []
    )
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize("name", WITH_SLIDERS)
def test_each_slider_moves_its_figure_from_the_keyboard(visit, name):
    page = visit(f"{name}.html")
    curve = page.locator(".explorer .mark-line path").first
    expect(page.locator(".explorer input[type=range]")).to_have_count(2)
    for slider in page.locator(".explorer input[type=range]").all():
        for key in ("ArrowRight", "End", "Home"):
            before = curve.get_attribute("d")
            slider.press(key)
            expect(curve).not_to_have_attribute("d", before)
            expect(page.locator(".explorer .mark-text.role-mark text")).to_have_count(1)


def test_an_explorer_follows_the_window(visit):
    page = visit("book/primer.html")
    for width in (PHONE, 700, DESKTOP):
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function(
            """() => Math.abs(document.querySelector(".explorer").clientWidth
                - document.querySelector(".explorer svg")?.getAttribute("width")) < 5"""
        )


def test_a_solution_unfolds(visit):
    solution = visit("book/primer.html").locator("div.solution").first
    expect(solution.locator(".admonition-title")).to_be_visible()
    folded = solution.bounding_box()["height"]
    solution.locator(".admonition-title").click()
    expect(solution).not_to_have_class(re.compile("toggle-hidden"))
    solution.locator(".cell_output").click()
    assert solution.bounding_box()["height"] > 3 * folded


def test_a_marked_cell_leads_to_its_finding(visit):
    page = visit("book/papers/percentile.html#printed-table-2")
    page.locator("#printed-table-2 mark a").first.click()
    expect(page.locator(".finding:target")).to_be_in_viewport()


def test_the_front_door_leads_to_the_book_and_search_finds_a_chapter(visit):
    page = visit("")
    page.wait_for_url("**/book/index.html")
    page.locator(".search-button__button:visible").first.click()
    page.keyboard.type("Irwin")
    page.keyboard.press("Enter")
    expect(page.locator("#search-results a[href*='papers/stepstress.html']").first).to_be_visible()


def test_the_menu_works_on_a_phone(visit):
    page = visit("book/index.html", PHONE)
    page.locator(".primary-toggle:visible").click()
    page.locator(".bd-docs-nav a[href='findings.html']:visible").click()
    expect(page.locator("article h1")).to_contain_text("Findings")


def test_the_download_button_gives_the_notebook(visit):
    page = visit("book/primer.html")
    link = page.locator("a.btn-download-notebook-button").evaluate("a => a.href")
    assert page.request.get(link).json()["nbformat"] == 4
