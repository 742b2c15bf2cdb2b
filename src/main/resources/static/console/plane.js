// Draws the cells of a plane, and reads out the one under the pointer or the arrow keys.
import { themed } from './chart.js';
import { actionOf, fill, h, number } from './dom.js';

const MARGIN = { left: 64, right: 12, top: 10, bottom: 42 };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

const label = (axis, value) => String(axis.symbols[value] ?? value);

/** The positions to label: those at round values, if the axis has any. */
function ticks(values, room) {
  const least = (values.length / Math.max(1, room)) * (values[1] - values[0] || 1);
  const step = [1, 2, 5, 10].map(factor => factor * 10 ** Math.floor(Math.log10(Math.max(1, least)))).find(size => size >= least);
  return values.map((value, i) => i).filter(i => Math.floor(values[i] / step) !== Math.floor((values[i - 1] ?? values[i] - 1) / step));
}

/** Returns the elements, and a function that draws a plane in given colours. */
export function planeView() {
  const canvas = h('canvas', { className: 'map', tabIndex: 0, role: 'application', ariaLabel: 'Policy map. Arrow keys move from state to state.' });
  const readout = h('p', { className: 'readout quiet', ariaLive: 'polite' }, 'Point at a state, or focus the map and use the arrow keys.');
  let plane, colours, cursor, frame;

  function render() {
    const width = canvas.clientWidth;
    if (!plane || !width) return;
    const height = Math.min(460, Math.round(0.8 * width));
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const pen = canvas.getContext('2d');
    pen.scale(devicePixelRatio, devicePixelRatio);
    frame = { bottom: height - MARGIN.bottom, across: (width - MARGIN.left - MARGIN.right) / plane.x.length, up: (height - MARGIN.top - MARGIN.bottom) / plane.y.length };
    const left = i => Math.round(MARGIN.left + i * frame.across);
    const top = j => Math.round(frame.bottom - j * frame.up);
    const box = (i, j) => [left(i), top(j + 1), left(i + 1) - left(i), top(j) - top(j + 1)];
    plane.cells.forEach((cell, n) => {
      pen.fillStyle = colours[n];
      pen.fillRect(...box(cell % plane.x.length, Math.floor(cell / plane.x.length)));
    });
    Object.assign(pen, { fillStyle: 'white', strokeStyle: 'black' });
    plane.draws.forEach(({ cell }) => {
      pen.beginPath();
      pen.arc(left((cell % plane.x.length) + 0.5), top(Math.floor(cell / plane.x.length) + 0.5), 3.5, 0, 2 * Math.PI);
      pen.fill();
      pen.stroke();
    });
    Object.assign(pen, { fillStyle: themed('ink'), strokeStyle: themed('edge'), font: '13px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle' });
    pen.strokeRect(left(0), MARGIN.top, left(plane.x.length) - left(0), top(0) - MARGIN.top);
    ticks(plane.x, (width - MARGIN.left) / 55).forEach(i => pen.fillText(label(plane.axes[0], plane.x[i]), left(i + 0.5), frame.bottom + 13));
    pen.fillText(plane.axes[0].name, left(plane.x.length / 2), height - 9);
    if (cursor) [['black', 4], ['white', 2]].forEach(([strokeStyle, lineWidth]) => Object.assign(pen, { strokeStyle, lineWidth }).strokeRect(...box(...cursor)));
    pen.textAlign = 'right';
    ticks(plane.y, height / 45).forEach(j => pen.fillText(label(plane.axes[1], plane.y[j]), MARGIN.left - 6, top(j + 0.5), MARGIN.left - 22));
    pen.textAlign = 'center';
    pen.rotate(-Math.PI / 2);
    pen.fillText(plane.axes[1].name, -top(plane.y.length / 2), 8);
  }

  function point(i, j) {
    cursor = [Math.max(0, Math.min(plane.x.length - 1, i)), Math.max(0, Math.min(plane.y.length - 1, j))];
    const n = plane.cells.indexOf(cursor[1] * plane.x.length + cursor[0]);
    const state = [plane.x, plane.y].map((values, k) => `${plane.axes[k].name}: ${label(plane.axes[k], values[cursor[k]])}`);
    const figures = plane.notes ? [plane.notes[n]] : Object.entries(plane.numbers).map(([name, values]) => `${name} ${number(values[n])}`);
    const decision = { action: plane.actions[plane.action[n]], ...plane.draws.find(({ cell }) => cell === plane.cells[n]) };
    fill(readout, `${state.join(', ')} → `, n < 0 ? 'not listed' : [h('b', {}, actionOf(decision)), figures.map(figure => ` · ${figure}`)]);
    render();
  }

  canvas.onpointermove = ({ offsetX, offsetY }) => frame && point(Math.floor((offsetX - MARGIN.left) / frame.across), Math.floor((frame.bottom - offsetY) / frame.up));
  canvas.onpointerdown = canvas.onpointermove;
  canvas.onkeydown = event => {
    if (!plane || !ARROWS[event.key]) return;
    event.preventDefault();
    const from = cursor ?? [plane.x.length >> 1, plane.y.length >> 1];
    point(...from.map((position, k) => position + ARROWS[event.key][k] * (event.shiftKey ? 10 : 1)));
  };
  canvas.addEventListener('themechange', render);
  const holder = h('div', {}, canvas, readout);
  new ResizeObserver(() => requestAnimationFrame(render)).observe(holder);
  return [holder, (newPlane, newColours) => {
    [plane, colours] = [newPlane, newColours];
    if (cursor) point(...cursor);
    else render();
  }];
}
