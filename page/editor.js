// A user's table, edited in place. A row is saved as soon as all its cells are right.

import { call, link, param } from "./api.js";
import { field, headed, inWords, offers, pasted, stored } from "./cells.js";
import { button, fill, h, load, messageOf, toggle } from "./dom.js";
import { ask, reportUnsaved, withdraw } from "./notices.js";
import { act, change, save } from "./project.js";

/** @typedef {import("./calls.js").TableGrid} Grid */
/** @typedef {{ saved: string[] | null, cells: string[], faults: (string | null)[], known?: Grid["rows"][number], line?: HTMLElement, marks?: () => void }} Row */

const PAGE = 50;

/** @param {unknown} a @param {unknown} b @returns {boolean} */
function same(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** @param {string} title @returns {[string, string]} a table's name, and the explanation after it */
function parted(title) {
  const [name] = title.split(/[:;] |\. (?=\p{Lu})/u);
  return [name, title.slice(name.length + 2)];
}

/** @param {Row | undefined} row @returns {void} */
function focus(row) {
  row?.line?.scrollIntoView({ block: "nearest" });
  /** @type {HTMLElement | null | undefined} */ (
    row?.line?.querySelector("input:not([hidden])") ?? row?.line?.querySelector("select")
  )?.focus();
}

/** @param {HTMLElement} root @param {string} table @returns {() => Promise<void>} */
export function editor(root, table) {
  const [head, mode, help, body, foot, builtIn] = [
    h("div"),
    h("span"),
    h("div"),
    h("div", "rows typed-rows"),
    h("div", "row"),
    h("div"),
  ];
  /** @type {Grid} */
  let grid;
  /** @type {Row[]} */
  let rows = [];
  let [shown, search, isAdvanced] = [PAGE, "", false];
  /** Each saving starts from what the last one left. @type {Promise<unknown>} */
  let saving = Promise.resolve();

  /** @returns {number[]} the places of the columns in view */
  const visible = () =>
    grid.columns
      .flatMap((it, at) => (isAdvanced || !it.is_advanced ? at : []))
      .sort((a, b) => +grid.columns[b].is_first - +grid.columns[a].is_first);
  const words = (/** @type {string[]} */ cells, isPlain = false) =>
    visible().map((at) => inWords(grid.columns[at], cells[at], isPlain && !isAdvanced));
  /** What is out of view still narrows a row. @param {string[]} cells @returns {import("./dom.js").Part} */
  const more = (cells) =>
    !isAdvanced &&
    cells.some((it, at) => it && grid.columns[at].is_advanced) &&
    h("small", "muted", "есть поля для проектировщика");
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
      reportUnsaved(
        table,
        parted(grid.title)[0],
        "в таблице есть недописанные или неверные строки",
      );
    else withdraw(table);
    if (changes.length)
      await change("change-rows", { table, changes, takes_over: false }).catch((error) => {
        sound.forEach((row, at) => (row.saved = changes[at].before));
        throw error;
      });
  };
  const store = () => {
    saving = saving
      .then(saveRows)
      .catch((it) => reportUnsaved(table, parted(grid.title)[0], messageOf(it)));
  };

  /** @param {Row} row @param {number} at @param {ClipboardEvent} event @returns {void} */
  const paste = (row, at, event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
    event.preventDefault();
    const lines = pasted(text);
    const byHeadings = headed(grid.columns, lines[0] ?? []);
    const places = byHeadings ?? visible().slice(visible().indexOf(at));
    if (
      byHeadings ||
      same(
        lines[0]?.map((it) => it.toLowerCase()),
        [grid.columns[at].title.toLowerCase()],
      )
    )
      lines.shift();
    if (lines.some((it) => it.slice(places.length).some(Boolean)))
      return reportUnsaved(
        table,
        parted(grid.title)[0],
        "во вставленном больше столбцов, чем в таблице",
      );
    const targets = found().slice(found().indexOf(row));
    const free = targets.filter((it) => !it.known?.is_locked);
    lines.forEach((cells, down) => {
      const target = free[down] ?? rows[rows.push(blank()) - 1];
      for (const [from, to] of places.slice(0, cells.length).entries())
        target.cells[to] = stored(grid.columns[to], cells[from]);
      target.line = undefined;
    });
    draw();
    focus(row);
    store();
  };

  /** @param {Row} row @param {number} at @returns {import("./dom.js").Child} */
  const control = (row, at) =>
    field(grid.columns[at], at, row.cells[at], isAdvanced, (text) => {
      row.cells[at] = text;
      row.marks?.();
      if (row === rows.at(-1)) draw();
      store();
    });

  /** @param {Row} row @returns {import("./dom.js").Child} */
  const effect = ({ known, saved, faults, cells }) => {
    const unseen = faults.flatMap((it, at) =>
      it && !visible().includes(at) ? h("small", "wrong", `${grid.columns[at].title}: ${it}`) : [],
    );
    if (faults.some(Boolean)) return [h("b", "wrong", "Не сохранена"), ...unseen];
    if (!saved || !known) return null;
    const hidden = known.overrides.map((it) => grid.built_in[it]).filter(Boolean);
    return [
      known.remarks.length
        ? h("span", "wrong", `${grid.is_survey ? "" : "Строка "}${known.remarks.join("; ")}`)
        : known.matched === null
          ? "Сохранена"
          : `Совпадений: ${known.matched}`,
      more(cells),
      hidden.length > 0 &&
        h(
          "details",
          "",
          h(
            "summary",
            "",
            `Важнее ${grid.is_survey ? "загруженных" : "встроенных"}: ${hidden.length}`,
          ),
          hidden.map((it) => h("p", "", words(it, true).filter(Boolean).join(" → "))),
        ),
    ];
  };

  /** @param {Row} row @returns {HTMLElement} */
  const line = (row) => {
    const [isLocked, state] = [row.known?.is_locked, h("td", "effect")];
    const notes = row.cells.map(() => h("small", "wrong"));
    const cells = visible().map((at) =>
      h(
        "td",
        { onpaste: (it) => paste(row, at, it) },
        isLocked ? inWords(grid.columns[at], row.cells[at]) : control(row, at),
        notes[at],
      ),
    );
    const remove = () => {
      [row.cells, row.line] = [blank().cells, undefined];
      draw();
      store();
    };
    const removal = button("Убрать", remove, "quiet");
    row.marks = () => {
      removal.hidden = Boolean(isLocked) || isBlank(row);
      notes.forEach((note, at) => (note.textContent = row.faults[at] ?? ""));
      fill(state, effect(row));
    };
    row.marks();
    return h("tr", "", state, h("td", "", removal), cells);
  };

  const has = (/** @type {string[]} */ cells) =>
    !search || [...cells, ...words(cells)].join(" ").toLowerCase().includes(search);
  const found = () => rows.filter((it) => (isBlank(it) ? it === rows.at(-1) : has(it.cells)));
  const lines = h("tbody");
  const header = (/** @type {boolean} */ isOwn, places = visible()) =>
    h(
      "thead",
      "",
      h(
        "tr",
        "",
        isOwn && h("th", "", "Действие"),
        h("th"),
        places
          .map((at) => grid.columns[at])
          .map(({ title, about }) =>
            h("th", { title: about ?? "" }, title[0].toUpperCase() + title.slice(1)),
          ),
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
      focus(found().at(-2));
      store();
    };
    const all = grid.built_in.filter(has);
    const filled = visible().filter((at) => all.slice(0, 2 * PAGE).some((it) => it[at]));
    const own = (/** @type {string[]} */ cells) =>
      h(
        "tr",
        "",
        h(
          "td",
          "",
          button("Изменить", () => copy(cells), "quiet"),
          more(cells),
        ),
        filled
          .map((at) => inWords(grid.columns[at], cells[at], !isAdvanced))
          .map((it) => h("td", "", it.length > 20 ? h("div", "long", it) : it)),
      );
    fill(
      builtIn,
      all.length > 0 && [
        h(
          "h2",
          "",
          `${grid.is_survey ? "Помещения из загруженных файлов" : "Встроенные строки"}: ${all.length}`,
        ),
        all.length > 2 * PAGE && h("p", "muted", "Показаны первые сто; остальные найдёт поиск."),
        h(
          "div",
          "rows built-in",
          h("table", "", header(false, filled), h("tbody", "", all.slice(0, 2 * PAGE).map(own))),
        ),
      ],
    );
  };

  const drawAll = () => {
    rows.forEach((row) => (row.line = undefined));
    fill(body, h("table", "", header(true), lines), grid.columns.map(offers));
    draw();
    drawBuiltIn();
    const hints = visible()
      .map((at) => grid.columns[at])
      .filter((it) => it.about);
    fill(
      help,
      hints.length > 0 &&
        h(
          "details",
          "muted",
          h("summary", "", "Как заполнять"),
          hints.map((it) => h("p", "", h("b", "", it.title), `: ${it.about}`)),
        ),
    );
  };

  const takeOver = async () => {
    const text = `Строки из ${grid.workbooks.length > 1 ? "всех загруженных книг" : "загруженной книги"} перейдут в таблицу проекта, а сама книга будет убрана из него. Другие её листы, столбцы и формулы не переносятся. Это можно отменить.`;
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
      isAdvanced = now.is_advanced;
      const asked = rows.find((it) => String(it.known?.line) === param("line"));
      shown += Math.max(0, asked ? rows.indexOf(asked) : 0);
      if (!isAdvanced && now.columns.some((it) => it.is_advanced || it.is_named))
        fill(
          mode,
          toggle("для проектировщика", false, (it) => ((isAdvanced = it), drawAll())),
        );
      drawAll();
      focus(asked);
    } else if (now.is_survey) drawBuiltIn();
    draw();
    const [title, about] = parted(now.title);
    return [
      h("h1", "", title),
      h(
        "p",
        "muted",
        about && `${about[0].toUpperCase()}${about.slice(1)}. `,
        now.things && `Совпадения — это ${now.things}.`,
      ),
      now.workbooks.length > 0 &&
        h(
          "p",
          "warning row",
          h("span", "grow", "Строки из загруженной книги Excel здесь только видны."),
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
      mode,
      button("Скачать", () =>
        saving.then(() => save("Подготовка таблицы", "saved-rows", { table })),
      ),
    ),
    help,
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
