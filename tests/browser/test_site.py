"""The site that `schedlib export --offline` builds, opened from its folder with the network cut off."""

from pathlib import Path

import pytest
from links import dead_links

from schedlib import cli

ROOT = Path(__file__).parents[2]
NAMES = [path.stem for path in sorted(ROOT.glob("notebooks/*.ipynb"))]
# A formula that MathJax has passed over is still text, between dollar signs.
RAW_TEXT = """() => {
  const copy = document.body.cloneNode(true);
  copy.querySelectorAll("script, pre, code, .MathJax, .MathJax_Preview").forEach(element => element.remove());
  return copy.textContent;
}"""
# Goes through a deck, and returns the faults of each slide.
FAULTS = """() => Reveal.getSlides().flatMap((slide, place) => {
  Reveal.slide(place);
  const frame = document.querySelector(".slides").getBoundingClientRect(), content = slide.querySelector(".content");
  const parts = [...content.querySelectorAll(".block, .block > *, img, table, .MathJax")];
  const isOutside = ({left, right, top, bottom}) =>
    left < frame.left - 1 || right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1;
  return [
    parts.some(part => isOutside(part.getBoundingClientRect())) && "overflows",
    [...content.querySelectorAll(".block, pre")].some(part => part.scrollWidth > part.clientWidth + 1) && "is cut off",
    content.style.scale < 0.75 && "is too small to read",
    content.lastElementChild.dataset.kind === "heading" && "ends with a heading",
  ].filter(Boolean).map(fault => `slide ${place + 1} ${fault}`);
})"""


@pytest.fixture(scope="module")
def site(chrome, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    assert cli.main(["export", str(folder), "--offline"]) == 0
    return folder


@pytest.fixture
def visit(chrome, site):
    context, troubles = chrome.new_context(viewport={"width": 1280, "height": 720}, offline=True), []
    context.on("request", lambda request: request.url.startswith("http") and troubles.append(request.url))
    context.on("requestfailed", lambda request: "NOT_FOUND" in request.failure and troubles.append(request.url))
    context.on("weberror", lambda error: troubles.append(error.error))

    def opened(name):
        page = context.new_page()
        page.goto((site / name).as_uri())
        page.evaluate("window.formulasDone")
        if name.endswith(".slides.html"):
            page.wait_for_function("Reveal.isReady()")
        return page

    yield opened
    context.close()
    assert troubles == []


def assert_typeset(page):
    assert "$" not in page.evaluate(RAW_TEXT)
    assert page.locator(".MathJax").count() == page.locator("script[type^='math/tex']").count()
    assert page.locator(".MathJax_Error, .merror, .noError, .MathJax [style*='color: red']").count() == 0


# The first test builds the site, so one process runs them all.
pytestmark = [pytest.mark.timeout(900), pytest.mark.xdist_group("site")]


def test_no_link_is_dead(site):
    assert dead_links(site) == []


@pytest.mark.parametrize("name", NAMES)
def test_a_page_shows_its_formulas_and_every_figure(visit, name):
    page = visit(f"{name}.html")
    assert_typeset(page)
    widths = page.locator("figure img").evaluate_all("images => images.map(image => image.naturalWidth)")
    assert len(widths) == (ROOT / f"notebooks/{name}.ipynb").read_text("utf-8").count('"image/png": "') and all(widths)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("name", NAMES)
def test_a_deck_is_typeset_and_no_slide_overflows(visit, name):
    page = visit(f"{name}.slides.html")
    assert_typeset(page)
    assert page.evaluate(FAULTS) == []
    assert page.locator(".slides figure").count() == visit(f"{name}.html").locator("figure").count()


def test_a_table_that_is_too_tall_keeps_each_row_under_its_own_heading(visit):
    rows = """rows => rows.map(row => `${row.closest("table").tHead?.textContent}: ${row.textContent}`)"""
    page, deck = (visit(f"04_permutation_theorem{kind}.html") for kind in ("", ".slides"))
    in_page, in_deck = (each.locator("tbody tr").evaluate_all(rows) for each in (page, deck))
    assert in_deck == in_page != [] and deck.locator("table:not(:has(tbody tr))").count() == 0
    assert deck.locator("table").count() == page.locator("table").count()


def test_a_step_through_plays_to_its_end(visit):
    page = visit("01_project_networks.html")
    page.clock.install()
    film = page.locator("figure[data-film]").first
    image = film.locator("img")
    assert image.get_attribute("alt").startswith("Frame waits for")
    film.get_by_role("button", name="Back").click()
    assert image.get_attribute("alt").startswith("Trench waits for")
    film.get_by_role("button", name="Play").click()
    page.clock.run_for(20_000)
    assert "13 + 3 = 16" in image.get_attribute("alt") and film.get_by_role("button", name="Play").is_visible()


def test_two_knobs_choose_the_picture_that_the_widget_would_draw(visit):
    film = visit("01_project_networks.html").locator("figure[data-film]").last
    film.get_by_role("combobox").select_option(label="Footings")
    film.get_by_role("slider").fill("6")  # the seventh of −3 to 6
    caption = film.locator("img").get_attribute("alt")
    assert caption == "Footings takes 6 instead of 3. The critical time was 16 and is now 17."


def test_a_step_through_works_on_a_slide_and_leaves_the_keys_to_the_deck(visit):
    page = visit("01_project_networks.slides.html")
    film = page.locator("figure[data-film]").first
    film.evaluate("film => Reveal.slide(Reveal.getIndices(film.closest('section')).h, 0, 99)")
    place = page.evaluate("Reveal.getIndices().h")
    film.get_by_role("button", name="Next").click()
    assert film.locator("img").get_attribute("alt").startswith("Roof waits for")
    page.keyboard.press("Space")
    assert page.evaluate("Reveal.getIndices().h") == place + 1
    assert film.locator("img").get_attribute("alt").startswith("Roof waits for")


def test_the_keys_reach_the_last_slide_and_solutions_stay_in_the_notes(visit):
    page = visit("01_project_networks.slides.html")
    for _ in range(page.locator(".slides > section, .slides .fragment").count()):
        page.keyboard.press("ArrowRight")
    assert page.evaluate("Reveal.isLastSlide()")
    assert page.locator("aside.notes details").count() == page.locator("details").count() == 8
    page.evaluate("Reveal.prev()")
    with page.expect_popup() as speaker:
        page.keyboard.press("s")
    speaker.value.get_by_text("The critical path has to lose 8 days").wait_for()
