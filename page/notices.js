// Messages, and the dialog that shows long work.

import { call, send } from "./api.js";
import { button, byId, fill, h, messageOf } from "./dom.js";

/** @param {string} text @returns {void} */
export function tell(text) {
  byId("notices").querySelector(".news")?.remove();
  const notice = h("p", "news", text);
  byId("notices").append(notice);
  setTimeout(() => notice.remove(), 4000);
}

/** Stays until it is closed. @param {unknown} error @returns {void} */
export function complain(error) {
  /** @type {HTMLElement} */
  const notice = h(
    "p",
    { className: "fault", role: "alert" },
    h("span", "", messageOf(error)),
    button("Закрыть", () => notice.remove()),
  );
  byId("notices").append(notice);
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
    send("cancel").catch(complain);
  };
  const opening = setTimeout(() => {
    fill(dialog, h("h2", "", title), bar, stage, isCancellable && button("Отменить", cancel));
    dialog.oncancel = (event) => (event.preventDefault(), cancel());
    dialog.showModal();
  }, 300);
  let ticks = 0;
  const watch = setInterval(async () => {
    const text = await call("progress").catch(() => "");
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
