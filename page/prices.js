// The bill's lines with a price typed beside each, and its sections with their drawings.

import { call, link, param } from "./api.js";
import { amount, button, fill, h, load, messageOf } from "./dom.js";
import { reportUnsaved, withdraw } from "./notices.js";
import { change, leaveField, save } from "./project.js";

/** @typedef {import("./calls.js").PricedLine} Line */

/** @param {number} value @returns {string} */
function money(value) {
  return value.toLocaleString("ru", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
}

/** Goes to the field that a gap led here for: that of the line it names, or the first empty one. @param {HTMLElement} body @returns {void} */
function focusWanted(body) {
  const kind = { prices: "Цена: ", drawings: "Чертежи: " }[param("table")];
  const all = [...body.querySelectorAll("input")].filter(
    (it) => kind && it.ariaLabel?.startsWith(kind),
  );
  const wanted =
    all.find((it) => it.ariaLabel?.startsWith(`${kind}${param("about")}, `)) ??
    all.find((it) => !it.value && !it.dataset.spare) ??
    all[0];
  wanted?.focus();
  wanted?.scrollIntoView({ block: "center" });
}

/** @type {import("./dom.js").Screen} */
export function prices(root) {
  const [body, total] = [h("div", "rows"), h("output", "muted")];
  /** Each shows what is saved, in the rows that are drawn. @type {((lines: Line[]) => void)[]} */
  let cells = [];
  let layout = "";

  /**
   * @param {string} label
   * @param {(text: string) => import("./calls.js").BillEntry} entryOf
   * @param {(lines: Line[]) => string} savedOf
   * @returns {HTMLInputElement}
   */
  const field = (label, entryOf, savedOf) => {
    const send = () =>
      change("enter", entryOf(input.value)).then(
        () => withdraw(label),
        (error) => reportUnsaved(label, `${label}: ${input.value}`, messageOf(error)),
      );
    const input = h("input", { ariaLabel: label, onchange: send, autocomplete: "off" });
    let saved = "";
    cells.push((lines) => {
      // What is being typed stays in the field.
      const isTyped = input.value !== saved && input === document.activeElement;
      saved = savedOf(lines);
      if (!isTyped) input.value = saved;
    });
    return input;
  };

  /** @param {Line} line @param {number} at @param {Line[]} all @returns {HTMLElement[]} */
  const rowsOf = ({ line_key, number, section, section_title, name, unit }, at, all) => {
    const heading = () => {
      const input = field(
        `Чертежи: ${section}`,
        (text) => ({ entry: "drawings", section, text }),
        (lines) => lines[at].drawings ?? "",
      );
      input.placeholder = "Ссылка на чертежи";
      return h("tr", "", h("th", { colSpan: 3 }, section_title), h("th", { colSpan: 2 }, input));
    };
    const opening = all[at - 1]?.section === section ? [] : [heading()];
    const price = field(
      `Цена: ${name}, ${unit}`,
      (text) => ({ entry: "price", line: line_key, text }),
      (lines) => (lines[at].price === null ? "" : amount(lines[at].price, 6)),
    );
    price.inputMode = "decimal";
    const [quantity, cost, note] = [h("td"), h("td"), h("small", "muted")];
    cells.push((lines) => {
      quantity.textContent = `${amount(lines[at].quantity, 3)} ${unit}`;
      cost.textContent = lines[at].cost === null ? "" : money(lines[at].cost);
      price.dataset.spare = lines[at].is_needed ? "" : "yes";
      note.textContent = (lines[at].note ?? "").replace(/\d{4,}(?=,\d+ руб)/, (it) =>
        amount(Number(it), 0),
      );
    });
    const own = [h("td", "", number), h("td", "", name), quantity, h("td", "", price, note), cost];
    return [...opening, h("tr", "", own)];
  };

  /** @param {Line[]} lines @returns {import("./dom.js").Child} */
  const show = (lines) => {
    const keys = JSON.stringify(lines.map((it) => [it.line_key, it.name, it.section_title]));
    if (layout !== keys) {
      if (body.contains(document.activeElement)) leaveField();
      [layout, cells] = [keys, []];
      const titles = ["№", "Работа", "Объём", "Цена за единицу, руб. без НДС", "Стоимость, руб."];
      const head = h(
        "tr",
        "",
        titles.map((it) => h("th", "", it)),
      );
      fill(body, h("table", "", h("thead", "", head), h("tbody", "", lines.flatMap(rowsOf))));
    }
    cells.forEach((update) => update(lines));
    const open = lines.filter((it) => it.is_needed && it.cost === null).length;
    const sum = lines.reduce((known, it) => known + (it.cost ?? 0), 0);
    return open ? `Позиций без цены: ${open}` : `Итого без НДС: ${money(sum)} руб.`;
  };

  const update = () => load(total, call("price-lines", {}), show);
  root.append(
    h(
      "div",
      "row",
      h("h1", "grow", "Цены"),
      total,
      button("Бланк для Excel", () => save("Подготовка бланка", "blank", { table: "prices" })),
      h("a", { href: link({ screen: "tables", table: "prices" }) }, "Загрузить цены"),
    ),
    body,
  );
  update().then(() => focusWanted(body));
  return update;
}
