// What a result says beside its value: limits, measures, thresholds and the rule as a tree.
import { describe, figures, h, number, table } from './dom.js';
import { lowerOf, upperOf, valueOf } from './figures.js';

const words = name => name.replace(/[A-Z]/g, letter => ` ${letter.toLowerCase()}`).replace(/^./, letter => letter.toUpperCase());

function limits(constraints) {
  const limit = ({ atLeast, atMost }) => [atLeast != null && `at least ${atLeast}`, atMost != null && `at most ${atMost}`].filter(Boolean).join(', ');
  // A solve prices its limits, and an evaluation says whether they are met.
  const priced = constraints.some(one => 'shadowPrice' in one);
  const last = one => priced ? number(one.shadowPrice, 4) : ({ true: 'yes', false: 'no' })[one.met] ?? 'not decided';
  return table(['Measure', 'Limit', 'Achieved', priced ? 'Shadow price' : 'Met'], constraints.map(one => [one.measure, limit(one), valueOf(one), last(one)]));
}

const sampled = measures => table(['Measure', 'Mean'], Object.entries(measures).map(([name, value]) => [name, number(value, 4)]));

const measured = (measures, bounds = {}) => table(['Measure', 'Value', 'Lower bound', 'Upper bound'], Object.entries(measures).map(([name, value]) => {
  const figure = { value, ...bounds[name] };
  return [name, valueOf(figure), lowerOf(figure), upperOf(figure)];
}));

/** A list has one threshold for each server, and -1 for one that the policy never meets. */
function thresholds(all) {
  const lists = Object.values(all);
  if (!lists.some(Array.isArray)) return figures(Object.entries(all).map(([name, level]) => [words(name), number(level)]));
  return table(['Server', ...Object.keys(all).map(words)], lists[0].map((_, i) => [String(i + 1), ...lists.map(list => (list[i] < 0 ? 'never met' : number(list[i])))]));
}

const branches = node => (node.if
  ? [[`If ${node.if}`, node.then], ['Otherwise', node.else]].map(([text, below]) => h('li', {}, text, h('ul', {}, branches(below))))
  : h('li', {}, h('b', {}, describe(node.action))));

const rule = ({ tree, loss, leaves, sentences }) => [
  h('ul', { className: 'tree' }, branches(tree)),
  sentences.filter(sentence => sentence.startsWith('Where that is not allowed')).map(sentence => h('p', {}, sentence)),
  h('p', { className: 'quiet' }, `This rule of ${leaves} cases is proven to be at most ${upperOf({ upper: loss }, 3)} worse than the policy that it explains.`),
];

const MEASURES_ARE = { 'long-run-means': 'long-run means', 'discounted-totals': 'discounted totals', totals: 'totals', 'means-over-a-run': 'means over a run' };

export function findings({ measures, measuresAre, details }) {
  const part = (id, title, content) => content && h('div', { id }, h('h3', {}, title), content);
  return [
    part('limits', 'Limits', details.constraints && limits(details.constraints)),
    part('measures', measuresAre in MEASURES_ARE ? `Measures, as ${MEASURES_ARE[measuresAre]}` : 'Measures', Object.keys(measures ?? {}).length > 0 && (measuresAre === 'means-over-a-run' ? sampled(measures) : measured(measures, details.measureBounds))),
    part('thresholds', 'Thresholds', details.thresholds && thresholds(details.thresholds)),
    part('rule', 'The rule', details.tree && rule(details)),
  ];
}
