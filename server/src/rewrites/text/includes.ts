/** Puts an `#include` where its author would: among the file's leading includes, below its header comment, and before macros. */
import { isHeader, type Program } from '../../program/program';
import { definesMacro } from '../../rules/owners/mentions';
import { commentsIn } from '../../syntax/tokens-in';
import type { Include, ParsedFile } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { rangeIn, type Edits } from './edits';
import { crossesBranch, lineBreakAt, lineEnd, lineStart } from './layout';

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const DIRECTIVE = /#(?:\\\r?\n|\/\*[^]*?\*\/|.)*/y;
const GUARD = /#\s*pragma\s+once.*|#\s*if(?:ndef\s+|\s*!\s*defined\W*)(\w+).*\s*#\s*define\s+\1\b.*/y;

function after(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** Where the code starts. An include below that may stand in a namespace or in `extern "C"`. */
function endOfPreamble(text: string): number {
  let at = after(TRIVIA, text, 0);
  while (text[at] === '#') at = after(TRIVIA, text, after(DIRECTIVE, text, at));
  return at;
}

function stemOf(path: string): string {
  return path.replace(/^.*\/|\.[^./]*$/g, '');
}

/** A file's includers are found through the users of what it declares, and a few of those are enough. */
const MAX_NAMES_SOUGHT = 4;
const MAX_USERS_READ = 8;

/** Words that the standard headers use, and that old code likes to define as macros. */
const CLASHING_MACROS = 'min max new delete private protected check swap size move free malloc byte abs small'.split(' ');

/** Whether all of the file's code sees the include: it is in no `#if` but one around all of that code. */
function coversCode({ declarations, source }: ParsedFile, { conditional, start }: Include): boolean {
  const last = declarations.at(-1);
  return !conditional || (last !== undefined && start < last.start && !crossesBranch(rangeIn(source, start, last.start)));
}

function hasInclude(edits: Edits, file: ParsedFile, header: string): boolean {
  const isIt = ({ target }: Include): boolean => target === header || target === 'bits/stdc++.h';
  return edits.includes.has(`${file.source.path} ${header}`) || file.includes.some((include) => isIt(include) && coversCode(file, include));
}

/** The offset of the first directive that defines a clashing macro, itself or through a header. */
function firstClash(program: Program, file: ParsedFile): number {
  const clashes = (header: ParsedFile): boolean => CLASHING_MACROS.some((macro) => definesMacro(header, macro));
  const include = file.includes.find(({ resolved }) =>
    [resolved && program.parsed(resolved)].some((each) => each && program.viewOf(each).files.some(clashes)),
  );
  const own = new RegExp(`^[ \\t]*#[ \\t]*define[ \\t]+(${CLASHING_MACROS.join('|')})\\b`, 'm').exec(file.source.text);
  return Math.min(include?.start ?? Infinity, own?.index ?? Infinity);
}

/** Whether some file includes this one in the middle of a namespace, a class or a function, where no standard header may go. */
function isIncludedInScope(program: Program, file: ParsedFile): boolean {
  const { path } = file.source;
  const { entries, definitions } = program.symbolsOf(file);
  if (!isHeader(path) || file.includes.some(({ angled }) => angled)) return false;
  const names = [...entries.keys(), ...definitions.keys()].slice(0, MAX_NAMES_SOUGHT);
  const users = new Set(names.flatMap((name) => program.host.filesMentioning(name, path)?.slice(0, MAX_USERS_READ) ?? []));
  const includers = new Set(
    [...users].map((user) => program.store.closure(user)).flatMap((closure) => (closure.has(path) ? [...closure] : [])),
  );
  return [...includers]
    .flatMap((other) => program.parsed(other) ?? [])
    .some(({ includes, declarations }) =>
      includes.some((include) => include.resolved === path && declarations.some((declaration) => encloses(declaration, include))),
    );
}

/** Below the include guard or the header comment. A last comment that touches the code belongs to that, unless it is a licence. */
function insertAtTop(edits: Edits, { source }: ParsedFile, line: string): void {
  const { text } = source;
  const lineBreak = lineBreakAt(source, 0);
  const firstToken = after(TRIVIA, text, 0);
  const guardEnd = after(GUARD, text, firstToken);
  if (guardEnd > firstToken) return void edits.replace(rangeIn(source, lineEnd(source, guardEnd)), lineBreak + lineBreak + line);
  const head = text.slice(0, lineStart(source, firstToken));
  const isBetweenComments = (offset: number): boolean => commentsIn(text, 0, offset).every(({ end }) => end <= offset);
  const gap = [...head.matchAll(/\r?\n[ \t]*\r?\n/g)].map(({ index, 0: blank }) => index + blank.length).findLast(isBetweenComments) ?? 0;
  const headsFile = text[firstToken] === '#' || /copyright|licen[cs]e|\(c\)|@file/i.test(head.slice(gap));
  edits.replace(
    rangeIn(source, headsFile && isBetweenComments(head.length) ? head.length : gap),
    line + lineBreak + (text[firstToken] === '#' ? '' : lineBreak),
  );
}

/** Adds `#include <header>`, in order among the standard headers, unless the file or its own header has it. */
export function addInclude(edits: Edits, program: Program, file: ParsedFile, header: string): void {
  const { source } = file;
  const ownPath = file.includes.find(
    (each) => each.resolved && stemOf(each.resolved) === stemOf(source.path) && coversCode(file, each),
  )?.resolved;
  const ownHeader = ownPath ? program.parsed(ownPath) : undefined;
  if (hasInclude(edits, file, header) || (ownHeader && hasInclude(edits, ownHeader, header))) return;
  if (isIncludedInScope(program, file)) return void edits.refuse();
  edits.includes.add(`${source.path} ${header}`);
  const line = `#include <${header}>`;
  const covering = file.includes.filter((each) => each.start < endOfPreamble(source.text) && coversCode(file, each));
  // A precompiled header must stay first, whatever it defines.
  const precompiled = covering.find(({ target }) => /^(.*\/)?(stdafx|pch|precompiled?)\w*\.h/i.test(target));
  const limit = precompiled ? Infinity : firstClash(program, file);
  const leading = covering.filter(({ start }) => start < limit);
  const standard = leading.filter(({ angled, target }) => angled && /^[a-z_]+$/.test(target));
  const previous = standard.at(-1) ?? leading.findLast(({ angled }) => angled) ?? leading.at(-1);
  const next = standard.find(({ target }) => target > header) ?? (previous ? undefined : covering.find(({ start }) => start === limit));
  const lineBreak = lineBreakAt(source, previous?.start ?? 0);
  if (next) edits.replace(rangeIn(source, lineStart(source, next.start)), line + lineBreak);
  else if (!previous) insertAtTop(edits, file, line);
  else
    edits.replace(
      rangeIn(source, after(DIRECTIVE, source.text, source.text.indexOf('#', lineStart(source, previous.start)))),
      lineBreak + line,
    );
}
