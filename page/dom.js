// Builds elements. Text only ever becomes text nodes, so a model's names cannot become markup.

/** @typedef {Node | string | number | null | undefined | false} Part */
/** @typedef {Part | Part[]} Child */
/**
 * A screen draws itself into an element. What it returns brings it up to date after a change.
 * @typedef {(root: HTMLElement) => (() => unknown) | void} Screen
 */

/** @param {Child[]} children @returns {(Node | string)[]} */
function nodes(children) {
  return children
    .flat()
    .flatMap((it) =>
      it === null || it === undefined || it === false ? [] : [it instanceof Node ? it : String(it)],
    );
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> | string} [properties] or its classes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = "", ...children) {
  const element = document.createElement(tag);
  element.append(...nodes(children));
  return Object.assign(
    element,
    typeof properties === "string" ? properties && { className: properties } : properties,
  );
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Child[]} children @returns {SVGElement} */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...nodes(children));
  return element;
}

/** @param {Element} parent @param {Child[]} children @returns {void} */
export function fill(parent, ...children) {
  parent.replaceChildren(...nodes(children));
}

/** @param {string} id @returns {HTMLElement} */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} text @param {() => unknown} act @param {string} [className] @returns {HTMLButtonElement} */
export function button(text, act, className = "") {
  return h("button", { type: "button", className, onclick: act }, text);
}

/** @param {string} label @param {string[][]} options values with titles @param {string} value @param {(value: string) => unknown} act @returns {HTMLSelectElement} */
export function select(label, options, value, act) {
  const list = h(
    "select",
    { ariaLabel: label, onchange: () => act(list.value) },
    options.map(([own, title]) => h("option", { value: own, selected: own === value }, title)),
  );
  return list;
}

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => unknown} act @returns {HTMLLabelElement} */
export function toggle(label, checked, act) {
  const box = h("input", { type: "checkbox", checked, onchange: () => act(box.checked) });
  return h("label", "toggle", box, label);
}

/** Makes a row or a shape act like a button. @template {HTMLElement | SVGElement} T @param {T} element @param {(event: MouseEvent | KeyboardEvent) => unknown} act @returns {T} */
export function pressable(element, act) {
  element.tabIndex = 0;
  element.classList.add("pressable");
  element.onclick = act;
  element.onkeydown = (event) => {
    if (event.target !== element || (event.key !== "Enter" && event.key !== " ")) return;
    event.preventDefault();
    act(event);
  };
  return element;
}

/** @param {string[][]} entries colours with meanings, and with looks unless they are areas @returns {HTMLElement} */
export function legend(entries) {
  return h(
    "figcaption",
    "",
    entries.map(([color, meaning, look]) => {
      const swatch = h("i", look);
      swatch.style.color = color;
      return h("span", "", swatch, meaning);
    }),
  );
}

/** @param {unknown} error @returns {string} */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @type {WeakMap<Element, object>} */
const latest = new WeakMap();

/**
 * Fills an element with what is awaited. Meanwhile its old content is dimmed, so that a stale figure
 * does not pass for a new one. Of two loads the later wins.
 * @template T @param {HTMLElement} element @param {Promise<T>} awaited @param {(value: T) => Child} show @returns {Promise<void>}
 */
export async function load(element, awaited, show) {
  const turn = {};
  latest.set(element, turn);
  element.ariaBusy = "true";
  try {
    const value = await awaited;
    if (latest.get(element) === turn) fill(element, show(value));
  } catch (error) {
    if (latest.get(element) === turn)
      fill(element, h("p", { className: "fault", role: "alert" }, messageOf(error)));
  }
  if (latest.get(element) === turn) element.ariaBusy = "false";
}

/** @param {number | null} value @param {number} decimals the most @returns {string} */
export function amount(value, decimals) {
  return value?.toLocaleString("ru", { maximumFractionDigits: decimals }) ?? "—";
}
