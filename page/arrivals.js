// Files that the user gives: sent, told apart, asked about where there is a doubt, and taken in.

import { call, link, param, upload } from "./api.js";
import { byId, h } from "./dom.js";
import { ask, busy, complain } from "./notices.js";
import { change, project, readState } from "./project.js";

/** @typedef {import("./calls.js").Role} Role */
/** @typedef {import("./calls.js").Arrival} Arrival */
/** @typedef {import("./calls.js").Way} Way */

const input = /** @type {HTMLInputElement} */ (byId("files"));
const ACCEPTED = input.accept;
/** What the button that opened the chooser asks for. @type {Role | undefined} */
let chosenFor;

/** With no role, the screen decides, or else each file's content. @param {Role} [role] @param {string} [accept] @returns {void} */
export function chooseFiles(role, accept = ACCEPTED) {
  [chosenFor, input.accept] = [role, accept];
  input.click();
}

/** @template {HTMLElement} T @param {T} element @param {Role} role of what is dropped on it @returns {T} */
export function takesDrops(element, role) {
  element.addEventListener("drop", (event) => drop(event, role));
  return element;
}

/** @param {DragEvent} event @param {Role} [role] @returns {void} */
function drop(event, role) {
  // Text that is dragged into a field is no file.
  if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
  event.preventDefault();
  if ([...event.dataTransfer.items].some((it) => it.webkitGetAsEntry()?.isDirectory))
    complain("Папку страница не принимает: откройте её и перетащите сами файлы.");
  else if (document.querySelector("dialog[open]"))
    complain("Файлы не приняты: сначала закончите начатое действие.");
  else bring([...event.dataTransfer.files], role).catch(complain);
}

/** @returns {void} */
export function listenForFiles() {
  input.oncancel = () => (chosenFor = undefined);
  input.onchange = () => {
    bring([...(input.files ?? [])], chosenFor).catch(complain);
    [input.value, chosenFor] = ["", undefined];
  };
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", drop);
}

/** With no project open, makes one, which stays only if it takes a file. @param {File[]} files @param {Role} [role] @returns {Promise<void>} */
async function bring(files, role) {
  if (!files.length) return;
  const isNew = !project.state;
  if (isNew) {
    const first = files.find((it) => /\.ifc/i.test(it.name)) ?? files[0];
    const id = await call("create", { name: first.name.replace(/\.[^.]*$/, "") });
    history.pushState(null, "", link({ project: id, document: "" }));
    await readState().then(project.changed);
  }
  const [batch, id] = [crypto.randomUUID(), project.id];
  const wanted = role ?? (document.querySelector(".screen.compare") ? { kind: "earlier" } : null);
  /** @type {Arrival[] | undefined} */
  const arrivals = await busy("Передача файлов", async (report, signal) => {
    if (!(await send(files, batch, report, signal))) return [];
    report("Что в файлах…");
    const found = await call("examine", { batch, wanted });
    signal.throwIfAborted();
    return found;
  });
  arrivals?.forEach((it) => it.refusal && complain(it.refusal));
  const ways = await agree(arrivals?.filter((it) => it.ways.length) ?? []);
  if (ways.length && id === param("project"))
    await busy("Чтение файлов", () => change("take", { batch, ways }));
  await call("discard", { batch });
  if (isNew && (await call("abandon", { id }))) {
    history.replaceState(null, "", "/");
    project.changed();
  }
}

/** @param {File[]} files @param {string} batch @param {(text: string, share?: number) => void} report @param {AbortSignal} signal @returns {Promise<number>} how many arrived */
async function send(files, batch, report, signal) {
  const { largest_upload } = await call("projects", {});
  let sent = 0;
  for (const file of files) {
    try {
      if (file.size > largest_upload)
        throw new Error(
          `${file.name}: файл больше ${largest_upload >> 20} МБ; выгрузите модель по разделам или сожмите её в ifcZIP`,
        );
      await upload(file, batch, (share) => report(file.name, share), signal);
      sent += 1;
    } catch (error) {
      if (!signal.aborted) complain(error);
    }
    signal.throwIfAborted();
  }
  return sent;
}

/** @param {Arrival[]} arrivals @returns {Promise<[string, Way][]>} those to take, by name */
async function agree(arrivals) {
  /** @type {(Way | undefined)[]} */
  const chosen = arrivals.map((it) => it.ways[0]);
  const question = (/** @type {Arrival} */ { name, ways }, /** @type {number} */ at) =>
    h(
      "fieldset",
      "",
      h("legend", "", name),
      [...ways, undefined].map((way) =>
        h(
          "label",
          "toggle",
          h("input", {
            type: "radio",
            name: `way-${at}`,
            checked: way === chosen[at],
            onchange: () => (chosen[at] = way),
          }),
          way?.title ?? "не загружать",
        ),
      ),
    );
  const replaces = arrivals.some((it) => it.ways.some((way) => way.replaces.length));
  const body = [
    ...arrivals.map(question),
    replaces && h("p", "muted", "Заменённый файл вернёт кнопка «Отменить правку»."),
  ];
  if (arrivals.some((it) => it.is_asked) && !(await ask("Как принять файлы?", body, "Принять")))
    return [];
  return arrivals.flatMap(({ name }, at) => {
    const way = chosen[at];
    return way ? [/** @type {[string, Way]} */ ([name, way])] : [];
  });
}
