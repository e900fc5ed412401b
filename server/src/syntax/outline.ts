/** Finds where names, template argument lists and list items end. It builds no nodes. */

import { isTypeLike } from './conventions';
import { MAX_TEMPLATE_ARGUMENT_TOKENS } from './limits';
import type { Phrase, TokenRange } from './phrase';
import { isLiteral, isWord, setOf } from './token';

/** Where a `<` stands: in an expression it may also be a comparison. */
export type Setting = 'type' | 'expression';

const NEVER_IN_TEMPLATE_ARGUMENTS = setOf('; ) ] } += -= *= /= |= &= return');
const PREFIX_OPERATORS = setOf('! ~ - + * & ++ --');

/** Whether a token can only start an operand. */
export function startsOperand(phrase: Phrase, index: number): boolean {
  const token = phrase.token(index);
  return isWord(token) || isLiteral(token) || token.text === '!' || token.text === '~';
}

function couldFollowComparison(phrase: Phrase, index: number): boolean {
  let operand = index;
  while (PREFIX_OPERATORS.has(phrase.text(operand))) operand++;
  return startsOperand(phrase, operand) || (operand > index && phrase.text(operand) === '(');
}

/** The index after the `>` that closes the `<` at `opening`, or -1 when that is a comparison. */
export function afterTemplateArguments(phrase: Phrase, opening: number, to: number, setting: Setting): number {
  const name = phrase.text(opening - 1);
  const before = phrase.text(opening - 2);
  const isQualified = before === '::' || before === 'template';
  if (!isQualified && before !== '.' && before !== '->' && phrase.isVariable(name)) return -1;
  let depth = 1;
  let hasLogic = false;
  let hasType = !phrase.isIdentifier(opening - 1) || before === 'template';
  for (let i = opening + 1, steps = 0; i < to && steps < MAX_TEMPLATE_ARGUMENT_TOKENS; i = phrase.after(i), steps++) {
    const { kind, text } = phrase.token(i);
    if (NEVER_IN_TEMPLATE_ARGUMENTS.has(text) || (text === '=' && name !== 'template' && name !== ']')) return -1;
    if (text === '<' && isWord(phrase.token(i - 1))) depth++;
    else if (text === '||' || text === '?' || (text === '&&' && !'>,...'.includes(phrase.text(i + 1)))) hasLogic ||= depth === 1;
    else if (kind === 'builtin' || text === 'const' || text === 'typename') hasType ||= depth === 1 && phrase.text(i + 1) !== '(';
    if (text !== '>' || --depth > 0) continue;
    if (hasType) return i + 1;
    if (setting === 'type') return hasLogic && phrase.isIdentifier(i + 1) && !isQualified && !isTypeLike(name) ? -1 : i + 1;
    if (hasLogic && phrase.text(i + 1) !== '::' && !isTypeLike(name) && !name.endsWith('_v')) return -1;
    return kind === 'shift' || (i + 1 < to && couldFollowComparison(phrase, i + 1)) ? -1 : i + 1;
  }
  return -1;
}

/** The index after `operator+=`, `operator new[]`, `operator const char*` and the like. */
export function afterOperatorName(phrase: Phrase, keyword: number, to: number): number {
  const first = keyword + 1;
  const { kind, text } = phrase.token(first);
  if (text === 'new' || text === 'delete') return phrase.text(first + 1) === '[' ? first + 3 : first + 1;
  if (kind === 'shift' || (kind === 'string' && phrase.isIdentifier(first + 1))) return first + 2;
  if (text === 'co_await' || (text !== '::' && !isWord(phrase.token(first)))) return phrase.after(first);
  let end = first;
  while (end < to && (isWord(phrase.token(end)) || ['*', '&', '&&', '::'].includes(phrase.text(end)))) {
    end = Math.max(afterIdentifier(phrase, end, to, 'type'), end + 1);
  }
  return end;
}

/** The index after an identifier with its template arguments or after `decltype(...)`, else -1. */
function afterIdentifier(phrase: Phrase, from: number, to: number, setting: Setting): number {
  if (phrase.text(from) === 'decltype') return phrase.opens(from + 1, '(') ? phrase.after(from + 1) : -1;
  if (!phrase.isIdentifier(from)) return -1;
  return phrase.text(from + 1) === '<' ? Math.max(afterTemplateArguments(phrase, from + 1, to, setting), from + 1) : from + 1;
}

/** The index after one part of a qualified name, or -1. */
export function afterNamePart(phrase: Phrase, from: number, to: number, setting: Setting): number {
  const text = phrase.text(from);
  if (text !== 'operator') return afterIdentifier(phrase, text === '~' ? from + 1 : from, to, setting);
  const end = afterOperatorName(phrase, from, to);
  return phrase.text(end) === '<' ? Math.max(afterTemplateArguments(phrase, end, to, 'type'), end) : end;
}

/** The index after the qualified name at `from`, or -1. It stops before the `::*` of a pointer to member. */
export function afterName(phrase: Phrase, from: number, to: number, setting: Setting): number {
  for (let at = phrase.text(from) === '::' ? from + 1 : from; at < to; at++) {
    if (at > from && phrase.text(at) === 'template') at++;
    at = afterNamePart(phrase, at, to, setting);
    if (at < 0 || at > to) break;
    if (at === to || phrase.text(at) !== '::' || phrase.text(at + 1) === '*') return at;
  }
  return -1;
}

/** The index after an attribute in any spelling, or `from` when none is there. */
export function afterAttribute(phrase: Phrase, from: number): number {
  const text = phrase.text(from);
  if (text === '[') return phrase.opens(from + 1, '[') && phrase.after(from + 1) === phrase.after(from) - 1 ? phrase.after(from) : from;
  const isAttribute = text === '__attribute__' || text === '__declspec' || text === 'alignas';
  return isAttribute && phrase.opens(from + 1, '(') ? phrase.after(from + 1) : from;
}

export function afterAttributes(phrase: Phrase, from: number): number {
  let at = from;
  while (afterAttribute(phrase, at) > at) at = afterAttribute(phrase, at);
  return at;
}

/** The index after a word and the parentheses that follow it, if any do. */
export function afterInvocation(phrase: Phrase, word: number): number {
  return phrase.opens(word + 1, '(') ? phrase.after(word + 1) : word + 1;
}

/** The first such punctuator outside all brackets, template argument lists and operator names, or `to`. */
export function find(phrase: Phrase, punctuator: string, from: number, to: number, setting: Setting): number {
  for (let i = from; i < to;) {
    const text = phrase.text(i);
    if (text === punctuator) return i;
    if (text === 'operator') i = afterOperatorName(phrase, i, to);
    else if (text === '<' && i > from && mayTakeTemplateArguments(phrase, i - 1))
      i = Math.max(afterTemplateArguments(phrase, i, to, setting), i + 1);
    else i = phrase.after(i);
  }
  return to;
}

function mayTakeTemplateArguments(phrase: Phrase, index: number): boolean {
  const { kind, text } = phrase.token(index);
  if (text === ']') return phrase.text(index + 2) === 'typename' || phrase.text(index + 2) === 'class';
  return kind === 'identifier' || text === 'template' || text.endsWith('_cast');
}

/** The items of a list with commas; a comma at its end adds none. */
export function itemsOf(phrase: Phrase, [from, to]: TokenRange, setting: Setting): TokenRange[] {
  const items: TokenRange[] = [];
  for (let start = from; start < to;) {
    const end = find(phrase, ',', start, to, setting);
    items.push([start, end]);
    start = end + 1;
  }
  return items;
}
