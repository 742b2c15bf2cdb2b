// A policy over named states, as a table with pages.
import { get } from './api.js';
import { actionOf, fill, h, number, slider, table } from './dom.js';

const PAGE = 25;

export function policyRows(id, { states, stages, columns }, signal) {
  const body = h('div', { id: 'rows' });
  const place = h('span', { className: 'quiet' });
  const wanted = { offset: 0, stage: 0 };
  const turn = (text, step) => h('button', { onclick: () => load({ offset: wanted.offset + step }) }, text);
  const [back, on] = [turn('Previous', -PAGE), turn('Next', PAGE)];
  let latest = 0;

  async function load(change) {
    const { offset, stage } = Object.assign(wanted, change);
    const request = ++latest;
    back.disabled = offset === 0;
    on.disabled = offset + PAGE >= states;
    const { decisions } = await get(`jobs/${id}/policy/rows?offset=${offset}&limit=${PAGE}&stage=${stage}`, signal);
    if (request !== latest) return;
    fill(body, table(['state', 'action', ...columns], decisions.map(row => [row.state, actionOf(row), ...columns.map(column => number(row[column]))])));
    fill(place, `${number(offset + 1)} to ${number(offset + decisions.length)} of ${number(states)}`);
  }

  load({});
  return [
    stages > 1 && h('div', { className: 'controls' }, slider('stage', { min: 0, max: stages - 1 }, 0, stage => load({ stage }))),
    body,
    states > PAGE && h('div', { className: 'controls' }, back, on, place),
  ];
}
