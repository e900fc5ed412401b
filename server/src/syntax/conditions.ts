/** Decides the condition of an `#if`, and says what it had to assume. */

import { evaluateConstant } from './constant';
import { macroNameOf, type Directive } from './directives';
import { Expansion, type Macro } from './macros';
import { END, isWord, tokenize, type Token } from './token';

/** Values for macros that no text in view defines; undefined means "not defined". */
export type Assumptions = ReadonlyMap<string, number | undefined>;

/** Null when it is known not to be defined, undefined when nothing is known. */
export type MacroKnowledge = (name: string) => Macro | null | undefined;

const GCC_ON_LINUX: Assumptions = new Map(
  Object.entries({
    __GNUC__: 13,
    __GNUC_MINOR__: 2,
    __GNUG__: 13,
    __linux__: 1,
    __linux: 1,
    __unix__: 1,
    __unix: 1,
    __ELF__: 1,
    __x86_64__: 1,
    __LP64__: 1,
    __STDC__: 1,
    __STDC_HOSTED__: 1,
    __EXCEPTIONS: 1,
    __cpp_exceptions: 199711,
    __GXX_RTTI: 1,
    __cpp_rtti: 199711,
    __GXX_EXPERIMENTAL_CXX0X__: 1,
    __ORDER_LITTLE_ENDIAN__: 1234,
    __ORDER_BIG_ENDIAN__: 4321,
    __BYTE_ORDER__: 1234,
    __SIZEOF_POINTER__: 8,
    __has_include: 1,
  }),
);

/** What the main reading assumes. The standard library's headers, which have no extension, are there. */
export function usualValueOf(name: string): number | undefined {
  return /^__has_include\(<\w+>\)$/.test(name) ? 1 : GCC_ON_LINUX.get(name);
}

export interface Verdict {
  holds: boolean;
  /** The macros out of view that it consulted. A call such as `QT_CONFIG(x)` counts as one macro. */
  unknowns: string[];
}

function numberToken(value: number | boolean): Token {
  return { ...END, kind: 'number', text: String(Number(value)) };
}

function afterParentheses(tokens: readonly Token[], opening: number): number {
  let depth = 0;
  for (let i = opening; i < tokens.length; i++) {
    if (tokens[i]?.text === '(') depth++;
    else if (tokens[i]?.text === ')' && --depth === 0) return i + 1;
  }
  return tokens.length;
}

export function decide(directive: Directive, known: MacroKnowledge, assumptions: Assumptions): Verdict {
  const unknowns: string[] = [];

  function assumed(name: string): number | undefined {
    if (known(name) !== undefined) return undefined;
    if (!unknowns.includes(name)) unknowns.push(name);
    return assumptions.has(name) ? assumptions.get(name) : usualValueOf(name);
  }

  function isDefined(name: string): boolean {
    return Boolean(known(name)) || assumed(name) !== undefined;
  }

  /** Replaces `defined X` and calls of unknown macros, whose operands must not be expanded, by their values. */
  function withTestsResolved(tokens: readonly Token[]): Token[] {
    const resolved = [];
    for (let i = 0; i < tokens.length;) {
      const token = tokens[i] ?? END;
      const isCall = isWord(token) && tokens[i + 1]?.text === '(';
      let next = i + 1;
      if (token.text === 'defined') {
        resolved.push(numberToken(isDefined(tokens[i + (isCall ? 2 : 1)]?.text ?? '')));
        next = i + (isCall ? 4 : 2);
      } else if (isCall && !known(token.text)) {
        next = afterParentheses(tokens, i + 1);
        resolved.push(
          numberToken(
            assumed(
              tokens
                .slice(i, next)
                .map(({ text }) => text)
                .join(''),
            ) ?? 0,
          ),
        );
      } else {
        resolved.push(token);
      }
      i = next;
    }
    return resolved;
  }

  if (directive.name === 'else') return { holds: true, unknowns };
  if (directive.name.endsWith('def')) return { holds: isDefined(macroNameOf(directive)) !== directive.name.endsWith('ndef'), unknowns };
  const expanded = new Expansion((name) => known(name) ?? undefined).ofTokens(withTestsResolved(tokenize(directive.argument)));
  return { holds: Boolean(evaluateConstant(withTestsResolved(expanded), (name) => assumed(name) ?? 0)), unknowns };
}
