// How a table was read, row by row. In a survey, the user may say what a row or a column means.

import { call, link } from "./api.js";
import { button, h, load, select, toggle } from "./dom.js";
import { act } from "./project.js";

/** @typedef {import("./calls.js").SheetReading} SheetReading */
/** @typedef {import("./calls.js").ReadRow} ReadRow */
/** @typedef {import("./calls.js").ReadTable} ReadTable */

/** How many rows of a table are drawn at a time. */
const STEP = 300;
const AS_FOUND = ["", "как определит программа"];

/** @param {import("./calls.js").ProjectFile} file @returns {HTMLElement | false} */
export function readingLink({ path }) {
  return (
    /\.(csv|xlsx)$/i.test(path) &&
    h("a", { href: link({ screen: "tables", file: path }) }, "Как прочитана")
  );
}

/** @param {ReadRow[]} rows @returns {string} */
function tally(rows) {
  const count = (/** @type {string[]} */ ...meanings) =>
    rows.filter((it) => meanings.includes(it.meaning)).length;
  const counts = {
    "Учтено строк": count("record", "continuation"),
    итогов: count("total"),
    "шапка и заголовки": count("header", "heading"),
    повторов: count("repeat"),
    "не прочитано": count("skipped"),
    "с замечаниями": rows.filter((it) => it.remarks.length).length,
  };
  const said = Object.entries(counts).filter(([, number], at) => number || !at);
  return said.map((it) => it.join(": ")).join(" · ");
}

/**
 * A meaning to change, or to read where it cannot be changed.
 * @param {string} label @param {ReadRow | import("./calls.js").ReadColumn} own @param {string[][]} choices @param {(key: string, meaning: string | null) => unknown} set
 * @returns {HTMLElement}
 */
function meaningOf(label, { key, meaning, meaning_title, is_chosen }, choices, set) {
  if (!key) return h("span", "", meaning_title);
  const options = [
    ...(choices.some(([id]) => id === meaning) ? [] : [[meaning, meaning_title]]),
    ...choices,
    ...(is_chosen ? [AS_FOUND] : []),
  ];
  const list = select(label, options, meaning, (chosen) => set(key, chosen || null));
  list.id = `meaning-${key}`;
  return h("span", "", list, is_chosen && h("em", "given", "ваш выбор"));
}

/** @param {HTMLElement} root @param {string} path @returns {() => unknown} */
export function reading(root, path) {
  const [summary, body] = [h("div"), h("div", "scroll")];
  let [onlyRemarks, most] = [false, STEP];

  /** @param {ReadRow} row @param {SheetReading} now @returns {HTMLElement} */
  const line = (row, now) =>
    h(
      "tr",
      `${row.meaning} ${row.remarks.length ? "remarked" : ""}`,
      h("td", "muted", row.line),
      h(
        "td",
        "",
        meaningOf(`Строка ${row.line}`, row, now.row_meanings, (key, id) =>
          act("set-row", {
            path,
            key,
            meaning: now.row_meanings.find((it) => it[0] === id)?.[0] ?? null,
          }),
        ),
        h("small", "muted", row.subject),
        row.remarks.map((it) => h("small", "wrong", it)),
      ),
      row.cells.map((it) => h("td", "", it)),
    );

  /** @param {ReadTable} own @param {SheetReading} now @returns {HTMLElement[]} */
  const table = ({ columns, rows }, now) => {
    const wanted = rows.filter((it) => !onlyRemarks || it.remarks.length);
    const lines = wanted.slice(0, most).flatMap((row, at) => {
      const sheet = h("td", { colSpan: columns.length + 2 }, h("b", "", `Лист «${row.sheet}»`));
      const isFirst = row.sheet !== null && row.sheet !== wanted[at - 1]?.sheet;
      return [...(isFirst ? [h("tr", "", sheet)] : []), line(row, now)];
    });
    const titles = columns.map((column, at) =>
      h(
        "th",
        column.meaning,
        h("small", "", column.title || "без названия"),
        meaningOf(
          `Столбец ${column.title || at + 1}`,
          column,
          now.column_meanings,
          (key, meaning) => act("set-column", { path, key, meaning }),
        ),
      ),
    );
    const head = h("tr", "", h("th", "", "№"), h("th", "", "Что это за строка"), titles);
    const more = () => ((most += STEP), update());
    return [
      h("table", "", h("thead", "", head), h("tbody", "", lines)),
      ...(wanted.length > most
        ? [button(`Показать ещё (осталось ${wanted.length - most})`, more)]
        : []),
    ];
  };

  /** @param {SheetReading} now @returns {import("./dom.js").Child} */
  const about = (now) => [
    h("p", "", tally(now.tables.flatMap((it) => it.rows))),
    ...now.remarks.map((it) => h("p", "warning", it)),
    ...now.unplaced.map(([key, place]) =>
      h(
        "p",
        "warning row",
        h("span", "grow", `Ваша правка не применена, в файле этого больше нет: ${place}.`),
        button("Забыть правку", () => act("set-row", { path, key, meaning: null })),
      ),
    ),
  ];

  const update = async () => {
    const [asked, focused] = [call("reading", { path }), document.activeElement?.id];
    load(
      summary,
      asked.catch(() => null),
      (now) => now && about(now),
    );
    await load(body, asked, (now) => now.tables.flatMap((it) => table(it, now)));
    if (focused?.startsWith("meaning-")) document.getElementById(focused)?.focus();
  };
  root.className = "screen reading";
  root.append(
    h(
      "div",
      "row",
      h(
        "h1",
        "grow",
        /[\\/]/.test(path)
          ? `Как прочитан файл ${path.split(/[\\/]/).pop()}`
          : "Как прочитана таблица",
      ),
      toggle("Только строки с замечаниями", false, (it) => ((onlyRemarks = it), update())),
      h("a", { className: "button", href: link({ screen: "tables" }) }, "Все таблицы"),
    ),
    summary,
    body,
  );
  update();
  return update;
}
