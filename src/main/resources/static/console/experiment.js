// An experiment: its progress, a chart of any figure against any field, and its table.
import { download, get, hasEnded, isPassing, pause, post } from './api.js';
import { COLOURS, chart, finite } from './chart.js';
import { choice, describe, fill, h, number, table } from './dom.js';
import { valueOf } from './figures.js';
import { bars } from './intervals.js';

const FIGURES = ['value', 'solveSeconds', 'buildSeconds', 'iterations', 'states'];
const MEASURE = 'measures.';

/** How many of its jobs have each status. */
const tally = ({ rows }) => [...new Set(rows.map(row => row.status))].map(state =>
  [h('span', { className: `status ${state}` }, `${rows.filter(row => row.status === state).length} of ${rows.length} ${state}`), ' ']);

export async function showExperiment(id, panel, signal) {
  let experiment = await get(`experiments/${id}`, signal);
  const { fields } = experiment;
  const [heading, picture, rows, bar] = [h('h2'), h('div', { id: 'picture' }), h('div'), h('progress', { ariaLabel: 'Progress' })];
  const running = h('div', { className: 'controls' }, bar, h('button', { id: 'cancel', onclick: () => post(`experiments/${id}/cancel`) }, 'Cancel'));
  const view = { figure: fields.every(field => /^\/?solver/.test(field)) ? 'solveSeconds' : 'value', field: fields[0] };
  const plot = change => fill(picture, draw(experiment, Object.assign(view, change)));
  const pairs = names => names.map(name => [name, name]);
  const choices = h('div', { className: 'controls' });
  fill(panel, heading, running, choices,
    picture, h('h3', {}, 'Jobs'), rows,
    h('div', { className: 'controls' }, h('button', { onclick: () => download(`experiments/${id}?format=csv`, 'experiment.csv') }, 'Download CSV')));
  for (let shown; ; ) {
    const standing = [experiment, ...experiment.rows].map(part => part.status).join();
    if (standing !== shown) {
      shown = standing;
      const measures = [...new Set(experiment.rows.flatMap(row => Object.keys(row.result?.measures ?? {})))];
      fill(heading, `${experiment.name ?? 'Experiment'} · `, tally(experiment));
      fill(choices, choice('Show', pairs([...FIGURES, ...measures.map(name => MEASURE + name)]), view.figure, figure => plot({ figure })), choice('Against', pairs(fields), view.field, field => plot({ field })));
      bar.value = experiment.ended / (experiment.jobs || 1);
      running.hidden = hasEnded(experiment);
      plot({});
      fill(rows, table([...fields, 'status', 'value', ...measures, 'seconds'], experiment.rows.map(({ jobId, point, result, error, status: state }) =>
        [...fields.map(field => describe(point[field])), h('a', { href: `#jobs/${jobId}` }, state), error ?? valueOf(result), ...measures.map(name => number(result?.measures?.[name])), number(result?.solveSeconds, 2)])));
    }
    if (hasEnded(experiment)) return;
    await pause(700);
    experiment = await get(`experiments/${id}`, signal).catch(failure => (isPassing(failure) ? experiment : Promise.reject(failure)));
  }
}

/** Lines if the field is a number, one for each combination of the other fields. Otherwise a dot for each job. */
function draw({ fields, rows }, { figure, field }) {
  const measured = row => finite(figure.startsWith(MEASURE) ? row.result?.measures?.[figure.slice(MEASURE.length)] : row.result?.[figure]);
  const others = row => fields.filter(other => other !== field).map(other => describe(row.point[other])).join(', ') || figure;
  const series = [...new Set(rows.map(others))];
  if (rows.some(row => typeof row.point[field] !== 'number') || series.length > COLOURS.length) {
    const dots = bars(rows.map(row => [measured(row), 0]), figure !== 'value');
    return table([fields.join(', '), figure, ''], rows.map((row, i) => [fields.map(name => describe(row.point[name])).join('; '), number(measured(row), 3), dots[i]]));
  }
  const xs = [...new Set(rows.map(row => row.point[field]))].sort((a, b) => a - b);
  const [element, plot] = chart({ title: `${figure} against ${field}`, x: field, series, points: true, height: 280 });
  plot([xs, ...series.map(name => xs.map(x => measured(rows.find(row => row.point[field] === x && others(row) === name) ?? {})))]);
  return element;
}
