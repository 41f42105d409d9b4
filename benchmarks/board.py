"""How soon the board answers a planner's hand, in a headless Chromium on the service's own machine.

python -m benchmarks.board
"""

import json
import random
import shutil
import signal
import tempfile
from itertools import product
from pathlib import Path
from statistics import median, quantiles

from playwright.sync_api import sync_playwright

from tests.live import Service
from tests.problems import random_line
from tests.service.page.conftest import BROWSERS
from tests.service.page.planner import carry, column, drop

MOVES = 40
RESTS = 300, 0  # ms over the target before the drop; the move is scored meanwhile
# Notes the time from the pointer's event to the end of the frame that shows its answer.
STOPWATCH = """() => {
    window.laps = { lit: [], scored: [] };
    const painted = (kind, since) =>
        requestAnimationFrame(() => setTimeout(() => laps[kind].push(performance.now() - since)));
    const watch = (id, attribute, action) =>
        new MutationObserver(action).observe(document.getElementById(id), { attributeFilter: [attribute] });
    let last;
    for (const kind of ["pointermove", "pointerup"]) addEventListener(kind, (event) => (last = event.timeStamp), true);
    watch("plan", "aria-busy", ([{ target }]) => target.ariaBusy === "false" && painted("scored", last));
    watch("editor", "class", ([{ target }]) => target.matches(".carrying") && painted("lit", last));
}"""


def running_line(size, tasks_a_station=6):
    draw, problem = random.Random(1), random_line(size, takt_time=450 * tasks_a_station, time_unit="s")
    for number, task in enumerate(problem["tasks"]):
        category = draw.choice(["value added"] * 4 + ["walking", "handling"])
        task |= {"name": f"Fit part {number}", "category": category, "current_station": number // tasks_a_station + 1}
    return problem


def measure(page, service, size, rest):
    draw = random.Random(2)
    page.goto(service.url)
    drop(page, "line.json", json.dumps(running_line(size)))
    page.locator("#plan[aria-busy=false]").wait_for()
    page.evaluate(STOPWATCH)
    for move in range(MOVES):
        home, target = draw.sample(range(1, min(size // 6, 15) + 1), 2)
        tasks = page.locator(f'#chart [data-task][data-station="{home}"]')
        if not tasks.count():
            continue
        done = page.evaluate("laps.scored.length")
        carry(page, tasks.first, column(page, target), height=0.5)
        page.wait_for_timeout(rest + move % 5 * 3)  # not in step with the frames
        page.mouse.up()
        page.wait_for_function("(done) => laps.scored.length > done", arg=done, polling=250)
        page.locator("#deselect").click()  # the selection's bar may cover the next task
        page.evaluate("scrollTo(0, 0)")
    return page.evaluate("laps")


def main():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        service = Service(Path(folder))
        try:
            service.start().await_ready()
            service.solve(random_line(10))  # so that nothing is still compiling
            browser = playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, BROWSERS))))
            print(f"Milliseconds, the median and the 90th percentile of {MOVES} moves")
            for size, rest in product((30, 300, 1000), RESTS):
                with browser.new_page(viewport={"width": 1440, "height": 900}) as page:
                    laps = measure(page, service, size, rest)
                shown = (f"{kind} {median(each):4.0f} {quantiles(each, n=10)[-1]:4.0f}" for kind, each in laps.items())
                print(f"{size:>6,} tasks, at rest for {rest:>3} ms:  " + "    ".join(shown))
        finally:
            service.end(signal.SIGKILL)


if __name__ == "__main__":
    main()
