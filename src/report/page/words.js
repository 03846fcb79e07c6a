// Times in words, and elements made of text. Names only ever enter the page as text nodes.

const DAY = 86400;
const twoDigits = (number) => String(number).padStart(2, "0");

/** Whether any time of the timetable is not a whole minute. */
const hasSeconds = railway.unit === 1 &&
  everyTrain.some(
    (train) => [train.journey, train.other].some((own) => own?.times.some((time) => time % 60)));

/** Hours run past 24, as they do in the files. */
function clock(time, withSeconds = hasSeconds) {
  const seconds = Math.abs(Math.round(time) * railway.unit);
  const text = `${time < 0 ? "-" : ""}${twoDigits(Math.floor(seconds / 3600))}:${
    twoDigits(Math.floor(seconds / 60) % 60)}`;
  return withSeconds ? `${text}:${twoDigits(seconds % 60)}` : text;
}

const dayOf = (time) => Math.floor((time * railway.unit) / DAY);
const wallClock = (time, withSeconds) => clock(time - (dayOf(time) * DAY) / railway.unit, withSeconds);
const manyDays = dayOf(railway.extent[0]) !== 0 || dayOf(railway.extent[1]) !== 0;

function dayName(day) {
  const date =
    railway.date && new Date(Date.UTC(railway.date[0], railway.date[1] - 1, railway.date[2] + day));
  return date && date.getUTCFullYear() < 10000 ? `Day ${day + 1}, ${date.toISOString().slice(0, 10)}` :
                                                 `Day ${day + 1}`;
}

const moment = (time, withSeconds) =>
  (manyDays ? `day ${dayOf(Math.round(time)) + 1} ${wallClock(Math.round(time), withSeconds)}` :
              clock(time, withSeconds));

function duration(span) {
  const seconds = Math.abs(span) * railway.unit;
  const parts =
    [[Math.floor(seconds / 3600), "h"], [Math.floor(seconds / 60) % 60, "min"], [seconds % 60, "s"]];
  const words = parts.filter(([count]) => count).map((part) => part.join(" ")).join(" ");
  return words ? (span < 0 ? "-" : "") + words : "0 min";
}

const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, value);
  }
  for (const child of children.flat().filter((part) => part !== null)) {
    node.append(child);
  }
  return node;
}

const element = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const graphic = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** A name, kept apart so that one that runs right to left leaves its neighbours in place. */
const named = (name) => element("bdi", {}, name);
/** The same for plain text, as on the canvas and in lists. */
const apart = (name) => (/[\u0590-\u08ff\ufb1d-\ufefc]/.test(name) ? `\u2068${name}\u2069` : name);
const stationName = (station) => named(railway.stations[station].name);

/** The same for a sentence with names in it: each stretch that runs right to left is set apart. */
function sentence(text) {
  const parts = text.split(
    /([\u0590-\u08ff\ufb1d-\ufefc](?:[\u0590-\u08ff\ufb1d-\ufefc\u200c\d ]*[\u0590-\u08ff\ufb1d-\ufefc\d])?)/);
  return element("span", {}, parts.map((part, i) => (i % 2 ? named(part) : part)));
}

function linkButton(content, action) {
  const button = element("button", {class: "link"}, content);
  button.addEventListener("click", action);
  return button;
}

const headRow = (...cells) =>
  element("thead", {}, element("tr", {}, cells.flat().map((cell) => element("th", {scope: "col"}, cell))));
