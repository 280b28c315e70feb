"use strict";
// Laying out thousands of rows is what makes a page slow, so they are shown a batch at a time.
const BATCH = 300;
const collator = new Intl.Collator("ru", { numeric: true });
const plain = (text) => text.toLowerCase().replaceAll("ё", "е").replaceAll("\u00a0", "");

// Bulky parts are stored once, deflated, and wait until the reader comes to them.
const unpacked = new WeakMap();
async function inflate(element) {
  const packed = atob(document.getElementById(element.dataset.pack).content.textContent);
  const stream = new Blob([Uint8Array.from(packed, (it) => it.charCodeAt(0))]).stream();
  element.innerHTML = await new Response(stream.pipeThrough(new DecompressionStream("deflate"))).text();
}

function unpack(box, setUp = () => {}) {
  const fail = () => box.before("Эта часть не открылась: файл повреждён или браузер устарел.");
  if (!unpacked.has(box)) unpacked.set(box, Promise.all([...box.querySelectorAll("[data-pack]")].map(inflate)).then(() => setUp(box), fail));
}

// Alike floors share their paths, so each floor brings its own titles.
function entitle(figure) {
  const titles = [...figure.querySelectorAll("title")];
  figure.querySelectorAll("[data-titled]").forEach((path, at) => path.append(titles[at]));
}

function compareCells(a, b) {
  const [x, y] = [a, b].map((cell) => (cell.classList.contains("n") ? parseFloat(plain(cell.textContent).replace(",", ".")) : NaN));
  if (isNaN(x) && isNaN(y)) return collator.compare(a.textContent, b.textContent);
  return isNaN(x) ? -1 : isNaN(y) ? 1 : x - y;
}

function setUpTable(box) {
  const body = box.querySelector("tbody");
  const [search, count] = [box.querySelector("input[type=search]"), box.querySelector("output")];
  const all = [...body.rows];
  const data = all.filter((row) => !row.className);
  const more = box.appendChild(document.createElement("button"));
  let [sorted, shown] = [null, BATCH];

  function show() {
    const words = plain(search?.value ?? "").split(/\s+/).filter(Boolean);
    const text = (row) => (row.searched ??= plain([...row.cells].map((cell) => cell.textContent).join(" ")));
    // Headings and totals are true only of the whole table in its own order.
    const rows = sorted || words.length ? (sorted ?? data).filter((row) => words.every((word) => text(row).includes(word))) : all;
    body.replaceChildren(...rows.slice(0, shown));
    more.hidden = rows.length <= shown;
    more.textContent = `Показать остальные строки: ${rows.length - shown}`;
    if (count) count.textContent = words.length ? `Найдено строк: ${rows.length} из ${data.length}` : "";
  }

  const headers = [...box.querySelectorAll("th")];
  headers.forEach((header, column) => {
    header.onclick = () => {
      const order = { ascending: "descending", descending: null }[header.ariaSort];
      headers.forEach((other) => (other.ariaSort = null));
      header.ariaSort = order === undefined ? "ascending" : order;
      const sign = header.ariaSort === "ascending" ? 1 : -1;
      sorted = header.ariaSort && [...data].sort((a, b) => sign * compareCells(a.cells[column], b.cells[column]));
      show();
    };
    header.onkeydown = (event) => event.key === "Enter" && header.click();
  });
  search?.addEventListener("input", () => { shown = BATCH; show(); });
  more.onclick = () => { shown = all.length; show(); };
  addEventListener("beforeprint", more.onclick);
  show();
}

function setUpPlans(box) {
  const figures = [...box.querySelectorAll("figure")];
  const [byGroup, zoom] = box.querySelectorAll("input");
  const floor = box.querySelector("select");
  floor.onchange = () => {
    figures.forEach((figure, at) => figure.classList.toggle("closed", at !== floor.selectedIndex));
    unpack(figures[floor.selectedIndex], entitle);
  };
  floor.onchange();
  byGroup.onchange = () => box.classList.toggle("by-group", byGroup.checked);
  zoom.oninput = () => {
    box.style.setProperty("--zoom", `${zoom.value}%`);
    box.style.setProperty("--tallest", `${zoom.value * 0.84}vh`);
  };
}

function openDocument() {
  const articles = [...document.querySelectorAll("article")];
  const current = articles.find((article) => `#${article.id}` === location.hash) ?? articles[0];
  articles.forEach((article) => article.classList.toggle("closed", article !== current));
  document.querySelectorAll("nav a").forEach((link) => link.classList.toggle("current", link.hash === `#${current.id}`));
  current.querySelectorAll(".table").forEach((box) => unpack(box, setUpTable));
  current.querySelectorAll(".plans").forEach(setUpPlans);
  scrollTo(0, 0);
}

document.querySelectorAll("details.field").forEach((field) => (field.ontoggle = () => unpack(field)));
addEventListener("hashchange", openDocument);
openDocument();
