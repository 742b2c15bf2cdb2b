// A policy over two variables, with sliders for the rest. Only the plane on view is ever loaded.
import { actionOf, choice, fill, h, notice, number, slider, table } from './dom.js';
import { panelsView } from './panels.js';
import { firstSlice } from './slices.js';

const MOST_DRAWS = 12;

function thinning({ axes, x, y }) {
  const skipping = [x, y].map((values, i) => values[1] - values[0] > 1 && `one value of ${axes[i].name} in ${number(values[1] - values[0])}`).filter(Boolean);
  return skipping.length > 0 && h('p', { className: 'quiet', id: 'thinned' }, `The picture is thinned to ${skipping.join(' and ')}. Narrow the range to see every value.`);
}

function chances({ axes, x, y, draws }) {
  const stateAt = cell => [x[cell % x.length], y[Math.floor(cell / x.length)]].flatMap((value, i) => (axes[i] ? `${axes[i].name}: ${axes[i].symbols[value] ?? value}` : [])).join(', ');
  if (!draws.length) return h('p', {}, 'This policy draws its action at random in some states, but in none of this picture.');
  return [
    h('p', {}, `This policy draws its action at random, at each decision anew, in ${draws.length === 1 ? 'the state that a dot marks' : `the ${number(draws.length)} states that dots mark`}.`),
    table(['State', 'Actions and their chances'], draws.slice(0, MOST_DRAWS).map(draw => [stateAt(draw.cell), actionOf(draw)])),
  ];
}

/** `cut` loads the plane of a slice, and `first` may be the slice to open on. */
export async function policyMap(id, outline, cut, signal, first) {
  const { variables, stages, columns, randomises } = outline;
  const slice = first ?? await firstSlice(id, outline, cut, signal);
  const [axes, sliders, trouble] = [h('div', { className: 'controls' }), h('div', { className: 'controls' }), h('div')];
  const drawn = h('div', { id: 'chances' });
  const [picture, draw] = panelsView();
  const named = name => variables.find(variable => variable.name === name);
  let shown = 'action';
  let plane;
  let loading = false;
  let stale = false;

  /** A slider can outrun the service, so one request is in flight at a time, and the next takes the latest position. */
  async function load() {
    stale = true;
    if (loading) return;
    loading = true;
    try {
      while (stale) {
        stale = false;
        const asked = { ...slice };
        plane = { ...(await cut(asked)), axes: [named(asked.x), named(asked.y)] };
        paint();
      }
    } catch (failure) {
      fill(trouble, notice(failure.message));
    } finally {
      loading = false;
    }
  }

  function paint() {
    fill(trouble, !plane.cells.length && notice('The policy lists no state in this plane.'), thinning(plane));
    fill(drawn, randomises && chances(plane));
    draw(plane, shown);
  }

  function axis(own, other) {
    const { min, max } = named(slice[own]);
    const range = (slice[`${own}Range`] ??= [min, max]);
    const end = i => h('input', { type: 'number', min, max, value: range[i], ariaLabel: `${['Lowest', 'Highest'][i]} ${slice[own]}`,
      onchange: ({ target }) => load((range[i] = Math.round(target.valueAsNumber || 0))) });
    const picker = choice(own === 'x' ? 'Across' : 'Up', variables.map(({ name }) => [name, name]), slice[own], name => {
      Object.assign(slice, name === slice[other] && { [other]: slice[own] }, { [own]: name, xRange: undefined, yRange: undefined });
      arrange();
      axes.querySelectorAll('select')[own === 'x' ? 0 : 1].focus();
    });
    return h('span', { className: 'legend' }, picker, end(0), end(1));
  }

  function arrange() {
    fill(axes, axis('x', 'y'), slice.y && axis('y', 'x'));
    fill(sliders,
      choice('Show', ['action', ...columns].map(name => [name, name]), shown, name => paint((shown = name))),
      variables.filter(({ name }) => name !== slice.x && name !== slice.y)
        .map(variable => slider(variable.name, variable, slice.fixed[variable.name], value => load((slice.fixed[variable.name] = value)))),
      stages > 1 && slider('stage', { min: 0, max: stages - 1 }, slice.stage, stage => load((slice.stage = stage))));
    load();
  }

  arrange();
  return [axes, sliders, trouble, picture, drawn];
}
