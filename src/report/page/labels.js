// What is written inside the plot: the ids of trains, and their minutes at stations.
// A label's box has its middle at `x` and `y`, and reaches `wide` and `high` to each side. `taken` lists the
// boxes that are written already.

const overlap = (a, b) => Math.abs(a.x - b.x) < a.wide + b.wide && Math.abs(a.y - b.y) < a.high + b.high;
const hasRoom = (box, taken) => inPlot(box.x - box.wide, box.y - box.high) &&
  inPlot(box.x + box.wide, box.y + box.high) && !taken.some((other) => overlap(box, other));

/** Minutes are written once one of them takes three pixels. */
const showsMinutes = () => (view.width * 60) / (view.time.length * railway.unit) >= 3;

function writeOnWhite(text, {x, y, wide, high}, colour, font) {
  pen.fillStyle = "#ffffffd0";
  pen.fillRect(x - wide, y - high, 2 * wide, 2 * high);
  write(text, x, y + 0.5, "center", colour, font);
}

/** Gives a test of whether few of these trains run near a point, so that an id there names one plainly. */
function clearings(among) {
  const CELL = 18;
  const columns = Math.ceil(view.width / CELL) + 3;
  const cellAt = (x, y) =>
    Math.floor((y - view.top) / CELL) * columns + Math.floor((x - view.left) / CELL) + 1;
  const counts = new Uint16Array(columns * (Math.ceil(view.height / CELL) + 1));
  const lastSeen = new Int32Array(counts.length).fill(-1);
  among.forEach((train, index) => eachStretch(train.journey, (x0, y0, x1, y1) => {
                  const steps = Math.min(200, Math.ceil(Math.hypot(x1 - x0, y1 - y0) / (CELL / 2)));
                  for (let step = 0; step < steps; step++) {
                    const cell = cellAt(x0 + ((x1 - x0) * step) / steps, y0 + ((y1 - y0) * step) / steps);
                    if (lastSeen[cell] !== index) {
                      lastSeen[cell] = index;
                      counts[cell]++;
                    }
                  }
                }));
  return (x, y) => !(counts[cellAt(x, y)] > 2);
}

/** Writes a train's id along the first stretch where it covers no other label, and `isClear`. */
function drawId(train, taken, isClear) {
  // Among minutes, a short id would read as one of them.
  const font = showsMinutes() ? "bold 11px" : "11px";
  pen.font = `${font} ${FONT}`;
  const length = pen.measureText(train.id).width;
  let done = false;
  eachStretch(train.journey, (x0, y0, x1, y1) => {
    if (done || Math.abs(y1 - y0) < Math.min(6, view.height / corridor.stations.length / 2)) {
      return;
    }
    const slope = Math.atan2(y1 - y0, Math.abs(x1 - x0));
    // A short id stays level: turned, a 6 reads as a 9.
    const [angle, offset] = length < 24 ? [0, 6 + length / 2] : [slope, 8];
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [x, y] = [(x0 + x1) / 2 + offset * Math.sin(slope), (y0 + y1) / 2 - offset * Math.cos(slope)];
    const [wide, high] = [(length * cos + 12 * Math.abs(sin)) / 2, (length * Math.abs(sin) + 12 * cos) / 2];
    if (!isClear((x0 + x1) / 2, (y0 + y1) / 2) || !isClear(x, y) || !hasRoom({x, y, wide, high}, taken)) {
      return;
    }
    done = true;
    taken.push({x, y, wide, high});
    pen.save();
    pen.translate(x, y);
    pen.rotate(angle);
    writeOnWhite(train.id, {x: 0, y: 0, wide: length / 2 + 1, high: 5.5}, railway.classes[train.kind].colour,
                 font);
    pen.restore();
  });
}

/** In a crowded plot the longest journeys come first, and an id goes only where its train runs apart. */
function drawIds(found, taken) {
  const crowded = found.length * 14 > view.width;
  const isClear = crowded ? clearings(found) : () => true;
  const lasts = ({journey}) => journey.last - journey.first;
  const most = crowded ? (view.width * view.height) / 6000 + taken.length : Infinity;
  for (const train of crowded ? [...found].sort((a, b) => lasts(b) - lasts(a)) : found) {
    if (taken.length < most) {
      drawId(train, taken, isClear);
    }
  }
}

/** The minute past the hour, with a half from 30 seconds on. */
function minuteWords(time) {
  const seconds = time * railway.unit - dayOf(time) * DAY;
  return twoDigits(Math.floor(seconds / 60) % 60) + (seconds % 60 >= 30 ? "½" : "");
}

/**
 * At stations that have room for it, a train's minute of arrival stands to the left of its line, and that of
 * its departure to the right. A pass has the second alone, in italics. Stops have the first claim.
 */
function drawMinutes(found, taken) {
  if (!showsMinutes()) {
    return;
  }
  const stations = stationsToName(stationsInSight(), 2 * NAME_PITCH);
  const calls = found.flatMap((train) => stations.map((station) => [train, stopAt(train.journey, station)]))
                  .filter(([{journey}, stop]) => stop !== undefined && stepAt(journey, stop) &&
                            inSight(arrivalAt(journey, stop), departureAt(journey, stop)));
  for (const [train, stop] of calls.sort((a, b) => passes(...a) - passes(...b))) {
    const {journey} = train;
    const font = passes(train, stop) ? "italic 10px" : "10px";
    const events = [[-1, arrivalAt(journey, stop)], [1, departureAt(journey, stop)]].filter(
      ([side]) => (side < 0 ? stop === lastStop(journey) || (stop > 0 && standsAt(journey, stop)) :
                              stop < lastStop(journey)));
    for (const [side, time] of events) {
      const text = minuteWords(time);
      const wide = text.length * 3.4;
      // In the wide angle between the train's line and the station's, which the train never crosses.
      const box = {
        x: xOf(time) + side * (wide + 2),
        y: standingY(journey, stop) - side * stepAt(journey, stop) * 7,
        wide,
        high: 5
      };
      if (hasRoom(box, taken)) {
        taken.push(box);
        writeOnWhite(text, box, railway.classes[train.kind].colour, font);
      }
    }
  }
}
