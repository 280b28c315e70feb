// The user's tables: a blank to download for each, and a place to bring it back.

import { call, link, param } from "./api.js";
import { chooseFiles, takesDrops } from "./arrivals.js";
import { button, h, load } from "./dom.js";
import { editor } from "./editor.js";
import { forModeller } from "./modeller.js";
import { project, removeButton, save } from "./project.js";
import { reading, readingLink } from "./reading.js";

/** @param {import("./calls.js").UserTable} table @returns {HTMLElement} */
export function entry({ name, title, columns, hints, files, takes_xml }) {
  const role = /** @type {const} */ ({ kind: "table", name });
  const accept = `.xlsx,.csv,.txt,.tsv${takes_xml ? ",.xml,.zip" : ""}`;
  const item = h(
    "li",
    { id: `table-${name}`, className: files.length ? "given" : "" },
    h(
      "div",
      "",
      h("b", "", title),
      h(
        "details",
        "muted",
        h("summary", "", "Как заполнять"),
        h("p", "", `Столбцы: ${columns.join(", ")}`),
        hints.map((it) => h("p", "", it)),
      ),
      files.map((it) => h("p", "row", `В проекте: ${it.name}`, readingLink(it), removeButton(it))),
    ),
    h(
      "div",
      "ways",
      h("a", { className: "button", href: link({ screen: "tables", edit: name }) }, "Открыть"),
      button("Бланк", () => save("Подготовка бланка", "blank", { table: name })),
      button("Загрузить", () => chooseFiles(role, accept)),
    ),
  );
  return takesDrops(item, role);
}

/** @type {import("./dom.js").Screen} */
export function tables(root) {
  if (param("file")) return reading(root, param("file"));
  if (param("edit")) return editor(root, param("edit"));
  const body = h("div");
  root.append(
    h("h1", "", "Таблицы"),
    h(
      "p",
      "muted",
      "Откройте таблицу и впишите строки или загрузите бланк, заполненный в Excel. Ваши строки действуют раньше встроенных.",
    ),
    body,
  );
  const update = () =>
    load(body, call("tables", {}), (all) => {
      const isFirst = (/** @type {import("./calls.js").UserTable} */ it) =>
        (!it.is_advanced && (it.is_common || it.files.length > 0)) || it.name === param("table");
      return [
        ...(project.state?.warnings ?? []).map((warning) => h("p", "warning", warning)),
        h("ul", "todo", all.filter(isFirst).map(entry)),
        h("h2", "", "Справочники"),
        h("ul", "todo", all.filter((it) => !isFirst(it) && !it.is_advanced).map(entry)),
        Object.assign(
          forModeller(
            h("ul", "todo", all.filter((it) => !isFirst(it) && it.is_advanced).map(entry)),
          ),
          { open: body.querySelector(".modeller[open]") !== null },
        ),
      ];
    });
  update().then(() =>
    document
      .getElementById(`table-${param("table")}`)
      ?.querySelector("button")
      ?.focus(),
  );
  return update;
}
