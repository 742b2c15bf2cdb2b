// What a learned policy shows beside its map: the curve of its training, and how it did against the rules.
import { chart, finite } from './chart.js';
import { figures, h, number, table } from './dom.js';
import { bars, plusMinus } from './intervals.js';

/** The first trials can be a thousand times worse than the last, which would flatten the rest of the curve. */
function withoutOutliers(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [0.1, 0.9].map(share => sorted[Math.floor(share * (sorted.length - 1))]);
  const last = values.at(-1);
  const room = Math.min(3 * (high - low), Math.abs(last)) || Infinity;
  return values.map(value => (Math.abs(value - last) <= room ? value : null));
}

export function learningCurve() {
  const [curve, plot] = chart({ title: 'Learning curve', x: 'iteration', whole: true, series: ['value in training'] });
  const note = h('p', { className: 'quiet' }, 'These are the values of trial policies, which are disturbed on purpose. A jump is the start of another network or round, and values far from the last are left out.');
  const element = h('div', { id: 'curve', hidden: true }, curve, note);
  return [element, all => {
    const points = all.filter((point, i) => finite(point.estimate) !== null && point.iteration !== all[i + 1]?.iteration);
    element.hidden = points.length < 2;
    if (!element.hidden) plot([points.map(point => point.iteration), withoutOutliers(points.map(point => point.estimate))]);
  }];
}

/** The parts that the bound rests on, with the price of each budget; or why there is no bound. */
export function parts({ structure, prices = {}, noBound }) {
  if (noBound) return h('div', { id: 'parts' }, h('h3', {}, 'No bound on the optimum'), h('p', {}, noBound));
  const priced = Object.entries(prices).map(([name, worth]) => [name, number(worth, 4)]);
  return structure?.parts && h('div', { id: 'parts' },
    h('h3', {}, `Bounded by ${number(structure.parts.length)} parts`),
    structure.links.map(link => h('p', {}, link)),
    priced.length > 0 && h('div', { id: 'prices' }, table(['Budget', 'One more unit at every step is worth'], priced)));
}

export function comparisons({ comparisons: all = [], constants, policy }) {
  const differences = all.map(one => [one.difference, one.differenceHalfWidth]);
  const drawn = bars(differences, true);
  return [
    policy === 'tuned' && [h('h3', {}, 'Tuned constants'), figures(Object.entries(constants).map(([name, value]) => [name, number(value)]))],
    all.length > 0 && h('div', { id: 'comparisons' },
      h('h3', {}, 'Against the given policies, on the same random numbers'),
      table(['Policy', 'Value', 'Less the returned one', '95% interval'], all.map((one, i) =>
        [one.policy, plusMinus(one.value, one.halfWidth), one.policy === policy ? 'returned' : plusMinus(...differences[i]), drawn[i]]))),
  ];
}
