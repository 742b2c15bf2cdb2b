// A result's figures, rounded so that what is shown stays true: bounds outwards, and the value between them.
import { describe, number } from './dom.js';

const MOST_DIGITS = 10;

export function rounded(value, maximumSignificantDigits, roundingMode) {
  if (typeof value !== 'number') return number(value);
  const notation = value !== 0 && (Math.abs(value) < 1e-4 || Math.abs(value) >= 1e12) ? 'scientific' : 'standard';
  return value.toLocaleString('en', { maximumSignificantDigits, roundingMode, notation }).replace('E', 'e');
}

export const lowerOf = ({ lower }) => rounded(lower, MOST_DIGITS, 'floor');

export const upperOf = ({ upper }, digits = MOST_DIGITS) => rounded(upper, digits, 'ceil');

/** Seven digits, or as many more as it takes to lie within the bounds. */
export function valueOf(result) {
  if (typeof result?.value !== 'number') return number(result?.value);
  const within = shown => shown >= Number(result.lower ?? -Infinity) && shown <= Number(result.upper ?? Infinity);
  const digits = [7, 8, 9].find(count => within(Number(result.value.toPrecision(count))));
  return rounded(result.value, digits ?? MOST_DIGITS);
}

export const bounds = figures => [['Lower bound', lowerOf(figures)], ['Upper bound', upperOf(figures)]];

function criterionOf({ type, discount, rate, horizon, until, target, complement }, { objective, time }) {
  const payoff = objective === 'maximise' ? 'reward' : 'cost';
  return {
    average: `Long-run ${payoff} per ${time === 'discrete' ? 'step' : 'unit of time'}`,
    discounted: `Total ${payoff}, discounted ${discount == null ? `at the rate ${rate}` : `by ${discount} a step`}`,
    'finite-horizon': `Total ${payoff} over ${horizon} decisions${discount < 1 ? `, discounted by ${discount}` : ''}`,
    total: `Total ${payoff}${until ? ` until ${describe(until)}` : ''}`,
    reach: `Probability of ${complement ? 'not ' : ''}reaching ${describe(target)}${horizon == null ? '' : ` within ${horizon} steps`}`,
  }[type];
}

/** A planner scores its own look-ahead, and a simulation may have the model's own score, so those only name the criterion. */
const isScored = result => result.action != null || result.policies != null;

/** Pairs of a name and a text, the same names for every result. */
export const outcome = ({ result, request: { property } }, model) => [
  ['Property', property && (model.properties?.find(({ name }) => name === property.trim().replace(/^"(.*)"$/, '$1'))?.text ?? property)],
  ['Criterion', !property && result.criterion && (isScored(result) ? result.criterion.type : criterionOf(result.criterion, model))],
  ['Action', result.action != null && describe(result.action)],
  ['Value', valueOf(result) && `${valueOf(result)}${result.approximate ? ' (approximate)' : ''}`],
  ...bounds(result),
  ['Gap', typeof result.details?.gap === 'number' && `within ${rounded(100 * result.details.gap, 2, 'ceil')}% of the best possible`],
  ['Threshold', result.holds != null && (result.holds ? 'holds' : 'does not hold')],
  ['Sampling error, 95%', result.sampling && `${number(result.sampling.lower, 4)} to ${number(result.sampling.upper, 4)}`],
  ['Ended', result.stopReason],
  ['Solver', result.solver],
  ['States', number(result.states)],
  ['Workers', result.details?.workers > 1 && `${result.details.workers}, exchanging ${Math.round(100 * result.details.exchangeShare)}% of the time`],
  ['Seconds', number(result.buildSeconds + result.solveSeconds, 2)],
];
