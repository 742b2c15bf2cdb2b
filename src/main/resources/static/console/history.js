// The lists of jobs, experiments, models and published policies, a page at a time.
import { get } from './api.js';
import { deleteButton } from './deleting.js';
import { choice, fill, h, status, table, when } from './dom.js';
import { valueOf } from './figures.js';
import { nameOf, pointOf } from './names.js';
import { showModel } from './request.js';
import { tick, tickControls, untick } from './ticks.js';

const PAGE = 8;
const LARGEST_PAGE = 500;
const filter = { search: '', status: '', task: '' };
const lists = h('div');

/** By kind, how many items the user has asked to see. */
let depths = {};

/** By experiment, the rows that its open fold last showed. */
const unfolded = new Map();

const deleter = (kind, id, what) => deleteButton(`${kind}/${id}`, what, () => {
  untick(id);
  if (location.hash.includes(id)) location.hash = '';
});

/** An experiment's jobs are loaded when it is unfolded. */
function fold({ id, name, createdAt, status: state }) {
  const row = ({ jobId, point, result, status: own }) => [tick(jobId, pointOf(point)), h('a', { href: `#jobs/${jobId}` }, pointOf(point)), status(own), valueOf(result)];
  const listed = () => unfolded.get(id)?.length > 0 && table(['', 'Job', 'Status', 'Value'], unfolded.get(id).map(row));
  const jobs = h('div', {}, listed());
  async function ontoggle({ target }) {
    if (!target.open) return unfolded.delete(id);
    unfolded.set(id, unfolded.get(id));
    const { rows } = await get(`experiments/${id}`);
    if (unfolded.has(id)) unfolded.set(id, rows);
    fill(jobs, listed());
  }
  return h('details', { className: 'fold', open: unfolded.has(id), ontoggle },
    h('summary', {}, h('a', { href: `#experiments/${id}` }, name ?? when(createdAt)), status(state), deleter('experiments', id, 'this experiment and its jobs')), jobs);
}

const KINDS = {
  jobs: ['Jobs', jobs => table(['', 'Job', 'Task', 'Status', 'Value', ''], jobs.map(job => [
    tick(job.id, nameOf(job)), h('a', { href: `#jobs/${job.id}` }, nameOf(job)), job.task, status(job.status), valueOf(job.result), deleter('jobs', job.id, 'this job')]))],
  experiments: ['Experiments', experiments => experiments.map(fold)],
  policies: ['Published policies', policies => table(['Name', 'Serves', ''], policies.map(({ name, version }) => [
    h('a', { href: `#policies/${name}` }, name), `version ${version}`, deleter('policies', name, `the name ${name}, which stops its lookups`)]))],
  models: ['Stored models', models => table(['Model', 'Kind', 'Stored', ''], models.map(model => [
    h('button', { className: 'link', onclick: () => showModel(model) }, model.name ?? model.files?.[0] ?? model.kind), model.kind, when(model.createdAt), deleter('models', model.id, 'this model')]))],
};

/** An experiment's jobs are left to its fold, unless the user is looking for something. */
function narrowing(kind) {
  const asked = Object.entries(filter).filter(([name, value]) => value && (kind === 'jobs' || (kind === 'experiments' && name === 'search')));
  return { ...Object.fromEntries(asked), ...(kind === 'jobs' && { single: !asked.length }) };
}

async function list(kind) {
  const [depth, items] = [depths[kind] ?? PAGE, []];
  let cursor;
  do {
    const page = await get(`${kind}?${new URLSearchParams({ limit: Math.min(LARGEST_PAGE, depth - items.length), ...narrowing(kind), ...(cursor && { cursor }) })}`);
    items.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor && items.length < depth);
  const [title, render] = KINDS[kind];
  const older = h('button', { onclick: () => refreshHistory((depths[kind] = depth + PAGE)) }, `Older ${kind}`);
  return h('div', { id: kind }, (items.length > 0 || kind === 'jobs') && [
    h('h3', {}, title), items.length ? render(items) : h('p', { className: 'quiet' }, 'There are none.'), cursor && h('div', { className: 'controls' }, older)]);
}

let latest;

export async function refreshHistory() {
  const loading = (latest = Promise.all(Object.keys(KINDS).map(list)).catch(failure => h('p', { className: 'quiet' }, failure.message)));
  const parts = await loading;
  if (loading === latest) fill(lists, parts);
}

function refine(change) {
  Object.assign(filter, change);
  depths = {};
  refreshHistory();
}

const among = names => [['', 'any'], ...names.map(name => [name, name])];

document.getElementById('history').append(
  h('div', { className: 'controls' },
    h('input', { id: 'search', type: 'search', placeholder: 'Search', ariaLabel: 'Search jobs and experiments', oninput: ({ target }) => refine({ search: target.value }) }),
    choice('Status', among(['queued', 'running', 'succeeded', 'failed', 'cancelled']), '', value => refine({ status: value })),
    choice('Task', among(['solve', 'evaluate', 'explain', 'learn', 'simulate', 'decide']), '', task => refine({ task })),
    tickControls),
  lists);
addEventListener('workchange', refreshHistory);
