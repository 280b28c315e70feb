// Drawing the line that splits a room on a plan.

import { svg } from "./dom.js";

/** @typedef {[number, number]} Point */

/** In metres, and in radians: how near a corner, and a wall's direction, draw the line to themselves. */
const [CORNER_REACH, WALL_REACH] = [0.2, 0.12];
const STEP = 0.05;

/** @param {SVGElement} room @returns {Point[][]} */
function ringsOf(room) {
  return (room.getAttribute("d") ?? "")
    .split("M")
    .slice(1)
    .map((ring) => {
      const numbers = (ring.match(/-?[\d.]+/g) ?? []).map(Number);
      return numbers.flatMap((x, at) =>
        at % 2 ? [] : [/** @type {Point} */ ([x, numbers[at + 1]])],
      );
    });
}

/** @param {Point} a @param {Point} b @returns {number} */
const distance = (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** @param {Point} from @param {number} angle @param {number} far @returns {Point} */
const ahead = (from, angle, far) => [
  from[0] + far * Math.cos(angle),
  from[1] + far * Math.sin(angle),
];

/** @param {Point} a @param {Point} b @returns {number} */
const bearing = (a, b) => Math.atan2(b[1] - a[1], b[0] - a[0]);

/** @param {Point[][]} rings @returns {[Point, Point][]} */
const sidesOf = (rings) =>
  rings.flatMap((ring) =>
    ring.map((a, at) => /** @type {[Point, Point]} */ ([a, ring[(at + 1) % ring.length]])),
  );

/** Of the stretches of an endless line that lie in the room, the one that has most of `length`. @param {Point[][]} rings @param {Point} from @param {number} angle @param {number} length @returns {[Point, Point] | undefined} */
function chord(rings, from, angle, length) {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const along = (/** @type {Point} */ [x, y]) => (x - from[0]) * cos + (y - from[1]) * sin;
  const across = (/** @type {Point} */ [x, y]) => (y - from[1]) * cos - (x - from[0]) * sin;
  // A line that continues a wall's face lies in the room only where the room is on both its sides.
  const [left, right] = [0.02, -0.02].map((aside) => {
    const ends = sidesOf(rings)
      .filter(([a, b]) => across(a) > aside !== across(b) > aside)
      .map(
        ([a, b]) =>
          along(a) + ((along(b) - along(a)) * (aside - across(a))) / (across(b) - across(a)),
      )
      .sort((a, b) => a - b);
    return ends.flatMap((start, at) => (at % 2 ? [] : [[start, ends[at + 1]]]));
  });
  const shared = (/** @type {number[]} */ [start, end]) =>
    Math.min(end, length) - Math.max(start, 0);
  const [best] = left
    .flatMap((a) => right.map((b) => [Math.max(a[0], b[0]), Math.min(a[1], b[1])]))
    .filter((it) => it[1] - it[0] > STEP && shared(it) > 0)
    .sort((a, b) => shared(b) - shared(a));
  return best && [ahead(from, angle, best[0]), ahead(from, angle, best[1])];
}

/**
 * Two clicks give the line. From the keyboard, the arrows move it, the space bar turns it and Enter ends.
 * @param {SVGElement} sheet @param {SVGElement} room
 * @param {(line: [Point, Point] | undefined) => unknown} done in the sheet's coordinates; with none, it was given up
 * @returns {() => void} gives it up
 */
export function drawDivider(sheet, room, done) {
  const rings = ringsOf(room);
  const [corners, sides] = [
    rings.flat(),
    sidesOf(rings).sort((a, b) => distance(...b) - distance(...a)),
  ];
  const directions = sides.flatMap((it) => [bearing(...it), bearing(...it) + Math.PI / 2]);
  const [trace, dot] = [
    svg("line", { class: "divider" }),
    svg("circle", { class: "divider", r: 0 }),
  ];
  const box = /** @type {SVGGraphicsElement} */ (room).getBBox();
  /** @type {{ first?: Point, line?: [Point, Point], centre: Point, angle: number }} */
  const state = { centre: [box.x + box.width / 2, box.y + box.height / 2], angle: directions[1] };

  const show = (/** @type {[Point, Point] | undefined} */ line) => {
    state.line = line;
    const [[x1, y1], [x2, y2]] = line ?? [state.centre, state.centre];
    for (const [name, value] of Object.entries({ x1, y1, x2, y2 }))
      trace.setAttribute(name, String(value));
  };
  const pointed = (/** @type {MouseEvent} */ { clientX, clientY }) => {
    const toSheet = /** @type {SVGSVGElement} */ (sheet).getScreenCTM()?.inverse();
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toSheet);
    const [nearest] = corners.toSorted((a, b) => distance(a, [x, y]) - distance(b, [x, y]));
    return /** @type {Point} */ (distance(nearest, [x, y]) < CORNER_REACH ? nearest : [x, y]);
  };
  const follow = (/** @type {MouseEvent} */ event) => {
    const point = pointed(event);
    const [cx, cy] = state.first ?? point;
    for (const [name, value] of Object.entries({ cx, cy, r: 0.08 }))
      dot.setAttribute(name, String(value));
    if (!state.first) return show(undefined);
    const drawn = bearing(state.first, point);
    const off = (/** @type {number} */ angle) => Math.asin(Math.sin(2 * (angle - drawn))) / 2;
    const wall =
      corners.includes(point) && corners.includes(state.first)
        ? undefined
        : directions.find((it) => Math.abs(off(it)) < WALL_REACH && Math.cos(2 * (it - drawn)) > 0);
    show(
      chord(
        rings,
        state.first,
        drawn + (wall === undefined ? 0 : off(wall)),
        distance(state.first, point),
      ),
    );
  };

  const listening = new AbortController();
  const finish = (/** @type {[Point, Point] | undefined} */ line) => {
    listening.abort();
    [trace, dot].forEach((it) => it.remove());
    sheet.classList.remove("drawing");
    done(line);
  };
  const press = (/** @type {KeyboardEvent} */ event) => {
    const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[
      event.key
    ];
    if (!sheet.isConnected || event.key === "Escape") return finish(undefined);
    if (event.key === "Enter" && state.line) return (event.preventDefault(), finish(state.line));
    if (!move && event.key !== " ") return;
    event.preventDefault();
    if (move) state.centre = [state.centre[0] + STEP * move[0], state.centre[1] + STEP * move[1]];
    else state.angle += Math.PI / 2;
    const reach = Math.hypot(box.width, box.height);
    show(chord(rings, ahead(state.centre, state.angle, -reach), state.angle, 2 * reach));
  };

  const options = { signal: listening.signal, capture: true };
  sheet.addEventListener("pointermove", follow, options);
  sheet.addEventListener(
    "click",
    (event) => {
      // The plan stops a click that ends a drag.
      if (event.cancelBubble) return;
      event.stopPropagation();
      follow(event);
      if (state.line) finish(state.line);
      else state.first = pointed(event);
    },
    options,
  );
  addEventListener("keydown", press, options);
  sheet.classList.add("drawing");
  sheet.append(trace, dot);
  return () => listening.signal.aborted || finish(undefined);
}
