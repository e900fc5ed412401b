/** Users' code as a message quotes it. */

import { commentsIn } from './tokens-in';

/** `code` must not start inside a comment or a literal. A `//` in a string is no comment. */
export function withoutComments(code: string): string {
  if (!code.includes('/')) return code;
  return commentsIn(code, 0, code.length).reduceRight((kept, { start, end }) => kept.slice(0, start) + kept.slice(end), code);
}

/** The offset, or the one before it where it would part a surrogate pair: half of one is not valid Unicode, and editors reject it. */
export function characterStart(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

/** On one line and without comments, in at most `maxLength` UTF-16 units. */
export function quoted(code: string, maxLength: number): string {
  const line = withoutComments(code).replace(/\s+/g, ' ').trim();
  return line.length > maxLength ? `${line.slice(0, characterStart(line, maxLength - 3))}...` : line;
}
