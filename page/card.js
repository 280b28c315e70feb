// What is known of one element.

import { correctElement } from "./corrections.js";
import { button, h } from "./dom.js";
import { forModeller } from "./modeller.js";
import { natureEditor } from "./nature.js";

/** @param {string} title @param {(string | null)[][]} pairs @returns {import("./dom.js").Part[]} */
function list(title, pairs) {
  return pairs.length
    ? [
        title ? h("h3", "", title) : null,
        h(
          "dl",
          "",
          pairs.flatMap(([name, value]) => [h("dt", "", name), h("dd", "", value ?? "—")]),
        ),
      ]
    : [];
}

/** @param {import("./calls.js").Quantity} quantity @returns {string} */
function withSource({ value, source, declared, measured }) {
  const [own, other, otherValue] =
    source === "measured"
      ? ["измерено", "в модели", declared]
      : ["из модели", "измерено", measured];
  return `${value} (${own}${otherValue && otherValue !== value ? `; ${other} ${otherValue}` : ""})`;
}

/** @param {import("./calls.js").Card} card @returns {import("./dom.js").Part[]} */
function decisions({ adjustments, undone }) {
  const joined = (/** @type {(string | null)[]} */ parts) => parts.filter(Boolean).join(" · ");
  return [
    ...adjustments.map(({ reason, other_name, volume, element, cause, other }) =>
      h(
        "p",
        "warning decision",
        h("span", "", joined([reason, other_name, volume && `${volume} м³`])),
        button("Отменить это решение", () =>
          correctElement({ action: "keep", element, cause, other }),
        ),
      ),
    ),
    ...undone.map(({ reason, other_name, guid, other_guid }) =>
      h(
        "p",
        "box decision",
        h("span", "", `Отменено вами: ${joined([reason, other_name])}`),
        button("Вернуть это решение", () => correctElement({ action: "unkeep", guid, other_guid })),
      ),
    ),
  ];
}

/** @param {number} key @param {import("./calls.js").Card} known @returns {import("./dom.js").Part[]} */
export function card(key, known) {
  const { element, properties, quantities, materials, lines, nature } = known;
  const sets = [...new Set(properties.map(([set]) => set))];
  const title = [element.name, element.long_name].filter(Boolean).join(" ");
  return [
    h("h2", "", title || (nature?.role_title ?? known.class_title ?? "Без названия")),
    ...list("", [
      ["Тип", nature?.type_label ?? element.type_name],
      ["Этаж", element.storey],
    ]),
    ...list(
      "Определено программой",
      known.reasons.map((it) => [it.name, it.value]),
    ),
    natureEditor(key, known),
    ...decisions(known),
    h("h3", "", "Строки документов"),
    ...(lines.length
      ? lines.map(([table, text]) => h("p", "", text, h("small", "muted", ` — ${table}`)))
      : [h("p", "muted", "Не входит ни в одну строку этого документа и ведомости объёмов.")]),
    ...list(
      "Количества",
      quantities.map((it) => [it.name, withSource(it)]),
    ),
    ...list(
      "Материалы",
      materials.map((it) => [it.material, it.thickness && `${it.thickness} мм`]),
    ),
    forModeller(
      list("", [
        ["Класс", element.class],
        ["Файл", element.file],
        ["GlobalId", element.guid],
      ]),
      sets.flatMap((set) =>
        list(
          set ?? "Свойства",
          properties.filter(([own]) => own === set).map((it) => it.slice(1)),
        ),
      ),
    ),
  ];
}
