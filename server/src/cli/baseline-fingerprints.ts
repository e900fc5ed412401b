/** The hashes that a baseline holds. None has a line number or white space in it, so they survive moved lines and indentation. */
import { createHash } from 'node:crypto';
import { commentsIn } from '../syntax/tokens-in';
import type { Lines } from '../workspace/lines';
import type { FilePlace, PlainFinding } from '../workspace/types';

/** Enough to tell apart the same `return;` in two functions. */
const CONTEXT_LINES = 3;

export type LinesOf = (path: string) => Lines;

/** Takes the comment off a line. */
export type CommentCutter = (line: string) => string;

export const hashOf = (text: string): string => createHash('sha256').update(text.replace(/\s+/g, '')).digest('hex').slice(0, 16);

export function withoutLineComment(line: string): string {
  return line.slice(0, commentsIn(line, 0, line.length).find(({ start }) => line.startsWith('//', start))?.start);
}

export function codeAt({ file, range }: FilePlace, linesOf: LinesOf, cut: CommentCutter = withoutLineComment): string {
  return cut(linesOf(file).textOf(range.start.line)).trim();
}

/** A hash of the lines before the place. */
export function contextAt({ file, range }: FilePlace, linesOf: LinesOf, cut: CommentCutter = withoutLineComment): string {
  const lines = linesOf(file);
  const before: string[] = [];
  for (let line = range.start.line - 1; line > 0 && before.length < CONTEXT_LINES; line--) {
    // A brace at the margin ends the declaration before, which is no part of this one's surroundings.
    if (lines.textOf(line).startsWith('}')) break;
    const code = cut(lines.textOf(line)).trim();
    if (code !== '') before.push(code);
  }
  return hashOf(before.join());
}

/** A hint has no identity of its own: it is about the code that it marks. */
export function subjectOf({ identity, file, range: { start, end } }: PlainFinding, linesOf: LinesOf): { subject: string; origin: string } {
  const marked = linesOf(file)
    .textOf(start.line)
    .slice(start.column - 1, end.line === start.line ? end.column - 1 : undefined);
  const origin = identity?.origin ?? marked;
  return { subject: hashOf(identity?.subject || origin), origin: hashOf(origin) };
}
