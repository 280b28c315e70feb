// The form of one of the estimator's rules, with what it would give before it is saved.

import { call } from "./api.js";
import { amount, button, fill, h, load, select, toggle } from "./dom.js";
import { complain } from "./notices.js";
import { change } from "./project.js";

/** @typedef {import("./calls.js").WorkRule} WorkRule */
/** @typedef {import("./calls.js").RulePreview} RulePreview */
/** @typedef {{ title: string, sections: string[], close: () => void, show: (elements: number[]) => void, old?: WorkRule, work?: string, chosen?: import("./calls.js").Description }} Context */

const UNITS = ["м3", "м2", "м", "т", "шт"];
const MEASURES = ["объем", "площадь", "2 * площадь", "длина", "периметр", "длина * высота", "1"];
const MOST_PARTS = 20;

/** @param {string} pick @returns {WorkRule} */
export function ruleFor(pick) {
  const texts = { set_name: null, split: null, name: null, section: null, norms: null };
  return { ...texts, pick, added: false, unit: null, formula: null, factor: null, quantity: null };
}

/** @param {string | null} cell @returns {string[]} */
export function items(cell) {
  return (cell ?? "").split(";").flatMap((it) => it.trim() || []);
}

/** A list of GlobalIds says nothing to a reader. @param {string} pick @returns {string} */
export function pickInWords(pick) {
  const count = (/** @type {string} */ _, /** @type {string} */ ids) =>
    `Выбранные элементы: ${ids.split("|").length}`;
  return pick.replace(/(?<=^|;\s*)Элемент = ([^;]*)/g, count);
}

/** @param {RulePreview} preview @param {Context} context @returns {import("./dom.js").Child[]} */
function outcome({ elements, parts, unmeasured }, context) {
  const line = (/** @type {RulePreview["parts"][number]} */ it) =>
    h(
      "li",
      "",
      `${it.title ?? "Всего"}: ${amount(it.quantity, 3)} ${it.unit}, элементов: ${it.elements}`,
    );
  return [
    h(
      "div",
      "row",
      h("b", "", `Отобрано элементов: ${elements.length}`),
      button("Показать в модели", () => context.show(elements), "quiet"),
    ),
    h("ul", "", parts.slice(0, MOST_PARTS).map(line)),
    parts.length > MOST_PARTS && h("p", "muted", `И ещё строк: ${parts.length - MOST_PARTS}`),
    unmeasured > 0 && h("p", "wrong", `Нет величин для формулы у элементов: ${unmeasured}`),
  ];
}

/** @param {(code: string) => void} take @param {() => string} unit @param {boolean} [converted] whether a norm may be in another unit @returns {HTMLElement} */
export function normSearch(take, unit, converted = true) {
  const found = h("div");
  const offer = (/** @type {import("./calls.js").Norm} */ { code, name, measure }) =>
    h(
      "li",
      "",
      h("div", "", h("b", "", `${code} · ${measure}`), h("p", "", name)),
      button("Добавить", () => (take(code), (search.value = ""), fill(found))),
    );
  const find = () =>
    load(
      found,
      call("norm-search", { text: search.value, unit: unit(), converted }),
      ({ norms }) =>
        norms.length
          ? h("ul", "todo", norms.slice(0, 8).map(offer))
          : search.value.trim() &&
            h("p", "muted", "Не найдено. Нормы загружают в разделе «Нормы»."),
    );
  const label = "Найти норму";
  const search = h("input", {
    type: "search",
    placeholder: label,
    ariaLabel: label,
    oninput: find,
  });
  return h("div", "", search, found);
}

/** @param {WorkRule} given @param {Context} context @returns {HTMLElement} */
export function editor(given, context) {
  const rule = { ...given };
  const [form, result, handles] = [h("div"), h("div", { role: "status" }), h("div", "handles")];
  const [conditions, splits, norms] = [h("div", "row"), h("div", "row"), h("div", "row")];
  let unit = "";

  /** @param {"pick" | "split" | "norms"} key @param {string[]} values @returns {void} */
  const setList = (key, values) => {
    rule[key] = [...new Set(values)].join("; ");
    refresh();
  };
  const chips = (/** @type {"pick" | "split" | "norms"} */ key) =>
    items(rule[key]).map((it, _, all) =>
      key === "pick" && all.length === 1
        ? h("span", "muted", pickInWords(it))
        : button(
            `${pickInWords(it)} ×`,
            () =>
              setList(
                key,
                all.filter((other) => other !== it),
              ),
            "quiet",
          ),
    );
  const handle = (/** @type {RulePreview["handles"][number]} */ { name, values, count }) => {
    const only = (/** @type {string} */ value) => () =>
      setList("pick", [...items(rule.pick), `${name} = ${value.replace(/[;|]/g, "*")}`]);
    return h(
      "details",
      "",
      h("summary", "", `${name}: ${count === 1 ? values[0][0] : `значений ${count}`}`),
      count > 1 &&
        button("Разделить по этому", () => setList("split", [...items(rule.split), name])),
      values.map(([value, works]) =>
        button(`Только ${value || "без значения"} (${works})`, only(value), "quiet"),
      ),
    );
  };
  const refresh = () => {
    fill(conditions, "Отбор:", chips("pick"));
    fill(splits, rule.split && ["Разделить по:", ...chips("split")]);
    fill(norms, rule.norms && ["Нормы:", ...chips("norms")]);
    const preview = call("try-rule", rule);
    load(
      result,
      preview,
      (it) => ((unit = it.parts[0]?.unit ?? unit), outcome(it, context).flat()),
    );
    const known = preview.then((it) => it.handles).catch(() => []);
    load(handles, known, (all) => all.map(handle));
  };

  /** @param {string} label @param {"set_name" | "name" | "section" | "formula"} key @param {string[]} [offers] @returns {HTMLElement} */
  const text = (label, key, offers = []) => {
    const input = h("input", {
      value: rule[key] ?? "",
      oninput: () => (rule[key] = input.value.trim() || null),
      onchange: () => key === "formula" && refresh(),
    });
    const options = offers.map((value) => h("option", { value }));
    input.setAttribute("list", `offers-${key}`);
    return h(
      "div",
      "",
      h("label", "", label, input),
      h("datalist", { id: `offers-${key}` }, options),
    );
  };
  /** @param {string} label @param {"factor" | "quantity"} key @returns {HTMLElement} */
  const number = (label, key) => {
    const read = () => {
      const typed = input.value.replace(/\s/g, "").replace(",", ".");
      input.setCustomValidity(/^(\d+\.?\d*)?$/.test(typed) ? "" : "Нужно число");
      rule[key] = typed && input.validity.valid ? Number(typed) : null;
    };
    const value = String(rule[key] ?? "").replace(".", ",");
    const input = h("input", { value, inputMode: "decimal", oninput: read, onchange: refresh });
    return h("label", "", label, input);
  };
  const typed = h("input", {
    placeholder: "Своё условие: Высота > 4",
    ariaLabel: "Своё условие",
    onchange: () => (
      setList("pick", [...items(rule.pick), ...items(typed.value)]),
      (typed.value = "")
    ),
  });
  const widen = (/** @type {boolean} */ isWide) =>
    setList("pick", [
      isWide ? `Работа = ${context.work}` : given.pick,
      ...items(rule.pick).filter((it) => !/^(Работа|Строка|Код) =/.test(it)),
    ]);
  /** @param {WorkRule | undefined} saved @param {() => void} then @returns {Promise<void>} */
  const store = async (saved, then) => {
    if (saved && ![...form.querySelectorAll("input")].every((it) => it.reportValidity())) return;
    form.inert = true;
    await change("change-rule", { old: context.old, rule: saved }).then(then, complain);
    form.inert = false;
  };
  const another = () => {
    const next = { ...ruleFor(rule.pick), set_name: rule.set_name, split: rule.split, added: true };
    const { sections, close, show } = context;
    form.replaceWith(
      editor(next, { title: "Ещё работа на тех же элементах", sections, close, show }),
    );
  };

  const { chosen } = context;
  const units = [["", "прежняя"], ...UNITS.map((it) => [it, it])];
  fill(
    form,
    h("h2", "", context.title),
    conditions,
    context.work && toggle(`Все строки «${context.work}»`, false, widen),
    chosen && [
      chosen.unbilled > 0 &&
        h("p", "muted", `Выбранных элементов, которых нет в ведомости: ${chosen.unbilled}.`),
      chosen.common &&
        chosen.others > 0 &&
        toggle(
          `И все такие же, ещё ${chosen.others}: так правило подойдёт другой модели`,
          false,
          (it) => setList("pick", items(it ? chosen.common : chosen.exact)),
        ),
    ],
    splits,
    result,
    h(
      "details",
      { open: !context.old && !rule.added },
      h("summary", "", "Чем различаются элементы"),
      handles,
      typed,
    ),
    toggle(
      "Отдельная работа, а прежняя строка остаётся",
      rule.added,
      (it) => ((rule.added = it), refresh()),
    ),
    text("Наименование", "name"),
    h(
      "div",
      "pairs",
      text("Раздел", "section", context.sections),
      text("Набор", "set_name"),
      h(
        "label",
        "",
        "Единица",
        select("Единица", units, rule.unit ?? "", (it) => ((rule.unit = it || null), refresh())),
      ),
      text("Формула на элемент", "formula", MEASURES),
      number("Коэффициент", "factor"),
      number("Своё количество", "quantity"),
    ),
    norms,
    normSearch(
      (code) => setList("norms", [...items(rule.norms), code]),
      () => rule.unit ?? unit,
    ),
    h(
      "div",
      "row",
      button("Сохранить", () => store(rule, context.close), "primary"),
      button("Сохранить и добавить работу", () => store(rule, another)),
      context.old && button("Убрать правило", () => store(undefined, context.close), "quiet"),
    ),
  );
  refresh();
  return form;
}
