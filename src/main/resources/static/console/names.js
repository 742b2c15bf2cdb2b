// Names that tell jobs and drafts apart.
import { describe, when } from './dom.js';

/** The values that a job of an experiment has, each under the last word of its field. */
export const pointOf = point => Object.entries(point).map(([field, value]) => `${field.match(/[^./]*[^./\d][^./]*([./]\d+)*$/)?.[0] ?? field} ${describe(value)}`).join(', ');

export const nameOf = ({ id, request, point, createdAt }) =>
  [request.name, point && pointOf(point)].filter(Boolean).join(' · ') || `${when(createdAt)} · ${id.slice(0, 4)}`;

/** Drafts of one model start alike, so each goes by its name or kind and by the line that was changed last. */
export function draftName({ text, time, line = '' }) {
  const field = name => text.match(new RegExp(`\\b${name}"?:\\s*["']?([^"',}\\n]+)`))?.[1];
  const parts = [field('name') ?? field('kind'), line.trim() || text].filter(Boolean);
  return [...parts.map(part => part.replace(/\s+/g, ' ').slice(0, 40)), when(time)].join(' · ');
}
