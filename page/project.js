// The open project: its state, and the one path that every change takes.

import { call, callChange, download, param } from "./api.js";
import { button } from "./dom.js";
import { busy, complain, tell, warn } from "./notices.js";

/** @typedef {import("./calls.js").Changes} Changes */
/** @typedef {import("./calls.js").Done} Done */
/** @typedef {import("./calls.js").Downloads} Downloads */

export const project = {
  id: "",
  /** @type {import("./calls.js").State | undefined} */
  state: undefined,
  /** Called when the state has changed. @type {() => void} */
  changed: () => {},
};

/** By the project's id, since a change may still be waiting when the user has left it. @type {Map<string, string>} */
const revisions = new Map();
/** Changes wait their turn, since each must name the revision that the last one left. @type {Promise<unknown>} */
let queue = Promise.resolve();
let unsaved = 0;

/** @template T @param {() => Promise<T>} work @returns {Promise<T>} */
function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** @returns {Promise<void>} */
export async function readState() {
  const id = param("project");
  const state = await call("state", {});
  revisions.set(id, state.revision);
  if (id === param("project")) Object.assign(project, { id, state });
}

/** @param {keyof Changes} name @param {Done} done @param {boolean} isInView @returns {void} */
function announce(name, { title, remarks, refusals }, isInView) {
  refusals.forEach(complain);
  remarks.forEach(warn);
  if (title === null) return;
  if (name === "undo") tell(`Отменено. ${title}`, isInView && button("Вернуть", redo));
  else tell(name === "redo" ? `Возвращено. ${title}` : title, isInView && button("Отменить", undo));
}

/** Makes a change and announces it. @template {keyof Changes} Name @param {Name} name @param {Changes[Name]["request"]} request @returns {Promise<Done>} a refusal is thrown */
export function change(name, request) {
  const id = project.id;
  unsaved += 1;
  return inTurn(async () => {
    /** @type {Done | undefined} */
    let done;
    try {
      done = await callChange(name, request, id, revisions.get(id) ?? "");
      revisions.set(id, done.revision);
      return done;
    } finally {
      unsaved -= 1;
      if (id === param("project")) await readState().then(project.changed, () => {});
      if (done) announce(name, done, id === param("project"));
    }
  });
}

/** @type {Set<string>} */
const pending = new Set();

/** A change from a button. Pressing it again while it is being made does nothing. @template {keyof Changes} Name @param {Name} name @param {Changes[Name]["request"]} request @returns {Promise<void>} */
export async function act(name, request) {
  const key = JSON.stringify([project.id, name, request]);
  if (pending.has(key)) return;
  pending.add(key);
  await change(name, request).catch(complain);
  pending.delete(key);
}

/** @returns {void} */
export function undo() {
  if (project.state?.last_change) busy("Отмена правки", () => change("undo", {}), false);
}

/** @returns {void} */
export function redo() {
  if (project.state?.undone_change) busy("Возврат правки", () => change("redo", {}), false);
}

/** @param {{ path: string }} file @returns {HTMLElement} */
export function removeButton({ path }) {
  return button(
    "Убрать",
    () => busy("Удаление", () => act("remove-file", { path }), false),
    "quiet",
  );
}

/** A field saves its text when it is left. @returns {boolean} whether any change is still on its way */
export function leaveField() {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
  return unsaved > 0;
}

/** @returns {Promise<unknown>} */
export function allSaved() {
  leaveField();
  return queue;
}

/** Downloads a file that has all that was typed. @template {keyof Downloads} Name @param {string} title @param {Name} name @param {Downloads[Name]["request"]} request @returns {Promise<void>} */
export function save(title, name, request) {
  return busy(title, () => allSaved().then(() => download(name, request)), false);
}

/** @returns {Promise<void>} */
export function noticeOutsideChanges() {
  return inTurn(async () => {
    const { id, state } = project;
    if (!state || id !== param("project") || document.hidden) return;
    const now = await call("revision", {}).catch(() => null);
    if (now === state.revision || id !== param("project")) return;
    if (now === null) {
      if ((await call("projects", {})).projects.some((it) => it.id === id)) return;
      complain(
        `Папки ${state.path} больше нет: её переместили, переименовали или удалили. Откройте проект из списка или перетащите его папку на значок программы.`,
      );
      location.hash = "";
      return;
    }
    await busy("Файлы проекта изменились", readState);
    tell("Файлы проекта изменились вне этой вкладки. Показаны новые данные.");
    project.changed();
  }).catch(() => {});
}
