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
  snils: "000-000-000 00",
  date: "ДД.ММ.ГГГГ",
  inn: "10 или 12 цифр",
  ogrn: "13 или 15 цифр",
  cadastral: "77:01:0001001:123",
};

/** The entry of a list that opens a field for a pattern. No pattern is spelled so. */
const ADVANCED = "(";

/** @param {Question} question @returns {string[]} a class and a word */
function standing({ typed, fault, status, is_optional }) {
  if (fault) return ["missing", "проверьте"];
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
  let [saved, stored] = [first.typed, first.fault];
  const complain = (/** @type {string | null} */ text) => {
    fault.textContent =
      text?.replace(/^[^ ]+(, строка \d+)?: /, "").replace(`${first.key}: `, "") ?? "";
    control.ariaInvalid = String(Boolean(text));
  };
  const accept = () => (complain(stored), withdraw(id), waiting.delete(id));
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
  const choices = first.kind === "boolean" ? ["да", "нет"].map((it) => [it, it]) : first.choices;
  const isListed = (/** @type {string} */ value) => !value || choices.some(([it]) => it === value);
  const control =
    choices.length && !first.is_pattern
      ? select(first.title, [["", ""], ...choices], saved, save)
      : h("input", { value: saved, onchange: save, autocomplete: "off" });
  const pick = (/** @type {string} */ value) => {
    control.hidden = value !== ADVANCED;
    if (value === ADVANCED) return;
    control.value = value;
    save();
  };
  const ready = [["", ""], ...choices, [ADVANCED, "своё правило, для проектировщика…"]];
  const presets = first.is_pattern && choices.length ? select(first.title, ready, "", pick) : null;
  const offers = h(
    "datalist",
    { id: `${id}.offers` },
    first.offers.map((value) => h("option", { value })),
  );
  const example = h("small", { className: "muted", id: `${id}.example` }, first.example);
  (presets ?? control).id = id;
  control.setAttribute("aria-describedby", `${fault.id} ${example.id}`);
  control.title = first.sources ? `Откуда допустимые значения: ${first.sources}` : "";
  if (presets) control.ariaLabel = "Регулярное выражение; искомое возьмите в скобки";
  if (first.offers.length) control.setAttribute("list", offers.id);
  if (control instanceof HTMLInputElement) {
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
    h(
      "div",
      "",
      h("label", { htmlFor: id }, first.title, first.unit && `, ${first.unit}`),
      example,
    ),
    h("div", "", presets, control, offers, fault),
    badge,
  );
  Object.assign(node.dataset, { figure: `${section}.${first.key}`, building: building ?? "" });
  const show = (/** @type {Question} */ question) => {
    const { typed, otherwise, expected, kind } = question;
    // A file may hold a value that the list lacks.
    if (control instanceof HTMLSelectElement) {
      const others = [...control.options].filter((it) => !isListed(it.value));
      others.forEach((it) => it.value === typed || it.remove());
      if (!isListed(typed) && !others.some((it) => it.value === typed))
        control.add(new Option(typed, typed));
    }
    // What is being typed, or was refused, stays in the field.
    if (
      question === first ||
      control.value === saved ||
      (control.value.trim() === typed && control !== document.activeElement)
    ) {
      control.value = typed;
      complain(question.fault);
      if (presets && (question === first || typed !== saved) && control !== document.activeElement)
        [presets.value, control.hidden] = isListed(typed) ? [typed, true] : [ADVANCED, false];
    }
    [saved, stored] = [typed, question.fault];
    const list = presets ?? control;
    if (list instanceof HTMLSelectElement) list.options[0].text = otherwise && `(${otherwise})`;
    else list.placeholder = otherwise || ((kind === "date" ? null : expected) ?? FORMS[kind] ?? "");
    if (presets && control instanceof HTMLInputElement)
      control.placeholder = control.ariaLabel ?? "";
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
        { className: "box", ariaLabel: title },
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
  const contents = h("nav", { className: "contents", ariaLabel: "Группы настроек" });
  root.append(
    h("h1", "", "Настройки"),
    h("p", "muted", "Действуют на все документы проекта. Серым показано значение по умолчанию."),
    contents,
  );
  const jump = (/** @type {number} */ at) => {
    const group = root.querySelectorAll("section")[at];
    group?.scrollIntoView();
    /** @type {HTMLElement | null} */ (group?.querySelector("input, select"))?.focus();
  };
  return form(root, async () => {
    const groups = await call("settings", {});
    if (!contents.children.length)
      contents.append(...groups.map(({ title }, at) => button(title, () => jump(at))));
    return groups;
  });
}
