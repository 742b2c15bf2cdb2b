// Ties the parts together. The address names what is on view, so it can be kept or shared.
import { get, key, pause } from './api.js';
import { showComparison } from './comparison.js';
import { fill, h, notice } from './dom.js';
import { clearFaults, openDraftsOf, showFaults } from './editor.js';
import { showExperiment } from './experiment.js';
import { refreshHistory } from './history.js';
import { showJob } from './job.js';
import { showPublished } from './published.js';
import { loadExamples } from './request.js';
import { clearTicks } from './ticks.js';

const VIEWS = { jobs: showJob, experiments: showExperiment, compare: showComparison, policies: showPublished };
const view = document.getElementById('view');
let leaving = new AbortController();

async function route() {
  leaving.abort();
  const { signal } = (leaving = new AbortController());
  const [, kind, id] = location.hash.match(/^#(jobs|experiments|compare|policies)\/(\w[\w.,-]*)$/) ?? [];
  const panel = h('div');
  fill(view, panel);
  refreshHistory();
  if (!kind) {
    fill(panel, h('h2', {}, 'Result'), h('p', { className: 'quiet' }, 'Pick an example or write a request, and run it. You will see the bounds close here, and then the policy.'));
    return;
  }
  if (view.getBoundingClientRect().top > innerHeight / 2) view.scrollIntoView();
  try {
    await VIEWS[kind](id, panel, signal);
    refreshHistory();
  } catch (failure) {
    if (signal.aborted) return;
    panel.append(notice(failure.message));
    if (failure.status === 0) awaitService(route);
  }
}

let waiting;

/** Calls back once the service answers again. */
async function awaitService(then) {
  waiting ??= (async () => {
    while ((await get('me').catch(failure => failure)).status === 0) await pause(1000);
    waiting = undefined;
    refreshHistory();
  })();
  then(await waiting);
}

/** Drafts belong to a tenant, and not to a key, as tokens come and go. */
async function signIn() {
  const asked = key.get();
  const { tenant = '' } = asked ? await get('me').catch(failure => failure) : {};
  if (asked !== key.get()) return;
  clearFaults();
  clearTicks();
  openDraftsOf(tenant);
  loadExamples();
  route();
}

const keyField = document.getElementById('key');
keyField.value = key.get();
keyField.onchange = () => {
  key.set(keyField.value);
  signIn();
};
addEventListener('hashchange', route);
addEventListener('unhandledrejection', event => {
  if (event.reason.name !== 'AbortError') showFaults(event.reason);
  if (event.reason.name === 'AbortError' || event.reason.status != null) event.preventDefault();
  if (event.reason.status === 0) awaitService(() => clearFaults(event.reason));
});
signIn();
