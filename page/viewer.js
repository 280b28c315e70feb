// The model in 3D or on a plan, with some elements lit.

import { bytes, call, param } from "./api.js";
import { card } from "./card.js";
import { correctElement, madeCorrections } from "./corrections.js";
import { button, fill, h, legend, load, select, toggle } from "./dom.js";
import { complain } from "./notices.js";
import { plan, storeyOptions } from "./plan.js";
import { project } from "./project.js";
import { LOOK, Scene } from "./scene.js";

const [LIT, CHOSEN] = ["#ff8a1f", "#2f7df6"];
/** @type {Record<string, string[]>} */
const MARKS = {
  left_out: ["#e5484d", "ни в одной строке ВОР"],
  merged: ["#9b59d0", "объединено с другим"],
  deducted: ["#f2b705", "вычтен общий объём"],
};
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
/** A plan is cut at this height over the floor, in metres. */
const CUT = 1.5;

/** The bodies outlive screens and corrections, until the models change. @type {{ key: string, made: Promise<Scene> } | undefined} */
let kept;

/** @param {string} outlines the stamp of the edits of derived rooms @returns {Promise<Scene>} */
function sceneOfModels(outlines) {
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

/** @param {string} color @returns {number[]} */
const channels = (color) => [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));

/**
 * @param {HTMLElement} root @param {import("./calls.js").Subject} subject the document whose lines are meant @param {() => void} [close]
 * @returns {{ light: (spot: import("./calls.js").Spot | number[], title: string) => Promise<void>, update: () => unknown }}
 */
export function viewer(root, subject, close) {
  const [bar, caption, stage, details] = [
    h("div", "row"),
    h("div", "caption"),
    h("div", "stage"),
    h("div", { className: "card", hidden: true }),
  ];
  const readFacts = () => Promise.all([call("elements", {}), call("storeys", {})]);
  let facts = readFacts();
  let [isFlat, storey, showsMarks, litTitle] = [false, "", false, ""];
  /** @type {{ lit: number[], marked: Map<number, string>, chosen: number | undefined, view: number[], repaint: () => void }} */
  const shown = { lit: [], marked: new Map(), chosen: undefined, view: [], repaint: () => {} };
  const colors = () => (showsMarks ? shown.marked : new Map(shown.lit.map((key) => [key, LIT])));

  const corrections = h("div", "corrections");
  let made = call("element-corrections", {});
  const listCorrections = () => {
    const element = shown.chosen;
    return load(corrections, made, (it) =>
      madeCorrections(it, {
        send: correctElement,
        reassign:
          element !== undefined && ((key) => correctElement({ action: "reassign", key, element })),
        howToChoose: "нажмите на нужный элемент",
        show: (_, key) => {
          [shown.lit, showsMarks, litTitle, storey] = [[key], false, "Исправленный элемент", ""];
          choose(key);
          draw().catch(complain);
        },
      }),
    );
  };

  const choose = (/** @type {number | undefined} */ key) => {
    shown.chosen = key;
    shown.repaint();
    listCorrections();
    details.hidden = key === undefined;
    if (key !== undefined)
      load(details, call("element", { subject, element: key }), (it) => [
        button("Закрыть", () => choose(undefined), "quiet"),
        ...card(key, it),
      ]);
  };

  const solid = async () => {
    const [elements, { storeys, outlines }] = await facts;
    const scene = await sceneOfModels(outlines);
    if (!scene.boxes.size) return h("p", "empty", "В моделях нет тел, которые можно показать.");
    const own = new Map(
      [...new Set(elements.classes)].map((name) => [
        name,
        channels(COLORS.find(([it]) => it.test(name))?.[1] ?? LIT),
      ]),
    );
    const isRoom = (/** @type {number} */ key) =>
      /^IfcSpa(ce|tialZone)$/.test(elements.classes[key]) || elements.volumes.includes(key);
    const keys = [...scene.boxes.keys()].filter(
      (key) => !storey || elements.storeys[key] === Number(storey),
    );
    const [inView, hasOnlyRooms, lit] = [new Set(keys), keys.every(isRoom), colors()];
    const level = storeys.find((it) => String(it.element) === storey)?.elevation;
    // A storey's stated elevation may be measured from another zero than its bodies.
    const floors = keys
      .filter((key) => /Wall|Space|Column/.test(elements.classes[key]))
      .map((key) => scene.boxes.get(key)?.[2] ?? 0)
      .sort((a, b) => a - b);
    scene.cut = storey ? (floors[floors.length >> 1] ?? level ?? 1e9) + CUT : 1e9;
    scene.picked = choose;
    const repaint = () =>
      scene.dress(elements.classes.length, (key) => {
        const color = key === shown.chosen ? CHOSEN : lit.get(key);
        if (inView.has(key) && color) return [...channels(color), LOOK.lit];
        const isHidden =
          !inView.has(key) || (isRoom(key) && !hasOnlyRooms) || elements.same_as[key] !== null;
        return [
          ...(own.get(elements.classes[key]) ?? []),
          isHidden ? LOOK.hidden : lit.size ? LOOK.ghost : LOOK.plain,
        ];
      });
    const frame = () =>
      scene.frame(keys.some((key) => lit.has(key)) ? keys.filter((key) => lit.has(key)) : keys);
    requestAnimationFrame(
      () => scene.canvas.isConnected && ((shown.repaint = repaint), repaint(), frame()),
    );
    return h(
      "figure",
      "plan",
      h(
        "div",
        "sheet",
        scene.canvas,
        h(
          "div",
          "zoom",
          button("Вписать", frame),
          button("Всё", () => scene.frame(keys)),
        ),
      ),
      scene.boxed > 0 &&
        h("figcaption", "muted", `Самые подробные тела (${scene.boxed}) показаны габаритами.`),
    );
  };

  const flat = async () => {
    if (!storey) return h("p", "empty", "В модели нет этажей.");
    const lit = colors();
    const drawn = plan(await call("floor", { storey: Number(storey), lit: [...lit.keys()] }), {
      view: shown.view,
      pick: choose,
    });
    shown.repaint = () =>
      drawn.paint(lit, new Set(shown.chosen === undefined ? [] : [shown.chosen]));
    shown.repaint();
    return drawn.node;
  };

  const draw = async () => {
    const [elements, { storeys }] = await facts;
    const lit = colors();
    const counts = new Map(storeys.map((it) => [it.element, 0]));
    for (const key of lit.keys())
      counts.set(elements.storeys[key] ?? -1, (counts.get(elements.storeys[key] ?? -1) ?? 0) + 1);
    if (isFlat && !storey)
      storey = String((storeys.find((it) => counts.get(it.element)) ?? storeys[0])?.element ?? "");
    const options = storeyOptions(storeys).map(([key, title]) => [
      key,
      counts.get(Number(key)) ? `${title} — ${counts.get(Number(key))}` : title,
    ]);
    const mode = (/** @type {string} */ text, /** @type {boolean} */ own) =>
      Object.assign(
        button(text, () => ((isFlat = own), draw())),
        { ariaPressed: String(isFlat === own) },
      );
    const focused = [...bar.querySelectorAll("button, select, input")].findIndex(
      (it) => it === document.activeElement,
    );
    fill(
      bar,
      h("div", "tabs", mode("3D", false), mode("План", true)),
      select(
        "Срез по этажу",
        isFlat ? options : [["", "Все этажи"], ...options],
        storey,
        (key) => ((storey = key), (shown.view = []), draw()),
      ),
      toggle("Не учтено, объединено, вычтено", showsMarks, showMarks),
      close && button("Скрыть", close, "quiet"),
    );
    /** @type {HTMLElement | undefined} */ (
      bar.querySelectorAll("button, select, input")[focused]
    )?.focus();
    const tally = Object.values(MARKS).map(([color, meaning]) => [
      color,
      `${meaning}: ${[...lit.values()].filter((it) => it === color).length}`,
    ]);
    fill(caption, showsMarks ? legend(tally) : litTitle && legend([[LIT, litTitle]]));
    await load(stage, isFlat ? flat() : solid(), (node) => node);
  };

  const showMarks = async (/** @type {boolean} */ isOn) => {
    stage.ariaBusy = "true";
    const marks = isOn ? await call("marks", {}).catch((error) => (complain(error), [])) : [];
    [showsMarks, shown.marked] = [
      isOn,
      new Map(marks.map((it) => [it.element, MARKS[it.mark][0]])),
    ];
    await draw();
  };

  fill(root, bar, corrections, caption, h("div", "viewport", stage, details));
  listCorrections();
  draw().catch(complain);
  return {
    update: async () => {
      const before = facts;
      [made, facts] = [call("element-corrections", {}), readFacts()];
      const [[, old], [, now]] = await Promise.all([before, facts]);
      const areKeysNew = old.outlines !== now.outlines;
      if (areKeysNew) [shown.lit, shown.chosen, litTitle] = [[], undefined, ""];
      choose(shown.chosen);
      return showsMarks ? showMarks(true) : areKeysNew && draw();
    },
    light: async (spot, title) => {
      try {
        const [{ keys, count }, [elements]] = await Promise.all([
          Array.isArray(spot)
            ? { keys: spot, count: spot.length }
            : call("selection", { subject, spot }),
          facts,
        ]);
        [shown.lit, showsMarks, litTitle] = [keys, false, `${title} — элементов: ${count}`];
        if (!keys.some((key) => String(elements.storeys[key]) === storey))
          [storey, shown.view] = ["", []];
        choose(undefined);
        await draw();
      } catch (error) {
        complain(error);
      }
    },
  };
}

/** @type {import("./dom.js").Screen} */
export function model(root) {
  const view = viewer(root, { document: param("document") });
  if (param("gap")) view.light({ kind: "gap", gap: Number(param("gap")) }, "Замечание");
  return view.update;
}
