/** The tokens of a reading's active text, with macros expanded, made as they are asked for. */

import { firstDirectiveFrom } from './directives';
import { MAX_TOTAL_EXPANSION_TOKENS } from './limits';
import { Expansion, type Continuation } from './macros';
import type { Reading } from './reading';
import { Scanner } from './scanner';
import { END, isWord, tokenAt, type Token } from './token';

/** Steps over directives and the text that the reading leaves out. */
export class ActiveScanner extends Scanner {
  /** The index of the next directive. */
  position = 0;
  private directiveStart = 0;

  constructor(
    text: string,
    private readonly reading: Reading,
    from: number,
  ) {
    super(text);
    this.seek(from);
  }

  seek(offset: number): void {
    this.moveTo(offset, firstDirectiveFrom(this.reading.directives, offset));
  }

  advanceToCode(): boolean {
    while (this.advance()) {
      if (this.start < this.directiveStart) return true;
      const resumption = this.reading.resumption(this.position);
      this.moveTo(this.reading.directives[resumption]?.end ?? this.text.length, resumption + 1);
    }
    return false;
  }

  private moveTo(offset: number, position: number): void {
    this.end = offset;
    this.position = position;
    this.directiveStart = this.reading.directives[position]?.start ?? this.text.length;
  }
}

export interface TokenSource {
  /** `END` when there is no more. */
  next(): Token;
  /** Makes a token that was taken the next one again. */
  putBack(token: Token): void;
}

/** Tokens that have been expanded already. */
export class TokenList implements TokenSource {
  private readonly pending: Token[] = [];

  constructor(
    private readonly tokens: readonly Token[],
    private taken: number,
    private readonly to: number,
  ) {}

  get position(): number {
    return this.taken - this.pending.length;
  }

  next(): Token {
    return this.pending.pop() ?? (this.taken < this.to ? (this.tokens[this.taken++] ?? END) : END);
  }

  putBack(token: Token): void {
    if (token !== END) this.pending.push(token);
  }
}

export class TokenStream implements TokenSource, Continuation {
  /** The text that was searched for the arguments of macros which then stayed unexpanded. */
  readonly abandoned: { start: number; end: number }[] = [];
  private readonly scanner: ActiveScanner;
  /** A stack: its last token comes first. */
  private pending: Token[] = [];
  private work = 0;
  /** The indentation of a line that started with a macro that expanded to nothing. */
  private inheritedIndent = -1;

  constructor(
    text: string,
    private readonly reading: Reading,
    from: number,
    private readonly to: number,
  ) {
    this.scanner = new ActiveScanner(text, reading, from);
  }

  seek(offset: number): void {
    this.pending = [];
    this.scanner.seek(offset);
  }

  putBack(token: Token): void {
    if (token !== END) this.pending.push(token);
  }

  next(): Token {
    for (;;) {
      const waiting = this.pending.pop();
      if (waiting) return waiting;
      const token = this.take();
      if (token.indent < 0 && token !== END) token.indent = this.inheritedIndent;
      this.inheritedIndent = -1;
      if (!isWord(token) || !this.reading.macroAt(token.text, this.scanner.position) || !this.expand(token)) return token;
    }
  }

  take(): Token {
    return this.scanner.advanceToCode() && this.scanner.start < this.to ? tokenAt(this.scanner) : END;
  }

  startsWithParenthesis(): boolean {
    const { end } = this.scanner;
    const found = this.take().text === '(';
    this.scanner.seek(end);
    return found;
  }

  private expand(name: Token): boolean {
    if (this.work > MAX_TOTAL_EXPANSION_TOKENS) return false;
    const { position } = this.scanner;
    const expansion = new Expansion((word) => this.reading.macroAt(word, position));
    const tokens = expansion.ofInvocation(name, this);
    this.work += expansion.work;
    if (!tokens) this.abandoned.push({ start: name.start, end: this.scanner.end });
    if (!tokens || tokens[0] === name) {
      this.scanner.seek(name.end);
      return false;
    }
    for (const token of tokens) {
      token.start = name.start;
      token.end = this.scanner.end;
    }
    if (tokens[0]) tokens[0].indent = name.indent;
    else this.inheritedIndent = name.indent;
    this.pending = tokens.reverse();
    return true;
  }
}
