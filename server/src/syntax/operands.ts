/** The pieces of an expression that stand for a value on their own. */

import { isMacroLike, isTypeLike } from './conventions';
import { readArguments, readExpression } from './expressions';
import { MAX_CONSTANT_LIST_TOKENS } from './limits';
import { plainName, readName } from './names';
import { literalNode, nameExpression } from './nodes';
import { afterInvocation, afterName, afterTemplateArguments, find, itemsOf } from './outline';
import type { Phrase, TokenRange } from './phrase';
import { readBlock } from './statements';
import { integerValue, isWord } from './token';
import type { Capture, Expression } from './tree';
import { readType } from './types';
import { readParameters } from './variables';

export interface Operand {
  operand: Expression;
  end: number;
}

const CAST_STYLES = { static_cast: 'static', dynamic_cast: 'dynamic', const_cast: 'const', reinterpret_cast: 'reinterpret' } as const;

function opaque(phrase: Phrase, from: number, end: number): Operand {
  return { operand: phrase.opaque(from, end), end };
}

function literal(phrase: Phrase, at: number, of: 'null' | 'number' | 'boolean' | 'character', value?: number): Operand {
  return { operand: literalNode(phrase, at, at + 1, of, value), end: at + 1 };
}

/** Adjacent strings, with macros such as `PRId64` among them. */
function readString(phrase: Phrase, from: number, to: number): Operand | undefined {
  let end = from;
  let hasString = false;
  while (end < to) {
    const token = phrase.token(end);
    if (token.kind === 'string') hasString = true;
    else if (!isMacroLike(token) && !/^(?:PRI|SCN)/.test(token.text)) break;
    end = token.kind === 'string' ? end + 1 : afterInvocation(phrase, end);
  }
  return hasString ? { operand: literalNode(phrase, from, end, 'string'), end } : undefined;
}

function readNamed(phrase: Phrase, from: number, to: number): Operand | undefined {
  const end = afterName(phrase, from, to, 'expression');
  return end < 0 ? undefined : { operand: nameExpression(phrase, readName(phrase, from, end)), end };
}

function readParenthesized(phrase: Phrase, from: number): Operand | undefined {
  if (!phrase.opens(from, '(')) return undefined;
  const end = phrase.after(from);
  const isStatements = phrase.opens(from + 1, '{') && phrase.after(from + 1) === end - 1;
  const inner = isStatements ? undefined : readExpression(phrase, from + 1, end - 1);
  if (inner) return { operand: phrase.place({ kind: 'parenthesized', inner }, from, end), end };
  const isFold = find(phrase, '...', from + 1, end - 1, 'expression') < end - 1;
  return isStatements || isFold ? opaque(phrase, from, end) : undefined;
}

function isTable(phrase: Phrase, from: number, to: number): boolean {
  if (phrase.token(from + 1).kind === 'omission') return true;
  return to - from > MAX_CONSTANT_LIST_TOKENS && !phrase.tokens.slice(from, to).some(isWord);
}

/** Where the value starts in `.field = v`, `.field{v}`, `[i] = v` and `field: v`. */
function afterDesignator(phrase: Phrase, [from, to]: TokenRange): number {
  if (phrase.isIdentifier(from) && phrase.text(from + 1) === ':') return from + 2;
  let at = from;
  while (at < to && (phrase.text(at) === '.' || phrase.opens(at, '['))) at = phrase.text(at) === '.' ? at + 2 : phrase.after(at);
  if (at > from && phrase.text(at) === '=') return at + 1;
  return phrase.text(from) === '.' && phrase.text(at) === '{' ? at : from;
}

function readList(phrase: Phrase, from: number): Operand | undefined {
  if (!phrase.opens(from, '{')) return undefined;
  const end = phrase.after(from);
  if (isTable(phrase, from, end)) return opaque(phrase, from, end);
  const items = [];
  const designators = [];
  for (const range of itemsOf(phrase, phrase.inside(from), 'expression')) {
    const value = afterDesignator(phrase, range);
    const item = readExpression(phrase, value, range[1]);
    // Lists are often filled by macros that bring their own commas.
    if (!item && !isMacroLike(phrase.token(value))) return undefined;
    items.push(item ?? phrase.opaque(value, range[1]));
    const field = phrase.text(range[0]) === '.' ? range[0] + 1 : range[0];
    designators.push(value > range[0] && value <= field + 2 && phrase.isIdentifier(field) ? phrase.text(field) : undefined);
  }
  const list: Expression = phrase.place({ kind: 'list', items: items.slice() }, from, end);
  if (designators.some((field) => field !== undefined)) list.designators = designators;
  return { operand: list, end };
}

function readNamedCast(
  phrase: Phrase,
  from: number,
  to: number,
  style: (typeof CAST_STYLES)[keyof typeof CAST_STYLES],
): Operand | undefined {
  const opening = phrase.text(from + 1) === '<' ? afterTemplateArguments(phrase, from + 1, to, 'type') : -1;
  if (!phrase.opens(opening, '(')) return undefined;
  const type = readType(phrase, from + 2, opening - 1) ?? phrase.place({ kind: 'unknown' }, from + 2, opening - 1);
  const operand = readExpression(phrase, ...phrase.inside(opening));
  const end = phrase.after(opening);
  return operand && { operand: phrase.place({ kind: 'cast', style, type, operand }, from, end), end };
}

function readUnevaluated(phrase: Phrase, from: number): Operand | undefined {
  const opening = phrase.text(from + 1) === '...' ? from + 2 : from + 1;
  if (!phrase.opens(opening, '(')) return undefined;
  const end = phrase.after(opening);
  const operand = readExpression(phrase, opening + 1, end - 1);
  return {
    operand: operand ? phrase.place({ kind: 'unevaluated', operand }, from, end) : phrase.place({ kind: 'unevaluated' }, from, end),
    end,
  };
}

/** The end of the type in `new const T*[n]`, which takes no parentheses. */
function afterAllocatedType(phrase: Phrase, from: number, to: number): number {
  let at = from;
  while (at < to) {
    const token = phrase.token(at);
    if (token.kind === 'identifier' || token.text === '::' || token.text === 'decltype')
      at = Math.max(afterName(phrase, at, to, 'type'), at + 1);
    else if (isWord(token) || token.text === '*' || phrase.opens(at, '[')) at = phrase.after(at);
    else break;
  }
  return at;
}

function readNew(phrase: Phrase, from: number, keyword: number, to: number): Operand | undefined {
  let at = keyword + 1;
  let placement: Expression[] = [];
  if (phrase.opens(at, '(') && phrase.after(at) < to) {
    const next = phrase.token(phrase.after(at));
    const holdsType = isTypeLike(phrase.text(at + 1)) || phrase.token(at + 1).kind === 'builtin' || phrase.text(at + 1) === 'const';
    if (isWord(next) || next.text === '::' || (next.text === '(' && !holdsType && readType(phrase, ...phrase.inside(phrase.after(at))))) {
      const args = readArguments(phrase, at, false);
      if (!args) return undefined;
      placement = args.items;
      at = phrase.after(at);
    }
  }
  const isParenthesized = phrase.opens(at, '(');
  const typeEnd = isParenthesized ? phrase.after(at) : afterAllocatedType(phrase, at, to);
  const whole = isParenthesized ? readType(phrase, at + 1, typeEnd - 1) : readType(phrase, at, typeEnd);
  const hasArguments = typeEnd < to && (phrase.opens(typeEnd, '(') || phrase.opens(typeEnd, '{'));
  const args = hasArguments ? readArguments(phrase, typeEnd, false) : undefined;
  if (!whole || (hasArguments && !args)) return undefined;
  const end = hasArguments ? phrase.after(typeEnd) : typeEnd;
  const isArray = whole.kind === 'array';
  const operand: Expression = phrase.place({ kind: 'new', type: isArray ? whole.of : whole, isArray, placement }, from, end);
  if (isArray && whole.size) operand.size = whole.size;
  if (args) operand.args = args;
  return { operand, end };
}

function readCapture(phrase: Phrase, [from, to]: TokenRange): Capture | undefined {
  let at = from;
  while (at < to && ['&', '*', '...'].includes(phrase.text(at))) at++;
  if (at >= to || !isWord(phrase.token(at))) return undefined;
  const capture: Capture = phrase.place({ name: phrase.text(at), byReference: phrase.text(from) === '&' }, from, to);
  if (at + 1 === to || phrase.text(at + 1) === '...') return capture;
  const value = phrase.text(at + 1) === '=' ? readExpression(phrase, at + 2, to) : readExpression(phrase, at + 2, to - 1);
  if (value) capture.value = value;
  return value && capture;
}

function readLambda(phrase: Phrase, from: number, to: number): Operand | undefined {
  if (!phrase.opens(from, '[')) return undefined;
  let at = phrase.after(from);
  if (phrase.text(at) === '<') at = Math.max(afterTemplateArguments(phrase, at, to, 'type'), at);
  const brace = find(phrase, '{', at, to, 'type');
  if (brace === to || !phrase.opens(brace, '{')) return undefined;
  const items = itemsOf(phrase, phrase.inside(from), 'expression');
  const captureDefault = items[0]?.[1] === from + 2 ? (['=', '&'] as const).find((sign) => sign === phrase.text(from + 1)) : undefined;
  const captures = items.slice(captureDefault ? 1 : 0).map((item) => readCapture(phrase, item));
  if (!captures.every((capture) => capture !== undefined)) return undefined;
  const parameters = phrase.opens(at, '(') ? readParameters(phrase, at).parameters : [];
  const arrow = find(phrase, '->', at, brace, 'type');
  const end = phrase.after(brace);
  const operand: Expression = phrase.place({ kind: 'lambda', captures, parameters, body: readBlock(phrase, brace) }, from, end);
  if (captureDefault) operand.captureDefault = captureDefault;
  if (arrow < brace) operand.returns = readType(phrase, arrow + 1, brace) ?? phrase.place({ kind: 'unknown' }, arrow + 1, brace);
  return { operand, end };
}

/** `throw` and `co_yield` take all that follows, up to a comma or the colon of the conditional that they stand in. */
function afterLowPrecedenceOperand(phrase: Phrase, from: number, to: number): number {
  const end = find(phrase, ',', from, to, 'expression');
  for (let at = from, open = 0; at < end; at = phrase.after(at)) {
    if (phrase.text(at) === '?') open++;
    else if (phrase.text(at) === ':' && open-- === 0) return at;
  }
  return end;
}

function readThrow(phrase: Phrase, from: number, to: number): Operand | undefined {
  const end = afterLowPrecedenceOperand(phrase, from, to);
  if (end === from + 1) return { operand: phrase.place({ kind: 'throw' }, from, end), end };
  const operand = readExpression(phrase, from + 1, end);
  return operand && { operand: phrase.place({ kind: 'throw', operand }, from, end), end };
}

export function readOperand(phrase: Phrase, from: number, to: number): Operand | undefined {
  const token = phrase.token(from);
  const { kind, text } = token;
  if (kind === 'identifier') {
    if (text === 'NULL' || text === 'Q_NULLPTR' || text === '__null') return literal(phrase, from, 'null');
    const isRequirement = text === 'requires' && phrase.opens(afterInvocation(phrase, from), '{');
    if (isRequirement) return opaque(phrase, from, phrase.after(afterInvocation(phrase, from)));
    return (text.charCodeAt(0) < 97 ? readString(phrase, from, to) : undefined) ?? readNamed(phrase, from, to);
  }
  if (kind === 'number' || kind === 'character') return literal(phrase, from, kind, integerValue(token));
  if (kind === 'string') return readString(phrase, from, to);
  if (kind === 'builtin' || text === 'auto') {
    if (from + 1 >= to || (phrase.text(from + 1) !== '(' && phrase.text(from + 1) !== '{')) return undefined;
    return { operand: nameExpression(phrase, plainName(phrase, text, from, from + 1)), end: from + 1 };
  }
  switch (text) {
    case '(':
      return readParenthesized(phrase, from);
    case '{':
      return readList(phrase, from);
    case '[':
      return readLambda(phrase, from, to);
    case 'this':
      return { operand: phrase.place({ kind: 'this' }, from, from + 1), end: from + 1 };
    case 'nullptr':
      return literal(phrase, from, 'null');
    case 'true':
    case 'false':
      return literal(phrase, from, 'boolean', Number(text === 'true'));
    case 'new':
      return readNew(phrase, from, from, to);
    case '::':
      return phrase.text(from + 1) === 'new' ? readNew(phrase, from, from + 1, to) : readNamed(phrase, from, to);
    case 'operator':
    case 'decltype':
      return readNamed(phrase, from, to);
    case 'typename':
      return readNamed(phrase, from + 1, to);
    case 'sizeof':
    case 'alignof':
    case 'typeid':
    case 'noexcept':
      return readUnevaluated(phrase, from);
    case 'static_cast':
    case 'dynamic_cast':
    case 'const_cast':
    case 'reinterpret_cast':
      return readNamedCast(phrase, from, to, CAST_STYLES[text]);
    case 'throw':
      return readThrow(phrase, from, to);
    case 'co_yield':
      return opaque(phrase, from, afterLowPrecedenceOperand(phrase, from, to));
    default:
      return undefined;
  }
}
