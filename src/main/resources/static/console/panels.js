// One picture for each decision of a plane: a map over two variables, or a step plot over one.
import { chart, finite } from './chart.js';
import { colouring, levels } from './colouring.js';
import { describe, fill, h } from './dom.js';
import { planeView } from './plane.js';

const titleOf = column => (column === 'probability' ? 'Share of time' : column);

/** Each layer has a value for every cell. The share of time, where it is known, stands beside the decisions. */
function layers({ actions, action, numbers }, shown) {
  const column = name => ({ title: titleOf(name), values: numbers[name] ?? [], measured: true });
  if (shown !== 'action') return [column(shown)];
  const decisions = actions.length && actions.every(one => one?.constructor === Object)
    ? Object.keys(actions[0]).map(title => ({ title, values: action.map(i => actions[i][title]), part: one => one[title] }))
    : [{ title: 'action', values: action.map(i => actions[i]), part: one => one }];
  return numbers.probability ? [...decisions, column('probability')] : decisions;
}

function mapPanel(title) {
  const [picture, draw] = planeView();
  const legend = h('div', { className: 'legend' });
  const seen = [];
  return [h('figure', {}, h('figcaption', {}, title), legend, picture), (plane, layer) => {
    const { colours, key } = colouring(layer, seen);
    draw(plane, colours);
    fill(legend, key);
  }];
}

function stepPanel(title) {
  const element = h('figure', { className: 'steps' });
  return [element, ({ axes: [axis], x, cells, draws }, { values, measured, part }) => {
    const options = measured ? [] : draws.map(({ distribution }) => distribution.map(({ action }) => part(action)));
    const names = measured || values.every(value => typeof value === 'number') ? [] : levels([...values, ...options.flat()]);
    const ranks = Array.from({ length: Math.max(0, ...options.map(some => some.length)) }, (_, rank) => rank);
    const [picture, plot] = chart({ title, x: axis.name, series: [title, ...ranks.map(rank => `option ${rank + 1}`)], lines: 1, whole: true, steps: true, xNames: axis.symbols, yNames: names, height: 260 });
    const heightOf = value => (names.length ? names.indexOf(describe(value ?? 'at random')) : finite(value));
    const [heights, ...dots] = [x, ...ranks].map(() => x.map(() => null));
    cells.forEach((cell, n) => (heights[cell] = heightOf(values[n])));
    options.forEach((some, n) => some.forEach((option, rank) => (dots[rank][draws[n].cell] = heightOf(option))));
    plot([x, heights, ...dots]);
    fill(element, picture);
  }];
}

/** Returns the element, and a function that draws a plane's actions or one of its columns. */
export function panelsView() {
  const element = h('div', { className: 'panels' });
  let panels = [];
  let drawn;
  return [element, (plane, shown) => {
    const all = layers(plane, shown);
    const titles = JSON.stringify(all.map(layer => layer.title));
    if (titles !== drawn) {
      drawn = titles;
      panels = all.map(({ title }) => (plane.axes[1] ? mapPanel : stepPanel)(title));
      fill(element, panels.map(([panel]) => panel));
    }
    panels.forEach(([, draw], i) => draw(plane, all[i]));
  }];
}
