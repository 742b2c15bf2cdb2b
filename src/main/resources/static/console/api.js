// The public API. The key lives for as long as the tab does.

export const key = {
  get: () => sessionStorage.getItem('sojourn-key') ?? '',
  set: value => sessionStorage.setItem('sojourn-key', value.trim()),
};

export const hasEnded = job => job.status !== 'queued' && job.status !== 'running';

const OUT_OF_REACH = 'The service is out of reach. Check your connection; this message goes once it answers again.';

function refusedKey() {
  const detail = key.get() ? 'The service does not accept this key or token. Check it, or get a new one.' : 'This service needs an API key or a token. Enter it at the top.';
  return Object.assign(new Error(detail), { status: 401 });
}

/** A failure with the status 0 got no reply at all. */
async function send(path, { type, ...options } = {}) {
  const headers = { ...(key.get() && { Authorization: `Bearer ${key.get()}` }), ...(type && { 'Content-Type': type }) };
  if (/[^ -~]/.test(key.get())) throw refusedKey();
  const reply = await fetch(`v1/${path}`, { ...options, headers }).catch(failure => {
    throw failure instanceof TypeError ? Object.assign(new Error(OUT_OF_REACH), { status: 0 }) : failure;
  });
  if (reply.ok) return reply;
  if (reply.status === 401) throw refusedKey();
  const problem = await reply.json().catch(() => ({ detail: `The service answered ${reply.status}.` }));
  throw Object.assign(new Error(problem.detail), { status: reply.status, faults: problem.errors });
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
export const isPassing = failure => failure instanceof TypeError || failure.status === 0 || failure.status >= 429;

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

/** A plain link streams to disk, but cannot carry a key. The service's name for a file says if its job stopped early. */
export async function download(path, usualName) {
  const reply = key.get() && (await send(path));
  const href = reply ? URL.createObjectURL(await reply.blob()) : `v1/${path}`;
  const name = (reply && reply.headers.get('Content-Disposition')?.match(/filename="(.+?)"/)?.[1]) || usualName;
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
