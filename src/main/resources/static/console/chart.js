// Line charts that follow the width of their place, and the colours of all pictures.
import uPlot from '../webjars/uplot/dist/uPlot.esm.js';
import { h, number } from './dom.js';
import { rounded } from './figures.js';

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442', '#7a7a7a'];

/** A canvas cannot follow the style sheet, so it asks for each colour when it draws. */
export const themed = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

matchMedia('(prefers-color-scheme: dark)').onchange = () =>
  document.querySelectorAll('.chart, .map').forEach(element => element.dispatchEvent(new Event('themechange')));

const AXIS_FONT = '12px system-ui, sans-serif';
const ruler = Object.assign(h('canvas').getContext('2d'), { font: AXIS_FONT });

/** An axis is as wide as its longest label, which would otherwise lose its first digits. */
const widthOf = labels => Math.ceil(Math.max(0, ...labels.map(label => ruler.measureText(label ?? '').width)));

/**
 * Returns the element, and a function that sets its data: the x values, then one list for each series.
 * `xNames` and `yNames` are shown in place of 0, 1, 2. The series after the first `lines` are dots.
 */
export function chart({ title, x, series, lines = series.length, logarithmic = false, points = false, whole = false, steps = false, xNames = [], yNames = [], height = 170 }) {
  const element = h('div', { className: 'chart', role: 'img', ariaLabel: title });
  const shown = names => (plot, value) => (value == null ? '–' : names[value] ?? number(value));
  const ticks = (plot, values) => values.map(value => rounded(value, 12));
  const wholeTicks = names => (plot, values) => values.map(value => (Number.isInteger(value) ? names[value] ?? (names.length ? '' : number(value)) : ''));
  const axis = { font: AXIS_FONT, stroke: () => themed('ink'), grid: { stroke: () => themed('line'), width: 1 }, ticks: { show: false } };
  // At most five powers of ten, however many the axis spans.
  const decades = (plot, axis, low, high) => {
    const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
    const step = Math.max(1, Math.ceil((last - first) / 4));
    return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => Number(`1e${last - i * step}`)).reverse();
  };
  const plot = new uPlot({
    title,
    width: 100,
    padding: [null, plot => Math.max(18, widthOf([number(Math.round(plot.data?.[0]?.at(-1) ?? 0))]) / 2), null, null],
    height,
    scales: { x: { time: false }, y: logarithmic ? { distr: 3, range: (plot, low, high) => (low > 0 ? uPlot.rangeLog(low, high, 10, true) : [1, 10]) } : {} },
    axes: [
      { ...axis, values: whole ? wholeTicks(xNames) : ticks, size: 30, space: (plot, i, low, high) => Math.max(70, 20 + widthOf([number(Math.round(high))])), ...(steps && { label: x, labelFont: '13px system-ui' }) },
      { ...axis, values: yNames.length ? wholeTicks(yNames) : ticks, size: (plot, labels) => Math.min(160, Math.max(40, 14 + widthOf(labels ?? []))), ...(logarithmic && { splits: decades, filter: (plot, splits) => splits }) },
    ],
    series: [{ label: x, value: shown(xNames) }, ...series.map((label, i) => ({
      label, value: shown(yNames), stroke: COLOURS[i % COLOURS.length], dash: i % 2 ? [7, 4] : [], width: 2, spanGaps: points, points: { show: points, size: 7 },
      ...(steps && { paths: uPlot.paths.stepped({ align: 1 }) }),
      ...(i >= lines && { stroke: COLOURS[1], dash: [], paths: () => null, points: { show: true, size: 9, fill: COLOURS[1] } }),
    }))],
  }, [[], ...series.map(() => [])], element);
  new ResizeObserver(() => element.clientWidth && plot.setSize({ width: element.clientWidth, height })).observe(element);
  element.addEventListener('themechange', () => plot.redraw(false, true));
  return [element, data => plot.setData(data)];
}

export const finite = value => (value != null && Number.isFinite(Number(value)) ? value : null);
