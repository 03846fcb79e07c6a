// The canvas, its time axis, and what lies behind the trains.

const canvas = byId("canvas");
const pen = canvas.getContext("2d");
const FONT = "Arial, \"Liberation Sans\", sans-serif";
const CLOCK_STEPS = [1, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY];

function write(text, x, y, align, colour = "#222", font = "12px") {
  pen.font = `${font} ${FONT}`;
  pen.textAlign = align;
  pen.textBaseline = "middle";
  pen.fillStyle = colour;
  pen.fillText(text, x, y);
}

function rule(colour, width, ...points) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}

function ring(x, y) {
  pen.beginPath();
  pen.arc(x, y, 3, 0, 2 * Math.PI);
  pen.fillStyle = "#fff";
  pen.fill();
  pen.strokeStyle = "#222";
  pen.lineWidth = 1.2;
  pen.stroke();
}

/** Gives the canvas a size in CSS pixels, and the plot what the names and the km leave of it. */
function sizeCanvas(width, height, density) {
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  pen.setTransform(density, 0, 0, density, 0, 0);
  view.narrow = width < 560;
  const widest = fitNames(width * (view.narrow ? 0.4 : 0.3));
  view.left = view.narrow ? 1 : Math.ceil(widest) + 28;
  view.width = Math.max(1, width - view.left - (view.narrow ? 1 : 60));
  view.height = Math.max(1, height - view.top - (view.narrow ? 2 : 8));
}

/** The round times in sight for an axis of this width, and the seconds from one to the next. */
function clockTicks(width) {
  const least = Math.max(railway.unit, (view.time.length * railway.unit * 62) / width);
  const seconds = CLOCK_STEPS.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
  const step = seconds / railway.unit;
  const ticks = [];
  for (let time = Math.ceil(view.time.from / step) * step; time <= view.time.to; time += step) {
    ticks.push(time);
  }
  return {ticks, seconds};
}

function drawTimeAxis() {
  const {ticks, seconds} = clockTicks(view.width);
  let namedFrom = Infinity;
  // From the right, so that a day that is about to end gives way to the next.
  for (const time of [...ticks].reverse()) {
    const x = Math.round(xOf(time)) + 0.5;
    const midnight = (time * railway.unit) % DAY === 0;
    rule(midnight ? "#888" : "#00000018", 1, [x, view.top], [x, view.top + view.height]);
    if (!view.narrow || (x > 16 && x < view.width - 16)) {
      write(wallClock(time, seconds < 60), x, view.top - 9, "center");
    }
    if ((manyDays || railway.date) && (midnight || time === ticks[0])) {
      const name = seconds < DAY ? dayName(dayOf(time)) : `Day ${dayOf(time) + 1}`;
      pen.font = `bold 12px ${FONT}`;
      const wide = pen.measureText(name).width;
      const left = Math.max(2, Math.min(x - 15, view.left + view.width + (view.narrow ? 0 : 55) - wide));
      if (left + wide + 6 < namedFrom) {
        write(name, left, view.top - 25, "left", "#222", "bold 12px");
        namedFrom = left;
      }
    }
  }
}

function drawPrayerWindows() {
  const last = corridor.stations.length - 1;
  for (const prayer of railway.prayers) {
    const {name} = prayer;
    const [opens, closes] =
      [prayer.opens, prayer.closes].map((times) => corridor.stations.map((station) => times[station]));
    if (!inSight(Math.min(...opens), Math.max(...closes))) {
      continue;
    }
    const edge = (times) => [[xWithin(times[0]), yOfPlace(0) - view.height],
                             ...times.map((time, place) => [xWithin(time), yOfPlace(place)]),
                             [xWithin(times[last]), yOfPlace(last) + view.height],
    ];
    const [left, right] = [xWithin(opens[0]), xWithin(closes[0])];
    pen.fillStyle = "#e8c5473d";
    if ([opens, closes].every((times) => times.every((time) => time === times[0]))) {
      pen.fillRect(left, view.top, right - left, view.height);
    } else {
      pen.beginPath();
      [...edge(opens), ...edge(closes).reverse()].forEach(([x, y]) => pen.lineTo(x, y));
      pen.fill();
    }
    pen.font = `10px ${FONT}`;
    if (right - left > pen.measureText(name).width) {
      write(name, (left + right) / 2, view.top + 8, "center", "#6b5600", "10px");
    }
  }
}

const hatching = (() => {
  const tile = element("canvas", {width: 6, height: 6});
  const brush = tile.getContext("2d");
  brush.strokeStyle = "#888";
  brush.stroke(new Path2D("M0 6L6 0"));
  return pen.createPattern(tile, "repeat");
})();

function drawBlocks() {
  corridor.steps.forEach(({block}, place) => {
    const {tracks, closures} = railway.blocks[block];
    const [top, bottom] = [yOfPlace(place), yOfPlace(place + 1)];
    for (const [from, to] of closures.filter((closure) => inSight(...closure))) {
      const box = [xWithin(from), top, xWithin(to) - xWithin(from), bottom - top];
      pen.fillStyle = hatching;
      pen.fillRect(...box);
      pen.strokeStyle = "#666";
      pen.lineWidth = 1;
      pen.strokeRect(...box);
    }
    if (tracks === 2) {
      [1, 4].forEach((inset) => rule("#222", 1.5, [view.left + inset, top], [view.left + inset, bottom]));
    }
  });
}
