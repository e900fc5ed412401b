/** The most frequent nodes, each made by one literal: that takes half the time and memory of `Phrase.place`. */

import type { Phrase } from './phrase';
import type { Arguments, Expression, Name, NamePart, Statement, TypeSyntax } from './tree';

export function nameNode(phrase: Phrase, from: number, to: number, global: boolean, parts: NamePart[]): Name {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, global, parts });
}

export function nameExpression(phrase: Phrase, name: Name): Expression {
  const { file, start, end, inMacro } = name;
  return phrase.context.keep({ file, start, end, inMacro, kind: 'name', name });
}

export function namedType(phrase: Phrase, name: Name, isConst: boolean): TypeSyntax {
  const { file, start, end, inMacro } = name;
  return phrase.context.keep({ file, start, end, inMacro, kind: 'named', name, isConst });
}

export function literalNode(
  phrase: Phrase,
  from: number,
  to: number,
  of: Extract<Expression, { kind: 'literal' }>['of'],
  value?: number,
): Expression {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  if (value === undefined) return phrase.context.keep({ file, start, end, inMacro, kind: 'literal', of });
  return phrase.context.keep({ file, start, end, inMacro, kind: 'literal', of, value });
}

export function memberNode(phrase: Phrase, from: number, to: number, object: Expression, arrow: boolean, name: Name): Expression {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, kind: 'member', object, arrow, name });
}

export function callNode(phrase: Phrase, from: number, to: number, callee: Expression, args: Arguments): Expression {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, kind: 'call', callee, args });
}

export function argumentsNode(phrase: Phrase, from: number, to: number, braced: boolean, items: Expression[]): Arguments {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, braced, items });
}

export function binaryNode(phrase: Phrase, from: number, to: number, operator: string, left: Expression, right: Expression): Expression {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, kind: 'binary', operator, left, right });
}

export function expressionStatement(phrase: Phrase, from: number, to: number, expression: Expression): Statement {
  const { file, start, end, inMacro } = phrase.extent(from, to);
  return phrase.context.keep({ file, start, end, inMacro, kind: 'expression', expression });
}
