// The headline figures, what stands between the user and a signature, and the files.

import { call, link, param } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { correctionsNotice } from "./corrections.js";
import { button, fill, h, load, pressable } from "./dom.js";
import { dropZone, FORMATS } from "./home.js";
import { busy } from "./notices.js";
import { project, readState, removeButton, save } from "./project.js";
import { taskItem } from "./tasks.js";

/** @param {HTMLElement} root @returns {Promise<void>} */
export function headlines(root) {
  return load(root, call("headlines", { document: param("document") }), (fields) =>
    fields.map((field) => {
      const card = h(
        "div",
        { className: field.tone, title: field.note ?? field.rule },
        h("b", "", field.value),
        field.title,
        field.tone && h("em", "", field.status),
      );
      const place = {
        screen: field.tone === "missing" ? "facts" : "document",
        figure: field.figure,
      };
      return pressable(card, () => (location.hash = link(place)));
    }),
  );
}

/** @param {HTMLElement} root @param {import("./calls.js").Subject} subject @param {(gap: number, title: string) => unknown} [show] @returns {Promise<void>} */
export function todo(root, subject, show) {
  /** @param {number} offset @param {import("./calls.js").Todo} list @returns {import("./dom.js").Part[]} */
  const page = (offset, { count, items }) => {
    const next = offset + items.length;
    /** @type {HTMLElement} */
    const more = h(
      "div",
      "",
      button(`Показать ещё (осталось ${count - next})`, () =>
        load(more, call("todo", { subject, offset: next }), (it) => page(next, it)),
      ),
    );
    return [
      h(
        "ol",
        "todo",
        items.map((task) => taskItem(task, subject, show)),
      ),
      next < count && more,
    ];
  };
  return load(root, call("todo", { subject, offset: 0 }), (list) =>
    list.count
      ? [
          h(
            "h2",
            "",
            show ? "Замечания" : "Что осталось до подписи",
            h("span", "count", list.count),
          ),
          ...page(0, list),
        ]
      : h("p", "ready", "Замечаний нет."),
  );
}

/** What the document's files for other programs still need. @param {HTMLElement} root @param {import("./calls.js").Subject} subject @returns {Promise<void>} */
function needs(root, subject) {
  const opened = [...root.querySelectorAll("details")].map((it) => it.open);
  return load(root, call("needs", subject), (files) =>
    files.map(({ title, building, items }, at) => {
      const name = [building, title].filter(Boolean).join(". ");
      if (!items.length) return h("p", "ready", `${name}: можно скачивать.`);
      return h(
        "details",
        { open: opened[at] ?? false },
        h("summary", "", h("b", "", `${name}: чего не хватает`), h("span", "count", items.length)),
        h(
          "ol",
          "todo",
          items.map((task) => taskItem(task, { ...subject, part: at }, undefined)),
        ),
      );
    }),
  );
}

/** @param {import("./calls.js").State} state @returns {HTMLElement} */
function files(state) {
  const size = (/** @type {number} */ bytes) =>
    `${(bytes / 2 ** 20).toLocaleString("ru", { maximumFractionDigits: 1, minimumFractionDigits: 1 })} МБ`;
  return h(
    "section",
    "box",
    h("h2", "", "Файлы проекта"),
    state.files.map(([file, role]) =>
      h(
        "p",
        "row",
        h(
          "span",
          "grow",
          file.name,
          h("small", "muted", role, file.bytes > 2 ** 17 && `, ${size(file.bytes)}`),
        ),
        removeButton(file),
      ),
    ),
    button("Добавить или заменить", () => chooseFiles()),
    h("p", "muted", "Прежде чем заменить файл, программа спросит."),
  );
}

/** @type {import("./dom.js").Screen} */
export function overview(root) {
  const state = project.state;
  if (!state) return;
  if (state.error) {
    const retry = () =>
      busy("Открытие проекта", () => call("retry", {}).then(readState).then(project.changed));
    return fill(
      root,
      h("h1", "", "Проект не прочитан"),
      h("p", { className: "fault", role: "alert" }, state.error),
      h("p", "", button("Прочитать снова", retry, "primary")),
      files(state),
    );
  }
  if (!state.models.length && !state.has_survey)
    return fill(
      root,
      h("h1", "", state.name),
      dropZone("Перетащите сюда модели проекта", FORMATS),
      state.files.length > 0 && files(state),
    );
  const [cards, tasks, side] = [h("div", "cards"), h("section"), h("aside")];
  const [subject, wanted] = [
    { document: param("document") },
    h("section", { ariaLabel: "Файлы для загрузки" }),
  ];
  const saveAs = (/** @type {string} */ format) =>
    button(format.toUpperCase(), () =>
      save("Подготовка документа", "download", { subject, format }),
    );
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", state.documents.find((it) => it.id === subject.document)?.title),
      h("a", { className: "button", href: link({ screen: "document" }) }, "Читать"),
      saveAs("xlsx"),
      saveAs("pdf"),
    ),
    cards,
    h("div", "columns", h("div", "", wanted, tasks), side),
  );
  const update = async () => {
    const [now, corrections] = [project.state ?? state, h("div")];
    fill(
      side,
      files(now),
      corrections,
      now.warnings.map((warning) => h("p", "warning", warning)),
    );
    tasks.ariaBusy = "true";
    await headlines(cards);
    if (root.isConnected)
      await Promise.all([
        todo(tasks, subject),
        needs(wanted, subject),
        correctionsNotice(corrections),
      ]);
  };
  update();
  return update;
}
