import { isDigit } from '../../syntax/scanner';

export type Relation = 'mentions' | 'derivesFrom' | 'defines';

/** What a piece of a file seems to do with names, from one pass with no parser. Names are kept as hashes, which take little memory. */
export interface NameSummary extends Record<Relation, readonly number[]> {
  length: number;
}

const mix = (hash: number, code: number): number => (Math.imul(hash, 0x01000193) + code) & 0x3fffffff;

export function hashName(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = mix(hash, name.charCodeAt(index));
  return hash;
}

const CLASS_KEYS = ['class', 'struct'].map(hashName);
const NAMESPACE = hashName('namespace');
const OPERATOR = hashName('operator');
const DEFAULT = hashName('default');
const RAW_PREFIXES = ['R', 'LR', 'uR', 'UR', 'u8R'].map(hashName);
const SPACE = 32;

const isNamePart = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || isDigit(code) || code === 36 || code > 127;

const LINE_REST = /[^\r\n\\]*(?:\\(?:\r\n|[^])?[^\r\n\\]*)*/y;
const STRING = /"[^"\r\n\\]*(?:\\(?:\r\n|[^])[^"\r\n\\]*)*"?/y;
const CHARACTER = /'(?:[^'\r\n\\]|\\.){0,10}'|'/y;
const RAW_OPENING = /"([^\s()\\]{0,16})\(/y;
const NUMBER = /[\w.']+/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start + 1;
}

function endOfNext(text: string, closing: string, start: number): number {
  const found = text.indexOf(closing, start);
  return found < 0 ? text.length : found + closing.length;
}

function endOfString(text: string, start: number, mayBeRaw: boolean): number {
  RAW_OPENING.lastIndex = start;
  const delimiter = mayBeRaw ? RAW_OPENING.exec(text)?.[1] : undefined;
  return delimiter === undefined ? endOfMatch(STRING, text, start) : endOfNext(text, `)${delimiter}"`, start);
}

/** Follows declarations token by token, far enough to see base clauses and the heads of functions outside classes. */
class Declarations {
  readonly derivesFrom = new Set<number>();
  readonly defines = new Set<number>();
  /** Open braces other than those of namespaces and `extern "C"`. */
  private depth = 0;
  private called: number[] = [];
  private bases: number[] = [];
  private head: 'other' | 'namespace' | 'class' | 'bases' = 'other';
  private lastName: number | undefined;
  private afterString = false;

  name(hash: number): void {
    if (this.head === 'bases') this.bases.push(hash);
    else if (CLASS_KEYS.includes(hash)) this.head = 'class';
    else if (hash === NAMESPACE) this.head = 'namespace';
    else if (hash === OPERATOR && this.depth === 0) this.called.push(hash);
    else if (hash === DEFAULT) this.define();
    this.lastName = hash;
    this.afterString = false;
  }

  punctuation(mark: string, isAtMargin: boolean): void {
    if (this.depth === 0 && this.lastName !== undefined && (mark === '(' || mark === '<')) this.called.push(this.lastName);
    else if (mark === ':' && this.head === 'class') this.head = 'bases';
    else if (mark === '{') this.open();
    // Both branches of an `#if` may open a brace; one at the margin brings the count back.
    else if (mark === '}') this.depth = isAtMargin ? 0 : Math.max(0, this.depth - 1);
    if (mark === '{' || mark === '}' || mark === ';') {
      this.head = 'other';
      this.called = [];
      this.bases = [];
    }
    this.lastName = undefined;
    this.afterString = mark === '"';
  }

  private open(): void {
    for (const hash of this.bases) this.derivesFrom.add(hash);
    this.define();
    if (this.head !== 'namespace' && !this.afterString) this.depth++;
  }

  private define(): void {
    for (const hash of this.called) this.defines.add(hash);
  }
}

/** Nothing that is read before a brace at the margin bears on what follows it, so a piece can end there if `mayEndAt` agrees. */
export function summarizeNames(text: string, from: number, mayEndAt: (offset: number) => boolean): NameSummary {
  const mentions = new Set<number>();
  const declarations = new Declarations();
  let directiveEnd = 0;
  let lastHash = 0;
  let index = from;
  while (index < text.length) {
    const start = index;
    let code = text.charCodeAt(index);
    if (code <= SPACE) {
      index++;
    } else if (isDigit(code)) {
      index = endOfMatch(NUMBER, text, start);
    } else if (isNamePart(code)) {
      for (lastHash = 0; isNamePart(code); code = ++index < text.length ? text.charCodeAt(index) : 0) lastHash = mix(lastHash, code);
      mentions.add(lastHash);
      if (start >= directiveEnd) declarations.name(lastHash);
    } else {
      const mark = text.charAt(index++);
      const next = text.charAt(index);
      if (mark === '/' && next === '/') index = endOfMatch(LINE_REST, text, start);
      else if (mark === '/' && next === '*') index = endOfNext(text, '*/', start + 2);
      else if (mark === ':' && next === ':') index++;
      else if (mark === '#') directiveEnd = start < directiveEnd ? directiveEnd : endOfMatch(LINE_REST, text, start);
      else {
        if (mark === '"') index = endOfString(text, start, text[start - 1] === 'R' && RAW_PREFIXES.includes(lastHash));
        else if (mark === "'") index = endOfMatch(CHARACTER, text, start);
        if (start < directiveEnd) continue;
        const isAtMargin = mark === '}' && (text[start - 1] === '\n' || text[start - 1] === '\r');
        declarations.punctuation(mark, isAtMargin);
        if (isAtMargin && mayEndAt(index)) break;
      }
    }
  }
  return { length: index - from, mentions: [...mentions], derivesFrom: [...declarations.derivesFrom], defines: [...declarations.defines] };
}
