// The corridor's timetable as a table.

const TRAINS_TO_A_TABLE = hasSeconds ? 8 : 12;
/** Roughly how many cells are laid out at a time on a screen, and at most for print. */
const CELLS_AT_A_TIME = 4000;
const CELLS_IN_PRINT = 200000;

/**
 * The places at which a train is in the corridor, running down it where `step` is 1 and up where it is -1.
 */
const placesRun = ({journey}, step) => journey.stations.flatMap(
  (station, stop) =>
    (stepOver(journey, stop - 1) === step || stepOver(journey, stop) === step ? [corridor.placeOf[station]] :
                                                                                []));

/**
 * The corridor's trains that the search finds, in tables of one direction, by the time at which they enter
 * it.
 */
function trainGroups() {
  const found = [];
  const here = [...choice.found].filter((train) => corridor.trains.has(train));
  for (const step of [1, -1]) {
    const sameWay =
      here
        .map((train) => [train,
                         train.journey.stations.findIndex((_, leg) => stepOver(train.journey, leg) === step)])
        .filter(([, leg]) => leg >= 0)
        .map(([train, leg]) => ({train, enters: departureAt(train.journey, leg)}))
        .sort((a, b) => a.enters - b.enters);
    for (let i = 0; i < sameWay.length; i += TRAINS_TO_A_TABLE) {
      found.push({
        step,
        begins: sameWay[i].enters,
        listed: sameWay.slice(i, i + TRAINS_TO_A_TABLE).map(({train}) => train)
      });
    }
  }
  return found.sort((a, b) => a.begins - b.begins);
}

function callCell(train, station, step) {
  const {journey} = train;
  const stop = stopAt(journey, station);
  if (stop === undefined || (stepOver(journey, stop - 1) !== step && stepOver(journey, stop) !== step)) {
    return element("td", {});
  }
  const [arrival, departure] = [arrivalAt(journey, stop), departureAt(journey, stop)];
  const note = train.notes.has(stop) ? element("small", {}, sentence(train.notes.get(stop))) : null;
  if (arrival !== departure) {
    const look = {class: "stands", title: `Dwell ${duration(departure - arrival)}`};
    return element("td", look, `${clock(arrival)}–`, element("wbr", {}), clock(departure), note);
  }
  return element("td", passes(train, stop) ? {class: "pass"} : {}, clock(arrival), note);
}

function groupTable({step, listed}) {
  const places = new Set(listed.flatMap((train) => placesRun(train, step)));
  const stations = corridor.stations.filter((_, place) => places.has(place));
  if (step < 0) {
    stations.reverse();
  }
  const row = (heading, cell) => element("tr", {}, element("th", {scope: "row"}, heading), listed.map(cell));
  const facts = (heading, words) => row(heading, (train) => element("td", {class: "faint"}, words(train)));
  const factsIfAny = (heading, words) =>
    (listed.some(words) ? facts(heading, (train) => words(train) || null) : null);
  const beyond = ({journey}, stop) => !stepAt(journey, stop) && stationName(journey.stations[stop]);
  return element(
    "table",
    {},
    element("caption", {}, stationName(stations[0]), " to ", stationName(stations.at(-1))),
    // A browser leaves buttons out when it repeats a table's head on further pages.
    headRow("Train",
            listed.map((train) =>
                         (printing ? named(train.id) : linkButton(named(train.id), () => goToTrain(train))))),
    element(
      "tbody",
      {},
      factsIfAny("Number", (train) => train.number && train.number !== train.id && named(train.number)),
      facts("Class", (train) => named(railway.classes[train.kind].name)),
      factsIfAny("Route", (train) => train.hasChoice && element("small", {}, sentence(train.way))),
      manyDays ? facts("Leaves on", (train) => `day ${dayOf(train.journey.first) + 1}`) : null,
      factsIfAny("From", (train) => beyond(train, 0)),
      stations.map((station) => row(stationName(station), (train) => callCell(train, station, step))),
      factsIfAny("To", (train) => beyond(train, lastStop(train.journey))),
      facts("Delay", (train) => duration(train.journey.delay)),
      ),
  );
}

function showTimetable(cells = CELLS_AT_A_TIME) {
  const all = trainGroups();
  const count = Math.ceil(cells / (TRAINS_TO_A_TABLE * corridor.stations.length));
  const section = byId("timetable");
  const remark = "A stop shows its arrival and departure, and a pass is in italics. Hours run past 24.";
  const elsewhere = [...choice.found].filter((train) => !corridor.trains.has(train)).length;
  section.replaceChildren(
    element("p", {class: "faint"}, all.length ? remark : "No train to show.",
            elsewhere ? ` Other plots have ${counted(elsewhere, "more train")}.` : null),
    ...all.slice(0, count).map(groupTable));
  if (count < all.length) {
    const more = element("button", {}, "Show more");
    more.addEventListener("click", () => {
      showTimetable(cells * 2);
      section.querySelectorAll("table")[count].querySelector("button").focus();
    });
    section.append(
      element(
        "p", {},
        `${counted(all.slice(count).flatMap((group) => group.listed).length, "later train")} not shown.`),
      more);
  }
}
