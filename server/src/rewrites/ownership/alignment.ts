/** Keeps continuation lines under their opening parenthesis, and trailing comments in their column, when an edit moves them. */
import { Scanner } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/tree';
import type { Fix, FixEdit } from '../fix';
import { indentAt, lineEnd, lineStart, nextLineStart } from '../text/layout';

/** The offsets of the parentheses that the line leaves open. */
function openParentheses(file: SourceFile, from: number): number[] {
  const open: number[] = [];
  const scanner = new Scanner(file.text, from);
  for (const end = lineEnd(file, from); scanner.advance() && scanner.start < end;) {
    if (scanner.is('(')) open.push(scanner.start);
    else if (scanner.is(')')) open.pop();
  }
  return open;
}

function growthOf(edits: readonly FixEdit[]): number {
  return edits.reduce((sum, edit) => sum + edit.newText.length - (edit.end - edit.start), 0);
}

/** More than two blanks before a comment mean that it stands in a column. */
function commentShift(file: SourceFile, start: number, onLine: readonly FixEdit[]): FixEdit[] {
  const from = Math.max(...onLine.map(({ end }) => end));
  const [, code, padding] = /^([^"'/]*;)( {3,})\/[/*]/.exec(file.text.slice(from, lineEnd(file, start))) ?? [];
  if (code === undefined || padding === undefined || growthOf(onLine) === 0) return [];
  const at = from + code.length;
  return [{ file, start: at, end: at + padding.length, newText: ' '.repeat(Math.max(2, padding.length - growthOf(onLine))) }];
}

function shiftsFor(file: SourceFile, start: number, edits: readonly FixEdit[]): FixEdit[] {
  const onLine = edits.filter((edit) => lineStart(file, edit.start) === start);
  if (onLine.some((edit) => /[\r\n]/.test(edit.newText + file.text.slice(edit.start, edit.end)))) return [];
  const open = openParentheses(file, start);
  const shifts = commentShift(file, start, onLine);
  for (let line = nextLineStart(file, start); line < file.text.length; line = nextLineStart(file, line)) {
    const indent = indentAt(file, line);
    const parenthesis = open.find((offset) => offset + 1 - start === indent.length);
    if (parenthesis === undefined || indent.includes('\t')) break;
    const growth = growthOf(onLine.filter((edit) => edit.start <= parenthesis));
    const shift = { file, start: line, end: line + Math.max(0, -growth), newText: ' '.repeat(Math.max(0, growth)) };
    if (growth !== 0 && !edits.some((edit) => edit.start <= shift.end && shift.start <= edit.end)) shifts.push(shift);
  }
  return shifts;
}

export function realigned(fix: Fix): Fix {
  const edits = [...new Set(fix.edits.map(({ file }) => file))].flatMap((file) => {
    const own = fix.edits.filter((edit) => edit.file === file);
    const lines = new Set(own.map(({ start }) => lineStart(file, start)));
    const shifts = new Map([...lines].flatMap((start) => shiftsFor(file, start, own)).map((shift) => [shift.start, shift]));
    return [...own, ...shifts.values()].sort((a, b) => a.start - b.start);
  });
  return { ...fix, edits };
}
