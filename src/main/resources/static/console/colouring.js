// The colour of each cell of a plane, with the key that explains it.
import { COLOURS, finite } from './chart.js';
import { describe, h, number } from './dom.js';

/** Viridis, whose lightness rises evenly, so that its order survives any colour blindness. */
const RAMP = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];
const INFINITE = '#b8bec6';

function ramp(share) {
  const position = share * (RAMP.length - 1);
  const step = Math.min(Math.floor(position), RAMP.length - 2);
  return `rgb(${RAMP[step].map((part, i) => Math.round(part + (position - step) * (RAMP[step + 1][i] - part))).join(' ')})`;
}

function swatch(background, className = 'swatch') {
  const element = h('span', { className });
  element.style.background = background;
  return element;
}

function scale(values, first, last) {
  const numbers = values.filter(value => finite(value) !== null);
  const low = numbers.reduce((a, b) => Math.min(a, b), Infinity);
  const high = numbers.reduce((a, b) => Math.max(a, b), -Infinity);
  return {
    colours: values.map(value => (finite(value) === null ? INFINITE : ramp(high > low ? (value - low) / (high - low) : 0.5))),
    key: [
      numbers.length > 0 && [first ?? number(low, 5), swatch(`linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(ramp)})`, 'swatch ramp'), last ?? number(high, 5)].map(part => h('span', {}, part)),
      numbers.length < values.length && h('span', {}, swatch(INFINITE), 'infinite'),
    ],
  };
}

function compare(a, b) {
  if (a?.constructor !== Object || b?.constructor !== Object) return describe(a).localeCompare(describe(b), 'en', { numeric: true });
  return Object.keys(a).map(name => a[name] - b[name]).find(Boolean) ?? 0;
}

/** `seen` lists the actions met so far, so that each keeps its colour from one plane to the next. */
export function colouring({ actions, action, numbers }, shown, seen) {
  if (!action.length) return { colours: [], key: 'The policy lists no state in this plane.' };
  if (shown !== 'action') return scale(numbers[shown]);
  const sorted = actions.toSorted(compare);
  const names = sorted.map(one => describe(one ?? 'at random'));
  const rank = actions.map(one => sorted.indexOf(one));
  if (names.length > COLOURS.length) {
    const amounts = actions.map(one => (one?.constructor === Object && Object.keys(one).length === 1 ? Object.values(one)[0] : null));
    return scale(action.map(i => amounts[i] ?? rank[i]), names[0], names.at(-1));
  }
  if (new Set([...seen, ...names]).size > COLOURS.length) seen.length = 0;
  seen.push(...names.filter(name => !seen.includes(name)));
  const colours = names.map(name => COLOURS[seen.indexOf(name)]);
  return { colours: action.map(i => colours[rank[i]]), key: names.map((name, i) => h('span', {}, swatch(colours[i]), name)) };
}
