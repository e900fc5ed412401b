/** How far a call is worth following, given what the path holds and what the callee's contract says. */
import { statusFieldsOf } from '../../contracts/classes';
import { parameterOf, type Parameter } from '../../contracts/contract';
import { gistOfParameter } from '../../contracts/destiny';
import { mayEndProgram, throwingOf } from '../../contracts/exits';
import { isFreedByMaker } from '../../contracts/lending';
import { outcomeKey, outcomeKindsOf } from '../../contracts/provenance';
import { assignsPointer, deepReachOf, FILLED, FREED, freesGlobal, reachesAny, reachOf, RESHAPED } from '../../contracts/reach';
import { mayHandOver } from '../../contracts/results';
import type { InputIndex } from '../../flow/flows/flow';
import { mayBeFilled } from '../../flow/flows/flows';
import { hasPointerMembers, writtenDestructorOf } from '../../program/classes';
import type { FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { ELEMENT, isFieldStep } from '../heap/chains';
import { MEMBERS, type CallSite, type Machine } from '../heap/machine';
import { cellsUnder, contentsLeadToTracked, leadsToTracked, peek } from '../heap/memory';
import { argumentTerm, isHeap, isInput, isStack, RECEIVER, RESULT_OBJECT, WHOLE, type Term } from '../heap/terms';
import type { Ref, Value } from '../heap/values';
import { showsBorrows } from '../library/interest';
import { NEAR_DEPTH, SHORT_BODY, SMALL_BODY, TINY_BODY } from '../limits';
import { makesOwnClass, statusFieldOf } from './statuses';

export interface Interest {
  /** The size of body, in tokens, up to which it is interpreted in place. */
  inlineUpTo: number;
  /** The inputs whose fate matters to the caller. */
  inputs: Term[];
  /** The same, when a summary would say more than the contract. */
  followed: Term[] | undefined;
  /** The callee may free or keep the receiver itself. */
  keepsReceiver: boolean;
  mayHandOver: boolean;
  /** It makes a status object, whose value is the same for every caller. */
  isStatus: boolean;
}

function isFollowed(m: Machine, value: Value): boolean {
  if (value.kind !== 'ref' || m.followed.size === 0) return false;
  if (m.followed.has(value.region) || value.candidates?.some((id) => m.followed.has(id))) return true;
  const held = isStack(value.region) ? peek(m.state, value) : undefined;
  if (held?.kind === 'ref' && m.followed.has(held.region)) return true;
  // A destructor frees members through helpers, so what it hands them matters too.
  const isMember = value.region.general.parent === RECEIVER && isFieldStep(value.region.step);
  if (!m.followsMembers && !(isMember && m.followed.has(MEMBERS))) return false;
  return isInput(value.region) || value.candidates?.some(isInput) === true || (held?.kind === 'ref' && isInput(held.region));
}

export function holdsAllocation(m: Machine): boolean {
  return m.state.regions.all.some(
    (region) => (region.allocation && !region.death && !region.escaped && !region.adoption) || region.death?.cause === 'release',
  );
}

function isOwnedHere(m: Machine, receiver: Ref): boolean {
  const object = m.state.regions.get(receiver.region);
  return (object?.allocation !== undefined && !object.escaped) || receiver.candidates?.some(isHeap) === true || isFollowed(m, receiver);
}

function inputsOf(m: Machine, site: CallSite, receiver: Ref | undefined): Term[] {
  const inputs = site.args.flatMap(({ type, register, passing }, index) => {
    const value = m.value(register);
    const isNumber = type.kind === 'scalar' && passing === 'value' && !(value.kind === 'ref' && isHeap(value.region));
    return !isNumber && (leadsToTracked(m.state, value) || isFollowed(m, value)) ? [argumentTerm(index)] : [];
  });
  const hasContents = receiver && (contentsLeadToTracked(m.state, receiver) || (receiver.region === RECEIVER && m.followed.has(MEMBERS)));
  return hasContents ? [...inputs, RECEIVER, MEMBERS] : inputs;
}

/** Whether it is worth finding the overriders of a virtual method. */
export function concernsCall(m: Machine, site: CallSite, receiver: Ref | undefined): boolean {
  const { returns, parameters } = m.program.signatureOf(site.fn);
  const mayGive = returns.kind === 'pointer' || parameters.some(mayBeFilled);
  return mayGive || (receiver !== undefined && isOwnedHere(m, receiver)) || inputsOf(m, site, receiver).length > 0;
}

/**
 * An object that a factory gave us is ours, whatever its methods do with `this`, unless they free it. So is one that we are
 * setting up for a caller and free on failure.
 */
export function keepsReceiver(m: Machine, receiver: Ref, targets: readonly FunctionInfo[]): boolean {
  if (!isOwnedHere(m, receiver) && !isStack(receiver.region)) return false;
  const { allocation } = m.state.regions.get(receiver.region) ?? {};
  const isOurs =
    allocation !== undefined &&
    (allocation.origin === 'call' || (!m.isFindingFaults && isFreedByMaker(m.program, m.graph.fn, allocation.place.site)));
  return targets.some((target) => {
    const { releases, adoptions, keptIn, unseen } = gistOfParameter(m.program, parameterOf(target, 'this'));
    return releases.length + adoptions.length > 0 || (!isOurs && (keptIn.length > 0 || unseen !== undefined));
  });
}

export function interestIn(m: Machine, site: CallSite, receiver: Ref | undefined, targets: readonly FunctionInfo[]): Interest {
  const { program } = m;
  const inputs = inputsOf(m, site, receiver);
  const isKept = receiver !== undefined && keepsReceiver(m, receiver, targets);
  if (isKept && isOwnedHere(m, receiver) && !inputs.includes(RECEIVER)) inputs.push(RECEIVER);
  const handsOver = targets.some((target) => mayHandOver(program, target));
  const [only] = targets;
  const interest = { inlineUpTo: 0, inputs, followed: undefined, keepsReceiver: isKept, mayHandOver: handsOver, isStatus: false };
  if (!only || targets.length > 1) return interest;
  if (makesOwnClass(program, only) && statusFieldOf(program, site.returns) && inputs.length === 0 && !makesOwnClass(program, m.graph.fn))
    return { ...interest, isStatus: true };
  return { ...interest, ...depthFor(m, site, receiver, only, interest) };
}

/** How far to follow the one body that a call runs. */
function depthFor(
  m: Machine,
  site: CallSite,
  receiver: Ref | undefined,
  fn: FunctionInfo,
  { inputs, mayHandOver: handsOver }: Interest,
): Pick<Interest, 'inlineUpTo' | 'followed'> {
  const { program } = m;
  const isNear = m.isFindingFaults && m.activation.depth < NEAR_DEPTH;
  const isConstructor = fn.name === program.ownerOf(fn)?.name;
  const matters =
    inputs.length > 0 ||
    handsOver ||
    (isConstructor && setsUpPointers(m, fn, receiver)) ||
    (m.isFindingFaults && mayShowFault(m, site, receiver, fn));
  const isAccessor = site.result === undefined && site.returns.kind !== 'void' && m.activation.depth < NEAR_DEPTH;
  if (!matters) return { inlineUpTo: isAccessor ? TINY_BODY : 0, followed: undefined };
  const isWorthSummary =
    handsOver || isConstructor || inputs.some((input) => hasOutcomes(m, site, fn, input)) || changesPointers(m, site, receiver, fn);
  return {
    inlineUpTo: isNear || (isConstructor && makesOwnClass(program, m.graph.fn)) ? SMALL_BODY : SHORT_BODY,
    followed: isWorthSummary ? inputs : undefined,
  };
}

/** Whether the callee does more with the input than its contract can say: a plain borrower is answered by that alone. */
function hasOutcomes(m: Machine, site: CallSite, fn: FunctionInfo, { root }: Term): boolean {
  const index = root.kind === 'argument' ? root.index : 'this';
  const argument = index === 'this' ? undefined : site.args[index];
  const value = argument && m.value(argument.register);
  if (index !== 'this' && index >= fn.declaration.parameters.length) return false;
  const parameter = parameterOf(fn, index);
  const { releases, adoptions, keptIn, returns } = gistOfParameter(m.program, parameter);
  if (releases.length + adoptions.length + keptIn.length + returns.length > 0) return true;
  const isSuspect =
    value?.kind === 'ref' &&
    (m.state.regions.get(value.region)?.argument !== undefined ||
      cellsUnder(m.state, value).some(([, cell]) => cell.kind === 'null' && cell.emptying));
  return isSuspect || reachesAny(deepReachOf(m.program, parameter), FREED | FILLED) || reachOf(m.program, parameter).behind !== 0;
}

function setsUpPointers(m: Machine, constructor: FunctionInfo, receiver: Ref | undefined): boolean {
  const [owner, object] = [m.program.ownerOf(constructor), receiver && m.state.regions.get(receiver.region)];
  const isLasting =
    object?.local !== undefined || object?.allocation !== undefined || receiver?.region === RECEIVER || receiver?.region === RESULT_OBJECT;
  if (!owner || !object) return receiver?.region === RESULT_OBJECT;
  if (statusFieldsOf(m.program, owner).length > 0 && receiver?.path === WHOLE) return true;
  return hasPointerMembers(m.program, owner) && (isLasting || reachesAny(reachOf(m.program, parameterOf(constructor, 'this')), FILLED));
}

function objectsOf(m: Machine, site: CallSite, receiver: Ref | undefined): { index: InputIndex; object: Ref }[] {
  const given = site.args.flatMap(({ register, type, passing }, index) => {
    const object = m.value(register);
    return (type.kind !== 'scalar' || passing !== 'value') && object.kind === 'ref' ? [{ index, object }] : [];
  });
  return receiver ? [{ index: 'this', object: receiver }, ...given] : given;
}

/** A smart pointer of the project's own that ends with the statement, and with it what it lends. */
function isOwningTemporary({ program, state }: Machine, type: Type, { region }: Ref): boolean {
  if (type.kind !== 'class' || !isStack(region) || state.regions.get(region)?.local) return false;
  return hasPointerMembers(program, type.info) && writtenDestructorOf(program, type.info) !== undefined;
}

/** With nothing tracked going in, a callee can still return what dangles, throw, end the program, or change pointers. */
function mayShowFault(m: Machine, site: CallSite, receiver: Ref | undefined, fn: FunctionInfo): boolean {
  const { program } = m;
  const { kind } = site.returns;
  if (site.result !== undefined && isOwningTemporary(m, site.returns, m.address(site.result))) return true;
  if (showsBorrows(program, site.returns)) {
    const mayBeLocal = !fn.name.startsWith('operator') && objectsOf(m, site, receiver).some(({ object }) => isStack(object.region));
    if (mayBeLocal || (kind === 'pointer' && outcomeKindsOf(program, outcomeKey(fn)).includes('static'))) return true;
  }
  if (holdsAllocation(m) && (throwingOf(program, fn)?.distance === 0 || mayEndProgram(program, fn))) return true;
  return changesPointers(m, site, receiver, fn);
}

function changesPointers(m: Machine, site: CallSite, receiver: Ref | undefined, fn: FunctionInfo): boolean {
  const { program, state } = m;
  if (freesGlobal(program, fn)) return true;
  return objectsOf(m, site, receiver).some(({ index, object }) => {
    const parameter = parameterOf(fn, index);
    const reach = reachOf(program, parameter);
    if (index !== 'this' && keepsBorrow(m, parameter, object)) return true;
    const isOwn = state.regions.get(object.region)?.local !== undefined || isHeap(object.region);
    // Making something new may replace the owner of what we have borrowed.
    const bits = FREED | (isOwn || m.lent.size > 0 ? FILLED : 0) | (hasElementInHand(m, object) ? RESHAPED : 0);
    return reachesAny(reach, bits) || reach.freesItself || (isOwn && assignsPointer(program, reach));
  });
}

/** Whether the callee stores a pointer to one of our locals, or a closure that has one. */
function keepsBorrow({ program, state }: Machine, { fn, index }: Parameter, object: Ref): boolean {
  const keeps = (depth: number): boolean => gistOfParameter(program, parameterOf(fn, index, depth)).keptIn.length > 0;
  return isStack(object.region) && (peek(state, object).kind === 'closure' ? keeps(1) : keeps(0));
}

function hasElementInHand(m: Machine, object: Ref): boolean {
  const isElement = (value: Value | undefined): boolean =>
    value?.kind === 'ref' && value.path.has(ELEMENT) && value.region === object.region;
  return m.state.frames.some(({ slots }) =>
    slots.values.some((slot) => isElement(slot) || (slot.kind === 'ref' && isElement(m.state.regions.get(slot.region)?.cells.get(WHOLE)))),
  );
}
