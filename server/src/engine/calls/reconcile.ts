/** Brings a callee's paths back to its caller, whether it ran in place or from its summary. */
import { roleOf } from '../../program/classes';
import { isObjectType, type Type } from '../../program/types';
import { fieldStep } from '../heap/chains';
import type { CallSite, Machine, Outcome } from '../heap/machine';
import { contentName, escape, peek, setBacking } from '../heap/memory';
import type { Region } from '../heap/region';
import { flagOf, type State } from '../heap/state';
import { isConcrete, isConstant, isHeap, isSuccess, type Term } from '../heap/terms';
import { inside, isZero, NOT_ZERO, NULL, ref, termOf, type Ref, type Value } from '../heap/values';
import { join } from '../interpret/join';
import { reportsOtherwise } from './opaque';
import { statusFieldOf } from './statuses';

/** The caller's state when the call began. */
export interface Before extends Pick<State, 'regions' | 'forks'> {
  state: State;
}

/** What a caller can test of a result. Nothing where it can tell nothing. */
export type OutcomeKind = Term | 'made' | 'success' | 'failure' | undefined;

/** `returned` is the result, or the address of a returned object. */
export function outcomeKindOf(
  m: Machine,
  state: State,
  returned: Value | undefined,
  returns: Type,
  isNew: (id: Term) => boolean,
): OutcomeKind {
  if (returned?.kind === 'ref' && isObjectType(returns) && returns.kind !== 'smart') return statusKindOf(m, state, returned, returns);
  const value = returned?.kind === 'ref' && returns.kind === 'smart' ? peek(state, returned) : returned;
  if (value?.kind !== 'ref') return value && m.nameOf(value);
  if (isConcrete(value.region)) return isNew(value.region) ? 'made' : termOf(value);
  if (isConstant(value.region)) return value.region;
  return returns.kind === 'scalar' && flagOf(state, value) === NOT_ZERO ? NOT_ZERO.region : undefined;
}

function statusKindOf(m: Machine, state: State, object: Ref, type: Type): OutcomeKind {
  const field = statusFieldOf(m.program, type);
  const flag = field && flagOf(state, peek(state, inside(object, fieldStep(field))));
  const succeeded = flag ? isZero(flag) : isSuccess(contentName(state, object));
  return succeeded === undefined ? undefined : succeeded ? 'success' : 'failure';
}

export function afterCallee(m: Machine, site: CallSite, { returned, thrown }: Outcome, before: Before, receiver: Ref | undefined): Outcome {
  for (const { state } of thrown) {
    m.state = state;
    if (receiver && roleOf(m.program, site.fn) === 'constructor') escape(m, receiver);
  }
  for (const { state } of returned) {
    m.state = state;
    const value = state.read(site.to);
    if (value?.kind === 'ref' && state.regions.get(value.region)?.parting) state.edit(value.region).parting = undefined;
    if (value && site.result === undefined && site.returns.kind === 'unknown' && m.program.signatureOf(site.fn).returns.kind === 'pointer')
      escape(m, value);
  }
  const states = reconcile(
    m,
    site,
    returned.map(({ state }) => state),
    before,
  );
  for (const state of states) m.story?.called(state, before.state, site);
  return { returned: states.map((state) => ({ state })), thrown };
}

/** The callee's paths stay apart only where the caller can tell them apart by the result. */
function reconcile(m: Machine, site: CallSite, states: State[], before: Before): State[] {
  if (states.length === 1 && states[0]) states[0].forks = before.forks;
  if (states.length <= 1) return states;
  const isNew = (id: Term): boolean => !before.regions.has(id);
  const kinds = states.map((state) => outcomeKindOf(m, state, state.read(site.result ?? site.to), site.returns, isNew));
  const isPointer = site.returns.kind === 'pointer' || site.returns.kind === 'smart';
  const isNamed = (kind: OutcomeKind): boolean => typeof kind === 'object' && isConstant(kind) && kind !== NOT_ZERO.region;
  // A caller that ignores the result knows by other means whether its object was freed.
  const isIgnored =
    site.isDiscarded &&
    states.some(({ regions }) => regions.all.some(({ id, death }) => death?.cause === 'release' && !before.regions.get(id)?.death));
  const isToldApart = isPointer || (!isIgnored && kinds.every((kind) => kind !== undefined) && new Set(kinds.map(isNamed)).size === 1);
  const groups = new Map<OutcomeKind, State>();
  states.forEach((state, index) => {
    const kind = isToldApart ? kinds[index] : undefined;
    const other = groups.get(kind);
    groups.set(kind, other ? joinOutcomes(m, site, other, state, kind) : state);
  });
  const joined = [...groups.values()];
  if (isPointer && joined.length > 1 && (groups.has(undefined) || reportsOtherwise(m, site))) {
    for (const state of joined) markUnsure(state, site, isNew, groups.has(undefined) ? 'doubted' : 'tentative');
  }
  for (const state of joined) state.forks = before.forks + (joined.length > 1 ? 1 : 0);
  return joined;
}

/** Joined paths own the same, so their result is no flag for anything, unless they agree on it. */
function joinOutcomes(m: Machine, { result, returns }: CallSite, a: State, b: State, kind: OutcomeKind): State {
  m.state = a;
  const object = result !== undefined && returns.kind === 'class' ? m.address(result) : undefined;
  const content = object && kind !== undefined ? ref(contentName(a, object)) : undefined;
  join(m, a, b, 'call');
  if (!object) return a;
  setBacking(m, object, content ?? m.unknown());
  const field = statusFieldOf(m.program, returns);
  if (field && kind !== undefined)
    a.edit(object.region).cells.set(object.path.plus(fieldStep(field)), kind === 'success' ? NULL : NOT_ZERO);
  return a;
}

function markUnsure(state: State, { result, to }: CallSite, isNew: (id: Term) => boolean, unsure: Region['unsure']): void {
  const address = result === undefined ? undefined : state.read(result);
  const value = address?.kind === 'ref' ? peek(state, address) : state.read(to);
  if (value?.kind === 'ref' && isHeap(value.region) && isNew(value.region) && state.regions.has(value.region))
    state.edit(value.region).unsure = unsure;
}
