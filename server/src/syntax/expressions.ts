/**
 * An expression is prepared as a row of pieces, each spelled as one word that the grammar cannot misread:
 * every operand is `a`, every prefix operator and cast is `*`, every argument list is `()`. The grammar says how they nest.
 */

import { castAt } from './casts';
import { isMacroLike } from './conventions';
import type { GrammarNode } from './grammar';
import { readName } from './names';
import { argumentsNode, binaryNode, callNode, memberNode } from './nodes';
import { readOperand } from './operands';
import { afterName, itemsOf } from './outline';
import type { Phrase } from './phrase';
import { setOf } from './token';
import type { Arguments, Expression, TypeSyntax } from './tree';
import { readType } from './types';

interface Piece {
  word: string;
  from: number;
  to: number;
  operand?: Expression;
  castTo?: TypeSyntax;
}

const PREFIXES = setOf('* & ! - + ~ ++ -- delete sizeof co_await');

/** One spelling for each level of precedence. `<` and `>` would be taken for template brackets. */
const INFIX_WORDS = new Map(
  Object.entries({
    '*': '* / % .* ->*',
    '+': '+ -',
    '<<': '<< >>',
    '<=': '< > <= >= <=>',
    '==': '== !=',
    '=': '= += -= *= /= %= &= |= ^= <<= >>=',
    '&': '&',
    '^': '^',
    '|': '|',
    '&&': '&&',
    '||': '||',
    ',': ',',
    '?': '?',
    ':': ':',
  }).flatMap(([word, operators]) => [...setOf(operators)].map((operator) => [operator, word])),
);

function operatorAt(phrase: Phrase, index: number): string {
  const { kind, text } = phrase.token(index);
  return kind === 'shift' ? '>>' : text;
}

function pieceBeforeOperand(phrase: Phrase, from: number, to: number): Piece | undefined {
  const keyword = phrase.text(from) === '::' && phrase.text(from + 1) === 'delete' ? from + 1 : from;
  const text = phrase.text(keyword);
  if (text === 'delete' && phrase.text(keyword + 1) === '[' && phrase.text(keyword + 2) === ']')
    return { word: '*', from, to: keyword + 3 };
  const takesParentheses = text === 'sizeof' && (phrase.text(from + 1) === '(' || phrase.text(from + 1) === '...');
  if (PREFIXES.has(text) && !takesParentheses) return { word: '*', from, to: keyword + 1 };
  const castTo = text === '(' ? castAt(phrase, from, to) : undefined;
  if (castTo) return { word: '*', from, to: phrase.after(from), castTo };
  const found = readOperand(phrase, from, to);
  return found && { word: 'a', from, to: found.end, operand: found.operand };
}

function pieceAfterOperand(phrase: Phrase, from: number, to: number, previous: Piece): Piece | undefined {
  const text = operatorAt(phrase, from);
  const isCall = phrase.opens(from, '(') || (phrase.opens(from, '{') && previous.operand?.kind === 'name');
  if (isCall) return { word: '()', from, to: phrase.after(from) };
  if (phrase.opens(from, '[')) return { word: '[0]', from, to: phrase.after(from) };
  if (text === '++' || text === '--') return { word: '++', from, to: from + 1 };
  if (text === '.' || text === '->') {
    const end = afterName(phrase, phrase.text(from + 1) === 'template' ? from + 2 : from + 1, to, 'expression');
    return end < 0 ? undefined : { word: '.a', from, to: end };
  }
  if (text === '?' && phrase.text(from + 1) === ':') return { word: '||', from, to: from + 2 };
  const word = INFIX_WORDS.get(text);
  return word === undefined ? undefined : { word, from, to: text === '>>' ? from + 2 : from + 1 };
}

function prepare(phrase: Phrase, from: number, to: number): Piece[] | undefined {
  const pieces: Piece[] = [];
  let operandEnd: Piece | undefined;
  for (let at = from; at < to;) {
    if (operandEnd && phrase.text(at) === '...') {
      at++;
      continue;
    }
    const piece: Piece | undefined = operandEnd ? pieceAfterOperand(phrase, at, to, operandEnd) : pieceBeforeOperand(phrase, at, to);
    if (!piece || piece.to > to) return undefined;
    pieces.push(piece);
    operandEnd = INFIX_WORDS.has(piece.word) ? undefined : piece;
    at = piece.to;
  }
  return operandEnd && pieces;
}

function withPrefix(phrase: Phrase, { from, to: operandStart, castTo }: Piece, operand: Expression, to: number): Expression {
  if (castTo) return phrase.place({ kind: 'cast', style: 'c', type: castTo, operand }, from, to);
  const operator = phrase.text(from);
  switch (operator) {
    case '*':
    case '&':
    case '!':
    case '-':
    case '+':
    case '~':
      return phrase.place({ kind: 'unary', operator, operand }, from, to);
    case '++':
    case '--':
      return phrase.place({ kind: 'update', operator, prefix: true, operand }, from, to);
    case '::':
    case 'delete':
      return phrase.place({ kind: 'delete', isArray: phrase.text(operandStart - 1) === ']', operand }, from, to);
    case 'sizeof':
      return phrase.place({ kind: 'unevaluated', operand }, from, to);
    default:
      return phrase.opaque(from, to);
  }
}

function withPostfix(phrase: Phrase, from: number, object: Expression, { from: at, to }: Piece): Expression | undefined {
  const operator = phrase.text(at);
  switch (operator) {
    case '++':
    case '--':
      return phrase.place({ kind: 'update', operator, prefix: false, operand: object }, from, to);
    case '.':
    case '->': {
      const name = readName(phrase, phrase.text(at + 1) === 'template' ? at + 2 : at + 1, to);
      return memberNode(phrase, from, to, object, operator === '->', name);
    }
    case '[': {
      const index = readExpression(phrase, at + 1, to - 1);
      return index && phrase.place({ kind: 'index', object, index }, from, to);
    }
    default: {
      const args = readArguments(phrase, at, object.kind === 'name' && isMacroLike(phrase.token(at - 1)));
      // `(T)(x)` and `(f)(x)` mean what `T(x)` and `f(x)` do.
      const callee = object.kind === 'parenthesized' && object.inner.kind === 'name' ? object.inner : object;
      return args && callNode(phrase, from, to, callee, args);
    }
  }
}

function withInfix(phrase: Phrase, from: number, left: Expression, piece: Piece, right: Expression, to: number): Expression {
  const operator = operatorAt(phrase, piece.from);
  if (operator === '?') return phrase.opaque(from, to);
  if (piece.word === '=') return phrase.place({ kind: 'assign', operator, target: left, value: right }, from, to);
  return binaryNode(phrase, from, to, operator, left, right);
}

function assemble(phrase: Phrase, pieces: Piece[], steps: readonly GrammarNode[]): Expression | undefined {
  const stack: { node: Expression; first: number }[] = [];
  for (const { role, first, last } of steps) {
    const [opening, closing] = [pieces[first], pieces[last]];
    if (!opening || !closing) return undefined;
    let node = opening.operand;
    if (role !== 'operand') {
      const right = stack.pop();
      const left = role === 'infix' || role === 'conditional' ? stack.pop()?.node : undefined;
      const condition = role === 'conditional' ? stack.pop()?.node : undefined;
      if (!right) return undefined;
      const operator = role === 'infix' ? pieces[right.first - 1] : undefined;
      const [from, to] = [opening.from, closing.to];
      if (left && operator) node = withInfix(phrase, from, left, operator, right.node, to);
      else if (left && condition) node = phrase.place({ kind: 'conditional', condition, whenTrue: left, whenFalse: right.node }, from, to);
      else if (role === 'prefix') node = withPrefix(phrase, opening, right.node, to);
      else node = withPostfix(phrase, from, right.node, closing);
    }
    if (!node) return undefined;
    stack.push({ node, first });
  }
  return stack.length === 1 ? stack[0]?.node : undefined;
}

/** The expression that fills the range; undefined when it is none. */
export function readExpression(phrase: Phrase, from: number, to: number): Expression | undefined {
  phrase.context.enter();
  const pieces = prepare(phrase, from, to);
  const steps =
    pieces && pieces.length > 1
      ? phrase.context.grammar.parse(
          'expression',
          pieces.map(({ word }) => word),
        )
      : undefined;
  const expression = pieces?.length === 1 ? pieces[0]?.operand : pieces && steps && assemble(phrase, pieces, steps);
  phrase.context.leave();
  return expression;
}

/** A type among the arguments shows that the callee is a macro, and is opaque. Of a macro's arguments anything may be. */
export function readArguments(phrase: Phrase, opening: number, ofMacro: boolean): Arguments | undefined {
  const braced = phrase.text(opening) === '{';
  const end = phrase.after(opening);
  if (!braced && !ofMacro && phrase.text(end - 2) === ',') return undefined;
  const ranges = itemsOf(phrase, phrase.inside(opening), 'expression');
  const items = new Array<Expression>(ranges.length);
  for (const [index, [from, to]] of ranges.entries()) {
    const isDesignated = braced && phrase.text(from) === '.';
    const item =
      readExpression(phrase, from, to) ?? (ofMacro || isDesignated || readType(phrase, from, to) ? phrase.opaque(from, to) : undefined);
    if (!item) return undefined;
    items[index] = item;
  }
  return argumentsNode(phrase, opening, end, braced, items);
}
