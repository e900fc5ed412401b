/** Variables and parameters, and how to tell their declarations from expressions and from functions. */

import { annotationsIn } from './attributes';
import { isMacroLike, isTypeLike } from './conventions';
import { readArguments, readExpression } from './expressions';
import { readName } from './names';
import { afterAttribute, afterInvocation, find, itemsOf } from './outline';
import type { Phrase, TokenRange } from './phrase';
import { FUNCTION_QUALIFIERS, isCertainlyType, isNestedDeclarator, isPointerOperator, scanSpecifiers, type Specifiers } from './specifiers';
import type { Initializer, TypeSyntax, Variable, Variables } from './tree';
import { applyDeclarator, baseTypeOf, outlineDeclarator, type DeclaratorOutline } from './types';
import { lastPart } from './walk';

export type ScopeKind = 'namespace' | 'class' | 'body';

function outlineOf(phrase: Phrase, specifiers: Specifiers, to: number): DeclaratorOutline {
  return outlineDeclarator(phrase, specifiers.end, to, () => false);
}

function lookOfItem(phrase: Phrase, [from, to]: TokenRange): 'parameter' | 'like-parameter' | 'like-argument' | 'argument' {
  if (phrase.text(from) === '...') return 'parameter';
  if (phrase.text(from) === '~' || phrase.isVariable(phrase.text(from))) return 'argument';
  const specifiers = scanSpecifiers(phrase, from, to);
  if (!specifiers.type) return 'argument';
  const next = specifiers.end < to ? phrase.text(specifiers.end) : '';
  if (next === '{' || (next === '(' && !isNestedDeclarator(phrase, specifiers.end))) return 'argument';
  if (isCertainlyType(specifiers) || specifiers.isNamed) return 'parameter';
  const { name, end, words } = outlineOf(phrase, specifiers, to);
  if (end < to && phrase.text(end) !== '=') return 'argument';
  if (words[0] === '*' && name[0] === name[1]) return 'parameter';
  if (words[0] !== 'a') return 'like-parameter';
  const last = phrase.token(specifiers.type.to - 1);
  const isType = last.text === '>' || isTypeLike(last.text) || isMacroLike(last) || phrase.text(from) === 'std';
  return isType && !(phrase.text(from) !== last.text && /^k[A-Z]/.test(last.text)) ? 'like-parameter' : 'like-argument';
}

/** Whether `T x(...)` declares a function. In a body that needs proof; outside one, the look of the items decides. */
export function holdsParameters(phrase: Phrase, opening: number, place: ScopeKind): boolean {
  if (place === 'class' || phrase.after(opening) === opening + 2) return true;
  const looks = itemsOf(phrase, phrase.inside(opening), place === 'body' ? 'expression' : 'type').map((item) => lookOfItem(phrase, item));
  if (place === 'body') return looks.includes('parameter') && !looks.includes('argument');
  return looks.includes('parameter') || (!looks.includes('argument') && looks.includes('like-parameter'));
}

/** Whether a statement, or with `isCondition` a condition, is a declaration. */
export function startsDeclaration(phrase: Phrase, specifiers: Specifiers, to: number, isCondition: boolean): boolean {
  const { type, end, isNamed } = specifiers;
  if (!type || end >= to || phrase.text(type.from) === '~') return false;
  const next = phrase.text(end);
  if (isCertainlyType(specifiers)) {
    return next !== '{' && (next !== '(' || isNestedDeclarator(phrase, end) || phrase.text(phrase.after(end)) === '=');
  }
  if (!isNamed && !isPointerOperator(next) && next !== '(' && !phrase.isIdentifier(end)) return false;
  if (next === '(' && !isNestedDeclarator(phrase, end)) return false;
  if (!isNamed && type.to === type.from + 1 && phrase.isVariable(phrase.text(type.from))) return false;
  const outline = outlineOf(phrase, specifiers, to);
  if (outline.name[0] === outline.name[1]) return false;
  const follower = outline.end < to ? phrase.text(outline.end) : ';';
  if (isCondition) return follower === '=' || follower === '{';
  if (isNamed) return true;
  const isKnownType = isTypeLike(phrase.text(type.to - 1)) || phrase.text(type.to - 1) === '>';
  if (next === '(') {
    const isNewPointer = outline.words[1] === '*' && !phrase.isVariable(phrase.text(outline.name[0]));
    return isNewPointer && (isKnownType || (follower === '=' && outline.words.at(-1) === '()'));
  }
  if (next === '&' || next === '&&') return follower === '=' || follower === '{' || (follower === '(' && isKnownType);
  return ['=', '{', '(', ';', ','].includes(follower) || isMacroLike(phrase.token(outline.end));
}

/** Steps over attributes, annotation macros, `asm("name")` and the qualifiers of a pointer to a function. */
export function afterAnnotations(phrase: Phrase, { words, end: from }: DeclaratorOutline, to: number): number {
  let at = from;
  while (at < to) {
    const token = phrase.token(at);
    const isAnnotation = isMacroLike(token) || token.text === 'asm' || (words.at(-1) === '()' && FUNCTION_QUALIFIERS.has(token.text));
    const end = isAnnotation ? afterInvocation(phrase, at) : afterAttribute(phrase, at);
    if (end === at) break;
    at = end;
  }
  return at;
}

function readInitializer(phrase: Phrase, from: number, to: number): Initializer | undefined {
  if (phrase.text(from) === '=') {
    const value = readExpression(phrase, from + 1, to);
    return value && { style: 'equals', value };
  }
  if (phrase.token(from + 1).kind === 'omission') return { style: 'equals', value: phrase.opaque(from, to) };
  const args =
    phrase.after(from) === to && (phrase.opens(from, '(') || phrase.opens(from, '{')) ? readArguments(phrase, from, false) : undefined;
  return args && { style: 'arguments', args };
}

/** Reads what follows a declarator. Outside a body, an initialiser that cannot be read does not cost the variable. */
export function finishVariable(
  phrase: Phrase,
  [from, to]: TokenRange,
  outline: DeclaratorOutline,
  type: TypeSyntax,
  specifiers: Specifiers,
  place: ScopeKind,
): Variable | undefined {
  let at = afterAnnotations(phrase, outline, to);
  const annotations = [
    ...(specifiers.annotations ?? []),
    ...annotationsIn(phrase, Math.max(from, specifiers.end), outline.name[0]),
    ...annotationsIn(phrase, outline.name[1], at),
  ];
  const isBitField = at < to && phrase.text(at) === ':' && place === 'class';
  if (isBitField) at = Math.min(find(phrase, '=', at, to, 'expression'), find(phrase, '{', at, to, 'expression'));
  const [nameFrom, nameTo] = outline.name;
  const qualified = nameTo > nameFrom + 1 ? readName(phrase, nameFrom, nameTo) : undefined;
  const name = qualified ? lastPart(qualified).text : nameFrom < nameTo ? phrase.text(nameFrom) : '';
  if (place === 'body') phrase.declare(name);
  let initializer = at < to ? readInitializer(phrase, at, to) : undefined;
  if (at < to && !initializer) {
    if (place === 'body' || phrase.text(at) !== '=' || phrase.nextLineStart(0, to) < to) return undefined;
    initializer = { style: 'equals', value: phrase.damaged(phrase.opaque(at + 1, to)) };
  }
  const isStatic = specifiers.modifiers.some((word) => word === 'static' || word === 'extern' || word === 'thread_local');
  const isQualified = qualified !== undefined && qualified.parts.length > 1 && phrase.isIdentifier(nameTo - 1);
  const nameSpan = phrase.span(isQualified ? nameTo - 1 : nameFrom, nameTo);
  const { file, start, end, inMacro } = phrase.extent(from, to);
  const variable: Variable = phrase.context.keep({ file, start, end, inMacro, name, nameSpan, type, isStatic, isBitField });
  if (initializer) variable.initializer = initializer;
  if (annotations.length > 0) variable.annotations = annotations;
  if (qualified && qualified.parts.length > 1) variable.qualifier = qualified.parts.slice(0, -1).map((part) => part.text);
  return variable;
}

/** `auto& [a, b] = ...`, whose brackets the outline took for an array's. */
function readBindings(
  phrase: Phrase,
  range: TokenRange,
  outline: DeclaratorOutline,
  base: TypeSyntax,
  specifiers: Specifiers,
): Variable | undefined {
  const withoutBrackets = { ...outline, words: outline.words.slice(0, -1) };
  const declared = applyDeclarator(phrase, base, specifiers.type?.from ?? range[0], withoutBrackets);
  const variable = declared && finishVariable(phrase, range, outline, declared.type, specifiers, 'body');
  if (!variable) return undefined;
  variable.bindings = itemsOf(phrase, phrase.inside(outline.name[0]), 'type').map(([from]) => {
    phrase.declare(phrase.text(from));
    return { name: phrase.text(from), nameSpan: phrase.span(from, from + 1) };
  });
  return variable;
}

/** The variables declared up to `to`; the node spans to `spanEnd`. Functions declared among them are left out. */
export function readVariables(
  phrase: Phrase,
  [from, to]: TokenRange,
  spanEnd: number,
  specifiers: Specifiers,
  place: ScopeKind,
): Variables | undefined {
  const base = baseTypeOf(phrase, specifiers);
  if (!base || !specifiers.type || phrase.text(to - 1) === ',') return undefined;
  const variables = [];
  for (const range of itemsOf(phrase, [specifiers.end, to], 'expression')) {
    const outline = outlineDeclarator(phrase, ...range, (opening) => holdsParameters(phrase, opening, place));
    const isNamed = outline.name[0] < outline.name[1];
    const isBinding = !isNamed && base.kind === 'auto' && outline.words.at(-1) === '[]';
    if (!isNamed && !isBinding && phrase.text(outline.end) !== ':') return undefined;
    const declared = isBinding ? undefined : applyDeclarator(phrase, base, specifiers.type.from, outline);
    if (declared?.signature && afterAnnotations(phrase, outline, range[1]) === range[1]) continue;
    const variable = isBinding
      ? readBindings(phrase, range, outline, base, specifiers)
      : declared && finishVariable(phrase, range, outline, declared.type, specifiers, place);
    if (!variable) return undefined;
    variables.push(variable);
  }
  return phrase.place({ kind: 'variables', variables: variables.slice() }, from, spanEnd);
}

export function readParameter(phrase: Phrase, from: number, to: number): Variable | undefined {
  const specifiers = scanSpecifiers(phrase, phrase.text(from) === 'this' ? from + 1 : from, to);
  const base = baseTypeOf(phrase, specifiers);
  if (!base || !specifiers.type) return undefined;
  const outline = outlineDeclarator(phrase, specifiers.end, to, () => true);
  const declared = applyDeclarator(phrase, base, specifiers.type.from, outline);
  return declared && finishVariable(phrase, [from, to], outline, declared.type, specifiers, 'body');
}

/** A parameter that cannot be read keeps its position, with no name and an unknown type. */
export function readParameters(phrase: Phrase, opening: number): { parameters: Variable[]; isVariadic: boolean } {
  const items = itemsOf(phrase, phrase.inside(opening), 'type');
  const isVariadic = items.some(([from, to]) => find(phrase, '...', from, to, 'type') < to);
  const parameters = items
    .filter(([from, to]) => to > from + 1 || (phrase.text(from) !== '...' && phrase.text(from) !== 'void'))
    .map(([from, to]): Variable => {
      const parameter = readParameter(phrase, from, to);
      if (parameter) return parameter;
      const type = phrase.place({ kind: 'unknown' }, from, to);
      return phrase.damaged(phrase.place({ name: '', nameSpan: phrase.span(to, to), type, isStatic: false, isBitField: false }, from, to));
    });
  return { parameters, isVariadic };
}
