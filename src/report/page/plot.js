// The trains and the marks; and the drawing of the whole.

/** Past this many trains in sight, dashes and labels cannot be made out, and only cost time. */
const MOST_TRAINS_IN_DETAIL = 600;

function strokeJourney(journey, colour, width, dashes = []) {
  let [endX, endY] = [NaN, NaN];
  pen.beginPath();
  eachStretch(journey, (x0, y0, x1, y1) => {
    if (x0 !== endX || y0 !== endY) {
      pen.moveTo(x0, y0);
    }
    pen.lineTo((endX = x1), (endY = y1));
  });
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.setLineDash(dashes);
  pen.stroke();
  pen.setLineDash([]);
}

function drawTrain(train, inDetail, extraWidth = 0) {
  const {colour, width, dashes} = railway.classes[train.kind];
  const {journey} = train;
  // From afar, lines grow thin so that they do not run together.
  const thinning = view.time.length * railway.unit > 3 * DAY ? 0.6 : 1;
  const pattern = inDetail && dashes ? dashes.split(" ").map(Number) : [];
  strokeJourney(journey, colour, inDetail ? width * thinning + extraWidth : 1, pattern);
  for (const stop of train.prayed) {
    const [from, to] = [xOf(arrivalAt(journey, stop)), xOf(departureAt(journey, stop))];
    if (inDetail && (thinning === 1 || extraWidth) && stepAt(journey, stop)) {
      ring((from + to) / 2, standingY(journey, stop));
    }
  }
}

/** `taken` has the boxes that labels must keep clear of. */
function drawTrains(taken) {
  if (railway.against !== null) {
    for (const train of everyTrain.filter(({other}) => other && inSight(other.first, other.last))) {
      if (train.changed && !choice.hiddenClasses.has(train.kind)) {
        strokeJourney(train.other, "#cfcfcf", 4);
      }
    }
  }
  const visible = trainsInSight();
  const inDetail = visible.length <= MOST_TRAINS_IN_DETAIL;
  for (const train of visible) {
    pen.globalAlpha = choice.found.has(train) ? 1 : 0.15;
    drawTrain(train, inDetail);
  }
  const remarks = [];
  const stressed = new Set([choice.selected, choice.pointed].filter(Boolean));
  // A stand or a turnaround may be in sight where the train's runs are not.
  for (const train of inDetail ? trainsInCorridor().filter((one) => !stressed.has(one)) : []) {
    pen.globalAlpha = choice.found.has(train) ? 1 : 0.15;
    drawEnds(train, choice.found.has(train) ? remarks : []);
  }
  pen.globalAlpha = 1;
  const stressedRemarks = [];
  stressed.forEach((train) => drawEnds(train, stressedRemarks));
  const found = visible.filter((train) => choice.found.has(train));
  for (const train of stressed) {
    if (train.other) {
      strokeJourney(train.other, "#8a8a8a", 4);
    }
    strokeJourney(train.journey, "#8fd8ffb0", 9);
    drawTrain(train, true, 1);
  }
  stressedRemarks.forEach((remark) => drawRemark(remark, taken));
  if (found.length <= MOST_TRAINS_IN_DETAIL) {
    // A remark has one place, and an id the whole of its line.
    if (found.length * 14 < view.width) {
      remarks.forEach((remark) => drawRemark(remark, taken));
    }
    drawIds(found, taken);
    drawMinutes(found, taken);
  }
}

function drawMarks() {
  const boxes = railway.marks.map(markBox);
  // As one path, marks that overlap grow no darker.
  pen.beginPath();
  boxes.filter(Boolean).forEach((box) => pen.rect(...box));
  pen.fillStyle = "#d0021b24";
  pen.fill();
  pen.strokeStyle = "#d0021b";
  pen.lineWidth = 2;
  const numbered = [];
  boxes.forEach((box, i) => {
    if (box) {
      pen.strokeRect(...box);
      const [x, y] = [box[0] + box[2] + 3, box[1] + 5];
      if (!numbered.some((other) => Math.abs(other.x - x) < 30 && Math.abs(other.y - y) < 12)) {
        numbered.push({x, y});
        write(`!${i + 1}`, x, y, "left", "#d0021b", "bold 12px");
      }
    }
  });
}

let drawingDue = false;

function draw() {
  drawingDue = false;
  pen.clearRect(0, 0, view.left + view.width + 100, view.top + view.height + 100);
  pen.lineJoin = "bevel";
  drawTimeAxis();
  const withName = namedStations();
  drawStationLines(withName);
  pen.save();
  pen.beginPath();
  pen.rect(view.left, view.top, view.width, view.height);
  pen.clip();
  drawPrayerWindows();
  drawBlocks();
  drawTrains(view.narrow ? withName.map(nameBox) : []);
  drawMarks();
  pen.restore();
  (view.narrow ? drawNamesInside : drawNamesBeside)(withName);
  const visible = stationsInSight();
  const places = visible.length ? [", ", stationName(visible[0]), " to ", stationName(visible.at(-1))] : [];
  const from = Math.max(view.time.from, Math.min(0, railway.extent[0]));
  const withSeconds = railway.unit === 1 && view.time.length < 1800;
  byId("range").replaceChildren(`${moment(from, withSeconds)} to ${moment(view.time.to, withSeconds)}`,
                                ...places);
}

/** Draws once for the next frame, however often it is asked, unless something else has drawn by then. */
function redraw() {
  if (!drawingDue) {
    drawingDue = true;
    requestAnimationFrame(() => drawingDue && draw());
  }
}
