/** Tells a declaration's specifiers from its declarator, and its type from the macros around it. */

import { annotationsIn } from './attributes';
import { isAnnotation, isMacroLike, isTypeLike, saysNoreturn } from './conventions';
import { afterAttribute, afterInvocation, afterName } from './outline';
import type { Phrase } from './phrase';
import { isWord, setOf } from './token';

const MODIFIERS = setOf(`const volatile static extern thread_local inline virtual explicit friend mutable register typedef
  constexpr consteval constinit typename struct class union enum`);
export const FUNCTION_QUALIFIERS = setOf('const volatile & && noexcept throw override final sealed');

/** A word, name or macro invocation among the specifiers. */
interface Unit {
  from: number;
  to: number;
  look: 'builtin' | 'plain' | 'macro' | 'annotation';
}

export interface Specifiers {
  /** Keywords such as `static` and `const`, and `noreturn`. */
  modifiers: string[];
  /** A `builtin` unit spans all the built-in words, such as `unsigned long` or `auto`. */
  type: Unit | undefined;
  /** Where the first declarator starts. */
  end: number;
  /** The declarator starts with its name. */
  isNamed: boolean;
  /** Attributes, and words beside the type that can only be macros. */
  annotations?: string[];
}

export function isPointerOperator(text: string): boolean {
  return text === '*' || text === '&' || text === '&&';
}

export function mentionsNoreturn(phrase: Phrase, from: number, to: number): boolean {
  return phrase.tokens.slice(from, to).some(saysNoreturn);
}

/** Whether the parentheses at `index` hold a declarator, as in `(*f)(int)` and `(&a)[3]`. */
export function isNestedDeclarator(phrase: Phrase, index: number): boolean {
  if (!phrase.opens(index, '(')) return false;
  const end = phrase.after(index);
  return end > index + 2 && (phrase.text(end) === '(' || (phrase.text(end) === '[' && afterAttribute(phrase, end) === end));
}

/** Whether the parentheses after a macro-like word are its arguments, and not the parameters of a function of that name. */
function takesArguments(phrase: Phrase, word: number, to: number, hasType: boolean): boolean {
  const end = afterInvocation(phrase, word);
  if (end === word + 1 || end >= to) return false;
  const next = phrase.token(end);
  if (!hasType) return isPointerOperator(next.text) || (isWord(next) && !(FUNCTION_QUALIFIERS.has(next.text) && end + 1 === to));
  return next.kind === 'identifier' && !isMacroLike(next) && !FUNCTION_QUALIFIERS.has(next.text);
}

/** `ElfW(Sym) *symbol`: a macro by where it stands, though not by its name. */
function makesType(phrase: Phrase, word: number, to: number): boolean {
  if (phrase.text(word + 1) !== '(' || phrase.text(word + 3) !== ')' || !phrase.isIdentifier(word + 2)) return false;
  const name = phrase.text(word + 4) === '*' ? word + 5 : word + 4;
  const isName = name < to && phrase.isIdentifier(name) && !isMacroLike(phrase.token(name)) && !FUNCTION_QUALIFIERS.has(phrase.text(name));
  return isName && phrase.token(word + 4).indent < 0 && isTypeLike(phrase.text(word)) && !phrase.isVariable(phrase.text(word + 2));
}

function chooseTypeAndName(phrase: Phrase, units: Unit[], builtin: Unit | undefined, next: string): [Unit | undefined, Unit | undefined] {
  const plain = units.filter(({ look }) => look === 'plain');
  const macros = units.filter(({ look }) => look === 'macro');
  const last = units.at(-1);
  if (builtin) {
    return [builtin, plain[0] ?? macros.find(({ from }) => from > builtin.from) ?? (last && last.from > builtin.from ? last : undefined)];
  }
  const [first, second] = plain.length > 0 ? plain : macros;
  if (!first) return [units[0], units[1]];
  if (second) return [first, second];
  const typeBefore = macros.find(({ from }) => from < first.from);
  if (typeBefore) return [typeBefore, first];
  const nameAfter = units[units.indexOf(first) + 1];
  if (nameAfter) return [first, nameAfter];
  // In `CALLBACK done`, what looked like an annotation must be the type.
  const isValue = units.length > 1 && next !== '(' && first.to === first.from + 1 && !isTypeLike(phrase.text(first.from));
  return isValue ? [units.at(-2), first] : [first, undefined];
}

/** `className` keeps the constructor of a class named in capitals from being taken for a macro. */
export function scanSpecifiers(phrase: Phrase, from: number, to: number, className?: string): Specifiers {
  const modifiers: string[] = [];
  const units: Unit[] = [];
  let builtin: Unit | undefined;
  let isMemberPointer = false;
  const attributes: string[] = [];
  let at = from;
  while (at < to) {
    const token = phrase.token(at);
    const start = at;
    if (token.kind === 'builtin' || token.text === 'auto') {
      builtin = { from: builtin?.from ?? at, to: ++at, look: 'builtin' };
    } else if (token.kind === 'keyword' && MODIFIERS.has(token.text)) {
      modifiers.push(token.text);
      const isLinkage = token.text === 'extern' && phrase.token(at + 1).kind === 'string';
      at = token.text === 'explicit' ? afterInvocation(phrase, at) : at + (isLinkage ? 2 : 1);
    } else if ((at = afterAttribute(phrase, at)) > start) {
      if (mentionsNoreturn(phrase, start, at)) modifiers.push('noreturn');
      attributes.push(...annotationsIn(phrase, start, at));
    } else {
      const isDetached = phrase.token(at + 1).start > token.end && isAnnotation(token);
      const end = isDetached ? at + 1 : afterName(phrase, at, to, 'type');
      isMemberPointer = end > 0 && end < to && !isDetached && phrase.text(end) === '::';
      if (end < 0 || isMemberPointer) break;
      const hasType = builtin !== undefined || units.some(({ look }) => look === 'plain');
      const isMacro = end === at + 1 && token.text !== className && (isMacroLike(token) || (!hasType && makesType(phrase, at, to)));
      at = isMacro && takesArguments(phrase, at, to, hasType) ? afterInvocation(phrase, at) : end;
      units.push({ from: start, to: at, look: !isMacro ? 'plain' : isAnnotation(token) ? 'annotation' : 'macro' });
      if (isMacro && saysNoreturn(token)) modifiers.push('noreturn');
    }
  }
  const specifiers = arrange(phrase, { modifiers, units, builtin, isMemberPointer }, at, to);
  const beside = units.filter((unit) => unit !== specifiers.type && unit.from < specifiers.end);
  if (attributes.length + beside.length > 0) specifiers.annotations = [...attributes, ...beside.map((unit) => phrase.text(unit.from))];
  return specifiers;
}

interface Scanned {
  modifiers: string[];
  units: Unit[];
  builtin: Unit | undefined;
  isMemberPointer: boolean;
}

/** Decides which of the words up to `at` are the type, and where the declarator starts. */
function arrange(phrase: Phrase, { modifiers, units, builtin, isMemberPointer }: Scanned, at: number, to: number): Specifiers {
  if (units.length === 0) return { modifiers, type: builtin, end: at, isNamed: false };
  const next = at < to ? phrase.text(at) : '';
  if (units.length === 1 && !builtin) return { modifiers, type: units[0], end: at, isNamed: false };
  if (isMemberPointer || isPointerOperator(next) || (at < to && isNestedDeclarator(phrase, at))) {
    const plain = units.filter(({ look }) => look === 'plain');
    const type = builtin ?? plain[0] ?? units.findLast(({ look }) => look === 'macro') ?? units[0];
    return { modifiers, type, end: plain.find((unit) => unit !== type)?.from ?? at, isNamed: false };
  }
  const [type, name] = chooseTypeAndName(phrase, units, builtin, next);
  return { modifiers, type, end: name?.from ?? at, isNamed: name !== undefined };
}

/** Whether its keywords show that a type is meant, whatever the names are. */
export function isCertainlyType({ modifiers, type }: Specifiers): boolean {
  return type !== undefined && (type.look === 'builtin' || modifiers.length > 0);
}
