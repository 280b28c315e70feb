// The first screen: recent projects, a new one, the sample.

import { call, link } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { button, h, load } from "./dom.js";
import { ask, complain, tell } from "./notices.js";

/** The whole window takes what is dropped; this only shows it. @param {string} title @param {string} text @returns {HTMLElement} */
export function dropZone(title, text) {
  const zone = h(
    "section",
    "drop",
    h("h2", "", title),
    h("p", "muted", text),
    button("Выбрать файлы", () => chooseFiles(), "primary"),
  );
  zone.ondragenter = () => zone.classList.add("over");
  zone.ondragleave = zone.ondrop = () => zone.classList.remove("over");
  return zone;
}

export const FORMATS =
  "IFC, ifcZIP, ifcXML или LandXML, до 600 МБ каждый. Если модели нет — техплан, выписка ЕГРН или экспликация БТИ. Файлы остаются на этом компьютере.";

/** @param {HTMLElement} root @returns {Promise<void>} */
function listProjects(root) {
  const update = () => listProjects(root);
  const restore = (/** @type {string} */ id, /** @type {string} */ name) =>
    call("restore-project", { id })
      .then(() => tell(`Проект «${name}» восстановлен.`), complain)
      .then(update);
  const remove = (/** @type {import("./calls.js").ProjectEntry} */ { id, name }) =>
    call("remove-project", { id })
      .then(
        (entry) =>
          tell(
            `Проект «${name}» убран в корзину.`,
            button("Отменить", () => restore(entry, name)),
          ),
        complain,
      )
      .then(update);
  const erase = async (/** @type {import("./calls.js").BinEntry} */ { id, name }) => {
    const text = "Его модели, сведения и правки будут стёрты с диска. Вернуть их будет нельзя.";
    if (await ask(`Удалить «${name}» навсегда?`, h("p", "", text), "Удалить"))
      await call("erase-project", { id })
        .then(() => tell(`Проект «${name}» удалён.`), complain)
        .then(update);
  };
  const isBinOpen = root.querySelector("details")?.open ?? false;
  return load(root, call("projects", {}), ({ projects, bin, home }) => [
    projects.length > 0 && h("h2", "", "Недавние проекты"),
    ...projects.map((it) =>
      h(
        "div",
        "project",
        h(
          "a",
          { href: link({ project: it.id, document: "" }) },
          h("b", "", it.name),
          h("span", "muted", `Моделей: ${it.models} · ${it.path}`),
        ),
        button("В корзину", () => remove(it), "quiet"),
      ),
    ),
    bin.length > 0 &&
      h(
        "details",
        { className: "bin", open: isBinOpen },
        h("summary", "", `Корзина: ${bin.length}`),
        bin.map((it) =>
          h(
            "div",
            "project",
            h(
              "div",
              "",
              h("b", "", it.name),
              h(
                "span",
                "muted",
                `Убран ${it.removed}`,
                !it.is_moved && " из списка; его папка осталась на месте",
              ),
            ),
            button("Восстановить", () => restore(it.id, it.name)),
            it.is_moved && button("Удалить навсегда", () => erase(it), "quiet"),
          ),
        ),
      ),
    h("p", "muted", `Новые проекты хранятся в папке ${home}`),
  ]);
}

/** @type {import("./dom.js").Screen} */
export function home(root) {
  const open = (/** @type {Promise<string>} */ made) =>
    made.then((id) => (location.hash = link({ project: id })), complain);
  const name = h("input", { placeholder: "Название", ariaLabel: "Название нового проекта" });
  const form = h(
    "form",
    "row",
    name,
    h("button", "", "Создать проект"),
    button("Открыть пример", () => open(call("sample", {}))),
  );
  form.onsubmit = (event) => (event.preventDefault(), open(call("create", { name: name.value })));
  const recent = h("section");
  root.append(
    h("h1", "", "Документы из модели здания"),
    h(
      "p",
      "muted",
      "ТЭП, проектная декларация, ведомость объёмов работ, паспорт дома. Видно, из чего сложилась каждая цифра.",
    ),
    dropZone("Перетащите сюда модель", FORMATS),
    form,
    recent,
  );
  listProjects(recent);
}
