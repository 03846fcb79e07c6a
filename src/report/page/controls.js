// The toolbar, the lists beside the diagram, and the start.

function showOpenTable() {
  if (!byId("timetable").hidden) {
    showTimetable();
  } else if (!byId("sidings").hidden) {
    showTracks();
  }
  Object.keys(SHEET_KINDS).filter((id) => !byId(id).hidden).forEach((id) => showSheets(id));
}

function showView(name) {
  for (const tab of byId("tabs").children) {
    tab.setAttribute("aria-pressed", tab.dataset.view === name);
    byId(tab.dataset.view).hidden = tab.dataset.view !== name;
  }
  byId("plot-only").parentElement.hidden = !isNetwork || !(name in SHEET_KINDS);
  showOpenTable();
}

function applyChoice() {
  const foundBefore = choice.foundStations.size;
  choose(byId("search").value);
  if (isNetwork && foundBefore + choice.foundStations.size > 0) {
    drawMap();
    showFoundLines();
  }
  const all = counted(trains.length, "train");
  byId("count").textContent = choice.found.size === trains.length ? all : `${choice.found.size} of ${all}`;
  if (byId("sidings").hidden) {
    showOpenTable();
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
  const hasHalts = railway.stations.some((station) => station.role === "halt");
  const entries = [
    ["against", railway.against, railway.against !== null],
    ["prayer", "prayer window", railway.prayers.length > 0],
    ["stop", "prayer stop or room", railway.stations.some((station) => station.prayerRoom)],
    ["closure", "closure", railway.blocks.some((block) => block.closures.length > 0)],
    ["loop", "station with a loop", hasHalts],
    ["halt", "halt", hasHalts],
    ["double", "double track", railway.blocks.some((block) => block.tracks === 2)],
    [
      "stand", "stand",
      trains.some((train) => (train.heldFrom ?? (train.forms ? undefined : train.heldUntil)) !== undefined)
    ],
    ["turnaround", "turnaround", trains.some((train) => train.forms)],
    ["connection", "connection", railway.connections.length > 0],
  ];
  for (const [look, meaning] of entries.filter((entry) => entry[2])) {
    byId("key").append(element("span", {}, element("i", {class: `swatch ${look}`}), named(meaning)));
  }
}

function goToMark(mark) {
  if (!markPlaces(mark)) {
    const steps = mark.station === null ? neighbours.flat().filter((step) => step.block === mark.block) :
                                          neighbours[mark.station];
    showCorridor(lineCorridor(steps[0].line));
  }
  const [upper, lower] = markPlaces(mark);
  const around = 3600 / railway.unit;
  const share = (place) => corridor.shares[Math.min(Math.max(place, 0), corridor.stations.length - 1)];
  view.time.fit(mark.during[0] - around, Math.min(mark.during[1], railway.extent[1]) + around, 1);
  view.distance.fit(share(upper - 2), share(lower + 2), 1.1);
}

function showMarks() {
  const item = (mark) => element(
    "li", {},
    isPlaced(mark) ? linkButton(sentence(mark.text), () => move(() => goToMark(mark))) : sentence(mark.text));
  if (railway.marks.length) {
    byId("marks").append(element("h2", {}, `${railway.marksHeading} (${railway.marks.length})`),
                         element("ol", {}, railway.marks.map(item)));
  }
}

function changeWords(train) {
  if (!train.journey || !train.other) {
    return train.journey ? "only here" : "only there";
  }
  const gained = train.journey.delay - train.other.delay;
  const rerouted = train.journey.route !== train.other.route;
  if (!gained) {
    return `${rerouted ? "another route" : "other times"}, the same delay`;
  }
  return `${rerouted ? "another route, " : ""}${duration(Math.abs(gained))} ${
    gained > 0 ? "more" : "less"} delay`;
}

function showChanges() {
  if (railway.against === null) {
    return;
  }
  const changed = everyTrain.filter((train) => train.changed);
  const item = (train) =>
    element("li", {}, train.journey ? linkButton(named(train.id), () => goToTrain(train)) : named(train.id),
            `: ${changeWords(train)}`);
  byId("changes").append(
    element("h2", {}, `${counted(changed.length, "train")} changed from `, named(railway.against)),
    element("ul", {}, changed.map(item)),
  );
}

const stageSize = () => String([byId("stage").clientWidth, byId("stage").clientHeight]);
/** The size to which the canvas was last fitted. */
let fittedSize = "";

function fitCanvas() {
  fittedSize = stageSize();
  const {clientWidth, clientHeight} = byId("stage");
  if (!printing && clientWidth > 0) {
    sizeCanvas(clientWidth, clientHeight, window.devicePixelRatio);
    draw();
  }
}

/** A whole day of many trains is a blot on a phone, so there the plot opens on some hours of it. */
function openOnSomeHours() {
  const starts = [...corridor.trains].map(({journey}) => journey.first);
  if (view.narrow && starts.length > 40) {
    view.time.place(starts[starts.length >> 3], 0, (4 * 3600) / railway.unit);
    fittedTimes = String([view.time.from, view.time.to]);
    redraw();
  }
}

for (const tab of byId("tabs").children) {
  tab.addEventListener("click", () => showView(tab.dataset.view));
}
for (const [id, zoom] of Object.entries(zooms)) {
  byId(id).addEventListener("click", () => move(zoom));
}
byId("plot-only").addEventListener("change", showOpenTable);
byId("more").addEventListener("click", () => {
  byId("more").setAttribute("aria-expanded", byId("toolbar").classList.toggle("open"));
});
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

filled(byId("filters"), {}, railway.classes.map(classFilter));
byId("plot-only").checked = trains.length + railway.stations.length > MOST_SHEETS_UNASKED;
showKey();
if (isNetwork) {
  showNetwork();
}
showMarks();
showChanges();
applyChoice();
fitCanvas();
openOnSomeHours();
new ResizeObserver(() => stageSize() !== fittedSize && fitCanvas()).observe(byId("stage"));
