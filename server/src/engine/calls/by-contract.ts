/** Answers a call from what the contracts say of the callee, and a call to code out of view from its signature. */
import { isManaged } from '../../contracts/classes';
import { isOnlyBorrowed, parameterOf, type Destiny, type Keeper } from '../../contracts/contract';
import { gistOfParameter } from '../../contracts/destiny';
import { neverReturns, throwingOf } from '../../contracts/exits';
import { resultOfTargets } from '../../contracts/results';
import { mayBeFilled } from '../../flow/flows/flows';
import type { Argument } from '../../flow/graph';
import { holdsPointers } from '../../program/classes';
import { ownType } from '../../program/names';
import type { FunctionInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN, withoutReference, type Type } from '../../program/types';
import { fieldStep } from '../heap/chains';
import { MEMBERS, type CallSite, type Machine, type Outcome } from '../heap/machine';
import { boundedCandidates, contentName, escape, forget, keep, leadsToTracked, load } from '../heap/memory';
import { allocate, store } from '../heap/pointers';
import { hasWrittenDestructor } from '../heap/release';
import type { State } from '../heap/state';
import { argumentTerm, isHeap, isInput, isStack, isSuccess, RECEIVER, WHOLE, type Term } from '../heap/terms';
import { inside, int, objectOf, ref, wholeArrayOf, type Ref, type Value } from '../heap/values';
import { spell } from '../spelling';
import { applyReach } from './apply-reach';
import { holdsAllocation, keepsReceiver, type Interest } from './interest';
import { checkPassed, deliver, givesItselfAway, handOver, repeatableResult, reportsOtherwise, takesOwner, unsettleWorld } from './opaque';
import { asksForSuccess, madeStatus, makesOwnClass } from './statuses';

function isReadOnly(parameter: Type | undefined, argument: Argument): boolean {
  return parameter?.kind === 'reference' || parameter?.kind === 'pointer' ? parameter.toConst : argument.type.kind !== 'pointer';
}

/** The result of a call that changes nothing, which is the same while its receiver and arguments are. */
export function queryResult(m: Machine, { fn, args, returns }: CallSite, receiver: Ref | undefined): Ref | undefined {
  const { parameters } = m.program.signatureOf(fn);
  const isQuery = (receiver ? fn.declaration.isConst : args.length > 0) && returns.kind !== 'void';
  return isQuery && args.every((argument, index) => isReadOnly(parameters[index], argument))
    ? repeatableResult(m, fn.name, receiver, args)
    : undefined;
}

function passUnseen(m: Machine, site: CallSite, argument: Argument, index: number): void {
  const parameter = m.program.signatureOf(site.fn).parameters[index];
  checkPassed(m, argument);
  const isConstReference = parameter?.kind === 'reference' && parameter.toConst;
  const address = m.address(argument.register);
  if (isConstReference && !holdsPointers(m.program, argument.type) && argument.type.kind !== 'unknown' && !isHeap(address.region)) return;
  if (isConstReference && !leadsToTracked(m.state, address) && m.followed.size === 0) return;
  handOver(m, argument, site.fn.name, !isConstReference, index);
}

/** `overriders` are those of a virtual method that are in view, when others are not. */
export function callOutOfView(m: Machine, site: CallSite, receiver: Ref | undefined, overriders: FunctionInfo[] | undefined): void {
  const { fn, args, returns } = site;
  const verdict = receiver && args.length === 0 && asksForSuccess(fn.name) ? isSuccess(contentName(m.state, receiver)) : undefined;
  if (verdict !== undefined) return m.set(site.to, int(Number(verdict)));
  const isStatus = makesOwnClass(m.program, fn);
  const query = queryResult(m, site, receiver);
  args.forEach((argument, index) => passUnseen(m, site, argument, index));
  if (receiver) {
    if (!fn.declaration.isConst || withoutReference(returns).kind === 'pointer') forget(m, receiver);
    const isTaken = fn.name === fn.scope.owner?.name ? takesOwner(m, args) : givesItselfAway(fn.name);
    if (isTaken || (overriders && keepsReceiver(m, receiver, overriders))) escape(m, objectOf(receiver), fn.name);
  }
  if (!query) unsettleWorld(m);
  deliver(m, site, isStatus ? madeStatus(m, fn.name) : (query ?? m.unknown()));
  if (returns.kind === 'pointer' && returns.isOwner && !isManaged(m.program, returns.to, fn))
    m.set(site.to, m.services.library.owned(m, returns.to));
  else if (overriders?.length) handOverFresh(m, site, overriders);
}

export function callByContract(
  m: Machine,
  site: CallSite,
  targets: readonly FunctionInfo[],
  receiver: Ref | undefined,
  interest: Interest,
): Outcome {
  const { fn, args, returns } = site;
  const query = queryResult(m, site, receiver);
  const returned: Term[] = [];
  const shown: Shown[] = [];
  if (receiver) passReceiver(m, site, targets, receiver, interest);
  args.forEach((argument, index) => {
    if (passToBeFilled(m, site, targets, index, argument)) return;
    // A local that goes along with a followed value may come back as a view of it.
    const given = m.value(argument.register);
    const mayBecomeView =
      interest.inputs.some((input) => input !== RECEIVER && input !== MEMBERS) && given.kind === 'ref' && isStack(given.region);
    if (!interest.inputs.includes(argumentTerm(index)) && !mayBecomeView) return passUnseen(m, site, argument, index);
    checkPassed(m, argument);
    returned.push(...passInView(m, site, targets, index, argument, shown));
  });
  for (const { observer, value } of shown) {
    if (observer)
      m.state.edit(observer.region).cells.set(observer.path, ref(m.unknown().region, WHOLE, [value.region, ...(value.candidates ?? [])]));
  }
  if (!query) unsettleWorld(m, site, targets);
  const thrown = thrownBy(m, site, targets, receiver);
  // What a class's own factory makes is fixed, though we could not work it out.
  deliver(
    m,
    site,
    returned.length > 0
      ? ref(m.unknown().region, WHOLE, boundedCandidates(m, returned))
      : makesOwnClass(m.program, fn)
        ? m.unknown(true)
        : (query ?? m.unknown()),
  );
  if (returns.kind === 'pointer' && returns.isOwner && !isManaged(m.program, returns.to, fn))
    m.set(site.to, m.services.library.owned(m, returns.to));
  if (interest.mayHandOver) handOverFresh(m, site, targets);
  const ends = returns.kind === 'void' && targets.every((target) => neverReturns(m.program, target));
  return { returned: ends ? [] : [{ state: m.state }], thrown };
}

function thrownBy(m: Machine, site: CallSite, targets: readonly FunctionInfo[], receiver: Ref | undefined): Outcome['thrown'] {
  if (m.isFindingFaults && !holdsAllocation(m)) return [];
  const [first, ...others] = targets.map((target) => throwingOf(m.program, target));
  if (!first || others.includes(undefined)) return [];
  const state = m.state.fork();
  if (receiver && isHeap(receiver.region) && site.fn.name === site.fn.scope.owner?.name) state.edit(receiver.region).escaped = true;
  return [{ state, ...first }];
}

function passReceiver(m: Machine, site: CallSite, targets: readonly FunctionInfo[], receiver: Ref, interest: Interest): void {
  const { fn, returns } = site;
  const isFollowed = interest.inputs.includes(MEMBERS) || interest.inputs.includes(RECEIVER);
  if (isFollowed || (receiver.region === RECEIVER && receiver.path === WHOLE && m.isFindingFaults && !fn.declaration.isConst)) {
    applyReach(
      m,
      receiver,
      targets.map((target) => parameterOf(target, 'this')),
      isFollowed,
    );
  } else if (!fn.declaration.isConst || withoutReference(returns).kind === 'pointer') {
    forget(m, receiver);
  }
  if (interest.keepsReceiver) escape(m, objectOf(receiver), fn.name);
}

/** A function that leaves a new object in an out-parameter does not keep that parameter's address. */
function passToBeFilled(m: Machine, site: CallSite, targets: readonly FunctionInfo[], index: number, argument: Argument): boolean {
  const address = m.value(argument.register);
  if (address.kind !== 'ref' || !mayBeFilled(m.program.signatureOf(site.fn).parameters[index])) return false;
  if (
    targets.some((target) => index >= target.declaration.parameters.length) ||
    resultOfTargets(m.program, targets, index).kind !== 'fresh'
  )
    return false;
  if (targets.some((target) => !isOnlyBorrowed(gistOfParameter(m.program, parameterOf(target, index, 1))))) forget(m, address);
  return true;
}

/** Gives the objects that the call may return. */
function passInView(
  m: Machine,
  site: CallSite,
  targets: readonly FunctionInfo[],
  index: number,
  argument: Argument,
  shown: Shown[],
): Term[] {
  const value = m.value(argument.register);
  if (value.kind !== 'ref' || targets.some((target) => index >= target.declaration.parameters.length))
    return (escape(m, value, site.fn.name), []);
  const parameters = targets.map((target) => parameterOf(target, index));
  const destinies = parameters.map((parameter) => gistOfParameter(m.program, parameter));
  const isPointer = argument.passing === 'value' || (isHeap(value.region) && value.path === WHOLE);
  const isKept = destinies.some((destiny) => isTakenOver(m, site, destiny));
  if (isKept && isPointer) {
    if (destinies.every(({ unseen }) => !unseen)) keep(m, value, site.fn.name);
    else escape(m, value, site.fn.name);
    return [];
  }
  m.story?.note(value.region, { kind: 'lent', to: site.fn.name });
  if (isKept) forget(m, wholeArrayOf(value));
  else applyReach(m, wholeArrayOf(value), parameters, true);
  for (const { keeper } of isKept ? [] : destinies.flatMap(({ keptIn }) => keptIn))
    shown.push({ observer: observerFor(m, site, keeper), value });
  const isReturned = destinies.some(({ returns }) => returns.length > 0);
  return isReturned ? [value.region, ...(value.candidates ?? [])].filter((id) => isHeap(id) || isInput(id)) : [];
}

/** Storing into an owning place is a transfer, and storing into an observing one is not. */
function isTakenOver(m: Machine, site: CallSite, { releases, adoptions, keptIn, returns, unseen }: Destiny): boolean {
  const isLostInResult = returns.some(({ through }) => through !== undefined || site.result !== undefined);
  if (unseen || isLostInResult || releases.length + adoptions.length > 0) return true;
  return keptIn.some(({ keeper }) => !observerFor(m, site, keeper));
}

/** A member that a call may point at the value. */
interface Shown {
  observer: Ref | undefined;
  value: Ref;
}

/** The member that is the keeper, where it is in an object that we hand to the call and that frees nothing when it goes: a view. */
function observerFor(m: Machine, site: CallSite, { holder, depth }: Keeper): Ref | undefined {
  if (holder.kind !== 'field' || depth > 0 || hasWrittenDestructor(m.program, ownType(holder.field.owner))) return undefined;
  const objects = site.args.flatMap(({ register, type, passing }) => {
    const [object, given] = [m.value(register), passing === 'value' ? pointeeOf(type) : type];
    const isHolder = given?.kind === 'class' && m.program.names.inherits(given.info, holder.field.owner) && object.kind === 'ref';
    return isHolder && (isStack(object.region) || isInput(object.region)) && !m.state.regions.get(object.region)?.escaped ? [object] : [];
  });
  const [only] = objects;
  return only && objects.length === 1 ? inside(only, fieldStep(holder.field)) : undefined;
}

function isInHand(state: State, value: Value | undefined): boolean {
  const region = value?.kind === 'ref' ? state.regions.get(value.region) : undefined;
  return region?.allocation !== undefined && !region.escaped && region.unsure !== 'doubted';
}

/**
 * New objects that the callee returns, or leaves in its arguments. After a sharper answer, `isSharpened`, this only restores one
 * that was lost sight of on the way.
 */
export function handOverFresh(m: Machine, site: CallSite, targets: readonly FunctionInfo[], isSharpened = false): void {
  const { fn, args, returns } = site;
  const made = (through: number | undefined, declared: Type, present: Value | undefined): Ref | undefined => {
    if (isSharpened && (present?.kind !== 'ref' || isInHand(m.state, present) || isInput(present.region))) return undefined;
    const result = resultOfTargets(m.program, targets, through);
    if (result.kind !== 'fresh') return undefined;
    const { allocator, deallocator } = result.source;
    const type = result.type === UNKNOWN ? declared : result.type;
    if (isManaged(m.program, type, m.graph.fn)) return undefined;
    const pointer = allocate(m, { place: m.place(), allocator, deallocator, type, origin: 'call' }, { mayFail: 'result' });
    if (through !== undefined || reportsOtherwise(m, site)) m.state.edit(pointer.region).unsure = 'tentative';
    return pointer;
  };
  m.program.signatureOf(fn).parameters.forEach((parameter, index) => {
    const [argument, held] = [args[index], parameter.kind === 'pointer' || parameter.kind === 'reference' ? parameter.to : undefined];
    const address = argument && m.value(argument.register);
    if (!argument || held?.kind !== 'pointer' || !mayBeFilled(parameter) || address?.kind !== 'ref') return;
    const pointer = made(index, held.to, load(m, address, held));
    if (pointer)
      store(m, address, pointer, held, m.state.regions.get(address.region)?.local?.name ?? spell(argument.span).replace(/^&/, ''));
  });
  const pointer = returns.kind === 'pointer' ? made(undefined, returns.to, m.state.read(site.to)) : undefined;
  if (pointer) m.set(site.to, pointer);
}
