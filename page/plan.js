// A storey's plan: drawn, zoomed, panned and picked from.

import { button, fill, h, legend, pressable, svg } from "./dom.js";

/** A hidden drawing lends no pattern to another, so each has its own. */
let patterns = 0;

/** What fills cut walls. @param {string} id @returns {SVGElement} */
const hatching = (id) =>
  svg(
    "pattern",
    { id, width: 0.1, height: 0.1, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    svg("rect", { width: 0.1, height: 0.1, fill: "#fff" }),
    svg("rect", { width: 0.025, height: 0.1, fill: "#444" }),
  );

/** @param {import("./calls.js").Storey[]} storeys @returns {string[][]} */
export function storeyOptions(storeys) {
  const areApart = new Set(storeys.map((it) => it.building)).size > 1;
  return storeys.map((it) => [
    String(it.element),
    [areApart && it.building_name, it.name ?? "Без названия"].filter(Boolean).join(": "),
  ]);
}

/** @param {SVGElement} sheet @param {number[]} whole @param {number[]} view changed in place @returns {HTMLElement} its buttons */
function navigate(sheet, whole, view) {
  const show = (/** @type {number[]} */ box) =>
    sheet.setAttribute("viewBox", Object.assign(view, box).join(" "));
  const zoom = (/** @type {number} */ by, x = view[0] + view[2] / 2, y = view[1] + view[3] / 2) =>
    show([x - (x - view[0]) * by, y - (y - view[1]) * by, view[2] * by, view[3] * by]);
  const toPlan = () =>
    /** @type {SVGSVGElement} */ (sheet).getScreenCTM()?.inverse() ?? new DOMMatrix();
  sheet.onwheel = (event) => {
    event.preventDefault();
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(toPlan());
    zoom(Math.exp(Math.sign(event.deltaY) * 0.2), x, y);
  };
  let dragged = 0;
  sheet.onpointerdown = () => (dragged = 0);
  sheet.onpointermove = ({ buttons, movementX, movementY }) => {
    if (!buttons) return;
    dragged += Math.hypot(movementX, movementY);
    show([view[0] - movementX * toPlan().a, view[1] - movementY * toPlan().a, view[2], view[3]]);
  };
  sheet.addEventListener("click", (event) => dragged > 5 && event.stopPropagation(), true);
  show(view.length ? view : whole);
  return h(
    "div",
    "zoom repeats",
    button("+", () => zoom(0.7)),
    button("−", () => zoom(1 / 0.7)),
    button("Весь", () => show(whole)),
  );
}

/**
 * @param {import("./calls.js").DrawnPlan} floor
 * @param {{ byGroup?: boolean, view: number[], pick: (element: number, adds: boolean) => unknown }} options `view` is kept between drawings
 * @returns {{ node: HTMLElement, sheet?: SVGElement, pathOf: (element: number) => SVGElement | undefined, paint: (colors: Map<number, string>, chosen: Set<number>) => void, stress: (colors: Map<number, string>) => void }}
 */
export function plan(floor, { byGroup, view, pick }) {
  if (!floor.shapes.length)
    return {
      node: h("p", "empty", "На этом этаже нет помещений или стен с геометрией."),
      pathOf: () => undefined,
      paint: () => {},
      stress: () => {},
    };
  const groups = [...new Set(floor.shapes.map((it) => it.group))];
  // Steps of the golden angle keep any few hues far apart.
  const own = (/** @type {import("./calls.js").Shape} */ { title, group, color, look }) =>
    look === "hidden"
      ? "transparent"
      : byGroup && title
        ? group
          ? `hsl(${(groups.indexOf(group) * 137) % 360} 65% 82%)`
          : "#f2f2f2"
        : color;
  const hatch = `hatch${++patterns}`;
  const paths = floor.shapes.map((shape) => {
    if (shape.look === "hidden" && shape.element === null) return svg("path", {});
    if (shape.look !== "area" && shape.look !== "hidden") {
      const drawn = svg("path", { d: shape.path, class: shape.look, color: shape.color });
      if (shape.look === "cut") drawn.style.fill = `url(#${hatch})`;
      return drawn;
    }
    const path = svg(
      "path",
      { d: shape.path, fill: own(shape), class: shape.look },
      shape.title && svg("title", {}, shape.title),
    );
    pressable(
      path,
      (event) =>
        shape.element !== null &&
        pick(shape.element, event.shiftKey || event.ctrlKey || event.metaKey),
    );
    if (shape.title) path.role = "button";
    else path.tabIndex = -1;
    return path;
  });
  const labels = floor.shapes.map(
    ({ anchor, label }) =>
      // Browsers mishandle font sizes far below one.
      anchor &&
      svg(
        "text",
        { transform: `translate(${anchor[0].join(" ")})scale(${anchor[1] / 10})` },
        label.map((line, at) => svg("tspan", { x: 0, y: 12 * at - 6 * label.length + 9 }, line)),
      ),
  );
  const sizes = floor.dimensions.map(([text, centre, angle, letters]) =>
    svg(
      "text",
      { transform: `translate(${centre.join(" ")})rotate(${angle})scale(${letters / 10})`, y: 3 },
      text,
    ),
  );
  const halos = svg("g", { class: "halos" });
  const sheet = svg(
    "svg",
    { "aria-label": "План этажа" },
    hatching(hatch),
    paths,
    halos,
    labels,
    sizes,
  );
  const buttons = navigate(sheet, [-0.5, -0.5, floor.size[0] + 1, floor.size[1] + 1], view);
  return {
    node: h("figure", "plan", h("div", "sheet", sheet, buttons), !byGroup && legend(floor.legend)),
    sheet,
    pathOf: (element) =>
      paths[floor.shapes.findIndex((it) => it.element === element && !it.is_contour)],
    paint: (colors, chosen) =>
      floor.shapes.forEach((shape, at) => {
        if (shape.is_contour || shape.element === null) return;
        paths[at].setAttribute("fill", colors.get(shape.element) ?? own(shape));
        paths[at].classList.toggle("faded", colors.size > 0 && !colors.has(shape.element));
        paths[at].classList.toggle("chosen", chosen.has(shape.element));
      }),
    // A halo keeps its width on the screen, so a thin wall or a valve shows at any scale.
    stress: (colors) => {
      const outlines = new Map();
      for (const { element, path, is_contour } of floor.shapes) {
        const color = element !== null && !is_contour && colors.get(element);
        if (color) outlines.set(color, (outlines.get(color) ?? "") + path);
      }
      const rings = [...outlines].flatMap(([color, d]) =>
        ["glow", "edge"].map((look) => svg("path", { d, color, class: look })),
      );
      fill(halos, rings);
      sheet.classList.toggle("stressed", rings.length > 0);
    },
  };
}
