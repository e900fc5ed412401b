/** How far a call is worth following, given what the path holds. */
import { hasPointerMembers } from '../../program/classes';
import { wordSet } from '../../library/words';
import type { FunctionInfo } from '../../program/symbols';
import { ELEMENT, isFieldStep } from '../heap/chains';
import { MEMBERS, type CallSite, type Machine } from '../heap/machine';
import { contentsLeadToTracked, leadsToTracked, peek } from '../heap/memory';
import { argumentTerm, isHeap, isInput, isStack, RECEIVER, WHOLE, type Term } from '../heap/terms';
import type { Ref, Value } from '../heap/values';
import { NEAR_DEPTH, SHORT_BODY, SMALL_BODY, TINY_BODY } from '../limits';
import { givesItselfAway } from './opaque';
import { namesStatus } from './outcomes';
import { canHandOver, isOutParameter, LETS_GO, MAKES, RESHAPES, THROWS } from './traits';

const DELETES = wordSet('delete');
const STATIC = wordSet('static');

export interface Interest {
  /** The size of body, in tokens, up to which it is interpreted in place. */
  inlineUpTo: number;
  /** The inputs that its summary must follow, as `$this`, `$0` and so on; absent when no summary would help. */
  followed?: Term[];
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
  return (
    (m.followsMembers || (m.followed.has(MEMBERS) && isMemberItself(value))) &&
    value.kind === 'ref' &&
    (isInput(value.region) || value.candidates?.some(isInput) === true || isFollowedCell(m, value))
  );
}

function isMemberItself(value: Value): boolean {
  return value.kind === 'ref' && value.region.general.parent === RECEIVER && isFieldStep(value.region.step);
}

function isFollowedCell(m: Machine, value: Ref): boolean {
  const held = isStack(value.region) ? peek(m.state, value) : undefined;
  return held?.kind === 'ref' && isInput(held.region);
}

/** An `open` that deletes its object on failure and hands it out on success owns it meanwhile, whatever its methods do with `this`. */
function isBuildingForCaller(m: Machine): boolean {
  const { fn } = m.graph;
  return (
    !m.isFindingFaults &&
    m.followed.size === 0 &&
    m.program.signatureOf(fn).parameters.some(isOutParameter) &&
    m.services.traits.mentions(fn, DELETES)
  );
}

export function holdsAllocation(m: Machine): boolean {
  for (const region of m.state.regions.all) {
    if ((region.allocation && !region.death && !region.escaped && !region.adoption) || region.death?.cause === 'release') return true;
  }
  return false;
}

/** `targets` are the bodies that may run; a gap stands for one out of view. */
export function interestIn(
  m: Machine,
  site: CallSite,
  receiver: Ref | undefined,
  definition: FunctionInfo | undefined,
  targets: () => (FunctionInfo | undefined)[],
): Interest {
  const {
    state,
    services: { traits },
  } = m;
  const anyTarget = (trait: (fn: FunctionInfo) => boolean): boolean => targets().some((fn) => fn?.declaration.body && trait(fn));
  const followed = site.args.flatMap(({ type, register, passing }, index) => {
    const value = m.value(register);
    return (type.kind !== 'scalar' || passing !== 'value') &&
      (leadsToTracked(state, value) || isFollowed(m, value) || isFollowedMember(m, value))
      ? [argumentTerm(index)]
      : [];
  });
  const object = receiver && state.regions.get(receiver.region);
  const isOwnedHere =
    receiver !== undefined &&
    ((object?.allocation !== undefined && !object.escaped) ||
      receiver.candidates?.some(isHeap) === true ||
      isFollowed(m, receiver) ||
      isFollowedMember(m, receiver));
  const mayKeep = isOwnedHere ? !isBuildingForCaller(m) : receiver !== undefined && isStack(receiver.region) && definition !== undefined;
  // What a factory hands out behind an interface is the caller's, whichever implementation it is.
  const isBehindInterface = !definition && object?.allocation?.origin === 'call' && !givesItselfAway(site.fn.name);
  const keepsReceiver =
    mayKeep &&
    anyTarget(definition ? traits.usesThis : (fn) => traits.usesThisItself(fn) && (!isBehindInterface || traits.mentions(fn, DELETES)));
  const isConstructor = site.fn.name === site.fn.scope.owner?.name;
  const followsContents =
    receiver !== undefined && (contentsLeadToTracked(state, receiver) || (receiver.region === RECEIVER && m.followed.has(MEMBERS)));
  if (followsContents || (isOwnedHere && keepsReceiver)) followed.push(RECEIVER);
  if (followsContents) followed.push(MEMBERS);
  const allocates = canHandOver(m.program, site.fn) && anyTarget(traits.allocates);
  const summary = followed.length > 0 || allocates ? followed : undefined;
  if (!definition) return { inlineUpTo: 0, followed: summary, keepsReceiver };

  const isNear = m.isFindingFaults && m.activation.depth < NEAR_DEPTH;
  const setsUpPointers =
    isConstructor &&
    site.fn.scope.owner !== undefined &&
    hasPointerMembers(m.program, site.fn.scope.owner) &&
    (object?.local !== undefined || object?.allocation !== undefined || receiver?.region === RECEIVER);
  const makesStatus = !receiver && site.returns.kind === 'class' && site.returns.info === site.fn.scope.owner && namesStatus(site.fn.name);
  const matters = summary !== undefined || (!makesStatus && (setsUpPointers || (isNear && mayShowFault(m, site, receiver, definition))));
  const isAccessor = site.result === undefined && site.returns.kind !== 'void' && m.activation.depth < NEAR_DEPTH;
  return { inlineUpTo: matters ? (isNear ? SMALL_BODY : SHORT_BODY) : isAccessor ? TINY_BODY : 0, followed: summary, keepsReceiver };
}

/** With nothing tracked going in, a callee can still free a member, move elements, return what dangles, or throw. */
function mayShowFault(m: Machine, site: CallSite, receiver: Ref | undefined, definition: FunctionInfo): boolean {
  const {
    state,
    services: { traits },
  } = m;
  const { kind } = site.returns;
  const objects = [
    ...(receiver ? [receiver] : []),
    ...site.args.flatMap(({ register, type }) => (type.kind === 'scalar' ? [] : m.value(register))),
  ].filter((value) => value.kind === 'ref');
  if (kind === 'smart' && traits.mentions(definition, MAKES)) return true;
  if (
    (kind === 'pointer' || kind === 'view' || kind === 'reference') &&
    ((!site.fn.name.startsWith('operator') && objects.some(({ region }) => isStack(region))) || traits.mentions(definition, STATIC))
  )
    return true;
  if (holdsAllocation(m) && traits.mentions(definition, THROWS)) return true;
  if (objects.length === 0) return false;
  if (traits.mentions(definition, LETS_GO)) return true;
  const isOwn = objects.some(({ region }) => state.regions.get(region)?.local !== undefined || isHeap(region));
  // Making something new may replace the owner of what we have borrowed.
  return (
    ((isOwn || m.lent.size > 0) && traits.mentions(definition, MAKES)) ||
    (traits.mentions(definition, RESHAPES) && hasElementInHand(m, objects))
  );
}

function hasElementInHand(m: Machine, objects: readonly Ref[]): boolean {
  const isElement = (value: Value | undefined): boolean =>
    value?.kind === 'ref' && value.path.has(ELEMENT) && objects.some(({ region }) => region === value.region);
  return m.state.frames.some(({ slots }) =>
    slots.values.some((slot) => isElement(slot) || (slot.kind === 'ref' && isElement(m.state.regions.get(slot.region)?.cells.get(WHOLE)))),
  );
}
