// Resources against time on a canvas. Names reach the page only as text.
const element = (id) => document.getElementById(id);
const [frame, trains, against] =
    ["frame", "train", "against"].map((name) => JSON.parse(element(name + "-data").textContent));
const canvas = element("canvas");
const pen = canvas.getContext("2d");
const font = "11px Arial, 'Liberation Sans', sans-serif";
pen.font = font;
const labelWidth = Math.min(160, frame.rows.reduce((most, row) => Math.max(most, pen.measureText(row.name).width), 20));

// An axis shows the values from `min` to `max` on `size` pixels after `offset`.
class Axis {
  constructor(first, last, offset) {
    Object.assign(this, {first, last, offset, min: first, max: last, size: 1});
  }
  get scale() { return this.size / (this.max - this.min); }
  pixel(value) { return this.offset + (value - this.min) * this.scale; }
  value(pixel) { return this.min + (pixel - this.offset) / this.scale; }
  show(min, max) {
    const span = Math.min(Math.max(max - min, 4), this.last - this.first);
    this.min = Math.max(this.first, Math.min((min + max - span) / 2, this.last - span));
    this.max = this.min + span;
  }
  pan(pixels) { this.show(this.min + pixels / this.scale, this.max + pixels / this.scale); }
  zoom(factor, pixel = this.offset + this.size / 2) {
    const fixed = this.value(pixel);
    this.show(fixed + (this.min - fixed) / factor, fixed + (this.max - fixed) / factor);
  }
}

const time = new Axis(frame.from, frame.to, labelWidth + 8);
const rows = new Axis(0, Math.max(frame.rows.length, 1), 20);
let followed = null;

function stroke(points, colour, width = 1) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  Object.assign(pen, {strokeStyle: colour, lineWidth: width}).stroke();
}

function paintGrid() {
  const right = time.offset + time.size;
  const least = Math.max(1, 80 / time.scale);
  const step = [1, 2, 5, 10].map((k) => k * 10 ** Math.floor(Math.log10(least))).find((s) => s >= least);
  Object.assign(pen, {font, fillStyle: "#444", textBaseline: "middle", textAlign: "center"});
  for (let t = Math.ceil(time.min / step) * step; t <= time.max; t += step) {
    stroke([[time.pixel(t), rows.offset], [time.pixel(t), rows.offset + rows.size]], "#e6e6e6");
    pen.fillText(t, time.pixel(t), 10);
  }
  pen.textAlign = "right";
  const every = Math.ceil(12 / rows.scale);
  for (let row = Math.ceil(rows.min); row < Math.min(rows.max, frame.rows.length); ++row) {
    const {name, beginsLine} = frame.rows[row];
    if (beginsLine || row % every === 0) {
      stroke([[time.offset, rows.pixel(row)], [right, rows.pixel(row)]], beginsLine ? "#888" : "#f2f2f2");
    }
    if (row % every === 0) {
      pen.fillText(name, labelWidth + 2, rows.pixel(row + 0.5), labelWidth);
    }
  }
}

function paintHead(train, colour, width) {
  for (const piece of train.pieces) {
    stroke(piece.map(([t, row]) => [time.pixel(t), rows.pixel(row + 0.5)]), colour, width);
  }
}

function paintTrain(train, index) {
  const colour = frame.colours[index % frame.colours.length];
  const strength = followed === null || followed === index ? 1 : 0.35;
  const shown = train.bars.filter(([row, , start, , , free]) =>
      row + 1 > rows.min && row < rows.max && free >= time.min && start <= time.max);
  const fill = (spans, share, style, alpha) => {
    Object.assign(pen, {fillStyle: style, globalAlpha: alpha}).beginPath();
    for (const [row, from, to] of spans) {
      pen.rect(time.pixel(from), rows.pixel(row + 0.5 - share / 2), Math.max(0.8, (to - from) * time.scale),
               share * rows.scale);
    }
    pen.fill();
  };
  const lasting = ([, from, to]) => to > from;
  pen.globalAlpha = strength;
  paintHead(train, colour, followed === index ? 2 : 0.8);
  fill(shown.map(([row, , , , end, free]) => [row, end, free]).filter(lasting), 0.8, colour, 0.3 * strength);
  fill(shown.map(([row, , start, , end]) => [row, start, end]), 0.8, colour, strength);
  fill(shown.map(([row, , , ready, end]) => [row, ready, end]).filter(lasting), rows.scale < 8 ? 0.7 : 0.4, "#111",
       strength);
  pen.globalAlpha = 1;
  return shown[0];
}

function paint() {
  const {clientWidth: width, clientHeight: height} = canvas;
  Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
  pen.scale(devicePixelRatio, devicePixelRatio);
  time.size = width - time.offset - 20;
  rows.size = Math.min(height - rows.offset - 1, 40 * rows.last);
  paintGrid();
  const plot = new Path2D();
  plot.rect(time.offset, rows.offset, time.size, rows.size);
  Object.assign(pen, {strokeStyle: "#888", lineWidth: 1}).stroke(plot);
  pen.clip(plot);
  against.forEach((train) => paintHead(train, "#aaa", 2.5));
  const firstBars = trains.map(paintTrain);
  if (firstBars.filter(Boolean).length <= 60) {
    Object.assign(pen, {font: "bold " + font, fillStyle: "#222", strokeStyle: "#fff", lineWidth: 3});
    firstBars.forEach((bar, index) => {
      if (bar) {
        const label = [index, Math.max(time.pixel(bar[2]) - 2, time.offset + 20),
                       Math.min(Math.max(rows.pixel(bar[0] + 0.5), rows.offset + 7), rows.offset + rows.size - 6)];
        pen.strokeText(...label);
        pen.fillText(...label);
      }
    });
  }
  for (const {place} of frame.marks.filter((mark) => mark.place)) {
    Object.assign(pen, {strokeStyle: "#d0021b", lineWidth: 2}).beginPath();
    pen.arc(time.pixel(place[0]), rows.pixel(place[1] + 0.5), 9, 0, 2 * Math.PI);
    pen.stroke();
  }
}

// The train and the bar nearest to the pointer in its row, if any is near. An operation beats a release time.
function barAt({offsetX, offsetY}) {
  const [t, pointed] = [time.value(offsetX), Math.floor(rows.value(offsetY))];
  let best = {distance: 5};
  trains.forEach((train, index) => {
    for (const bar of train.bars) {
      const [row, , start, , end, free] = bar;
      const distance = Math.max(start - t, t - free, 0) * time.scale + (t > end ? 1 : 0);
      if (row === pointed && distance < best.distance) {
        best = {distance, index, bar};
      }
    }
  });
  return best.bar && offsetX >= time.offset ? best : null;
}

function showTip(event) {
  const found = barAt(event);
  const tip = element("tip");
  tip.hidden = !found;
  if (found) {
    const [row, operation, start, ready, end, free] = found.bar;
    tip.textContent = [
      `Train ${found.index}, operation ${operation}`,
      frame.rows[row].name,
      `from ${start} ` + (end === frame.to ? "for ever" : `to ${end}`),
      end > ready && `waits ${end - ready}`,
      free > end && `released at ${free}`,
    ].filter(Boolean).join("\n");
    tip.style.left = Math.min(event.offsetX + 14, canvas.clientWidth - tip.offsetWidth) + "px";
    tip.style.top = Math.min(event.offsetY + 14, canvas.clientHeight - tip.offsetHeight) + "px";
  }
}

function follow(index) {
  followed = index;
  element("train").value = index ?? "";
}

function bringIntoView(train) {
  const cover = (axis, values) => {
    const [min, max] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    axis.show(min - (max - min) / 10, max + (max - min) / 10);
  };
  if (train.bars.length > 0) {
    cover(time, train.bars.flatMap(([, , start, , , free]) => [start, free]));
    cover(rows, train.bars.flatMap(([row]) => [row, row + 1]));
  }
}

const keys = {
  "+": () => time.zoom(2),
  "-": () => time.zoom(0.5),
  "]": () => rows.zoom(2),
  "[": () => rows.zoom(0.5),
  "0": () => [time, rows].forEach((axis) => axis.show(axis.first, axis.last)),
  ArrowLeft: () => time.pan(-100),
  ArrowRight: () => time.pan(100),
  ArrowUp: () => rows.pan(-100),
  ArrowDown: () => rows.pan(100),
  Escape: () => follow(null),
};

// Listens for something that changes the picture.
function on(target, type, change) {
  target.addEventListener(type, (event) => {
    change(event);
    element("tip").hidden = true;
    paint();
  });
}

document.querySelectorAll("[data-key]").forEach((button) => on(button, "click", keys[button.dataset.key]));
on(canvas, "keydown", (event) => {
  if (keys[event.key] && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    keys[event.key]();
  }
});
on(canvas, "wheel", (event) => {
  event.preventDefault();
  const factor = (event.deltaY || event.deltaX) < 0 ? 1.25 : 0.8;
  if (!event.shiftKey) {
    time.zoom(factor, event.offsetX);
  }
  if (event.shiftKey || event.ctrlKey) {
    rows.zoom(factor, event.offsetY);
  }
});

let drag = null;
canvas.addEventListener("pointerdown", (event) => {
  canvas.setPointerCapture(event.pointerId);
  drag = {x: event.clientX, y: event.clientY, length: 0};
});
canvas.addEventListener("pointermove", (event) => {
  if (!drag) {
    showTip(event);
    return;
  }
  const [dx, dy] = [drag.x - event.clientX, drag.y - event.clientY];
  drag = {x: event.clientX, y: event.clientY, length: drag.length + Math.hypot(dx, dy)};
  time.pan(dx);
  rows.pan(dy);
  paint();
});
on(canvas, "pointerup", (event) => {
  if (drag && drag.length < 4) {
    follow(barAt(event)?.index ?? null);
  }
  drag = null;
});
canvas.addEventListener("pointercancel", () => drag = null);
canvas.addEventListener("pointerleave", () => element("tip").hidden = true);

trains.forEach(({waited, cost}, index) =>
    element("train").add(new Option(`Train ${index}: waits ${waited}, costs ${cost}`, index)));
on(element("train"), "change", ({target}) => {
  follow(target.value === "" ? null : Number(target.value));
  followed === null ? keys["0"]() : bringIntoView(trains[followed]);
});

for (const {text, place} of frame.marks) {
  const item = element("marks").appendChild(document.createElement("li"));
  const words = item.appendChild(document.createElement(place ? "button" : "span"));
  words.textContent = text;
  if (place) {
    const reach = (frame.to - frame.from) / 20;
    on(words, "click", () => {
      time.show(place[0] - reach, place[0] + reach);
      rows.show(place[1] - 15, place[1] + 15);
    });
  }
}
element("marks").hidden = frame.marks.length === 0;
new ResizeObserver(paint).observe(canvas);
