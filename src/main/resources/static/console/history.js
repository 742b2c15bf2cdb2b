// The lists of jobs, experiments, models and published policies, a page at a time.
import { changed, get, remove } from './api.js';
import { choice, describe, fill, h, notice, status, table, when } from './dom.js';
import { valueOf } from './figures.js';
import { showModel } from './request.js';

const PAGE = 8;
const filter = { search: '', status: '', task: '' };
const compared = new Set();
const unfolded = new Set();
const [lists, trouble] = [h('div'), h('div', { role: 'alert' })];
const compare = h('button', { id: 'compare', disabled: true, onclick: () => (location.hash = `compare/${[...compared]}`) }, 'Compare two');

function tick(id) {
  const onchange = ({ target }) => {
    compared[target.checked ? 'add' : 'delete'](id);
    compare.disabled = compared.size !== 2;
  };
  return h('input', { type: 'checkbox', ariaLabel: 'Compare', checked: compared.has(id), onchange });
}

function deleteButton(kind, id, what) {
  async function onclick() {
    if (!confirm(`Delete ${what}? This cannot be undone.`)) return;
    try {
      await remove(`${kind}/${id}`);
      compared.delete(id);
      compare.disabled = compared.size !== 2;
      if (location.hash.includes(id)) location.hash = '';
      changed();
    } catch (failure) {
      fill(trouble, notice(failure.message));
    }
  }
  return h('button', { className: 'link', onclick }, 'Delete');
}

/** An experiment's jobs are loaded when it is unfolded. */
function fold({ id, name, createdAt, status: state }) {
  const jobs = h('div');
  const row = ({ jobId, point, result, status: own }) => [tick(jobId), h('a', { href: `#jobs/${jobId}` }, describe(Object.values(point)).slice(1, -1)), status(own), valueOf(result)];
  async function ontoggle({ target }) {
    unfolded[target.open ? 'add' : 'delete'](id);
    if (target.open) fill(jobs, table(['', 'Job', 'Status', 'Value'], (await get(`experiments/${id}`)).rows.map(row)));
  }
  return h('details', { className: 'fold', open: unfolded.has(id), ontoggle },
    h('summary', {}, h('a', { href: `#experiments/${id}` }, name ?? when(createdAt)), status(state), deleteButton('experiments', id, 'this experiment and its jobs')), jobs);
}

const KINDS = {
  jobs: ['Jobs', jobs => table(['', 'Job', 'Task', 'Status', 'Value', ''], jobs.map(job => [
    tick(job.id), h('a', { href: `#jobs/${job.id}` }, job.request.name ?? when(job.createdAt)), job.task, status(job.status), valueOf(job.result), deleteButton('jobs', job.id, 'this job')]))],
  experiments: ['Experiments', experiments => experiments.map(fold)],
  policies: ['Published policies', policies => table(['Name', 'Serves', ''], policies.map(({ name, version }) => [
    h('a', { href: `#policies/${name}` }, name), `version ${version}`, deleteButton('policies', name, `the name ${name}, which stops its lookups`)]))],
  models: ['Stored models', models => table(['Model', 'Kind', 'Stored', ''], models.map(model => [
    h('button', { className: 'link', onclick: () => showModel(model) }, model.name ?? model.files?.[0] ?? model.kind), model.kind, when(model.createdAt), deleteButton('models', model.id, 'this model')]))],
};

/** An experiment's jobs are left to its fold, unless the user is looking for something. */
function query(kind, cursor) {
  const asked = Object.entries(filter).filter(([, value]) => value && kind === 'jobs');
  return new URLSearchParams({ limit: PAGE, ...Object.fromEntries(asked), ...(kind === 'jobs' && { single: !asked.length }), ...(cursor && { cursor }) });
}

async function list(kind, into, earlier = [], cursor) {
  const page = await get(`${kind}?${query(kind, cursor)}`);
  const items = [...earlier, ...page.items];
  const [title, render] = KINDS[kind];
  if (items.length || kind === 'jobs') {
    fill(into, h('h3', {}, title), items.length ? render(items) : h('p', { className: 'quiet' }, 'There are none.'),
      page.nextCursor && h('div', { className: 'controls' }, h('button', { onclick: () => list(kind, into, items, page.nextCursor) }, `Older ${kind}`)));
  }
  return into;
}

let latest;

export async function refreshHistory() {
  const loading = (latest = Promise.all(Object.keys(KINDS).map(kind => list(kind, h('div', { id: kind })))).catch(failure => h('p', { className: 'quiet' }, failure.message)));
  const parts = await loading;
  if (loading !== latest) return;
  fill(trouble);
  fill(lists, parts);
}

const refine = change => refreshHistory(Object.assign(filter, change));
const among = names => [['', 'any'], ...names.map(name => [name, name])];

document.getElementById('history').append(
  h('div', { className: 'controls' },
    h('input', { id: 'search', type: 'search', placeholder: 'Search jobs', ariaLabel: 'Search jobs', oninput: ({ target }) => refine({ search: target.value }) }),
    choice('Status', among(['queued', 'running', 'succeeded', 'failed', 'cancelled']), '', value => refine({ status: value })),
    choice('Task', among(['solve', 'evaluate', 'explain', 'simulate', 'decide']), '', task => refine({ task })),
    compare),
  trouble, lists);
addEventListener('workchange', refreshHistory);
