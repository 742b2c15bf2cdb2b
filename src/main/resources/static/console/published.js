// Publishing a job's policy under a name, and going back to an earlier version.
import { changed, get, sendJson } from './api.js';
import { deleteButton } from './deleting.js';
import { fill, h, notice, status, table, when } from './dom.js';
import { valueOf } from './figures.js';
import { nameOf } from './names.js';

const put = (name, publication) => sendJson('PUT', `policies/${encodeURIComponent(name)}`, publication);

export function publishForm({ id, result }) {
  const name = h('input', { id: 'policy-name', placeholder: 'reorder' });
  const trouble = h('div', { role: 'alert' });
  async function publish() {
    if (!name.value.trim()) return fill(trouble, notice('Give the name that your application will ask by.'));
    const acceptUnfinished = result.stopReason !== 'converged';
    if (acceptUnfinished && !confirm(`This job ended with "${result.stopReason}". Publish its policy anyway?`)) return;
    await put(name.value.trim(), { jobId: id, acceptUnfinished }).then(
      published => (location.hash = `policies/${published.name}`),
      failure => fill(trouble, notice(failure.message)));
  }
  return [h('div', { className: 'controls' }, h('label', {}, 'Publish as', name), h('button', { onclick: publish }, 'Publish')), trouble];
}

export async function showPublished(name, panel, signal) {
  const versions = [];
  for (let page = { nextCursor: '' }; page.nextCursor != null; versions.push(...page.items)) {
    page = await get(`policies/${name}/versions${page.nextCursor && `?cursor=${page.nextCursor}`}`, signal);
  }
  const served = versions.find(one => one.served)?.version;
  async function serve(version) {
    await put(name, { version });
    changed();
    await showPublished(name, panel, signal);
  }
  const standing = ({ version }) => (version === served ? status('served') : h('button', { onclick: () => serve(version) }, version < served ? 'Roll back to this' : 'Serve this'));
  const deleter = ({ version }) => version !== served && deleteButton(`policies/${name}/versions/${version}`, `version ${version}`, () => showPublished(name, panel, signal));
  const [links, values] = [versions.map(one => h('a', { href: `#jobs/${one.jobId}` }, one.jobId.slice(0, 8))), versions.map(() => h('span'))];
  fill(panel,
    h('h2', {}, `${name} · version ${served}`),
    h('p', { className: 'quiet' }, 'Applications ask it with ', h('code', {}, `POST /v1/policies/${name}/lookup`), '.'),
    table(['Version', 'Published', 'Job', 'Value', 'Ended', '', ''], versions.map((one, i) => [String(one.version), when(one.publishedAt), links[i], values[i], one.stopReason, standing(one), deleter(one)])));
  for (const [i, { jobId }] of versions.entries()) {
    const job = await get(`jobs/${jobId}`, signal);
    fill(links[i], nameOf(job));
    fill(values[i], valueOf(job.result));
  }
}
