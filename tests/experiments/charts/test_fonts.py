"""Figures in a real Chromium that has no font but DejaVu Sans, which is wider than ours."""

import os
import shutil
import subprocess

import pytest
import vl_convert
from playwright.sync_api import sync_playwright

from benchmarks.chromium import QUIET
from experiments.present.charts.style.theme import to_spec, to_svg
from experiments.present.report.elements import Figure
from tests.experiments.invented import invented_sweep
from tests.experiments.report.test_contents import elements

# Each visible label's text, and how far it reaches past the picture's edge.
OVERHANGS = """() => {
  const edge = document.querySelector("svg").getBoundingClientRect();
  return [...document.querySelectorAll("text:not([opacity='0'])")].map((label) => {
    const box = label.getBoundingClientRect();
    const sides = [edge.left - box.left, box.right - edge.right, edge.top - box.top];
    return [label.textContent, Math.max(...sides, box.bottom - edge.bottom)];
  });
}"""


@pytest.fixture
def page(folder):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (chromium and shutil.which("fc-list")):
        pytest.skip("chromium and fc-list are not both on PATH")
    files = subprocess.check_output(["fc-list", "-f", "%{file}\n", "DejaVu Sans"], text=True)
    if not files:
        pytest.skip("the font DejaVu Sans is not installed")
    (folder / "fonts").mkdir()
    for file in set(files.splitlines()):
        shutil.copy(file, folder / "fonts")
    (folder / "fonts.conf").write_text(
        f"<fontconfig><dir>{folder}/fonts</dir><cachedir>{folder}/cache</cachedir></fontconfig>"
    )
    only_dejavu = os.environ | {"FONTCONFIG_FILE": str(folder / "fonts.conf")}
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=QUIET, env=only_dejavu)
        yield browser.new_page()


def clipped(page, svg):
    page.set_content(svg)
    return [text for text, overhang in page.evaluate(OVERHANGS) if overhang > 0]


@pytest.mark.slow
def test_no_label_of_any_figure_runs_off_the_picture(page, folder):
    family = {"name": "macs", "label": "memetic-macs & <a long name>", "grid": {"ants": [5, 10]}}
    invented_sweep(folder, instances=["one", "lines/wee-mag@56 in summer"], algorithms=[family])
    found = elements(["one"])
    specs = {name: to_spec(x.chart) for name, x in found.items() if isinstance(x, Figure)}
    assert len(specs) >= 10
    assert {name: clipped(page, to_svg(spec)) for name, spec in specs.items()} == {
        name: [] for name in specs
    }
    # The browser does lack the font: without the stated widths, labels lose their ends.
    assert clipped(page, vl_convert.vegalite_to_svg(specs["critical-difference-hvr"]))
