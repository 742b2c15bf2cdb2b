// One job: live while it runs, and then with its result.
import { download, get, hasEnded, isPassing, pause, post, watch } from './api.js';
import { chart, finite } from './chart.js';
import { describe, figures, fill, h, notice, number, status } from './dom.js';
import { placeOf } from './editor.js';
import { candidates, simulations } from './intervals.js';
import { policyMap } from './map.js';
import { policyRows } from './rows.js';

export async function showJob(id, panel, signal) {
  let job = await get(`jobs/${id}`, signal);
  const model = await get(`models/${job.modelId}`, signal);
  const [head, summary, rest] = [h('div'), h('div'), h('div')];
  const [charts, plot] = convergence();
  const heading = state => h('h2', {}, `${model.name ?? model.kind} · ${job.task} `, status(state));
  fill(panel, head, summary, charts, rest);
  const bar = h('progress', { ariaLabel: 'Progress' });
  const controls = h('div', { className: 'controls' }, bar, h('button', { id: 'cancel', onclick: () => post(`jobs/${id}/cancel`) }, 'Cancel'));
  while (!hasEnded(job)) {
    fill(head, heading(job.status), controls);
    try {
      const { points } = await get(`jobs/${id}/trace`, signal);
      await watch(id, progress => {
        head.firstChild.replaceWith(heading('running'));
        bar.value = progress.fraction;
        fill(summary, figures([['Phase', progress.phase], ...(progress.states ? [['States listed', number(progress.states)]] : bounds(progress)), ['Iterations', number(progress.iteration)], ['Seconds', number(progress.elapsedSeconds, 2)]]));
        if (progress.iteration > (points.at(-1)?.iteration ?? 0)) points.push(progress);
        plot(points);
      }, signal);
      job = await get(`jobs/${id}`, signal);
    } catch (failure) {
      if (!isPassing(failure)) throw failure;
      fill(summary, notice('The service is out of reach. The job is safe, and this page will keep trying.'));
      await pause(2000);
    }
  }
  fill(head, heading(job.status));
  fill(summary, job.result && outcome(job.result), problems(job));
  plot((await get(`jobs/${id}/trace`, signal)).points);
  if (job.result) fill(rest, await pictures(job, signal), details(job.result));
}

const bounds = ({ lower, upper }) => [['Lower bound', number(lower, 10)], ['Upper bound', number(upper, 10)]];

const outcome = result => figures([
  ['Action', result.action != null && describe(result.action)],
  [result.approximate ? 'Value (approximate)' : 'Value', number(result.value, 8)],
  ...bounds(result),
  ['Ended', result.stopReason],
  ['Solver', result.solver],
  ['States', number(result.states)],
  ['Seconds', number(result.buildSeconds + result.solveSeconds, 2)],
]);

function problems({ error, result }) {
  const faults = error ? error.errors ?? [error] : [];
  return [...faults.map(fault => [placeOf(fault), fault.detail].filter(Boolean).join(': ')), ...(result?.warnings ?? [])].map(notice);
}

function convergence() {
  const [both, plotBoth] = chart({ title: 'Proven bounds', x: 'iteration', whole: true, series: ['lower', 'upper'] });
  const [gap, plotGap] = chart({ title: 'Gap between them', x: 'iteration', whole: true, series: ['gap'], logarithmic: true });
  const element = h('div', { className: 'charts', hidden: true }, both, gap);
  return [element, all => {
    const points = all.filter((point, i) => finite(point.lower) !== null && finite(point.upper) !== null && point.iteration !== all[i + 1]?.iteration);
    const column = read => points.map(read);
    element.hidden = points.filter(point => point.upper > point.lower).length < 2;
    if (element.hidden) return;
    plotBoth([column(point => point.iteration), column(point => point.lower), column(point => point.upper)]);
    plotGap([column(point => point.iteration), column(point => point.upper - point.lower || null)]);
  }];
}

async function pictures({ id, task, request, result }, signal) {
  if (task === 'decide') return result.candidates?.length > 0 && candidates(result.candidates);
  if (task === 'simulate') return simulations(result.policies, request.policies ?? [request.policy]);
  const outline = await get(`jobs/${id}/policy/outline`, signal).catch(failure => {
    if (failure.status !== 409) throw failure;
  });
  const measures = Object.entries(result.measures ?? {});
  const save = format => h('button', { onclick: () => download(`jobs/${id}/policy?format=${format}`, `policy.${format}`) }, `Download ${format.toUpperCase()}`);
  return [
    measures.length > 0 && [h('h3', {}, 'Long-run means'), figures(measures.map(([name, mean]) => [name, number(mean, 4)]))],
    h('h3', {}, 'Policy'),
    outline
      ? [(outline.variables.length ? policyMap : policyRows)(id, outline, signal), h('div', { className: 'controls' }, save('csv'), save('ndjson'))]
      : h('p', {}, 'This job kept no policy.'),
  ];
}

const details = result => h('details', {}, h('summary', {}, 'The result as JSON'), h('pre', { tabIndex: 0 }, JSON.stringify(result, null, 2)));
