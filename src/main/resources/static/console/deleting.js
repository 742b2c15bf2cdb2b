// A button that deletes something, and shows a refusal right beside itself.
import { changed, remove } from './api.js';
import { h, notice } from './dom.js';

export function deleteButton(path, what, done) {
  async function onclick({ target }) {
    if (!confirm(`Delete ${what}? This cannot be undone.`)) return;
    document.getElementById('refusal')?.remove();
    try {
      await remove(path);
      done();
      changed();
    } catch (failure) {
      const row = target.closest('tr');
      const reason = notice(failure.message);
      const refusal = row ? h('tr', {}, h('td', { colSpan: row.cells.length }, reason)) : h('div', {}, reason);
      (row ?? target.closest('details')).after(Object.assign(refusal, { id: 'refusal', role: 'alert' }));
      reason.scrollIntoView({ block: 'nearest' });
    }
  }
  return h('button', { className: 'link', onclick }, 'Delete');
}
