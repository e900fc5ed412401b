/** How far a call is worth following, given what the path holds. */
import type { FunctionInfo } from '../program/symbols';
import type { Call } from './calls';
import { SMALL_BODY, TINY_BODY } from './limits';
import type { Machine } from './machine';
import { contentsLeadToTracked, leadsToTracked, peek } from './memory';
import { namesStatus } from './outcomes';
import { canHandOver } from './traits';
import { isHeap, isInput, isStack, type Ref, type Value } from './values';

export interface Interest {
  /** The size of body, in tokens, up to which it is interpreted in place. */
  inlineUpTo: number;
  /** The inputs that its summary must follow, as `$this`, `$0` and so on; absent when no summary would help. */
  followed?: string[];
  /** The callee may free or keep the receiver itself. */
  keepsReceiver: boolean;
}

function isFollowed(m: Machine, value: Value): boolean {
  if (value.kind !== 'ref' || m.followed.size === 0) return false;
  if (m.followed.has(value.region) || value.candidates?.some((id) => m.followed.has(id))) return true;
  const held = isStack(value.region) ? peek(m.state, value) : undefined;
  return held?.kind === 'ref' && m.followed.has(held.region);
}

/** A destructor frees members through helpers, so what it hands them matters too. */
function isFollowedMember(m: Machine, value: Value): boolean {
  return m.followsMembers && value.kind === 'ref' && (isInput(value.region) || value.candidates?.some(isInput) === true || isFollowedCell(m, value));
}

function isFollowedCell(m: Machine, value: Ref): boolean {
  const held = isStack(value.region) ? peek(m.state, value) : undefined;
  return held?.kind === 'ref' && isInput(held.region);
}

function holdsAllocation(m: Machine): boolean {
  for (const region of m.state.regions.values()) {
    if (region.allocation && !region.death && !region.escaped && !region.adoption || region.death?.cause === 'release') return true;
  }
  return false;
}

/** `targets` are the bodies that may run; a gap stands for one out of view. */
export function interestIn(m: Machine, site: Call, receiver: Ref | undefined, definition: FunctionInfo | undefined, targets: () => (FunctionInfo | undefined)[]): Interest {
  const { state, services: { traits } } = m;
  const anyTarget = (trait: (fn: FunctionInfo) => boolean): boolean => targets().some((fn) => fn?.declaration.body && trait(fn));
  const followed = site.args.flatMap(({ type, register, passing }, index) => {
    const value = m.value(register);
    return (type.kind !== 'scalar' || passing !== 'value') && (leadsToTracked(state, value) || isFollowed(m, value) || isFollowedMember(m, value)) ? [`$${index}`] : [];
  });
  const object = receiver && state.regions.get(receiver.region);
  const isOwnedHere = receiver !== undefined && (object?.allocation !== undefined && !object.escaped || receiver.candidates?.some(isHeap) === true || isFollowed(m, receiver) || isFollowedMember(m, receiver));
  const keepsReceiver = isOwnedHere ? anyTarget(traits.usesThis) : receiver !== undefined && isStack(receiver.region) && definition !== undefined && anyTarget(traits.usesThis);
  const followsContents = receiver !== undefined && (contentsLeadToTracked(state, receiver) || m.followed.has(receiver.region) && m.followsMembers);
  if (followsContents || isOwnedHere && keepsReceiver) followed.push('$this');

  const { returns } = site;
  const needsSummary = followed.length > 0 || canHandOver(m.program, site.fn) && anyTarget(traits.allocates)
    || definition?.declaration.body !== undefined && (holdsAllocation(m) || !m.isFindingFaults) && traits.leaves(definition);
  const isNew = receiver !== undefined && isHeap(receiver.region) && isOwnedHere;
  const mayMatter = needsSummary || isNew || returns.kind === 'smart' || returns.kind === 'view' || returns.kind === 'pointer' && m.activation.depth === 0
    || definition !== undefined && m.activation.depth < 2 && m.isFindingFaults && (receiver !== undefined || site.args.some(({ type }) => type.kind !== 'scalar')) && traits.changesOwnership(definition);
  const makesStatus = !receiver && returns.kind === 'class' && returns.info === site.fn.scope.owner && namesStatus(site.fn.name);
  const isTinyWorthIt = site.result === undefined && m.activation.depth < 2;
  return { inlineUpTo: makesStatus && followed.length === 0 ? 0 : mayMatter ? SMALL_BODY : isTinyWorthIt ? TINY_BODY : 0, followed: needsSummary ? followed : undefined, keepsReceiver };
}
