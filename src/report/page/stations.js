// The stations of the plot: their lines, and as many of their names as have room.

const NAME_PITCH = 13;
const STATION_LOOKS = {
  main: {rule: "#8a8a8a", ink: "#222", font: "bold 12px"},
  loop: {rule: "#c8c8c8", ink: "#222", font: "12px"},
  halt: {rule: "#c8c8c8", ink: "#666", font: "11px"},
};

const stationsInSight = () => corridor.stations.filter((station) => inPlot(view.left, yOf(station)));
const endsCorridor = (station) => station === corridor.stations[0] || station === corridor.stations.at(-1);

const ownLook = (station) => STATION_LOOKS[endsCorridor(station) ? "main" : railway.stations[station].role];
const stationLook = (station) =>
  (choice.foundStations.has(station) ? {...ownLook(station), rule: "#0b4f9e", ink: "#0b4f9e"} :
                                       ownLook(station));

/** Gives each station of the corridor a `label` no wider than `room`, and returns the greatest width. */
function fitNames(room) {
  let widest = 20;
  for (const index of corridor.stations) {
    const station = railway.stations[index];
    pen.font = `${ownLook(index).font} ${FONT}`;
    const letters = [...station.name].slice(0, 200);
    station.label = letters.join("");
    let width = pen.measureText(station.label).width;
    while (letters.length > 1 && width > room) {
      letters.pop();
      station.label = `${letters.join("")}…`;
      width = pen.measureText(station.label).width;
    }
    widest = Math.max(widest, width);
  }
  return widest;
}

/**
 * Those of the stations whose names have room at their own lines, `pitch` apart. The first claim has what the
 * search finds, then the corridor's ends, and then the rest by rank.
 */
function stationsToName(stations, pitch) {
  const claim = (station) => (choice.foundStations.has(station) ? -2 :
                                endsCorridor(station)           ? -1 :
                                                                  railway.stations[station].rank);
  const chosen = [];
  for (const station of [...stations].sort((a, b) => claim(a) - claim(b))) {
    const y = yOf(station);
    if (chosen.every((other) => Math.abs(yOf(other) - y) >= pitch)) {
      chosen.push(station);
    }
  }
  return chosen;
}

/** Inside the plot, names are further apart, since they cover trains. */
const namedStations = () => stationsToName(stationsInSight(), view.narrow ? 2 * NAME_PITCH : NAME_PITCH);

/** A line without a name is paler, so that each name is seen to have its own. A halt's line is dashed. */
function drawStationLines(withName) {
  const [right, bottom] = [view.left + view.width, view.top + view.height];
  const pale = stationsInSight().filter((station) => !withName.includes(station));
  for (const station of [...pale, ...withName]) {
    const y = Math.floor(yOf(station)) + 0.5;
    pen.setLineDash(railway.stations[station].role === "halt" && !endsCorridor(station) ? [2, 4] : []);
    rule(withName.includes(station) ? stationLook(station).rule : "#e9e9e9", 1, [view.left, y], [right, y]);
  }
  pen.setLineDash([]);
  rule("#888", 1, [view.left, view.top], [right, view.top], [right, bottom], [view.left, bottom],
       [view.left, view.top]);
}

function drawNamesBeside(stations) {
  const right = view.left + view.width;
  for (const station of stations) {
    const {label, prayerRoom} = railway.stations[station];
    const look = stationLook(station);
    const y = Math.floor(yOf(station)) + 0.5;
    const km = corridor.km[corridor.placeOf[station]];
    write(label, view.left - 22, y, "right", look.ink, look.font);
    rule(look.rule, 1, [view.left - 18, y], [view.left, y]);
    if (prayerRoom) {
      ring(view.left - 14, y);
    }
    if (km !== null) {
      write(String(Number(km.toFixed(view.distance.length < 0.1 ? 3 : 1))), right + 8, y, "left", "#595959",
            "11px");
    }
  }
  if (corridor.km.some((km) => km !== null)) {
    write("km", right + 26, view.top - 9, "left", "#595959", "11px");
  }
}

/** The box that a name takes inside the plot, where it stands on its line. */
function nameBox(station) {
  pen.font = `${stationLook(station).font} ${FONT}`;
  const wide = pen.measureText(railway.stations[station].label).width / 2 + 2;
  return {
    x: view.left + (railway.stations[station].prayerRoom ? 15 : 7) + wide,
    y: Math.min(Math.max(yOf(station), view.top + 7), view.top + view.height - 7),
    wide,
    high: 6.5
  };
}

function drawNamesInside(stations) {
  for (const station of stations) {
    const look = stationLook(station);
    const box = nameBox(station);
    writeOnWhite(railway.stations[station].label, box, look.ink, look.font);
    if (railway.stations[station].prayerRoom) {
      ring(view.left + 11, box.y);
    }
  }
}
