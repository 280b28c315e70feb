// The viewer's 3D side: how each body looks, and the section plane.

import { bytes } from "./api.js";
import { amount, button, h, select } from "./dom.js";
import { project } from "./project.js";
import { LOOK, Scene, UNCUT } from "./scene.js";
import { CHOSEN, LIT } from "./sight.js";

/** @type {[RegExp, string][]} */
const COLORS = [
  [/Window|Plate|Curtain/, "#a9d0ea"],
  [/Door|Furni/, "#c9a57c"],
  [/Roof/, "#b9a39a"],
  [/Slab|Footing|Pile/, "#cdd1d8"],
  [/Wall|Covering|Part/, "#f1ebe0"],
  [/Pipe|Duct|Flow|Cable/, "#7fb8a4"],
  [/Space|Zone/, "#c8e0f4"],
  [/./, "#b8c0cc"],
];
/** A storey is cut at this height over its floor, in metres. */
const CUT = 1.5;
const SECTIONS = [
  ["", "Без разреза"],
  ["0", "Разрез по высоте"],
  ["1", "Разрез вдоль"],
  ["2", "Разрез поперёк"],
];

/** The bodies outlive screens and corrections, until the models change. @type {{ key: string, made: Promise<Scene> } | undefined} */
let kept;

/** @param {string} outlines the stamp of the edits of derived rooms @returns {Promise<Scene>} */
export function sceneOfModels(outlines) {
  const key = `${project.id} ${project.state?.revision.split("-")[0]} ${outlines}`;
  if (kept?.key !== key) {
    kept?.made.then(
      (old) => old.gl.getExtension("WEBGL_lose_context")?.loseContext(),
      () => {},
    );
    kept = {
      key,
      made: bytes("mesh", {}).then((it) => new Scene(it)),
    };
    kept.made.catch(() => (kept = undefined));
  }
  return kept.made;
}

/** @template T @param {(text: string) => T} work @returns {(text: string) => T} */
function remembered(work) {
  const known = new Map();
  return (text) => known.get(text) ?? known.set(text, work(text)).get(text);
}

const channels = remembered((color) =>
  [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16)),
);
const usualColor = remembered((name) => COLORS.find(([it]) => it.test(name))?.[1] ?? LIT);

/** @param {Scene} scene @param {() => number[]} inView @returns {{ node: HTMLElement, remove: () => void }} */
function sectionTools(scene, inView) {
  let [normal, span, side] = [[0, 0, 0], [0, 0], 1];
  const place = () => {
    const at = span[0] + slider.valueAsNumber;
    distance.textContent = slider.ariaValueText = `${amount(slider.valueAsNumber, 1)} м`;
    scene.section = kind.value ? [...normal, at].map((it) => it * side) : UNCUT;
    scene.redraw();
  };
  const turn = () => {
    settings.hidden = !kind.value;
    if (!kind.value) return place();
    normal = scene.axes[Number(kind.value)];
    span = scene.span(inView(), normal);
    slider.max = (span[1] - span[0]).toFixed(1);
    slider.valueAsNumber = (span[1] - span[0]) / 2;
    // The half that is nearer to the eye goes.
    side = Math.sign(scene.camera.axes()[2].reduce((sum, it, at) => sum + it * normal[at], 0)) || 1;
    place();
  };
  const kind = select("Разрез", SECTIONS, "", turn);
  const slider = h("input", {
    type: "range",
    min: "0",
    step: "0.1",
    ariaLabel: "Положение разреза",
    oninput: place,
  });
  const distance = h("output", { title: "От края или низа того, что показано" });
  const settings = h(
    "div",
    { className: "row repeats", hidden: true },
    slider,
    distance,
    button("Другая сторона", () => ((side = -side), place())),
  );
  place();
  return { node: h("div", "row", kind, settings), remove: () => ((kind.value = ""), turn()) };
}

/** The height over which the chosen storey is cut away. @param {Scene} scene @param {import("./sight.js").Sight} sight @param {number[]} keys @returns {number} */
function storeyCut(scene, { storey, facts }, keys) {
  if (!storey) return 1e9;
  // A storey's stated elevation may be measured from another zero than its bodies.
  const floors = keys
    .filter((key) => /Wall|Space|Column/.test(facts.elements.classes[key]))
    .map((key) => scene.boxes.get(key)?.[2] ?? 0)
    .sort((a, b) => a - b);
  const level = facts.storeys.find((it) => String(it.element) === storey)?.elevation;
  return (floors[floors.length >> 1] ?? level ?? 1e9) + CUT;
}

/**
 * @param {Scene} scene @param {import("./sight.js").Sight} sight @param {import("./sight.js").Choose} choose
 * @returns {{ scene: Scene, node: HTMLElement, paint: () => void, frame: () => void, uncut: () => void, lacks: (keys: number[]) => string }}
 */
export function solid(scene, sight, choose) {
  const onStorey = () => [...scene.boxes.keys()].filter((key) => sight.isOnStorey(key));
  const inView = () => onStorey().filter((key) => sight.isShown(key) || sight.isChosen(key));
  const section = sectionTools(scene, inView);
  const paint = () => {
    const [keys, { classes }] = [onStorey(), sight.facts.elements];
    const isBared = sight.lit.size > 0 || (sight.isBared && sight.chosen.size > 0);
    sight.showsRooms =
      !keys.some((key) => sight.isBuilt(key)) ||
      (sight.colors.size > 0 && [...sight.colors.keys()].every((key) => sight.isRoom(key)));
    scene.cut = storeyCut(scene, sight, keys);
    scene.picked = (key, adds) => choose(key === undefined ? [] : [key], adds);
    scene.dress(classes.length, (key) => {
      if (!sight.isOnStorey(key)) return [0, 0, 0, LOOK.hidden];
      if (sight.isChosen(key)) return [...channels(CHOSEN), LOOK.lit];
      if (!sight.isShown(key)) return [0, 0, 0, LOOK.hidden];
      if (sight.lit.has(key)) return [...channels(LIT), LOOK.lit];
      const color = sight.colorOf(key);
      const isClear = isBared || (sight.colors.size > 0 && !color);
      const own = isClear || !color ? usualColor(classes[key]) : color;
      return [...channels(own), isClear ? LOOK.ghost : LOOK.plain];
    });
  };
  const frame = () => {
    const keys = inView();
    const chosen = sight.isBared ? keys.filter((key) => sight.isChosen(key)) : [];
    const wanted = [chosen, keys.filter((key) => sight.lit.has(key)), keys, onStorey()];
    scene.frame(wanted.find((it) => it.length) ?? []);
  };
  const lacks = (/** @type {number[]} */ keys) => {
    const drawn = new Set([...scene.boxes.keys()].flatMap((key) => [key, sight.ownerOf(key)]));
    const bodies = keys.filter((key) => drawn.has(key));
    if (!bodies.length) return "Показать нечего: у этого нет объёмного тела в модели.";
    if (!bodies.some((key) => sight.isOnStorey(key)))
      return "На этом этаже их нет: выберите «Все этажи».";
    const isHidden = !bodies.some((key) => sight.isShown(key) || sight.isChosen(key));
    return isHidden ? "Они скрыты: нажмите «Вернуть скрытое»." : "";
  };
  const node = h(
    "figure",
    "plan",
    h(
      "div",
      "sheet",
      scene.canvas,
      h("div", "tools", section.node),
      h(
        "div",
        "zoom",
        button("Вписать", frame),
        button("Всё", () => scene.frame(inView())),
      ),
    ),
    scene.boxed > 0 &&
      h("figcaption", "muted", `Самые подробные тела (${scene.boxed}) показаны габаритами.`),
  );
  return { scene, node, paint, frame, uncut: section.remove, lacks };
}
