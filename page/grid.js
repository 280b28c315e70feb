// A document's table. The server searches and sorts it, and gives a page of rows at a time.

import { call } from "./api.js";
import { fill, h, load, pressable, toggle } from "./dom.js";

/** @param {import("./calls.js").Subject} subject @param {number} table its position @param {(row: number, title: string) => unknown} choose @returns {HTMLElement} */
export function grid(subject, table, choose) {
  const window = {
    search: "",
    sort: /** @type {number | null} */ (null),
    descending: false,
    offset: 0,
    unfolded: false,
  };
  const [body, pager] = [h("div", "rows"), h("span", "row repeats")];
  const search = h("input", {
    type: "search",
    placeholder: "Найти в таблице",
    ariaLabel: "Найти в таблице",
    oninput: () => read({ search: search.value, offset: 0 }),
  });
  const fold = toggle("Для проектировщика", false, (unfolded) => read({ unfolded, sort: null }));
  fold.classList.add("modeller");
  fold.hidden = true;

  /** @param {string} title @param {number} at @returns {HTMLElement} */
  const header = (title, at) => {
    const ariaSort = window.sort === at ? (window.descending ? "descending" : "ascending") : null;
    const isLast = window.sort === at && window.descending;
    return pressable(h("th", { ariaSort, title }, h("span", "", title)), async () => {
      await read({ sort: isLast ? null : at, descending: window.sort === at, offset: 0 });
      body.querySelectorAll("th")[at]?.focus();
    });
  };

  /** @param {import("./calls.js").ShownRow} row @returns {HTMLElement} */
  const line = ({ kind, source, cells }) => {
    const row = h(
      "tr",
      kind,
      cells.map(([text, className, colSpan]) =>
        h(
          "td",
          { className, colSpan },
          text.length > 30 && colSpan === 1 ? h("div", "long", text) : text,
        ),
      ),
    );
    if (typeof source !== "number") return row;
    return pressable(row, () => {
      body.querySelector(".chosen")?.classList.remove("chosen");
      row.classList.add("chosen");
      choose(
        source,
        cells
          .slice(0, 2)
          .map(([text]) => text)
          .join(" · "),
      );
    });
  };

  /** @param {Partial<typeof window>} changes @returns {Promise<void>} */
  const read = (changes) =>
    load(
      body,
      call("rows", { subject, table, window: Object.assign(window, changes) }),
      ({ headers, rows, found, length, step, has_folded }) => {
        fold.hidden = !has_folded;
        const [page, pages] = [window.offset / step, Math.ceil(length / step)];
        const turn = (/** @type {string} */ text, /** @type {number} */ to) =>
          h(
            "button",
            {
              disabled: to === page || to < 0 || to >= pages,
              onclick: () => read({ offset: to * step }),
            },
            text,
          );
        fill(
          pager,
          h("output", "muted", `Строк: ${found}`),
          pages > 1 && [
            turn("Назад", page - 1),
            `${page + 1} из ${pages}`,
            turn("Дальше", page + 1),
            turn("К итогу", pages - 1),
          ],
        );
        body.scrollTop = 0;
        return h(
          "table",
          "",
          h("thead", "", h("tr", "", headers.map(header))),
          h("tbody", "", rows.map(line)),
        );
      },
    );

  read({});
  return h("div", "grid", h("div", "row", search, fold, pager), body);
}
