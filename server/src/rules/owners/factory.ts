/** Functions that return a new object as a raw pointer, and what their callers do with it. */
import { assignedPlace, initialisedLocal, type ExpressionOf, type Use } from '../../flow/uses/use';
import { isVirtual } from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Declaration, Expression } from '../../syntax/tree';
import { isPlainOwner } from '../advice/advising';
import { allOf, callOf, expressionsIn, localOf, ownableSiteOf, statementFor, useOf, type Site } from '../advice/site';
import type { Context } from '../rule';
import { localOwnerOf, type LocalOwner } from './local-owner';
import { sourceOf, targetOf, type OwnedSource, type OwnedType } from './sources';

export type Caller = { site: Site; call: Expression } &
  /** A smart pointer is built from the result, or the result is dropped: the text can stay. */
  (
    | { kind: 'adopts' | 'drops' }
    | { kind: 'resets'; reset: Expression & { kind: 'call' }; holder: Expression }
    | { kind: 'holds'; owner: LocalOwner }
  );

export interface Factory {
  site: Site;
  results: OwnedSource[];
  /** The locals that it returns. */
  locals: LocalOwner[];
  target: OwnedType;
  callers: Caller[];
}

function isInUnnamedNamespace(declarations: readonly Declaration[], fn: FunctionInfo): boolean {
  return declarations.some(
    (outer) =>
      outer.kind === 'namespace' &&
      outer.start <= fn.declaration.start &&
      fn.declaration.end <= outer.end &&
      (outer.names.length === 0 || isInUnnamedNamespace(outer.declarations, fn)),
  );
}

/** Whether no other file can call it. */
export function isFileLocal(program: Program, fn: FunctionInfo): boolean {
  const { scope, declaration } = program.declarationOf(fn);
  return (
    !isHeader(scope.file.source.path) &&
    (scope.owner !== undefined || declaration.isStatic || isInUnnamedNamespace(scope.file.declarations, fn))
  );
}

function takesUnique({ program, bound }: Site, type: Type | undefined, { isArray }: OwnedType): boolean {
  return type !== undefined && isPlainOwner(program, bound.fn.scope.file, type) && type.isArray === isArray;
}

function resetBy(site: Site, { node, by, call, count }: Use<'passed'>, target: OwnedType): Caller | undefined {
  if (by?.kind !== 'call' || call?.kind !== 'smart' || call.name !== 'reset' || count !== 1 || !statementFor(site, by)) return undefined;
  const { object, arrow } = call.receiver;
  return object && !arrow && takesUnique(site, call.type, target)
    ? { kind: 'resets', site, call: node, reset: by, holder: object }
    : undefined;
}

function callerOf(site: Site, call: Expression, target: OwnedType): Caller | undefined {
  const use = useOf(site, call);
  if (call.inMacro || use.outer !== call) return undefined;
  if (statementFor(site, call)) return { kind: 'drops', site, call };
  const local = initialisedLocal(use) ?? localOf(site, assignedPlace(use));
  if (local?.type.kind === 'pointer') {
    const owner = localOwnerOf(site, local);
    return owner?.sources.some(({ value }) => value === call) ? { kind: 'holds', site, call, owner } : undefined;
  }
  if (use.kind === 'passed' && !use.constructs) return resetBy(site, use, target);
  const isBuilt = use.kind === 'passed' || (use.kind === 'copied' && use.into.kind !== 'assignment');
  return isBuilt && takesUnique(site, use.to, target) ? { kind: 'adopts', site, call } : undefined;
}

export function callsOf(site: Site, fn: FunctionInfo): ExpressionOf<'call'>[] {
  return expressionsIn(site)
    .filter((node) => node.kind === 'call')
    .filter((node) => {
      const call = callOf(site, node);
      return call?.kind === 'function' && call.fn.name === fn.name && site.program.definitionOf(call.fn, site.file) === fn;
    });
}

/** `fn` has the body; `functions` are all that may call it. */
export function factoryOf(context: Context, fn: FunctionInfo, functions: readonly FunctionInfo[]): Factory | undefined {
  const { program } = context;
  const { returns, templateParameters } = fn.declaration;
  if (returns?.kind !== 'pointer' || templateParameters || fn.name.startsWith('operator') || isVirtual(program, fn)) return undefined;
  const site = ownableSiteOf(context, fn);
  const values = site?.uses.all
    .filter(({ kind, lambda, node, outer }) => kind === 'returned' && !lambda && node === outer)
    .map(({ node }) => node);
  const results = site && values && allOf(values.map((value) => sourceOf(site, value)));
  if (!site || !results || callsOf(site, fn).length > 0) return undefined;
  const returned = new Set(results.flatMap(({ kind, value }) => (kind === 'local' ? (localOf(site, value) ?? []) : [])));
  const locals = allOf([...returned].map((local) => localOwnerOf(site, local)));
  const handed = locals?.flatMap(({ tenures }) => [...tenures.handovers].map(({ node }) => node)) ?? [];
  if (!locals || results.some(({ kind, value }) => kind === 'local' && !handed.includes(value))) return undefined;
  const origins = [...results.filter(({ kind }) => kind !== 'local'), ...locals.flatMap(({ sources }) => sources)];
  const target = origins.some(({ kind }) => kind === 'presumed') ? undefined : targetOf(site, site.bound.returns, origins, []);
  // The engine knows whether the object is also kept somewhere else.
  if (!target || context.engine.summaryOf(fn)?.result.kind !== 'fresh') return undefined;
  const sites = allOf(
    functions.filter((other) => program.bodyOf(other)?.words().has(fn.name)).map((other) => ownableSiteOf(context, other)),
  );
  const callers = sites && allOf(sites.flatMap((other) => callsOf(other, fn).map((call) => callerOf(other, call, target))));
  return callers && callers.length > 0 ? { site, results, locals, target, callers } : undefined;
}
