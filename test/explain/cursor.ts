// Explanations as plain text. `‸` in a source marks the cursor.
import { lineOf, project } from '../check';

const CURSOR = '‸';

function atCursor(source, options) {
  const files = typeof source === 'string' ? { 'main.cpp': source } : source;
  const [name, text] = Object.entries(files).find(([, content]) => content.includes(CURSOR));
  const { analysis, pathOf } = project({ ...files, [name]: text.replace(CURSOR, '') }, options);
  return { analysis, path: pathOf(name), offset: text.indexOf(CURSOR) };
}

export function render(hover, path) {
  const inline = (part) => {
    if (typeof part === 'string') return part;
    if (part.lineOf) return `line ${lineOf(part.lineOf)}${part.lineOf.file.path === path ? '' : ` of ${part.lineOf.file.path.replace(/.*\//, '')}`}`;
    if ('code' in part) return part.strong ? `**\`${part.code}\`**` : `\`${part.code}\``;
    return `**${part.strong}**`;
  };
  return [hover.headline, ...hover.notes, ...hover.story.map((step) => ['- ', ...step])].map((parts) => parts.map(inline).join('')).join('\n');
}

export function hover(source, options) {
  const { analysis, path, offset } = atCursor(source, options);
  const found = analysis.hover(path, offset);
  return found && render(found, path);
}

/** The source with each hint written into it as `«label»`. */
export function withHints(source, [start, end] = [0, source.length]) {
  const { analysis, pathOf } = project(source);
  return analysis.inlayHints(pathOf('main.cpp'), start, end)
    .reduceRight((text, { offset, label }) => `${text.slice(0, offset)}«${label}»${text.slice(offset)}`, source);
}

/** The title, then a line for each edge. A node shows the line that a click on it goes to. */
export function graph(source) {
  const { analysis, path, offset } = atCursor(source);
  const found = analysis.graph(path, offset);
  const node = (id) => {
    const { label, span, leaks } = found.nodes.find((candidate) => candidate.id === id);
    return `${label}@${lineOf(span)}${leaks ? ' (leaks)' : ''}`;
  };
  return found && [found.title, ...found.edges.map(({ from, to, relation, label, inCycle }) =>
    `${node(from)} ${relation} ${node(to)}${label ? ` as ${label}` : ''}${inCycle ? ', in a cycle' : ''}`)].join('\n');
}

/** One line for a box. Boxes on the heap go by their title and their first number. */
export function boxLines(boxes) {
  const name = ({ area, title, rows }) => (area === 'heap' ? `${title}${rows.map(({ value }) => /^\d+$/.exec(value)?.[0]).find(Boolean) ?? ''}` : title);
  const row = ({ label, value, arrow }) => [label, value ?? arrow?.relation, arrow && name(boxes.find(({ id }) => id === arrow.to))].filter(Boolean).join(' ');
  return boxes.map((box) => {
    const rows = box.rows.filter(({ value }) => !/^\d/.test(value)).map(row).join(', ');
    return `${name(box)}${box.note ? ` (${box.note})` : ''}${rows && `: ${rows}`}`;
  });
}

export function film(source) {
  const { analysis, path, offset } = atCursor(source);
  return analysis.film(path, offset);
}

/** The memory at the cursor, on each path. */
export function memory(source) {
  const { moments, start } = film(source);
  return moments[start].alternatives.flatMap((index) => [moments[index].path && `[${moments[index].path}]`, ...boxLines(moments[index].boxes)]).filter(Boolean).join('\n');
}

/** The lines of each part of the lifetime at the cursor. */
export function lifetime(source) {
  const { analysis, path, offset } = atCursor(source);
  const found = analysis.lifetime(path, offset);
  return found && Object.fromEntries(Object.entries(found).map(([part, spans]) => [part, [...new Set(spans.map(lineOf))].sort((a, b) => a - b)]));
}
