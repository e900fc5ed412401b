/** Finds the tokens of raw text without allocating anything. */

export type Lexeme = 'word' | 'number' | 'string' | 'character' | 'punctuator' | 'end';

const TAB = 9,
  LF = 10,
  CR = 13,
  SPACE = 32,
  QUOTE = 34,
  APOSTROPHE = 39,
  STAR = 42,
  PLUS = 43,
  MINUS = 45,
  DOT = 46,
  SLASH = 47;
const COLON = 58,
  LESS = 60,
  EQUALS = 61,
  GREATER = 62,
  BACKSLASH = 92,
  NO_BREAK_SPACE = 0xa0,
  BYTE_ORDER_MARK = 0xfeff;
const BANG = 33,
  HASH = 35,
  PERCENT = 37,
  AMPERSAND = 38,
  CARET = 94,
  BAR = 124;

const TAB_WIDTH = 8;
/** How far a token may go on after a line splice in its middle. No name is longer. */
const MAX_SPLICED_LENGTH = 256;

const LITERAL_PREFIX = /^(?:u8|[uUL])?R?$/;
const RAW_STRING_OPENING = /"([^\s()\\]{0,16})\(/y;

/** Text that holds no comment, literal, splice, directive or brace. */
const PLAIN_CODE = /[^"'/\\#{}]*/y;
const COMMENT_TEXT = /[^\r\n\\]*/y;
const ENDS_TOKEN = ';,()';

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => (/[\w$]/.test(String.fromCharCode(code)) ? 1 : 0));

function isWordCharacter(code: number): boolean {
  return code < 128 ? WORD_CHARACTERS[code] === 1 : code >= 128 && code !== NO_BREAK_SPACE && code !== BYTE_ORDER_MARK;
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** The offset after the line splice at `at`, or `at` when there is none. Like g++, allows blanks after the backslash. */
function afterSplice(text: string, at: number): number {
  if (text.charCodeAt(at) !== BACKSLASH) return at;
  let next = at + 1;
  while (text.charCodeAt(next) === SPACE || text.charCodeAt(next) === TAB) next++;
  const code = text.charCodeAt(next);
  if (code === CR) return text.charCodeAt(next + 1) === LF ? next + 2 : next + 1;
  return code === LF ? next + 1 : at;
}

export function withoutSplices(text: string): string {
  return text.replace(/\\[ \t]*(?:\r\n?|\n)/g, '');
}

function endOfLineComment(text: string, start: number): number {
  for (let at = start; ; at = Math.max(afterSplice(text, at), at + 1)) {
    COMMENT_TEXT.lastIndex = at;
    COMMENT_TEXT.test(text);
    at = COMMENT_TEXT.lastIndex;
    if (at >= text.length || text.charCodeAt(at) !== BACKSLASH) return at;
  }
}

function endOfWord(text: string, start: number): number {
  let at = start;
  while (at < text.length && isWordCharacter(text.charCodeAt(at))) at++;
  return at;
}

/** An unclosed literal ends with its line. */
function endOfQuoted(text: string, start: number): number {
  const quote = text.charCodeAt(start);
  let at = start + 1;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    // Only a suffix of the user's or the library's belongs to the literal: in `"%"PRId64` a macro follows it.
    if (code === quote) return /[_s]/.test(text.charAt(at + 1)) ? endOfWord(text, at + 1) : at + 1;
    if (code === LF || code === CR) return at;
    at = code === BACKSLASH ? Math.max(afterSplice(text, at), at + 2) : at + 1;
  }
  return text.length;
}

function endOfRawString(text: string, quote: number): number {
  RAW_STRING_OPENING.lastIndex = quote;
  const opening = RAW_STRING_OPENING.exec(text);
  if (!opening) return endOfQuoted(text, quote);
  const closing = `)${opening[1]}"`;
  const found = text.indexOf(closing, RAW_STRING_OPENING.lastIndex);
  return found < 0 ? text.length : endOfWord(text, found + closing.length);
}

function endOfNumber(text: string, start: number): number {
  for (let at = start + 1; ; at++) {
    const code = text.charCodeAt(at);
    if (isWordCharacter(code) || code === DOT) continue;
    if (code === APOSTROPHE && isWordCharacter(text.charCodeAt(at + 1))) continue;
    if ((code === PLUS || code === MINUS) && 'eEpP'.includes(text.charAt(at - 1))) continue;
    return at;
  }
}

function punctuatorLength(text: string, at: number): number {
  const first = text.charCodeAt(at);
  const second = text.charCodeAt(at + 1);
  switch (first) {
    case COLON:
    case HASH:
      return second === first ? 2 : 1;
    case PLUS:
    case AMPERSAND:
    case BAR:
      return second === first || second === EQUALS ? 2 : 1;
    case STAR:
    case SLASH:
    case PERCENT:
    case CARET:
    case BANG:
    case EQUALS:
      return second === EQUALS ? 2 : 1;
    case DOT:
      return second === STAR ? 2 : second === DOT && text.charCodeAt(at + 2) === DOT ? 3 : 1;
    case MINUS:
      if (second === GREATER) return text.charCodeAt(at + 2) === STAR ? 3 : 2;
      return second === MINUS || second === EQUALS ? 2 : 1;
    case LESS:
    case GREATER:
      if (second === first) return text.charCodeAt(at + 2) === EQUALS ? 3 : 2;
      if (second === EQUALS) return first === LESS && text.charCodeAt(at + 2) === GREATER ? 3 : 2;
      return 1;
    default:
      return 1;
  }
}

export class Scanner {
  lexeme: Lexeme = 'end';
  start = 0;
  /** Where the next token is looked for; set it to move the scanner. */
  end: number;
  /** The indentation of the token's line when it is the first there, else -1. */
  indent = -1;
  onComment: ((start: number, end: number) => void) | undefined = undefined;
  private spliced = false;
  private plainUntil = 0;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.end = from;
  }

  /** Moves to the next token; false at the end of the text. */
  advance(): boolean {
    this.skipBlanks();
    if (this.start >= this.text.length) {
      this.lexeme = 'end';
      this.end = this.start = this.text.length;
      return false;
    }
    this.end = this.measure(this.text, this.start);
    this.spliced = false;
    if (this.end < this.text.length && this.text.charCodeAt(this.end) === BACKSLASH) this.measureAcrossSplices();
    return true;
  }

  /** Passes over some or none of the tokens before the next `#` or brace, much faster than `advance` would. */
  skipPlainCode(): void {
    const { text } = this;
    if (this.end < this.plainUntil) return;
    PLAIN_CODE.lastIndex = this.end;
    PLAIN_CODE.test(text);
    // A literal's prefix, a number's digits and a line's indentation are for `advance` to judge.
    let at = (this.plainUntil = PLAIN_CODE.lastIndex);
    while (at > this.end && !ENDS_TOKEN.includes(text.charAt(at - 1))) at--;
    this.end = at;
  }

  spelling(): string {
    const spelling = this.text.slice(this.start, this.end);
    return this.spliced ? withoutSplices(spelling) : spelling;
  }

  /** Whether the token starts with this punctuation character. */
  is(character: string): boolean {
    return this.text[this.start] === character;
  }

  private skipBlanks(): void {
    const { text } = this;
    let at = this.end;
    let indent = at === 0 ? 0 : -1;
    let indenting = at === 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK) {
        if (code === LF || code === CR) {
          indent = 0;
          indenting = true;
        } else if (indenting) {
          indent += code === TAB ? TAB_WIDTH - (indent % TAB_WIDTH) : 1;
        }
        at++;
        continue;
      }
      const next = code === SLASH ? this.afterComment(at) : code === BACKSLASH ? afterSplice(text, at) : at;
      if (next === at) break;
      indenting = false;
      at = next;
    }
    this.start = at;
    this.indent = indent;
  }

  private afterComment(start: number): number {
    const { text } = this;
    const second = text.charCodeAt(start + 1);
    if (second !== SLASH && second !== STAR) return start;
    const closing = second === STAR ? text.indexOf('*/', start + 2) : -1;
    const end = second === SLASH ? endOfLineComment(text, start) : closing < 0 ? text.length : closing + 2;
    this.onComment?.(start, end);
    return end;
  }

  /** Classifies the token at `start` and returns its end. */
  private measure(text: string, start: number): number {
    const code = text.charCodeAt(start);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) {
      this.lexeme = 'number';
      return endOfNumber(text, start);
    }
    const wordEnd = endOfWord(text, start);
    const after = text.charCodeAt(wordEnd);
    if ((after === QUOTE || after === APOSTROPHE) && LITERAL_PREFIX.test(text.slice(start, wordEnd))) {
      this.lexeme = after === QUOTE ? 'string' : 'character';
      return after === QUOTE && wordEnd > start && text[wordEnd - 1] === 'R' ? endOfRawString(text, wordEnd) : endOfQuoted(text, wordEnd);
    }
    this.lexeme = wordEnd > start ? 'word' : 'punctuator';
    return wordEnd > start ? wordEnd : start + punctuatorLength(text, start);
  }

  private measureAcrossSplices(): void {
    const { text, start } = this;
    if (this.lexeme === 'string' || this.lexeme === 'character' || afterSplice(text, this.end) === this.end) return;
    const length = this.measure(withoutSplices(text.slice(start, this.end + MAX_SPLICED_LENGTH)), 0);
    let at = start;
    for (let taken = 0; taken < length; taken++, at++) {
      while (afterSplice(text, at) > at) at = afterSplice(text, at);
    }
    this.end = at;
    this.spliced = true;
  }
}
