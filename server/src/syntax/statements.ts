/** Cuts a body into statements, so that a broken one costs only itself. */

import { annotationsIn } from './attributes';
import { readDo, readFor, readForeach, readIf, readTry, readWhileOrSwitch } from './control';
import { isAnnotation, isMacroLike } from './conventions';
import { DeclarationReader } from './declarations';
import { readExpression } from './expressions';
import { expressionStatement } from './nodes';
import { afterAttributes, afterInvocation } from './outline';
import type { Phrase } from './phrase';
import { scanSpecifiers } from './specifiers';
import { TokenList } from './stream';
import { isWord, setOf } from './token';
import type { BlockStatement, Statement } from './tree';
import { readVariables, startsDeclaration } from './variables';

export interface Parsed {
  statement: Statement;
  end: number;
}

const STATEMENT_KEYWORDS = setOf('if else for while do switch case default return co_return break continue goto try catch');
const TYPE_KEYWORDS = setOf('class struct union enum');
const FOREACH = setOf('foreach Q_FOREACH BOOST_FOREACH BOOST_REVERSE_FOREACH');

export function broken(phrase: Phrase, from: number, end: number): Parsed {
  return { statement: phrase.damaged(unreadable(phrase, from, end)), end };
}

function unreadable(phrase: Phrase, from: number, to: number): Statement {
  return phrase.place({ kind: 'unreadable', mentions: phrase.mentions(from, to) }, from, to);
}

/** Its semicolon; or, when that is missing, what must start the next statement. */
function endOfSimpleStatement(phrase: Phrase, from: number, to: number): number {
  for (let at = from; at < to; at = phrase.after(at)) {
    const { kind, text } = phrase.token(at);
    if (text === ';' || text === '}' || (kind === 'keyword' && at > from && STATEMENT_KEYWORDS.has(text))) return at;
  }
  return to;
}

function brokenSimpleStatement(phrase: Phrase, from: number, to: number): Parsed {
  const stop = endOfSimpleStatement(phrase, from, to);
  return broken(phrase, from, Math.max(phrase.resumption(from, stop < to && phrase.text(stop) === ';' ? stop + 1 : stop), from + 1));
}

/** What a broken `if`, loop or handler controls must not look as if it always ran, so it is unreadable with it. */
function brokenControlStatement(phrase: Phrase, from: number, to: number): Parsed {
  let end = from + 1;
  for (let isClosed = false; end < to && phrase.text(end) !== '}'; end = phrase.after(end)) {
    const { text, indent } = phrase.token(end);
    const isNextLine = indent >= 0 && indent <= phrase.token(from).indent && text !== '{';
    if (text !== 'else' && text !== 'catch' && (isClosed || isNextLine)) break;
    isClosed = text === '{' || (text === ';' && phrase.token(end + 1).indent >= 0);
  }
  return broken(phrase, from, end);
}

function readSimpleStatement(phrase: Phrase, from: number, to: number): Parsed | undefined {
  const stop = endOfSimpleStatement(phrase, from, to);
  if (stop >= to || phrase.text(stop) !== ';') return undefined;
  const end = stop + 1;
  const keyword = phrase.text(from);
  if (keyword === 'return' || keyword === 'co_return') {
    if (stop === from + 1) return { statement: phrase.place({ kind: 'return' }, from, end), end };
    const value = readExpression(phrase, from + 1, stop);
    return value && { statement: phrase.place({ kind: 'return', value }, from, end), end };
  }
  if ((keyword === 'break' || keyword === 'continue') && stop === from + 1) {
    return { statement: phrase.place({ kind: keyword }, from, end), end };
  }
  if (keyword === 'goto' && stop === from + 2) {
    return { statement: phrase.place({ kind: 'goto', label: phrase.text(from + 1) }, from, end), end };
  }
  if (keyword === ';' || keyword === 'static_assert') return { statement: phrase.place({ kind: 'empty' }, from, end), end };
  if (keyword === 'asm') return { statement: unreadable(phrase, from, end), end };
  const isEmit = keyword === 'emit' && isWord(phrase.token(from + 1));
  const specifiers = scanSpecifiers(phrase, from, stop);
  if (!isEmit && startsDeclaration(phrase, specifiers, stop, false)) {
    const variables = readVariables(phrase, [from, stop], end, specifiers, 'body');
    return variables && { statement: variables.variables.length > 0 ? variables : phrase.place({ kind: 'empty' }, from, end), end };
  }
  const expression = readExpression(phrase, isEmit ? from + 1 : from, stop);
  return expression && { statement: expressionStatement(phrase, from, end, expression), end };
}

function readCase(phrase: Phrase, from: number, to: number): Parsed | undefined {
  let colon = from + 1;
  for (let open = 0; colon < to && (phrase.text(colon) !== ':' || open-- > 0); colon = phrase.after(colon)) {
    if (phrase.text(colon) === '?') open++;
    if (phrase.text(colon) === ';') return undefined;
  }
  if (colon >= to) return undefined;
  const end = colon + 1;
  if (phrase.text(from) === 'default')
    return colon === from + 1 ? { statement: phrase.place({ kind: 'case' }, from, end), end } : undefined;
  const value = readExpression(phrase, from + 1, colon) ?? phrase.opaque(from + 1, colon);
  return { statement: phrase.place({ kind: 'case', value }, from, end), end };
}

/** A macro out of view that governs the next statement, which may then run any number of times. */
function readLoopLikeMacro(phrase: Phrase, from: number, headEnd: number, to: number): Parsed {
  const { statement: body, end } = readSubstatement(phrase, headEnd, to);
  const loop = phrase.place({ kind: 'while', condition: phrase.opaque(from, headEnd), body }, from, end);
  const statements = [unreadable(phrase, from, headEnd), loop];
  return { statement: phrase.place({ kind: 'block', statements }, from, end), end };
}

/** Tells `TRY { ... } next();` from `Temporary{ ... }.use();`. */
function startsNextStatement(phrase: Phrase, index: number, to: number): boolean {
  const token = phrase.token(index);
  return index >= to || isWord(token) || (token.indent >= 0 && token.text !== '.');
}

/** Statements that start with a macro out of view and are no C++ as they stand. */
function readMacroStatement(phrase: Phrase, from: number, to: number): Parsed | undefined {
  const name = phrase.token(from);
  const end = afterInvocation(phrase, from);
  const next = phrase.token(end);
  const hasArguments = end > from + 1;
  if (!isWord(next) && next.text !== '{' && next.text !== '}' && end < to && next.indent < 0) return undefined;
  if (hasArguments && FOREACH.has(name.text) && next.text !== ';') {
    return readForeach(phrase, from, to) ?? readLoopLikeMacro(phrase, from, end, to);
  }
  if ((name.text === 'forever' || name.text === 'Q_FOREVER') && !hasArguments) {
    const { statement: body, end: bodyEnd } = readSubstatement(phrase, end, to);
    return { statement: phrase.place({ kind: 'for', body }, from, bodyEnd), end: bodyEnd };
  }
  if (next.text === '{' && phrase.opens(end, '{')) {
    return hasArguments || startsNextStatement(phrase, phrase.after(end), to) ? readLoopLikeMacro(phrase, from, end, to) : undefined;
  }
  if (!isMacroLike(name) && !(hasArguments && name.text.startsWith('__'))) return undefined;
  const isLast = end >= to || next.text === '}';
  const startsStatement =
    isWord(next) || next.text === '::' || (hasArguments && next.indent <= name.indent && '*(++--'.includes(next.text));
  if (!isLast && !(startsStatement && (next.indent >= 0 || STATEMENT_KEYWORDS.has(next.text)))) return undefined;
  if (isAnnotation(name)) return { statement: phrase.place({ kind: 'empty' }, from, end), end };
  const governsNext = !isLast && name.indent >= 0 && (next.indent > name.indent || next.indent < 0) && next.text !== 'else';
  if (governsNext && hasArguments) return readLoopLikeMacro(phrase, from, end, to);
  if (governsNext && next.kind === 'identifier') return undefined;
  const expression = hasArguments ? readExpression(phrase, from, end) : undefined;
  return { statement: expression ? expressionStatement(phrase, from, end, expression) : unreadable(phrase, from, end), end };
}

/** `typedef`, `using`, and definitions of classes and enumerations, which are read as they are outside a body. */
function isLocalTypeDeclaration(phrase: Phrase, from: number): boolean {
  const text = phrase.text(from);
  if (text === 'typedef' || text === 'using' || text === 'namespace') return true;
  let at = from;
  while (phrase.token(at).kind === 'keyword' && ['static', 'const', 'constexpr', 'volatile', 'thread_local'].includes(phrase.text(at)))
    at++;
  if (!TYPE_KEYWORDS.has(phrase.text(at))) return false;
  if (TYPE_KEYWORDS.has(phrase.text(at + 1))) at++;
  at = afterAttributes(phrase, at + 1);
  if (phrase.isIdentifier(at)) at++;
  return ['{', ':', ';', 'final'].includes(phrase.text(at));
}

function readLocalTypes(phrase: Phrase, from: number, to: number, statements: Statement[]): number {
  const source = new TokenList(phrase.tokens, from, to);
  for (const declaration of new DeclarationReader(source, phrase.context).readLocal()) {
    if (declaration.kind === 'function' || declaration.kind === 'namespace' || declaration.kind === 'friend-class') continue;
    if (declaration.kind === 'unreadable') phrase.damage ??= declaration;
    statements.push(declaration);
  }
  return Math.max(source.position, from + 1);
}

function readOneStatement(phrase: Phrase, from: number, to: number): Parsed {
  const { kind, text } = phrase.token(from);
  if (kind === 'identifier') {
    if (phrase.text(from + 1) === ':') return { statement: phrase.place({ kind: 'label', name: text }, from, from + 2), end: from + 2 };
    return readMacroStatement(phrase, from, to) ?? readSimpleStatement(phrase, from, to) ?? brokenSimpleStatement(phrase, from, to);
  }
  switch (text) {
    case '{':
      if (phrase.opens(from, '{')) return { statement: readBlock(phrase, from), end: phrase.after(from) };
      return { statement: phrase.place({ kind: 'block', statements: readStatements(phrase, from + 1, to) }, from, to), end: to };
    case '}':
      return broken(phrase, from, from + 1);
    case 'if':
      return readIf(phrase, from, to) ?? brokenControlStatement(phrase, from, to);
    case 'while':
    case 'switch':
      return readWhileOrSwitch(phrase, from, to) ?? brokenControlStatement(phrase, from, to);
    case 'for':
      return readFor(phrase, from, to) ?? brokenControlStatement(phrase, from, to);
    case 'do':
      return readDo(phrase, from, to);
    case 'try':
      return readTry(phrase, from, from + 1) ?? brokenControlStatement(phrase, from, to);
    case 'else':
    case 'catch':
      return brokenControlStatement(phrase, from, to);
    case 'case':
    case 'default':
      return readCase(phrase, from, to) ?? brokenSimpleStatement(phrase, from, to);
    default:
      return readSimpleStatement(phrase, from, to) ?? brokenSimpleStatement(phrase, from, to);
  }
}

function readScopedStatement(phrase: Phrase, from: number, to: number, statements: Statement[]): number {
  const scope = phrase.openScope();
  const { statement, end } = readOneStatement(phrase, from, to);
  if (statement.kind !== 'variables') phrase.closeScope(scope);
  statements.push(statement);
  return end;
}

/** Adds what the next statement yields, which is at least one token long, and returns the index after it. */
function readStatement(phrase: Phrase, start: number, to: number, statements: Statement[]): number {
  const from = afterAttributes(phrase, start);
  if (from >= to) return to;
  phrase.context.enter();
  const isType = phrase.token(from).kind === 'keyword' && isLocalTypeDeclaration(phrase, from);
  const end = isType ? readLocalTypes(phrase, from, to, statements) : readScopedStatement(phrase, from, to, statements);
  phrase.context.leave();
  const last = statements.at(-1);
  if (from > start && last?.kind === 'variables') {
    for (const variable of last.variables) variable.annotations = [...annotationsIn(phrase, start, from), ...(variable.annotations ?? [])];
  }
  return end;
}

export function readStatements(phrase: Phrase, from: number, to: number): Statement[] {
  const statements: Statement[] = [];
  for (let at = from; at < to;) at = readStatement(phrase, at, to, statements);
  return statements.slice();
}

export function readBlock(phrase: Phrase, brace: number): BlockStatement {
  return phrase.place({ kind: 'block', statements: readStatements(phrase, ...phrase.inside(brace)) }, brace, phrase.after(brace));
}

/** The one statement that a branch or loop governs; a block when it has labels. */
export function readSubstatement(phrase: Phrase, from: number, to: number): Parsed {
  if (from >= to || phrase.text(from) === '}') return broken(phrase, from, from);
  const statements: Statement[] = [];
  let end = readStatement(phrase, from, to, statements);
  while (end < to && (statements.at(-1)?.kind === 'case' || statements.at(-1)?.kind === 'label')) {
    end = readStatement(phrase, end, to, statements);
  }
  const only = statements.length === 1 ? statements[0] : undefined;
  return { statement: only ?? phrase.place({ kind: 'block', statements }, from, end), end };
}
