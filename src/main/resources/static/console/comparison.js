// Two jobs side by side: their figures, and where their policies differ.
import { get } from './api.js';
import { actionOf, describe, fill, h, notice, number, table } from './dom.js';
import { outcome, valueOf } from './figures.js';
import { policyMap } from './map.js';
import { nameOf } from './names.js';
import { outlineOf, planesOf, sliceAround } from './slices.js';

const MOST_ROWS = 10;

export async function showComparison(ids, panel, signal) {
  const jobs = await Promise.all(ids.split(',').slice(0, 2).map(id => get(`jobs/${id}`, signal)));
  if (jobs.length < 2 || jobs.some(job => !job.result)) throw new Error('Choose two jobs that have a result.');
  const models = await Promise.all(jobs.map(job => get(`models/${job.modelId}`, signal)));
  const columns = jobs.map((job, i) => new Map([
    ...outcome(job, models[i]),
    ...Object.entries(job.result.measures ?? {}).map(([name, value]) => [`Measure ${name}`, valueOf({ value, ...job.result.details.measureBounds?.[name] })]),
  ].filter(([, text]) => text)));
  const titles = nameOf(jobs[0]) === nameOf(jobs[1]) ? ['First job', 'Second job'] : jobs.map(nameOf);
  const names = [...new Set(columns.flatMap(column => [...column.keys()]))];
  const links = jobs.map((job, i) => h('a', { href: `#jobs/${job.id}` }, titles[i]));
  fill(panel, h('h2', {}, 'Comparison'), table(['', ...links], names.map(name => [name, ...columns.map(column => column.get(name))])));
  panel.append(h('div', { id: 'differences' }, h('h3', {}, 'Where the policies differ'), await differences(jobs.map(job => job.id), titles, signal)));
}

async function differences(ids, titles, signal) {
  const [one, other] = await Promise.all(ids.map(id => outlineOf(id, signal)));
  if (!one || !other) return notice('One of these jobs has no policy.');
  if (one.function || other.function) return notice('A learned policy has no rows to compare. Simulate both policies to see which does better.');
const found = await get(`jobs/${ids[0]}/policy/differences/${ids[1]}`, signal);
  if (!found.states) return notice('These policies have no state in common.');
  const staged = found.stages > 1;
  const rows = found.some.slice(0, MOST_ROWS).map(({ stage, first, second }) => [describe(first.state), ...(staged ? [String(stage)] : []), actionOf(first), actionOf(second)]);
  const summary = [h('p', {}, verdict(found, Math.max(one.states, other.states))), rows.length > 0 && table(['State', ...(staged ? ['Stage'] : []), ...titles], rows)];
  if (!one.variables.length) return summary;
  const variables = one.variables.map((variable, i) => {
    const [min, max] = [Math.max(variable.min, other.variables[i].min), Math.min(variable.max, other.variables[i].max)];
    return { ...variable, min, max, usual: Math.max(min, Math.min(max, variable.usual)) };
  });
  const cut = async slice => difference(titles, await Promise.all(ids.map(id => planesOf(id, signal)(slice))));
  const [start] = found.some;
  return [summary, await policyMap(ids[0], { ...one, variables, stages: found.stages, columns: [], randomises: false }, cut, signal, start && sliceAround(variables, start.first.state, start.stage))];
}

function verdict({ states, stages, differing, complete }, most) {
  const shared = `the ${number(states)} states that both list`;
  const among = stages > 1 ? `the ${number(states * stages)} pairs of ${shared} and their ${number(stages)} stages` : shared;
  if (!complete) return `These policies are too large to compare in full. ${number(differing)} differences were found before the count was broken off.`;
  return `${differing ? `They differ in ${number(differing)} of` : 'They agree in all of'} ${among}.${most > states ? ' The other states were not compared.' : ''}`;
}

/** A plane of the cells that both list, whose action says whether they agree, and whose notes say what each does. */
function difference(titles, planes) {
  const [own, theirs] = planes.map(plane => {
    const draws = new Map(plane.draws.map(({ cell, distribution }) => [cell, distribution]));
    return new Map(plane.cells.map((cell, n) => [cell, { action: plane.actions[plane.action[n]], distribution: draws.get(cell) }]));
  });
  const cells = [...own.keys()].filter(cell => theirs.has(cell));
  const notes = cells.map(cell => [own, theirs].map((decisions, i) => `${titles[i]}: ${actionOf(decisions.get(cell))}`).join(' · '));
  return { x: planes[0].x, y: planes[0].y, numbers: {}, draws: [], actions: ['agree', 'differ'], cells, notes, action: cells.map(cell => Number(!areAlike(own.get(cell), theirs.get(cell)))) };
}

/** Chances within a millionth of each other are the same, as they are in the service's count. */
function areAlike(...decisions) {
  const [one, other] = decisions.map(({ action, distribution }) => new Map((distribution ?? [{ action, probability: 1 }]).map(option => [describe(option.action), option.probability])));
  return [...one.keys(), ...other.keys()].every(action => Math.abs((one.get(action) ?? 0) - (other.get(action) ?? 0)) <= 1e-6);
}
