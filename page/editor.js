// A user's table, edited in place. A row is saved as soon as all its cells are right.

import { call, link } from "./api.js";
import { button, fill, h, load, messageOf, select } from "./dom.js";
import { ask, reportUnsaved, withdraw } from "./notices.js";
import { act, change, save } from "./project.js";

/** @typedef {import("./calls.js").TableGrid} Grid */
/** @typedef {{ saved: string[] | null, cells: string[], faults: (string | null)[], known?: Grid["rows"][number], line?: HTMLElement, marks?: () => void }} Row */

const PAGE = 50;
/** Each way to match, with what it puts before and after the text. @type {[string, string, string][]} */
const WAYS = [
  ["содержит", "*", "*"],
  ["начинается с", "", "*"],
  ["равно", "", ""],
];
const PATTERN = "по шаблону";

/** @param {string} pattern @returns {[string, string]} the way and the text */
function parsed(pattern) {
  for (const [way, before, after] of WAYS) {
    const text = pattern.slice(before.length, pattern.length - after.length);
    if (pattern === before + text + after && !/[*|]/.test(text) && text === text.trim())
      return [way, text];
  }
  return [PATTERN, pattern];
}

/** @param {string} text @returns {string[][]} what Excel puts on the clipboard, as rows of cells */
function pasted(text) {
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
  return rows;
}

/** @param {Grid["columns"]} columns @param {string[]} cells @returns {string[]} without the signs of patterns */
function inWords(columns, cells) {
  const words = (/** @type {string} */ it) => it.replaceAll("*", "…").replace(/^… | …$/g, "");
  return cells.map((it, at) => (columns[at].is_pattern ? it.split("|").map(words).join(", ") : it));
}

/** @param {unknown} a @param {unknown} b @returns {boolean} */
function same(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** @param {HTMLElement} root @param {string} table @returns {() => Promise<void>} */
export function editor(root, table) {
  const [head, body, foot, builtIn] = [
    h("div"),
    h("div", "rows typed-rows"),
    h("div", "row"),
    h("div"),
  ];
  /** @type {Grid} */
  let grid;
  /** @type {Row[]} */
  let rows = [];
  let [shown, search] = [PAGE, ""];
  /** Each saving starts from what the last one left. @type {Promise<unknown>} */
  let saving = Promise.resolve();

  const isBlank = (/** @type {Row} */ row) => row.cells.every((it) => !it);
  const isChanged = (/** @type {Row} */ row) =>
    row.saved ? !same(row.saved, row.cells) : !isBlank(row);
  /** @returns {Row} */
  const blank = () => ({ saved: null, cells: grid.columns.map(() => ""), faults: [] });

  const saveRows = async () => {
    const changed = rows.filter(isChanged);
    const texts = changed.map((it) => [...it.cells]);
    const faults = await call("check-rows", { table, rows: texts });
    rows.forEach((row) => (row.faults = isBlank(row) ? [] : (faults[changed.indexOf(row)] ?? [])));
    const sound = changed.filter((row) => !row.faults.some(Boolean));
    const changes = sound.map((row) => {
      const cells = texts[changed.indexOf(row)];
      return { before: row.saved, after: cells.some(Boolean) ? cells : null };
    });
    sound.forEach((row, at) => (row.saved = changes[at].after));
    rows.forEach((row) => row.marks?.());
    if (sound.length < changed.length)
      reportUnsaved(table, grid.title, "в таблице есть недописанные или неверные строки");
    else withdraw(table);
    if (changes.length)
      await change("change-rows", { table, changes, takes_over: false }).catch((error) => {
        sound.forEach((row, at) => (row.saved = changes[at].before));
        throw error;
      });
  };
  const store = () => {
    saving = saving.then(saveRows).catch((it) => reportUnsaved(table, grid.title, messageOf(it)));
  };

  /** @param {Row} row @param {number} at @param {ClipboardEvent} event @returns {void} */
  const paste = (row, at, event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
    event.preventDefault();
    const lines = pasted(text).filter((it) => it.some(Boolean));
    if (
      lines[0]?.every((it, to) => it.toLowerCase() === grid.columns[at + to]?.title.toLowerCase())
    )
      lines.shift();
    if (lines.some((it) => it.slice(grid.columns.length - at).some(Boolean)))
      return reportUnsaved(table, grid.title, "во вставленном больше столбцов, чем в таблице");
    const targets = found().slice(found().indexOf(row));
    const free = targets.filter((it) => !it.known?.is_locked);
    lines.forEach((cells, down) => {
      const target = free[down] ?? rows[rows.push(blank()) - 1];
      cells.forEach((it, to) => at + to < grid.columns.length && (target.cells[at + to] = it));
      target.line = undefined;
    });
    draw();
    row.line?.querySelector("input")?.focus();
    store();
  };

  /** @param {Row} row @param {number} at @returns {import("./dom.js").Child} */
  const field = (row, at) => {
    const { title, choices, offers, is_pattern } = grid.columns[at];
    const put = (/** @type {string} */ text) => {
      row.cells[at] = text;
      if (row === rows.at(-1)) draw();
      store();
    };
    if (choices.length) {
      const all = [...new Set(["", ...choices, row.cells[at]])].map((it) => [it, it]);
      return select(title, all, row.cells[at], put);
    }
    const [way, text] = is_pattern ? parsed(row.cells[at]) : ["равно", row.cells[at]];
    const input = h("input", { ariaLabel: title, value: text, autocomplete: "off" });
    if (offers.length) input.setAttribute("list", `offers-${at}`);
    const titles = [...WAYS.map(([it]) => it), PATTERN].map((it) => [it, it]);
    const ways = select(`${title}: как сравнивать`, titles, text ? way : WAYS[0][0], () => typed());
    const typed = () => {
      const [, before, after] = WAYS.find(([it]) => is_pattern && it === ways.value) ?? [
        "",
        "",
        "",
      ];
      put(input.value.trim() && before + input.value.trim() + after);
    };
    input.onchange = typed;
    return h("div", "field", is_pattern && ways, input);
  };

  /** @param {Row} row @returns {import("./dom.js").Child} */
  const effect = ({ known, saved, faults }) => {
    if (faults.some(Boolean)) return h("b", "wrong", "Не сохранена");
    if (!saved || !known) return null;
    const hidden = known.overrides.map((it) => grid.built_in[it]).filter(Boolean);
    return [
      known.remarks.length
        ? h("span", "wrong", `Строка ${known.remarks.join("; ")}`)
        : known.matched === null
          ? "Сохранена"
          : `Совпадений: ${known.matched}`,
      hidden.length > 0 &&
        h(
          "details",
          "",
          h("summary", "", `Заменяет встроенных: ${hidden.length}`),
          hidden.map((it) => h("p", "", inWords(grid.columns, it).filter(Boolean).join(" → "))),
        ),
    ];
  };

  /** @param {Row} row @returns {HTMLElement} */
  const line = (row) => {
    const [isLocked, state] = [row.known?.is_locked, h("td", "effect")];
    const notes = row.cells.map(() => h("small", "wrong"));
    const cells = row.cells.map((text, at) =>
      h("td", { onpaste: (it) => paste(row, at, it) }, isLocked ? text : field(row, at), notes[at]),
    );
    const remove = () => {
      [row.cells, row.line] = [blank().cells, undefined];
      draw();
      store();
    };
    row.marks = () => {
      notes.forEach((note, at) => (note.textContent = row.faults[at] ?? ""));
      fill(state, effect(row));
    };
    row.marks();
    return h("tr", "", state, cells, h("td", "", !isLocked && button("Убрать", remove, "quiet")));
  };

  const has = (/** @type {string[]} */ cells) => cells.join(" ").toLowerCase().includes(search);
  const found = () => rows.filter((it) => (isBlank(it) ? it === rows.at(-1) : has(it.cells)));
  const lines = h("tbody");
  const header = (/** @type {boolean} */ isOwn) =>
    h(
      "thead",
      "",
      h(
        "tr",
        "",
        isOwn && h("th", "", "Действие"),
        grid.columns.map(({ title, about }) =>
          h("th", { title: about ?? "" }, title[0].toUpperCase() + title.slice(1)),
        ),
        h("th"),
      ),
    );

  // Lines that are there stay in place, so that the field being typed in keeps the focus.
  const draw = () => {
    const last = rows.at(-1);
    if (!last || !isBlank(last) || last.saved) rows.push(blank());
    const all = found();
    const wanted = all
      .filter((_, at) => at < shown || at === all.length - 1)
      .map((row) => (row.line ??= line(row)));
    [...lines.children].forEach((it) => wanted.some((own) => own === it) || it.remove());
    wanted.forEach(
      (it, at) => lines.children[at] === it || lines.insertBefore(it, lines.children[at] ?? null),
    );
    fill(
      foot,
      all.length > shown + 1 &&
        button(`Показать ещё (всего ${all.length - 1})`, () => ((shown += 4 * PAGE), draw())),
    );
  };

  const drawBuiltIn = () => {
    const copy = (/** @type {string[]} */ cells) => {
      const row = { saved: null, cells: [...cells], faults: [] };
      rows.splice(-1, 0, row);
      shown = rows.length;
      draw();
      found().at(-2)?.line?.querySelector("input")?.focus();
      store();
    };
    const all = grid.built_in.filter(has);
    const own = (/** @type {string[]} */ cells) =>
      h(
        "tr",
        "",
        inWords(grid.columns, cells).map((it) => h("td", "", h("div", "long", it))),
        h(
          "td",
          "",
          button("Изменить", () => copy(cells), "quiet"),
        ),
      );
    fill(
      builtIn,
      all.length > 0 && [
        h("h2", "", `Встроенные строки: ${all.length}`),
        all.length > 2 * PAGE && h("p", "muted", "Показаны первые сто; остальные найдёт поиск."),
        h(
          "div",
          "rows",
          h("table", "", header(false), h("tbody", "", all.slice(0, 2 * PAGE).map(own))),
        ),
      ],
    );
  };

  const takeOver = async () => {
    const text = `Строки из ${grid.workbooks.join(", ")} перейдут в таблицу проекта, а сама книга будет убрана из него. Другие её листы, столбцы и формулы не переносятся. Это можно отменить.`;
    if (await ask("Править строки здесь?", h("p", "", text), "Перенести"))
      await act("change-rows", { table, changes: [], takes_over: true });
  };

  /** @param {Grid} now @returns {import("./dom.js").Child} */
  const show = (now) => {
    const isFirst = !grid;
    grid = now;
    const left = new Map();
    for (const row of rows.filter((it) => it.saved)) {
      const key = JSON.stringify([row.saved, Boolean(row.known?.is_locked)]);
      left.set(key, [...(left.get(key) ?? []), row]);
    }
    const kept = now.rows.map((known) => {
      /** @type {Row} */
      const row = left.get(JSON.stringify([known.cells, known.is_locked]))?.shift() ?? {
        saved: known.cells,
        cells: [...known.cells],
        faults: [],
      };
      row.known = known;
      row.marks?.();
      return row;
    });
    rows = [...kept, ...rows.filter((it) => !it.saved && (!isBlank(it) || it === rows.at(-1)))];
    if (isFirst) {
      const offers = now.columns.map((it, at) =>
        h(
          "datalist",
          { id: `offers-${at}` },
          it.offers.map((value) => h("option", { value })),
        ),
      );
      fill(body, h("table", "", header(true), lines), offers);
      drawBuiltIn();
    }
    draw();
    return [
      h("h1", "", now.title),
      now.workbooks.length > 0 &&
        h(
          "p",
          "warning row",
          h("span", "grow", `Строки из книги ${now.workbooks.join(", ")} здесь только видны.`),
          button("Править здесь", takeOver),
        ),
    ];
  };

  const finder = h("input", {
    type: "search",
    placeholder: "Найти в таблице",
    ariaLabel: "Найти в таблице",
    oninput: () => ((search = finder.value.trim().toLowerCase()), draw(), drawBuiltIn()),
  });
  root.append(
    h("p", "", h("a", { href: link({ screen: "tables", table }) }, "← Все таблицы")),
    head,
    h(
      "div",
      "row",
      finder,
      h(
        "span",
        "grow muted",
        "Впишите строку или вставьте ячейки из Excel. Ваши строки действуют раньше встроенных, верхние — раньше нижних.",
      ),
      button("Скачать", () =>
        saving.then(() => save("Подготовка таблицы", "saved-rows", { table })),
      ),
    ),
    body,
    foot,
    builtIn,
  );
  // Between a saving's start and its end, the rows here are ahead of the server's.
  /** @returns {Promise<Grid>} */
  const settled = async () => {
    const last = saving;
    const now = await last.then(() => call("grid", { table }));
    return last === saving ? now : settled();
  };
  const update = () => load(head, settled(), show);
  update();
  return update;
}
