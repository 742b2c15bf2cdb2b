// The jobs that are ticked for comparison. A third tick takes the place of the oldest, so one that is out of sight never gets in the way.
import { get } from './api.js';
import { fill, h } from './dom.js';

let ticked = [];
const names = h('span', { className: 'quiet', id: 'ticked' });
const compare = h('button', { id: 'compare', disabled: true, onclick: () => (location.hash = `compare/${ticked.map(job => job.id)}`) }, 'Compare two');
const isTicked = id => ticked.some(job => job.id === id);

function set(jobs) {
  ticked = jobs.slice(-2);
  compare.disabled = ticked.length !== 2;
  document.querySelectorAll('.tick').forEach(box => (box.checked = isTicked(box.value)));
  fill(names, ticked.length > 0 && [`Ticked: ${ticked.map(job => job.name).join('; ')} `, h('button', { className: 'link', onclick: () => set([]) }, 'Clear')]);
}

export const untick = id => set(ticked.filter(job => job.id !== id));

export const clearTicks = () => set([]);

export const tick = (id, name) => h('input', {
  type: 'checkbox', className: 'tick', value: id, ariaLabel: `Compare ${name}`, checked: isTicked(id),
  onchange: ({ target }) => (target.checked ? set([...ticked, { id, name }]) : untick(id)),
});

export const tickControls = [compare, names];

addEventListener('workchange', () => ticked.forEach(({ id }) => get(`jobs/${id}`).catch(failure => failure.status === 404 && untick(id))));
