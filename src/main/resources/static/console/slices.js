// Reading a policy by planes, and choosing the plane to show first.
import { get, sendJson } from './api.js';
import { describe } from './dom.js';

const MOST_TICKS = 256;
const SAMPLES = { pages: 4, rows: 250, planes: 8 };

/** Undefined for a job that kept no policy. */
export const outlineOf = (id, signal) => get(`jobs/${id}/policy/outline`, signal).catch(failure => {
  if (failure.status !== 409) throw failure;
});

export const planesOf = (id, signal) => slice => sendJson('POST', `jobs/${id}/policy/slice`, slice, signal);

/** How many cells do not take the commonest action. */
function variety({ actions, action }) {
  const counts = actions.map(() => 0);
  action.forEach(i => counts[i]++);
  return action.length - counts.reduce((a, b) => Math.max(a, b), 0);
}

/** A state for each of a few actions, from pages that are spread over the policy. */
async function witnesses(id, states, signal) {
  const pages = await Promise.all(Array.from({ length: SAMPLES.pages }, (_, i) =>
    get(`jobs/${id}/policy/rows?offset=${Math.floor((i * states) / SAMPLES.pages)}&limit=${SAMPLES.rows}`, signal)));
  return [...new Map(pages.flatMap(page => page.decisions).map(row => [describe(row.action), row.state])).values()].slice(0, SAMPLES.planes);
}

const positionIn = state => ({ name, symbols }) => (symbols.length ? symbols.indexOf(String(state[name])) : Number(state[name]));

/** The plane of the two widest variables, through the value that `place` gives each of the others. */
function through(variables, place) {
  const widest = variables.toSorted((a, b) => b.max - b.min - (a.max - a.min)).slice(0, 2);
  const [x, y] = variables.filter(variable => widest.includes(variable));
  return {
    x: x.name, y: y?.name, xRange: [x.min, x.max], yRange: y && [y.min, y.max], stage: 0,
    fixed: Object.fromEntries(variables.map(variable => [variable.name, place(variable)])),
  };
}

/** A plane that has some state in it, and so few values around that none is skipped. */
export function sliceAround(variables, state, stage) {
  const near = variable => {
    const min = Math.max(variable.min, Math.min(positionIn(state)(variable) - MOST_TICKS / 2, variable.max - MOST_TICKS + 1));
    return { ...variable, min, max: Math.min(variable.max, min + MOST_TICKS - 1) };
  };
  return { ...through(variables.map(near), positionIn(state)), stage };
}

/** The plane through the usual state, or else a parallel one in which the action varies. */
export async function firstSlice(id, { variables, states }, cut, signal) {
  const usual = through(variables, variable => variable.usual);
  if (variables.length < 3 || !states || variety(await cut(usual)) > 0) return usual;
  const others = (await witnesses(id, states, signal)).map(state => through(variables, positionIn(state)));
  const varieties = (await Promise.all(others.map(cut))).map(variety);
  return others[varieties.indexOf(Math.max(1, ...varieties))] ?? usual;
}
