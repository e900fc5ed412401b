/** A function's declaration, up to where its body would start. */

import { annotationsIn, saysLifetimeBound } from './attributes';
import { isMacroLike } from './conventions';
import type { Preamble } from './heads';
import { readName } from './names';
import { afterAttribute, afterInvocation, afterOperatorName, find } from './outline';
import type { Phrase } from './phrase';
import { FUNCTION_QUALIFIERS, isPointerOperator, mentionsNoreturn, scanSpecifiers, type Specifiers } from './specifiers';
import type { FunctionDeclaration, Name, Span, TypeSyntax } from './tree';
import { applyDeclarator, baseTypeOf, outlineDeclarator, readType } from './types';
import { holdsParameters, readParameters, type ScopeKind } from './variables';
import { lastPart } from './walk';

export type FunctionHead = Omit<FunctionDeclaration, keyof Span>;

export interface DeclaringScope {
  place: ScopeKind;
  className?: string;
}

const AFTER_TRAILING_RETURN = ['override', 'final', 'requires', '='];

type Qualities = Pick<FunctionHead, 'isVirtual' | 'isConst' | 'isNoexcept' | 'isNoreturn' | 'special' | 'returns'>;

/** What follows the parameters; undefined when something else stands there. */
function readQualities(phrase: Phrase, from: number, to: number): Qualities | undefined {
  const qualities: Qualities = { isVirtual: false, isConst: false, isNoexcept: false, isNoreturn: false };
  for (let at = from, end: number; at < to; at = end) {
    const token = phrase.token(at);
    const { text } = token;
    if (text === '=') {
      const how = phrase.text(at + 1);
      qualities.special = how === 'default' || how === 'delete' ? how : 'pure';
      return afterInvocation(phrase, at + 1) === to && (qualities.special !== 'pure' || how === '0' || how === 'NULL')
        ? qualities
        : undefined;
    }
    if (text === 'requires') {
      end = find(phrase, '=', at, to, 'type');
      continue;
    }
    if (text === '->') {
      end = Math.min(...AFTER_TRAILING_RETURN.map((word) => find(phrase, word, at + 1, to, 'type')));
      qualities.returns = readType(phrase, at + 1, end) ?? phrase.place({ kind: 'unknown' }, at + 1, end);
      continue;
    }
    end = FUNCTION_QUALIFIERS.has(text) || text === 'asm' || isMacroLike(token) ? afterInvocation(phrase, at) : afterAttribute(phrase, at);
    if (end === at) return undefined;
    const operand = end > at + 1 ? phrase.text(at + 2) : undefined;
    qualities.isConst ||= text === 'const';
    qualities.isVirtual ||= /(?:^|_)(?:override|final|sealed)$/i.test(text);
    qualities.isNoexcept ||=
      text === 'throw' ? operand === ')' : /(?:^|_)no(?:except|throw)$/i.test(text) && (operand ?? 'true') === 'true';
    qualities.isNoreturn ||= mentionsNoreturn(phrase, at, end);
  }
  return qualities;
}

function isConstructorOrDestructor(name: Name, className: string | undefined): boolean {
  const { text } = lastPart(name);
  return text.startsWith('~') || text === (name.parts.at(-2)?.text ?? className);
}

function conversionType(phrase: Phrase, from: number, to: number): TypeSyntax | undefined {
  for (let at = from; at < to; at++) if (phrase.text(at) === 'operator') return readType(phrase, at + 1, afterOperatorName(phrase, at, to));
  return undefined;
}

/** In `Foo(int)`, `~Foo()`, `operator bool()` and `TEST(a, b)`, what the specifiers took for the type is the name. */
function withoutType(phrase: Phrase, specifiers: Specifiers): Specifiers {
  const { type, end, isNamed } = specifiers;
  if (!type || isNamed || type.look === 'builtin' || type.to !== end || !phrase.opens(end, '(')) return specifiers;
  const next = phrase.text(phrase.after(end));
  return next === '(' || (next === '[' && phrase.text(end + 1) === '*') ? specifiers : { ...specifiers, type: undefined, end: type.from };
}

/** The head of a function whose body follows at `to`, which settles that its parentheses hold parameters. */
export function readDefinitionHead(phrase: Phrase, preamble: Preamble, to: number, scope: DeclaringScope): FunctionHead | undefined {
  return readFunctionHead(phrase, preamble, scanSpecifiers(phrase, preamble.end, to, scope.className), to, scope, true);
}

export function readFunctionHead(
  phrase: Phrase,
  preamble: Preamble,
  written: Specifiers,
  to: number,
  scope: DeclaringScope,
  isDefinition: boolean,
): FunctionHead | undefined {
  const specifiers = withoutType(phrase, written);
  const { modifiers, type } = specifiers;
  if (modifiers.includes('typedef')) return undefined;
  const isCertain = isDefinition || !type || (phrase.text(type.from) === 'void' && !isPointerOperator(phrase.text(specifiers.end)));
  const outline = outlineDeclarator(phrase, specifiers.end, to, (opening) => {
    return isCertain || phrase.after(opening) < to || holdsParameters(phrase, opening, scope.place);
  });
  const [nameFrom, nameTo] = outline.name;
  if (nameFrom === nameTo || !outline.words.includes('()')) return undefined;
  const base = baseTypeOf(phrase, specifiers) ?? phrase.place({ kind: 'unknown' }, nameFrom, nameTo);
  const signature = applyDeclarator(phrase, base, type?.from ?? nameFrom, outline)?.signature;
  const qualities = signature && readQualities(phrase, outline.end, to);
  if (!signature || !qualities) return undefined;
  const name = readName(phrase, nameFrom, nameTo);
  const isSpecial = isConstructorOrDestructor(name, scope.className);
  const conversion = conversionType(phrase, nameFrom, nameTo);
  const isMacro = !type && !isSpecial && !conversion && name.parts.length === 1;
  if (isMacro && !isDefinition) return undefined;
  const returns = isSpecial ? undefined : (qualities.returns ?? conversion ?? signature.returns);
  const { parameters, isVariadic } = isMacro ? { parameters: [], isVariadic: false } : readParameters(phrase, signature.opening);
  return {
    kind: 'function',
    name,
    returns,
    parameters,
    isVariadic,
    templateParameters: preamble.templateParameters,
    isVirtual: qualities.isVirtual || modifiers.includes('virtual'),
    isStatic: modifiers.includes('static'),
    isConst: qualities.isConst,
    isExplicit: modifiers.includes('explicit'),
    isNoexcept: qualities.isNoexcept,
    isNoreturn: qualities.isNoreturn || modifiers.includes('noreturn'),
    isFriend: modifiers.includes('friend'),
    isBoundToObject: annotationsIn(phrase, outline.end, to).some(saysLifetimeBound),
    special: qualities.special,
    body: undefined,
  };
}
