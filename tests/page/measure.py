"""Times a page in headless Chromium: until its first frame is on the screen, and then the plot of each line.

usage: measure.py PAGE.html
"""

import statistics
import sys
from pathlib import Path

from browser import start_chromium

OPENED = "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0](performance.now())))"
PLOTTED = """
const [line, done] = arguments;
const start = performance.now();
showCorridor(lineCorridor(line));
requestAnimationFrame(() => requestAnimationFrame(() => done(performance.now() - start)));
"""


def main() -> None:
    browser = start_chromium()
    try:
        opened, busy = [], []
        for _ in range(5):
            browser.get("about:blank")
            browser.execute_cdp_cmd("Performance.disable", {})
            browser.execute_cdp_cmd("Performance.enable", {"timeDomain": "threadTicks"})
            browser.get(Path(sys.argv[1]).resolve().as_uri())
            opened.append(browser.execute_async_script(OPENED))
            metrics = browser.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
            busy += [1000 * metric["value"] for metric in metrics if metric["name"] == "TaskDuration"]
        lines = browser.execute_script("return railway.lines.length")
        plotted = [browser.execute_async_script(PLOTTED, line) for line in range(lines)]
    finally:
        browser.quit()
    print(f"opens in {opened[0]:.0f} ms at first, and in {statistics.median(opened):.0f} ms as the median of five")
    print(f"of that, the page's own thread uses {statistics.median(busy):.0f} ms of CPU time")
    print(f"plots each of {lines} lines in {statistics.median(plotted):.0f} ms, and at most in {max(plotted):.0f} ms")


if __name__ == "__main__":
    main()
