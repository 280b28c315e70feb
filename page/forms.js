// Facts and settings: each value is checked as it is typed and saved when the field is left.

import { call, param } from "./api.js";
import { button, h, load, messageOf, select, toggle } from "./dom.js";
import { reportUnsaved, withdraw } from "./notices.js";
import { act, change, leaveField } from "./project.js";

/** @typedef {import("./calls.js").Group} Group */
/** @typedef {import("./calls.js").Question} Question */

/** Values that are right in themselves and were refused, by their fields. Each may only need another. @typedef {Map<string, { edit: import("./calls.js").Edit, accept: () => void }>} Waiting */

/** @type {Record<string, string>} */
const FORMS = {
  date: "ДД.ММ.ГГГГ",
  inn: "10 или 12 цифр",
  ogrn: "13 или 15 цифр",
  cadastral: "77:01:0001001:123",
};

/** @param {Question} question @returns {string[]} a class and a word */
function standing({ typed, status, is_optional }) {
  if (typed) return ["given", "задано"];
  if (status === "estimated") return ["estimated", "оценка"];
  if (status === "missing") return is_optional ? ["", "если есть"] : ["missing", "нет данных"];
  return ["", status ? "из модели" : ""];
}

/** @param {Group} group @param {number | undefined} entries how many the user sees, if it is repeated @param {Question} first @param {Waiting} waiting @returns {{ node: HTMLElement, show: (question: Question) => void }} */
function field({ section, building, entry }, entries, first, waiting) {
  const edit = (/** @type {string} */ value) => ({
    section,
    building,
    entry,
    entries,
    key: first.key,
    value,
  });
  const id = [section, first.key, building, entry].join(".");
  const [fault, badge] = [
    h("small", { className: "wrong", id: `${id}.fault`, role: "status" }),
    h("em"),
  ];
  let saved = first.typed;
  const complain = (/** @type {string | null} */ text) => {
    fault.textContent =
      text?.replace(/^[^ ]+(, строка \d+)?: /, "").replace(`${first.key}: `, "") ?? "";
    control.ariaInvalid = String(Boolean(text));
  };
  const accept = () => (complain(null), withdraw(id), waiting.delete(id));
  /** @type {() => Promise<void>} */
  const save = async () => {
    waiting.delete(id);
    const [own, others] = [edit(control.value), [...waiting.values()]];
    const together = () =>
      change("edit", [...others.map((it) => it.edit), own]).then(() =>
        others.forEach((it) => it.accept()),
      );
    try {
      await change("edit", [own]).catch((error) =>
        others.length ? together() : Promise.reject(error),
      );
      accept();
    } catch (error) {
      const verdict = await call("try-edit", own).catch(() => null);
      const cause = verdict?.replace(`${first.key}: `, "") ?? messageOf(error);
      if (!verdict) waiting.set(id, { edit: own, accept });
      complain(`Не сохранено: ${cause}`);
      reportUnsaved(id, first.title.split(":")[0], cause);
    }
  };
  const choices = first.kind === "boolean" ? ["да", "нет"] : first.choices;
  const control = choices.length
    ? select(first.title, [["", ""], ...choices.map((it) => [it, it])], saved, save)
    : h("input", { value: saved, onchange: save, autocomplete: "off" });
  control.id = id;
  control.setAttribute("aria-describedby", fault.id);
  if (!choices.length) {
    control.onblur = () => waiting.has(id) && save();
    control.oninput = async () => {
      const typed = control.value;
      const verdict = await call("try-edit", edit(typed)).catch(messageOf);
      if (typed === control.value) complain(verdict);
    };
  }
  const node = h(
    "div",
    "question",
    h("label", { htmlFor: id }, first.title, first.unit && `, ${first.unit}`),
    h("div", "", control, fault),
    badge,
  );
  Object.assign(node.dataset, { figure: `${section}.${first.key}`, building: building ?? "" });
  const show = (/** @type {Question} */ question) => {
    // What is being typed, or was refused, stays in the field.
    if (
      control.value === saved ||
      (control.value.trim() === question.typed && control !== document.activeElement)
    )
      control.value = question.typed;
    saved = question.typed;
    if (control instanceof HTMLInputElement)
      control.placeholder = question.otherwise || (FORMS[question.kind] ?? "");
    else control.options[0].text = question.otherwise && `(${question.otherwise})`;
    [badge.className, badge.textContent] = standing(question);
    badge.title = question.note ?? "";
  };
  show(first);
  return { node, show };
}

/** @param {HTMLElement} root @param {() => Promise<Group[]>} read @returns {() => Promise<void>} */
function form(root, read) {
  const body = h("div", "groups");
  /** @type {ReturnType<typeof field>[][]} */
  let fields = [];
  let [layout, wanted] = ["", param("figure")];
  const layoutOf = (/** @type {Group[]} */ groups) =>
    JSON.stringify(
      groups.map((it) => [it.section, it.building, it.entry, it.questions.map(({ key }) => key)]),
    );
  const build = (/** @type {Group[]} */ groups) => {
    /** @type {Waiting} */
    const waiting = new Map();
    const countOf = (/** @type {string} */ section) =>
      groups.filter((it) => it.section === section && it.is_repeated).length;
    [layout, fields] = [
      layoutOf(groups),
      groups.map((group) =>
        group.questions.map((question) =>
          field(group, group.is_repeated ? countOf(group.section) : undefined, question, waiting),
        ),
      ),
    ];
    return groups.map(({ section, title, building, entry, is_repeated }, at) => {
      const count = countOf(section);
      const toggleEntry = (/** @type {number} */ own) =>
        act("edit", [{ section, building, entry: own, entries: count, key: null, value: "" }]);
      return h(
        "section",
        "box",
        h(
          "div",
          "row",
          h(
            "h2",
            "grow",
            [building, title, is_repeated && count > 1 && `№ ${entry + 1}`]
              .filter(Boolean)
              .join(" · "),
          ),
          is_repeated && count > 1 && button("Убрать", () => toggleEntry(entry), "quiet"),
          is_repeated && entry === count - 1 && button("Добавить ещё", () => toggleEntry(count)),
        ),
        fields[at].map((it) => it.node),
      );
    });
  };
  let turn = 0;
  const update = async () => {
    const [reading, own] = [read(), ++turn];
    const groups = layout ? await reading.catch(() => null) : null;
    if (own !== turn) return;
    // The fields stay, so that the cursor does.
    if (groups && layoutOf(groups) === layout)
      return groups.forEach((group, at) =>
        group.questions.forEach((it, place) => fields[at][place].show(it)),
      );
    const focused = document.activeElement?.id;
    if (body.contains(document.activeElement)) leaveField();
    await load(body, reading, (it) =>
      it.length
        ? build(it)
        : h("p", "empty", "Этому документу не нужны сведения, которых нет в модели."),
    );
    const named = fields
      .flat()
      .map((it) => it.node)
      .filter((it) => it.dataset.figure === wanted);
    const target =
      named.find((it) => param("building") && it.dataset.building === param("building")) ??
      named.find((it) => it.querySelector(".missing, .estimated")) ??
      named[0];
    target?.scrollIntoView({ block: "center" });
    /** @type {HTMLElement | null | undefined} */ (
      target?.querySelector("input, select") ?? document.getElementById(focused ?? "")
    )?.focus();
    wanted = "";
  };
  root.append(body);
  update();
  return update;
}

/** @type {import("./dom.js").Screen} */
export function facts(root) {
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Сведения для документа"),
      toggle("только незаполненные и оценки", false, (it) => root.classList.toggle("lacking", it)),
    ),
    h(
      "p",
      "muted",
      "Серым показано то, что взято из модели; впишите своё значение, чтобы заменить его. Всё сохраняется сразу.",
    ),
  );
  return form(root, () => call("form", { document: param("document") }));
}

/** @type {import("./dom.js").Screen} */
export function settings(root) {
  root.append(
    h("h1", "", "Настройки"),
    h("p", "muted", "Действуют на все документы проекта. Серым показано значение по умолчанию."),
  );
  return form(root, () => call("settings", {}));
}
