// Two jobs side by side: their figures, and where their policies differ.
import { get } from './api.js';
import { describe, fill, h, notice, number, table } from './dom.js';
import { outcome, valueOf } from './figures.js';
import { policyMap } from './map.js';
import { outlineOf, planesOf } from './slices.js';

const MOST_ROWS = 500;

export async function showComparison(ids, panel, signal) {
  const jobs = await Promise.all(ids.split(',').slice(0, 2).map(id => get(`jobs/${id}`, signal)));
  if (jobs.length < 2 || jobs.some(job => !job.result)) throw new Error('Choose two jobs that have a result.');
  const models = await Promise.all(jobs.map(job => get(`models/${job.modelId}`, signal)));
  const columns = jobs.map(({ result }, i) => new Map([
    ...outcome(result, models[i]),
    ...Object.entries(result.measures ?? {}).map(([name, value]) => [`Measure ${name}`, valueOf({ value, ...result.details.measureBounds?.[name] })]),
  ].filter(([, text]) => text)));
  const titles = jobs.map((job, i) => h('a', { href: `#jobs/${job.id}` }, job.request.name ?? ['First job', 'Second job'][i]));
  const names = [...new Set(columns.flatMap(column => [...column.keys()]))];
  fill(panel, h('h2', {}, 'Comparison'), table(['', ...titles], names.map(name => [name, ...columns.map(column => column.get(name))])));
  panel.append(h('div', { id: 'differences' }, h('h3', {}, 'Where the policies differ'), await differences(jobs.map(job => job.id), signal)));
}

async function differences(ids, signal) {
  const [one, other] = await Promise.all(ids.map(id => outlineOf(id, signal)));
  if (!one || !other) return notice('One of these jobs has no policy.');
  const namesOf = outline => JSON.stringify(outline.variables.map(({ name, symbols }) => [name, symbols]));
  if (namesOf(one) !== namesOf(other)) return notice('The states of these jobs have different variables, so their policies cannot be compared.');
  if (!one.variables.length) return differingRows(ids, signal);
  const variables = one.variables.map((variable, i) => {
    const [min, max] = [Math.max(variable.min, other.variables[i].min), Math.min(variable.max, other.variables[i].max)];
    return { ...variable, min, max, usual: Math.max(min, Math.min(max, variable.usual)) };
  });
  if (variables.some(({ min, max }) => min > max)) return notice('These policies have no state in common.');
  const cut = async slice => difference(...(await Promise.all(ids.map(id => planesOf(id, signal)(slice)))));
  return policyMap(ids[0], { ...one, variables, stages: Math.min(one.stages, other.stages), columns: [] }, cut, signal);
}

/** A plane of the cells that both list, whose action says whether they agree. */
function difference(one, other) {
  const place = (plane, cell) => `${plane.x[cell % plane.x.length]},${plane.y[Math.floor(cell / plane.x.length)]}`;
  const theirs = new Map(other.cells.map((cell, n) => [place(other, cell), describe(other.actions[other.action[n]])]));
  const shared = one.cells.map((cell, n) => [cell, describe(one.actions[one.action[n]]), theirs.get(place(one, cell))]).filter(([, , b]) => b);
  return { x: one.x, y: one.y, numbers: {}, actions: ['agree', 'differ'], cells: shared.map(([cell]) => cell), action: shared.map(([, a, b]) => Number(a !== b)) };
}

async function differingRows(ids, signal) {
  const [one, other] = await Promise.all(ids.map(async id => (await get(`jobs/${id}/policy/rows?limit=${MOST_ROWS}`, signal)).decisions));
  const theirs = new Map(other.map(row => [row.state, describe(row.action)]));
  const shared = one.filter(row => theirs.has(row.state)).map(row => [row.state, describe(row.action), theirs.get(row.state)]);
  const differing = shared.filter(([, a, b]) => a !== b);
  const among = one.length === MOST_ROWS ? `, among the first ${number(MOST_ROWS)} of each` : '';
  return [h('p', {}, `They differ in ${differing.length} of the ${shared.length} states that both list${among}.`), differing.length > 0 && table(['State', 'First job', 'Second job'], differing)];
}
