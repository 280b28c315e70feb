// The user's own workbooks: the names to copy into them, and their filled copies.

import { call, param } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { button, fill, h, load, toggle } from "./dom.js";
import { complain, tell } from "./notices.js";
import { removeButton, save } from "./project.js";

const MOST_NAMES = 200;

/** @param {import("./calls.js").TemplateEntry} template @returns {HTMLElement[]} */
function entries({ name, path, copies }) {
  return copies.map(({ building, is_ready, remarks }) =>
    h(
      "li",
      remarks.length ? "doubt" : "given",
      h(
        "div",
        "",
        h("b", "", name, building && ` — ${building}`),
        remarks.map((it) => h("p", "muted", it)),
      ),
      h(
        "div",
        "ways",
        is_ready &&
          button("Скачать заполненным", () =>
            save("Заполнение", "download-template", { name, building }),
          ),
        removeButton({ path }),
      ),
    ),
  );
}

/** @type {import("./dom.js").Screen} */
export function templates(root) {
  const [own, list] = [h("div"), h("div", "rows")];
  /** @type {string[][]} */
  let names = [];
  let showsNames = false;
  const showNames = () => {
    const typed = search.value.trim().toLowerCase();
    // Columns of GlobalIds, and those of files for other programs, have English titles.
    const offered = names.filter(([, title]) => showsNames || !/GlobalId|: [A-Za-z]/.test(title));
    const found = offered.filter(([name, title]) =>
      typed
        ? `${name} ${title}`.toLowerCase().includes(typed)
        : name.startsWith(`${param("document")}.`),
    );
    const row = (/** @type {string[]} */ [name, title]) => {
      const text = `{{ ${name} }}`;
      const copy = () =>
        navigator.clipboard.writeText(text).then(() => tell("Скопировано"), complain);
      return h(
        "tr",
        "",
        h("td", "", title),
        showsNames && h("td", "", h("code", "", text)),
        h("td", "", button("Копировать", copy, "quiet")),
      );
    };
    fill(list, h("table", "", h("tbody", "", found.slice(0, MOST_NAMES).map(row))));
  };
  const search = h("input", {
    type: "search",
    placeholder: "Найти во всех документах",
    ariaLabel: "Найти показатель",
    oninput: showNames,
  });
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Шаблоны"),
      button("Загрузить книгу", () => chooseFiles({ kind: "form" }, ".xlsx"), "primary"),
    ),
    h(
      "p",
      "muted",
      "Скопируйте метку нужного показателя, вставьте её в ячейку своей книги Excel и загрузите книгу. Строка с меткой столбца повторится для каждой строки таблицы. Пустой шаблон импорта МКД из ГИС ЖКХ загружайте как есть.",
    ),
    own,
    h(
      "div",
      "row",
      h("h2", "grow", "Показатели выбранного документа"),
      toggle("Показать метки", false, (it) => ((showsNames = it), showNames())),
      search,
    ),
    list,
  );
  const update = () =>
    load(own, call("templates", {}), (now) => {
      names = now.names;
      showNames();
      return h("ul", "todo", now.templates.flatMap(entries));
    });
  update();
  return update;
}
