// The working timetable: a sheet for each train, and one for each station. Their times are those of the wall
// clock, and a row names the day wherever it changes.

/** Roughly how many rows are laid out at a time on a screen. */
const ROWS_AT_A_TIME = 600;

/** On a network, the reader may keep the sheets to the plot. */
const keptToPlot = () => isNetwork && byId("plot-only").checked;

function trainsWithSheets() {
  return [...choice.found].filter((train) => !keptToPlot() || corridor.trains.has(train));
}

/** The stations that the search finds, or else those on the routes of the trains that it finds. */
function stationsWithSheets() {
  const wanted = choice.foundStations.size ?
    choice.foundStations :
    new Set(trainsWithSheets().flatMap(({journey}) => journey.stations));
  const inOrder = keptToPlot() && !choice.foundStations.size ? corridor.stations :
                                                               railway.lines.flatMap((line) => line.stations);
  return [...new Set(inOrder)].filter((station) => wanted.has(station));
}

const figures = (text) => element("td", {}, text);
const prose = (...parts) => element("td", {class: "prose"}, ...parts);

/** The cells Arrive and Depart. A pass has its one time under Depart. */
function timeCells(train, stop) {
  const {journey} = train;
  const passing = passes(train, stop);
  const [arrival, departure] = [arrivalAt(journey, stop), departureAt(journey, stop)];
  return [
    figures(passing    ? "pass" :
              stop > 0 ? wallClock(arrival) :
                         ""),
    figures(stop < lastStop(journey) ? wallClock(departure) : ""),
  ];
}

function remarksCell(train, stop) {
  const days = [arrivalAt, departureAt].map((at) => dayOf(at(train.journey, stop)));
  const remarks = [train.notes.get(stop), days[0] === days[1] ? "" : `leaves on day ${days[1] + 1}`];
  const words = remarks.filter(Boolean).join("; ");
  return element("td", {class: "prose remarks"}, words ? sentence(words) : null);
}

/**
 * Each of `calls` is a train and one of its stops, for which `cells` gives a row. The heading is part of the
 * table's head, which a printer repeats on each page.
 */
function sheet(title, facts, columns, calls, cells) {
  const across = (look, ...content) =>
    element("tr", {class: look}, element("td", {colspan: columns.length}, ...content));
  let day = null;
  const rows = calls.flatMap(([train, stop]) => {
    const before = day;
    day = dayOf(arrivalAt(train.journey, stop));
    const row = element("tr", {class: passes(train, stop) ? "pass" : "call"}, cells(train, stop));
    return day !== before && (manyDays || railway.date) ? [across("day", dayName(day)), row] : [row];
  });
  const heading = ([name, look]) => element("th", {scope: "col", class: look ?? ""}, name);
  return element("table", {class: "sheet"},
                 element("thead", {},
                         across("title", element("span", {class: "faint"}, named(document.title)),
                                element("h2", {}, title), element("p", {}, facts)),
                         element("tr", {}, columns.map(heading))),
                 element("tbody", {}, rows));
}

function trainSheet(train) {
  const {journey} = train;
  const km = kmAlong(journey.stations, stepsAlong(journey.stations));
  const withKm = !km.includes(null);
  const facts = [
    ...(train.classless ? [] : [named(railway.classes[train.kind].name), ", "]),
    stationName(journey.stations[0]), " to ",
    stationName(journey.stations.at(-1)), ...(train.way ? [", ", sentence(train.way)] : []),
    `; takes ${duration(journey.last - journey.first)}; ${delayWords(journey)}`
  ];
  const columns = [
    ...(withKm ? [["km"]] : []), ["Station", "prose"], ["Arrive"], ["Depart"], ["Dwell"], ["Remarks", "prose"]
  ];
  const cells = (_, stop) =>
    [withKm ? element("td", {class: "faint"}, km[stop].toFixed(1)) : null,
     element("th", {scope: "row", class: "prose"}, stationName(journey.stations[stop])),
     ...timeCells(train, stop),
     element("td", {class: "faint"},
             standsAt(journey, stop) ? duration(departureAt(journey, stop) - arrivalAt(journey, stop)) : ""),
     remarksCell(train, stop),
  ];
  return sheet(trainTitle(train), facts, columns, journey.stations.map((_, stop) => [train, stop]), cells);
}

/** Every train that starts, ends, calls or passes there, whatever the search and the filter, by arrival. */
function callsAt(station) {
  const time = ([{journey}, stop]) => arrivalAt(journey, stop);
  return trains.map((train) => [train, stopAt(train.journey, station)])
    .filter(([, stop]) => stop !== undefined)
    .sort((a, b) => time(a) - time(b));
}

function stationSheet(station) {
  const {room, prayerRoom} = railway.stations[station];
  const calls = callsAt(station);
  const amount = (count, noun) => (count === "∞" ? `unlimited ${noun}s` : counted(Number(count), noun));
  const tracks = hasTracks(station) ? amount(room[0], "track") :
    room[0] === room[1]             ? `${amount(room[0], "siding")} each way` :
                                      `${amount(room[0], "siding")} forward and ${room[1]} backward`;
  const facts =
    [counted(calls.length, "train"), tracks, prayerRoom && "prayer room"].filter(Boolean).join("; ");
  // At a junction, a train's far end does not say which line it takes.
  const beyond = ({stations}, stop, side) => {
    const [end, next] = [stations.at(side < 0 ? 0 : -1), stations[stop + side]];
    if (next === undefined) {
      return prose(element("span", {class: "faint"}, side < 0 ? "starts here" : "ends here"));
    }
    return prose(stationName(end),
                 neighbours[station].length > 2 && next !== end ?
                   element("small", {}, "via ", stationName(next)) :
                   null);
  };
  const columns =
    [["Arrive"], ["Depart"], ["Train", "prose"], ["From", "prose"], ["To", "prose"], ["Remarks", "prose"]];
  const cells = (train, stop) => [...timeCells(train, stop),
                                  element("th", {scope: "row", class: "prose"}, trainName(train), " ",
                                          train.classless ? null
                                            : element("small", {}, named(railway.classes[train.kind].name))),
                                  beyond(train.journey, stop, -1),
                                  beyond(train.journey, stop, 1),
                                  remarksCell(train, stop),
  ];
  return sheet([stationName(station)], facts, columns, calls, cells);
}

/** By the id of the section that shows them. */
const SHEET_KINDS = {
  "train-sheets": {noun: "train", subjects: trainsWithSheets, make: trainSheet},
  "station-sheets": {noun: "station", subjects: stationsWithSheets, make: stationSheet},
};

function showSheets(id, mostRows = ROWS_AT_A_TIME) {
  const {noun, subjects, make} = SHEET_KINDS[id];
  const all = subjects();
  const made = [];
  for (let rows = 0; made.length < all.length && rows < mostRows; rows += made.at(-1).rows.length) {
    made.push(make(all[made.length]));
  }
  const section = byId(id);
  const remark = all.length ?
    `${counted(all.length, "sheet")}. Search for a ${noun} to see or print it alone.` :
    `No ${noun} to show.`;
  section.replaceChildren(element("p", {class: "faint on-screen"}, remark), ...made);
  if (made.length < all.length) {
    const more = element("button", {class: "on-screen"}, `Show more (${all.length - made.length} left)`);
    more.addEventListener("click", () => {
      showSheets(id, mostRows * 2);
      section.focus({preventScroll: true});
    });
    section.append(more);
  }
}
