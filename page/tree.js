// The model's elements by storey, role and type: to find, to choose and to hide.

import { amount, button, fill, h } from "./dom.js";
import { storeyOptions } from "./plan.js";
import { isAdding } from "./sight.js";

/** @typedef {import("./calls.js").Things} Things */
/** `rows` are places among the things, and `level` says what parts them next. @typedef {{ id: string, title: string, rows: number[], level: number, isLeaf: boolean, children?: Branch[] }} Branch */

const [STOREYS, ROLES, TYPES, LEAVES] = [0, 1, 2, 3];
/** A branch lists this many children at a time. */
const STEP = 100;
/** So few results are shown one by one. */
const FEW = 12;

/** «этаж 2» or «2-й этаж», whatever the model calls its storeys. */
const STOREY = /этаж[а-я]*\s+(-?\d+)|(-?\d+)-?[а-я]{0,2}\s+этаж[а-я]*/;

/** @param {string} text @returns {string} */
const folded = (text) => text.toLowerCase().replaceAll("ё", "е");

/** «Двери» finds «Дверь», and «1» does not find «10». @param {string} query @returns {RegExp[]} */
function wanted(query) {
  const words = query.split(/\s+/).filter(Boolean);
  return words.map((word) => {
    if (/^\d+$/.test(word)) return new RegExp(`(?<!\\d)${word}(?!\\d)`);
    const stem = word.replace(/(?<=[а-я]{3})[аеиоуыэюяьй]{1,2}$/, "");
    return new RegExp(stem.replace(/[^\p{L}\d]/gu, "[$&]").replace(/\[([\\\]^])\]/g, "\\$1"));
  });
}

/**
 * @param {import("./sight.js").Sight} sight @param {import("./sight.js").Choose} choose @param {() => void} repaint after elements were shown or hidden
 * @returns {{ node: HTMLElement, learn: (things: Things) => void, paint: () => void }}
 */
export function tree(sight, choose, repaint) {
  /** @type {Things} */
  let things = { elements: [], roles: [], types: [], names: [], guids: [], words: [] };
  /** @type {Map<number | null, string>} */
  let storeys = new Map();
  /** What the search reads of each thing, once it is needed. @type {string[] | undefined} */
  let texts;
  /** @type {Branch} */
  let root = { id: "", title: "", rows: [], level: STOREYS, isLeaf: false };
  /** How many children each open branch lists. @type {Map<string, number>} */
  let opened = new Map();
  let current = "";
  const storeyOf = (/** @type {number} */ row) => {
    const key = sight.facts.elements.storeys[things.elements[row]];
    return storeys.has(key) ? key : null;
  };
  const keysOf = (/** @type {Branch} */ branch) => branch.rows.map((row) => things.elements[row]);

  /** @param {Branch} parent @returns {Branch[]} */
  const part = (parent) => {
    const { id, rows, level } = parent;
    /** @type {(row: number) => Branch} */
    const leaf = (row) => ({
      id: `${id}/${things.elements[row]}`,
      title: things.names[row] || things.types[row] || things.roles[row],
      rows: [row],
      level: LEAVES,
      isLeaf: true,
    });
    if (level === LEAVES) return rows.map(leaf);
    /** @type {Map<string | number | null, number[]>} */
    const groups = new Map(level === STOREYS ? [...storeys.keys()].map((it) => [it, []]) : []);
    for (const row of rows) {
      const key =
        level === STOREYS ? storeyOf(row) : things[level === ROLES ? "roles" : "types"][row];
      (groups.get(key) ?? groups.set(key, []).get(key))?.push(row);
    }
    if (level === TYPES && groups.size === 1) return rows.map(leaf);
    return [...groups].flatMap(([key, own]) => {
      if (!own.length) return [];
      if (level === TYPES && own.length === 1) return leaf(own[0]);
      const title = (typeof key === "string" ? key : storeys.get(key)) || "Без типа";
      return { id: `${id}/${key}`, title, rows: own, level: level + 1, isLeaf: false };
    });
  };
  const childrenOf = (/** @type {Branch} */ branch) => (branch.children ??= part(branch));

  /** Hidden rooms are not meant by one who chooses their storey. @param {Branch} branch @param {boolean} adds @returns {void} */
  const chooseBranch = (branch, adds) => {
    const shown = keysOf(branch).filter((key) => sight.isShown(key));
    choose(shown.length ? shown : keysOf(branch), adds);
  };
  const setOpen = (/** @type {Branch} */ branch, /** @type {boolean} */ isOpen) =>
    isOpen ? opened.set(branch.id, opened.get(branch.id) ?? STEP) : opened.delete(branch.id);

  /** @param {Branch} branch @param {number} depth @param {string} parent its id @returns {HTMLElement} */
  const line = (branch, depth, parent) => {
    const [keys, isOpen] = [keysOf(branch), opened.has(branch.id)];
    const built = keys.filter((key) => sight.isBuilt(key));
    const switched = built.length ? built : keys;
    const shown = switched.filter((key) => sight.isShown(key)).length;
    const flip = () => {
      const isAll = shown === switched.length;
      sight.show(isAll ? keys : switched, !isAll);
      repaint();
    };
    const stay = (/** @type {() => unknown} */ act) => (/** @type {Event} */ event) => {
      event.stopPropagation();
      current = branch.id;
      act();
    };
    const fold = () => (setOpen(branch, !isOpen), paint());
    const row = h(
      "div",
      {
        role: "treeitem",
        title: branch.title,
        ariaLabel: branch.title,
        ariaLevel: String(depth + 1),
        ariaExpanded: branch.isLeaf ? null : String(isOpen),
        ariaSelected: String(switched.every((key) => sight.chosen.has(key))),
        onclick: (event) => {
          current = branch.id;
          if (!branch.isLeaf && !isAdding(event)) setOpen(branch, true);
          chooseBranch(branch, isAdding(event));
        },
      },
      h("span", { className: "fold", onclick: branch.isLeaf ? null : stay(fold) }),
      h("input", {
        type: "checkbox",
        tabIndex: -1,
        title: "Показывать (пробел)",
        checked: shown === switched.length,
        indeterminate: shown > 0 && shown < switched.length,
        onclick: stay(flip),
      }),
      h("span", "grow", branch.title),
      !branch.isLeaf && h("small", "muted", amount(keys.length, 0)),
    );
    row.onkeydown = (event) => {
      if (event.key === "Enter") chooseBranch(branch, isAdding(event));
      else if (event.key === " ") flip();
      else if (event.key === "ArrowRight" && !branch.isLeaf && !isOpen) fold();
      else if (event.key === "ArrowLeft" && isOpen) fold();
      else if (event.key === "ArrowLeft" && parent) ((current = parent), paint());
      else return;
      event.preventDefault();
    };
    return placed(row, branch.id, depth);
  };

  /** @param {HTMLElement} row @param {string} id @param {number} depth @returns {HTMLElement} */
  const placed = (row, id, depth) => {
    Object.assign(row, { tabIndex: -1, onfocus: () => (current = id) }).dataset.id = id;
    row.style.paddingLeft = `${depth * 14}px`;
    return row;
  };

  /** @param {Branch} branch @param {number} depth @returns {HTMLElement[]} */
  const lines = (branch, depth) => {
    const [all, count] = [childrenOf(branch), opened.get(branch.id) ?? STEP];
    const listed = all
      .slice(0, count)
      .flatMap((it) => [
        line(it, depth, branch.id),
        ...(opened.has(it.id) ? lines(it, depth + 1) : []),
      ]);
    if (all.length <= count) return listed;
    const more = () => (opened.set(branch.id, count + STEP), (current = all[count].id), paint());
    const row = h("div", { role: "treeitem", className: "more", onclick: more });
    row.onkeydown = (event) => event.key === "Enter" && more();
    row.append(`Ещё: ${all.length - count}`);
    return [...listed, placed(row, `${branch.id}/more`, depth + 2)];
  };

  const paint = () => {
    const [hadFocus, rows] = [list.contains(document.activeElement), lines(root, 0)];
    const stop = rows.find((it) => it.dataset.id === current) ?? rows[0];
    list.replaceChildren(...rows);
    if (stop) stop.tabIndex = 0;
    if (hadFocus) stop?.focus();
  };

  /** @param {Branch} branch @returns {void} */
  const openUp = (branch) => {
    for (const child of childrenOf(branch).filter((it) => !it.isLeaf))
      if (root.rows.length <= FEW || childrenOf(branch).length === 1)
        (setOpen(child, true), openUp(child));
  };

  const find = () => {
    const query = folded(search.value);
    const [, after, number = after] = query.match(STOREY) ?? [];
    const words = wanted(query.replace(STOREY, " "));
    let rows = [...things.elements.keys()];
    if (number) {
      const isMeant = (/** @type {string} */ it) => Number(it.replace("−", "-")) === Number(number);
      const meant = sight.facts.storeys.filter((it) =>
        it.name
          ?.match(/(?:(?<![\p{L}\d])[-−])?\d+/gu)
          ?.slice(0, 1)
          .some(isMeant),
      );
      rows = rows.filter((row) => meant.some((it) => it.element === storeyOf(row)));
    }
    if (words.length) {
      const { roles, types, names, guids, words: others } = things;
      const all = (texts ??= things.elements.map((_, at) =>
        folded([storeys.get(storeyOf(at)), roles[at], types[at], names[at], others[at]].join(" ")),
      ));
      const guid = search.value.trim();
      rows = rows.filter((at) => guids[at] === guid || words.every((it) => it.test(all[at])));
    }
    root = { id: "", title: "", rows, level: STOREYS, isLeaf: false };
    fill(
      found,
      query.trim() !== "" && [
        h(
          "output",
          "grow muted",
          rows.length ? `Найдено: ${amount(rows.length, 0)}` : "Ничего не найдено",
        ),
        rows.length > 0 && button("Выбрать найденное", () => choose(keysOf(root), false), "quiet"),
      ],
    );
  };

  const list = h("div", {
    role: "tree",
    ariaLabel: "Элементы по этажам",
    ariaMultiSelectable: "true",
    onkeydown: ({ key, target }) => {
      const row = /** @type {HTMLElement} */ (target).closest("[role=treeitem]");
      const next = {
        ArrowDown: row?.nextElementSibling,
        ArrowUp: row?.previousElementSibling,
        Home: list.firstElementChild,
        End: list.lastElementChild,
      }[key];
      if (!(row instanceof HTMLElement && next instanceof HTMLElement)) return true;
      [row.tabIndex, next.tabIndex] = [-1, 0];
      next.focus();
      return false;
    },
  });
  const found = h("div", "row");
  const search = h("input", {
    type: "search",
    placeholder: "Найти: двери этаж 2",
    ariaLabel: "Найти в модели",
    oninput: () => (find(), (opened = new Map()), openUp(root), paint()),
    onkeydown: (event) => {
      if (event.key === "Enter" && search.value.trim()) choose(keysOf(root), isAdding(event));
    },
  });
  const hint = "Нажмите, чтобы выбрать; с Ctrl — добавить. Флажок скрывает.";
  return {
    node: h("div", "tree", search, found, list, h("small", "muted", hint)),
    learn: (all) => {
      const named = storeyOptions(sight.facts.storeys);
      storeys = new Map(named.map(([key, title]) => [Number(key), title]));
      storeys.set(null, "Без этажа");
      [things, texts] = [all, undefined];
      find();
      paint();
    },
    paint,
  };
}
