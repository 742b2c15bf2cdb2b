// Ties the parts together. The address names what is on view, so it can be kept or shared.
import { key } from './api.js';
import { showComparison } from './comparison.js';
import { fill, h, notice } from './dom.js';
import { showFaults } from './editor.js';
import { showExperiment } from './experiment.js';
import { refreshHistory } from './history.js';
import { showJob } from './job.js';
import { showPublished } from './published.js';
import { loadExamples } from './request.js';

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
    if (!signal.aborted) panel.append(notice(failure.message));
  }
}

const keyField = document.getElementById('key');
keyField.value = key.get();
keyField.onchange = () => {
  key.set(keyField.value);
  loadExamples();
  route();
};
addEventListener('hashchange', route);
addEventListener('unhandledrejection', event => {
  if (event.reason.name !== 'AbortError') showFaults(event.reason);
  if (event.reason.name === 'AbortError' || event.reason.status) event.preventDefault();
});
loadExamples();
route();
