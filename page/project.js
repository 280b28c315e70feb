// The open project: its state, and the one path that every change takes.

import { call, link, param, send, upload } from "./api.js";
import { busy, complain, tell } from "./notices.js";

export const project = {
  id: "",
  /** @type {import("./types.js").State | undefined} */
  state: undefined,
  /** Called when the state has changed. @type {() => void} */
  changed: () => {},
};

/** Changes wait their turn, since each must name the revision that the last one left. @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @template T @param {() => Promise<T>} work @returns {Promise<T>} */
function inTurn(work) {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

/** @returns {Promise<void>} */
export async function readState() {
  const id = param("project");
  const state = await call("state");
  if (id === param("project")) Object.assign(project, { id, state });
}

/** @param {string} name @param {object} [values] @returns {Promise<unknown>} the reply; a refusal is thrown */
export function change(name, values = {}) {
  const id = project.id;
  return inTurn(async () => {
    try {
      return await (
        await send(name, { ...values, project: id, revision: project.state?.revision })
      ).json();
    } finally {
      if (id === param("project")) await readState().then(project.changed, complain);
    }
  });
}

/** A change whose outcome the user is told. @param {string} name @param {object} values @param {string} done @returns {Promise<void>} */
export function act(name, values, done) {
  return change(name, values).then(() => tell(done), complain);
}

/** @returns {Promise<void>} */
export function noticeOutsideChanges() {
  return inTurn(async () => {
    const isOpen = project.state && project.id === param("project") && !document.hidden;
    if (!isOpen || (await call("revision")) === project.state?.revision) return;
    await busy("Файлы проекта изменились", readState);
    tell("Файлы проекта изменились вне этой вкладки. Показаны новые данные.");
    project.changed();
  }).catch(() => {});
}

/** Sends files, then makes the change that takes them in. @param {string} title @param {File[]} files @param {string} name @param {object} [values] @returns {Promise<unknown>} */
export function bring(title, files, name, values = {}) {
  return busy(title, async (report, signal) => {
    const [batch, { largest_upload }] = [crypto.randomUUID(), await call("projects")];
    let sent = 0;
    for (const file of files) {
      try {
        if (file.size > largest_upload)
          throw new Error(
            `${file.name}: файл больше ${largest_upload >> 20} МБ; выгрузите модель по разделам или сожмите её в ifcZIP`,
          );
        await upload(file, batch, (share) => report(`Передача: ${file.name}`, share), signal);
        sent += 1;
      } catch (error) {
        if (!signal.aborted) complain(error);
      }
      if (signal.aborted) await send("discard", { batch });
      signal.throwIfAborted();
    }
    report("Чтение…");
    return sent ? change(name, { ...values, batch }) : undefined;
  });
}

/** With no project open, makes one for them. @param {File[]} files @returns {Promise<void>} */
export async function addModels(files) {
  if (!files.length) return;
  if (!param("project")) {
    const id = await call("create", { name: files[0].name.replace(/\.[^.]*$/, "") });
    history.pushState(null, "", link({ project: id }));
  }
  if (project.id !== param("project")) await readState().then(project.changed);
  const refusals = await bring("Загрузка моделей", files, "add-models");
  if (Array.isArray(refusals)) refusals.forEach(complain);
}
