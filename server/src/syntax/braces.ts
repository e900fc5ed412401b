/** Finds where a function's braces close, without making tokens of what is between them. */

import type { Reading } from './reading';
import { ActiveScanner } from './stream';

export interface BodyEnd {
  end: number;
  balanced: boolean;
}

/** By counting braces; `from` is just after the opening one. */
export function endByCounting(text: string, reading: Reading, from: number): BodyEnd {
  const scanner = new ActiveScanner(text, reading, from);
  let end = from;
  for (let depth = 1; scanner.advanceToCode(); end = scanner.end) {
    if (scanner.lexeme !== 'punctuator') continue;
    if (scanner.is('{')) depth++;
    else if (scanner.is('}') && --depth === 0) return { end: scanner.end, balanced: true };
  }
  return { end, balanced: false };
}

const LABEL = /(?!public|protected|private|signals|Q_SIGNALS)(?:case\b|\w+[ \t]*:(?!:))/y;

function isLabel({ text, start }: ActiveScanner): boolean {
  LABEL.lastIndex = start;
  return LABEL.test(text);
}

/** For a file whose braces do not add up: the body ends at the first line that is not indented deeper than its head. */
export function endByIndentation(text: string, reading: Reading, from: number, headIndent: number): BodyEnd {
  const scanner = new ActiveScanner(text, reading, from);
  let end = from;
  let depth = 1;
  let firstClosing = -1;
  while (scanner.advanceToCode()) {
    const isOutdented = scanner.indent >= 0 && scanner.indent <= headIndent && !isLabel(scanner);
    const closes = isOutdented && scanner.is('}') && scanner.indent === headIndent && (depth > 0 || firstClosing !== end || headIndent > 0);
    if (isOutdented && !closes) break;
    end = scanner.end;
    if (scanner.is('{')) depth++;
    else if (scanner.is('}') && --depth === 0 && firstClosing < 0) firstClosing = end;
    if (closes) break;
    // What shares a line with a short body is not part of it.
    if (firstClosing === end && !/[\r\n]/.test(text.slice(from, end)) && end > from + 1) break;
  }
  return { end, balanced: firstClosing === end };
}
