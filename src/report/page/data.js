// The line and its trains, and what the reader has chosen to see of them.
// Times are in the instance's unit. A journey has `times` (an arrival and a departure for each stop) and
// `lanes`.

const byId = (id) => document.getElementById(id);
const line = JSON.parse(byId("line-data").textContent);
const everyTrain = JSON.parse(byId("train-data").textContent);

const stationOf = (train, stop) => train.origin + train.step * stop;
const stopCount = (journey) => journey.lanes.length;
const arrivalAt = (journey, stop) => journey.times[2 * stop];
const departureAt = (journey, stop) => journey.times[2 * stop + 1];
const destinationOf = (train) => stationOf(train, stopCount(train.journey) - 1);

/** The key by which text is searched: without case, accents, spaces, joiners and the script of its digits. */
function fold(text) {
  return text.normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s]/gu, "")
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(/[\u064a\u0649]/g, "\u06cc")
    .replace(/\u0643/g, "\u06a9");
}

for (const train of everyTrain) {
  train.key = fold(train.id);
  train.notes = new Map(train.notes);
  train.changed = line.against !== null && String(train.journey?.times) !== String(train.other?.times);
  for (const journey of [train.journey, train.other].filter(Boolean)) {
    journey.first = Math.min(...journey.times);
    journey.last = Math.max(...journey.times);
  }
}
for (const station of line.stations) {
  station.key = fold(station.name);
}

/** The trains that have a journey, by departure. */
const trains = everyTrain.filter((train) => train.journey).sort((a, b) => a.journey.first - b.journey.first);

const choice = {
  hiddenClasses: new Set(),
  /** The trains of the classes shown, and those of them that the search finds. */
  shown: trains,
  found: new Set(trains),
  foundStations: new Set(),
  selected: null,
  pointed: null,
};

function stopsAtAny(train, stations) {
  const last = stopCount(train.journey) - 1;
  return [...stations].some((station) => {
    const stop = (station - train.origin) * train.step;
    return stop === 0 || stop === last || train.journey.lanes[stop] > 0;
  });
}

/** A search finds trains by id, and trains that start, end or stand at a station by its name. */
function choose(query) {
  const key = fold(query);
  choice.shown = trains.filter((train) => !choice.hiddenClasses.has(train.kind));
  // A whole name hides the longer ones that contain it, or train 1 could never be had without train 10.
  const whole = [...choice.shown, ...line.stations].some((thing) => thing.key === key);
  const answers = (thing) => (whole ? thing.key === key : thing.key.includes(key));
  choice.foundStations = new Set([...line.stations.keys()].filter((i) => key && answers(line.stations[i])));
  choice.found = new Set(
    choice.shown.filter((train) => !key || answers(train) || stopsAtAny(train, choice.foundStations)),
  );
  if (choice.selected && choice.hiddenClasses.has(choice.selected.kind)) {
    choice.selected = null;
  }
}

/** Every train that comes through a station, whatever the filter, with its times there. */
function callsAt(station) {
  const calls = [];
  for (const train of trains) {
    const stop = (station - train.origin) * train.step;
    if (stop > 0 && stop < stopCount(train.journey) - 1) {
      calls.push({train, from: arrivalAt(train.journey, stop), until: departureAt(train.journey, stop)});
    }
  }
  return calls;
}

/** A station has one pool of tracks, or a pool of sidings for each direction. */
const hasTracks = (station) => line.stations[station].room.length === 1;
const poolOf = (station, train) => (hasTracks(station) || train.step > 0 ? 0 : 1);
const poolName = (station, pool) => (hasTracks(station) ? "↕ tracks" :
                                       pool === 0       ? "↓ sidings" :
                                                          "↑ sidings");

/**
 * Who holds a pool, each up to but not including `until`. A track is held at the instant of departure too.
 */
function holdsOf(station, pool) {
  return callsAt(station)
    .filter((call) => poolOf(station, call.train) === pool)
    .map((call) => ({...call, until: call.until + (hasTracks(station) ? 1 : 0)}))
    .filter((hold) => hold.from < hold.until);
}
