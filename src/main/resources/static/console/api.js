// The public API. The key lives for as long as the tab does.

export const key = {
  get: () => sessionStorage.getItem('sojourn-key') ?? '',
  set: value => sessionStorage.setItem('sojourn-key', value.trim()),
};

export const hasEnded = job => job.status !== 'queued' && job.status !== 'running';

async function send(path, { type, ...options } = {}) {
  const headers = { ...(key.get() && { Authorization: `Bearer ${key.get()}` }), ...(type && { 'Content-Type': type }) };
  const reply = await fetch(`v1/${path}`, { ...options, headers });
  if (reply.ok) return reply;
  const problem = await reply.json().catch(() => ({ detail: `The service answered ${reply.status}.` }));
  const detail = reply.status === 401 ? 'This service needs a valid API key. Enter it at the top.' : problem.detail;
  throw Object.assign(new Error(detail), { status: reply.status, faults: problem.errors });
}

export const get = async (path, signal) => (await send(path, { signal })).json();

export const post = async (path, body, type, signal) => (await send(path, { method: 'POST', body, type, signal })).json();

export const sendJson = async (method, path, value, signal) =>
  (await send(path, { method, body: JSON.stringify(value), type: 'application/json', signal })).json();

export const remove = path => send(path, { method: 'DELETE' });

/** Tells the lists that something was added, changed or deleted. */
export const changed = () => dispatchEvent(new Event('workchange'));

export const pause = millis => new Promise(resolve => setTimeout(resolve, millis));

/** Whether a failure is an outage, which is worth waiting out. */
export const isPassing = failure => failure instanceof TypeError || failure.status >= 429;

/** Passes on each progress event until the stream ends. EventSource cannot send a key, so the stream is read by hand. */
export async function watch(id, onProgress, signal) {
  const reader = (await send(`jobs/${id}/events`, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    const events = (pending + part.value).split('\n\n');
    pending = events.pop();
    events.filter(event => event.startsWith('event: progress')).forEach(event => onProgress(JSON.parse(event.slice(event.indexOf('{')))));
  }
}

/** A plain link streams to disk, but cannot carry a key. */
export async function download(path, name) {
  const href = key.get() ? URL.createObjectURL(await (await send(path)).blob()) : `v1/${path}`;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
