// The timetable as a table, and the use of each station's sidings.

const TRAINS_TO_A_SHEET = 12;
/** Roughly how many cells are laid out at a time on a screen, and at most for print. */
const CELLS_AT_A_TIME = 4000;
const CELLS_IN_PRINT = 200000;

/** The trains that the search finds, in sheets of one direction, by departure. */
function sheets() {
  const found = [];
  for (const step of [1, -1]) {
    const sameWay = [...choice.found].filter((train) => train.step === step);
    for (let i = 0; i < sameWay.length; i += TRAINS_TO_A_SHEET) {
      found.push(sameWay.slice(i, i + TRAINS_TO_A_SHEET));
    }
  }
  return found.sort((a, b) => a[0].journey.first - b[0].journey.first);
}

function callCell(train, station) {
  const {journey} = train;
  const stop = (station - train.origin) * train.step;
  if (stop < 0 || stop >= stopCount(journey)) {
    return element("td", {});
  }
  const [arrival, departure] = [arrivalAt(journey, stop), departureAt(journey, stop)];
  const note = train.notes.has(stop) ? element("small", {}, sentence(train.notes.get(stop))) : null;
  if (arrival !== departure) {
    const look = {class: "stands", title: `Dwell ${duration(departure - arrival)}`};
    return element("td", look, `${clock(arrival)}–${clock(departure)}`, note);
  }
  return element("td", stop > 0 && stop < stopCount(journey) - 1 ? {class: "pass"} : {}, clock(arrival),
                 note);
}

function sheetTable(sheet) {
  const ends = sheet.flatMap((train) => [train.origin, destinationOf(train)]);
  const stations = [...line.stations.keys()].slice(Math.min(...ends), Math.max(...ends) + 1);
  if (sheet[0].step < 0) {
    stations.reverse();
  }
  const row = (heading, cell) => element("tr", {}, element("th", {scope: "row"}, heading), sheet.map(cell));
  const facts = (heading, words) => row(heading, (train) => element("td", {class: "faint"}, words(train)));
  return element(
    "table",
    {},
    element("caption", {}, stationName(stations[0]), " to ", stationName(stations.at(-1))),
    headRow("Train", sheet.map((train) => linkButton(named(train.id), () => goToTrain(train)))),
    element(
      "tbody",
      {},
      facts("Class", (train) => named(line.classes[train.kind].name)),
      manyDays ? facts("Leaves", (train) => moment(train.journey.times[1])) : null,
      stations.map((station) => row(stationName(station), (train) => callCell(train, station))),
      facts("Delay", (train) => duration(train.journey.delay)),
      ),
  );
}

function showTimetable(cells = CELLS_AT_A_TIME) {
  const all = sheets();
  const count = Math.ceil(cells / (TRAINS_TO_A_SHEET * line.stations.length));
  const section = byId("timetable");
  const remark = "A stop shows its arrival and departure, and a pass is in italics. Hours run past 24.";
  section.replaceChildren(element("p", {class: "faint"}, all.length ? remark : "No train to show."),
                          ...all.slice(0, count).map(sheetTable));
  if (count < all.length) {
    const more = element("button", {}, "Show more");
    more.addEventListener("click", () => {
      showTimetable(cells * 2);
      section.querySelectorAll("table")[count].querySelector("button").focus();
    });
    section.append(element("p", {}, `${counted(all.slice(count).flat().length, "later train")} not shown.`),
                   more);
  }
}

/** A strip of how many are in use from the timetable's start to its end. Its height is the station's room. */
function usageStrip(holds, height) {
  const changes =
    holds.flatMap(({from, until}) => [[from, 1], [until, -1]]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [start, end] = view.time.whole;
  let path = `M0 ${height}`;
  let used = 0;
  for (const [time, change] of changes) {
    used += change;
    path += `H${(((time - start) / (end - start)) * 1000).toFixed(2)}V${height - used}`;
  }
  return graphic("svg", {viewBox: `0 0 1000 ${height}`, preserveAspectRatio: "none", "aria-hidden": "true"},
                 graphic("path", {d: `${path}Z`}));
}

function poolRow(station, pool) {
  const {room, peak} = line.stations[station];
  const holds = holdsOf(station, pool);
  const held = holds.reduce((sum, {from, until}) => sum + until - from, 0);
  const over = peak[pool] > Number(room[pool]);
  return element(
    "tr",
    {},
    pool === 0 ? element("th", {scope: "row", rowspan: room.length}, stationName(station)) : null,
    element("td", {class: "faint"}, poolName(station, pool)),
    element("td", over ? {class: "over"} : {}, `${peak[pool]} of ${room[pool]}${over ? " !" : ""}`),
    element("td", {}, String(holds.length)),
    element("td", {}, duration(held)),
    element("td", {}, usageStrip(holds, Math.max(1, peak[pool], Number(room[pool]) || 0))),
  );
}

function showSidings() {
  const section = byId("sidings");
  if (section.hasChildNodes()) {
    return;
  }
  const between = [...line.stations.keys()].slice(1, -1);
  const rows =
    between.flatMap((station) => line.stations[station].room.map((_, pool) => poolRow(station, pool)));
  const span = `In use from ${moment(line.extent[0])} to ${moment(line.extent[1])}`;
  section.append(
    element(
      "p", {class: "faint"},
      "↓ runs down the diagram and ↑ runs up. Every train counts here, except at its own origin and destination."),
    element("table", {}, headRow("Station", "Of", "Most in use", "Trains", "Time held", span),
            element("tbody", {}, rows)),
  );
}
