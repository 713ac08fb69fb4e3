// Pages work as plain links and forms. This draws their charts, and updates them in place.

import { drawChart } from "./draw.js";

const POLL_MILLISECONDS = 2000;
const main = document.querySelector("main");
const views = new Map(); // by figure
let lastAsked = 0; // so that a slow answer cannot replace a later one
let lastShown = "";
let shownSearch = location.search;

// On a phone, panels go under each other and legends below. Matrices and graphs scroll instead.
function fit(spec, name, width) {
  // Lines are picked from this one, so it takes the room that there is.
  if (name === "fronts" && spec.width) spec.width = Math.max(spec.width, Math.min(720, width - 340));
  if (width >= 700 || /^(coverage|precedences)/.test(name)) return;
  Object.assign(spec.config.legend, { orient: "bottom", direction: "vertical" });
  if (spec.columns) spec.columns = 1;
  const labelRoom = { critical: 250, indicators: 140, heat: 110 }[name.split("-")[0]] ?? 70;
  const least = name.startsWith("heat") ? 60 * spec.layer[0].encoding.x.scale.domain.length : 100;
  for (const panel of spec.concat ?? [spec]) {
    if (panel.width) panel.width = Math.min(panel.width, Math.max(least, width - labelRoom));
    if (name === "indicators") for (const layer of panel.layer) layer.encoding.y.axis.labels = true;
  }
  if (name === "time" || name === "area") {
    const [bars, labels] = spec.layer;
    const letters = spec.width / bars.encoding.x.scale.domain[1] / 6.5; // to a unit
    labels.transform.push({ filter: `(datum.end - datum.start) * ${letters} > length(datum.label)` });
  }
}

async function drawCharts() {
  for (const [figure, view] of views) {
    if (!figure.isConnected) {
      view.finalize();
      views.delete(figure);
    }
  }
  for (const chart of main.querySelectorAll(".chart[aria-busy=true]")) {
    const figure = chart.closest("figure");
    const spec = JSON.parse(figure.querySelector("script").textContent);
    fit(spec, figure.dataset.name, figure.clientWidth);
    views.set(figure, await drawChart(chart, spec));
    chart.setAttribute("aria-busy", "false");
    chart.style.minHeight = "";
  }
}

function replaceParts(fresh) {
  const focused = document.activeElement;
  const [id, href] = [focused.id, focused.getAttribute("href")];
  const scrolled = [...main.querySelectorAll(".scroll")].map((box) => box.scrollLeft);
  for (const figure of fresh.querySelectorAll("figure:has(.chart)")) {
    const old = document.getElementById(figure.id)?.querySelector(".chart");
    if (old) figure.querySelector(".chart").style.minHeight = `${old.offsetHeight}px`;
  }
  for (const part of main.querySelectorAll("[data-part]")) {
    part.replaceWith(fresh.querySelector(`[data-part=${part.dataset.part}]`));
  }
  main.querySelectorAll(".scroll").forEach((box, i) => (box.scrollLeft = scrolled[i] ?? 0));
  if (!focused.isConnected) {
    const links = [...main.querySelectorAll("a")];
    const same = document.getElementById(id) ?? links.find((a) => a.getAttribute("href") === href);
    same?.focus({ preventScroll: true });
  }
}

async function show(address) {
  const asked = ++lastAsked;
  const answer = await fetch(address).catch(() => null);
  // The page stays as it is, and a live one goes on asking, while either is away.
  const text = answer?.status < 500 ? await answer.text().catch(() => null) : null;
  const away = answer?.status === 503 ? "The database" : "The server";
  document.getElementById("connection").textContent = text ? "" : `${away} does not answer`;
  if (!text || asked !== lastAsked || text === lastShown) return;
  lastShown = text;
  const page = new DOMParser().parseFromString(text, "text/html");
  const fresh = page.querySelector("main");
  // A sweep that has just been analysed, or has begun to run again, is another kind of page.
  if (!fresh || "live" in fresh.dataset !== "live" in main.dataset) return location.reload();
  document.title = page.title;
  replaceParts(fresh);
  await drawCharts();
}

function go(address) {
  if (new URL(address, location).href !== location.href) history.pushState(null, "", address);
  shownSearch = location.search;
  return show(address);
}

// Each label states its width, so that it keeps its room where the reader has other fonts.
async function portableSvg(view) {
  const picture = new DOMParser().parseFromString(await view.toSVG(), "image/svg+xml");
  const ruler = document.createElement("canvas").getContext("2d");
  for (const text of picture.querySelectorAll("text")) {
    const font = ["style", "weight", "size", "family"].map((part) => text.getAttribute(`font-${part}`));
    ruler.font = font.filter(Boolean).join(" ");
    for (const line of text.children.length ? text.children : [text]) {
      line.setAttribute("textLength", ruler.measureText(line.textContent).width.toFixed(2));
      line.setAttribute("lengthAdjust", "spacingAndGlyphs");
    }
  }
  const svg = new XMLSerializer().serializeToString(picture);
  return URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
}

async function save(figure, kind) {
  const link = document.createElement("a");
  const view = views.get(figure);
  link.href = await (kind === "png" ? view.toImageURL(kind, 2) : portableSvg(view));
  link.download = `${figure.dataset.name}.${kind}`;
  link.click();
}

main.addEventListener("click", (event) => {
  const button = event.target.closest("[data-save]");
  if (button && views.has(button.closest("figure"))) save(button.closest("figure"), button.dataset.save);
  const link = event.target.closest("a[data-in-place]");
  if (link && !(event.ctrlKey || event.metaKey || event.shiftKey)) {
    event.preventDefault();
    go(link.href);
  }
});

main.addEventListener("submit", (event) => {
  event.preventDefault();
  const given = [...new FormData(event.target)].filter(([, value]) => value !== "");
  go(`?${new URLSearchParams(given)}`);
});

main.addEventListener("change", ({ target }) => {
  // An address without algorithms means all of them, so the last one stays on.
  if (target.type === "checkbox" && !target.form.querySelector("input:checked")) target.checked = true;
  if (target.matches("select, [type=checkbox]")) target.form.requestSubmit();
});

main.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.target.form?.requestSubmit();
});

addEventListener("popstate", () => {
  if (location.search !== shownSearch) location.reload();
});

async function poll() {
  if (!document.hidden && getSelection().isCollapsed) await show(location.href);
  setTimeout(poll, POLL_MILLISECONDS);
}

if ("live" in main.dataset) setTimeout(poll, POLL_MILLISECONDS);
await drawCharts();
