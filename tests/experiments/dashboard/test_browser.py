"""Real Chromium. A console error or a request to anywhere else fails the test that caused it."""

from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import expect

from experiments import analyze
from storage import read_view
from storage.engine.database import Database
from storage.write.run_store import RunStore
from tests.experiments.invented import AWKWARD, invent, invented_sweep


@pytest.fixture
def visit(serve, open_page):
    """In this order, the pages are closed before their servers."""
    return lambda db, **options: open_page(str(serve(db).base_url), **options)


def drawn(page):
    page.wait_for_load_state()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    return page


def download(page, control):
    with page.expect_download() as started:
        control.click()
    return started.value.path()


def test_from_the_list_to_a_sweep_an_instance_a_point_and_its_download(visit, study):
    page = visit(study)
    page.get_by_role("link", name="study", exact=True).click()
    drawn(page).locator("#table-means").get_by_role("link", name="a/b & <i>c</i>?#").click()
    expect(page.locator("h1")).to_have_text("a/b & <i>c</i>?#")
    fronts = drawn(page).locator("#chart-fronts")
    assert page.locator("main i").count() == 0

    picture = ElementTree.parse(download(page, fronts.get_by_text("SVG", exact=True))).getroot()
    assert {f"{AWKWARD[0]}, 1 failed", AWKWARD[3], "__proto__"} <= set(picture.itertext())
    assert all(float(text.get("textLength")) > 0 for text in picture.findall(".//{*}text"))
    assert download(page, fronts.get_by_text("PNG", exact=True)).read_bytes()[1:4] == b"PNG"

    point = fronts.locator("[aria-label*='url: ']").last
    told = dict(part.split(": ", 1) for part in point.get_attribute("aria-label").split("; "))
    point.click()
    expect(page.locator("h1")).to_have_text(f"{told['stations']} stations, area {told['area']}")
    expect(drawn(page).locator("#chart-time svg")).to_contain_text("<b>")
    tasks = pd.read_csv(download(page, page.get_by_text("Download the assignment")))
    areas = tasks.groupby("station")["area"].sum()
    assert (len(tasks), len(areas), areas.max()) == (24, int(told["stations"]), int(told["area"]))


@pytest.mark.slow
def test_filters_work_by_keyboard_and_stay_in_the_address(visit, study):
    page = visit(study)
    page.goto("/instance?sweep=study&name=two")
    legend = drawn(page).locator("#chart-fronts .role-legend").first
    expect(legend).to_contain_text("=1+1")
    page.get_by_label("=1+1", exact=True).press("Space")
    expect(legend).not_to_contain_text("=1+1")
    page.get_by_label("Cost of a station").focus()
    page.keyboard.type("5\n")
    fewest = read_view("sweep_fronts", db=study).query("instance == 'two'")["stations"].min()
    expect(page.locator("tr.marked")).to_contain_text(f"{5 * fewest}")

    heading = page.locator("#lines-sort-2")
    for order in ("ascending", "descending"):
        heading.press("Enter")
        expect(page.locator(f"th[aria-sort={order}]")).to_have_text("stations")
    expect(heading).to_be_focused()
    page.reload()
    expect(page.get_by_label("=1+1", exact=True)).not_to_be_checked()
    stations = page.locator("#table-lines td:nth-child(2)").all_inner_texts()
    assert list(map(int, stations)) == sorted(map(int, stations), reverse=True)
    expect(page.locator("tr.marked")).to_contain_text("cheapest")


@pytest.mark.slow
def test_a_running_sweep_advances_and_then_shows_its_verdict(visit, tmp_path):
    runs = []
    db = invented_sweep(tmp_path, outcome=runs.append, seeds=2)
    page = visit(db)
    progress = page.locator("#table-sweeps tbody")
    expect(progress).to_contain_text("0%")
    with Database(db, write=True) as database, RunStore(database) as store:
        store.renew(workers=1)
        store.claim(range(1, 9))
        store.record({i: invent(runs[i - 1]) for i in (1, 2)}, started=[3])
        expect(progress).to_contain_text("25%")
        expect(progress).to_contain_text("running")
        page.get_by_role("link", name="study", exact=True).click()
        expect(page.locator(".summary")).to_contain_text("no analysis")
        store.record({i: invent(runs[i - 1]) for i in range(3, 9)})
    analyze(db=db)
    expect(page.locator(".verdict")).to_contain_text("by HVR")


@pytest.mark.slow
def test_every_page_fits_a_dark_phone(visit, study):
    page = visit(study, viewport={"width": 360, "height": 700}, color_scheme="dark")
    for path in (
        *("/", "/runs?sweep=study", "/run/1", "/run/1/line/0", "/query?sql=SELECT 1"),
        *("/sweep?name=study", "/pair?sweep=study", "/instance?sweep=study&name=two"),
    ):
        page.goto(path)
        assert drawn(page).evaluate("document.documentElement.scrollWidth") == 360, path
    label = page.locator("#chart-fronts .role-axis-label text").first
    expect(label).to_have_css("fill", "rgb(230, 237, 243)")
