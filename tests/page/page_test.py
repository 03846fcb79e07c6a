"""The HTML page and the SVG picture in real Chromium. With MEETPASS_SCREENSHOTS=FOLDER, each test leaves a picture."""

import base64
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import samples
from browser import Document, draw, start_chromium
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.support.select import Select

# The pairs of texts in a picture that overlap, by the separating axes of their turned boxes, and those that stick out.
TEXT_FAULTS = """
const boxes = [...document.querySelectorAll("text")].map((text) => {
  const { x, y, width, height } = text.getBBox();
  const [top, bottom] = [y + height * 0.15, y + height * 0.85];
  const corners = [[x, top], [x + width, top], [x + width, bottom], [x, bottom]];
  return { name: text.textContent, at: corners.map((c) => new DOMPoint(...c).matrixTransform(text.getCTM())) };
});
const parted = (a, b) => a.at.some((p, i) => {
  const q = a.at[(i + 1) % 4];
  return b.at.every((r) => (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x) <= 0);
});
const { width, height } = document.documentElement.viewBox.baseVal;
return boxes.flatMap((a, i) => [
  ...(a.at.some(({ x, y }) => x < 0 || y < 0 || x > width || y > height) ? [[a.name]] : []),
  ...boxes.slice(0, i).filter((b) => !parted(a, b) && !parted(b, a)).map((b) => [a.name, b.name]),
]);
"""


class DiagramTest(unittest.TestCase):
    browser: Any

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)
        cls.browser.get("about:blank")

    def open(self, sample: tuple[Document, Document], name: str = "day.html", against: Document | None = None) -> Path:
        path = draw(Path(self.enterContext(tempfile.TemporaryDirectory())) / name, *sample, against)
        self.browser.get_log("performance")
        self.browser.get(path.as_uri())
        self.address = path.as_uri()
        return path

    def tearDown(self) -> None:
        self.settle()
        if folder := os.environ.get("MEETPASS_SCREENSHOTS"):
            self.browser.save_screenshot(f"{folder}/{self.id().split('.')[-1]}.png")
        complaints = [entry for entry in self.browser.get_log("browser") if entry["level"] == "SEVERE"]
        self.assertEqual(complaints, [])
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        asked = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
        self.assertEqual({url for url in asked if not url.startswith("data:")}, {self.address})

    def settle(self) -> None:
        self.browser.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def find(self, selector: str) -> Any:
        return self.browser.find_element("css selector", selector)

    def text(self, selector: str) -> str:
        self.settle()
        return str(self.find(selector).text)

    def pixels(self) -> int:
        self.settle()
        return hash(self.browser.execute_script("return canvas.toDataURL()"))

    def press(self, *keys: str) -> None:
        ActionChains(self.browser).send_keys(*keys).perform()

    def pointer_to(self, time: int, upper: int, lower: int) -> Any:
        """Moves the pointer to a time, halfway between two stations."""
        x, y = self.browser.execute_script(
            "const [time, upper, lower] = arguments;"
            "return [xOf(time) - canvas.clientWidth / 2, (yOf(upper) + yOf(lower) - canvas.clientHeight) / 2]",
            time,
            upper,
            lower,
        )
        return ActionChains(self.browser, duration=0).move_to_element_with_offset(self.find("canvas"), int(x), int(y))

    def test_zoom_and_pan_by_mouse(self) -> None:
        self.open(samples.small())
        whole, picture = self.text("#range"), self.pixels()
        self.assertEqual(whole, "09:56 to 13:09, Alder to Dale")
        ActionChains(self.browser).scroll_from_origin(ScrollOrigin.from_element(self.find("canvas")), 0, -400).perform()
        zoomed = self.text("#range")
        self.assertRegex(zoomed, "^10:.. to 12:.., Alder to Dale")
        self.assertNotEqual(self.pixels(), picture)
        ActionChains(self.browser, duration=0).drag_and_drop_by_offset(self.find("canvas"), -200, 0).perform()
        self.assertGreater(self.text("#range"), zoomed)
        self.find("#distance-in").click()
        self.assertIn("Birch to Cedar", self.text("#range"))
        self.find("#reset").click()
        self.assertEqual(self.text("#range"), whole)

    def test_pointing_gives_times_and_causes(self) -> None:
        self.open(samples.small())
        self.pointer_to(615, 0, 1).perform()
        self.assertIn("Birch: waits 30 min – overtaken by P2", self.text("#tip"))
        self.assertIn("Cedar: waits 15 min – meet with P3", self.text("#tip"))
        self.assertIn("Birch 10:30 11:00 30 min", self.text("#details"))
        self.pointer_to(732, 1, 2).click().perform()
        self.pointer_to(610, 1, 1).perform()
        self.assertIn("↓ sidings: 0 of 1 in use", self.text("#tip"))
        self.assertIn("Cedar: waits 20 min – prayer noon", self.text("#details"))
        self.assertIn("Birch: waits 30 min – closure until 12:50", self.text("#details"))

    def test_keyboard_alone(self) -> None:
        self.open(samples.small())
        self.press("+", "+", "]", Keys.LEFT, Keys.LEFT, Keys.UP, Keys.UP, Keys.UP)
        self.assertEqual(self.text("#range"), "10:32 to 11:48, Alder to Birch")
        self.press("0", "n", "n", "n", "p")
        self.assertIn("Train P2", self.text("#details"))
        self.press(Keys.ESCAPE)
        self.assertEqual(self.text("#details"), "")
        self.press("/", "p3", Keys.ENTER)
        self.assertEqual(self.text("#count"), "1 of 3 trains")
        self.assertIn("Train P3", self.text("#details"))

    def test_filter_and_timetable(self) -> None:
        self.open(samples.small())
        picture = self.pixels()
        self.find("#filters input").click()
        self.assertEqual(self.text("#count"), "1 of 3 trains")
        self.assertNotEqual(self.pixels(), picture)
        self.find("[data-view=timetable]").click()
        self.assertIn("10:30–11:00", self.text("#timetable"))
        self.assertNotIn("passenger", self.text("#timetable"))
        self.find("#filters input").click()
        self.assertIn("Dale to Alder", self.text("#timetable"))

    def test_sidings(self) -> None:
        self.open(samples.small())
        self.find("[data-view=sidings]").click()
        self.assertIn("Cedar ↓ sidings 1 of 1 1 15 min\nF1\n↑ sidings 1 of 1 1 20 min\nP3", self.text("#sidings"))

    def test_violations_and_another_timetable(self) -> None:
        instance, times = samples.small()
        self.open((instance, {**times, "F1": [600, 630, 660, 690, 700, 730]}), against=times)
        self.assertIn("Violations (1)\nTrain F1 enters the block between Cedar and Dale at 11:40", self.text("#marks"))
        self.assertEqual(self.text("#changes"), "1 train changed from other.json\nF1: 5 min less delay")
        self.find("#marks button").click()
        self.assertIn("10:40 to 12:45", self.text("#range"))
        self.pointer_to(702, 2, 3).perform()
        self.assertIn("Train F1 enters", self.text("#tip"))

    def printed(self) -> tuple[list[str], str]:
        """Whether each page is upright or lies `wide`, and the text of all that is printed."""
        self.browser.execute_script(
            "addEventListener('beforeprint', () => (self.onPaper ="
            " [...document.querySelectorAll('.printed')].map((part) => part.textContent).join()))"
        )
        pdf = base64.b64decode(self.browser.execute_cdp_cmd("Page.printToPDF", {"preferCSSPageSize": True})["data"])
        sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
        pages = ["wide" if float(width) > float(height) else "upright" for width, height in sizes]
        return pages, self.browser.execute_script("return self.onPaper")

    def test_print_has_the_diagram_both_tables_and_every_sheet(self) -> None:
        self.open(samples.small())
        pages, text = self.printed()
        self.assertEqual(pages, ["wide"] * 3 + ["upright"] * (3 + 4))
        self.assertIn("10:30–11:00", text)

    def test_print_has_what_is_chosen(self) -> None:
        self.open(samples.small())
        self.find("[data-view=train-sheets]").click()
        self.press("/", "P3")
        pages, text = self.printed()
        self.assertEqual(pages, ["upright"])
        self.assertIn("Train P3", text)
        self.find("#print").click()
        self.assertIn("each station (4)", self.text("#parts"))
        self.find("#parts [value=station-sheets]").click()
        self.press(Keys.ESCAPE)
        self.assertEqual(self.printed()[0], ["upright"] * (1 + 4))

    def test_many_sheets_are_printed_only_when_asked(self) -> None:
        self.open(samples.week())
        self.assertEqual(self.printed()[0], ["wide"])
        self.assertIsNone(self.find("#sheets-left-out").get_dom_attribute("hidden"))

    def test_sheets_have_meets_and_prayer_stops(self) -> None:
        self.open(samples.small())
        self.find("[data-view=train-sheets]").click()
        self.assertIn("20.0 Birch 10:30 11:00 30 min overtaken by P2", self.text("#train-sheets"))
        self.assertIn("40.0 Cedar 11:45 12:05 20 min meets F1; prayer noon", self.text("#train-sheets"))
        self.find("[data-view=station-sheets]").click()
        self.press("/", "birch")
        self.assertTrue(
            self.text("#station-sheets").endswith(
                "10:30 11:00 F1 freight Alder Dale overtaken by P2\n"
                "pass 10:45 P2 passenger Alder Dale overtakes F1\n"
                "12:20 12:50 P3 passenger Dale Alder"
            )
        )

    def test_sheets_give_no_class_to_a_train_without_one(self) -> None:
        instance, times = samples.small()
        del instance["trains"][0]["class"]
        instance["trains"][0]["run"] = 30
        self.open((instance, times))
        self.find("[data-view=train-sheets]").click()
        self.assertIn("\nAlder to Dale; takes", self.text("#train-sheets"))
        self.find("[data-view=station-sheets]").click()
        self.assertIn("10:30 11:00 F1 Alder Dale", self.text("#station-sheets"))

    def test_sheets_of_a_network_name_the_way_at_a_junction(self) -> None:
        self.open(samples.network())
        self.find("[data-view=station-sheets]").click()
        self.assertIn("via Fir", self.text("#station-sheets"))
        self.assertIn("8 sheets", self.text("#station-sheets"))
        self.find("#plot-only").click()
        self.assertIn("5 sheets", self.text("#station-sheets"))

    def test_a_long_line_names_its_main_stations_at_their_own_lines(self) -> None:
        self.open(samples.long_line())
        heights = self.browser.execute_script(
            "const found = {}; pen.fillText = (text, x, y) => (found[text] = y); draw(); delete pen.fillText; draw();"
            "return railway.stations.flatMap(({name}, i) => (name in found ? [[name, found[name] - yOf(i)]] : []))"
        )
        self.assertLessEqual({"Stop 0", "Stop 37", "Stop 101", "Stop 159"}, {name for name, _ in heights})
        self.assertLess(max(abs(off) for _, off in heights), 1)
        self.assertIn("halt", self.text("#key"))

    def test_picture_of_a_long_line_names_every_station(self) -> None:
        path = self.open(samples.long_line(), "long.svg")
        self.assertEqual(self.browser.execute_script(TEXT_FAULTS), [])
        self.assertEqual(len(set(re.findall(r">(Stop \d+)(?:, km [\d.]+)?</text>", path.read_text("utf-8")))), 160)

    def test_minutes_show_when_zoomed_in(self) -> None:
        self.open(samples.long_line())
        self.assertNotIn("14", self.remarks())
        # T0 leaves Stop 0 at 05:00, and passes Stop 7 at 05:14.
        self.browser.execute_script("view.time.fit(290, 350, 1); view.distance.fit(0, 0.06, 1.2)")
        self.assertLessEqual({"00", "14"}, self.remarks())

    def test_persian_and_hostile_names(self) -> None:
        self.open(samples.awkward())
        self.assertEqual(self.browser.title, "</title>تهران")
        self.press("/", "<img", Keys.ENTER)
        self.assertIn(samples.HOSTILE_ID, self.text("#details"))
        self.assertEqual(self.browser.find_elements("css selector", "img"), [])
        # Typed with the Arabic yeh and an ASCII digit.
        self.press(Keys.ESCAPE, "/", "سيمرغ 1", Keys.ENTER)
        self.assertEqual(self.text("#count"), "1 of 6 trains")
        for name in samples.AWKWARD_STATIONS:
            self.assertIn(name, self.find("#details").get_attribute("textContent"))

    def test_a_week_of_trains(self) -> None:
        self.open(samples.week())
        self.assertEqual(self.text("#count"), "252 trains")
        self.find("[data-view=timetable]").click()
        self.find("#timetable > button").click()
        self.assertEqual(len(self.browser.find_elements("css selector", "#timetable table")), 17)
        self.find("[data-view=diagram]").click()
        self.press("/", "T200", Keys.ENTER)
        # It leaves at 200 * 40 minutes.
        self.assertIn("Station 40 day 6 13:20", self.text("#details"))
        self.assertRegex(self.text("#range"), "^day 6 .* to day 7")

    def test_no_trains(self) -> None:
        self.open(({"stations": [{"name": "A"}, {"name": "B"}], "trains": []}, {}))
        self.press("n", "+")
        self.assertEqual(self.text("#count"), "0 trains")

    def test_picture_keeps_labels_whole_apart_and_inside(self) -> None:
        path = self.open(samples.awkward(), "day.svg")
        self.assertEqual(self.browser.execute_script(TEXT_FAULTS), [])
        texts = self.browser.execute_script("return [...document.querySelectorAll('text')].map((t) => t.textContent)")
        self.assertLessEqual({*samples.AWKWARD_STATIONS, *samples.AWKWARD_IDS}, set(texts))
        rendered = subprocess.run(["rsvg-convert", str(path)], capture_output=True, check=True)
        self.assertEqual((rendered.stdout[1:4], rendered.stderr), (b"PNG", b""))

    def test_picture_of_a_week_keeps_labels_apart(self) -> None:
        path = self.open(samples.week(), "week.svg")
        self.assertEqual(self.browser.execute_script(TEXT_FAULTS), [])
        self.assertNotIn("no room to label", path.read_text(encoding="utf-8"))

    def remarks(self) -> set[str]:
        """The texts that one drawing of the canvas writes."""
        return set(
            self.browser.execute_script(
                "const texts = []; pen.fillText = (text) => texts.push(text); draw(); delete pen.fillText; draw();"
                "return texts"
            )
        )

    def test_map_chooses_a_line_by_mouse_and_by_keyboard(self) -> None:
        self.open(samples.network())
        self.assertIn("Alder to Elm", self.text("#range"))
        self.assertLessEqual({"to Hazel", "to Alder via Fir", "from Elm via Fir", "change to link"}, self.remarks())
        on_the_branch = ActionChains(self.browser, duration=0).move_to_element(self.find("[data-station='6']"))
        on_the_branch.move_by_offset(25, 0).click().perform()
        self.assertIn("Dale to Hazel", self.text("#range"))
        self.assertLessEqual({"from Alder", "change from up"}, self.remarks())
        self.assertNotIn("ore", self.remarks())
        ActionChains(self.browser).key_down(Keys.SHIFT).send_keys(Keys.TAB).key_up(Keys.SHIFT).perform()
        self.press(Keys.ENTER)
        self.assertIn("Birch to Dale", self.text("#range"))
        self.assertEqual(self.find("#map [aria-pressed=true]").get_attribute("textContent"), "Loop: Birch – Dale")
        self.press("l", "l")
        self.assertIn("Alder to Elm", self.text("#range"))

    def test_any_route_can_be_plotted(self) -> None:
        self.open(samples.network())
        self.press("/", "ore", Keys.ENTER)
        self.assertIn("route 2 of 2, via Fir, over Main, Loop and Main", self.text("#details"))
        self.assertIn("Elm to Alder", self.text("#range"))
        self.assertLessEqual({"Fir", "90"}, self.remarks())
        self.press(Keys.ESCAPE)
        # The way by Cedar is 40 km, and the one by Fir 50.
        self.find("[data-station='1']").click()
        self.find("[data-station='7']").click()
        self.assertEqual(self.browser.execute_script("return corridor.stations"), [1, 2, 3, 6, 7])
        Select(self.find("#way-from")).select_by_visible_text("Fir")
        self.assertEqual(Select(self.find("#plot")).first_selected_option.text, "Fir – Hazel, over Loop, Branch")
        Select(self.find("#way-to")).select_by_visible_text("Fir")
        self.assertEqual(self.text("#map-hint"), "Choose two different stations.")
        Select(self.find("#plot")).select_by_visible_text("Alder – Hazel, over Main, Branch")
        self.assertIn("Alder to Hazel", self.text("#range"))
        self.assertNotIn("to Hazel", self.remarks())

    def test_a_network_has_numbers_calls_and_causes(self) -> None:
        self.open(samples.network())
        self.press("/", "520", Keys.ENTER)
        self.assertIn("Train up (520)", self.text("#details"))
        self.assertIn("Birch 10:15 10:15 call", self.text("#details"))
        self.assertIn("forms down; connection to link", self.text("#details"))
        self.press(Keys.ESCAPE, "/", "link", Keys.ENTER)
        self.assertIn("connection from up", self.text("#waits"))
        self.press(Keys.ESCAPE, "/", "ore", Keys.ENTER)
        self.assertRegex(self.text("#waits"), "^Birch: waits 7 min – .*; time lost in stopping: 3 min$")
        self.assertIn("operational stop", self.text("#details"))

    def test_tables_follow_the_plot(self) -> None:
        self.open(samples.network())
        self.find("[data-view=timetable]").click()
        self.assertIn("Number 520", self.text("#timetable"))
        self.assertIn("To Hazel", self.text("#timetable"))
        self.assertIn("Other plots have 1 more train", self.text("#timetable"))
        self.find("[data-view=sidings]").click()
        self.assertIn("up → down", self.text("#sidings"))
        Select(self.find("#plot")).select_by_index(2)
        self.assertIn("Hazel ↓ sidings 1 of 1 1 10 min", self.text("#sidings"))
        self.assertNotIn("Alder", self.text("#sidings"))

    def test_a_violation_leads_to_its_line(self) -> None:
        instance, times = samples.network()
        early = (times["link"][0], [650, 665, 665, 690])
        rerouted = (["Elm", "Dale", "Cedar", "Birch", "Alder"], [500, 522, 522, 542, 542, 562, 562, 583])
        self.open((instance, {**times, "link": early, "ore": rerouted}), against=times)
        self.assertIn("ore: another route", self.text("#changes"))
        marks = self.browser.find_elements("css selector", "#marks button")
        next(mark for mark in marks if "Hazel" in mark.text).click()
        self.assertIn("Hazel", self.text("#range"))
        self.assertIn("!1", self.remarks())

    def test_a_network_with_persian_and_hostile_names(self) -> None:
        self.open(samples.awkward_network())
        self.press("l", "l")
        for view in ("timetable", "sidings"):
            self.find(f"[data-view={view}]").click()
        self.assertIn(samples.HOSTILE_ID, self.find("#sidings").get_attribute("textContent"))
        self.assertIn("</option></a><img src=x>", self.find("#plot").get_attribute("textContent"))
        self.assertEqual(self.browser.find_elements("css selector", "img"), [])

    def test_the_map_of_a_country_zooms_and_drags(self) -> None:
        self.open(samples.country())
        dots = len(self.browser.find_elements("css selector", "#map .station"))
        self.find("#map-enlarge").click()
        ActionChains(self.browser).scroll_from_origin(ScrollOrigin.from_element(self.find("#map")), 0, -300).perform()
        self.settle()
        self.assertGreater(len(self.browser.find_elements("css selector", "#map .station")), dots)
        # A drag that begins on a station moves the map, and picks nothing.
        town = "[data-station='135']"
        before = self.find(town).rect["x"]
        ActionChains(self.browser, duration=0).drag_and_drop_by_offset(self.find(town), 60, 0).perform()
        self.assertAlmostEqual(self.find(town).rect["x"], before + 60, delta=2)
        self.assertIn("Choose a line", self.text("#map-hint"))
        self.find(town).click()
        self.find("[data-station='137']").click()
        self.assertIn("Town 15 to Halt 15.2", self.text("#range"))
        self.assertEqual(self.text("#map-enlarge"), "Enlarge")

    def test_any_line_of_a_country_is_found_by_a_station_or_in_the_lists(self) -> None:
        self.open(samples.country())
        self.press("/", "town 17")
        self.assertEqual(self.find("#map .found").get_attribute("textContent"), "Town 17")
        self.browser.find_elements("css selector", "#found-lines button")[1].click()
        self.assertEqual(self.text("#range"), "09:00 to 12:20, Town 17 to Halt 17.8")
        self.assertEqual([option.text for option in Select(self.find("#way-from")).options], ["Town 17"])
        self.browser.execute_script("byId('way-from').focus()")
        names = self.browser.execute_script("return [...byId('way-from').options].map((option) => option.text)")
        self.assertEqual((len(names), names[0], names[16], names[-1]), (270, "Halt 0.1", "Halt 2.1", "Town 29"))
        Select(self.find("#way-from")).select_by_visible_text("Halt 2.1")
        self.assertIn("Halt 2.1 to Halt 17.8", self.text("#range"))

    def test_the_plot_takes_most_of_a_phone(self) -> None:
        metrics = {"width": 390, "height": 844, "deviceScaleFactor": 1, "mobile": True}
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        for sample in (samples.network(), samples.long_line()):
            self.open(sample)
            self.settle()
            self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 390)
            self.assertGreater(self.browser.execute_script("return view.width * view.height"), 390 * 844 * 2 / 3)
            self.assertTrue(self.remarks() & {train["id"] for train in sample[0]["trains"]})
        self.find("#more").click()
        self.assertTrue(self.find("#search").is_displayed())

    def test_picture_of_a_network_links_its_map_and_keeps_labels_apart(self) -> None:
        self.open(samples.awkward_network(), "network.svg")
        self.assertEqual(self.browser.execute_script(TEXT_FAULTS), [])
        self.browser.find_elements("css selector", "a")[-1].click()
        self.assertTrue(self.browser.current_url.endswith("#line-3"))
        self.assertGreater(self.browser.execute_script("return scrollY"), 0)


if __name__ == "__main__":
    unittest.main()
