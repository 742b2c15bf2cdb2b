// A policy over two variables, with sliders for the rest. Only the plane on view is ever loaded.
import { post } from './api.js';
import { colouring } from './colouring.js';
import { choice, fill, h, notice, slider } from './dom.js';
import { planeView } from './plane.js';

export function policyMap(id, { variables, stages, columns }, signal) {
  const widest = variables.toSorted((a, b) => b.max - b.min - (a.max - a.min)).slice(0, 2);
  const [x, y] = variables.filter(variable => widest.includes(variable)).map(variable => variable.name);
  const slice = { x, y, fixed: Object.fromEntries(variables.map(variable => [variable.name, variable.usual])), stage: 0 };
  const [axes, sliders, legend] = [h('div', { className: 'controls' }), h('div', { className: 'controls' }), h('div', { className: 'legend' })];
  const [picture, draw] = planeView();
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
        plane = { ...(await post(`jobs/${id}/policy/slice`, JSON.stringify(asked), 'application/json', signal)), axes: [named(asked.x), named(asked.y)] };
        paint();
      }
    } catch (failure) {
      fill(legend, notice(failure.message));
    } finally {
      loading = false;
    }
  }

  function paint() {
    const { colours, key } = colouring(plane, shown, seenActions);
    draw(plane, colours);
    fill(legend, key);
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

  const seenActions = [];
  arrange();
  return [axes, sliders, legend, picture];
}
