// «Проверка»: what to change in the models, the most valuable first, and the letter to their author.

import { call } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { read } from "./documents.js";
import { button, fill, h, load, select } from "./dom.js";
import { forModeller } from "./modeller.js";
import { complain } from "./notices.js";
import { removeButton, save } from "./project.js";

/** @typedef {import("./calls.js").Subject} Subject */
/** @typedef {import("./documents.js").Light} Light */

/** Tells a file from a scenario's number among the choices. */
const FILE = "file:";

/** @param {import("./calls.js").Finding} finding @param {Light} light @returns {HTMLElement} */
function item({ gap, title, summary, blocks, blocks_in_brief, for_modeller, elements }, light) {
  const weight = blocks.length > 1 ? `Мешает сценариям (${blocks.length})` : "Мешает";
  return h(
    "li",
    blocks.length ? "lacks" : "doubt",
    h("span", "rank", gap + 1),
    h(
      "div",
      "grow",
      h("b", "", title),
      h("p", "", summary),
      h(
        "p",
        { className: "muted", title: blocks.join("\n") },
        blocks.length
          ? `${weight}: ${blocks.length > 3 ? blocks_in_brief : blocks.join("; ")}`
          : "Рекомендация: на итог проверки не влияет",
      ),
      forModeller(
        h(
          "div",
          "",
          for_modeller.map((it) => h("p", "", it)),
        ),
      ),
    ),
    elements > 0 && button("Показать в модели", () => light({ kind: "gap", gap }, title)),
  );
}

/** @param {Subject} subject @param {{ search: string }} kept outlives the list @param {Light} light @returns {HTMLElement} */
function findings(subject, kept, light) {
  const [list, tally] = [h("div", "scroll"), h("output", "muted")];
  /** @param {HTMLElement} place @param {number} offset @returns {Promise<void>} */
  const show = (place, offset) =>
    load(place, call("findings", { subject, search: kept.search, offset }), (it) => {
      const [next, more] = [offset + it.items.length, h("div")];
      tally.value = kept.search.trim()
        ? `Найдено: ${it.found} из ${it.count}`
        : "Первым стоит то, от чего зависит больше всего";
      if (!it.count) return h("p", "ready", "Замечаний нет.");
      if (!it.found) return h("p", "empty", "Таких замечаний нет.");
      const showMore = () => show(more, next).then(() => more.querySelector("summary")?.focus());
      if (next < it.found)
        fill(more, button(`Показать ещё (осталось ${it.found - next})`, showMore));
      const items = it.items.map((own) => item(own, light));
      return [h("ol", "todo", items), more];
    });
  const search = h("input", {
    type: "search",
    value: kept.search,
    placeholder: "Найти в замечаниях",
    ariaLabel: "Найти в замечаниях",
    oninput: () => ((kept.search = search.value), (list.scrollTop = 0), show(list, 0)),
  });
  show(list, 0);
  return h("div", "grid findings", h("div", "row", search, tally), list);
}

/** @type {import("./dom.js").Screen} */
export function check(root) {
  const [bar, report] = [h("div", "row standards"), h("div", "body")];
  const kept = { search: "" };
  let chosen = "";
  /** The IDS files as they were last seen. @type {string[] | undefined} */
  let known;
  /** @type {import("./calls.js").Standards} */
  let standards = { scenarios: [], files: [] };
  /** @type {() => unknown} */
  let updateReport = () => undefined;
  /** @returns {Subject} */
  const subject = () =>
    chosen.startsWith(FILE)
      ? { document: "check", ids: chosen.slice(FILE.length) }
      : { document: "check", scenarios: chosen ? [chosen] : [] };

  // The bar stands outside the report, so that a file can be removed when the report cannot be made.
  const drawBar = () => {
    const { scenarios, files } = standards;
    const hadFocus = bar.querySelector("select:focus");
    const file = files.find((it) => FILE + it.name === chosen);
    const list = select(
      "Что проверять",
      [
        ["", files.length ? "Все сценарии и требования" : "Все сценарии ПНСТ 909"],
        ...files.map((it) => [FILE + it.name, `Требования «${it.name}»`]),
        ...scenarios.map((it) => [it.number, `С${it.number}. ${it.title}`]),
      ],
      chosen,
      (it) => ((chosen = it), drawBar(), drawReport()),
    );
    const add = button("Добавить требования", () =>
      chooseFiles({ kind: "requirements" }, ".ids,.xml"),
    );
    add.title = "Файл с требованиями экспертизы или заказчика. Его можно и перетащить сюда.";
    const letter = button(
      "Письмо проектировщику",
      () => save("Подготовка письма", "letter", subject()),
      "primary",
    );
    letter.title = "Что изменить в модели, с рисунками: для чтения и для САПР";
    fill(bar, h("h1", "grow", "Проверка модели"), list, file && removeButton(file), add, letter);
    if (hadFocus) list.focus();
  };

  /** Anew, since what was lit in the model belongs to the report before. */
  const drawReport = () => {
    const own = subject();
    fill(report);
    updateReport = read(report, own, (light) => findings(own, kept, light));
  };

  const update = async () => {
    standards = await call("standards", {});
    const [before, now] = [known, standards.files.map((it) => `${it.name} ${it.bytes}`)];
    known = now;
    if (String(before) === String(now)) return updateReport();
    const added = standards.files.find((_, at) => before && !before.includes(now[at]));
    if (added) [chosen, kept.search] = [FILE + added.name, ""];
    else if (subject().ids && !standards.files.some((it) => FILE + it.name === chosen)) chosen = "";
    drawBar();
    drawReport();
  };

  root.append(bar, report);
  update().catch(complain);
  return () => update().catch(complain);
}
