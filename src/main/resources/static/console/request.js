// Where a request comes from (an example, a file, a stored job or model), and running it.
import { changed, get, post } from './api.js';
import { fill, h, once } from './dom.js';
import { clearFaults, onShortcut, restored, show, showFaults, text } from './editor.js';

const [examples, runButton, files, constants] = ['examples', 'run', 'files', 'constants'].map(id => document.getElementById(id));
const LONGEST_DEFINITION = 100_000;

/** The view that the editor's text already belongs to. */
const firstView = location.hash;
let source;
const isOnView = () => (source ?? (restored && firstView)) === location.hash;

export async function loadExamples() {
  const { items } = await get('examples');
  const group = (label, route) => h('optgroup', { label }, items.filter(item => item.route === route).map(item => h('option', {}, item.name)));
  const open = name => show(items.find(item => item.name === name).text);
  fill(examples, h('option', { value: '', hidden: true }, 'Pick one…'), group('Jobs', '/v1/jobs'), group('Experiments', '/v1/experiments'));
  examples.onchange = () => {
    open(examples.value);
    examples.value = '';
  };
  if (!text()) open('setup-two-items');
}

/** JSON in which each short list or object keeps to one line. */
function pretty(value, indent = '') {
  const line = JSON.stringify(value, null, 1).replace(/,\n */g, ', ').replace(/\n */g, '');
  if (line.length < 60 || typeof value !== 'object') return line;
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const parts = Object.entries(value).map(([name, part]) => `${indent}  ${open === '{' ? `${JSON.stringify(name)}: ` : ''}${pretty(part, `${indent}  `)}`);
  return `${open}\n${parts.join(',\n')}\n${indent}${close}`;
}

/** Puts a job's request in the editor, with the model written out if it was written by hand. */
export function showRequest(request, model) {
  if (isOnView()) return;
  source = location.hash;
  const written = model.definition && /^(json|yaml)$/.test(model.format ?? 'json') && JSON.stringify(model.definition).length < LONGEST_DEFINITION;
  const { modelId, ...fields } = request;
  show(pretty({ ...fields, ...(written ? { model: model.definition } : { modelId: model.id }) }));
}

const comment = line => `# ${line.replace(/\s+/g, ' ')}\n`;

/** The properties of the model's own file, of which the first is asked; or else an empty one, which must be filled in. */
function propertyLines({ properties = [] }) {
  const lines = properties.map(({ name, text: formula }, i) => `${i ? '# ' : ''}property: ${JSON.stringify(name)}  ${comment(formula)}`);
  return lines.join('') || `property: ''  # such as 'Pmax=? [F "goal"]'\n`;
}

export function showModel(model) {
  const comments = [model.name, model.files?.join(', '), ...model.warnings].filter(Boolean).map(comment);
  show(`${comments.join('')}modelId: ${model.id}\n${/prism|storm|drn/.test(model.format) ? propertyLines(model) : ''}`);
}

/** A fault that a job met as it ran has a pointer, and the service finds its line in the editor's text. */
export async function underlineFaults({ id, error }, signal) {
  const isWritten = ({ pointer }) => pointer && new RegExp(`\\b${pointer.split('/')[1].replace(/\W/g, '')}"?\\s*:`).test(text());
  if (!isOnView() || !error?.errors?.some(isWritten)) return;
  const { errors } = await post(`jobs/${id}/faults`, text(), 'application/yaml', signal);
  showFaults({ faults: errors.filter(isWritten) });
}

function asJson(request) {
  try {
    return JSON.parse(request);
  } catch {
    return null;
  }
}

const submit = once(async () => {
  const json = asJson(text());
  const kind = (json ? json.grid : /^grid\s*:/m.test(text())) ? 'experiments' : 'jobs';
  clearFaults();
  runButton.disabled = true;
  try {
    location.hash = source = `#${kind}/${(await post(kind, text(), json ? 'application/json' : 'application/yaml')).id}`;
  } finally {
    runButton.disabled = false;
  }
});

const run = () => void submit(text());

/** A request goes into the editor. Anything else is stored as a model, which the editor then names. */
async function upload() {
  const chosen = [...files.files];
  files.value = '';
  const content = chosen.length === 1 && /\.(json|ya?ml)$/i.test(chosen[0].name) && chosen[0].size < 1e6 ? await chosen[0].text() : '';
  if (/^\s*\{?\s*"?(model|modelId|job)"?\s*:/m.test(content)) return show(content);
  const form = new FormData();
  chosen.forEach(file => form.append('file', file));
  form.append('constants', constants.value);
  showModel(await post('models', form));
  constants.value = '';
  changed();
}

runButton.onclick = run;
files.onchange = upload;
onShortcut(run);
