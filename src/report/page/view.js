// The part of the diagram that is in sight, and the way from times and stations to pixels.

/** A stretch of one axis that stays within its whole. */
class Span {
  constructor(from, to, least) {
    this.whole = [from, to];
    this.least = Math.min(least, to - from);
    this.reset();
  }

  get length() { return this.to - this.from; }

  reset() { [this.from, this.to] = this.whole; }

  /** As near as the limits allow to `length`, with `value` at `share` of the way along. */
  place(value, share, length) {
    const [low, high] = this.whole;
    const kept = Math.min(Math.max(length, this.least), high - low);
    this.from = Math.min(Math.max(value - share * kept, low), high - kept);
    this.to = this.from + kept;
  }

  at(share) { return this.from + share * this.length; }

  zoom(factor, share = 0.5) { this.place(this.at(share), share, this.length / factor); }

  pan(share) { this.place(this.at(share), 0, this.length); }

  fit(from, to, room) { this.place((from + to) / 2, 0.5, Math.abs(to - from) * room); }
}

const timeSlack = Math.max(1, (railway.extent[1] - railway.extent[0]) * 0.02);
/** Beyond the first and the last station. Arrows, stands and turnarounds need more. */
const hasEndSigns = railway.connections.length > 0 ||
  trains.some((train) => train.forms || (train.heldFrom ?? train.heldUntil) !== undefined);
const distanceSlack = isNetwork ? 0.08 : hasEndSigns ? 0.045 : 0.03;
const view = {
  time: new Span(railway.extent[0] - timeSlack, railway.extent[1] + timeSlack, railway.unit === 1 ? 60 : 10),
  distance: new Span(-distanceSlack, 1 + distanceSlack, 0.001),
  /** The plot within the canvas, in CSS pixels. */
  left: 0,
  top: 38,
  width: 1,
  height: 1,
  /** On a narrow screen the names stand inside the plot, which takes the whole width. */
  narrow: false,
};

const xOf = (time) => view.left + ((time - view.time.from) / view.time.length) * view.width;
const yOfPlace = (place) =>
  view.top + ((corridor.shares[place] - view.distance.from) / view.distance.length) * view.height;
const yOf = (station) => yOfPlace(corridor.placeOf[station]);
const xWithin = (time) => Math.min(Math.max(xOf(time), view.left - 10), view.left + view.width + 10);
const inSight = (from, to) => to >= view.time.from && from <= view.time.to;
const inPlot = (x, y) =>
  x >= view.left && x <= view.left + view.width && y >= view.top && y <= view.top + view.height;

/**
 * A train that stands steps off the station's line, a step for each siding, on the side that it comes from.
 */
function standingY(journey, stop) {
  const station = journey.stations[stop];
  const lane = journey.lanes[stop];
  const level = yOf(station);
  if (!lane || !standsAt(journey, stop)) {
    return level;
  }
  const step = stepAt(journey, stop);
  const peak = Math.max(lane, railway.stations[station].peak[poolAt(journey, stop)]);
  const room = Math.abs(yOfPlace(corridor.placeOf[station] - step) - level);
  return level - step * lane * (Number.isNaN(room) ? 5 : Math.min(5, (room * 0.4) / peak));
}

/**
 * Calls `visit(x0, y0, x1, y1)` for each stretch of a journey in the corridor and in sight, cut at the
 * plot's sides.
 */
function eachStretch(journey, visit) {
  const {times} = journey;
  for (let i = 1; i < times.length; i++) {
    const [from, to] = [times[i - 1], times[i]];
    if ((i % 2 && from === to) || !inSight(Math.min(from, to), Math.max(from, to))) {
      continue;
    }
    if (!(i % 2 ? stepAt : stepOver)(journey, (i - 1) >> 1)) {
      continue;
    }
    const y0 = standingY(journey, (i - 1) >> 1);
    const y1 = standingY(journey, i >> 1);
    if (Math.max(y0, y1) < view.top || Math.min(y0, y1) > view.top + view.height) {
      continue;
    }
    const [x0, x1] = [xWithin(from), xWithin(to)];
    const slope = from === to ? 0 : (y1 - y0) / (xOf(to) - xOf(from));
    visit(x0, y0 + slope * (x0 - xOf(from)), x1, y1 + slope * (x1 - xOf(to)));
  }
}

const trainsInCorridor = () => choice.shown.filter((train) => corridor.trains.has(train));
const trainsInSight = () =>
  trainsInCorridor().filter((train) => inSight(train.journey.first, train.journey.last));

/** The train whose line is nearest to a point, if any is within reach. */
function trainNear(x, y) {
  let nearest = null;
  let least = 7;
  const [from, to] = [x - least, x + least].map((edge) => view.time.at((edge - view.left) / view.width));
  for (const train of trainsInCorridor().filter(({journey}) => journey.first <= to && journey.last >= from)) {
    eachStretch(train.journey, (x0, y0, x1, y1) => {
      const [dx, dy] = [x1 - x0, y1 - y0];
      const share = Math.min(Math.max(((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1), 0), 1);
      const away = Math.hypot(x0 + share * dx - x, y0 + share * dy - y);
      if (away < least) {
        [nearest, least] = [train, away];
      }
    });
  }
  return nearest;
}

function stationNear(y) {
  const away = (station) => Math.abs(yOf(station) - y);
  const nearest = corridor.stations.reduce((best, station) => (away(station) < away(best) ? station : best));
  return away(nearest) < 7 ? nearest : null;
}

const isPlaced = (mark) => mark.during !== null && (mark.station ?? mark.block) !== null;

/** The upper and the lower place of a mark, or null where it is not in the corridor. */
function markPlaces(mark) {
  if (!isPlaced(mark)) {
    return null;
  }
  const upper = mark.station === null ? corridor.steps.findIndex((step) => step.block === mark.block) :
                                        corridor.placeOf[mark.station];
  return upper < 0 ? null : [upper, mark.station === null ? upper + 1 : upper];
}

/** A mark's outline as [x, y, width, height], or null where it is out of sight. */
function markBox(mark) {
  const places = markPlaces(mark);
  if (!places || !inSight(...mark.during)) {
    return null;
  }
  const rim = mark.station === null ? 0 : 11;
  const [left, right] = mark.during.map(xWithin);
  const [top, bottom] = places.map(yOfPlace);
  return [left - 5, top - rim, right - left + 10, bottom - top + 2 * rim];
}
