// The headline figures, what stands between the user and a signature, and the models.

import { call, download, link, param, send } from "./api.js";
import { button, byId, fill, h, load, pressable } from "./dom.js";
import { dropZone, FORMATS } from "./home.js";
import { busy } from "./notices.js";
import { act, project, readState } from "./project.js";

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

/** @param {import("./types.js").Task} task @param {((gap: number, title: string) => unknown) | undefined} show lights its elements in place @returns {HTMLElement} */
function item(task, show) {
  const go = (/** @type {string} */ text, /** @type {Record<string, string>} */ place) =>
    h("a", { className: "button", href: link(place) }, text);
  const isOnPlan =
    task.setting === "confirm_apartments" ||
    ["apartments", "room_kinds", "room_uses"].includes(task.table ?? "");
  const gap = String(task.gap);
  const ways = [
    isOnPlan && go("Исправить на плане", { screen: "floors", gap: show ? "" : gap }),
    task.figure && go("Заполнить", { screen: "facts", figure: task.figure }),
    !isOnPlan &&
      task.setting &&
      go("Настроить", { screen: "settings", figure: `settings.${task.setting}` }),
    task.table === "norm_choices"
      ? go("Выбрать нормы", { screen: "norms" })
      : !isOnPlan && task.table && go("Загрузить таблицу", { screen: "tables", table: task.table }),
    !isOnPlan &&
      task.elements > 0 &&
      Boolean(project.state?.models.length) &&
      (show
        ? button("Показать в модели", () => show(task.gap, task.subject))
        : go("Показать в модели", { screen: "model", gap })),
  ];
  // What no form or table can mend is mended in the model.
  if (!ways.some(Boolean)) ways.push(button("Загрузить модель", () => byId("models").click()));
  return h(
    "li",
    task.is_missing ? "lacks" : "doubt",
    h(
      "div",
      "",
      h("b", { title: task.subject }, task.subject),
      h("p", "", task.message),
      !(isOnPlan && /vedomost init|confirm_apartments/.test(task.hint ?? "")) &&
        task.hint &&
        h("p", "muted", task.hint),
    ),
    h("div", "ways", ways),
  );
}

/** @param {HTMLElement} root @param {object} subject the document @param {(gap: number, title: string) => unknown} [show] @returns {Promise<void>} */
export function todo(root, subject, show) {
  /** @param {number} offset @param {import("./types.js").Replies["todo"]} list @returns {import("./dom.js").Part[]} */
  const page = (offset, { count, items }) => {
    const next = offset + items.length;
    /** @type {HTMLElement} */
    const more = h(
      "div",
      "",
      button(`Показать ещё (осталось ${count - next})`, () =>
        load(more, call("todo", { ...subject, offset: next }), (it) => page(next, it)),
      ),
    );
    return [
      h(
        "ol",
        "todo",
        items.map((task) => item(task, show)),
      ),
      next < count && more,
    ];
  };
  return load(root, call("todo", subject), (list) =>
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

/** @param {import("./types.js").State} state @returns {HTMLElement} */
function models(state) {
  const size = (/** @type {number} */ bytes) =>
    `${(bytes / 2 ** 20).toLocaleString("ru", { maximumFractionDigits: 1, minimumFractionDigits: 1 })} МБ`;
  const remove = (/** @type {string} */ name) =>
    busy(
      "Удаление модели",
      () => act("remove-model", { name }, "Модель убрана. Это можно отменить."),
      false,
    );
  return h(
    "section",
    "box",
    h("h2", "", "Модели"),
    state.models.map(({ name, bytes }) =>
      h(
        "p",
        "row",
        h("span", "grow", name),
        h("span", "muted", size(bytes)),
        button("Убрать", () => remove(name), "quiet"),
      ),
    ),
    button("Добавить или заменить", () => byId("models").click()),
    h("p", "muted", "Файл с тем же именем заменяет прежний."),
  );
}

/** @type {import("./types.js").Screen} */
export function overview(root) {
  const state = project.state;
  if (!state) return;
  if (state.error) {
    const retry = () =>
      busy("Открытие проекта", () => send("retry").then(readState).then(project.changed));
    return fill(
      root,
      h("h1", "", "Проект не прочитан"),
      h("p", { className: "fault", role: "alert" }, state.error),
      h("p", "", button("Прочитать снова", retry, "primary")),
      models(state),
    );
  }
  if (!state.models.length && !state.has_survey)
    return fill(root, h("h1", "", state.name), dropZone("Перетащите сюда модели проекта", FORMATS));
  const [cards, tasks, side] = [h("div", "cards"), h("section"), h("aside")];
  const subject = { document: param("document") };
  const save = (/** @type {string} */ format) =>
    button(format.toUpperCase(), () =>
      busy("Подготовка документа", () => download("download", { ...subject, format }), false),
    );
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", state.documents.find((it) => it.id === subject.document)?.title),
      h("a", { className: "button", href: link({ screen: "document" }) }, "Читать"),
      save("xlsx"),
      save("pdf"),
    ),
    cards,
    h("div", "columns", tasks, side),
  );
  const update = async () => {
    const now = project.state ?? state;
    fill(
      side,
      models(now),
      now.warnings.map((warning) => h("p", "warning", warning)),
    );
    tasks.ariaBusy = "true";
    await headlines(cards);
    if (root.isConnected) await todo(tasks, subject);
  };
  update();
  return update;
}
