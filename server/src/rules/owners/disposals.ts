/** Macros such as `SAFE_DELETE(p)`, which delete a pointer and at most test and forget it too. */
import { isBareNull } from '../../flow/uses/roles';
import type { Local } from '../../program/bound';
import type { FieldInfo } from '../../program/symbols';
import { Scanner } from '../../syntax/scanner';
import type { Expression, Span, Statement } from '../../syntax/tree';
import { fieldOf, localOf, type Site } from '../advice/site';
import { hasOneDefinition } from './mentions';

export interface Disposal {
  /** The invocation with its semicolon. */
  text: Span;
  /** What it expands to, outermost statements only. */
  statements: Statement[];
  /** The pointer as the argument spells it. */
  pointer: string;
}

const INVOCATION = /^(\w+)\(((?:this->)?\w+)\)$/;
const PLAIN_STATEMENTS: ReadonlySet<Statement['kind']> = new Set(['block', 'if', 'do', 'expression', 'empty']);

/** The tokens of the span, joined, and where a semicolon that follows them ends. */
function invocationAt({ file, start, end }: Span): { tokens: string; end: number } {
  const scanner = new Scanner(file.text, start);
  let tokens = '';
  while (scanner.advance() && scanner.end <= end) tokens += scanner.spelling();
  return { tokens, end: scanner.is(';') ? scanner.end : end };
}

function onlyDisposes(site: Site, invocation: Expression, pointer: Local | FieldInfo): boolean {
  const uses = site.uses.within(invocation);
  const own = uses.filter(({ node }) => (localOf(site, node) ?? fieldOf(site, node)) === pointer);
  const acts = own.flatMap((use) => ('by' in use && use.by ? [use.by] : []));
  const isIdle = ({ kind }: Expression): boolean => kind === 'literal' || kind === 'parenthesized' || kind === 'this';
  return (
    own.some(({ kind }) => kind === 'deleted') &&
    own.every((use) => use.kind === 'deleted' || use.kind === 'tested' || (use.kind === 'assigned' && isBareNull(use.by.value))) &&
    uses.every((use) => own.includes(use) || acts.includes(use.node) || isIdle(use.node))
  );
}

/** The disposal that this mention of a pointer comes from, if it does. */
export function disposalAround(site: Site, node: Expression): Disposal | undefined {
  if (!node.inMacro) return undefined;
  const { tokens, end } = invocationAt(node);
  const [, macro, spelled] = INVOCATION.exec(tokens) ?? [];
  const pointer = localOf(site, node) ?? fieldOf(site, node);
  if (!macro || !spelled || !pointer || !spelled.endsWith(pointer.name) || !hasOneDefinition(site, macro)) return undefined;
  const { file, start } = node;
  const text: Span = { file, start, end, inMacro: false };
  const expansion = site.uses.statements.filter((statement) => statement.start >= start && statement.start < end);
  if (!expansion.every((each) => PLAIN_STATEMENTS.has(each.kind) && each.end <= end) || !onlyDisposes(site, node, pointer))
    return undefined;
  const statements: Statement[] = [];
  for (let next = expansion.at(0); next && expansion.includes(next); next = site.uses.next(next)) statements.push(next);
  // As the lone statement of a branch, a macro of several statements does not do what it seems to.
  const isWhole = statements.length > 0 && statements.at(-1)?.end === end;
  const standsAlone = statements.length > 1 || !site.uses.statements.some((each) => each.start < start && each.end === node.end);
  return isWhole && standsAlone ? { text, statements, pointer: spelled } : undefined;
}
