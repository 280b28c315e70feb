// The first screen: recent projects, a new one, the sample.

import { call, link } from "./api.js";
import { button, byId, h, load } from "./dom.js";
import { complain } from "./notices.js";

/** @param {string} title @param {string} text @param {() => void} [choose] @param {(files: File[]) => unknown} [take] in place of the project's models @returns {HTMLElement} */
export function dropZone(title, text, choose = () => byId("models").click(), take = undefined) {
  const zone = h(
    "section",
    "drop",
    h("h2", "", title),
    h("p", "muted", text),
    button("Выбрать файлы", choose, "primary"),
  );
  zone.ondragenter = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    zone.classList.remove("over");
    if (!take) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  };
  return zone;
}

export const FORMATS =
  "IFC, ifcZIP, ifcXML или LandXML, до 600 МБ каждый. Если модели нет — техплан, выписка ЕГРН или экспликация БТИ. Файлы остаются на этом компьютере.";

/** @type {import("./types.js").Screen} */
export function home(root) {
  const open = (/** @type {Promise<string>} */ made) =>
    made.then((id) => (location.hash = link({ project: id })), complain);
  const name = h("input", { placeholder: "Название", ariaLabel: "Название нового проекта" });
  const form = h(
    "form",
    "row",
    name,
    h("button", "", "Создать проект"),
    button("Открыть пример", () => open(call("sample"))),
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
  load(recent, call("projects"), (shelf) => [
    shelf.projects.length > 0 && h("h2", "", "Недавние проекты"),
    ...shelf.projects.map((it) =>
      h(
        "a",
        { className: "project", href: link({ project: it.id, document: "" }) },
        h("b", "", it.name),
        h("span", "muted", `Моделей: ${it.models} · ${it.path}`),
      ),
    ),
    h("p", "muted", `Новые проекты хранятся в папке ${shelf.home}`),
  ]);
}
