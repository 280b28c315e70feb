// @ts-check
// Lists every object's own properties and quantities with web-ifc, and prints how many there are.

const fs = require("node:fs");
const { IfcAPI, IFCRELDEFINESBYPROPERTIES } = require("web-ifc");

/** @param {string} path @returns {Promise<void>} */
async function main(path) {
  const api = new IfcAPI();
  await api.Init();
  const file = fs.openSync(path, "r");
  // Reading in pieces spares a second copy of the file in memory.
  const model = api.OpenModelFromCallback((offset, size) => {
    const piece = new Uint8Array(size);
    return piece.subarray(0, fs.readSync(file, piece, 0, size, offset));
  });
  /** @type {(id: number) => any[]} */
  const record = (id) => api.GetRawLineData(model, id).arguments;

  let rows = 0;
  for (const id of api.GetLineIDsWithType(model, IFCRELDEFINESBYPROPERTIES)) {
    const [, , , , objects, definition] = record(id);
    if (!definition?.value) continue;
    const members = record(definition.value).at(-1);
    if (!Array.isArray(members)) continue;
    const values = members.map((member) => record(member.value));
    rows += objects.length * values.length;
  }
  console.log(rows);
}

main(process.argv[2]);
