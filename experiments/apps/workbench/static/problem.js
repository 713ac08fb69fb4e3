// Step 2: the problem, in a planner's words. Each field stands for an option of `solve`.

import { h } from "./dom.js";
import { setToday, setTodayFile } from "./opening.js";
import { has, setNumber, setOption, titled, valueOf, without } from "./options.js";
import { button, chip, faultList, fileButton, goTo, labelled, menu, optionChips, sentence, textField, tickBox, withUnit } from "./parts.js";
import { answers } from "./questions.js";
import { ownRules } from "./rules.js";
import { solve } from "./solving.js";
import { commit, isSound, state } from "./state.js";
import { OF_TABLE } from "./table.js";

const OBJECTIVES = { stations: "Stations", "cycle-time": "Cycle time", area: "Area of the largest station", moves: "Moves from today's line" };

let placed; // the positions of the options that have a field; the others are listed, so that none is unseen

function place(name) {
  state.doc.options.forEach(([each], i) => each === name && placed.add(i));
  return name;
}

const field = (text, name, { hint, rivals, ...props } = {}) =>
  labelled(text, textField(valueOf(place(name)), (value) => setOption(text.toLowerCase(), name, value, rivals), props), hint);

const group = (title, ...content) => h("section.card", { key: title, role: "group", "aria-label": title }, h("h2", {}, title), content);

export function problemStep() {
  const { problem, table } = state;
  if (!problem) return h("p.aside", {}, "Reading the table…");
  placed = new Set();
  [...OF_TABLE, "from-sheet", "from-column"].forEach(place);
  const areas = (table.hasAreas || valueOf("areas") === "reversed") && valueOf("areas") !== "none";
  const columns = [[pace(), mix()], [objectives(areas), limits(areas)], [today(), goals(areas)]];
  const search = searchGroup();
  const others = [...state.doc.options.keys()].filter((i) => !placed.has(i));
  return [
    h("div.verdict-row", {}, verdict(problem, table)),
    h("div.form", {},
      columns.map((groups, i) => h("div", { key: i }, groups)),
      h("div", { key: "last" }, search, ownRules(), others.length > 0 && group("Further settings", optionChips(others)))),
  ];
}

function verdict(problem, table) {
  if (isSound(problem)) {
    const { limitText: limit, unit } = problem.resources[0];
    const aims = problem.minimize.map((name) => name.replace("_", " ")).join(" and ");
    return h("section.summary", {},
      h("div", {},
        h("p.lead", {}, `✓ ${aims ? `Minimize ${aims}` : "Find any line"}${limit ? `, within a cycle time of ${withUnit(limit, unit)}` : ""}`),
        h("p.aside", {}, problem.notes.map(sentence).join(" ") || "Everything else on this page is optional.")),
      button("Solve this problem", () => solve(), { class: "primary" }));
  }
  if (problem.faults[0].text.startsWith("there is no cycle time")) {
    return h("section.summary", {}, h("div", {},
      h("p.lead", {}, "Give a cycle time, or a demand and a working time"),
      h("p.aside", {}, "If your stations are fixed instead, minimize the cycle time and limit the stations.")));
  }
  return faultList(problem.faults, { more: !isSound(table) && button("Go to the table", () => goTo("table"), { class: "link" }) });
}

function pace() {
  const flag = (on) => commit("Set parallel stations", { options: [...without(state.doc.options, "parallel"), ...(on ? [["parallel", ""]] : [])] });
  const own = state.table.summary?.cycle_time;
  return group("Pace",
    field("Cycle time (takt)", "cycle-time", { rivals: ["demand", "available"], placeholder: own ? `${own}, from the file` : "", hint: `In ${state.table.unit || "the unit of the task times"}, or as 1:30 or 90 s.` }),
    h("p.or", {}, "or"),
    h("div.pair", {},
      field("Demand", "demand", { rivals: ["cycle-time"], hint: "Units, such as 400" }),
      field("Working time", "available", { rivals: ["cycle-time"], hint: "Such as 7.5 h" })),
    answers(),
    tickBox("Parallel stations for tasks longer than the cycle time", has(place("parallel")), flag));
}

const numbers = (kind, words, placeholder) =>
  state.doc.options.map(([name, value], i) =>
    name === kind && labelled(words(titled(value)[0]), textField(titled(value)[1], (text) => setNumber(i, text), { placeholder })));

function mix() {
  const mixed = has("model") || has("peak") || state.table.hasModels;
  const stated = state.doc.options.some(([name, value]) => name === "model" && titled(value)[1]);
  return group("Product mix",
    mixed
      ? [h("div.pair", {}, numbers("model", (title) => `Demand for ${title}`, stated ? "" : "equal")),
        field("Peak", "peak", { hint: "The most for any one model at a station: a time, or 110% of the cycle time." })]
      : h("p.aside", {}, "For several models, mark each one's column as “Model time” in the table."));
}

function minimized(areas) {
  const typed = valueOf("minimize") || (areas ? "stations,area" : "stations");
  return typed.toLowerCase().replaceAll("_", "-").split(",").map((name) => name.trim());
}

const toggled = (areas, name, on) =>
  Object.keys(OBJECTIVES).filter((each) => (each === name ? on : minimized(areas).includes(each))).join(",") || "none";

function objectives(areas) {
  place("minimize");
  const chosen = minimized(areas);
  const toggle = (name, on) => setOption("what to minimize", "minimize", toggled(areas, name, on));
  const lacks = { area: !areas && "no areas", moves: !state.doc.today && "needs today's line" };
  return group("Minimize",
    Object.entries(OBJECTIVES).map(([name, text]) =>
      tickBox(lacks[name] ? `${text} (${lacks[name]})` : text, chosen.includes(name), (on) => toggle(name, on), { disabled: Boolean(lacks[name]) && !chosen.includes(name) })),
    h("p.aside", {}, "With several, you get the front: the best trade-offs between them."));
}

function limits(areas) {
  const choices = [["", "As in the table"], ["none", "Leave them out"], ["reversed", "Made up, as in the papers"]];
  return group("Limits",
    h("div.pair", {},
      field("Most stations", "stations"),
      (areas || has("area")) && field("Most area at a station", "area"),
      (state.doc.today || has("moves")) && field("Most moves from today", "moves"),
      numbers("limit", (title) => `Most ${title} at a station`)),
    labelled("Areas", menu(choices, valueOf(place("areas")), (value) => setOption("the areas", "areas", value))),
    h("p.aside", {}, "To limit strain, weight or the like, mark its column as “Limited sum”."));
}

function today() {
  const { doc, line, problem } = state;
  const takeShown = () => {
    const assignment = Object.fromEntries(problem.ids.map((id, j) => [id, line.assignment[j]]));
    setTodayFile(new Blob([JSON.stringify({ assignment })]), "an earlier line");
  };
  const column = (kind) => {
    const own = ([name, value]) => name === "from-column" && value.startsWith(`${kind}=`);
    const change = (title) => commit("Name a column of today's line", {
      options: [...doc.options.filter((x) => !own(x)), ...(title.trim() ? [["from-column", `${kind}=${title.trim()}`]] : [])],
    });
    return labelled(`Column of ${kind}s`, textField(doc.options.find(own)?.[1].slice(kind.length + 1) ?? "", change));
  };
  return group("Today's line",
    doc.today
      ? [h("ul.chips", {}, chip(doc.today.key === doc.table.key ? "From the table's own file" : doc.today.name, () => setToday(null))),
        h("details", {}, h("summary", {}, "If it is misread"), field("Sheet", "from-sheet"), h("div.pair", {}, column("task"), column("station")))]
      : h("p.aside", {}, "To compare with it, or to move few tasks. Give a file of tasks and stations, or mark a column as “Today's station”."),
    h("div.row", {}, fileButton("Choose its file", setTodayFile), isSound(line) && doc.line && button("Use the current line", takeShown)));
}

function goals(areas) {
  const { options } = state.doc;
  const goal = (objective) => {
    const position = options.findIndex(([name, value]) => name === "goal" && value.replace("_", "-").startsWith(objective));
    placed.add(position);
    const shown = options[position]?.[1].slice(objective.length).trim().replace(/^<=|^=(?=.*\.\.)/, "") ?? "";
    const change = (typed) => {
      const text = typed.trim();
      const relation = /^[<>=]/.test(text) ? "" : text.includes("..") ? "=" : "<=";
      let next = [...options.filter((_, i) => i !== position), ...(text ? [["goal", objective + relation + text]] : [])];
      // A search that does not minimize moves would meet a goal for them only by luck.
      if (objective === "moves" && text && !has("algorithm")) next = [...without(next, "minimize"), ["minimize", toggled(areas, "moves", true)]];
      commit("Set a goal", { options: next });
    };
    return labelled(`Goal for ${objective.replace("-", " ")}`, textField(shown, change, { placeholder: "at most" }));
  };
  return group("Goals and costs",
    h("p.aside", {}, "They mark lines on the front, and rule none out."),
    h("div.pair", {}, goal("stations"), goal("cycle-time"), areas && goal("area"), state.doc.today && goal("moves")),
    h("div.pair", {}, field("Cost of a station", "station-cost"), (areas || has("area-cost")) && field("Cost of a unit of area", "area-cost")));
}

function searchGroup() {
  const { algorithms } = state.server;
  const named = valueOf(place("algorithm")) || algorithms[0];
  const level = (on) => commit("Set levelling", { options: [...without(state.doc.options, "level", "no-level"), ...(on ? [] : [["no-level", ""]])] });
  const choices = [...new Set([...algorithms, named])].map((name) => [name, name]);
  return group("Search",
    h("div.pair", {},
      field("Most seconds", "seconds", { placeholder: has("evaluations") ? "" : "10" }),
      field("Seed", "seed", { placeholder: "1" }),
      field("Most cores", "threads", { placeholder: "all" })),
    labelled("Algorithm", menu(choices, named, (name) => setOption("the algorithm", "algorithm", name === algorithms[0] ? "" : name)), "Only frontier proves its lines."),
    tickBox("Even out the chosen line's stations", !has(place("no-level")), level));
}
