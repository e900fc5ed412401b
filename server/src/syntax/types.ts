/** Types and declarators. */

import { isMacroLike } from './conventions';
import { readExpression } from './expressions';
import { plainName, readName } from './names';
import { namedType } from './nodes';
import { afterAttribute, afterInvocation, afterName } from './outline';
import type { Phrase, TokenRange } from './phrase';
import { FUNCTION_QUALIFIERS, isNestedDeclarator, isPointerOperator, scanSpecifiers, type Specifiers } from './specifiers';
import type { TypeSyntax } from './tree';

/** The type that specifiers name, before any declarator changes it. */
export function baseTypeOf(phrase: Phrase, { type, modifiers }: Specifiers): TypeSyntax | undefined {
  if (!type) return undefined;
  const { from, to, look } = type;
  const isConst = modifiers.includes('const');
  const first = phrase.text(from);
  if (look === 'builtin') {
    if (phrase.text(to - 1) === 'auto') return phrase.place({ kind: 'auto', isConst }, from, to);
    let text = first;
    for (let at = from + 1; at < to; at++) if (phrase.token(at).kind === 'builtin') text += ` ${phrase.text(at)}`;
    return namedType(phrase, plainName(phrase, text, from, to), isConst);
  }
  if (first === 'decltype' && phrase.after(from + 1) === to) {
    // Unlike `auto`, this may be a reference.
    if (phrase.text(from + 2) === 'auto') return phrase.place({ kind: 'unknown' }, from, to);
    const operand = phrase.inside(from + 1);
    return phrase.place({ kind: 'decltype', operand: readExpression(phrase, ...operand) ?? phrase.opaque(...operand) }, from, to);
  }
  if (first === 'decltype' || first === '' || (look !== 'plain' && to > from + 1)) return phrase.place({ kind: 'unknown' }, from, to);
  return namedType(phrase, readName(phrase, from, to), isConst);
}

/** A declarator prepared for the grammar: `words[i]` stands for the token at `positions[i]`. */
export interface DeclaratorOutline {
  words: string[];
  positions: number[];
  /** Empty when it has no name. */
  name: TokenRange;
  end: number;
}

function afterMemberPointerClass(phrase: Phrase, from: number, to: number): number {
  const end = afterName(phrase, from, to, 'type');
  return end > 0 && end + 1 < to && phrase.text(end) === '::' ? end + 1 : -1;
}

/** Steps over qualifiers, attributes and calling-convention macros. */
function afterDecoration(phrase: Phrase, at: number, to: number): number {
  const token = phrase.token(at);
  if (token.text === 'const' || token.text === 'volatile' || token.text === '...') return at + 1;
  if (!isMacroLike(token) || at + 1 >= to) return afterAttribute(phrase, at);
  const next = phrase.token(at + 1);
  const isFollowedByName = next.kind === 'identifier' ? !isMacroLike(next) : next.text === 'operator' || next.text === 'const';
  return isFollowedByName || next.text === '*' ? at + 1 : at;
}

/** `holdsParameters` tells a parameter list right after the name from an initialiser. */
export function outlineDeclarator(
  phrase: Phrase,
  from: number,
  to: number,
  holdsParameters: (opening: number) => boolean,
): DeclaratorOutline {
  const words: string[] = [];
  const positions: number[] = [];
  let at = from;
  let depth = 0;
  function take(word: string, end: number): void {
    words.push(word);
    positions.push(at);
    at = end;
  }
  while (at < to) {
    const memberPointer = phrase.isIdentifier(at) || phrase.text(at) === '::' ? afterMemberPointerClass(phrase, at, to) : -1;
    const decorated = afterDecoration(phrase, at, to);
    if (isPointerOperator(phrase.text(at))) take('*', at + 1);
    else if (decorated > at) at = decorated;
    else if (memberPointer > 0) take('*', memberPointer + 1);
    else if (isNestedDeclarator(phrase, at) || (phrase.opens(at, '(') && isPointerOperator(phrase.text(at + 1)))) take('(', at + 1);
    else break;
    if (words.at(-1) === '(' && positions.at(-1) === at - 1) depth++;
  }
  const name: TokenRange = [at, Math.max(afterName(phrase, at, to, 'type'), at)];
  take('a', name[1]);
  while (at < to) {
    const isInitializer = (): boolean => depth === 0 && words.at(-1) !== ')' && (words.at(-1) !== 'a' || !holdsParameters(at));
    if (afterAttribute(phrase, at) > at && words.at(-1) !== '()') at = afterAttribute(phrase, at);
    else if (phrase.opens(at, '[') && words.at(-1) !== '()') take('[]', phrase.after(at));
    else if (phrase.opens(at, '(') && !isInitializer()) take('()', phrase.after(at));
    else if (depth > 0 && (phrase.text(at) === 'const' || phrase.text(at) === 'noexcept')) at = afterInvocation(phrase, at);
    else if (phrase.text(at) === ')' && depth-- > 0) take(')', at + 1);
    else break;
  }
  return { words, positions, name, end: at };
}

export interface Declared {
  type: TypeSyntax;
  /** When it declares a function: where its parameters open, and what it returns. */
  signature?: { opening: number; returns: TypeSyntax };
}

function derive(phrase: Phrase, from: TypeSyntax, start: number, at: number): TypeSyntax {
  const end = phrase.after(at);
  switch (phrase.text(at)) {
    case '*': {
      const isConst = phrase.text(at + 1) === 'const' || (phrase.text(at + 1) === 'volatile' && phrase.text(at + 2) === 'const');
      return phrase.place({ kind: 'pointer', to: from, isConst }, start, end);
    }
    case '&':
    case '&&':
      return phrase.place({ kind: 'reference', to: from, rvalue: phrase.text(at) === '&&' }, start, end);
    case '(':
      return phrase.place({ kind: 'function' }, start, end);
    case '[': {
      if (end === at + 2) return phrase.place({ kind: 'array', of: from }, start, end);
      const size = readExpression(phrase, at + 1, end - 1) ?? phrase.damaged(phrase.opaque(at + 1, end - 1));
      return phrase.place({ kind: 'array', of: from, size }, start, end);
    }
    default:
      return phrase.place({ kind: 'unknown' }, start, end);
  }
}

/** Applies a declarator to the type whose specifiers start at `start`. */
export function applyDeclarator(
  phrase: Phrase,
  base: TypeSyntax,
  start: number,
  { words, positions }: DeclaratorOutline,
): Declared | undefined {
  let declared: Declared = { type: base };
  if (words.length === 1) return declared;
  const steps = phrase.context.grammar.parse('declarator', words);
  if (!steps) return undefined;
  for (const { role, first, last } of steps.toReversed()) {
    if (role === 'operand') continue;
    const at = positions[role === 'prefix' ? first : last] ?? start;
    const type = derive(phrase, declared.type, start, at);
    declared = type.kind === 'function' ? { type, signature: { opening: at, returns: declared.type } } : { type };
  }
  return declared;
}

/** The type that fills the range, as in a cast or a template argument. */
export function readType(phrase: Phrase, from: number, to: number): TypeSyntax | undefined {
  const specifiers = scanSpecifiers(phrase, from, to);
  if (!specifiers.type || specifiers.isNamed) return undefined;
  if (specifiers.end === to) return baseTypeOf(phrase, specifiers);
  const outline = outlineDeclarator(phrase, specifiers.end, to, () => true);
  const isFunction = outline.words.at(-1) === '()';
  const rest = isFunction ? phrase.tokens.slice(outline.end, to) : [];
  const isComplete = outline.end === to || (isFunction && rest.every(({ text }) => FUNCTION_QUALIFIERS.has(text)));
  if (outline.name[0] < outline.name[1] || !isComplete) return undefined;
  const base = baseTypeOf(phrase, specifiers);
  return base && applyDeclarator(phrase, base, specifiers.type.from, outline)?.type;
}
