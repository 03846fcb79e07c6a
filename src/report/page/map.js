// The map of a network, on which the corridor is shown and chosen.

/** A junction, or the end of a line. */
const isLandmark = (station) =>
  neighbours[station].length !== 2 || neighbours[station][0].line !== neighbours[station][1].line;

/** On a map to scale, these are named as boldly as junctions. */
const towns = new Set(railway.mapToScale ? railway.busiest.slice(0, 40) : []);

function courseOf(stations) {
  const points = stepsAlong(stations).flatMap(({block, forward, to}) => {
    const {bends} = railway.blocks[block];
    return [...(forward ? bends : [...bends].reverse()), railway.stations[to].onMap];
  });
  return [railway.stations[stations[0]].onMap, ...points].map(onMap);
}

function markChosenOnMap() {
  byId("chosen").setAttribute("points", courseOf(corridor.stations).join(" "));
  for (const line of byId("map").querySelectorAll(".line")) {
    line.setAttribute("aria-pressed", line.dataset.key === corridor.key);
  }
  for (const dot of byId("map").querySelectorAll(".station")) {
    const station = Number(dot.dataset.station);
    dot.classList.toggle("picked", station === wayFrom);
  }
}

function lineOnMap(line, index) {
  const points = courseOf(line.stations).join(" ");
  const group = graphic("g", {class: "line", role: "button", tabindex: 0, "data-key": `line ${index}`},
                        graphic("title", {}, lineWords(line)),
                        graphic("polyline", {class: "reach", points, "stroke-width": isRoomy() ? 14 : 7}),
                        graphic("polyline", {
                          points,
                          stroke: line.colour,
                          "stroke-width": mapView.scale[0] < 4 ? 1.2 :
                            mapView.scale[0] < 12              ? 2 :
                                                                 3.5
                        }));
  group.addEventListener("click", () => showCorridor(lineCorridor(index)));
  group.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      showCorridor(lineCorridor(index));
    }
  });
  return group;
}

function stationOnMap(station) {
  const {name, onMap: place} = railway.stations[station];
  const [cx, cy] = onMap(place);
  const size = Math.min(1, mapView.scale[0] / 14);
  const group = graphic(
    "g", {class: choice.foundStations.has(station) ? "station found" : "station", "data-station": station},
    graphic("title", {}, name), graphic("circle", {class: "reach", cx, cy, r: 3 + 3 * size}),
    graphic("circle", {cx, cy, r: isLandmark(station) ? 2 + 2.5 * size : 1.8 + size}));
  group.addEventListener("click", () => pickStation(station));
  return group;
}

/**
 * The names for which there is room: of the stations that the search finds, of junctions and ends, of lines,
 * and of other stations. `namedStations` gains each station that gets one.
 */
function namesOnMap(stations, namedStations) {
  const taken = [];
  const [width, height] = mapView.size;
  // On a crowded map, names keep their distance so that the lines stay in sight.
  const air = isRoomy() ? 0 : 9;
  const label = (name, spots, look) => {
    const letters = [...name];
    const text = letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : name;
    const isFree = (spot) =>
      spot.y > 5 && spot.y < height - 5 && !taken.some((other) => overlap(spot, other));
    // Measuring is slow, and most names of a country have no room even for a letter.
    if (!spots.some(([x, y]) => isFree({x, y, wide: 2, high: 5}))) {
      return null;
    }
    pen.font = `${look["font-weight"] ?? ""} 10px ${FONT}`;
    const wide = pen.measureText(text).width / 2 + 2;
    const box =
      spots.map(([x, y]) => ({x: Math.min(Math.max(x, wide), width - wide), y, wide, high: 5})).find(isFree);
    if (!box) {
      return null;
    }
    taken.push({...box, wide: wide + air, high: box.high + 2 * air});
    return graphic("text", {x: box.x, y: box.y + 3.5, ...look}, text);
  };
  const ofStation = (station) => {
    const [x, y] = onMap(railway.stations[station].onMap);
    const spots = isRoomy() ? [[x, y - 12], [x, y + 12]] : [[x, y - 8]];
    const text =
      label(railway.stations[station].name, spots,
            isLandmark(station) || towns.has(station) ? {"font-weight": "bold"} : {fill: "#595959"});
    if (text) {
      namedStations.add(station);
    }
    return text;
  };
  const ofLine = ({name, stations: own, colour}) => {
    const course = courseOf(own);
    // Where rows lie close, a name beneath its line would stand on the next.
    const drop = mapView.scale[1] < 24 ? 0 : 12;
    const level = course.slice(1)
                    .flatMap(([x, y], i) => (y === course[i][1] ? [[(x + course[i][0]) / 2, y + drop]] : []))
                    .filter(([x]) => x >= 0 && x <= width);
    const middle = level.length >> 1;
    return label(name, [...level.slice(middle), ...level.slice(0, middle)],
                 {"font-weight": "bold", fill: colour});
  };
  const isFound = (station) => choice.foundStations.has(station);
  const others = isRoomy() || railway.mapToScale ? stations.filter((station) => !isFound(station)) : [];
  // A town is known by its trains, whether or not it is a junction.
  const first = (station) => railway.mapToScale || isLandmark(station);
  return [
    ...stations.filter(isFound).map(ofStation),
    ...others.filter(first).map(ofStation),
    ...(railway.mapToScale ? [] : railway.lines.map(ofLine)),
    ...(mapView.scale[0] >= 22 ? others.filter((station) => !first(station)).map(ofStation) : []),
  ];
}

function drawMap() {
  fitMap();
  const stations = railway.busiest.filter((station) => inMapSight(railway.stations[station].onMap));
  const namedStations = new Set();
  const names = namesOnMap(stations, namedStations);
  // Where stations lie close, few have a dot, so that a line can still be clicked.
  const hasDot = (station) => mapView.scale[0] >= 22 || (mapView.scale[0] >= 4 && isLandmark(station)) ||
    namedStations.has(station) || choice.foundStations.has(station) || station === wayFrom;
  byId("map").replaceChildren();
  filled(byId("map"), {viewBox: `0 0 ${mapView.size.join(" ")}`}, [
    graphic("polyline", {id: "chosen", "stroke-width": mapView.scale[0] < 4 ? 7 : 11}),
    railway.lines.map(lineOnMap),
    graphic("g", {"aria-hidden": "true"}, stations.filter(hasDot).reverse().map(stationOnMap), names),
  ]);
  markChosenOnMap();
}

function showNetwork() {
  drawMap();
  if (!isRoomy() || railway.mapToScale) {
    makeMapMovable();
  }
  showLists();
  fitTimes();
  document.querySelectorAll(".of-network").forEach((part) => (part.hidden = false));
  showChosen();
}
