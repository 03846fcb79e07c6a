// The choice of the corridor on a network, and the lists for it.

/** The station that was clicked first, of the two ends of a way. */
let wayFrom = null;

const endWords =
  (stations) => [stations[0], stations.at(-1)].map((end) => apart(railway.stations[end].name)).join(" – ");

/** A way's two ends and its lines. */
function wayWords(stations) {
  const lines = stepsAlong(stations).map((step) => step.line).filter((line, i, all) => line !== all[i - 1]);
  return `${endWords(stations)}, over ${lines.map((line) => apart(railway.lines[line].name)).join(", ")}`;
}

/** A line's name, and its ends unless the name has them. */
function lineWords({name, stations}) {
  const hasEnds = [stations[0], stations.at(-1)].every((end) => name.includes(railway.stations[end].name));
  return hasEnds ? apart(name) : `${apart(name)}: ${endWords(stations)}`;
}

/** The times that `fitTimes` last chose. Any others, short of the whole, are the reader's own. */
let fittedTimes = "";

/** A branch that is used by day would be lost in the hours of a network with night trains. */
function fitTimes() {
  const {time} = view;
  if (![fittedTimes, String(time.whole)].includes(String([time.from, time.to]))) {
    return;
  }
  let [first, last] = [Infinity, -Infinity];
  for (const journey of [...corridor.trains].flatMap((train) => [train.journey, train.other ?? []].flat())) {
    for (const stop of [...journey.stations.keys()].filter((one) => stepAt(journey, one))) {
      [first, last] = [Math.min(first, arrivalAt(journey, stop)), Math.max(last, departureAt(journey, stop))];
    }
  }
  const around = 3600 / railway.unit;
  time.fit(...(first <= last ? [first - around, last + around] : time.whole), 1);
  fittedTimes = String([time.from, time.to]);
}

function showCorridor(chosen) {
  if (String(chosen.stations) !== String(corridor.stations)) {
    view.distance.reset();
  }
  corridor = chosen;
  wayFrom = null;
  if (isNetwork) {
    fitTimes();
  }
  enlargeMap(false);
  showChosen();
  fitCanvas();
  showOpenTable();
}

function showWay(from, to) {
  const way = from === to ? null : wayBetween(from, to);
  if (way) {
    showCorridor(corridorOf(way, "way"));
  } else {
    byId("map-hint").textContent =
      from === to ? "Choose two different stations." : "No way joins these two stations.";
  }
}

function pickStation(station) {
  const from = wayFrom;
  wayFrom = from === null ? station : null;
  showChosen();
  if (from !== null && from !== station) {
    showWay(from, station);
  }
}

/** A longer list is in the order of the alphabet. */
const MOST_UNSORTED = 30;
const alphabet = new Intl.Collator(undefined, {numeric: true});

/** Each entry is a value and its text. */
function optionsOf(entries) {
  if (entries.length > MOST_UNSORTED) {
    entries.sort((a, b) => alphabet.compare(a[1], b[1]));
  }
  return entries.map(([value, text]) => element("option", {value}, text));
}

/**
 * Thousands of options take longer to lay out than all the rest of the page. So until the reader reaches for
 * one of the lists, those of routes and stations hold only what is chosen.
 */
let listsAreWhole = railway.stations.length + railway.routes.length <= 200;

function fillLists() {
  const routes = listsAreWhole       ? [...railway.routes.keys()] :
    corridor.key.startsWith("route") ? [Number(corridor.key.split(" ")[1])] :
                                       [];
  byId("routes").replaceChildren(
    ...optionsOf(routes.map((i) => [`route ${i}`, wayWords(railway.routes[i])])));
  for (const [id, chosen] of wayEnds()) {
    const stations = listsAreWhole ? [...railway.stations.keys()] : [chosen];
    byId(id).replaceChildren(...optionsOf(stations.map((i) => [i, railway.stations[i].name])));
  }
}

function completeLists() {
  if (!listsAreWhole) {
    listsAreWhole = true;
    fillLists();
    showChosen();
  }
}

const wayEnds = () => [["way-from", wayFrom ?? corridor.stations[0]], ["way-to", corridor.stations.at(-1)]];

/** Brings the map and the lists into step with the corridor. */
function showChosen() {
  if (!isNetwork) {
    return;
  }
  markChosenOnMap();
  if (!listsAreWhole) {
    fillLists();
  }
  byId("way-option").textContent = wayWords(corridor.stations);
  byId("way-option").hidden = byId("way-option").disabled = corridor.key !== "way";
  byId("plot").value = corridor.key;
  wayEnds().forEach(([id, chosen]) => (byId(id).value = chosen));
  byId("map-hint").textContent =
    wayFrom === null ? "Choose a line, or the two ends of a way." : "Now choose the other end.";
}

/** Offers the lines through the stations that the search finds, if those are few. */
function showFoundLines() {
  const MOST_STATIONS = 6;
  const stations = choice.foundStations.size <= MOST_STATIONS ? [...choice.foundStations] : [];
  const link = (line) =>
    element("li", {}, linkButton(lineWords(railway.lines[line]), () => showCorridor(lineCorridor(line))));
  byId("found-lines")
    .replaceChildren(...stations.flatMap(
      (station) => [element("h2", {}, "Lines at ", stationName(station)),
                    element("ul", {}, [...new Set(neighbours[station].map((step) => step.line))].map(link)),
  ]));
}

function showLists() {
  filled(byId("plot"), {}, [
    element("optgroup", {label: "Lines"},
            optionsOf(railway.lines.map((line, i) => [`line ${i}`, lineWords(line)]))),
    element("optgroup", {label: "Routes of trains", id: "routes"}),
    element("option", {id: "way-option", value: "way"}),
  ]);
  fillLists();
  byId("plot").addEventListener("change", () => {
    const [kind, index] = byId("plot").value.split(" ");
    showCorridor((kind === "line" ? lineCorridor : routeCorridor)(Number(index)));
  });
  for (const list of [byId("way-from"), byId("way-to")]) {
    list.addEventListener("change",
                          () => showWay(Number(byId("way-from").value), Number(byId("way-to").value)));
  }
  for (const list of document.querySelectorAll("select")) {
    ["pointerdown", "focus"].forEach((event) => list.addEventListener(event, completeLists));
  }
}

function plotNextLine() {
  const at = railway.lines.findIndex((_, line) => corridor.key === `line ${line}`);
  showCorridor(lineCorridor((at + 1) % railway.lines.length));
}

function plotRouteOf(train) {
  if (train && isNetwork) {
    showCorridor(routeCorridor(train.journey.route));
  }
}
