// The bill's lines and the estimator's own rules: what each found here, and the library that holds them.

import { call } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { amount, button, fill, h, load, pressable, toggle } from "./dom.js";
import { save } from "./project.js";
import { editor, ruleFor } from "./rule.js";
import { viewer } from "./viewer.js";

/** @typedef {import("./calls.js").RuledBill} RuledBill */
/** @typedef {import("./calls.js").RuledLine} RuledLine */
/** @typedef {import("./calls.js").StoredRule} StoredRule */

/** @param {string[]} titles @param {HTMLElement[]} rows @returns {HTMLElement} */
function table(titles, rows) {
  const head = titles.map((it) => h("th", "", it));
  return h("table", "", h("thead", "", h("tr", "", head)), h("tbody", "", rows));
}

/** @type {import("./dom.js").Screen} */
export function works(root) {
  const [list, side, count] = [h("div", "rows"), h("aside", "box rule"), h("p", "muted")];
  let onlyNew = false;
  const close = () =>
    fill(
      side,
      h("p", "muted", "Нажмите на строку, чтобы разделить или изменить её либо добавить работы."),
    );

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
  const show = ({ lines, rules }) => {
    const sections = [...new Set(lines.map((it) => it.section))];
    const shared = { sections, close, show: inModel };
    const isNew = (/** @type {RuledLine} */ it) => it.pick !== null;
    const idle = rules.filter((it) => !it.elements).length;
    count.textContent = rules.length
      ? `Правил подошло: ${rules.length - idle}. Ни к чему не подошло: ${idle}. Строк без своего правила: ${lines.filter(isNew).length}.`
      : "Своих правил пока нет.";
    const choose = (/** @type {HTMLElement} */ row, /** @type {() => Node} */ content) =>
      pressable(row, () => {
        list.querySelector(".chosen")?.classList.remove("chosen");
        row.classList.add("chosen");
        fill(side, content());
      });
    const ofRule = (/** @type {StoredRule} */ rule) =>
      editor(rule, { old: rule, title: rule.name ?? rule.found_name ?? "Правило", ...shared });
    const ofLine = (/** @type {RuledLine} */ line) => {
      const rule = rules.find((it) => it.row === line.row);
      if (rule) return ofRule(rule);
      if (line.pick === null)
        return h("p", "muted", "Эта строка не из элементов модели: её меняют там, где задали.");
      return editor(ruleFor(line.pick), { title: line.name, work: line.short_name, ...shared });
    };
    const ruleRow = (/** @type {StoredRule} */ rule) => {
      const name = `${rule.added ? "+ " : ""}${rule.name ?? rule.found_name ?? "Прежнее наименование"}`;
      const found = rule.elements
        ? `${amount(rule.found_quantity, 3)} ${rule.found_unit}, элементов: ${rule.elements}`
        : h("span", "wrong", "ни к чему не подошло");
      const cells = [rule.set_name, [name, h("small", "muted", rule.pick)], found];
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
