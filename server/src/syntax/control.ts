/** Branches, loops and `try`. Each reader returns undefined when the statement's frame is broken. */

import { isAnnotation, isMacroLike } from './conventions';
import { readExpression } from './expressions';
import { afterInvocation, find, itemsOf } from './outline';
import type { Phrase, TokenRange } from './phrase';
import { scanSpecifiers } from './specifiers';
import { broken, readBlock, readSubstatement, type Parsed } from './statements';
import type { Condition, Expression, Handler, Statement, Variable } from './tree';
import { readParameter, readVariables, startsDeclaration } from './variables';

function expressionIn(phrase: Phrase, [from, to]: TokenRange): Expression {
  return readExpression(phrase, from, to) ?? phrase.damaged(phrase.opaque(from, to));
}

function readCondition(phrase: Phrase, range: TokenRange): Condition {
  const specifiers = scanSpecifiers(phrase, ...range);
  if (!startsDeclaration(phrase, specifiers, range[1], true)) return expressionIn(phrase, range);
  return readVariables(phrase, range, range[1], specifiers, 'body') ?? phrase.damaged(phrase.opaque(...range));
}

function semicolonsIn(phrase: Phrase, [from, to]: TokenRange): number[] {
  const found = [];
  for (let at = from; at < to; at = phrase.after(at)) if (phrase.text(at) === ';') found.push(at);
  return found;
}

interface Head {
  init?: Statement;
  condition: Condition;
}

/** The parenthesised part of an `if`, `switch` or `while`, and the index after it. */
function readHead(phrase: Phrase, keyword: number): [Head, number] | undefined {
  let opening = keyword + 1;
  if (phrase.text(opening) === 'constexpr' || isAnnotation(phrase.token(opening))) opening++;
  const consteval = phrase.text(opening) === '!' ? opening + 1 : opening;
  if (phrase.text(consteval) === 'consteval') return [{ condition: phrase.opaque(opening, consteval + 1) }, consteval + 1];
  if (isMacroLike(phrase.token(opening))) {
    const end = afterInvocation(phrase, opening);
    return [{ condition: expressionIn(phrase, [opening, end]) }, end];
  }
  if (!phrase.opens(opening, '(')) return undefined;
  const [from, to] = phrase.inside(opening);
  const semicolon = semicolonsIn(phrase, [from, to]).at(-1);
  if (semicolon === undefined) return [{ condition: readCondition(phrase, [from, to]) }, to + 1];
  const init = readSubstatement(phrase, from, semicolon + 1).statement;
  return [{ init, condition: readCondition(phrase, [semicolon + 1, to]) }, to + 1];
}

/** A chain of `else if` is read in a loop, however long it is. */
export function readIf(phrase: Phrase, from: number, to: number): Parsed | undefined {
  const arms = [];
  let otherwise: Statement | undefined;
  let end = from;
  for (let found = readHead(phrase, end); found;) {
    const then = readSubstatement(phrase, found[1], to);
    arms.push({ start: end, head: found[0], then: then.statement });
    end = then.end;
    if (end >= to || phrase.text(end) !== 'else') break;
    found = phrase.text(++end) === 'if' ? readHead(phrase, end) : undefined;
    if (!found) ({ statement: otherwise, end } = readSubstatement(phrase, end, to));
  }
  for (const { start, head, then } of arms.reverse()) {
    const statement: Statement = phrase.place({ kind: 'if', ...head, then }, start, end);
    if (otherwise) statement.otherwise = otherwise;
    otherwise = statement;
  }
  return otherwise && { statement: otherwise, end };
}

export function readWhileOrSwitch(phrase: Phrase, from: number, to: number): Parsed | undefined {
  const found = readHead(phrase, from);
  if (!found) return undefined;
  const { statement: body, end } = readSubstatement(phrase, found[1], to);
  if (phrase.text(from) === 'switch') return { statement: phrase.place({ kind: 'switch', ...found[0], body }, from, end), end };
  return { statement: phrase.place({ kind: 'while', condition: found[0].condition, body }, from, end), end };
}

export function readDo(phrase: Phrase, from: number, to: number): Parsed {
  const { statement: body, end: keyword } = readSubstatement(phrase, from + 1, to);
  if (phrase.text(keyword) !== 'while' || !phrase.opens(keyword + 1, '(')) return broken(phrase, from, keyword);
  const closed = phrase.after(keyword + 1);
  const end = phrase.text(closed) === ';' ? closed + 1 : closed;
  const statement: Statement = phrase.place({ kind: 'do', body, condition: expressionIn(phrase, phrase.inside(keyword + 1)) }, from, end);
  return { statement: end > closed ? statement : phrase.damaged(statement), end };
}

function readLoopVariable(phrase: Phrase, range: TokenRange): Variable | undefined {
  return readVariables(phrase, range, range[1], scanSpecifiers(phrase, ...range), 'body')?.variables[0];
}

export function readFor(phrase: Phrase, from: number, to: number): Parsed | undefined {
  if (!phrase.opens(from + 1, '(')) return undefined;
  const [start, closing] = phrase.inside(from + 1);
  const semicolons = semicolonsIn(phrase, [start, closing]);
  const [first, second] = semicolons;
  const init = first === undefined || first === start ? undefined : readSubstatement(phrase, start, first + 1).statement;
  if (first === undefined || second === undefined) {
    const declaration = first === undefined ? start : first + 1;
    const colon = find(phrase, ':', declaration, closing, 'type');
    const variable = colon < closing ? readLoopVariable(phrase, [declaration, colon]) : undefined;
    if (!variable) return undefined;
    const range = expressionIn(phrase, [colon + 1, closing]);
    const { statement: body, end } = readSubstatement(phrase, closing + 1, to);
    const loop = phrase.place({ kind: 'range-for', variable, range, copiesRange: false, body }, from, end);
    const statements = init ? [init, loop] : undefined;
    return { statement: statements ? phrase.place({ kind: 'block', statements }, from, end) : loop, end };
  }
  const condition = second > first + 1 ? readCondition(phrase, [first + 1, second]) : undefined;
  const step = closing > second + 1 ? expressionIn(phrase, [second + 1, closing]) : undefined;
  const { statement: body, end } = readSubstatement(phrase, closing + 1, to);
  const parts = { ...(init && { init }), ...(condition && { condition }), ...(step && { step }) };
  return { statement: phrase.place({ kind: 'for', ...parts, body }, from, end), end };
}

/** Qt's and Boost's `foreach (T x, items)`. Undefined too when it walks with a variable declared before. */
export function readForeach(phrase: Phrase, from: number, to: number): Parsed | undefined {
  const [start, closing] = phrase.inside(from + 1);
  const [declaration, ...rest] = itemsOf(phrase, [start, closing], 'type');
  const variable = declaration && rest.length > 0 ? readLoopVariable(phrase, declaration) : undefined;
  if (!declaration || !variable) return undefined;
  const range = expressionIn(phrase, [declaration[1] + 1, closing]);
  const { statement: body, end } = readSubstatement(phrase, closing + 1, to);
  const copiesRange = !phrase.text(from).startsWith('BOOST');
  return { statement: phrase.place({ kind: 'range-for', variable, range, copiesRange, body }, from, end), end };
}

/** `brace` opens the guarded block; a constructor's initialisers may stand between it and the keyword. */
export function readTry(phrase: Phrase, from: number, brace: number): Parsed | undefined {
  if (!phrase.opens(brace, '{')) return undefined;
  const body = readBlock(phrase, brace);
  const handlers: Handler[] = [];
  let end = phrase.after(brace);
  while (phrase.text(end) === 'catch' && phrase.opens(end + 1, '(') && phrase.opens(phrase.after(end + 1), '{')) {
    const block = phrase.after(end + 1);
    const parameter = phrase.text(end + 2) === '...' ? undefined : readParameter(phrase, ...phrase.inside(end + 1));
    const handler: Handler = phrase.place({ ...(parameter && { parameter }), body: readBlock(phrase, block) }, end, phrase.after(block));
    handlers.push(parameter || phrase.text(end + 2) === '...' ? handler : phrase.damaged(handler));
    end = phrase.after(block);
  }
  const statement: Statement = phrase.place({ kind: 'try', body, handlers }, from, end);
  return { statement: handlers.length > 0 ? statement : phrase.damaged(statement), end };
}
