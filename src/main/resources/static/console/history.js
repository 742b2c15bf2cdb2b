// Past jobs and experiments, a page at a time.
import { get } from './api.js';
import { fill, h, number, status, table } from './dom.js';

const panel = document.getElementById('history');
const when = item => new Date(item.createdAt).toLocaleString([], { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });

const KINDS = {
  jobs: {
    title: 'Jobs',
    titles: ['Accepted', 'Task', 'Status', 'Value'],
    cells: job => [job.task, status(job.status), number(job.result?.value, 5)],
  },
  experiments: {
    title: 'Experiments',
    titles: ['Accepted', 'Name', 'Status'],
    cells: experiment => [experiment.name, status(experiment.status)],
  },
};

async function list(kind, into, earlier = [], cursor = '') {
  const page = await get(`${kind}?limit=8${cursor && `&cursor=${cursor}`}`);
  const items = [...earlier, ...page.items];
  const { title, titles, cells } = KINDS[kind];
  const row = item => [h('a', { href: `#${kind}/${item.id}` }, when(item)), ...cells(item)];
  if (items.length || kind === 'jobs') {
    fill(into, h(kind === 'jobs' ? 'h2' : 'h3', {}, title), items.length ? table(titles, items.map(row)) : h('p', { className: 'quiet' }, 'None yet.'),
      page.nextCursor && h('div', { className: 'controls' }, h('button', { onclick: () => list(kind, into, items, page.nextCursor) }, `Older ${kind}`)));
  }
  return into;
}

let latest;

export async function refreshHistory() {
  const lists = (latest = Promise.all(Object.keys(KINDS).map(kind => list(kind, h('div')))).catch(failure => h('p', { className: 'quiet' }, failure.message)));
  const parts = await lists;
  if (lists === latest) fill(panel, parts);
}
