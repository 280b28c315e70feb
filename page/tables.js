// The user's tables: a blank to download for each, and a place to bring it back.

import { call, download, param } from "./api.js";
import { button, h, load } from "./dom.js";
import { busy, tell } from "./notices.js";
import { act, bring, project } from "./project.js";

/** @param {import("./types.js").UserTable} table @returns {HTMLElement} */
export function entry({ name, title, columns, hints, files, takes_xml }) {
  const take = async (/** @type {File[]} */ chosen) => {
    const isAgreed =
      !files.length ||
      confirm(
        `Заменить ${files.join(", ")} вместе с правками, сделанными на странице? Замену можно отменить.`,
      );
    if (
      chosen.length &&
      isAgreed &&
      (await bring("Загрузка таблицы", chosen.slice(0, 1), "set-table", { table: name })) === null
    )
      tell("Таблица загружена");
  };
  const input = h("input", {
    type: "file",
    hidden: true,
    accept: `.xlsx,.csv,.txt,.tsv${takes_xml ? ",.xml,.zip" : ""}`,
    onchange: () => take([...(input.files ?? [])]).then(() => (input.value = "")),
  });
  return h(
    "li",
    {
      id: `table-${name}`,
      className: files.length ? "given" : "",
      ondrop: (event) => (event.preventDefault(), take([...(event.dataTransfer?.files ?? [])])),
    },
    h(
      "div",
      "",
      h("b", "", title),
      h("p", "muted", `${name} · Столбцы: ${columns.join(", ")}`),
      hints.length > 0 &&
        h(
          "details",
          "muted",
          h("summary", "", "Как заполнять"),
          hints.map((it) => h("p", "", it)),
        ),
      files.length > 0 && h("p", "", `В проекте: ${files.join(", ")}`),
    ),
    h(
      "div",
      "ways",
      input,
      button("Бланк", () =>
        busy("Подготовка бланка", () => download("blank", { table: name }), false),
      ),
      button("Загрузить", () => input.click()),
      files.length > 0 &&
        button(
          "Убрать",
          () => act("remove-table", { table: name }, "Таблица убрана. Это можно отменить."),
          "quiet",
        ),
    ),
  );
}

/** @type {import("./types.js").Screen} */
export function tables(root) {
  const body = h("div");
  root.append(
    h("h1", "", "Таблицы"),
    h(
      "p",
      "muted",
      "Скачайте бланк, заполните его в Excel и загрузите обратно. Ваши строки действуют раньше встроенных.",
    ),
    body,
  );
  const update = () =>
    load(body, call("tables"), (all) => {
      const isFirst = (/** @type {import("./types.js").UserTable} */ it) =>
        it.is_common || it.files.length > 0 || it.name === param("table");
      return [
        ...(project.state?.warnings ?? []).map((warning) => h("p", "warning", warning)),
        h("ul", "todo", all.filter(isFirst).map(entry)),
        h("h2", "", "Справочники"),
        h("ul", "todo", all.filter((it) => !isFirst(it)).map(entry)),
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
