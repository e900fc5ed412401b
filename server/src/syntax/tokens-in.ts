/** Looks at raw text, directives and inactive regions included. `start` must not lie inside a comment or a literal. */

import { Scanner } from './scanner';
import type { SourceFile } from './tree';

/** The identifiers and keywords that lie within the range. */
export function identifiersIn(file: SourceFile, start: number, end: number): { text: string; start: number; end: number }[] {
  const found = [];
  const scanner = new Scanner(file.text, start);
  while (scanner.advance() && scanner.end <= end) {
    if (scanner.lexeme === 'word') found.push({ text: scanner.spelling(), start: scanner.start, end: scanner.end });
  }
  return found;
}

/** The comments that start within the range. A line comment ends before its line break. */
export function commentsIn(text: string, start: number, end: number): { start: number; end: number }[] {
  const found: { start: number; end: number }[] = [];
  const scanner = new Scanner(text, start);
  scanner.onComment = (from, to) => {
    if (from < end) found.push({ start: from, end: to });
  };
  while (scanner.end < end && scanner.advance());
  return found;
}
