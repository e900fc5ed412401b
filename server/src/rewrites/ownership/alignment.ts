/** Keeps continuation lines under their opening parenthesis when an edit moves it. */
import { Scanner } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/tree';
import type { Edit, Fix } from '../fix';
import { indentAt, lineEnd, lineStart, nextLineStart } from '../text/layout';

/** The offsets of the parentheses that the line leaves open. */
function openParentheses(file: SourceFile, from: number): number[] {
  const open: number[] = [];
  const scanner = new Scanner(file.text, from);
  for (const end = lineEnd(file, from); scanner.advance() && scanner.start < end; ) {
    if (scanner.is('(')) open.push(scanner.start);
    else if (scanner.is(')')) open.pop();
  }
  return open;
}

function shiftsBelow(file: SourceFile, start: number, edits: readonly Edit[]): Edit[] {
  const onLine = edits.filter((edit) => lineStart(file, edit.start) === start);
  if (onLine.some((edit) => /[\r\n]/.test(edit.newText + file.text.slice(edit.start, edit.end)))) return [];
  const open = openParentheses(file, start);
  const shifts: Edit[] = [];
  for (let line = nextLineStart(file, start); line < file.text.length; line = nextLineStart(file, line)) {
    const indent = indentAt(file, line);
    const parenthesis = open.find((offset) => offset + 1 - start === indent.length);
    if (parenthesis === undefined || indent.includes('\t')) break;
    const growth = onLine.filter((edit) => edit.start <= parenthesis).reduce((sum, edit) =>
      sum + edit.newText.length - (edit.end - edit.start), 0);
    const shift = { file, start: line, end: line + Math.max(0, -growth), newText: ' '.repeat(Math.max(0, growth)) };
    if (growth !== 0 && !edits.some((edit) => edit.start <= shift.end && shift.start <= edit.end)) shifts.push(shift);
  }
  return shifts;
}

export function realigned(fix: Fix): Fix {
  const edits = [...new Set(fix.edits.map(({ file }) => file))].flatMap((file) => {
    const own = fix.edits.filter((edit) => edit.file === file);
    const lines = new Set(own.map(({ start }) => lineStart(file, start)));
    const shifts = new Map([...lines].flatMap((start) => shiftsBelow(file, start, own)).map((shift) => [shift.start, shift]));
    return [...own, ...shifts.values()].sort((a, b) => a.start - b.start);
  });
  return { ...fix, edits };
}
