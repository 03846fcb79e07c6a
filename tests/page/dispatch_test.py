"""The page of a DISPLIB solution in real Chromium. With MEETPASS_SCREENSHOTS=FOLDER, each test leaves a picture."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from browser import start_chromium
from selenium.webdriver import ActionChains

FILES = Path(__file__).resolve().parents[1] / "displib/files"
SIDING = "</script><b>{siding}"


class DispatchTest(unittest.TestCase):
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self) -> None:
        """Train 0 leaves the siding one unit too soon."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        problem = (FILES / "meet.json").read_text(encoding="utf-8").replace("siding", SIDING)
        solution = json.loads((FILES / "meet-solution.json").read_text(encoding="utf-8"))
        solution["events"][4]["time"] = 15
        (folder / "meet.json").write_text(problem, encoding="utf-8")
        (folder / "early.json").write_text(json.dumps(solution), encoding="utf-8")
        program = Path(os.environ.get("MEETPASS_PROGRAM", "build/meetpass")).resolve()
        words = ["draw", "meet.json", "early.json", "--against", FILES / "meet-solution.json", "-o", "chart.html"]
        subprocess.run([program, *words], cwd=folder, capture_output=True, check=True)
        self.browser.get((folder / "chart.html").as_uri())
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def tearDown(self) -> None:
        if folder := os.environ.get("MEETPASS_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{self.id().split('.')[-1]}.png")
        self.assertEqual([entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"], [])

    def find(self, selector: str) -> Any:
        return self.browser.find_element("css selector", selector)

    def span(self) -> float:
        return float(self.browser.execute_script("return time.max - time.min"))

    def test_a_bar_tells_its_times_and_a_click_follows_its_train(self) -> None:
        x, y = self.browser.execute_script(
            "const row = frame.rows.findIndex(({name}) => name === arguments[0]);"
            "return [time.pixel(12) - canvas.clientWidth / 2, rows.pixel(row + 0.5) - canvas.clientHeight / 2];",
            SIDING,
        )
        ActionChains(self.browser).move_to_element_with_offset(self.find("canvas"), round(x), round(y)).perform()
        self.assertEqual(self.find("#tip").text, f"Train 0, operation 2\n{SIDING}\nfrom 10 to 15\nwaits 1")
        ActionChains(self.browser).click().perform()
        self.assertEqual(self.find("#train").get_property("value"), "0")

    def test_keys_buttons_and_violations_zoom(self) -> None:
        whole = self.span()
        self.find("canvas").send_keys("+")
        self.assertEqual(self.span(), whole / 2)
        self.find("[data-key='0']").click()
        self.assertEqual(self.span(), whole)
        self.assertIn("the release time of train 1 keeps 'east' until 16", self.find("#marks").text)
        self.find("#marks button").click()
        self.assertLess(self.span(), whole / 4)


if __name__ == "__main__":
    unittest.main()
