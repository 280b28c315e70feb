// The model in 3D or on a plan, beside its tree, its legend and what is known of the chosen elements.

import { call, param } from "./api.js";
import { card } from "./card.js";
import { COLOURINGS, amountLine, colorsOf, colourLegend, propertyChooser } from "./colouring.js";
import { correctElement, madeCorrections } from "./corrections.js";
import { amount, button, fill, h, legend, load, select } from "./dom.js";
import { complain } from "./notices.js";
import { plan, storeyOptions } from "./plan.js";
import { CHOSEN, LIT, Sight, readFacts } from "./sight.js";
import { sceneOfModels, solid } from "./solid.js";
import { tree } from "./tree.js";
import { ruleFromElements } from "./works.js";

/** @typedef {import("./calls.js").Subject} Subject */
/** @typedef {import("./calls.js").SelectionRequest} SelectionRequest */
/** The 3D view or a plan. `lacks` says why it does not show these elements. @typedef {{ paint: () => void, frame?: () => void, lacks: (keys: number[]) => string }} Picture */

/** @param {import("./calls.js").Selected} selected @returns {string} why nothing is lit */
function whyUnlit({ keys, count, bookmark }) {
  if (keys.length) return "";
  if (!bookmark) return "После правки этого в документе больше нет.";
  return count
    ? "Показать нечего: этих элементов нет в нынешних моделях проекта."
    : "Показать нечего: за этим не стоит ни один элемент модели.";
}

/** @param {import("./calls.js").Takeoff} takeoff @returns {import("./dom.js").Child} */
function takeoffList({ amounts, unbilled }) {
  return [
    amounts.length > 0 && h("h3", "", "Что они дают в строки ВОР"),
    ...amounts.map(amountLine),
    unbilled > 0 && h("p", "muted", `Не входят ни в одну строку ВОР: ${unbilled}.`),
  ];
}

/** @param {Sight} sight @param {number[]} view @param {import("./sight.js").Choose} choose @returns {Promise<Picture & { node: HTMLElement }>} */
async function flat(sight, view, choose) {
  const { storeys } = sight.facts.elements;
  if (!sight.storey)
    return { node: h("p", "empty", "В модели нет этажей."), paint: () => {}, lacks: () => "" };
  const here = [...storeys.keys()].filter((key) => sight.isOnStorey(key));
  const lit = here.filter((key) => sight.lit.has(key) || sight.isChosen(key) || sight.colorOf(key));
  const floor = await call("floor", { storey: Number(sight.storey), lit });
  const drawn = plan(floor, { view, pick: (key, adds) => choose([key], adds) });
  const outlined = floor.shapes.flatMap((it) => it.element ?? []);
  const seen = new Set(outlined.flatMap((key) => [key, sight.ownerOf(key)]));
  const paint = () => {
    const [colors, stressed] = [new Map(), new Map()];
    for (const key of outlined) {
      const own = sight.lit.has(key) && !sight.isHidden(key) ? LIT : undefined;
      const stress = sight.isChosen(key) ? CHOSEN : own;
      const color = own ?? stress ?? (sight.isHidden(key) ? undefined : sight.colorOf(key));
      if (color) colors.set(key, color);
      if (stress) stressed.set(key, stress);
    }
    drawn.paint(colors, new Set());
    drawn.stress(stressed);
    drawn.node.classList.toggle("coloured", sight.colors.size > 0);
  };
  const lacks = (/** @type {number[]} */ keys) => {
    if (keys.some((key) => seen.has(key))) return "";
    if (keys.some((key) => sight.isOnStorey(key)))
      return "На плане этого не видно: в модели у него нет контура.";
    return sight.facts.storeys.some((it) => keys.some((key) => storeys[key] === it.element))
      ? "На этом этаже их нет. В списке этажей указано, сколько их на каждом."
      : "Это не привязано ни к одному этажу, поэтому на плане его нет. Откройте «3D».";
  };
  return { node: drawn.node, paint, lacks };
}

/**
 * @param {HTMLElement} root @param {Subject} subject the document whose lines are meant @param {() => void} [close]
 * @returns {{ light: (spot: import("./calls.js").Spot | number[], title: string) => Promise<void>, update: () => unknown }}
 */
export function viewer(root, subject, close) {
  const [caption, stage, corrections] = ["caption", "stage", "corrections"].map((it) =>
    h("div", it),
  );
  const [actions, known, branches, colours] = ["row", "", "branches", "colours"].map((it) =>
    h("div", it),
  );
  const details = h("div", { className: "card", hidden: true }, actions, known);
  const panel = h("div", "panel", branches, colours);
  const sight = new Sight();
  let [isFlat, litTitle, litLack, tab, drawings] = [false, "", "", close ? "" : "tree", 0];
  /** The place of the document that is lit. @type {SelectionRequest | undefined} */
  let source;
  let sourceTitle = "";
  /** @type {import("./calls.js").ColourBy | undefined} */
  let colourBy;
  let propertyTitle = "";
  /** @type {number[]} */
  let view = [];
  /** @type {Picture | undefined} */
  let picture;
  /** @type {ReturnType<typeof solid> | undefined} */
  let bodies;
  /** Whether the tree has been read since the last change. */
  let isTreeFresh = false;
  let learnt = readFacts().then((it) => sight.learn(it));
  let made = call("element-corrections", {});

  /** What the user is looking for. @returns {number[]} */
  const sought = () => [...(sight.isBared && sight.chosen.size ? sight.chosen : sight.lit)];

  const listCorrections = () => {
    const [element] = sight.chosen;
    return load(corrections, made, (it) =>
      madeCorrections(it, {
        send: correctElement,
        reassign:
          sight.chosen.size === 1 &&
          ((key) => correctElement({ action: "reassign", key, element })),
        howToChoose: "нажмите на нужный элемент",
        show: (_, key) => chooseListed([key], false),
      }),
    );
  };

  const repaint = () => {
    picture?.paint();
    if (tab === "tree") outline.paint();
    const lack = litLack || (sought().length > 0 && picture?.lacks(sought()));
    fill(
      caption,
      litTitle && legend([[LIT, litTitle]]),
      lack && h("p", { className: "warning", role: "status" }, lack),
      isFlat && sight.hidesSome && h("p", "muted", "Скрытое в 3D на плане только не окрашено."),
    );
    unhide.hidden = !sight.hidesSome;
    details.hidden = !sight.chosen.size;
  };

  /** Acts on the chosen elements, and lets them go. @param {(keys: number[]) => void} act @returns {void} */
  const finish = (act) => {
    const hadFocus = details.contains(document.activeElement);
    act([...sight.chosen]);
    chooseSeen([], false);
    if (hadFocus) (unhide.hidden ? modes[Number(isFlat)] : unhide).focus();
  };

  const describe = () => {
    const [chosen, focused] = [[...sight.chosen], actions.querySelector(":focus")?.textContent];
    const elements = [...new Set(chosen.map((key) => sight.ownerOf(key)))];
    listCorrections();
    if (!chosen.length) return fill(known);
    fill(
      actions,
      h("b", "grow", `Выбрано: ${amount(elements.length, 0)}`),
      button("Закрыть", () => finish(() => {}), "quiet"),
      h(
        "div",
        "row",
        button("Скрыть", () => finish((keys) => sight.show(keys, false))),
        button(
          "Скрыть остальное",
          () => (finish((keys) => sight.isolate(keys)), picture?.frame?.()),
        ),
        elements.some((key) => sight.isBuilt(key)) &&
          button("Правило для выбранных", () =>
            ruleFromElements(elements.filter((key) => sight.isBuilt(key))),
          ),
      ),
    );
    [...actions.querySelectorAll("button")].find((it) => it.textContent === focused)?.focus();
    const [element] = chosen;
    if (chosen.length > 1) load(known, call("takeoff", { elements }), takeoffList);
    else load(known, call("element", { subject, element }), (it) => card(element, it));
  };

  /** By a click on the picture. @type {import("./sight.js").Choose} */
  const chooseSeen = (keys, adds) => {
    sight.choose(keys, adds);
    sight.isBared &&= adds;
    repaint();
    describe();
    listStoreys();
  };

  /** In the tree, the search or the legend. @type {import("./sight.js").Choose} */
  const chooseListed = (keys, adds) => {
    sight.choose(keys, adds);
    sight.isBared = true;
    describe();
    goTo([...sight.chosen]);
  };

  /** Leaves a storey that has none of them. @param {number[]} keys @returns {Promise<void>} */
  const goTo = (keys) => {
    if (keys.length && !keys.some((key) => sight.isOnStorey(key))) [sight.storey, view] = ["", []];
    return draw(true);
  };

  const listStoreys = () => {
    const { storeys, elements } = sight.facts;
    const counts = new Map();
    for (const key of sought())
      counts.set(elements.storeys[key], (counts.get(elements.storeys[key]) ?? 0) + 1);
    if (isFlat && !sight.storey) {
      const own = storeys.find((it) => counts.has(it.element)) ?? storeys.find((it) => it.rooms);
      sight.storey = String((own ?? storeys[0])?.element ?? "");
    }
    const options = [...(isFlat ? [] : [["", "Все этажи"]]), ...storeyOptions(storeys)];
    fill(
      slice,
      options.map(([value, title]) => {
        const count = value && counts.get(Number(value));
        return h("option", { value }, count ? `${title} — ${count}` : title);
      }),
    );
    slice.value = sight.storey;
  };

  /** @returns {Promise<Picture & { node: HTMLElement }>} */
  const inSpace = async () => {
    const scene = await sceneOfModels(sight.facts.outlines);
    const empty = h("p", "empty", "В моделях нет тел, которые можно показать.");
    if (!scene.boxes.size) return { node: empty, paint: () => {}, lacks: () => "" };
    if (bodies?.scene !== scene) bodies = solid(scene, sight, chooseSeen);
    return bodies;
  };

  /** @param {boolean} frames whether the camera moves to what is shown @returns {Promise<void>} */
  const draw = async (frames) => {
    const turn = ++drawings;
    const next = learnt.then(() => {
      listStoreys();
      modes.forEach((it, at) => (it.ariaPressed = String(at === Number(isFlat))));
      return isFlat ? flat(sight, view, chooseSeen) : inSpace();
    });
    const own = next.catch(() => undefined);
    // The canvas stays where it is, with the focus in it.
    if (!isFlat && bodies?.node.isConnected && (await own) === bodies) stage.ariaBusy = "false";
    else if (turn === drawings)
      await load(stage, next, (it) => (turn === drawings ? it.node : [...stage.children]));
    if (turn !== drawings) return;
    picture = await own;
    repaint();
    if (frames) picture?.frame?.();
  };

  /** @param {string} id of the panel's tab, or nothing to close it @returns {void} */
  const open = (id) => {
    tab = id;
    [panel.hidden, branches.hidden, colours.hidden] = [!id, id !== "tree", id !== "legend"];
    [tabs[0].ariaPressed, tabs[1].ariaPressed] = [String(id === "tree"), String(id === "legend")];
    tabs[1].hidden = !colouring.value;
    if (id !== "tree") return;
    if (isTreeFresh) return outline.paint();
    isTreeFresh = true;
    const things = Promise.all([call("things", {}), learnt]);
    load(branches, things, ([it]) => (outline.learn(it), outline.node));
  };

  /** @param {typeof colourBy} by @returns {Promise<void>} */
  const colour = async (by) => {
    colourBy = by;
    if (by) [source, sight.lit, litTitle, litLack] = [undefined, new Set(), "", ""];
    const coloured = by && call("colouring", by);
    const heading = by &&
      "name" in by && [
        h("b", { className: "grow", translate: by.kind === "trait" }, propertyTitle),
        button("Другое свойство", () => (askProperty(), focusPanel()), "quiet"),
      ];
    if (coloured)
      await load(colours, coloured, (it) => [
        h("div", "row", heading),
        colourLegend(it, chooseListed),
      ]);
    const colors = await coloured?.then(colorsOf, () => undefined);
    if (colourBy !== by) return;
    sight.colors = colors ?? new Map();
    await draw(false);
  };
  const focusPanel = () =>
    queueMicrotask(() =>
      (colours.querySelector("input") ?? colours.querySelector("button"))?.focus(),
    );
  const askProperty = () => {
    colour(undefined);
    const chooser = propertyChooser(
      (by, title) => ((propertyTitle = title), colour(by).then(focusPanel)),
    );
    load(colours, Promise.resolve(), () => chooser);
  };

  const outline = tree(sight, chooseListed, () => (repaint(), describe()));
  const modes = ["3D", "План"].map((text, at) =>
    button(text, () => ((isFlat = at === 1), draw(true))),
  );
  const tabs = [
    ["tree", "Состав"],
    ["legend", "Легенда"],
  ].map(([id, text]) => button(text, () => open(tab === id ? "" : id)));
  const slice = select("Срез по этажу", [], "", (key) => {
    [sight.storey, view] = [key, []];
    draw(true);
  });
  const colouring = select("Раскраска", COLOURINGS, "", (kind) => {
    open(kind ? "legend" : close ? "" : "tree");
    chooseSeen([], false);
    if (kind === "property") return askProperty();
    colour(kind === "work" || kind === "material" || kind === "marks" ? { kind } : undefined);
  });
  const unhide = button("Вернуть скрытое", () => {
    sight.showAll();
    modes[Number(isFlat)].focus();
    draw(true);
  });
  unhide.hidden = true;

  const readLit = async () => {
    const asked = source;
    if (!asked) return;
    const [selected] = await Promise.all([call("selection", asked), learnt]);
    if (asked !== source) return;
    asked.bookmark ??= selected.bookmark ?? undefined;
    [sight.lit, litLack] = [new Set(selected.keys), whyUnlit(selected)];
    litTitle = `${selected.title || sourceTitle} — элементов:\u00a0${selected.count}`;
  };

  const viewport = h("div", "viewport", panel, stage, details);
  viewport.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !(event.target instanceof HTMLInputElement)) finish(() => {});
  });
  fill(
    root,
    h(
      "div",
      "row viewer-bar",
      h("div", "tabs", modes),
      slice,
      colouring,
      h("div", "tabs", tabs),
      unhide,
      close && button("Закрыть вид", close, "quiet"),
    ),
    corrections,
    caption,
    viewport,
  );
  open(tab);
  listCorrections();
  draw(true);
  return {
    update: async () => {
      const { outlines } = sight.facts;
      [made, isTreeFresh, caption.ariaBusy] = [call("element-corrections", {}), false, "true"];
      learnt = readFacts().then((it) => sight.learn(it));
      open(tab);
      await Promise.all([learnt, readLit()]).catch(complain);
      const areKeysNew = outlines !== sight.facts.outlines;
      if (areKeysNew && !source) litTitle = "";
      caption.ariaBusy = "false";
      describe();
      await (colourBy ? colour(colourBy) : draw(areKeysNew));
    },
    light: async (spot, title) => {
      source = Array.isArray(spot) ? undefined : { subject: { ...subject }, spot };
      sourceTitle = title;
      const asked = source;
      try {
        await Promise.all([learnt, readLit()]);
      } catch (error) {
        return complain(error);
      }
      if (asked !== source) return;
      if (Array.isArray(spot)) {
        [sight.lit, litTitle] = [new Set(spot), `${title} — элементов: ${spot.length}`];
        litLack = spot.length ? "" : "Показать нечего: ни один элемент не подошёл.";
      }
      [colourBy, colouring.value, sight.colors] = [undefined, "", new Map()];
      open(tab === "legend" ? "" : tab);
      sight.showAll();
      bodies?.uncut();
      chooseSeen([], false);
      await goTo([...sight.lit]);
    },
  };
}

/** The document, or the building's part of it, that the address names. @returns {Subject} */
export function linkedSubject() {
  return { document: param("document"), part: param("part") ? Number(param("part")) : undefined };
}

/** @type {import("./dom.js").Screen} */
export function model(root) {
  const view = viewer(root, linkedSubject());
  if (param("gap")) view.light({ kind: "gap", gap: Number(param("gap")) }, "Замечание");
  return view.update;
}
