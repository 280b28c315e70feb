// The cells of a user's table: how a stored text is shown, typed and pasted.

import { h, select } from "./dom.js";

/** @typedef {import("./calls.js").GridColumn} Column */

/** Each way to match, with what it puts before and after the text. @type {[string, string, string][]} */
const WAYS = [
  ["содержит", "*", "*"],
  ["начинается с", "", "*"],
  ["равно", "", ""],
];
const PATTERN = "по шаблону";
const TYPED = "вписать коды…";
/** A longer list is searched by typing. */
const MOST_LISTED = 150;

/** @param {string} pattern @returns {[string, string]} the way and the text */
function parsed(pattern) {
  for (const [way, before, after] of WAYS) {
    const text = pattern.slice(before.length, pattern.length - after.length);
    if (pattern === before + text + after && !/[*|]/.test(text) && text === text.trim())
      return [way, text];
  }
  return [PATTERN, pattern];
}

/** @type {WeakMap<Column, { titles: Map<string, string>, values: Map<string, string> }>} */
const dictionaries = new WeakMap();

/** @param {Column} column @returns {{ titles: Map<string, string>, values: Map<string, string> }} */
function dictionary(column) {
  const known = dictionaries.get(column) ?? {
    titles: new Map(column.names),
    values: new Map(column.names.map(([value, title]) => [title.toLowerCase(), value])),
  };
  dictionaries.set(column, known);
  return known;
}

/** @param {Column} column @param {string} text @returns {string | undefined} */
function titleOf(column, text) {
  const { titles, values } = dictionary(column);
  const folded = text.trim().toLowerCase();
  return titles.get(text.trim()) ?? titles.get(folded) ?? (values.has(folded) ? text : undefined);
}

/** @param {Column} column @param {string} text as typed or pasted @returns {string} as stored */
export function stored(column, text) {
  if (column.is_named) return dictionary(column).values.get(text.toLowerCase()) ?? text;
  return titleOf(column, text) ?? text;
}

/** @param {Column} column @param {string} text @param {boolean} [isPlain] whether to leave out foreign spellings and codes @returns {string} without the signs of patterns */
export function inWords(column, text, isPlain = false) {
  if (!text || !(column.is_pattern || column.is_named)) return titleOf(column, text) ?? text;
  if (text === "*") return "любое значение";
  const words = (/** @type {string} */ it) =>
    titleOf(column, it) ?? it.replaceAll("*", "…").replace(/^… | …$/g, "");
  const all = text.split("|").map(words);
  const own = isPlain ? all.filter((it) => /[а-яё]/i.test(it) || !/\p{L}/u.test(it)) : all;
  if (own.length === all.length) return own.join(", ");
  if (column.is_named) return own.length ? `${own.join(", ")} и др.` : "для проектировщика";
  return own.length ? `${own.join(", ")} и иноязычные` : "иноязычные названия";
}

/** @param {Column} column @param {number} at @returns {HTMLElement} what is offered while typing */
export function offers(column, at) {
  const values = column.is_named ? column.names.map(([, title]) => title) : column.offers;
  return h(
    "datalist",
    { id: `offers-${at}` },
    values.map((value) => h("option", { value })),
  );
}

/** @param {Column} column @param {string} value @param {boolean} isAdvanced @param {(text: string) => void} put @returns {HTMLElement} */
function listed(column, value, isAdvanced, put) {
  const all = column.is_named ? column.names : column.choices.map((it) => [it, it]);
  const title = inWords(column, value);
  const own = all.find((it) => it[0] === value) ?? all.find((it) => it[1] === title);
  const options = [["", ""], ...all, ...(own || !value ? [] : [[value, title]])];
  if (column.is_named && isAdvanced) options.push([TYPED, TYPED]);
  const list = select(column.title, options, own?.[0] ?? value, (chosen) => {
    if (chosen !== TYPED) return put((value = chosen));
    input.hidden = false;
    input.value = value;
  });
  const input = h("input", { ariaLabel: `${column.title}: коды`, hidden: true });
  input.onchange = () => put((value = input.value.trim()));
  return h("div", "field", list, isAdvanced && input);
}

/** @param {Column} column @param {number} at @param {string} value @param {boolean} isAdvanced @param {(text: string) => void} put @returns {HTMLElement} */
export function field(column, at, value, isAdvanced, put) {
  const { title, is_named, is_pattern } = column;
  if (column.choices.length || (is_named && column.names.length <= MOST_LISTED))
    return listed(column, value, isAdvanced, put);
  const [way, text] = is_pattern ? parsed(value) : ["равно", titleOf(column, value) ?? value];
  const input = h("input", {
    ariaLabel: title,
    value: text,
    autocomplete: "off",
    className: column.is_number ? "numeric" : "",
  });
  if (is_named || column.offers.length) input.setAttribute("list", `offers-${at}`);
  const titles = [...WAYS.map(([it]) => it), PATTERN].map((it) => [it, it]);
  const ways = select(`${title}: как сравнивать`, titles, text ? way : WAYS[0][0], () => typed());
  let isWayChosen = Boolean(text);
  ways.oninput = () => (isWayChosen = true);
  const typed = () => {
    const own = input.value.trim();
    // A whole name picked from the list means that name, and not the longer ones that contain it.
    if (!isWayChosen && column.offers.includes(own)) ways.value = "равно";
    const [, before, after] = WAYS.find(([it]) => is_pattern && it === ways.value) ?? ["", "", ""];
    put(own && before + stored(column, own) + after);
  };
  input.onchange = typed;
  return h("div", "field", is_pattern && ways, input);
}

/** @param {string} text @returns {string[][]} what Excel puts on the clipboard, as rows of cells */
export function pasted(text) {
  const rows = [/** @type {string[]} */ ([])];
  const whole = text.replace(/\r?\n$/, "");
  for (const [, quoted, plain, end] of whole.matchAll(
    /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r?\n|$)/g,
  )) {
    rows[rows.length - 1].push(
      (quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, " ").trim(),
    );
    if (!end) break;
    if (end !== "\t") rows.push([]);
  }
  return rows.filter((it) => it.some(Boolean));
}

/** @param {Column[]} columns @param {string[]} cells @returns {number[] | null} the column of each cell, if all are headings */
export function headed(columns, cells) {
  const places = cells.map((text) =>
    columns.findIndex(({ title, headings }) =>
      [title, ...headings].some((it) => it.toLowerCase() === text.toLowerCase()),
    ),
  );
  // One cell alone may be a value that is spelled like a heading, as a room «Помещение».
  const isHeader = cells.length > 1 && new Set(places).size === cells.length;
  return isHeader && !places.includes(-1) ? places : null;
}
