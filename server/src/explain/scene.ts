/** One function with the engine's story of it, and the questions that all explanations ask about it. */
import type { Allocation, Death, Life, LifeEvent, PointerState, RingEdge, Story } from '../engine/facts';
import { initialValues } from '../flow/uses/roles';
import { useTableOf, type UseTable } from '../flow/uses/table';
import type { BoundFunction, Call, Lambda, Local } from '../program/bound';
import { isOwnedElsewhere } from '../program/classes';
import type { FunctionInfo } from '../program/symbols';
import { describeType, withoutReference, type Type } from '../program/types';
import type { Context } from '../rules/rule';
import type { Expression, Span, Statement } from '../syntax/tree';
import { withoutCasts, withoutParentheses } from '../syntax/walk';
import { code, say, shortText, type Prose } from './prose';

export interface Scene extends Context {
  fn: FunctionInfo;
  bound: BoundFunction;
  lambda?: Lambda;
  story?: Story;
  uses: UseTable;
}

export function contains(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

/** Nothing when the function has no body that can be read. */
export function sceneOf({ program, engine }: Context, fn: FunctionInfo, lambda?: Lambda): Scene | undefined {
  const bound = program.bind(fn);
  if ('failure' in bound) return undefined;
  return { program, engine, fn, bound, lambda, story: engine.storyOf(fn, lambda), uses: useTableOf(program, bound) };
}

/** The expression that a place in the engine's facts is, if it is one of this function. */
export function expressionIn({ uses }: Scene, site: Span): Expression | undefined {
  return uses.at(site)?.node;
}

/** The expressions that a local is given as its value. */
export function valuesGivenTo({ uses }: Scene, local: Local): Expression[] {
  const initial = local.role === 'parameter' || !local.variable ? [] : initialValues(local.variable).slice(0, 1);
  return [...initial, ...uses.ofLocal(local).flatMap((use) => (use.kind === 'assigned' ? [use.by.value] : []))];
}

export function localIn(bound: BoundFunction, expression: Expression): Local | undefined {
  const meaning = bound.typed.get(withoutCasts(expression))?.meaning;
  return meaning?.kind === 'local' ? meaning.local : undefined;
}

/** The innermost statement that is, or holds, the node at this place. */
export function statementAt({ uses }: Scene, site: Span): Statement | undefined {
  return uses.at(site)?.statement ?? uses.statements.find((statement) => statement === site);
}

export function callAt(scene: Scene, site: Span): Call | undefined {
  const node = expressionIn(scene, site);
  return node && scene.bound.typed.get(node)?.call;
}

export function receiverOf(call: Call | undefined): Expression | undefined {
  return call && 'receiver' in call ? call.receiver?.object : undefined;
}

/** What a `delete` or a call at this place is given. */
function operandsAt(scene: Scene, site: Span): Expression[] {
  const node = expressionIn(scene, site);
  const call = callAt(scene, site);
  return node?.kind === 'delete' ? [node.operand] : [...(call?.args ?? []), receiverOf(call) ?? []].flat();
}

/** A callee may have freed the object on just one of its paths. */
export function isCertain({ engine }: Scene, { place }: Death): boolean {
  const [callee] = place.callees;
  if (!callee || callee.name.startsWith('~')) return true;
  const summary = engine.summaryOf(callee);
  return summary !== undefined && [summary.receiver, ...summary.parameters].some(({ fate }) => fate === 'frees');
}

export function livesOf({ story }: Scene, local: Local): Life[] {
  return [...(story?.targets.get(local) ?? [])];
}

export function holdersOf({ story }: Scene, life: Life): Local[] {
  return [...(story?.targets ?? [])].flatMap(([local, lives]) => (lives.has(life) ? [local] : []));
}

export function allocationOf({ origin }: Life): Allocation | undefined {
  return origin.kind === 'allocation' ? origin.allocation : undefined;
}

export function livesAllocatedAt({ story }: Scene, site: Span): Life[] {
  return story?.lives.filter((life) => allocationOf(life)?.place.site === site) ?? [];
}

/** Why a new object may need no release from the code that receives it, if that is so. */
export function tendingOf({ program, fn }: Scene, life: Life): Prose | undefined {
  const allocation = allocationOf(life);
  if (!allocation) return undefined;
  if (isOwnedElsewhere(program, allocation.type, fn))
    return say`A parent object or a framework may free it, so ownlint reports no leak for it.`;
  const isShared = life.events.some(({ kind, place }) => (kind === 'escaped' || kind === 'kept') && place.site === allocation.place.site);
  return isShared ? say`Other code may hold it from the start, so ownlint cannot tell who must free it.` : undefined;
}

function yields(source: Expression, site: Span): boolean {
  const value = withoutCasts(source);
  return value === site || (value.kind === 'conditional' && (yields(value.whenTrue, site) || yields(value.whenFalse, site)));
}

/** Of the raw pointers to an object, the owners are the one that receives it from its allocation and those that it is freed through. */
export function ownsRaw(scene: Scene, local: Local, life: Life): boolean {
  const isGiven = (site: Span, unwrap: (operand: Expression) => Expression): boolean =>
    operandsAt(scene, site).some((operand) => localIn(scene.bound, unwrap(operand)) === local);
  const frees = life.events.some(
    (event) =>
      event.kind === 'died' &&
      event.death.cause === 'release' &&
      isGiven(event.place.site, (operand) => operand) &&
      isCertain(scene, event.death),
  );
  const allocation = allocationOf(life);
  if (frees && life.origin.kind !== 'local' && life.origin.kind !== 'static' && allocation?.origin !== 'make') return true;
  const receives = (site: Span): boolean => valuesGivenTo(scene, local).some((source) => yields(source, site));
  if (life.events.some(({ kind, place }) => kind === 'released' && place.callees.length === 0 && receives(place.site))) return true;
  if (!allocation || allocation.origin === 'make' || tendingOf(scene, life)) return false;
  const { site } = allocation.place;
  return receives(site) || isGiven(site, (operand) => (operand.kind === 'unary' && operand.operator === '&' ? operand.operand : operand));
}

/** The variables that answer for an object. */
export function owningLocalsOf(scene: Scene, life: Life): Local[] {
  return holdersOf(scene, life).filter((local) => {
    const type = withoutReference(local.type);
    return type.kind === 'smart' ? type.family !== 'weak' : ownsRaw(scene, local, life);
  });
}

/** A story also runs down paths that end the program, where losing an object is no fault. */
export function isRealLeak({ engine, fn }: Scene, life: Life, event: LifeEvent): boolean {
  return (
    event.kind === 'leaked' &&
    engine
      .factsOf(fn)
      .faults.some(
        (fault) =>
          fault.kind === 'leak' &&
          fault.losses.some(({ place }) => place.site.start === event.place.site.start) &&
          (fault.allocation.place.site === allocationOf(life)?.place.site ||
            fault.allocation.place.inner === allocationOf(life)?.place.inner),
      )
  );
}

export function ringsIn({ engine }: Context, functions: readonly FunctionInfo[]): RingEdge[][] {
  return functions.flatMap((fn) => engine.factsOf(fn).faults).flatMap((fault) => (fault.kind === 'cycle' ? [fault.ring] : []));
}

/** What a variable, or a member of `this`, may hold when the statement around this use of it begins. */
export function statesAt(scene: Scene, use: Expression): PointerState[] {
  const { bound, story } = scene;
  const statement = statementAt(scene, use);
  // A loop's head runs again on each turn, in states that its start does not show.
  if (!statement || statement.kind === 'while' || statement.kind === 'do' || statement.kind === 'for') return [];
  const named = withoutCasts(use);
  const meaning = bound.typed.get(named)?.meaning;
  if (meaning?.kind === 'local') return story?.before.get(statement)?.get(meaning.local) ?? [];
  const isOurs = named.kind === 'name' || (named.kind === 'member' && withoutParentheses(named.object).kind === 'this');
  return (isOurs && meaning?.kind === 'field' && meaning.field && story?.membersBefore.get(statement)?.get(meaning.field)) || [];
}

/** `char[n]` or `Node`. `declared` stands in where the allocator knows no type, and for what another function makes, which may vary. */
export function allocatedType(scene: Scene | undefined, allocation: Allocation, declared?: Type): string {
  const isUntyped = (type: Type): boolean => type.kind === 'void' || (type.kind === 'unknown' && !type.name);
  const isMadeHere = scene !== undefined && allocation.place.callees.length === 0;
  const element = describeType(
    declared && (isUntyped(allocation.type) || (!isMadeHere && !isUntyped(declared))) ? declared : allocation.type,
  );
  if (allocation.allocator !== 'new[]') return element === 'char' && allocation.allocator === 'malloc' ? 'char[]' : element;
  const node = scene && expressionIn(scene, allocation.place.inner);
  const size = node?.kind === 'new' ? node.size : node?.kind === 'call' && allocation.origin === 'make' ? node.args.items[0] : undefined;
  return `${element}[${size && !size.inMacro ? shortText(size) : ''}]`;
}

/** The parameter or member that an input's path starts from. */
export function rootOfPath(path: string): string {
  return path.replace(/^this\./, '').replace(/[.[*#].*/, '');
}

/** An input's path as C++ would spell it: `this.head.next` is `head->next`. */
export function spelledPath(path: string): string {
  return path
    .replace(/^this\./, '')
    .replace(/^\$result/, 'result')
    .replace(/\*(?=[.[])/g, '')
    .replaceAll('.', '->')
    .replace(/^(.*?)(\*+)$/, '$2$1');
}

/** Says so when the function was not followed to its end. */
export function caveatsOn({ engine }: Context, fn: FunctionInfo): Prose[] {
  const name = code(fn.name);
  switch (engine.factsOf(fn).skipped?.cause) {
    case 'budget':
      return [say`${name} has too many paths for ownlint to follow them all, so something may be missing here.`];
    case 'parse':
    case 'limit':
      return [say`ownlint could not read all of ${name}, so something may be missing here.`];
    case 'internal':
      return [say`ownlint failed to analyse ${name}; its log has the details.`];
    case undefined:
      return [];
  }
}
