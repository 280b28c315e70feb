// The frame of the page, and which screen stands in it.

import { call, link, param } from "./api.js";
import { listenForFiles } from "./arrivals.js";
import { check } from "./check.js";
import { compare, reader } from "./documents.js";
import { button, byId, fill, h, select } from "./dom.js";
import { finishes } from "./finishes.js";
import { floors } from "./floors.js";
import { facts, settings } from "./forms.js";
import { home } from "./home.js";
import { norms } from "./norms.js";
import { prices } from "./prices.js";
import { ask, busy, complain, dropNews, hasUnsaved } from "./notices.js";
import { overview } from "./overview.js";
import {
  allSaved,
  leaveField,
  noticeOutsideChanges,
  project,
  readState,
  redo,
  undo,
  save,
} from "./project.js";
import { tables } from "./tables.js";
import { templates } from "./templates.js";
import { model } from "./viewer.js";
import { works } from "./works.js";

/** @type {Record<string, [string, import("./dom.js").Screen]>} */
const SCREENS = {
  overview: ["Обзор", overview],
  floors: ["Планы", floors],
  facts: ["Сведения", facts],
  document: ["Документ", reader],
  model: ["Модель", model],
  works: ["Работы", works],
  finishes: ["Отделка", finishes],
  norms: ["Нормы", norms],
  prices: ["Цены", prices],
  tables: ["Таблицы", tables],
  templates: ["Шаблоны", templates],
  settings: ["Настройки", settings],
  check: ["Проверка", check],
  compare: ["Сравнение", compare],
};

/** A project with only a survey lacks these. */
const OF_MODELS = ["model", "works", "finishes", "norms", "prices", "check", "compare"];

/** What is drawn, and how to bring it up to date. @type {{ key: string, update: (() => unknown) | void }} */
let shown = { key: "", update: undefined };
/** The documents that the model has data for, at a revision. @type {{ revision: string, ids: string[] | undefined }} */
let available = { revision: "", ids: undefined };

/** @param {string} text @param {string | null} change its title @param {string} keys @param {() => void} onclick @returns {HTMLElement} */
function historyButton(text, change, keys, onclick) {
  return h(
    "button",
    { className: "repeats", disabled: !change, title: `${change ?? ""} (${keys})`, onclick },
    text,
  );
}

/** @returns {Promise<void>} */
async function quit() {
  await allSaved();
  const warning = h(
    "p",
    "",
    "Не всё, что вы вписали, удалось сохранить: это перечислено внизу страницы.",
  );
  if (hasUnsaved() && !(await ask("Завершить работу?", warning, "Завершить"))) return;
  await call("quit", {});
  project.state = undefined;
  fill(
    document.body,
    h("p", "empty", "Программа закрыта. Всё сохранено в папках проектов; вкладку можно закрыть."),
  );
}

/** @param {import("./calls.js").State} state @returns {HTMLElement} */
function documentChooser(state) {
  const chooser = select(
    "Документ",
    [],
    "",
    (id) => (location.hash = link({ document: id, screen: param("screen") })),
  );
  const list = () => {
    const options = (/** @type {boolean} */ hasData) =>
      state.documents
        .filter((it) => (available.ids?.includes(it.id) ?? true) === hasData)
        .map((it) =>
          h(
            "option",
            { value: it.id, selected: it.id === param("document"), title: it.needs },
            it.title,
          ),
        );
    fill(
      chooser,
      options(true),
      options(false).length > 0 && h("optgroup", { label: "В модели нет данных" }, options(false)),
    );
  };
  // Finding this out takes as long as a document, so it waits until the user reaches for the list.
  chooser.onpointerenter = chooser.onfocus = async () => {
    if (available.revision === state.revision) return;
    available = { revision: state.revision, ids: undefined };
    available.ids = await call("available", { only_first: false }).catch(() => undefined);
    list();
  };
  list();
  return h("label", "chooser", h("span", "", "Документ"), chooser);
}

/** @param {import("./calls.js").State | undefined} state @param {string} screen @returns {void} */
function frame(state, screen) {
  const isReady = Boolean((state?.models.length || state?.has_survey) && !state.error);
  const hadFocus = byId("top").querySelector(":focus")?.tagName;
  document.title = state ? `${state.name} — Ведомость` : "Ведомость";
  fill(
    byId("top"),
    h(
      "a",
      { className: "brand", href: "#", title: "Все проекты" },
      h("img", { src: "/icon.svg", alt: "" }),
      "Ведомость",
    ),
    h("strong", { title: state?.path ?? "" }, state?.name),
    state && isReady && documentChooser(state),
    state && [
      historyButton("Отменить правку", state.last_change, "Ctrl+Z", undo),
      historyButton("Вернуть правку", state.undone_change, "Ctrl+Y", redo),
    ],
    isReady &&
      button("Скачать все", () => save("Подготовка документов", "download-all", {}), "primary"),
    button("Завершить работу", quit, state ? "quiet" : ""),
  );
  if (hadFocus === "SELECT") byId("top").querySelector("select")?.focus();
  const entries = isReady
    ? Object.entries(SCREENS).filter(([id]) => state?.models.length || !OF_MODELS.includes(id))
    : Object.entries(SCREENS).filter(([id]) => id === "overview" || id === "tables");
  fill(
    byId("side"),
    state &&
      entries.map(([id, [title]]) =>
        h("a", { href: link({ screen: id }), ariaCurrent: id === screen ? "page" : null }, title),
      ),
  );
}

/** @returns {Promise<void>} */
async function draw() {
  if (project.id !== param("project")) {
    leaveField();
    dropNews();
    Object.assign(project, { id: "", state: undefined });
    if (param("project")) await busy("Открытие проекта", readState);
  }
  const state = project.state;
  const isReady = Boolean((state?.models.length || state?.has_survey) && !state.error);
  if (state && isReady && !param("document")) {
    const [first] = await call("available", { only_first: true });
    history.replaceState(
      null,
      "",
      link({ document: first ?? state.documents[0].id, screen: param("screen") }),
    );
  }
  const screen =
    param("screen") in SCREENS && (isReady || param("screen") === "tables")
      ? param("screen")
      : "overview";
  frame(state, screen);
  const key = JSON.stringify([location.hash, project.id, isReady, state?.revision.split("-")[0]]);
  if (key === shown.key && shown.update) return void shown.update();
  leaveField();
  const root = h("div", `screen ${state ? screen : "home"}`);
  fill(byId("screen"), root);
  if (shown.key && key !== shown.key && !document.activeElement?.closest("header"))
    byId("screen").focus();
  shown = { key, update: (state ? SCREENS[screen][1] : home)(root) };
}

listenForFiles();
addEventListener("keydown", (event) => {
  const isTyping =
    event.target instanceof HTMLInputElement && !["checkbox", "range"].includes(event.target.type);
  if (!(event.ctrlKey || event.metaKey) || isTyping || document.querySelector("dialog[open]"))
    return;
  if (event.code === "KeyY" || (event.code === "KeyZ" && event.shiftKey)) redo();
  else if (event.code === "KeyZ") undo();
});
// By the second click of a double one, another button may stand under the pointer.
addEventListener(
  "click",
  (event) => {
    const pressed = event.target instanceof Element && event.target.closest("button");
    if (event.detail < 2 || !pressed || pressed.closest(".repeats")) return;
    event.preventDefault();
    event.stopPropagation();
  },
  true,
);
addEventListener("beforeunload", (event) => leaveField() && event.preventDefault());
addEventListener("pagehide", leaveField);
project.changed = () => draw().catch(complain);
addEventListener("hashchange", project.changed);
setInterval(noticeOutsideChanges, 2000);

const { given } = await call("projects", {});
// The cookie holds the key from here on, so it need not stay in the address.
history.replaceState(
  null,
  "",
  `/${location.hash || (given && location.search ? link({ project: given }) : "")}`,
);
project.changed();
