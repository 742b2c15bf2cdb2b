// Line charts that follow the width of their place, and the colours of all pictures.
import uPlot from '../webjars/uplot/dist/uPlot.esm.js';
import { h, number } from './dom.js';

/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
export const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#f0e442', '#000000'];

/** Returns the element, and a function that sets its data: the x values, then one list for each series. */
export function chart({ title, x, series, logarithmic = false, points = false, whole = false, height = 170 }) {
  const element = h('div', { className: 'chart', role: 'img', ariaLabel: title });
  const shown = (plot, value) => (value == null ? '–' : number(value));
  const ticks = (plot, values) => values.map(value => number(value, 6).replace(/\.0+e/, 'e'));
  const wholeTicks = (plot, values) => values.map(value => (Number.isInteger(value) ? number(value) : ''));
  // At most five powers of ten, however many the axis spans.
  const decades = (plot, axis, low, high) => {
    const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
    const step = Math.max(1, Math.ceil((last - first) / 4));
    return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => Number(`1e${last - i * step}`)).reverse();
  };
  const plot = new uPlot({
    title,
    width: 100,
    height,
    scales: { x: { time: false }, y: logarithmic ? { distr: 3, range: (plot, low, high) => (low > 0 ? uPlot.rangeLog(low, high, 10, true) : [1, 10]) } : {} },
    axes: [
      { values: whole ? wholeTicks : ticks, size: 30, space: 70 },
      { values: ticks, size: 62, ticks: { show: false }, ...(logarithmic && { splits: decades, filter: (plot, splits) => splits }) },
    ],
    series: [{ label: x, value: shown }, ...series.map((label, i) => ({
      label, value: shown, stroke: COLOURS[i % COLOURS.length], dash: i % 2 ? [7, 4] : [], width: 2, spanGaps: points, points: { show: points, size: 7 },
    }))],
  }, [[], ...series.map(() => [])], element);
  new ResizeObserver(() => element.clientWidth && plot.setSize({ width: element.clientWidth, height })).observe(element);
  return [element, data => plot.setData(data)];
}

export const finite = value => (value != null && Number.isFinite(Number(value)) ? value : null);
