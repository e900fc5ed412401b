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
    scanner.skipPlainCode();
  }
  return { end, balanced: false };
}

const LABEL = /(?!public|protected|private|signals|Q_SIGNALS)(?:case\b|\w+[ \t]*:(?!:))/y;

function isLabel({ text, start }: ActiveScanner): boolean {
  LABEL.lastIndex = start;
  return LABEL.test(text);
}

/** A second `}` on the closing line, other than a class's. */
function isExtraBrace(scanner: ActiveScanner): boolean {
  return scanner.indent < 0 && scanner.is('}') && scanner.text[scanner.end] !== ';';
}

/** For a file whose braces do not add up: the body ends at the first line that is not indented deeper than its head. */
export function endByIndentation(text: string, reading: Reading, from: number, headIndent: number): BodyEnd {
  const scanner = new ActiveScanner(text, reading, from);
  let end = from;
  let depth = 1;
  let firstClosing = -1;
  let isOneLine = true;
  let isClosed = false;
  while (scanner.advanceToCode()) {
    if (isClosed && !isExtraBrace(scanner) && !(isOneLine && scanner.indent > headIndent)) break;
    const isOutdented = scanner.indent >= 0 && scanner.indent <= headIndent && !isLabel(scanner);
    if (isOutdented && !(scanner.is('}') && scanner.indent === headIndent)) break;
    end = scanner.end;
    isOneLine &&= scanner.indent < 0;
    if (scanner.is('{')) depth++;
    else if (scanner.is('}') && --depth === 0 && firstClosing < 0) firstClosing = end;
    isClosed = isOutdented || (scanner.is('}') && (isOneLine ? depth <= 0 : isClosed));
  }
  return { end, balanced: firstClosing === end };
}
