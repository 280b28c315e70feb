// The finishes of rooms: quantities from the model, and works that the user types beside them.

import { call, link } from "./api.js";
import { amount, fill, h, load, messageOf, toggle } from "./dom.js";
import { reportUnsaved, withdraw } from "./notices.js";
import { change, leaveField } from "./project.js";

/** @typedef {import("./calls.js").Finishes} Finishes */
/** @typedef {{ kind: string, name: string, title: string, groups: import("./calls.js").RoomGroup[] }} Row */

/** @type {["floor" | "wall" | "ceiling" | "reveal" | "skirting", string, string][]} */
const SURFACES = [
  ["floor", "Пол", "м²"],
  ["wall", "Стены", "м²"],
  ["ceiling", "Потолок", "м²"],
  ["reveal", "Откосы", "м²"],
  ["skirting", "Плинтус", "м"],
];

/** @param {Finishes["rooms"]} groups @param {boolean} byName @returns {Row[]} */
function rowsOf(groups, byName) {
  const rows = new Map([["", { kind: "", name: "", title: "Все помещения", groups }]]);
  for (const { kind, name, title } of groups.filter((it) => !byName || it.name)) {
    const own = groups.filter((it) => (byName ? it.name === name : it.kind === kind));
    const row = byName
      ? { kind: "", name: name ?? "", title: name ?? "" }
      : { kind, name: "", title };
    rows.set(row.kind + row.name, { ...row, groups: own });
  }
  return [...rows.values()];
}

/** @type {import("./dom.js").Screen} */
export function finishes(root) {
  const [body, works] = [h("div", "rows"), h("section")];
  /** Each puts the saved text into its field. @type {((rules: Finishes["rules"]) => void)[]} */
  let fields = [];
  let [byName, layout] = [false, ""];

  /** @param {Row} row @param {(typeof SURFACES)[number]} surface @returns {HTMLElement} */
  const cell = ({ kind, name, title, groups }, [surface, word, unit]) => {
    const label = `${title}: ${word}`;
    const save = () =>
      change("correct", { action: "finish", kind, name, surface, works: input.value }).then(
        () => withdraw(label),
        (error) => reportUnsaved(label, `${label}: ${input.value}`, messageOf(error)),
      );
    const input = h("input", { ariaLabel: label, onchange: save, autocomplete: "off" });
    let saved = "";
    fields.push((rules) => {
      const rule = rules.find(
        (it) => it.surface === surface && (it.kind ?? "") === kind && (it.name ?? "") === name,
      );
      // What is being typed stays in the field.
      if (input.value === saved || input !== document.activeElement)
        input.value = rule?.works ?? "";
      input.title = saved = rule?.works ?? "";
    });
    const sum = groups.reduce((total, it) => total + (it[surface] ?? 0), 0);
    return h("td", "", input, h("small", "muted", `${amount(sum, 2)} ${unit}`));
  };

  /** @param {Finishes} now @returns {import("./dom.js").Child} */
  const show = (now) => {
    if (layout !== JSON.stringify([byName, now.rooms])) {
      if (body.contains(document.activeElement)) leaveField();
      [layout, fields] = [JSON.stringify([byName, now.rooms]), []];
      const count = (/** @type {Row} */ row) =>
        row.groups.reduce((total, it) => total + it.rooms, 0);
      const line = (/** @type {Row} */ row) =>
        h(
          "tr",
          "",
          h("td", "", row.title, h("small", "muted", `${count(row)} шт.`)),
          SURFACES.map((it) => cell(row, it)),
        );
      const head = h(
        "tr",
        "",
        h("th", "", "Помещения"),
        SURFACES.map(([, word]) => h("th", "", word)),
      );
      const table = h(
        "table",
        "",
        h("thead", "", head),
        h("tbody", "", rowsOf(now.rooms, byName).map(line)),
      );
      fill(body, now.rooms.length ? table : h("p", "empty", "В модели нет помещений."));
    }
    fields.forEach((put) => put(now.rules));
    return (
      now.works.length > 0 && [
        h("h2", "", "Работы в ведомости"),
        ...now.works.map((it) =>
          h("p", "row", h("span", "grow", it.name), `${amount(it.amount, 2)} ${it.unit}`),
        ),
        h("a", { className: "button", href: link({ screen: "norms" }) }, "Подобрать нормы"),
      ]
    );
  };

  const update = () => load(works, call("finishes", {}), show);
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Отделка"),
      toggle("По названиям помещений", false, (it) => ((byName = it), update())),
    ),
    h(
      "p",
      "muted",
      "Впишите работы через «;», начиная с нижнего слоя: «Штукатурка; Окраска». Строка с названием действует раньше свойств помещения, затем идут вид и «Все помещения»; «нет» отменяет отделку. То, что есть в модели элементами, второй раз не считается.",
    ),
    body,
    works,
  );
  update();
  return update;
}
