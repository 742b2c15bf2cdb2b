// The editor: its text, the drafts that keep it, and each fault at its place.
import { fill, h } from './dom.js';
import { drafts } from './drafts.js';
import { draftName } from './names.js';

const [faults, picker, discard] = ['faults', 'drafts', 'discard'].map(id => document.getElementById(id));

/** Tab is left to the browser, so that the keyboard can leave the editor. */
const editor = CodeMirror(document.getElementById('editor'), {
  mode: 'yaml', lineNumbers: true, screenReaderLabel: 'The request, in JSON or YAML', extraKeys: { Tab: false, 'Shift-Tab': false },
});
let stored = '';
let marks = [];
let shownFailure;
let hasOwner = false;

export const text = () => editor.getValue();

export const onShortcut = run => editor.addKeyMap({ 'Ctrl-Enter': run, 'Cmd-Enter': run });

/** Whatever was typed before is already among the drafts. */
export function show(newText, draftId) {
  drafts.setOpen(draftId);
  editor.setValue((stored = newText));
  editor.clearHistory();
  clearFaults();
  listDrafts();
}

function listDrafts() {
  const open = drafts.open();
  const option = draft => h('option', { value: draft.id, selected: draft.id === open?.id }, draftName(draft));
  fill(picker, !open && h('option', { value: '' }, drafts.all().length ? 'Reopen…' : 'None yet'), drafts.all().map(option));
  discard.hidden = !open;
}

function reopen(draft) {
  if (draft) show(draft.text, draft.id);
}

editor.on('change', (_, { origin, from }) => {
  if (origin === 'setValue') return;
  try {
    drafts.save(stored, text(), editor.getLine(from.line));
    stored = text();
    listDrafts();
  } catch {
    showFaults(new Error('The browser has no room to keep this draft. Discard an older one, or copy the text to a file.'));
  }
});
picker.onchange = () => reopen(drafts.all().find(({ id }) => id === picker.value));
discard.onclick = () => {
  if (!confirm('Discard this draft?')) return;
  drafts.discard(drafts.open()?.id);
  show('');
};

/** Given a failure, it clears only that one. */
export function clearFaults(failure = shownFailure) {
  if (failure !== shownFailure) return;
  marks.forEach(mark => mark.clear());
  marks = [];
  fill(faults);
}

export const placeOf = fault => [fault.file, fault.line && `line ${fault.line}`, fault.pointer, fault.column && `column ${fault.column}`].filter(Boolean).join(', ');

const lineOf = fault => Math.min(fault.line - 1, editor.lastLine());

function goTo(fault) {
  editor.focus();
  editor.setCursor({ line: lineOf(fault) });
  editor.scrollIntoView(null, 80);
}

function mark(fault) {
  const line = lineOf(fault);
  return [
    editor.markText({ line, ch: Math.max(0, editor.getLine(line).search(/\S/)) }, { line }, { className: 'faulty' }),
    editor.addLineWidget(line, h('div', { className: 'fault' }, fault.detail), { noHScroll: true }),
  ];
}

export function showFaults(failure) {
  const all = failure.faults ?? [{ detail: failure.message }];
  const inEditor = fault => fault.line && !fault.file;
  clearFaults();
  shownFailure = failure;
  marks = all.filter(inEditor).flatMap(mark);
  fill(faults, all.map(fault => h('li', {},
    inEditor(fault) ? h('button', { onclick: () => goTo(fault) }, placeOf(fault)) : placeOf(fault), placeOf(fault) && ': ', fault.detail)));
  if (inEditor(all[0])) goTo(all[0]);
}

/** Whether a reload has brought back the draft that this tab had open. */
export let restored = false;

/** What one tenant had in the editor leaves it with them. What was typed before signing in stays. */
export function openDraftsOf(tenant) {
  const [before, first] = [drafts.owner, !hasOwner];
  [drafts.owner, hasOwner] = [tenant, true];
  if (first) restored = Boolean(drafts.open());
  if (before && before !== tenant) show('');
  if (first || (before !== tenant && !drafts.open())) reopen(drafts.open() ?? drafts.all().find(({ owner }) => owner === tenant));
  listDrafts();
}
