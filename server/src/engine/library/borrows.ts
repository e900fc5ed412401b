/** Borrows that travel inside another value, and the check that none outlives its function. */
import { RESULT } from '../../flow/graph';
import type { Local } from '../../program/bound';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { isObjectType } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Death } from '../facts';
import { CONTENT, fieldAtEnd, opaqueStep, PAIR_SECOND } from '../heap/chains';
import type { InstructionOf, Machine } from '../heap/machine';
import { cellsUnder, peek } from '../heap/memory';
import { use } from '../heap/pointers';
import { hasWrittenDestructor } from '../heap/release';
import { argumentTerm, isBacking, isConcrete, isInput, isOfStatic, RESULT_OBJECT, type Term } from '../heap/terms';
import { forEachRef, inside, ref, unowned, type Closure, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { DETACHED_THREADS, useCaptures } from './closures';

/** Where an object keeps what its declaration says it borrows, and where in a lender that points. */
const BORROWED = opaqueStep('(borrowed)');

/** A value whose inside we do not follow carries its borrows as a closure does. */
function carrying(earlier: Value | undefined, name: string, value: Ref): Closure {
  const capture = { name, value, onlyReads: true, byReference: false, isAlwaysFollowed: true };
  return { kind: 'closure', onlyLooks: false, captures: [...(earlier?.kind === 'closure' ? earlier.captures : []), capture] };
}

export function tie(m: Machine, { holder, type, lender, name }: InstructionOf<'tie'>): void {
  const lent = m.value(lender);
  if (lent.kind !== 'ref') return;
  const part = inside(unowned(lent), BORROWED);
  if (isObjectType(type)) {
    const { region, path } = inside(m.address(holder), BORROWED);
    const { cells } = m.state.edit(region);
    if (type.kind === 'class') cells.set(path, carrying(cells.get(path), name, part));
    return;
  }
  const result = m.value(holder);
  // What the body itself gave is more exact, and of two lenders a temporary ends first.
  const isKnown = result.kind !== 'ref' || isConcrete(result.region) || isOfStatic(result.region);
  const isTemporary = isConcrete(lent.region) && m.state.frame.temporaries.some(({ address }) => address.region === lent.region);
  if (type.kind === 'unknown') m.set(holder, carrying(result, name, part));
  else if (!isKnown || (isTemporary && result.kind === 'ref' && result.path.step === BORROWED)) m.set(holder, part);
}

function mentions(m: Machine, fn: FunctionInfo, name: string): boolean {
  const definition = m.program.definitionOf(fn);
  return definition !== undefined && m.program.bodyOf(definition)?.words().has(name) === true;
}

/**
 * An object is used, by `method` or by being passed on. That is sure to go wrong for what it is declared to borrow, for a
 * reference member that the method names, and for a member that was given a pointer into a temporary.
 */
export function useBorrowed(m: Machine, address: Ref, subject: Span, method?: FunctionInfo): void {
  for (const [path, value] of cellsUnder(m.state, address)) {
    if (value.kind === 'closure' && (path.step === BORROWED || path === address.path)) {
      useCaptures(m, { ...value, captures: value.captures.map((capture) => ({ ...capture, name: spell(subject) })) });
    }
    const field = fieldAtEnd(path);
    const death = value.kind === 'ref' && field ? m.state.regions.get(value.region)?.death : undefined;
    if (!field || !death || value.kind !== 'ref') continue;
    const isUsed = method
      ? m.program.fieldType(field).kind === 'reference' && mentions(m, method, field.name)
      : death.cause === 'temporary' && value.stored?.place.callees.length === 0;
    if (isUsed) use(m, value, `${spell(subject).replace(/^&/, '')}.${field.name}`, 'pass');
  }
}

/** A parameter that is an object of its own ends with the call, and so does what it alone owns. */
function endsOfParameters(m: Machine, parameters: readonly Local[]): Map<Term, Death> {
  const ends = new Map<Term, Death>();
  parameters.forEach(({ type, name, nameSpan }, index) => {
    const place = m.place(nameSpan);
    const parameter = argumentTerm(index);
    // A Qt container shares its elements with the caller's.
    if (isObjectType(type) && (type.kind !== 'container' || type.row.origin !== 'qt'))
      ends.set(parameter, { place, cause: 'scope', by: name });
    if (type.kind !== 'smart' || type.family !== 'unique' || type.deleter) return;
    const held = peek(m.state, ref(parameter));
    if (held.kind === 'ref' && held.region === parameter.plus(CONTENT)) ends.set(held.region, { place, cause: 'owner', by: name });
  });
  return ends;
}

function checkReturned(m: Machine, returned: Span, parameterEnds: ReadonlyMap<Term, Death>): void {
  const { state, graph } = m;
  const result = state.read(RESULT);
  if (!result || graph.returns.kind === 'scalar' || graph.returns.kind === 'void') return;
  const isObject = result.kind === 'ref' && result.region === RESULT_OBJECT;
  const held = isObject ? cellsUnder(state, result).flatMap(([path, value]) => (isBacking(path) ? [] : [value])) : [result];
  for (const value of held) {
    forEachRef(value, (target) => {
      m.story?.note(target.region, { kind: 'returned' });
      const name = value.kind === 'closure' ? value.captures.find((capture) => capture.value === target)?.name : undefined;
      const death = target.holds || graph.returns.kind === 'unknown' ? undefined : parameterEnds.get(target.region);
      if (death) m.report({ kind: 'use-after-death', death, use: 'return' }, name ?? spell(returned));
      else if (target.holds !== 'weak') use(m, target, name ?? spell(returned), 'return');
    });
  }
}

/** A private member that only this function and its private helpers touch is scratch space, which each call sets anew. */
function isScratch(m: Machine, field: FieldInfo | undefined): boolean {
  if (field?.access !== 'private' || field.owner.hasFriends) return false;
  const own = m.program.declarationOf(m.graph.fn);
  const others = field.owner.methods.filter((method) => method !== own && method.name !== field.owner.name);
  const touching = new Set([field.name]);
  for (const name of touching) for (const method of others) if (mentions(m, method, name)) touching.add(method.name);
  const helpers = others.filter(({ name }) => touching.has(name));
  return helpers.every(({ access }) => access === 'private') && helpers.some(({ name }) => mentions(m, m.graph.fn, name));
}

function checkStored(m: Machine, holder: Ref, target: Ref, parameterEnds: ReadonlyMap<Term, Death>): void {
  const { state } = m;
  const region = state.regions.get(target.region);
  const death = region?.death ?? parameterEnds.get(target.region);
  const { stored } = target;
  if (!death || region?.unsure || death.cause === 'release' || target.holds || !stored) return;
  // With calls after the store, the pointer was probably meant for them alone. An entry in a global table is meant to stay.
  if (stored.clock < state.lastCall && !(isOfStatic(holder.region) && holder.path.step === PAIR_SECOND)) return;
  // An object that registers itself takes itself out again in its destructor.
  if (stored.place.callees.length > 0 && region?.type?.kind === 'class' && hasWrittenDestructor(m.program, region.type)) return;
  if (death.cause === 'owner' && !region?.allocation && !parameterEnds.has(target.region)) return;
  if (isScratch(m, fieldAtEnd(holder.path))) return;
  m.report({ kind: 'use-after-death', death, use: holder.region === DETACHED_THREADS ? 'detach' : 'store' }, death.by, stored.place);
}

/** At the end of the function: nothing that it returns, or leaves where others can reach it, may refer to what has ended. */
export function checkOutliving(m: Machine, returned: Span, parameters: readonly Local[]): void {
  const parameterEnds = endsOfParameters(m, parameters);
  checkReturned(m, returned, parameterEnds);
  for (const { id, death, cells } of m.state.regions.all) {
    const isOwn = id === RESULT_OBJECT || [...parameterEnds.keys()].some((parameter) => id.isWithin(parameter));
    if (isOwn || death || (!isInput(id) && !isOfStatic(id))) continue;
    for (const [path, value] of cells) {
      if (!isBacking(path)) forEachRef(value, (target) => checkStored(m, ref(id, path), target, parameterEnds));
    }
  }
}
