// Reading a document beside the model. The check and the comparison are read in the same way.

import { call, param } from "./api.js";
import { chooseFiles } from "./arrivals.js";
import { button, fill, h, load, pressable, select } from "./dom.js";
import { gantts } from "./gantt.js";
import { grid } from "./grid.js";
import { dropZone } from "./home.js";
import { forModeller } from "./modeller.js";
import { todo } from "./overview.js";
import { project, removeButton, save } from "./project.js";
import { sheets } from "./sheets.js";
import { viewer } from "./viewer.js";

const MOST_HEADING_FIELDS = 25;

/** @typedef {(spot: import("./calls.js").Spot, title: string) => void} Light */

/** @param {import("./calls.js").BarChart} chart @returns {HTMLElement[]} */
function chart({ title, unit, bars }) {
  const most = Math.max(...bars.map(([, value]) => Math.abs(value)), Number.MIN_VALUE);
  return [
    h("h2", "", title, unit && `, ${unit}`),
    h(
      "div",
      "chart",
      bars.flatMap(([label, value, text]) => {
        const bar = h("i", value < 0 ? "negative" : "");
        bar.style.width = `${(100 * Math.abs(value)) / most}%`;
        return [h("span", "", label), h("div", "", bar), h("b", "", text)];
      }),
    ),
  ];
}

/** @param {import("./calls.js").Outline} outline @param {Light} light @returns {HTMLElement} */
function figures({ fields, charts, notes }, light) {
  const rows = fields.flatMap((field, at) => {
    const about = h(
      "div",
      { className: "about", hidden: true },
      h("p", "", field.rule),
      field.note && h("p", "muted", field.note),
      field.details && forModeller(h("p", "", field.details)),
    );
    const row = h(
      "div",
      "figure",
      h("span", "grow", [field.item, field.title].filter(Boolean).join(" ")),
      h("b", "", field.value),
      h("em", field.tone, field.status),
    );
    row.dataset.figure = field.figure;
    pressable(row, () => {
      about.hidden = !about.hidden;
      // With the viewer open, what was lit before would pass for this figure's.
      const isViewed = row.closest(".work")?.querySelector(".beside:not([hidden])");
      if ((field.elements || isViewed) && !about.hidden)
        light({ kind: "field", field: at }, field.title);
    });
    return [
      field.section && field.section !== fields[at - 1]?.section && h("h2", "", field.section),
      row,
      about,
    ];
  });
  return h(
    "div",
    "scroll",
    rows,
    charts.flatMap(chart),
    notes.map((note) => h("p", "muted", note)),
  );
}

/**
 * @param {HTMLElement} root @param {import("./calls.js").Subject} subject
 * @param {(light: Light) => HTMLElement} [remarks] of a screen that has its own heading, and opens on its own list of them
 * @returns {() => Promise<unknown>}
 */
export function read(root, subject, remarks) {
  const [paper, side] = [h("div", "main"), h("aside", { className: "beside", hidden: true })];
  let [tab, wanted] = [remarks ? "gaps" : "", param("figure")];
  const sheet = { title: "" };
  /** @type {ReturnType<typeof viewer> | undefined} */
  let view;
  /** @type {Light} */
  const light = (spot, title) => {
    side.hidden = false;
    view ??= viewer(side, subject, () => (side.hidden = true));
    view.light(spot, title);
  };
  const saveAs = (/** @type {string} */ format) =>
    save("Подготовка документа", "download", { subject, format });

  /** @type {() => Promise<void>} */
  const update = () =>
    load(paper, call("document", subject), (outline) => {
      const [body, tabs] = [h("div", "body"), h("div", "tabs")];
      const all = [
        ...(outline.gantts.length ? [["gantts", "График"]] : []),
        ...(outline.fields.length || outline.charts.length ? [["figures", "Показатели"]] : []),
        ...(outline.sheets.length ? [["sheets", outline.has_sheets ? "Листы" : "Планы"]] : []),
        ...outline.tables.map((it, at) => [String(at), it.label, it.title]),
        ["gaps", `Замечания: ${outline.gaps}`],
      ];
      if (remarks) all.unshift(...all.splice(-1));
      const open = (/** @type {string} */ id) => {
        tab = id;
        [...tabs.children].forEach((it, at) => (it.ariaPressed = String(all[at][0] === id)));
        const table = outline.tables[Number(id)];
        if (id === "gantts") return fill(body, gantts(outline.gantts));
        if (id === "figures") return fill(body, figures(outline, light));
        if (id === "sheets") return fill(body, sheets(subject, outline, sheet));
        if (table)
          return fill(
            body,
            table.rows > 0
              ? grid(subject, Number(id), (row, title) =>
                  light({ kind: "row", table: Number(id), row }, title),
                )
              : h("p", "empty", "В таблице нет строк."),
            table.note && h("p", "muted note", table.note),
          );
        if (remarks) return fill(body, remarks(light));
        const list = h("div", "scroll");
        fill(body, list);
        todo(list, subject, (gap, title) => light({ kind: "gap", gap }, title));
      };
      fill(
        tabs,
        all.map(([id, label, title = label]) =>
          Object.assign(
            button(label, () => open(id)),
            { title },
          ),
        ),
      );
      // A bill is its first table, and a schedule its chart; the fields are only its heading.
      const isTabular =
        !outline.gantts.length &&
        outline.tables[0]?.rows > 0 &&
        !wanted &&
        outline.fields.length <= MOST_HEADING_FIELDS;
      const first =
        subject.document === "plans" && outline.has_sheets && !wanted
          ? "sheets"
          : isTabular
            ? "0"
            : all[wanted && outline.gantts.length ? 1 : 0][0];
      open(all.find(([id]) => id === tab)?.[0] ?? first);
      const others = select(
        "Другие форматы",
        [
          ["", "Другой формат…"],
          ["xml", "XML"],
          ["json", "JSON"],
          ["html", "HTML"],
          ...outline.exchanges,
        ],
        "",
        (format) => ((others.value = ""), saveAs(format)),
      );
      const parts = outline.parts.map((name, at) => [String(at), name ?? "Весь проект"]);
      const files = [button("XLSX", () => saveAs("xlsx")), button("PDF", () => saveAs("pdf"))];
      if (remarks) return [h("div", "row", tabs, files, others), body];
      return [
        h(
          "div",
          "row",
          h("h1", { className: "grow", title: outline.subtitles.join("\n") }, outline.title),
          files,
          button("На подпись", () => saveAs("clean.pdf")),
          others,
        ),
        h(
          "div",
          "row",
          parts.length > 1 &&
            select(
              "Здание",
              parts,
              String(subject.part ?? parts.length - 1),
              (it) => ((subject.part = Number(it)), update()),
            ),
        ),
        tabs,
        body,
      ];
    });

  root.append(h("div", "work", paper, side));
  update().then(() => {
    const row = [...paper.querySelectorAll("div")].find(
      (it) => wanted && it.dataset.figure === wanted,
    );
    wanted = "";
    row?.focus();
    row?.click();
  });
  return () => Promise.all([update(), view?.update()]);
}

/** @type {import("./dom.js").Screen} */
export function reader(root) {
  return read(root, { document: param("document") });
}

/** @type {import("./dom.js").Screen} */
export function compare(root) {
  const earlier = project.state?.earlier ?? [];
  if (!earlier.length)
    return fill(
      root,
      h("h1", "", "Сравнение с прежней версией"),
      dropZone(
        "Перетащите сюда прежнюю версию моделей",
        "Все файлы сразу. В расчёт документов они не войдут.",
      ),
    );
  // They stand outside the document, so that they are there when it cannot be made.
  root.append(
    h(
      "div",
      "row",
      earlier.flatMap((it) => [h("span", "muted", `Прежняя версия: ${it.name}`), removeButton(it)]),
      button("Выбрать другую", () => chooseFiles()),
    ),
  );
  read(root, { document: "diff" });
}
