// Estimates with their error bars: the candidates of a decision, and the policies of a simulation.
import { finite } from './chart.js';
import { describe, h, number, svg, table } from './dom.js';

const MOST_CANDIDATES = 15;

/** One bar for each [centre, half-width], all on one scale. */
export function bars(intervals, withZero = false) {
  const ends = intervals.flatMap(([centre, half]) => (finite(centre) === null ? [] : [centre - finite(half), centre + finite(half)]));
  const low = Math.min(...ends, withZero ? 0 : Infinity);
  const span = Math.max(...ends, withZero ? 0 : -Infinity) - low;
  const at = value => `${span > 0 ? 3 + (94 * (value - low)) / span : 50}%`;
  return intervals.map(([centre, half]) => finite(centre) !== null && svg('svg', { class: 'interval', 'aria-hidden': true },
    withZero && svg('line', { class: 'zero', x1: at(0), x2: at(0), y1: -6, y2: 24 }),
    svg('line', { x1: at(centre - finite(half)), x2: at(centre + finite(half)), y1: 9, y2: 9 }),
    svg('circle', { cx: at(centre), cy: 9, r: 3 })));
}

/** The centre is cut off at the second digit of its error. */
export function plusMinus(centre, half) {
  if (!half) return number(centre, 5);
  const digits = Math.floor(Math.log10(Math.abs(centre))) - Math.floor(Math.log10(half)) + 2;
  return `${number(centre, Math.min(Math.max(digits || 0, 2), 10))}\u00a0±\u00a0${number(half, 2)}`;
}

export function candidates(all) {
  const shown = all.slice(0, MOST_CANDIDATES);
  const differences = shown.map(candidate => [candidate.value - shown[0].value, 2 * (candidate.differenceError ?? 0)]);
  const drawn = bars(differences, true);
  return [
    h('h3', {}, 'Candidates'),
    table(['Action', 'Value', 'Against the chosen one', ''], shown.map((candidate, i) =>
      [describe(candidate.action), plusMinus(candidate.value, 2 * candidate.standardError), i ? plusMinus(...differences[i]) : 'chosen', drawn[i]])),
    h('p', { className: 'quiet' }, `The best ${shown.length} actions, with two standard errors. A bar that crosses the line may be as good as the chosen one.`),
  ];
}

export function simulations(outcomes, policies) {
  const part = (title, read, withZero) => {
    const intervals = outcomes.map(read).map(({ mean, halfWidth }) => [mean, halfWidth]);
    const drawn = bars(intervals, withZero);
    return [h('h3', {}, title), table(['Policy', 'Mean', '95% interval'], intervals.map((interval, i) => [describe(policies[i]), plusMinus(...interval), drawn[i]]))];
  };
  return [
    part('Policies', outcome => outcome, false),
    outcomes.length > 1 && part('Difference from the first, on the same random numbers', outcome => outcome.differenceFromFirst, true),
  ];
}
