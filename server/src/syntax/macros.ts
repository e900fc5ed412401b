import { isAssertionName } from './conventions';
import { MAX_ASSERTION_TOKENS, MAX_EXPANSION_TOKENS, MAX_NESTING } from './limits';
import { END, isWord, tokenize, type Ancestry, type Token } from './token';

interface Replacement {
  /** Absent for an object-like macro. */
  parameters?: string[];
  isVariadic: boolean;
  tokens: Token[];
}

/** A definition, as the text after `#define`. Most are never used, so it is read when first needed. */
export class Macro {
  private parsed: Replacement | undefined;

  constructor(private readonly definition: string) {}

  get replacement(): Replacement {
    return (this.parsed ??= parseDefinition(tokenize(this.definition)));
  }
}

function parseDefinition(tokens: Token[]): Replacement {
  if (tokens[1]?.text !== '(' || tokens[1].start !== tokens[0]?.end) return { isVariadic: false, tokens: tokens.slice(1) };
  const closing = tokens.findIndex((token) => token.text === ')');
  if (closing < 0) return { parameters: [], isVariadic: false, tokens: [] };
  const parameters = tokens
    .slice(2, closing)
    .filter(isWord)
    .map((token) => token.text);
  const isVariadic = tokens[closing - 1]?.text === '...';
  if (isVariadic && !isWord(tokens[closing - 2] ?? END)) parameters.push('__VA_ARGS__');
  return { parameters, isVariadic, tokens: tokens.slice(closing + 1) };
}

export type MacroLookup = (name: string) => Macro | undefined;

/** The text after an invocation's name, from which it takes its arguments. */
export interface Continuation {
  startsWithParenthesis(): boolean;
  take(): Token;
}

const NOTHING_FOLLOWS: Continuation = { startsWithParenthesis: () => false, take: () => END };
const STRING: Token = { ...END, kind: 'string', text: '""' };

function descendsFrom(token: Token, macro: string): boolean {
  for (let link = token.ancestry; link; link = link.parent) if (link.macro === macro) return true;
  return false;
}

/** An invocation is inside only those macros that its closing parenthesis is inside too. */
function commonAncestry(ancestry: Ancestry | undefined, closing: Token): Ancestry | undefined {
  let common = ancestry;
  while (common && common !== closing.ancestry && !descendsFrom(closing, common.macro)) common = common.parent;
  return common;
}

function copyOf({ kind, text, start, end }: Token, ancestry: Ancestry): Token {
  return { kind, text, start, end, indent: -1, ancestry };
}

/** Expands one invocation, or one directive's tokens, within the limits. */
export class Expansion {
  /** Tokens handled so far. */
  work = 0;
  private allowance = Infinity;
  private depth = 0;
  private failed = false;

  constructor(private readonly lookup: MacroLookup) {}

  /** Undefined when it is too large or its arguments never close: the caller then keeps it as written. */
  ofInvocation(name: Token, rest: Continuation): Token[] | undefined {
    if (isAssertionName(name.text)) this.allowance = MAX_ASSERTION_TOKENS;
    const expanded = this.rescan([name], rest);
    return this.failed ? undefined : expanded;
  }

  ofTokens(tokens: readonly Token[]): Token[] {
    if (++this.depth > MAX_NESTING) this.failed = true;
    const expanded = this.rescan(tokens.toReversed(), NOTHING_FOLLOWS);
    this.depth--;
    return expanded;
  }

  /** `pending` is a stack: its last token comes first. */
  private rescan(pending: Token[], rest: Continuation): Token[] {
    const output: Token[] = [];
    for (let token = pending.pop(); token && !this.failed; token = pending.pop()) {
      const macro = isWord(token) ? this.lookup(token.text) : undefined;
      if (!macro || descendsFrom(token, token.text)) {
        output.push(token);
        continue;
      }
      const { replacement } = macro;
      if (replacement.parameters && !(pending.length > 0 ? pending.at(-1)?.text === '(' : rest.startsWithParenthesis())) {
        output.push(token);
        continue;
      }
      const args: Token[][] = [];
      const closing = replacement.parameters ? this.takeArguments(replacement, pending, rest, args) : token;
      this.allowance -= replacement.tokens.length;
      this.spend(replacement.tokens.length + 1);
      if (this.allowance < 0) this.failed = true;
      if (this.failed) break;
      const result = this.substitute(replacement, args, { macro: token.text, parent: commonAncestry(token.ancestry, closing) });
      for (let next = result.pop(); next; next = result.pop()) pending.push(next);
    }
    return output;
  }

  private spend(tokens: number): void {
    this.work += tokens;
    if (this.work > MAX_EXPANSION_TOKENS) this.failed = true;
  }

  /** Fills `args`, and returns the closing parenthesis. */
  private takeArguments({ parameters = [], isVariadic }: Replacement, pending: Token[], rest: Continuation, args: Token[][]): Token {
    let current: Token[] = [];
    args.push(current);
    for (let depth = 0; !this.failed; this.spend(1)) {
      const token = pending.pop() ?? rest.take();
      if (token.kind === 'end') break;
      if (token.text === '(' && depth++ === 0) continue;
      if (token.text === ')' && --depth === 0) {
        // Another number of arguments means that this is not the macro that the author had in mind.
        if (args.length > Math.max(parameters.length, 1) || args.length < parameters.length - Number(isVariadic)) break;
        return token;
      }
      if (token.text === ',' && depth === 1 && !(isVariadic && args.length === parameters.length)) args.push((current = []));
      else current.push(token);
    }
    this.failed = true;
    return END;
  }

  private substitute({ parameters = [], isVariadic, tokens: written }: Replacement, args: Token[][], ancestry: Ancestry): Token[] {
    const tokens = isVariadic ? withOptionalParts(written, (args[parameters.length - 1]?.length ?? 0) > 0) : written;
    const expandedArguments: Token[][] = [];
    const output: Token[] = [];
    let leftIsEmpty = false;
    for (let i = 0; i < tokens.length && !this.failed; i++) {
      const token = tokens[i] ?? END;
      if (token.text === '##') continue;
      const pastesLeft = tokens[i - 1]?.text === '##';
      const parameter = token.kind === 'punctuator' ? -1 : parameters.indexOf(token.text);
      if (parameter < 0 && !pastesLeft && token.text !== '#') {
        output.push(copyOf(token, ancestry));
        leftIsEmpty = false;
        continue;
      }
      let piece = [token];
      if (token.text === '#' && parameters.includes(tokens[i + 1]?.text ?? '')) {
        piece = [STRING];
        i++;
      } else if (parameter >= 0) {
        piece = args[parameter] ?? [];
        if (!pastesLeft && tokens[i + 1]?.text !== '##') piece = expandedArguments[parameter] ??= this.ofTokens(piece);
      }
      const left: Token | undefined = pastesLeft && !leftIsEmpty ? output.at(-1) : undefined;
      if (left?.text === ',') {
        if (piece.length === 0) output.pop();
      } else if (left && piece[0]) {
        output.pop();
        piece = tokenize(left.text + piece[0].text).concat(piece.slice(1));
      }
      leftIsEmpty = piece.length === 0 && !left;
      for (const part of piece) {
        // A name that stayed as written inside its own macro must stay so in every macro that it is passed on to.
        const staysAsWritten = part.kind === 'identifier' && descendsFrom(part, part.text);
        output.push(copyOf(part, staysAsWritten ? { macro: part.text, parent: ancestry } : ancestry));
      }
      this.spend(piece.length);
    }
    return output;
  }
}

/** Resolves each `__VA_OPT__(...)`. */
function withOptionalParts(tokens: Token[], keep: boolean): Token[] {
  let depth = -1;
  return tokens.filter(({ text }) => {
    if (depth < 0) {
      if (text === '__VA_OPT__') depth = 0;
      return depth < 0;
    }
    if (text === '(') return depth++ > 0 && keep;
    if (text === ')' && --depth === 0) depth = -1;
    return depth >= 0 && keep;
  });
}
