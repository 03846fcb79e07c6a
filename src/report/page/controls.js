// The toolbar, the lists beside the diagram, printing, and the start.

function showView(name) {
  for (const tab of byId("tabs").children) {
    tab.setAttribute("aria-pressed", tab.dataset.view === name);
    byId(tab.dataset.view).hidden = tab.dataset.view !== name;
  }
  if (name === "timetable") {
    showTimetable();
  } else if (name === "sidings") {
    showSidings();
  }
}

function applyChoice() {
  choose(byId("search").value);
  const all = counted(trains.length, "train");
  byId("count").textContent = choice.found.size === trains.length ? all : `${choice.found.size} of ${all}`;
  if (!byId("timetable").hidden) {
    showTimetable();
  }
  showDetails();
  redraw();
}

function classFilter({name, colour, width, dashes}, kind) {
  const box = element("input", {type: "checkbox", checked: "", autocomplete: "off"});
  box.addEventListener("change", () => {
    choice.hiddenClasses[box.checked ? "delete" : "add"](kind);
    applyChoice();
  });
  const sample = graphic(
    "path", {d: "M0 4H30", stroke: colour, "stroke-width": width, "stroke-dasharray": dashes || "none"});
  return element("label", {}, box, graphic("svg", {width: 30, height: 8, "aria-hidden": "true"}, sample),
                 named(name));
}

function showKey() {
  const entries = [
    ["against", line.against, line.against !== null],
    ["prayer", "prayer window", line.prayers.length > 0],
    ["stop", "prayer stop or room", line.stations.some((station) => station.prayerRoom)],
    ["closure", "closure", line.blocks.some((block) => block.closures.length > 0)],
    ["double", "double track", line.blocks.some((block) => block.tracks === 2)],
  ];
  for (const [look, meaning] of entries.filter((entry) => entry[2])) {
    byId("key").append(element("span", {}, element("i", {class: `swatch ${look}`}), named(meaning)));
  }
}

function goToMark(mark) {
  const [upper, lower] = markStations(mark);
  const around = 3600 / line.unit;
  const place = (station) => line.stations[Math.min(Math.max(station, 0), line.stations.length - 1)].place;
  view.time.fit(mark.during[0] - around, Math.min(mark.during[1], line.extent[1]) + around, 1);
  view.distance.fit(place(upper - 2), place(lower + 2), 1.1);
}

function showMarks() {
  const item = (mark) =>
    element("li", {},
            markStations(mark) ? linkButton(sentence(mark.text), () => move(() => goToMark(mark))) :
                                 sentence(mark.text));
  if (line.marks.length) {
    byId("marks").append(element("h2", {}, `${line.marksHeading} (${line.marks.length})`),
                         element("ol", {}, line.marks.map(item)));
  }
}

function changeWords(train) {
  if (!train.journey || !train.other) {
    return train.journey ? "only here" : "only there";
  }
  const gained = train.journey.delay - train.other.delay;
  return gained ? `${duration(Math.abs(gained))} ${gained > 0 ? "more" : "less"} delay` :
                  "other times, the same delay";
}

function showChanges() {
  if (line.against === null) {
    return;
  }
  const changed = everyTrain.filter((train) => train.changed);
  const item = (train) =>
    element("li", {}, train.journey ? linkButton(named(train.id), () => goToTrain(train)) : named(train.id),
            `: ${changeWords(train)}`);
  byId("changes").append(
    element("h2", {}, `${counted(changed.length, "train")} changed from `, named(line.against)),
    element("ul", {}, changed.map(item)),
  );
}

let printing = false;

function fitCanvas() {
  const {clientWidth, clientHeight} = byId("stage");
  if (!printing && clientWidth > 0) {
    sizeCanvas(clientWidth, clientHeight, window.devicePixelRatio);
    draw();
  }
}

// Paper gets the part of the diagram that is in sight, in the shape of a sheet, and then both tables.
window.addEventListener("beforeprint", () => {
  printing = true;
  sizeCanvas(1250, 680, 2.5);
  draw();
  showTimetable(CELLS_IN_PRINT);
  showSidings();
});
window.addEventListener("afterprint", () => {
  printing = false;
  fitCanvas();
  showTimetable();
});

for (const tab of byId("tabs").children) {
  tab.addEventListener("click", () => showView(tab.dataset.view));
}
for (const [id, zoom] of Object.entries(zooms)) {
  byId(id).addEventListener("click", () => move(zoom));
}
byId("print").addEventListener("click", () => window.print());
byId("search").addEventListener("input", applyChoice);
byId("search").addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !byId("diagram").hidden) {
    stepThroughTrains(event.shiftKey ? -1 : 1);
  } else if (event.key === "Escape") {
    byId("search").value = "";
    applyChoice();
    canvas.focus();
  }
});

filled(byId("filters"), {}, line.classes.map(classFilter));
showKey();
showMarks();
showChanges();
applyChoice();
fitCanvas();
new ResizeObserver(fitCanvas).observe(byId("stage"));
