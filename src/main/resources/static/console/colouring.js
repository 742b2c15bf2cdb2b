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
      numbers.length < values.length && h('span', {}, swatch(INFINITE), values.includes('NaN') ? 'not optimised' : 'infinite'),
    ],
  };
}

const compare = (a, b) => (typeof a === 'number' && typeof b === 'number' ? a - b : describe(a).localeCompare(describe(b), 'en', { numeric: true }));

/** The distinct choices among some, in order and in words. */
export function levels(choices) {
  const sorted = [...new Map(choices.map(one => [describe(one), one])).values()].sort(compare);
  return sorted.map(one => describe(one ?? 'at random'));
}

/** `seen` lists the choices met so far, so that each keeps its colour from one plane to the next. */
export function colouring({ values, measured }, seen) {
  if (measured) return scale(values);
  const names = levels(values);
  const positions = new Map(names.map((name, i) => [name, i]));
  const ranks = values.map(one => positions.get(describe(one ?? 'at random')));
  const amounts = values.every(one => typeof one === 'number');
  if (names.length > (amounts ? 2 : COLOURS.length)) return amounts ? scale(values) : scale(ranks, names[0], names.at(-1));
  if (new Set([...seen, ...names]).size > COLOURS.length) seen.length = 0;
  seen.push(...names.filter(name => !seen.includes(name)));
  const colours = names.map(name => COLOURS[seen.indexOf(name)]);
  return { colours: ranks.map(rank => colours[rank]), key: names.map((name, i) => h('span', {}, swatch(colours[i]), name)) };
}
