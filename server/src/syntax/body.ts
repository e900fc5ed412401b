import { readTry } from './control';
import { isMacroLike } from './conventions';
import { readArguments } from './expressions';
import type { Grammar } from './grammar';
import { MAX_BODY_TOKENS } from './limits';
import { readName } from './names';
import { afterInvocation, afterName } from './outline';
import { Phrase, ReadContext, type Offsets } from './phrase';
import type { Reading } from './reading';
import { readStatements } from './statements';
import { TokenStream } from './stream';
import { END, wordsOf, type Token } from './token';
import type { Body, BodyContent, MemberInitializer, SourceFile, Statement } from './tree';

type Content = BodyContent | { failure: string };

/** Reads a constructor's initialisers from its colon, and returns the index of the brace after them. */
function readInitializers(phrase: Phrase, colon: number, initializers: MemberInitializer[], unreadable: Statement[]): number {
  const to = phrase.tokens.length;
  let at = colon + 1;
  while (at < to && phrase.text(at) !== '{') {
    const opening = afterName(phrase, at, to, 'type');
    const hasArguments = phrase.opens(opening, '(') || phrase.opens(opening, '{');
    const args = hasArguments ? readArguments(phrase, opening, isMacroLike(phrase.token(at))) : undefined;
    const end = hasArguments ? phrase.after(opening) : Math.max(afterInvocation(phrase, at), phrase.after(at));
    if (args) initializers.push(phrase.place({ name: readName(phrase, at, opening), args }, at, end));
    else unreadable.push(phrase.damaged(phrase.place({ kind: 'unreadable', mentions: phrase.mentions(at, end) }, at, end)));
    at = phrase.text(end) === '...' ? end + 1 : end;
    if (phrase.text(at) === ',') at++;
  }
  return at;
}

/** CUDA's `kernel<<<blocks, threads>>>(p)` is read as the call `kernel(p)`. */
function withoutLaunchSizes(tokens: readonly Token[]): readonly Token[] {
  const opens = (index: number): boolean =>
    tokens[index]?.text === '<<' && tokens[index + 1]?.text === '<' && tokens[index - 1]?.text !== 'operator';
  if (!tokens.some((_, index) => opens(index))) return tokens;
  let isInside = false;
  return tokens.filter(({ text }, index) => {
    const closes = text === ';' || (text === '(' && [1, 2, 3].every((back) => tokens[index - back]?.text === '>'));
    isInside = opens(index) || (isInside && !closes);
    return !isInside;
  });
}

function readContent(written: readonly Token[], context: ReadContext, parameters: readonly string[], balanced: boolean): Content {
  const tokens = withoutLaunchSizes(written);
  if (tokens.length > MAX_BODY_TOKENS) return { failure: `it is longer than ${MAX_BODY_TOKENS} tokens` };
  return context.withinLimits(() => {
    const phrase = new Phrase(tokens, context);
    for (const name of parameters) phrase.declare(name);
    const to = tokens.length;
    const initializers: MemberInitializer[] = [];
    const leading: Statement[] = [];
    const isTry = phrase.text(0) === 'try';
    const colon = isTry ? 1 : 0;
    const brace = phrase.text(colon) === ':' ? readInitializers(phrase, colon, initializers, leading) : colon;
    const guarded = isTry ? readTry(phrase, 0, brace) : undefined;
    const first = phrase.text(brace) === '{' ? brace + 1 : brace;
    const statements = leading.concat(guarded?.statement ?? readStatements(phrase, first, phrase.text(to - 1) === '}' ? to - 1 : to));
    const unbalanced = !balanced || !phrase.opens(brace, '{') || (guarded?.end ?? phrase.after(brace)) !== to;
    const block = phrase.place({ kind: 'block', statements }, guarded ? 0 : brace, to);
    if (unbalanced) phrase.damaged(phrase.span(to - 1, to));
    return { initializers, block, unbalanced, ...(phrase.damage && { damage: phrase.damage }) };
  });
}

/** A body that cannot be found again in the text, being part of a macro or of another body. It is read at once. */
export function bodyOfTokens(tokens: Token[], context: ReadContext, parameters: readonly string[]): Body {
  const words = wordsOf(tokens);
  context.enter();
  const content = readContent(tokens, context, parameters, true);
  context.leave();
  return context.place({ size: tokens.length, words: () => words, content: () => content }, tokens[0] ?? END, tokens.at(-1) ?? END);
}

/** What a body needs to read its tokens again. */
export interface BodyOrigin {
  reading: Reading;
  file: SourceFile;
  grammar: Grammar;
}

/** A body that keeps only its place in the text until it is asked for more. */
export class LazyBody implements Body {
  readonly file: SourceFile;
  readonly inMacro = false;
  start: number;
  end: number;
  #context: ReadContext | undefined;
  #content: Content | undefined;
  #words: ReadonlySet<string> | undefined;
  #size: number | undefined;
  #errors: number | undefined;

  constructor(
    private readonly origin: BodyOrigin,
    { start, end }: Offsets,
    readonly parameters: readonly string[],
    readonly balanced: boolean,
  ) {
    this.file = origin.file;
    this.start = start;
    this.end = end;
  }

  get size(): number {
    return this.#size ?? this.tokens().length;
  }

  words(): ReadonlySet<string> {
    return (this.#words ??= wordsOf(this.tokens()));
  }

  content(): Content {
    if (!this.#content) {
      const context = this.newContext();
      this.#content = this.read(context);
      if ('block' in this.#content) this.#context = context;
    }
    return this.#content;
  }

  /** How many places in it cannot be read. Its tree is not kept for this. */
  errors(): number {
    if (this.#errors === undefined) this.read(this.newContext());
    return this.#errors ?? 0;
  }

  /** Follows an edit before it. */
  move(distance: number): void {
    this.start += distance;
    this.end += distance;
    for (const span of this.#context?.spans ?? []) {
      span.start += distance;
      span.end += distance;
    }
  }

  /** The body after an edit inside it has moved its end. */
  endingAt(end: number): LazyBody {
    return new LazyBody(this.origin, { start: this.start, end }, this.parameters, this.balanced);
  }

  private newContext(): ReadContext {
    return new ReadContext(this.file, this.origin.grammar);
  }

  private read(context: ReadContext): Content {
    const content = readContent(this.tokens(), context, this.parameters, this.balanced);
    this.#errors = 'failure' in content ? 1 : context.errors;
    return content;
  }

  private tokens(): Token[] {
    const stream = new TokenStream(this.file.text, this.origin.reading, this.start, this.end);
    const tokens = [];
    for (let token = stream.next(); token !== END && tokens.length <= MAX_BODY_TOKENS; token = stream.next()) tokens.push(token);
    this.#size = tokens.length;
    return tokens;
  }
}
