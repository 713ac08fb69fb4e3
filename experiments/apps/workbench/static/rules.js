// The rules that the user makes on the page: pins, and pairs that are tied or parted.

import { ask } from "./api.js";
import { h } from "./dom.js";
import { chip, sentence } from "./parts.js";
import { commit, inTurn, placement, problemOf, selectedTask, state } from "./state.js";

export const pinOf = (id) => state.doc.pins.find(([task]) => task === id)?.[1];

// The server is asked first, so that a rule that cannot be stated is refused on the spot.
async function addRule(label, changes) {
  const answer = await ask("problem", problemOf({ ...state.doc, ...changes }));
  if (answer.faults) throw new Error(sentence(answer.faults[0].words.replace(" is pinned at", " cannot be pinned at").replace(/, but (.*); remove the pin.*/, ": $1")));
  commit(label, { ...changes, line: placement(state.line.assignment) });
}

export const togglePin = () =>
  inTurn(() => {
    const id = state.selected;
    const station = state.line.assignment[selectedTask()];
    const pins = state.doc.pins.filter(([task]) => task !== id);
    if (pinOf(id) === station) return commit(`Unpin ${id}`, { pins });
    return station && addRule(`Pin ${id} at station ${station}`, { pins: [...pins, [id, station]] });
  });

// `kind` is "together" or "apart". It replaces the user's earlier rule on the same two tasks.
export const addPair = (kind, typed) =>
  inTurn(() => {
    const [id, other] = [state.selected, findTask(typed)];
    if (other === undefined || other === id) throw new Error(`Name another task beside ${id}, by its id or its description.`);
    const others = (name) => state.doc[name].filter((pair) => !(pair.includes(id) && pair.includes(other)));
    const changes = { together: others("together"), apart: others("apart") };
    changes[kind].push([id, other]);
    return addRule(kind === "together" ? `Tie ${id} to ${other}` : `Keep ${id} apart from ${other}`, changes);
  });

export function findTask(typed) {
  const { ids, names } = state.problem;
  const text = typed.trim().toLowerCase();
  const only = (found) => (text && found.length === 1 ? found[0] : undefined);
  return ids.find((id) => id === typed.trim())
    ?? only(ids.filter((id) => id.toLowerCase() === text))
    ?? only(ids.filter((_, j) => names[j].toLowerCase().includes(text)));
}

export function ownRules() {
  const words = {
    pins: ([id, station]) => `${id} pinned at station ${station}`,
    together: ([a, b]) => `${a} tied to ${b}`,
    apart: ([a, b]) => `${a} apart from ${b}`,
  };
  const chips = Object.entries(words).flatMap(([kind, say]) =>
    state.doc[kind].map((rule, i) => chip(say(rule), () => commit(`Remove “${say(rule)}”`, { [kind]: state.doc[kind].toSpliced(i, 1) }))));
  return chips.length > 0 && h("section.card", { id: "own-rules" }, h("h2", {}, "Your rules"), h("ul.chips", {}, chips));
}
