// The legend of a coloured model, with the bill's quantities, and the choice of a property to colour by.

import { call } from "./api.js";
import { amount, button, fill, h, load, pressable } from "./dom.js";
import { forModeller } from "./modeller.js";
import { isAdding } from "./sight.js";

/** @typedef {import("./calls.js").ColourBy} ColourBy */
/** @typedef {import("./calls.js").Colouring} Colouring */

export const COLOURINGS = [
  ["", "Без раскраски"],
  ["work", "Цвет по работам"],
  ["material", "Цвет по материалам"],
  ["property", "Цвет по свойству…"],
  ["marks", "Не учтено, объединено, вычтено"],
];
const MOST_PROPERTIES = 100;

/** @param {number} hue @param {number} saturation @param {number} lightness @returns {string} */
function hex(hue, saturation, lightness) {
  const reach = saturation * Math.min(lightness, 1 - lightness);
  const channel = (/** @type {number} */ shift) => {
    const turn = (shift + hue / 30) % 12;
    const share = lightness - reach * Math.max(-1, Math.min(turn - 3, 9 - turn, 1));
    return Math.round(255 * share).toString(16);
  };
  return `#${[0, 8, 4].map((it) => channel(it).padStart(2, "0")).join("")}`;
}

/** A colour for each entry that paints. @param {Colouring} colouring @returns {(string | undefined)[]} */
function palette({ entries, is_scale }) {
  const count = entries.filter((it) => it.painted.length && !it.color).length;
  let turn = -1;
  return entries.map(({ color, painted }) => {
    if (color || !painted.length) return color ?? undefined;
    turn += 1;
    // Steps of the golden angle keep any few hues far apart.
    return is_scale
      ? hex(190 - (190 * turn) / Math.max(1, count - 1), 0.65, turn % 2 ? 0.66 : 0.52)
      : hex((20 + turn * 137.5) % 360, 0.55, [0.62, 0.74, 0.48][turn % 3]);
  });
}

/** @param {Colouring} colouring @returns {Map<number, string>} */
export function colorsOf(colouring) {
  const [own, colors] = [palette(colouring), new Map()];
  colouring.entries.forEach((it, at) => it.painted.forEach((key) => colors.set(key, own[at])));
  return colors;
}

/** @param {import("./calls.js").Amount} it @returns {HTMLElement} */
export function amountLine({ title, quantity, unit, whole }) {
  const part = whole !== null && h("span", "muted", ` из ${amount(whole, 3)}`);
  return h(
    "div",
    "amount",
    title && h("span", { title }, title),
    h("span", "", h("b", "", amount(quantity, 3)), part, `\u00a0${unit}`),
  );
}

/** @param {Colouring} colouring @param {import("./sight.js").Choose} choose @returns {HTMLElement} */
export function colourLegend(colouring, choose) {
  const colors = palette(colouring);
  const entries = colouring.entries.map(({ title, elements, amounts, notes }, at) => {
    const swatch = h("i", colors[at] ? "" : { title: "Элементы окрашены по другой строке" });
    swatch.style.background = colors[at] ?? "none";
    const count = elements.length ? `элементов: ${amount(elements.length, 0)}` : "нет элементов";
    const entry = h(
      "li",
      "",
      swatch,
      h(
        "div",
        "grow",
        title,
        amounts.map(amountLine),
        h("small", "muted", [count, ...notes].join("; ")),
      ),
    );
    if (!elements.length) return entry;
    entry.role = "button";
    return pressable(entry, (event) => choose(elements, isAdding(event)));
  });
  return h(
    "div",
    "entries",
    colouring.notes.map((it) => h("p", "evidence", it)),
    h("ul", { ariaLabel: "Легенда" }, entries),
  );
}

/** @param {(by: ColourBy, title: string) => void} take @returns {HTMLElement} */
export function propertyChooser(take) {
  const [list, choices] = [h("div", "entries"), call("colour-choices", {})];
  /** @param {import("./calls.js").ColourChoices} all @returns {import("./dom.js").Child} */
  const show = ({ traits, properties }) => {
    const words = search.value.toLowerCase().split(/\s+/);
    const fits = (/** @type {string} */ it) =>
      words.every((word) => it.toLowerCase().includes(word));
    const found = properties.filter((it) => fits([it.title, it.name, ...it.sets].join(" ")));
    /** @type {(title: string, name: string, set: string | null, remark: string) => HTMLElement} */
    const offer = (title, name, set, remark) => {
      const own = button(title, () => take({ kind: "property", set, name }, title), "quiet");
      own.append(h("small", "muted", remark));
      return Object.assign(own, { translate: false });
    };
    const first = (/** @type {typeof found} */ own) => own.slice(0, MOST_PROPERTIES);
    const rest = (/** @type {typeof found} */ { length }) =>
      length > MOST_PROPERTIES &&
      h("p", "muted", `И ещё: ${length - MOST_PROPERTIES}. Уточните поиск.`);
    const russian = found.filter((it) => /[а-яё]/i.test(it.title ?? it.name));
    const spelled = first(found).flatMap(({ name, sets, count }) => [
      offer(
        name,
        name,
        null,
        `${sets.length === 1 ? sets[0] : "в любом наборе"}; элементов: ${count}`,
      ),
      ...(sets.length > 1 ? sets.map((set) => offer(`${set}: ${name}`, name, set, "")) : []),
    ]);
    const own = traits.filter(fits);
    return [
      ...own.map((name) => button(name, () => take({ kind: "trait", name }, name), "quiet")),
      russian.length > 0 && h("h3", "", "Свойства из модели"),
      ...first(russian).map((it) =>
        offer(it.title ?? it.name, it.name, null, `элементов: ${it.count}`),
      ),
      rest(russian),
      found.length > 0 &&
        Object.assign(forModeller(spelled, rest(found)), {
          open: own.length + russian.length === 0,
        }),
      own.length + found.length === 0 && h("p", "muted", "Такого свойства в модели нет."),
    ];
  };
  const search = h("input", {
    type: "search",
    placeholder: "Найти свойство",
    ariaLabel: "Найти свойство",
    oninput: () => choices.then((all) => fill(list, show(all))).catch(() => {}),
  });
  load(list, choices, show);
  return h("div", "chooser-of-property", search, list);
}
