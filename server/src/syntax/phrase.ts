import type { Grammar } from './grammar';
import { LimitExceeded, MAX_NESTING, MAX_RETRIED_TOKENS, MAX_STEPS_PER_TOKEN } from './limits';
import { END, wordsOf, type Token } from './token';
import type { Expression, SourceFile, Span } from './tree';

export interface Offsets {
  start: number;
  end: number;
}

/** What is shared by everything that is read in one go: a file's declarations, or one body. */
export class ReadContext {
  /** Every span made, so that an edit can move them. */
  readonly spans: Offsets[] = [];
  /** How many places could not be read. */
  errors = 0;
  private depth = 0;
  private stepsLeft = MAX_NESTING * MAX_STEPS_PER_TOKEN;
  private retriedTokens = 0;

  constructor(
    readonly file: SourceFile,
    readonly grammar: Grammar,
  ) {}

  /** A span that edits do not move until it is kept. */
  extent(first: Token, last: Token): Span {
    return { file: this.file, start: first.start, end: last.end, inMacro: first.ancestry !== undefined || last.ancestry !== undefined };
  }

  keep<T extends Offsets>(span: T): T {
    this.spans.push(span);
    return span;
  }

  place<const T extends object>(node: T, first: Token, last: Token): T & Span {
    return this.keep(Object.assign(node, this.extent(first, last)));
  }

  allowStepsFor(tokens: number): void {
    this.stepsLeft = Math.max(this.stepsLeft, 0) + (tokens + 1) * MAX_STEPS_PER_TOKEN;
  }

  /** Whether this many tokens may be read once more after an error. */
  mayRetry(tokens: number): boolean {
    return (this.retriedTokens += tokens) <= MAX_RETRIED_TOKENS;
  }

  enter(): void {
    if (this.stepsLeft-- <= 0) throw new LimitExceeded('it is too ambiguous to read');
    if (++this.depth > MAX_NESTING) throw new LimitExceeded(`it is nested more than ${MAX_NESTING} levels deep`);
  }

  leave(): void {
    this.depth--;
  }

  /** The result of `read`, or the limit that it ran into. */
  withinLimits<T>(read: () => T): T | { failure: string } {
    const { depth } = this;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof LimitExceeded)) throw error;
      this.depth = depth;
      return { failure: error.message };
    }
  }
}

/** A half-open range of a phrase's tokens. */
export type TokenRange = readonly [from: number, to: number];

/** For each opening bracket the index after its closing one, else 0. Braces outrank the other brackets. */
function matchBrackets(tokens: readonly Token[]): number[] {
  const ends = new Array<number>(tokens.length).fill(0);
  const open: number[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const { kind, text } = tokens[i] ?? END;
    if (kind !== 'punctuator') continue;
    if (text === '(' || text === '[' || text === '{') open.push(i);
    const opening = text === ')' ? '(' : text === ']' ? '[' : text === '}' ? '{' : undefined;
    if (!opening) continue;
    for (let top = open.at(-1); top !== undefined; top = open.at(-1)) {
      const found = tokens[top]?.text;
      if (found !== opening && (found === '{' || opening === '[')) break;
      open.pop();
      if (found !== opening) continue;
      ends[top] = i + 1;
      break;
    }
  }
  return ends;
}

/** The expanded tokens of one declaration or body, which the readers address by index. */
export class Phrase {
  /** The first place that could not be read. */
  damage: Span | undefined;
  private variables: Set<string> | undefined;
  private readonly declared: string[] = [];
  private readonly groupEnds: number[];

  constructor(
    readonly tokens: readonly Token[],
    readonly context: ReadContext,
  ) {
    this.groupEnds = matchBrackets(tokens);
    context.allowStepsFor(tokens.length);
  }

  /** Whether a local or parameter of this name is in scope: then it is neither a type nor a template. */
  isVariable(name: string): boolean {
    return this.variables?.has(name) ?? false;
  }

  declare(name: string): void {
    if (name === '' || this.isVariable(name)) return;
    (this.variables ??= new Set()).add(name);
    this.declared.push(name);
  }

  /** Returns the mark that `closeScope` takes. */
  openScope(): number {
    return this.declared.length;
  }

  closeScope(mark: number): void {
    while (this.declared.length > mark) this.variables?.delete(this.declared.pop() ?? '');
  }

  token(index: number): Token {
    return index >= 0 && index < this.tokens.length ? (this.tokens[index] ?? END) : END;
  }

  text(index: number): string {
    return this.token(index).text;
  }

  isIdentifier(index: number): boolean {
    return this.token(index).kind === 'identifier';
  }

  /** Whether this bracket is at `index`, and is closed. */
  opens(index: number, bracket: '(' | '[' | '{'): boolean {
    return this.text(index) === bracket && this.after(index) > index + 1;
  }

  /** The index after a token, or after the whole bracketed group that it opens. */
  after(index: number): number {
    return this.groupEnds[index] || index + 1;
  }

  inside(opening: number): TokenRange {
    return [opening + 1, this.after(opening) - 1];
  }

  /** An empty range lies at the end of the token before it. */
  extent(from: number, to: number): Span {
    const last = this.token(to - 1);
    return this.context.extent(from < to ? this.token(from) : { ...last, start: last.end }, last);
  }

  span(from: number, to: number): Span {
    return this.context.keep(this.extent(from, to));
  }

  /** Gives a node the span of a range. */
  place<const T extends object>(node: T, from: number, to: number): T & Span {
    return this.context.keep(Object.assign(node, this.extent(from, to)));
  }

  mentions(from: number, to: number): string[] {
    return [...wordsOf(this.tokens.slice(from, to))];
  }

  opaque(from: number, to: number): Expression {
    return this.place({ kind: 'opaque', mentions: this.mentions(from, to) }, from, to);
  }

  /** Records that a node stands for broken text. */
  damaged<T extends Span>(node: T): T {
    this.context.errors++;
    if (!this.damage || node.start < this.damage.start) this.damage = node;
    return node;
  }

  /** Where to go on after the range could not be read: its next line, while that is affordable. */
  resumption(from: number, to: number): number {
    const line = this.nextLineStart(from, to);
    return this.context.mayRetry(to - line) ? line : to;
  }

  /** The first line after `from` that is indented no deeper: where what follows broken text is likely to start. */
  nextLineStart(from: number, to: number): number {
    const { indent } = this.token(from);
    for (let i = this.after(from); i < to; i = this.after(i)) {
      const token = this.token(i);
      if (token.indent >= 0 && token.indent <= indent && !'{})>'.includes(token.text)) return i;
    }
    return to;
  }
}
