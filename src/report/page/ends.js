// Where a train's line ends in the plot: at a junction, a stand or a turnaround. And its connections.
// Each drawing function adds to `remarks` the words that want a place beside what it drew. A `side` is -1 at
// the beginning of a line, and 1 at its end.

const CONNECTION_COLOUR = "#5b3cc4";

function arrowHead([x0, y0], [x, y], colour) {
  const angle = Math.atan2(y - y0, x - x0);
  pen.beginPath();
  pen.moveTo(x, y);
  [0.4, -0.4].forEach((turn) => pen.lineTo(x - 7 * Math.cos(angle + turn), y - 7 * Math.sin(angle + turn)));
  pen.fillStyle = colour;
  pen.fill();
}

/**
 * Where a train goes to or comes from, off the corridor. Round a ring, its far end alone would not say how.
 */
function beyondWords(journey, stop, side) {
  const [end, next] = [journey.stations.at(side < 0 ? 0 : -1), journey.stations[stop + side]];
  const via = corridor.placeOf[end] >= 0 && next !== end ? ` via ${apart(railway.stations[next].name)}` : "";
  return `${side < 0 ? "from" : "to"} ${apart(railway.stations[end].name)}${via}`;
}

function drawJunction(train, stop, side, remarks) {
  const {journey} = train;
  const {colour} = railway.classes[train.kind];
  const at = [xOf((side < 0 ? arrivalAt : departureAt)(journey, stop)), standingY(journey, stop)];
  if (inPlot(...at)) {
    const way = [side, side * stepAt(journey, stop)];
    const off = [at[0] + 9 * way[0], at[1] + 11 * way[1]];
    rule(colour, 1, at, off);
    arrowHead(...(side < 0 ? [off, at] : [at, off]), colour);
    remarks.push({at: off, way, text: beyondWords(journey, stop, side), colour});
  }
}

/**
 * A bracket beyond the end of the train's line: half of one for a stand, and a whole one for a turnaround.
 */
function drawTerminus(train, side, remarks) {
  const {journey} = train;
  const stop = side < 0 ? 0 : lastStop(journey);
  const [partner, held] = side < 0 ? [train.formedBy, train.heldFrom] : [train.forms, train.heldUntil];
  const near = arrivalAt(journey, stop);
  const far = partner ? partner.journey.times.at(side < 0 ? -1 : 0) : held;
  if (far === undefined || !inSight(Math.min(near, far), Math.max(near, far))) {
    return;
  }
  const bothHere = partner && stepAt(partner.journey, side < 0 ? lastStop(partner.journey) : 0) &&
    !choice.hiddenClasses.has(partner.kind);
  if (bothHere && side < 0) {
    return;
  }
  const lane = partner && side < 0 ? partner.journey.lanes.at(-1) : journey.lanes[stop];
  const outward = side * stepAt(journey, stop);
  const level = yOf(journey.stations[stop]);
  const off = level + outward * (3 + 4 * Math.min(Math.max(lane, 1), 4));
  const half = [[xWithin(near), level], [xWithin(near), off], [xWithin(far), off]];
  if (!partner && Math.abs(xOf(far) - xOf(near)) < 2) {
    // So short a stand would read as a piece of the train's line.
    return;
  }
  if (!partner) {
    rule(`${railway.classes[train.kind].colour}66`, 2.5, ...half);
    return;
  }
  rule("#222", 1.4, ...half, [xWithin(far), level]);
  if (!bothHere) {
    const text = `${side < 0 ? "formed by" : "forms"} ${apart(partner.id)}`;
    remarks.push({at: half[2], way: [side, outward], text, colour: "#222"});
  }
}

/** A dotted bow from the arrival to the departure, where either takes place in the corridor. */
function drawConnection(train, {arrives, arrivesAt, leaves, leavesAt}, remarks) {
  const feeds = train === arrives;
  const [stop, other] = feeds ? [arrivesAt, leaves] : [leavesAt, arrives];
  const [inward, onward] = [stepOver(arrives.journey, arrivesAt - 1), stepOver(leaves.journey, leavesAt)];
  const times = [arrivalAt(arrives.journey, arrivesAt), departureAt(leaves.journey, leavesAt)];
  const bothHere = inward && onward && !choice.hiddenClasses.has(other.kind);
  const outward = feeds ? inward : -onward;
  if (!outward || (bothHere && !feeds) || !inSight(Math.min(...times), Math.max(...times))) {
    return;
  }
  const [from, to] = times.map(xWithin);
  const level = yOf(train.journey.stations[stop]);
  const bow = Array.from({length: 13}, (_, i) => i / 12)
                .map((share) => [from + (to - from) * share, level + outward * 60 * share * (1 - share)]);
  pen.setLineDash([2, 2]);
  rule(CONNECTION_COLOUR, 1.4, ...bow);
  pen.setLineDash([]);
  arrowHead(bow[11], bow[12], CONNECTION_COLOUR);
  if (!bothHere) {
    const text = `change ${feeds ? "to" : "from"} ${apart(other.id)}`;
    remarks.push({at: bow[6], way: [feeds ? 1 : -1, outward], text, colour: CONNECTION_COLOUR});
  }
}

function drawEnds(train, remarks) {
  const {journey} = train;
  for (let leg = 0; leg < lastStop(journey); leg++) {
    if (!stepOver(journey, leg)) {
      continue;
    }
    for (const [side, stop] of [[-1, leg], [1, leg + 1]]) {
      if (stop === 0 || stop === lastStop(journey)) {
        drawTerminus(train, side, remarks);
      } else if (!stepOver(journey, leg + side)) {
        drawJunction(train, stop, side, remarks);
      }
    }
  }
  train.connections.forEach((connection) => drawConnection(train, connection, remarks));
}

/** Writes a remark at the first of a few places where it covers no label in `taken`. */
function drawRemark({at: [x0, y0], way: [across, down], text, colour}, taken) {
  pen.font = `10px ${FONT}`;
  const wide = pen.measureText(text).width / 2 + 2;
  const places = [[wide, 6], [0, 8], [4 - wide, 8], [wide, 18], [0, 19]];
  const box = places.map(([dx, dy]) => ({x: x0 + across * dx, y: y0 + down * dy, wide, high: 5.5}))
                .find((place) => hasRoom(place, taken));
  if (box) {
    taken.push(box);
    writeOnWhite(text, box, colour, "10px");
  }
}
