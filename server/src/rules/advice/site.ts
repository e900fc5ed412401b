/** A body that advice or a fix reads, and the small questions that they all ask of it. */
import { useTableOf, type UseTable } from '../../flow/uses/table';
import type { Use } from '../../flow/uses/use';
import type { BoundFunction, Call, Local } from '../../program/bound';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { UNKNOWN, type Type } from '../../program/types';
import type { Expression, ParsedFile, Span, Statement } from '../../syntax/tree';
import { encloses, withoutParentheses } from '../../syntax/walk';
import type { Context } from '../rule';

export interface Site extends Context {
  file: ParsedFile;
  bound: BoundFunction;
  uses: UseTable;
}

/** Nothing for a body that is out of view or could not be read in full. */
export function siteOf({ program, engine }: Context, fn: FunctionInfo): Site | undefined {
  const definition = program.definitionOf(fn);
  const bound = definition && program.bind(definition);
  if (!bound || 'failure' in bound || bound.content.unbalanced || bound.content.damage) return undefined;
  return { program, engine, file: bound.fn.scope.file, bound, uses: useTableOf(program, bound) };
}

const RESTRICTED = /\b(constexpr|consteval|__device__|__global__)\b/;

/** `siteOf`, for a function that can have a `unique_ptr` in it. */
export function ownableSiteOf(context: Context, fn: FunctionInfo): Site | undefined {
  const { file, start, name } = fn.declaration;
  return RESTRICTED.test(file.text.slice(start, name.start)) ? undefined : siteOf(context, fn);
}

export function useOf(site: Site, expression: Expression): Use {
  return site.uses.of(expression);
}

export function expressionsIn(site: Site, span?: Span): Expression[] {
  return (span ? site.uses.within(span) : site.uses.all).map(({ node }) => node);
}

export function statementsIn(site: Site, span: Span): Statement[] {
  return site.uses.statements.filter((statement) => encloses(span, statement));
}

/** The statement that consists of this expression alone. */
export function statementFor(site: Site, expression: Expression): Statement | undefined {
  return site.uses.statementFor(expression);
}

export function typeOf(site: Site, expression: Expression): Type {
  return site.bound.typed.get(expression)?.type ?? UNKNOWN;
}

export function callOf(site: Site, expression: Expression | undefined): Call | undefined {
  return expression && site.bound.typed.get(withoutParentheses(expression))?.call;
}

export function localOf(site: Site, expression: Expression | undefined): Local | undefined {
  const meaning = expression && site.bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'local' ? meaning.local : undefined;
}

/** The data member that it names, on any object. */
export function fieldOf(site: Site, expression: Expression | undefined): FieldInfo | undefined {
  const meaning = expression && site.bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'field' ? meaning.field : undefined;
}

/** Whether it names a member of `this`. */
export function isOwnMember(node: Expression): boolean {
  return node.kind === 'name' || (node.kind === 'member' && node.object.kind === 'this');
}

/** Whether text that has no node of its own mentions the name. */
export function isMentionedUnread({ uses }: Site, name: string): boolean {
  return [...uses.statements, ...uses.all.map(({ node }) => node)].some((node) => 'mentions' in node && node.mentions.includes(name));
}

/** All the results, or nothing when one is missing. */
export function allOf<Item>(items: readonly (Item | undefined)[]): Item[] | undefined {
  const present = items.filter((item) => item !== undefined);
  return present.length === items.length ? present : undefined;
}
