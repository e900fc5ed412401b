import { MAX_SPELLINGS } from './limits';
import { Scanner } from './scanner';

/**
 * `>>` is a `shift` and a `punctuator`, both spelled `>`, so that it can close two template argument lists.
 * An `omission` starts a braced list of which only the words have been kept.
 */
export type TokenKind =
  'identifier' | 'keyword' | 'builtin' | 'number' | 'string' | 'character' | 'punctuator' | 'shift' | 'omission' | 'end';

/** The macros that a token came out of, which must not expand in it again. */
export interface Ancestry {
  macro: string;
  parent: Ancestry | undefined;
}

export interface Token {
  kind: TokenKind;
  /** Every string is spelled `""`; `and`, `or` and their kin are spelled as symbols. */
  text: string;
  /** In the original text; the whole invocation for a token from a macro. */
  start: number;
  end: number;
  /** The indentation of its line when it is the first token there, else -1. */
  indent: number;
  ancestry: Ancestry | undefined;
}

export const END: Token = { kind: 'end', text: '', start: 0, end: 0, indent: -1, ancestry: undefined };

export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

const BUILTINS = setOf(`void bool char char8_t char16_t char32_t wchar_t short int long signed unsigned float double
  __int8 __int16 __int32 __int64 __int128 _Bool _Complex`);

const KEYWORDS = setOf(`alignas alignof asm auto break case catch class const consteval constexpr constinit const_cast continue
  co_await co_return co_yield decltype default delete do dynamic_cast else enum explicit extern false for friend goto if inline
  mutable namespace new noexcept nullptr operator private protected public register reinterpret_cast return sizeof static
  static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename union using virtual
  volatile while __attribute__ __declspec`);

const SYNONYMS = {
  '&&': 'and',
  '||': 'or',
  '!': 'not',
  '!=': 'not_eq',
  '&': 'bitand',
  '|': 'bitor',
  '^': 'xor',
  '~': 'compl',
  '&=': 'and_eq',
  '|=': 'or_eq',
  '^=': 'xor_eq',
  asm: '__asm __asm__',
  alignof: '__alignof __alignof__ _Alignof',
  decltype: '__typeof __typeof__ __decltype',
  inline: '__inline __inline__ __forceinline',
  volatile: '__volatile __volatile__ __restrict __restrict__',
  const: '__const',
  thread_local: '__thread _Thread_local',
  static_assert: '_Static_assert',
  __attribute__: '__attribute',
  signed: '__signed__',
};

type Spelling = Pick<Token, 'kind' | 'text'>;

function reservedSpellings(): Map<string, Spelling> {
  const reserved = new Map<string, Spelling>();
  for (const text of BUILTINS) reserved.set(text, { kind: 'builtin', text: internalized(text) });
  for (const text of KEYWORDS) reserved.set(text, { kind: 'keyword', text: internalized(text) });
  for (const [text, synonyms] of Object.entries(SYNONYMS)) {
    for (const synonym of setOf(synonyms)) reserved.set(synonym, reserved.get(text) ?? { kind: 'punctuator', text });
  }
  return reserved;
}

/** A slice keeps its whole file's text alive and compares by content; a property key does neither. */
function internalized(text: string): string {
  const table: Record<string, true> = Object.create(null);
  table[text] = true;
  return Object.keys(table)[0] ?? text;
}

let spellings = reservedSpellings();

function spellingOf(text: string, kind: TokenKind): Spelling {
  let spelling = spellings.get(text);
  if (!spelling) {
    if (spellings.size > MAX_SPELLINGS) spellings = reservedSpellings();
    spelling = { kind, text: internalized(text) };
    spellings.set(spelling.text, spelling);
  }
  return spelling;
}

/** Recent spellings by a cheap hash. A hit needs no slice of the text, and most tokens are hits. */
const recent = new Array<Spelling | undefined>(1 << 13).fill(undefined);

function spellingAt(scanner: Scanner, kind: TokenKind): Spelling {
  const { text, start, end } = scanner;
  const length = end - start;
  const hash = text.charCodeAt(start) * 977 + text.charCodeAt(start + (length >> 1)) * 131 + text.charCodeAt(end - 1) * 17 + length * 2579;
  const slot = hash & (recent.length - 1);
  const known = recent[slot];
  if (known?.text.length === length && text.startsWith(known.text, start)) return known;
  return (recent[slot] = spellingOf(scanner.spelling(), kind));
}

/** The token that the scanner is on. */
export function tokenAt(scanner: Scanner): Token {
  const { lexeme, start, indent } = scanner;
  let kind: TokenKind = lexeme === 'word' ? 'identifier' : lexeme;
  let text = '""';
  if (lexeme === 'word' || (lexeme === 'punctuator' && scanner.end > start + 1)) ({ kind, text } = spellingAt(scanner, kind));
  else if (lexeme !== 'string') text = scanner.spelling();
  if (text === '>>') {
    kind = 'shift';
    text = '>';
    scanner.end = start + 1;
  }
  return { kind, text, start, end: scanner.end, indent, ancestry: undefined };
}

export function tokenize(text: string): Token[] {
  const tokens = [];
  for (const scanner = new Scanner(text); scanner.advance();) tokens.push(tokenAt(scanner));
  return tokens;
}

export function isWord({ kind }: Token): boolean {
  return kind === 'identifier' || kind === 'keyword' || kind === 'builtin';
}

export function isLiteral({ kind }: Token): boolean {
  return kind === 'number' || kind === 'string' || kind === 'character';
}

export function wordsOf(tokens: readonly Token[]): Set<string> {
  const words = new Set<string>();
  for (const token of tokens) if (isWord(token)) words.add(token.text);
  return words;
}

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

function characterValue(text: string): number | undefined {
  const [, hexadecimal, octal, escaped, plain] = /^\w*'(?:\\[xuU]([\da-fA-F]+)|\\([0-7]+)|\\(.)|([^\\]))'$/u.exec(text) ?? [];
  if (hexadecimal) return parseInt(hexadecimal, 16);
  if (octal) return parseInt(octal, 8);
  return escaped ? (ESCAPES[escaped] ?? escaped.codePointAt(0)) : plain?.codePointAt(0);
}

/** The value of an integer or character literal. */
export function integerValue({ kind, text }: Token): number | undefined {
  if (kind === 'character') return characterValue(text);
  const digits = /^(0x[\da-f]+|0b[01]+|\d+)(?:[ulz]*|u?i64)$/i.exec(text.includes("'") ? text.replaceAll("'", '') : text)?.[1];
  if (digits === undefined) return undefined;
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}
