import picocolors from 'picocolors';
import { characterStart } from '../../syntax/quoting';
import type { FilePlace, PlainFinding } from '../../workspace/types';
import type { LinesOf } from '../baseline-fingerprints';
import { inert, shownPath, shownPlace } from '../terminal';

/** Generated code has lines of any length; an excerpt shows this much around what it points at. */
const MAX_EXCERPT_COLUMNS = 160;
const COLUMNS_BEFORE_MARK = 40;
const TAB = '    ';
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{EPres}]/gu;

type Colours = ReturnType<typeof picocolors.createColors>;

interface Label extends FilePlace {
  message: string;
  mark: string;
  paint(text: string): string;
}

const printable = (text: string): string => inert(text).replaceAll('\t', TAB);
const widthOf = (text: string): number =>
  [
    ...printable(text)
      .replace(/\p{Mn}/gu, '')
      .replace(WIDE, '  '),
  ].length;

/** The part of the line that is shown, and the row that marks the label in it. */
function excerptOf({ range: { start, end }, mark }: Label, line: string): { code: string; indent: string; marks: string } {
  const markStart = start.column - 1;
  const isFarRight = line.length > MAX_EXCERPT_COLUMNS && markStart > MAX_EXCERPT_COLUMNS - COLUMNS_BEFORE_MARK;
  const from = isFarRight ? characterStart(line, markStart - COLUMNS_BEFORE_MARK) : 0;
  const to = characterStart(line, Math.min(line.length, from + MAX_EXCERPT_COLUMNS));
  const lead = from > 0 ? '...' : '';
  return {
    code: printable(lead + line.slice(from, to) + (to < line.length ? '...' : '')).trimEnd(),
    indent: ' '.repeat(widthOf(lead + line.slice(from, markStart))),
    marks: mark.repeat(Math.max(1, widthOf(line.slice(markStart, end.line === start.line ? Math.min(to, end.column - 1) : to).trimEnd()))),
  };
}

/** The trace in the order in which it happens, and the finding's own place last. */
function labelsOf(finding: PlainFinding, paint: Label['paint'], colours: Colours): Label[] {
  const isAtFinding = (place: FilePlace): boolean =>
    place.file === finding.file && JSON.stringify(place.range) === JSON.stringify(finding.range);
  const steps = finding.trace.map((step) =>
    isAtFinding(step) ? { ...step, mark: '^', paint } : { ...step, mark: '-', paint: colours.blue },
  );
  return steps.some(isAtFinding) ? steps : [...steps, { file: finding.file, range: finding.range, message: '', mark: '^', paint }];
}

function formatFinding(finding: PlainFinding, linesOf: LinesOf, colours: Colours): string {
  const { bold, dim, green } = colours;
  const paint = { error: colours.red, warning: colours.yellow, hint: colours.cyan }[finding.severity];
  const labels = labelsOf(finding, paint, colours);
  const width = Math.max(...labels.map((label) => String(label.range.start.line).length)) + 2;
  const gutter = (text = '', bar = '|'): string => dim(`${text.padStart(width)} ${bar}`);
  const heading = [inert(shownPlace(finding)), paint(finding.severity), inert(finding.message)].map((part) => bold(part)).join(': ');
  const rows = [`${heading} ${dim(`[${finding.rule}]`)}`];
  let shown = { file: finding.file, line: 0, code: '' };
  for (const label of labels) {
    const { line } = label.range.start;
    const { code, indent, marks } = excerptOf(label, linesOf(label.file).textOf(line));
    if (label.file !== shown.file) rows.push(`${gutter('', '>')} ${inert(`${shownPath(label.file)}:${line}`)}`);
    if (label.file !== shown.file || line !== shown.line || code !== shown.code) rows.push(`${gutter(String(line))} ${code}`);
    rows.push(`${gutter()} ${indent}${label.paint(`${marks} ${inert(label.message)}`.trimEnd())}`);
    shown = { file: label.file, line, code };
  }
  for (const fix of finding.fixes) {
    rows.push(`${gutter('', '=')} ${green(fix.safety === 'safe' ? 'fix' : 'fix, to review')}: ${inert(fix.title)}`);
  }
  const [refusal] = finding.fixes.length === 0 ? (finding.refusals ?? []) : [];
  if (refusal) rows.push(`${gutter('', '=')} ${inert(`no fix of ${shownPath(refusal.path)}: ${refusal.reason}`)}`);
  return `${rows.join('\n')}\n\n`;
}

export function formatFull(findings: readonly PlainFinding[], linesOf: LinesOf, colour: boolean): string {
  const colours = picocolors.createColors(colour);
  return findings.map((finding) => formatFinding(finding, linesOf, colours)).join('');
}
