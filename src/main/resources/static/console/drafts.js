// What the user has typed. Each draft is stored as it changes, and stays until it is discarded.
const PREFIX = 'sojourn-draft-';

const read = id => JSON.parse(localStorage.getItem(PREFIX + id));

export const drafts = {
  /** The tenant that is signed in, or empty. */
  owner: '',

  /** The tenant's own and those that were typed without a key, the latest first. */
  all: () => Object.keys(localStorage).filter(name => name.startsWith(PREFIX))
    .map(name => name.slice(PREFIX.length)).map(id => ({ id, owner: '', ...read(id) }))
    .filter(({ owner }) => !owner || owner === drafts.owner).sort((a, b) => b.time - a.time),

  /** The draft that this tab has open, if any. */
  open: () => drafts.all().find(({ id }) => id === sessionStorage.getItem('sojourn-open')),

  setOpen: id => sessionStorage.setItem('sojourn-open', id ?? ''),

  /** If another tab has changed the open draft since it read `before`, both versions are kept. `line` is the one that was changed. */
  save(before, text, line) {
    const open = drafts.open();
    const id = open?.text === before ? open.id : crypto.getRandomValues(new Uint32Array(2)).join('-');
    localStorage.setItem(PREFIX + id, JSON.stringify({ text, time: Date.now(), line: line?.slice(0, 200), owner: drafts.owner }));
    drafts.setOpen(id);
  },

  discard: id => localStorage.removeItem(PREFIX + id),
};
