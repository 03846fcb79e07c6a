// What is said of the train, the station or the mark that the reader points at.

const delayWords = (journey) => (journey.delay ? `delay ${duration(journey.delay)}` : "no delay");

const trainName =
  ({id, number}) => [named(id), ...(number && number !== id ? [" (", named(number), ")"] : [])];
const trainTitle = (train) => ["Train ", ...trainName(train)];

function waitWords(train, wait) {
  const lost = [
    wait.running ? `runs ${duration(wait.running)} slower` : "",
    wait.standing ? `waits ${duration(wait.standing)}` : "",
  ];
  const causes = wait.causes.join("; ") || "nothing nearby holds it";
  return [
    stationName(train.journey.stations[wait.stop]), `: ${lost.filter(Boolean).join(" and ")} – `,
    sentence(causes), wait.stopping ? `; time lost in stopping: ${duration(wait.stopping)}` : ""
  ];
}

function routeWords(train) {
  const {times, stations} = train.journey;
  return [
    stationName(stations[0]), ` ${moment(times[1])} to `, stationName(stations.at(-1)),
    ` ${moment(times.at(-1))}`
  ];
}

/** How much later than in the other timetable a train leaves a stop, or reaches the last. */
function shiftWords(train, stop) {
  const there = stopAt(train.other, train.journey.stations[stop]);
  const shift = there === undefined ? 0 : departureAt(train.journey, stop) - departureAt(train.other, there);
  return shift ? `${shift > 0 ? "+" : ""}${duration(shift)}` : "";
}

function callRows(train, stop) {
  const {journey} = train;
  const [arrival, departure] = [arrivalAt(journey, stop), departureAt(journey, stop)];
  const through = stop > 0 && stop < lastStop(journey);
  const dwell = passes(train, stop) ? "pass" : arrival === departure ? "call" : duration(departure - arrival);
  const cells =
    [stop > 0 ? clock(arrival) : "", stop === 0 || through ? clock(departure) : "", through ? dwell : ""];
  if (train.other) {
    cells.push(shiftWords(train, stop));
  }
  const look = passes(train, stop) ? {class: "pass"} : {};
  const row = element("tr", {}, element("th", {scope: "row"}, stationName(journey.stations[stop])),
                      cells.map((cell) => element("td", look, cell)));
  const note = train.notes.get(stop);
  return note ?
    [
      row, element("tr", {}, element("td", {class: "words", colspan: cells.length + 1}, "↳ ", sentence(note)))
    ] :
    [row];
}

function showDetails() {
  const train = choice.pointed ?? choice.selected;
  byId("details").replaceChildren();
  if (!train) {
    return;
  }
  const rows = [...train.journey.lanes.keys()].flatMap((stop) => callRows(train, stop));
  filled(byId("details"), {}, [
    element("h2", {}, trainTitle(train)),
    element("p", {}, named(railway.classes[train.kind].name), `, ${delayWords(train.journey)}`,
            train.other ? [" (", named(railway.against), `: ${delayWords(train.other)})`] : null),
    element("p", {}, routeWords(train), train.way ? [", ", sentence(train.way)] : null),
    train.detour ? element("p", {}, `This route takes ${duration(train.detour)} longer than its quickest.`) :
                   null,
    isNetwork ? element("p", {id: "plot-route"}, linkButton("Plot its route", () => plotRouteOf(train))) :
                null,
    train.waits.length ?
      element("ul", {id: "waits"}, train.waits.map((wait) => element("li", {}, waitWords(train, wait)))) :
      null,
    element("table", {}, headRow("Station", "Arrive", "Depart", "Dwell", train.other ? ["Shift"] : []),
            element("tbody", {}, rows)),
  ]);
}

function trainTip(train) {
  const MOST_WAITS = 6;
  const more = train.waits.length - MOST_WAITS;
  return [
    [element("b", {}, trainTitle(train)), `, ${delayWords(train.journey)}`],
    routeWords(train),
    ...train.waits.slice(0, MOST_WAITS).map((wait) => waitWords(train, wait)),
    ...(more > 0 ? [[`and ${counted(more, "more wait")}`]] : []),
  ];
}

function stationTip(station, time) {
  const pools = railway.stations[station].room.map((room, pool) => {
    const held = holdsOf(station, pool).filter(({from, until}) => from <= time && time < until);
    return [
      `${poolName(station, pool)}: ${held.length} of ${room} in use`,
      ...held.map((hold, i) =>
                    `${i ? "," : " by"} ${holderWords(hold)}${hold.kind === "call" ? "" : ` (${hold.kind})`}`)
    ];
  });
  return [[element("b", {}, stationName(station)), ` at ${moment(time)}`], ...pools];
}

/** The lines of a tip for a point of the plot. The train under it is `choice.pointed`. */
function tipAt(x, y) {
  const holds = (box) => box && x >= box[0] && x <= box[0] + box[2] && y >= box[1] && y <= box[1] + box[3];
  const marks = railway.marks.filter((mark) => holds(markBox(mark))).slice(0, 3);
  const lines = marks.map((mark) => [element("span", {class: "over"}, sentence(mark.text))]);
  if (choice.pointed) {
    return [...lines, ...trainTip(choice.pointed)];
  }
  const station = stationNear(y);
  return station === null ?
    lines :
    [...lines, ...stationTip(station, Math.round(view.time.at((x - view.left) / view.width)))];
}

/** Follows the pointer. A point outside the plot clears the tip. */
function point(x, y) {
  const inside = inPlot(x, y);
  const train = inside ? trainNear(x, y) : null;
  if (train !== choice.pointed) {
    choice.pointed = train;
    canvas.style.cursor = train ? "pointer" : "";
    showDetails();
    redraw();
  }
  const lines = inside ? tipAt(x, y) : [];
  const tip = byId("tip");
  tip.hidden = lines.length === 0;
  tip.replaceChildren(...lines.map((parts) => element("p", {}, parts)));
  tip.style.left = "0";
  const beside = (at, size, room) => Math.max(0, at + 16 + size > room ? at - 16 - size : at + 16);
  tip.style.top = `${beside(y, tip.offsetHeight, canvas.clientHeight)}px`;
  tip.style.left = `${beside(x, tip.offsetWidth, canvas.clientWidth)}px`;
}
