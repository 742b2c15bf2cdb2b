// Elements are built only here, and strings become text nodes, so nothing that a user wrote is ever parsed as HTML.

export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
}

export function svg(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children.filter(Boolean));
  return element;
}

export function number(value, digits = 7) {
  if (value == null) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (value === 'NaN') return 'none';
  const amount = Number(value);
  if (!Number.isFinite(amount)) return amount > 0 ? '∞' : '−∞';
  if (amount !== 0 && (Math.abs(amount) < 1e-4 || Math.abs(amount) >= 1e12)) return amount.toExponential(Math.min(digits - 1, 2));
  return amount.toLocaleString('en', Number.isInteger(amount) ? {} : { maximumSignificantDigits: digits });
}

/** A state, an action or any other value, on one line. */
export function describe(value) {
  if (value == null) return '–';
  if (Array.isArray(value)) return `[${value.map(describe).join(', ')}]`;
  if (typeof value !== 'object') return String(value);
  const inner = part => (part?.constructor === Object ? `{${describe(part)}}` : describe(part));
  return Object.entries(value).map(([name, part]) => `${name}: ${inner(part)}`).join(', ');
}

const percent = chance => (chance > 0.9999 ? 'over 99.99%' : `${number(100 * chance, 4)}%`);

/** What a policy does in a state, with the chances if it draws its action. */
export const actionOf = ({ action, distribution }) =>
  distribution?.map(option => `${describe(option.action)} (${percent(option.probability)})`).join(' or ') ?? describe(action ?? 'at random');

/** A double click, or a key that is pressed twice, means one action: a call is dropped if it repeats one that is under way or has just worked. */
export function once(action) {
  const recent = new Set();
  return async what => {
    if (recent.has(what)) return;
    recent.add(what);
    try {
      await action(what);
      await new Promise(resolve => setTimeout(resolve, 1000));
    } finally {
      recent.delete(what);
    }
  };
}

export const when = time => new Date(time).toLocaleString([], { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });

export const status = name => h('span', { className: `status ${name}` }, name);

export const notice = text => h('p', { className: 'notice' }, text);

export const figures = pairs =>
  h('dl', {}, pairs.filter(([, value]) => value).map(([name, value]) => h('div', {}, h('dt', {}, name), h('dd', {}, value))));

export const table = (titles, rows) =>
  h('div', { className: 'scroll', tabIndex: 0 }, h('table', {},
    h('thead', {}, h('tr', {}, titles.map(title => h('th', { scope: 'col' }, title)))),
    h('tbody', {}, rows.map(cells => h('tr', {}, cells.map(cell => h('td', {}, cell)))))));

/** A labelled list of [value, text] pairs. */
export function choice(label, options, value, onChange) {
  const select = h('select', { name: label, onchange: () => onChange(select.value) },
    options.map(([key, text]) => h('option', { value: key, selected: key === value }, text)));
  return h('label', {}, label, select);
}

export function slider(label, { min, max, symbols = [] }, value, onChange) {
  const shown = h('output', {}, String(symbols[value] ?? value));
  const input = h('input', { type: 'range', name: label, min, max, value });
  input.oninput = () => {
    shown.value = symbols[input.value] ?? input.value;
    onChange(Number(input.value));
  };
  return h('label', {}, label, input, shown);
}
