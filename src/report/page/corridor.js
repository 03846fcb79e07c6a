// The corridor: the stations that are plotted, which are a line, a train's route or the way between two
// stations. A station's *place* is its index there.

const isNetwork = railway.lines.length > 1;

/** The steps from one of some stations to the next. */
const stepsAlong = (stations) => stations.slice(1).map((station, i) => stepBetween(stations[i], station));

/** The line's own km where the stations lie on one line, and else the distance from the first. */
function kmAlong(stations, steps) {
  if (steps.every((step) => step.line === steps[0].line)) {
    const line = railway.lines[steps[0].line];
    return stations.map((station) => line.km[line.stations.indexOf(station)]);
  }
  let sum = 0;
  return steps.every((step) => step.length !== null) ? [0, ...steps.map((step) => (sum += step.length))] :
                                                       stations.map(() => null);
}

/** `key` is the value of its entry in the list of plots. */
function corridorOf(stations, key) {
  const steps = stepsAlong(stations);
  const km = kmAlong(stations, steps);
  const along = km.includes(null) ? [...stations.keys()] : km;
  const placeOf = new Int32Array(railway.stations.length).fill(-1);
  stations.forEach((station, place) => (placeOf[station] = place));
  const shares = along.map((value) => (value - along[0]) / (along.at(-1) - along[0]));
  const made = {key, stations, steps, km, shares, placeOf};
  const runsOn = ({journey}) => journey.stations.some((_, leg) => stepOver(journey, leg, made));
  return {...made, trains: new Set(trains.filter(runsOn))};
}

/** 1 where a journey's leg runs down the corridor, -1 where up, and 0 where it is not on it. */
function stepOver(journey, leg, {placeOf} = corridor) {
  if (leg < 0 || leg + 1 >= journey.stations.length) {
    return 0;
  }
  const from = placeOf[journey.stations[leg]];
  const to = placeOf[journey.stations[leg + 1]];
  // No two stations are joined twice, so neighbours in the corridor are joined by its block.
  return from >= 0 && to >= 0 && Math.abs(to - from) === 1 ? to - from : 0;
}

/** The same for a stop, by the leg before it or else the one after. */
const stepAt = (journey, stop) => stepOver(journey, stop - 1) || stepOver(journey, stop);

const lineCorridor = (line) => corridorOf(railway.lines[line].stations, `line ${line}`);
const routeCorridor = (route) => corridorOf(railway.routes[route], `route ${route}`);

let corridor = lineCorridor(railway.firstLine);

/**
 * The block of two neighbours; else the stations of the least length, or of the fewest blocks if any block
 * has no length. Null where nothing joins the two.
 */
function wayBetween(from, to) {
  if (stepBetween(from, to)) {
    return [from, to];
  }
  const byLength = neighbours.every((steps) => steps.every((step) => step.length !== null));
  const reached = new Map([[from, {distance: 0, before: null}]]);
  const open = new Set([from]);
  while (open.size) {
    const station = [...open].reduce((a, b) => (reached.get(b).distance < reached.get(a).distance ? b : a));
    open.delete(station);
    for (const step of neighbours[station]) {
      const distance = reached.get(station).distance + (byLength ? step.length : 1);
      if (distance < (reached.get(step.to)?.distance ?? Infinity)) {
        reached.set(step.to, {distance, before: station});
        open.add(step.to);
      }
    }
  }
  const way = [];
  for (let station = to; reached.has(station); station = reached.get(station).before) {
    way.unshift(station);
  }
  return way.length > 1 ? way : null;
}

/** The corridor in which the whole of a journey can be seen: the present one, a line, or else its route. */
function corridorFor(journey) {
  const steps = stepsAlong(journey.stations);
  if (steps.every((_, leg) => stepOver(journey, leg))) {
    return corridor;
  }
  return steps.every((step) => step.line === steps[0].line) ? lineCorridor(steps[0].line) :
                                                              routeCorridor(journey.route);
}

/** Arrows would mislead in a corridor that runs against one of its lines. */
function poolName(station, pool) {
  if (hasTracks(station)) {
    return "↕ tracks";
  }
  return `${
    (corridor.steps.every((step) => step.forward) ? ["↓", "↑"] : ["forward", "backward"])[pool]} sidings`;
}
