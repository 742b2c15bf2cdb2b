// The request: picking an example, uploading files, running, and showing each fault at its place.
import { get, post } from './api.js';
import { fill, h } from './dom.js';

const [editor, examples, faults, runButton, files, constants] =
  ['editor', 'examples', 'faults', 'run', 'files', 'constants'].map(id => document.getElementById(id));

export async function loadExamples() {
  const { items } = await get('examples');
  const group = (label, route) => h('optgroup', { label }, items.filter(item => item.route === route).map(item => h('option', {}, item.name)));
  fill(examples, group('Jobs', '/v1/jobs'), group('Experiments', '/v1/experiments'));
  examples.onchange = () => setText(items.find(item => item.name === examples.value).text);
  examples.value = 'setup-two-items';
  setText(editor.value || items.find(item => item.name === examples.value).text);
}

function setText(text) {
  editor.value = text;
  editor.ariaInvalid = 'false';
  fill(faults);
}

function asJson(text) {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

async function run() {
  const text = editor.value;
  const json = asJson(text);
  const kind = (json ? json.grid : /^grid\s*:/m.test(text)) ? 'experiments' : 'jobs';
  setText(text);
  runButton.disabled = true;
  try {
    location.hash = `${kind}/${(await post(kind, text, json ? 'application/json' : 'application/yaml')).id}`;
  } finally {
    runButton.disabled = false;
  }
}

/** A request goes into the editor. Anything else is stored as a model, which the editor then names. */
async function upload() {
  const chosen = [...files.files];
  files.value = '';
  const text = chosen.length === 1 && /\.(json|ya?ml)$/i.test(chosen[0].name) && chosen[0].size < 1e6 ? await chosen[0].text() : '';
  if (/^\s*\{?\s*"?(model|modelId|job)"?\s*:/m.test(text)) return setText(text);
  const form = new FormData();
  chosen.forEach(file => form.append('file', file));
  form.append('constants', constants.value);
  const model = await post('models', form);
  const comments = [model.files.join(', '), ...model.warnings].filter(Boolean).map(line => `# ${line.replace(/\s/g, ' ')}\n`);
  setText(`${comments.join('')}modelId: ${model.id}\n${/prism|storm|drn/.test(model.format) ? `# property: 'Pmax=? [F "goal"]'\n` : ''}`);
}

function select(line) {
  const lines = editor.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(start, start + (lines[line - 1] ?? '').length);
  editor.scrollTop = (line - 4) * parseFloat(getComputedStyle(editor).lineHeight);
}

export const placeOf = fault => [fault.file, fault.line && `line ${fault.line}`, fault.pointer, fault.column && `column ${fault.column}`].filter(Boolean).join(', ');

export function showFaults(failure) {
  const all = failure.faults ?? [{ detail: failure.message }];
  const inEditor = fault => fault.line && !fault.file;
  fill(faults, all.map(fault => h('li', {},
    inEditor(fault) ? h('button', { onclick: () => select(fault.line) }, placeOf(fault)) : placeOf(fault), placeOf(fault) && ': ', fault.detail)));
  editor.ariaInvalid = String(all.some(inEditor));
  if (inEditor(all[0])) select(all[0].line);
}

runButton.onclick = run;
files.onchange = upload;
editor.onkeydown = event => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) run();
};
