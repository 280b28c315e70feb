// Messages, and the dialog that shows long work.

import { call } from "./api.js";
import { button, byId, fill, h, messageOf } from "./dom.js";

const NEWS_MS = 8000;

/** Takes the place of the last news. @param {string} text @param {import("./dom.js").Part} [action] @returns {void} */
export function tell(text, action) {
  dropNews();
  const notice = h("p", "news", h("span", "", text), action);
  byId("notices").append(notice);
  setTimeout(() => notice.remove(), NEWS_MS);
}

/** @returns {void} */
export function dropNews() {
  byId("notices").querySelector(".news")?.remove();
}

/** Those that stay until they are closed, by what they are about. @type {Map<string, HTMLElement>} */
const kept = new Map();

/** @param {string} topic @returns {void} */
export function withdraw(topic) {
  kept.get(topic)?.remove();
  kept.delete(topic);
}

/** @param {string} className @param {string} topic @param {string} text @returns {void} */
function keep(className, topic, text) {
  withdraw(topic);
  const notice = h(
    "p",
    { className, role: "alert" },
    h("span", "", text),
    button("Закрыть", () => withdraw(topic)),
  );
  kept.set(topic, notice);
  byId("notices").append(notice);
}

/** Stays until it is closed. @param {unknown} error @returns {void} */
export function complain(error) {
  keep("fault", messageOf(error), messageOf(error));
}

/** Stays until it is closed or withdrawn, since the user may have left the field's screen. @param {string} field @param {string} title @param {string} cause @returns {void} */
export function reportUnsaved(field, title, cause) {
  keep("fault unsaved", field, `Не сохранено «${title}»: ${cause}`);
}

/** @returns {boolean} */
export function hasUnsaved() {
  return byId("notices").querySelector(".unsaved") !== null;
}

/** Stays until it is closed. @param {string} text @returns {void} */
export function warn(text) {
  keep("warning", text, text);
}

/** @param {string} title @param {import("./dom.js").Child} body @param {string} consent the word on its button @returns {Promise<boolean>} */
export function ask(title, body, consent) {
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    { className: "asking", ariaLabel: title },
    h("h2", "", title),
    body,
    h(
      "div",
      "row",
      button(consent, () => dialog.close("yes"), "primary"),
      button("Отмена", () => dialog.close()),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => (dialog.remove(), resolve(dialog.returnValue === "yes"));
  });
}

/**
 * Shows the server's stage while the work lasts, unless it is over at once.
 * @template T @param {string} title
 * @param {(report: (text: string, share?: number) => void, signal: AbortSignal) => Promise<T>} work
 * @param {boolean} [isCancellable] @returns {Promise<T | undefined>} nothing if it failed, which the user has been told
 */
export async function busy(title, work, isCancellable = true) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("busy"));
  const [stage, bar, control] = [h("p", "muted"), h("progress"), new AbortController()];
  const cancel = () => {
    if (!isCancellable) return;
    control.abort();
    stage.textContent = "Отмена…";
    call("cancel", {}).catch(complain);
  };
  const opening = setTimeout(() => {
    fill(dialog, h("h2", "", title), bar, stage, isCancellable && button("Отменить", cancel));
    dialog.oncancel = (event) => (event.preventDefault(), cancel());
    dialog.showModal();
  }, 300);
  let ticks = 0;
  const watch = setInterval(async () => {
    const text = await call("progress", {}).catch(() => "");
    if (bar.position < 0 && !control.signal.aborted)
      stage.textContent = `${text.charAt(0).toUpperCase()}${text.slice(1)}${".".repeat(++ticks % 4)}`;
  }, 400);
  try {
    return await work((text, share) => {
      stage.textContent = text;
      if (share === undefined) bar.removeAttribute("value");
      else bar.value = share;
    }, control.signal);
  } catch (error) {
    if (control.signal.aborted) tell("Отменено. Проект остался как был.");
    else complain(error);
    return undefined;
  } finally {
    clearTimeout(opening);
    clearInterval(watch);
    if (dialog.contains(bar)) dialog.close();
  }
}
