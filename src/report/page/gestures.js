// Mouse, touch and keyboard on the diagram.

const ZOOM_STEP = 1.6;
const PAN_STEP = 0.15;

const shareAcross = (x) => Math.min(Math.max((x - view.left) / view.width, 0), 1);
const shareDown = (y) => Math.min(Math.max((y - view.top) / view.height, 0), 1);
const pointAway = () => point(-1, -1);

/** Changes the view. What was under the pointer no longer is. */
function move(change) {
  change();
  pointAway();
  redraw();
}

function select(train) {
  choice.selected = train;
  pointAway();
  showDetails();
  redraw();
}

/** Selects the train `steps` after the selected one, among those found, and brings it into sight. */
function stepThroughTrains(steps) {
  const found = [...choice.found];
  const at = found.indexOf(choice.selected);
  if (found.length) {
    goToTrain(found.at(at < 0 ? Math.min(steps, 0) : (at + steps) % found.length));
  }
}

function goToTrain(train) {
  showView("diagram");
  showCorridor(corridorFor(train.journey));
  view.time.fit(train.journey.first, train.journey.last, 1.8);
  const shareOf = (stop) => corridor.shares[corridor.placeOf[train.journey.stations.at(stop)]];
  view.distance.fit(shareOf(0), shareOf(-1), 1.2);
  select(train);
}

canvas.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const factor = Math.exp(-(event.deltaY || event.deltaX) * pixels * 0.002);
    move(() => {
      if (!event.shiftKey && Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        view.time.pan((event.deltaX * pixels) / view.width);
        return;
      }
      if (!event.shiftKey) {
        view.time.zoom(factor, shareAcross(event.offsetX));
      }
      if (event.shiftKey || event.ctrlKey) {
        view.distance.zoom(factor, shareDown(event.offsetY));
      }
    });
  },
  {passive: false},
);

/** Where each pointer that is down was last seen. Two of them pinch. */
const pressed = new Map();
let dragged = 0;

function drag(before, now, other) {
  const apart = (one) => Math.max(20, Math.hypot(one.x - other.x, one.y - other.y));
  if (other) {
    view.time.zoom(apart(now) / apart(before), shareAcross(other.x));
    view.distance.zoom(apart(now) / apart(before), shareDown(other.y));
  } else {
    view.time.pan((before.x - now.x) / view.width);
    view.distance.pan((before.y - now.y) / view.height);
  }
}

canvas.addEventListener("pointerdown", (event) => {
  if (event.button === 0) {
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, {x: event.offsetX, y: event.offsetY});
    dragged = 0;
  }
});
canvas.addEventListener("pointermove", (event) => {
  const before = pressed.get(event.pointerId);
  const now = {x: event.offsetX, y: event.offsetY};
  if (!before) {
    point(now.x, now.y);
    return;
  }
  pressed.set(event.pointerId, now);
  dragged += Math.hypot(now.x - before.x, now.y - before.y);
  move(() => drag(before, now, [...pressed.values()].find((other) => other !== now)));
});
canvas.addEventListener("pointerup", (event) => {
  if (pressed.delete(event.pointerId) && dragged < 5) {
    select(trainNear(event.offsetX, event.offsetY));
    // A finger cannot hover, so a tap also does what pointing does.
    if (event.pointerType === "touch") {
      point(event.offsetX, event.offsetY);
    }
  }
});
canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
canvas.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && pointAway());

/** By the id of the button that does the same. */
const zooms = {
  "time-in": () => view.time.zoom(ZOOM_STEP),
  "time-out": () => view.time.zoom(1 / ZOOM_STEP),
  "distance-in": () => view.distance.zoom(ZOOM_STEP),
  "distance-out": () => view.distance.zoom(1 / ZOOM_STEP),
  reset: () => [view.time, view.distance].forEach((span) => span.reset()),
};

const keyActions = new Map([
  ["ArrowLeft", () => view.time.pan(-PAN_STEP)],
  ["ArrowRight", () => view.time.pan(PAN_STEP)],
  ["ArrowUp", () => view.distance.pan(-PAN_STEP)],
  ["ArrowDown", () => view.distance.pan(PAN_STEP)],
  ["+", zooms["time-in"]],
  ["=", zooms["time-in"]],
  ["-", zooms["time-out"]],
  ["]", zooms["distance-in"]],
  ["[", zooms["distance-out"]],
  ["0", zooms.reset],
  ["n", () => stepThroughTrains(1)],
  ["p", () => stepThroughTrains(-1)],
  ["l", plotNextLine],
  ["r", () => plotRouteOf(choice.selected)],
  ["Escape", () => (mapView.enlarged ? enlargeMap(false) : select(null))],
  ["/", () => byId("search").select()],
]);

/** On a Persian keyboard these keys type other letters, so their places count too. */
const KEY_PLACES = {
  KeyL: "l",
  KeyR: "r",
  KeyN: "n",
  KeyP: "p",
  BracketRight: "]",
  BracketLeft: "[",
  Digit0: "0",
  Slash: "/"
};

document.addEventListener("keydown", (event) => {
  const key = keyActions.has(event.key) ? event.key : KEY_PLACES[event.code];
  const typing = event.target.matches?.("#search, select, dialog, dialog *");
  const scrolling = key?.startsWith("Arrow") && event.target.closest("aside");
  const shortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  if (key && !typing && !scrolling && !shortcut && (key === "/" || !byId("diagram").hidden)) {
    event.preventDefault();
    move(keyActions.get(key));
  }
});
