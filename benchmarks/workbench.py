"""How long the workbench takes to answer, in Chromium, on generated lines with rules.

    python -m benchmarks.workbench

Times are milliseconds on the page's own clock, from the pointer's event until the frame that shows
the answer has been drawn. They include the server, which is a process of its own.
"""

import argparse
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from random import Random

from playwright.sync_api import Browser, Page

from benchmarks.chromium import chromium
from benchmarks.common import COMMAND, print_rows
from orchestrator.cluster.worker import cpu_model
from tsalbp_core import generate_instance
from tsalbp_core.formats.output.table import reading_options, to_csv

_CYCLE_TIME = 300
_PATIENCE = 600_000  # milliseconds, which cover a first compilation
# Resolves to the time from an event to the end of the first frame in which a selector matches.
_STOPWATCH = """([name, selector]) => {
  window.watch = new Promise((resolve) => addEventListener(name, ({ timeStamp }) => {
    const look = () => requestAnimationFrame(() => {
      if (!document.querySelector(selector)) return look();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => resolve(performance.now() - timeStamp);
      port2.postMessage(null);
    });
    look();
  }, { once: true, capture: true }));
}"""


@contextmanager
def serving(*arguments: str) -> Iterator[str]:
    """Runs the command, and gives its page's address."""
    command = [COMMAND, "workbench", *arguments, "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        try:
            yield next(word for word in process.stdout.readline().split() if "://" in word)
        finally:
            process.terminate()


def settle(page: Page) -> None:
    page.wait_for_selector("#page[aria-busy=false]", state="attached", timeout=_PATIENCE)


def middle(page: Page, selector: str) -> tuple[float, float]:
    box = page.locator(selector).bounding_box()
    assert box is not None
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page: Page, rng: Random) -> tuple[float, float]:
    """Moves a task by one station. Gives the waits until stations light up, and for the drop."""
    station = rng.randrange(3, page.locator("[data-station]").count() - 2)
    column, target = (f'[data-station="{k}"]' for k in (station, station + rng.choice([-1, 1])))
    task = page.eval_on_selector_all(
        f"{column} .task:not([aria-pressed=true])",
        "tasks => tasks.sort((a, b) => b.offsetHeight - a.offsetHeight)[0].id",
    )
    page.locator(column).evaluate("e => e.scrollIntoView({inline: 'center', block: 'nearest'})")
    page.mouse.move(*middle(page, f"#{task}"))
    lit = f"#yamazumi:has(#{task}[aria-pressed=true]) :is(.open, .closed)"
    page.evaluate(_STOPWATCH, ["pointerdown", lit])
    page.mouse.down()
    lighting = page.evaluate("watch")
    page.mouse.move(*middle(page, target), steps=2)
    page.evaluate(_STOPWATCH, ["pointerup", f"{target} #{task}"])
    page.mouse.up()
    drop = page.evaluate("watch")
    settle(page)
    return lighting, drop


def spread(times: Sequence[float]) -> str:
    return f"{statistics.median(times):.0f} ({max(times):.0f})"


def measure(browser: Browser, folder: Path, tasks: int, drops: int) -> list[object]:
    few = tasks // 30
    instance = generate_instance(
        tasks, cycle_time=_CYCLE_TIME, models=3, risk=True, together=few, apart=few
    )
    (file := folder / f"line-{tasks}.csv").write_text(to_csv(instance), encoding="utf-8")
    given = [f"--{name}={key}={value}" for name, key, value in reading_options(instance)]
    given += [f"--cycle-time={_CYCLE_TIME}", "--peak=110%", "--minimize=stations", "--seconds=2"]
    with serving(str(file), *given) as url:
        page = browser.new_page(viewport={"width": 1366, "height": 680})
        started = time.perf_counter()
        page.goto(url)
        settle(page)
        opening = 1000 * (time.perf_counter() - started)
        for _ in range(2):  # the first search waits for the solver to be loaded
            page.evaluate(_STOPWATCH, ["click", "#search:has(.progress) .front"])
            page.locator("#solve").click()
            first_line = page.evaluate("watch")
            settle(page)
        stations, rng = page.locator(".station:not(.vacant)").count(), Random(1)
        lighting, dropping = zip(*(drag(page, rng) for _ in range(drops)), strict=True)
        page.close()
    waits = [f"{opening:.0f}", f"{first_line:.0f}", spread(lighting), spread(dropping)]
    return [f"{tasks:,}", stations, *waits]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tasks", type=int, nargs="+", default=[300, 1000])
    parser.add_argument("--drops", type=int, default=20)
    options = parser.parse_args()
    print(f"{cpu_model()}; the median of {options.drops} drags, and in brackets the slowest\n")
    header = ["tasks", "stations", "opening", "first line", "stations light up", "drop"]
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        print_rows(
            header, (measure(browser, Path(folder), n, options.drops) for n in options.tasks)
        )


if __name__ == "__main__":
    main()
