// Talks to the server, about the project in the address.

import { h } from "./dom.js";

/** @typedef {import("./calls.js").Calls} Calls */
/** @typedef {import("./calls.js").Changes} Changes */
/** @typedef {import("./calls.js").Downloads} Downloads */

const GONE =
  "Программа не отвечает. Запустите её снова и откройте новую ссылку: всё сохранённое осталось в папке проекта.";

/** @param {string} name @returns {string} */
export function param(name) {
  return new URLSearchParams(location.hash.slice(1)).get(name) ?? "";
}

/** The address of another screen of this project and document. @param {Record<string, string>} changes @returns {string} */
export function link(changes) {
  const all = { project: param("project"), document: param("document"), ...changes };
  return `#${new URLSearchParams(Object.entries(all).filter(([, value]) => value))}`;
}

/** @param {string} text @returns {Error} */
function refusal(text) {
  return new Error(text.startsWith("{") ? JSON.parse(text).error : text || GONE);
}

/** @param {string} name @param {{ request: unknown, project?: string, revision?: string }} envelope @returns {Promise<Response>} */
async function send(name, envelope) {
  const body = JSON.stringify({ project: param("project"), ...envelope });
  // A change outlives the tab that is being closed. Browsers allow that only for a small body.
  const keepalive = envelope.revision !== undefined && body.length < 20_000;
  const response = await fetch(`/api/${name}`, { method: "POST", body, keepalive }).catch(
    () => null,
  );
  if (!response?.ok) throw refusal((await response?.text()) ?? "");
  return response;
}

/** @template {keyof Calls} Name @param {Name} name @param {Calls[Name]["request"]} request @returns {Promise<Calls[Name]["reply"]>} */
export async function call(name, request) {
  return (await send(name, { request })).json();
}

/** Screens use `change` of project.js, which knows the revision. @template {keyof Changes} Name @param {Name} name @param {Changes[Name]["request"]} request @param {string} project @param {string} revision @returns {Promise<Changes[Name]["reply"]>} */
export async function callChange(name, request, project, revision) {
  return (await send(name, { request, project, revision })).json();
}

/** @template {keyof Downloads} Name @param {Name} name @param {Downloads[Name]["request"]} request @returns {Promise<ArrayBuffer>} */
export async function bytes(name, request) {
  return (await send(name, { request })).arrayBuffer();
}

/** @template {keyof Downloads} Name @param {Name} name @param {Downloads[Name]["request"]} request @returns {Promise<void>} */
export async function download(name, request) {
  const response = await send(name, { request });
  const file = decodeURIComponent(
    response.headers.get("content-disposition")?.split("''")[1] ?? name,
  );
  const href = URL.createObjectURL(
    new Blob([await response.blob()], { type: "application/octet-stream" }),
  );
  h("a", { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {File} file @param {string} batch @param {(share: number) => void} report @param {AbortSignal} signal @returns {Promise<void>} */
export function upload(file, batch, report, signal) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", "/api/upload");
    request.setRequestHeader("x-project", param("project"));
    request.setRequestHeader("x-batch", batch);
    request.setRequestHeader("x-name", encodeURIComponent(file.name));
    request.upload.onprogress = (event) => report(event.loaded / (event.total || 1));
    request.onloadend = () =>
      request.status === 200
        ? resolve()
        : reject(refusal(request.responseText || `${file.name}: не удалось передать файл`));
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}
