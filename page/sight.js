// What the viewer's parts share: the model's elements, and which are lit, chosen, coloured or hidden.

import { call } from "./api.js";

export const [LIT, CHOSEN] = ["#ff8a1f", "#2f7df6"];
/** An owner may be a piece itself, but not for ever. */
const DEEPEST_PIECE = 4;

/** @typedef {{ elements: import("./calls.js").Elements, storeys: import("./calls.js").Storey[], outlines: string }} Facts */
/** Chooses elements, or with `adds` turns their choice over. @typedef {(keys: number[], adds: boolean) => void} Choose */

/** @returns {Promise<Facts>} */
export async function readFacts() {
  const [elements, { storeys, outlines }] = await Promise.all([
    call("elements", {}),
    call("storeys", {}),
  ]);
  return { elements, storeys, outlines };
}

/** @param {MouseEvent | KeyboardEvent} event @returns {boolean} whether it adds to a choice */
export const isAdding = (event) => event.ctrlKey || event.metaKey || event.shiftKey;

export class Sight {
  /** What stands behind a place in a document. @type {Set<number>} */
  lit = new Set();
  /** @type {Set<number>} */
  chosen = new Set();
  /** A choice that was made in a list may be behind walls, so all else turns clear. */
  isBared = false;
  /** @type {Map<number, string>} */
  colors = new Map();
  /** Whether the user has shown or hidden an element. @type {Map<number, boolean>} */
  switched = new Map();
  /** Hides all that the user has not shown. */
  isIsolated = false;
  /** Rooms would hide the walls, and are drawn only when they are all there is to see. */
  showsRooms = false;
  /** Its key, or nothing for all of them. */
  storey = "";
  /** @type {Facts} */
  facts = {
    elements: { classes: [], storeys: [], same_as: [], volumes: [], owners: [] },
    storeys: [],
    outlines: "",
  };
  /** @type {Map<number, number>} */
  #owners = new Map();
  /** @type {Set<number>} */
  #volumes = new Set();

  /** @param {Facts} facts @returns {void} */
  learn(facts) {
    // An edit of derived rooms gives them other keys.
    if (facts.outlines !== this.facts.outlines) {
      [this.lit, this.chosen] = [new Set(), new Set()];
      this.showAll();
    }
    this.facts = facts;
    [this.#owners, this.#volumes] = [
      new Map(facts.elements.owners),
      new Set(facts.elements.volumes),
    ];
  }

  /** The element that is counted for a piece, such as the door of a handle. @param {number} key @returns {number} */
  ownerOf(key) {
    for (let step = 0; step < DEEPEST_PIECE; step++) key = this.#owners.get(key) ?? key;
    return key;
  }

  /** @param {number} key @returns {boolean} */
  isRoom(key) {
    const name = this.facts.elements.classes[key];
    return name === "IfcSpace" || name === "IfcSpatialZone";
  }

  /** @param {number} key @returns {boolean} whether it is neither a room nor a body that stands for a volume */
  isBuilt(key) {
    return !this.isRoom(key) && !this.#volumes.has(key);
  }

  /** @param {number} key @returns {boolean} */
  isOnStorey(key) {
    return !this.storey || this.facts.elements.storeys[key] === Number(this.storey);
  }

  /** @param {number} key @returns {boolean} */
  isChosen(key) {
    return this.chosen.has(key) || this.chosen.has(this.ownerOf(key));
  }

  /** @param {number} key @returns {boolean} */
  isShown(key) {
    const isUsual = this.isRoom(key) ? this.showsRooms : this.isBuilt(key);
    return (
      this.switched.get(this.ownerOf(key)) ??
      (!this.isIsolated &&
        (this.lit.has(key) || (isUsual && this.facts.elements.same_as[key] === null)))
    );
  }

  /** By the user, and not only because it is a room. @param {number} key @returns {boolean} */
  isHidden(key) {
    return !(this.switched.get(this.ownerOf(key)) ?? !this.isIsolated);
  }

  /** @param {number} key @returns {string | undefined} */
  colorOf(key) {
    return this.colors.get(key) ?? this.colors.get(this.ownerOf(key));
  }

  /** @returns {boolean} */
  get hidesSome() {
    return this.isIsolated || [...this.switched.values()].includes(false);
  }

  /** @param {number[]} keys @param {boolean} isShown @returns {void} */
  show(keys, isShown) {
    for (const key of keys) {
      this.switched.set(this.ownerOf(key), isShown);
      if (!isShown) this.chosen.delete(key);
    }
  }

  /** @returns {void} */
  showAll() {
    [this.switched, this.isIsolated] = [new Map(), false];
  }

  /** @param {number[]} keys @returns {void} */
  isolate(keys) {
    [this.switched, this.isIsolated] = [new Map(), true];
    this.show(keys, true);
  }

  /** @type {Choose} */
  choose(keys, adds) {
    if (!adds) return void (this.chosen = new Set(keys));
    const [all, owners] = [this.chosen, keys].map((it) => [...it].map((key) => this.ownerOf(key)));
    this.chosen = new Set(all);
    const areChosen = owners.every((key) => this.chosen.has(key));
    for (const key of owners) this.chosen[areChosen ? "delete" : "add"](key);
  }
}
