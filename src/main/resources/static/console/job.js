// One job: live while it runs, and then with its result.
import { download, get, hasEnded, isPassing, pause, post, sendJson, watch } from './api.js';
import { chart, finite } from './chart.js';
import { figures, fill, h, notice, number, once, status } from './dom.js';
import { placeOf } from './editor.js';
import { bounds, outcome } from './figures.js';
import { findings } from './findings.js';
import { candidates, simulations } from './intervals.js';
import { comparisons, learningCurve, parts } from './learning.js';
import { policyMap } from './map.js';
import { pointOf } from './names.js';
import { publishForm } from './published.js';
import { showRequest, underlineFaults } from './request.js';
import { policyRows } from './rows.js';
import { outlineOf, planesOf } from './slices.js';

export async function showJob(id, panel, signal) {
  let job = await get(`jobs/${id}`, signal);
  const model = await get(`models/${job.modelId}`, signal);
  showRequest(job.request, model);
  const [head, summary, rest] = [h('div'), h('div'), h('div')];
  const learns = job.task === 'learn';
  const [charts, plot] = learns ? learningCurve() : convergence();
  const heading = state => h('h2', {}, `${job.request.name ?? model.name ?? model.kind} · ${job.point ? `${pointOf(job.point)} · ` : ''}${job.task} `, status(state));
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
        fill(summary, figures([['Phase', progress.phase], ...(progress.states ? [['States listed', number(progress.states)]] : learns ? [['Value in training', number(progress.estimate, 4)]] : bounds(progress)), ['Iterations', number(progress.iteration)], ['Seconds', number(progress.elapsedSeconds, 2)]]));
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
  fill(summary, job.result && figures(outcome(job, model)), problems(job));
  await underlineFaults(job, signal);
  plot((await get(`jobs/${id}/trace`, signal)).points);
  if (job.result) fill(rest, await pictures(job, signal), details(job.result));
}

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

async function pictures(job, signal) {
  const { id, task, request, result } = job;
  if (task === 'decide') return result.candidates?.length > 0 && candidates(result.candidates);
  if (task === 'simulate') return simulations(result.policies, request.policies ?? [request.policy]);
  const outline = await outlineOf(id, signal);
  const found = [parts(result.details), comparisons(result.details), findings(result)];
  if (!outline) return [found, h('p', {}, 'This job kept no policy.')];
  const save = format => h('button', { onclick: () => download(`jobs/${id}/policy?format=${format}`, `policy.${format}`) }, `Download ${format.toUpperCase()}`);
  const offersTime = outline.stages === 1 && !outline.function && !outline.columns.includes('probability');
  return [
    found,
    h('h3', {}, 'Policy'),
    outline.variables.length ? await policyMap(id, outline, planesOf(id, signal), signal) : policyRows(id, outline, signal),
    h('div', { className: 'controls' }, (outline.function ? ['json'] : ['csv', 'ndjson']).map(save), offersTime && h('button', { onclick: () => void evaluate(job) }, 'Show where time is spent')),
    publishForm(job),
  ];
}

/** The long-run share of time in each state is what an evaluation under the average criterion finds. */
const evaluate = once(async ({ id, modelId, request: { constants } }) => {
  const request = { name: 'Where time is spent', task: 'evaluate', modelId, constants, criterion: { type: 'average' }, policy: { jobId: id } };
  location.hash = `jobs/${(await sendJson('POST', 'jobs', request)).id}`;
});

const details = result => h('details', {}, h('summary', {}, 'The result as JSON'), h('pre', { tabIndex: 0 }, JSON.stringify(result, null, 2)));
