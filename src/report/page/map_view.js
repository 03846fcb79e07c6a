// The part of the map that is in sight, and zooming, dragging and enlarging it.

const MAP_WIDTH = 322;
const MAP_MARGIN = 22;

/** `size` is in pixels, `scale` in pixels for a unit of the map, and `centre` in units. */
const mapView = {
  size: [MAP_WIDTH, 0],
  scale: [1, 1],
  centre: railway.mapSize.map((size) => size / 2),
  zoom: 1,
  enlarged: false
};

function fitMap() {
  const [wide, high] = mapView.enlarged ? [byId("map").clientWidth, byId("map").clientHeight] :
                                          [MAP_WIDTH, 190 + 2 * MAP_MARGIN];
  const whole = [[wide, 70], [high, 36]].map(
    ([room, most], axis) => Math.min(most, (room - 2 * MAP_MARGIN) / Math.max(1, railway.mapSize[axis])));
  if (railway.mapToScale) {
    whole.fill(Math.min(...whole));
  }
  // Far enough in to part the stations of a city.
  mapView.zoom = Math.min(Math.max(mapView.zoom, 1), 300 / Math.min(...whole));
  mapView.scale = whole.map((scale) => scale * mapView.zoom);
  mapView.size = [wide, mapView.enlarged ? high : railway.mapSize[1] * whole[1] + 2 * MAP_MARGIN];
  mapView.centre = mapView.centre.map((at, axis) => {
    const half =
      Math.min((mapView.size[axis] / 2 - MAP_MARGIN) / mapView.scale[axis], railway.mapSize[axis] / 2);
    return Math.min(Math.max(at, half), railway.mapSize[axis] - half);
  });
}

const onMap = (point) =>
  point.map((at, axis) => mapView.size[axis] / 2 + (at - mapView.centre[axis]) * mapView.scale[axis]);
const inMapSight = (point) => onMap(point).every((at, axis) => at >= 0 && at <= mapView.size[axis]);
/** Whether there is room for the names of all junctions and lines. */
const isRoomy = () => mapView.scale[0] >= 12 && mapView.scale[1] >= (railway.mapToScale ? 12 : 20);

/** Moves the map by some pixels. */
function panMap(pixels) {
  mapView.centre = mapView.centre.map((at, axis) => at - pixels[axis] / mapView.scale[axis]);
}

/** What lies at `offset`, in pixels from the middle, stays there. */
function zoomMap(factor, offset = [0, 0]) {
  panMap(offset.map((pixels) => -pixels));
  const {centre} = mapView;
  mapView.zoom *= factor;
  fitMap();
  mapView.centre = centre;
  panMap(offset);
  drawMap();
}

function enlargeMap(enlarged) {
  if (mapView.enlarged !== enlarged) {
    mapView.enlarged = enlarged;
    byId("network").classList.toggle("enlarged", enlarged);
    byId("map-enlarge").textContent = enlarged ? "Back to the diagram" : "Enlarge";
    // The small map is there to show where the plot lies, so it is whole again.
    mapView.zoom = enlarged ? mapView.zoom : 1;
    drawMap();
  }
}

function makeMapMovable() {
  const map = byId("map");
  const offsetOf = (event) => {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(map.getScreenCTM().inverse());
    return [x - mapView.size[0] / 2, y - mapView.size[1] / 2];
  };
  let held = null;
  map.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoomMap(Math.exp(-event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 0.002 : 0.06)),
            offsetOf(event));
  }, {passive: false});
  map.addEventListener("pointerdown", (event) => (held = offsetOf(event)));
  map.addEventListener("pointermove", (event) => {
    const moved =
      held && event.buttons && event.isPrimary ? offsetOf(event).map((at, axis) => at - held[axis]) : null;
    // Once the map has the pointer, letting go is no click on a line.
    if (moved && (map.hasPointerCapture(event.pointerId) || Math.hypot(...moved) > 4)) {
      map.setPointerCapture(event.pointerId);
      held = offsetOf(event);
      panMap(moved);
      drawMap();
    }
  });
  window.addEventListener("pointerup", () => (held = null));
  window.addEventListener("resize", () => mapView.enlarged && drawMap());
  window.addEventListener("beforeprint", () => enlargeMap(false));
  byId("map-in").addEventListener("click", () => zoomMap(2));
  byId("map-out").addEventListener("click", () => zoomMap(1 / 2));
  byId("map-enlarge").addEventListener("click", () => enlargeMap(!mapView.enlarged));
  byId("map-zooms").hidden = false;
  map.classList.add("movable");
}
