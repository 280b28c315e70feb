// The bill's lines and the estimator's own rules: what each found here, and the library that holds them.

import { call, link, param } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { amount, button, fill, h, load, pressable, toggle } from "./dom.js";
import { save } from "./project.js";
import { editor, pickInWords, ruleFor } from "./rule.js";
import { unmodelledForm, unmodelledList } from "./unmodelled.js";
import { viewer } from "./viewer.js";

/** @typedef {import("./calls.js").RuledBill} RuledBill */
/** @typedef {import("./calls.js").RuledLine} RuledLine */
/** @typedef {import("./calls.js").StoredRule} StoredRule */

/** Elements that were chosen on another screen, until this one takes them. @type {number[] | undefined} */
let waiting;
/** @type {() => void} */
let takeWaiting = () => {};

/** Opens the form of a new rule for these elements. @param {number[]} elements @returns {void} */
export function ruleFromElements(elements) {
  waiting = elements;
  if (param("screen") === "works") takeWaiting();
  else location.hash = link({ screen: "works" });
}

/** @param {string[]} titles @param {HTMLElement[]} rows @returns {HTMLElement} */
function table(titles, rows) {
  const head = titles.map((it) => h("th", "", it));
  return h("table", "", h("thead", "", h("tr", "", head)), h("tbody", "", rows));
}

/** @type {import("./dom.js").Screen} */
export function works(root) {
  const [list, side, count] = [h("div", "rows"), h("aside", "box rule"), h("p", "muted")];
  let onlyNew = false;
  /** What the side shows when nothing is chosen. @type {import("./dom.js").Child[]} */
  let offers = [];
  const start = h("div");
  const close = () => {
    const advice = "Нажмите на строку, чтобы разделить или изменить её либо добавить работы.";
    fill(start, h("p", "muted", advice), ...offers);
    fill(side, start);
  };
  const open = (/** @type {Node} */ form) => fill(side, button("← Назад", close, "quiet"), form);

  const picture = h("div", { className: "beside", hidden: true });
  /** @type {ReturnType<typeof viewer> | undefined} */
  let view;
  const toList = () => ([list.hidden, picture.hidden] = [false, true]);
  const inModel = (/** @type {number[]} */ elements) => {
    [list.hidden, picture.hidden] = [true, false];
    view ??= viewer(picture, { document: "boq" }, toList);
    view.light(elements, "Отобрано");
  };

  /** @param {RuledBill} bill @returns {import("./dom.js").Child} */
  const show = ({ lines, rules, unmodelled }) => {
    const sections = [...new Set(lines.map((it) => it.section))];
    const shared = { sections, close, show: inModel };
    const isNew = (/** @type {RuledLine} */ it) => it.pick !== null;
    const idle = rules.filter((it) => !it.found_unit).length;
    count.textContent = rules.length
      ? `Правил подошло: ${rules.length - idle}. Ни к чему не подошло: ${idle}. Строк без своего правила: ${lines.filter(isNew).length}.`
      : "Своих правил пока нет.";
    const choose = (/** @type {HTMLElement} */ row, /** @type {() => Node} */ content) =>
      pressable(row, () => {
        list.querySelector(".chosen")?.classList.remove("chosen");
        row.classList.add("chosen");
        open(content());
      });
    const ofRule = (/** @type {StoredRule} */ rule) => {
      const work = unmodelled.find((it) => it.row === rule.row);
      const title = rule.name ?? rule.found_name ?? "Правило";
      return work
        ? unmodelledForm(work, rule, close)
        : editor(rule, { old: rule, title, ...shared });
    };
    offers = unmodelledList(unmodelled, (work) => {
      const old = rules.find((it) => it.row === work.row);
      open(unmodelledForm(work, old, close));
    });
    if (start.isConnected) close();
    takeWaiting = () => {
      if (!waiting) return;
      const form = h("div");
      open(form);
      load(form, call("describe-elements", { elements: waiting }), (chosen) => {
        const pick = chosen.common && !chosen.others ? chosen.common : chosen.exact;
        return editor(ruleFor(pick), { title: "Правило для выбранных", chosen, ...shared });
      });
      waiting = undefined;
    };
    takeWaiting();
    const ofLine = (/** @type {RuledLine} */ line) => {
      const rule = rules.find((it) => it.row === line.row);
      if (rule) return ofRule(rule);
      if (line.pick === null)
        return h("p", "muted", "Эта строка не из элементов модели: её меняют там, где задали.");
      return editor(ruleFor(line.pick), { title: line.name, work: line.short_name, ...shared });
    };
    const ruleRow = (/** @type {StoredRule} */ rule) => {
      const name = `${rule.added ? "+ " : ""}${rule.name ?? rule.found_name ?? "Прежнее наименование"}`;
      const whose = rule.elements ? `элементов: ${rule.elements}` : "оценка";
      const found = rule.found_unit
        ? `${amount(rule.found_quantity, 3)} ${rule.found_unit}, ${whose}`
        : h("span", "wrong", "ни к чему не подошло");
      const cells = [rule.set_name, [name, h("small", "muted", pickInWords(rule.pick))], found];
      return choose(h("tr", "", ...cells.map((it) => h("td", "", it))), () => ofRule(rule));
    };
    const lineRow = (/** @type {RuledLine} */ line) => {
      const name = [line.name, line.row !== null && h("small", "muted", "по вашему правилу")];
      const cells = [line.number, name, `${amount(line.quantity, 3)}\u00a0${line.unit}`];
      return choose(h("tr", "", ...cells.map((it) => h("td", "", it))), () => ofLine(line));
    };
    return [
      rules.length > 0 && table(["Набор", "Правило", "В этой модели"], rules.map(ruleRow)),
      table(["№", "Работа", "Объём"], lines.filter((it) => !onlyNew || isNew(it)).map(lineRow)),
    ];
  };

  const update = () => (toList(), view?.update(), load(list, call("ruled-bill", {}), show));
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Работы"),
      toggle("Только без своего правила", false, (it) => ((onlyNew = it), update())),
      button("Сохранить библиотеку", () => save("Подготовка файла", "rule-library", {})),
      button("Загрузить библиотеку", () =>
        chooseFiles({ kind: "table", name: "work_sets" }, ".csv,.xlsx"),
      ),
    ),
    count,
    h("div", "halves", list, picture, side),
  );
  close();
  update();
  return update;
}
