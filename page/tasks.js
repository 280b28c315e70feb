// A gap, with a button to each place where it is mended.

import { link, param } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { button, h } from "./dom.js";
import { forModeller } from "./modeller.js";
import { project } from "./project.js";

/** @typedef {import("./calls.js").Task} Task */
/** @typedef {import("./calls.js").Subject} Subject */
/** A button's text, and the address that it opens. @typedef {[string, Record<string, string>]} Way */

/** The plan writes these for the user. */
const OF_PLAN = ["confirm_apartments", "apartments", "room_kinds"];
/** The tables that have a screen of their own. @type {Record<string, [string, string]>} */
const TABLE_SCREENS = {
  norm_choices: ["Выбрать нормы", "norms"],
  finishes: ["Задать отделку", "finishes"],
  prices: ["Вписать цены", "prices"],
  drawings: ["Указать чертежи", "prices"],
  work_sets: ["Открыть правила работ", "works"],
};
/** These come as files, and are not typed. @type {Record<string, string>} */
const UPLOADED = { premises: "Загрузить обмер", norms: "Загрузить нормы" };

/** @param {Task} task @param {string} name @param {string} title @returns {Way} */
function wayToTable({ line, subject }, name, title) {
  if (name in UPLOADED) return [UPLOADED[name], { screen: "tables", table: name }];
  if (line !== null)
    return ["Исправить строку", { screen: "tables", edit: name, line: String(line) }];
  const [text, screen] = TABLE_SCREENS[name] ?? [];
  if (text && project.state?.models.length) return [text, { screen, table: name, about: subject }];
  return [`Открыть «${title}»`, { screen: "tables", edit: name }];
}

/** @param {Task} task @param {Record<string, string>} gap its address, for a screen that lights its elements @returns {HTMLElement[]} */
function remedyLinks(task, gap) {
  const isOnPlan = task.remedies.some(([it]) => it.kind === "room");
  /** @type {(remedy: Task["remedies"][0][0], title: string) => Way | undefined} */
  const wayTo = (remedy, title) => {
    if (isOnPlan && "name" in remedy && OF_PLAN.includes(remedy.name)) return undefined;
    // The element's card writes it, and «Показать в модели» leads there.
    if ("name" in remedy && remedy.name === "kept_elements" && task.elements > 0) return undefined;
    if (remedy.kind === "room") return ["Исправить на плане", { screen: "floors", ...gap }];
    if (remedy.kind === "fact")
      return [
        "Заполнить",
        { screen: "facts", figure: remedy.figure, building: remedy.building ?? "" },
      ];
    if (remedy.kind === "setting")
      return ["Настроить", { screen: "settings", figure: `settings.${remedy.name}` }];
    return remedy.kind === "table" ? wayToTable(task, remedy.name, title) : undefined;
  };
  /** Of several fields, the first is opened: the others stand beside it. @type {Map<string, HTMLElement>} */
  const links = new Map();
  for (const [remedy, title] of task.remedies) {
    const [text, place] = wayTo(remedy, title ?? "") ?? [];
    if (text && place && !links.has(text))
      links.set(text, h("a", { className: "button", href: link(place), title: title ?? "" }, text));
  }
  return [...links.values()];
}

/** @param {Task} task @param {Subject} subject @param {((gap: number, title: string) => unknown) | undefined} show lights its elements in place @returns {HTMLElement} */
export function taskItem(task, subject, show) {
  const has = (/** @type {string} */ kind) => task.remedies.some(([it]) => it.kind === kind);
  /** @type {Record<string, string>} */
  const gap =
    subject.document === param("document") && task.elements > 0
      ? { gap: String(task.gap), part: String(subject.part ?? "") }
      : {};
  const ways = remedyLinks(task, gap);
  const isOnlyInModel = task.remedies.every(([it]) => it.kind === "model");
  if (task.elements > 0 && !has("room") && project.state?.models.length)
    ways.push(
      show
        ? button("Показать в модели", () => show(task.gap, task.subject))
        : h(
            "a",
            { className: "button", href: link({ screen: "model", ...gap }) },
            "Показать в модели",
          ),
    );
  if (has("model") && !ways.length)
    ways.push(button("Загрузить исправленную модель", () => chooseFiles()));
  return h(
    "li",
    task.is_missing ? "lacks" : "doubt",
    h(
      "div",
      "",
      h("b", { title: task.subject }, task.subject),
      task.message && h("p", "", task.message),
      task.advice && h("p", "muted", isOnlyInModel && "Исправляет автор модели. ", task.advice),
      task.details && forModeller(h("p", "", task.details)),
    ),
    h("div", "ways", ways),
  );
}
