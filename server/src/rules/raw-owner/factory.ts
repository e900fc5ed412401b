/** Functions that return a new object as a raw pointer, and what their callers do with it. */
import { isVirtual } from '../../program/classes';
import { isHeader, type Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Declaration, Expression } from '../../syntax/tree';
import { isPlainOwner } from '../advising';
import type { Context } from '../rule';
import { localOwnerOf, type LocalOwner } from './local-owner';
import { allOf, initialisedBy, initialValues, isInLambda, localAt, sceneOf, type Scene } from './scene';
import { sourceOf, targetOf, type Source, type Target } from './sources';

export type Caller = { scene: Scene; call: Expression } &
  /** A smart pointer is built from the result, or the result is dropped: the text can stay. */
  (
    | { kind: 'adopts' | 'drops' }
    | { kind: 'resets'; reset: Expression & { kind: 'call' }; holder: Expression }
    | { kind: 'holds'; owner: LocalOwner }
  );

export interface Factory {
  scene: Scene;
  results: Source[];
  /** The locals that it returns. */
  locals: LocalOwner[];
  target: Target;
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

function takesUnique({ program, bound }: Scene, type: Type | undefined, { isArray }: Target): boolean {
  return type !== undefined && isPlainOwner(program, bound.fn.scope.file, type) && type.isArray === isArray;
}

function callerOf(scene: Scene, call: Expression, target: Target): Caller | undefined {
  const { parents, bound, program } = scene;
  const parent = parents.of(call);
  if (call.inMacro) return undefined;
  if (parent?.kind === 'expression') return { kind: 'drops', scene, call };
  const local = parent?.kind === 'assign' && parent.value === call ? localAt(scene, parent.target) : initialisedBy(scene, call);
  if (local?.type.kind === 'pointer') {
    const owner = localOwnerOf(scene, local);
    return owner?.sources.some(({ value }) => value === call) ? { kind: 'holds', scene, call, owner } : undefined;
  }
  const taker = parent?.kind === 'call' && parent.args.items.length === 1 ? bound.typed.get(parent)?.call : undefined;
  if (parent?.kind === 'call' && taker?.kind === 'smart' && taker.name === 'reset' && takesUnique(scene, taker.type, target)) {
    const { object, arrow } = taker.receiver;
    return object && !arrow && parents.of(parent)?.kind === 'expression'
      ? { kind: 'resets', scene, call, reset: parent, holder: object }
      : undefined;
  }
  const member = [...bound.initialized].find(([{ args }]) => args.items.length === 1 && args.items[0] === call)?.[1];
  const built =
    taker?.kind === 'construct'
      ? taker.type
      : member && 'field' in member
        ? program.fieldType(member.field)
        : local?.variable && initialValues(local.variable).length === 1
          ? local.type
          : undefined;
  return takesUnique(scene, built, target) ? { kind: 'adopts', scene, call } : undefined;
}

export function callsOf({ program, bound, parents }: Scene, fn: FunctionInfo): (Expression & { kind: 'call' })[] {
  return parents.nodes
    .filter((node) => node.kind === 'call')
    .filter((node) => {
      const call = bound.typed.get(node)?.call;
      return call?.kind === 'function' && call.fn.name === fn.name && program.definitionOf(call.fn, bound.fn.scope.file) === fn;
    });
}

/** `fn` has the body; `functions` are all that may call it. */
export function factoryOf(context: Context, fn: FunctionInfo, functions: readonly FunctionInfo[]): Factory | undefined {
  const { program } = context;
  const { returns, templateParameters } = fn.declaration;
  if (returns?.kind !== 'pointer' || templateParameters || fn.name.startsWith('operator') || isVirtual(program, fn)) return undefined;
  const scene = sceneOf(context, fn);
  const values = scene?.parents.nodes.flatMap((node) =>
    node.kind === 'return' && node.value && !isInLambda(scene, node) ? node.value : [],
  );
  const results = scene && values && allOf(values.map((value) => sourceOf(scene, value)));
  if (!scene || !results || callsOf(scene, fn).length > 0) return undefined;
  const returned = new Set(results.flatMap(({ kind, value }) => (kind === 'local' ? (localAt(scene, value) ?? []) : [])));
  const locals = allOf([...returned].map((local) => localOwnerOf(scene, local)));
  const handed = locals?.flatMap(({ holdings }) => [...holdings.handovers].map(({ node }) => node)) ?? [];
  if (!locals || results.some(({ kind, value }) => kind === 'local' && !handed.includes(value))) return undefined;
  const origins = [...results.filter(({ kind }) => kind !== 'local'), ...locals.flatMap(({ sources }) => sources)];
  const target = origins.some(({ kind }) => kind === 'presumed') ? undefined : targetOf(scene, scene.bound.returns, origins, []);
  // The engine knows whether the object is also kept somewhere else.
  if (!target || context.engine.summaryOf(fn)?.result.kind !== 'fresh') return undefined;
  const scenes = allOf(functions.filter((other) => program.bodyOf(other)?.words().has(fn.name)).map((other) => sceneOf(context, other)));
  const callers = scenes && allOf(scenes.flatMap((other) => callsOf(other, fn).map((call) => callerOf(other, call, target))));
  return callers && callers.length > 0 ? { scene, results, locals, target, callers } : undefined;
}
