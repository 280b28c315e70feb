// What is known of one element.

import { h } from "./dom.js";

/** @type {Record<string, string>} */
const QUANTITIES = {
  NetVolume: "Объём, м³",
  GrossVolume: "Объём с проёмами, м³",
  Volume: "Объём, м³",
  NetSideArea: "Площадь стороны, м²",
  GrossSideArea: "Площадь стороны с проёмами, м²",
  NetFloorArea: "Площадь пола, м²",
  GrossFloorArea: "Площадь пола брутто, м²",
  NetArea: "Площадь, м²",
  GrossArea: "Площадь с проёмами, м²",
  Area: "Площадь, м²",
  Length: "Длина, м",
  Width: "Ширина, м",
  Height: "Высота, м",
  Depth: "Толщина, м",
  Perimeter: "Периметр, м",
  NetWeight: "Масса, кг",
  GrossWeight: "Масса брутто, кг",
};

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
export function card({ element, properties, quantities, materials, adjustments, lines }) {
  const sets = [...new Set(properties.map(([set]) => set))];
  return [
    h("h2", "", [element.name, element.long_name].filter(Boolean).join(" ") || element.class),
    ...list("", [
      ["Класс", element.class],
      ["Тип", element.type_name],
      ["Этаж", element.storey],
      ["Файл", element.file],
      ["GlobalId", element.guid],
    ]),
    ...adjustments.map((it) =>
      h(
        "p",
        "warning",
        [it.reason, it.other_name, it.volume && `${it.volume} м³`].filter(Boolean).join(" · "),
      ),
    ),
    h("h3", "", "Строки документов"),
    ...(lines.length
      ? lines.map(([table, text]) => h("p", "", text, h("small", "muted", ` — ${table}`)))
      : [h("p", "muted", "Не входит ни в одну строку этого документа и ведомости объёмов.")]),
    ...list(
      "Количества",
      quantities.map((it) => [QUANTITIES[it.name] ?? it.name, withSource(it)]),
    ),
    ...list(
      "Материалы",
      materials.map((it) => [it.material, it.thickness && `${it.thickness} мм`]),
    ),
    ...sets.flatMap((set) =>
      list(
        set ?? "Свойства",
        properties.filter(([own]) => own === set).map((it) => it.slice(1)),
      ),
    ),
  ];
}
