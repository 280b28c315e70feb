// Floor plans, where rooms and apartments are put right.

import { call, param } from "./api.js";
import { correct, correctRooms, madeCorrections, repeatOffer } from "./corrections.js";
import { drawDivider } from "./dividing.js";
import { button, fill, h, load, pressable, select, toggle } from "./dom.js";
import { headlines } from "./overview.js";
import { plan, storeyOptions } from "./plan.js";
import { act } from "./project.js";
import { linkedSubject } from "./viewer.js";

/** @typedef {import("./calls.js").Room} Room */
/** @typedef {import("./calls.js").Unit} Unit */

/** @param {Unit} unit @returns {string} */
const unitTitle = (unit) =>
  `${unit.kind === "apartment" ? "Квартира" : "Нежилое"} ${unit.label ?? ""}`;

/** @param {import("./dom.js").Child[]} parts @param {string} text @param {() => unknown} save @returns {HTMLElement} */
function form(parts, text, save) {
  return h(
    "form",
    { className: "row", onsubmit: (event) => (event.preventDefault(), save()) },
    ...parts,
    h("button", "", text),
  );
}

/** @param {Unit[]} units @returns {import("./dom.js").Child} */
function wholeProject(units) {
  const [unconfirmed, unnumbered] = [
    units.filter((it) => it.is_unconfirmed).length,
    units.filter((it) => it.is_number_provisional).length,
  ];
  const first = h("input", { type: "number", min: "1", max: "99999", value: "1", required: true });
  return [
    unconfirmed > 0 &&
      h(
        "section",
        "warning",
        h(
          "p",
          "",
          `Квартир и нежилых помещений, найденных программой: ${unconfirmed}. Они обведены пунктиром; проверьте их на каждом этаже.`,
        ),
        button("Подтвердить квартиры", () => act("confirm", {}), "primary"),
      ),
    unnumbered > 0 &&
      h(
        "section",
        "warning",
        h("p", "", `Без номера: ${unnumbered}. Номера пойдут по подъездам, снизу вверх.`),
        form([h("label", "", "Начать с", first)], "Пронумеровать", () =>
          correct({ action: "number_all", first: first.valueAsNumber }),
        ),
      ),
  ];
}

/** @param {Room[]} chosen @param {() => void} divide @returns {import("./dom.js").Child} */
function outlineEditor(chosen, divide) {
  const rooms = chosen.map((it) => it.element);
  return (
    chosen.length > 0 &&
    chosen.every((it) => it.origin === "walls") &&
    h(
      "section",
      "editor",
      h("h2", "", "Границы"),
      h("p", "muted", "Построены программой по стенам."),
      h(
        "p",
        "row",
        rooms.length > 1
          ? button("Объединить", () => correctRooms({ action: "join", rooms }))
          : button("Разделить линией", divide),
        button("Это не помещение", () => correctRooms({ action: "erase", rooms })),
      ),
      rooms.length === 1 &&
        h("p", "muted", "Чтобы объединить, выберите соседнее с клавишей Shift."),
    )
  );
}

/** @param {Room[]} chosen @param {import("./calls.js").Storeys} all @param {import("./calls.js").Storey} storey @returns {HTMLElement} */
function editor(chosen, { units, kinds }, storey) {
  const [room, rooms] = [chosen[0], chosen.map((it) => it.element)];
  const shared = (/** @type {(room: Room) => unknown} */ of) =>
    chosen.every((it) => of(it) === of(room)) ? String(of(room)) : "mixed";
  const mixed = (/** @type {string} */ value) => (value === "mixed" ? [["mixed", "разные"]] : []);
  const [kind, unitKey] = [shared((it) => it.kind), shared((it) => it.unit)];
  const unit = units.find((it) => String(it.element) === unitKey);
  const near = units
    .filter((it) => it.building === storey.building)
    .sort((a, b) => Number(b.storey === storey.element) - Number(a.storey === storey.element));
  let [namesakes, neighbours] = [false, false];
  const fresh = h("input", {
    required: true,
    placeholder: "Номер",
    ariaLabel: "Номер новой квартиры",
  });
  const [label, entrance] = [
    h("input", { required: true, value: unit?.label ?? "" }),
    h("input", { value: unit?.entrance ?? "" }),
  ];
  return h(
    "section",
    "editor",
    h(
      "h2",
      "",
      chosen.length > 1
        ? `Помещений: ${chosen.length}`
        : [room.number, room.name].filter(Boolean).join(" "),
    ),
    chosen.length === 1 && h("p", "muted", room.area ? `${room.area} м²` : "Площадь неизвестна"),
    h(
      "label",
      "",
      "Вид",
      select(
        "Вид помещения",
        [...mixed(kind), ...kinds.map((it) => [it.kind, it.title])],
        kind,
        (to) => to !== "mixed" && correctRooms({ action: "kind", rooms, kind: to, namesakes }),
      ),
    ),
    chosen.length === 1 && room.evidence && h("p", "evidence", room.evidence),
    room.name && toggle("менять у всех с таким названием", false, (it) => (namesakes = it)),
    h(
      "label",
      "",
      "Входит в",
      select(
        "Входит в",
        [
          ...mixed(unitKey),
          ["null", "никуда"],
          ...near.map((it) => [String(it.element), unitTitle(it)]),
        ],
        unitKey,
        (to) =>
          to !== "mixed" &&
          correctRooms({ action: "move", rooms, unit: to === "null" ? null : Number(to) }),
      ),
    ),
    form([fresh], "В новую квартиру", () =>
      correctRooms({ action: "new_unit", rooms, label: fresh.value }),
    ),
    unit && [
      h("h2", "", unitTitle(unit)),
      form([h("label", "", "Номер", label), h("label", "", "Подъезд", entrance)], "Сохранить", () =>
        correct({
          action: "number",
          unit: unit.element,
          label: label.value,
          entrance: entrance.value,
          neighbours,
        }),
      ),
      toggle("менять подъезд у всех его квартир", false, (it) => (neighbours = it)),
    ],
  );
}

/** @type {import("./dom.js").Screen} */
export function floors(root) {
  const [bar, sheet, side, cards, panel] = [
    h("div", "row"),
    h("div", "stage"),
    h("aside"),
    h("div", "cards strip"),
    h("div", "work"),
  ];
  let [storeyKey, byGroup, gap, outlines] = [-1, false, param("gap"), ""];
  /** @type {Set<number>} */
  let chosen = new Set();
  /** @type {number[]} */
  let view = [];
  let stopDrawing = () => {};

  /** A gap's link opens the storey of its rooms. @param {import("./calls.js").Storeys} all @returns {Promise<number>} */
  const firstStorey = async ({ storeys, units }) => {
    if (gap) {
      const [{ keys }, elements] = await Promise.all([
        call("selection", {
          subject: linkedSubject(),
          spot: { kind: "gap", gap: Number(gap) },
        }),
        call("elements", {}),
      ]);
      gap = "";
      if (keys.length < 30) chosen = new Set(keys);
      const own = storeys.find((it) => keys.some((key) => elements.storeys[key] === it.element));
      if (own) return own.element;
    }
    const lived = storeys.find((it) =>
      units.some((unit) => unit.storey === it.element && unit.kind === "apartment"),
    );
    return (lived ?? storeys.find((it) => it.rooms) ?? storeys[0]).element;
  };

  const read = async () => {
    const [all, made] = await Promise.all([call("storeys", {}), call("corrections", {})]);
    if (!all.storeys.length) throw new Error("В модели нет этажей, поэтому нет и планов.");
    if (outlines !== all.outlines) chosen.clear();
    outlines = all.outlines;
    if (!all.storeys.some((it) => it.element === storeyKey)) {
      chosen.clear();
      storeyKey = await firstStorey(all);
    }
    return { all, made, floor: await call("floor", { storey: storeyKey }) };
  };

  /** @type {(storey: number | null, element: number) => void} */
  const show = (storey, element) => {
    [storeyKey, view, chosen] = [storey ?? storeyKey, [], new Set([element])];
    draw();
  };

  const draw = () =>
    load(panel, read(), ({ all, made, floor }) => {
      const storey = all.storeys.find((it) => it.element === storeyKey) ?? all.storeys[0];
      stopDrawing();
      const focused = root.querySelector(":focus")?.ariaLabel;
      /** @type {(element: number, adds: boolean) => void} */
      const pick = (element, adds) => {
        if (!adds) chosen = new Set([element]);
        else if (!chosen.delete(element)) chosen.add(element);
        showChoice();
        // What can be done with the room stands above the list.
        if (!adds) side.scrollTop = 0;
      };
      const drawn = plan(floor, { byGroup, view, pick });
      const divide = () => {
        const [room] = chosen;
        const path = drawn.pathOf(room);
        if (!drawn.sheet || !path) return;
        const toModel = (/** @type {number[]} */ [u, v]) => {
          const { x, y } = new DOMPoint(u, v).matrixTransform(new DOMMatrix(floor.to_model));
          return /** @type {[number, number]} */ ([x, y]);
        };
        stopDrawing = drawDivider(drawn.sheet, path, (line) => {
          if (drawn.sheet?.isConnected) showChoice();
          if (line)
            correctRooms({ action: "split", room, line: [toModel(line[0]), toModel(line[1])] });
        });
        fill(
          side,
          h(
            "section",
            { className: "box", role: "status" },
            h("p", "", "Нажмите на плане две точки: линия пройдёт через них от стены до стены."),
            h(
              "p",
              "muted",
              "С клавиатуры: стрелки двигают линию, пробел поворачивает, Enter делит.",
            ),
            button("Не делить", stopDrawing),
          ),
        );
      };
      const showChoice = () => {
        const rooms = floor.rooms.filter((it) => chosen.has(it.element));
        drawn.paint(new Map(), new Set(rooms.map((it) => it.element)));
        // Rooms with no geometry are reached through the list.
        const list = floor.rooms.map((it) =>
          pressable(
            h(
              "li",
              chosen.has(it.element) ? "chosen" : "",
              h("span", "grow", [it.number, it.name].filter(Boolean).join(" ")),
              h("span", "muted", it.area),
            ),
            (event) => pick(it.element, event.shiftKey || event.ctrlKey),
          ),
        );
        fill(
          side,
          repeatOffer(),
          madeCorrections(made, {
            send: correct,
            reassign:
              rooms.length > 0 &&
              ((key) => correct({ action: "reassign", key, rooms: rooms.map((it) => it.element) })),
            howToChoose: "выберите помещение на плане",
            show,
          }),
          rooms.length > 0 && editor(rooms, all, storey),
          outlineEditor(rooms, divide),
          wholeProject(all.units),
          !rooms.length &&
            h(
              "p",
              "muted",
              "Нажмите на помещение, чтобы изменить его вид или квартиру. С клавишей Shift можно выбрать несколько.",
            ),
          h("ul", { className: "rooms", ariaLabel: "Помещения этажа" }, list),
        );
      };
      fill(
        bar,
        select(
          "Этаж",
          storeyOptions(all.storeys),
          String(storeyKey),
          (key) => ((storeyKey = Number(key)), (view = []), chosen.clear(), draw()),
        ),
        select(
          "Раскраска",
          [
            ["", "Цвет по виду помещений"],
            ["units", "Цвет по квартирам"],
          ],
          byGroup ? "units" : "",
          (mode) => ((byGroup = Boolean(mode)), draw()),
        ),
      );
      fill(sheet, drawn.node);
      showChoice();
      queueMicrotask(() =>
        [...root.querySelectorAll("select")]
          .find((it) => focused && it.ariaLabel === focused)
          ?.focus(),
      );
      return [h("div", "main", bar, sheet), side];
    });

  root.append(cards, panel);
  const update = () => Promise.all([draw(), headlines(cards)]);
  update();
  return update;
}
