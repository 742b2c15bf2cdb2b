// A policy over two variables, with sliders for the rest. Only the plane on view is ever loaded.
import { choice, fill, h, notice, slider } from './dom.js';
import { panelsView } from './panels.js';
import { firstSlice } from './slices.js';

/** `cut` loads the plane of a slice. */
export async function policyMap(id, outline, cut, signal) {
  const { variables, stages, columns } = outline;
  const slice = await firstSlice(id, outline, cut, signal);
  const [axes, sliders, trouble] = [h('div', { className: 'controls' }), h('div', { className: 'controls' }), h('div')];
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
    fill(trouble, !plane.cells.length && notice('The policy lists no state in this plane.'));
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
  return [axes, sliders, trouble, picture];
}
