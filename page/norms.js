// The bill's lines with their norms: suggestions, a search, and a click to take one.

import { call, param } from "./api.js";
import { amount, button, fill, h, load, pressable, select, toggle } from "./dom.js";
import { act, save } from "./project.js";
import { entry } from "./tables.js";

/** @typedef {import("./calls.js").Line} Line */
/** @typedef {import("./calls.js").Norm} Norm */
/** @typedef {import("./calls.js").NormLines} NormLines */

/** @param {Line} line @param {string} code blank takes the choice back @returns {Promise<void>} */
function take(line, code) {
  return act("correct", { action: "norm", line: line.line_key, code });
}

/** @param {Line} line @param {Norm[]} norms @returns {HTMLElement} */
function offers(line, norms) {
  const offer = (/** @type {Norm} */ { code, name, measure }) =>
    h(
      "li",
      "",
      h("div", "", h("b", "", `${code} · ${measure}`), h("p", "", name)),
      h(
        "div",
        "ways",
        button("Взять", () => take(line, code)),
      ),
    );
  return h("ul", "todo", norms.map(offer));
}

/** @param {Line} line @param {Norm[]} candidates @returns {import("./dom.js").Child[]} */
function chooser(line, candidates) {
  const title = h("h2", "", `${line.number}. ${line.name}`);
  if (line.work_code && !line.is_chosen)
    return [title, h("p", "muted", `Шифр ${line.work_code} задан в модели или в таблице работ.`)];
  const suggested = () =>
    candidates.length
      ? [
          h("p", "muted", "Похожие по словам, единице и размерам. Проверьте, прежде чем взять."),
          offers(line, candidates),
        ]
      : h(
          "p",
          "muted",
          line.work_code
            ? "Найдите другую норму, чтобы заменить эту."
            : "Похожих норм нет: поищите сами.",
        );
  const found = h("div", "", suggested());
  const find = () =>
    load(
      found,
      call("norm-search", { text: search.value, unit: line.unit }),
      ({ norms, count, others }) =>
        search.value.trim()
          ? [
              h("p", "muted", `Найдено в ${line.unit}: ${count}. В других единицах: ${others}.`),
              offers(line, norms),
            ]
          : suggested(),
    );
  const search = h("input", {
    type: "search",
    placeholder: "Слова или шифр",
    ariaLabel: "Найти норму",
    oninput: find,
  });
  return [
    title,
    h("div", "row", search, line.is_chosen && button("Снять выбор", () => take(line, ""), "quiet")),
    found,
  ];
}

/** The file of norms, and another project to take it from with the choices made there. @returns {Promise<HTMLElement[]>} */
async function sources() {
  const [tables, { projects }] = await Promise.all([call("tables", {}), call("projects", {})]);
  const others = projects.filter((it) => it.id !== param("project")).map((it) => [it.id, it.name]);
  const title = "Взять нормы, их выбор и отделку из проекта";
  const adopt = (/** @type {string} */ from) => from && act("adopt", { from });
  return [
    h("ul", "todo", tables.filter((it) => it.name === "norms").map(entry)),
    h("p", "", others.length > 0 && select(title, [["", `${title}…`], ...others], "", adopt)),
  ];
}

/** @type {import("./dom.js").Screen} */
export function norms(root) {
  const [list, side, given, count] = [
    h("div", "rows"),
    h("aside", "box"),
    h("div"),
    h("output", "muted"),
  ];
  let [chosen, onlyOpen] = [0, false];

  /** @param {NormLines} now @returns {import("./dom.js").Child} */
  const show = ({ norms, lines, candidates }) => {
    const shown = lines.filter((it) => !onlyOpen || !it.norm_name);
    count.value = `С нормой: ${lines.filter((it) => it.norm_name).length} из ${lines.length}`;
    side.hidden = !norms;
    given.className = norms ? "last" : "";
    const open = (/** @type {Line} */ line, /** @type {HTMLElement} */ row) => {
      list.querySelector(".chosen")?.classList.remove("chosen");
      row.classList.add("chosen");
      chosen = line.number;
      fill(
        side,
        ...chooser(
          line,
          candidates.filter((it) => it.line_key === line.line_key),
        ),
      );
    };
    const current = shown.find((it) => it.number >= chosen);
    if (!current) fill(side);
    const rowOf = (/** @type {Line} */ line) => {
      const norm = line.norm_name
        ? [
            h("b", "", line.work_code),
            h(
              "small",
              { className: "muted", title: line.norm_name },
              `${amount(line.norm_quantity, 6)} × ${line.norm_unit}`,
            ),
          ]
        : h("span", line.work_code && line.lack ? "wrong" : "muted", line.lack ?? line.work_code);
      const row = h(
        "tr",
        "",
        h("td", "", line.number),
        h("td", "", line.name, h("small", "muted", `${amount(line.quantity, 3)} ${line.unit}`)),
        h("td", "", norm),
      );
      if (line === current) open(line, row);
      return pressable(row, () => open(line, row));
    };
    const head = h(
      "tr",
      "",
      ["№", "Работа", "Норма"].map((it) => h("th", "", it)),
    );
    return h("table", "", h("thead", "", head), h("tbody", "", shown.map(rowOf)));
  };

  const update = () =>
    Promise.all([load(given, sources(), (it) => it), load(list, call("norm-lines", {}), show)]);
  const saveAs = (/** @type {string} */ title, /** @type {string} */ format) =>
    button(title, () =>
      save("Подготовка файла", "download", { subject: { document: "boq" }, format }),
    );
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Нормы"),
      count,
      toggle("Только без нормы", false, (it) => ((onlyOpen = it), update())),
      saveAs("АРПС", "arps"),
      saveAs("ГРАНД-Смета", "grand"),
    ),
    given,
    h("div", "halves", list, side),
  );
  update();
  return update;
}
