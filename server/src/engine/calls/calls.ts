/** Calls to functions in view: interpreted in place, answered by a summary, or left opaque. */
import { RESULT, THIS, type Argument, type FlowGraph } from '../../flow/graph';
import { holdsPointers, isOwnedElsewhere, overriderIn, overridersOf, roleOf } from '../../program/classes';
import type { FunctionInfo } from '../../program/symbols';
import { isObjectType, VOID, withoutReference, type Type } from '../../program/types';
import { OutOfSteps, type CallSite, type Machine, type Outcome } from '../heap/machine';
import { confirm, contentName, escape, forget, leadsToTracked, peek, setBacking } from '../heap/memory';
import { Slots } from '../heap/slots';
import type { State } from '../heap/state';
import { isConcrete, isConstant, isHeap, isSuccess, WHOLE, type Term } from '../heap/terms';
import { forEachRef, int, NULL, objectOf, ref, termOf, type Ref, type Value } from '../heap/values';
import { execute } from '../interpret/interpreter';
import { join } from '../interpret/join';
import { CALL_STEPS, CALLEE_STEPS, MAX_CALL_DEPTH } from '../limits';
import { applySummary, joinSummaries } from './apply-summary';
import { holdsAllocation, interestIn } from './interest';
import { checkPassed, deliver, givesItselfAway, handOver, repeatableResult, reportsOtherwise, takesOwner, unsettleWorld } from './opaque';
import { asksForSuccess, madeStatus } from './outcomes';

type Before = Pick<State, 'regions' | 'forks'>;

export function callForEffect(m: Machine, fn: FunctionInfo, receiver: Ref): void {
  const { state } = m;
  const saved = state.frame.values;
  state.frame.values = saved.slice();
  const scratch = -state.frame.values.push(receiver);
  m.state = state.fork();
  const [first, ...rest] = call(m, { fn, to: scratch - 1, receiver: scratch, args: [], returns: VOID, isVirtual: false }).returned;
  if (first) state.become(rest.reduce((a, b) => join(m, a, b.state, 'call'), first.state));
  m.state = state;
  state.frame.values = saved;
  if (!first) forget(m, receiver);
}

export function call(m: Machine, site: CallSite): Outcome {
  const { program } = m;
  const receiver = site.receiver === undefined ? undefined : m.address(site.receiver);
  const { fn, isExact } = dispatch(m, site, receiver);
  if (fn.declaration.isNoreturn) return { returned: [], thrown: [] };
  const verdict = receiver && site.args.length === 0 && asksForSuccess(fn.name) ? isSuccess(contentName(m.state, receiver)) : undefined;
  if (verdict !== undefined) {
    m.set(site.to, int(Number(verdict)));
    return { returned: [{ state: m.state }], thrown: [] };
  }
  const definition = isExact ? program.definitionOf(fn, m.activation.graph.fn.scope.file) : undefined;
  let overriders: (FunctionInfo | undefined)[] | undefined;
  const targets = (): (FunctionInfo | undefined)[] =>
    isExact
      ? [definition]
      : (overriders ??= overridersOf(program, fn, m.graph.fn.scope.file)?.map((overrider) => program.definitionOf(overrider)) ?? [
          undefined,
        ]);
  // Nobody builds an object round a pointer that a failed call has left unset.
  if (fn.name === fn.scope.owner?.name)
    for (const { register } of site.args)
      forEachRef(m.state.read(register), ({ region }) => m.state.regions.get(region)?.unsure === 'tentative' && confirm(m.state, region));
  const interest = interestIn(m, site, receiver, definition, targets);
  if (definition && interest.inlineUpTo > 0 && m.services.traits.sizeOf(definition) <= interest.inlineUpTo && mayInline(m, definition)) {
    const graph = m.services.graphOf(definition);
    const outcome = graph && inline(m, site, graph, receiver);
    if (outcome) return outcome;
  }
  const { followed } = interest;
  if (followed) {
    const summaries = targets().map((body) => (body && (body !== m.graph.fn || m.isFindingFaults) ? m.consult(body, followed) : undefined));
    const summary = isExact ? summaries[0] : joinSummaries(summaries);
    if (summary) return applySummary(m, site, summary, receiver, interest.keepsReceiver);
  }
  opaqueCall(m, site, receiver, interest.keepsReceiver);
  if (definition === m.graph.fn && site.returns.kind === 'pointer') m.set(site.to, ref(m.terms.at('recursive', m.moment())));
  if (!definition?.declaration.body || (m.isFindingFaults && !holdsAllocation(m) && site.returns.kind !== 'void'))
    return { returned: [{ state: m.state }], thrown: [] };
  const { traits } = m.services;
  const distance = holdsAllocation(m) || !m.isFindingFaults ? traits.throwDistance(definition) : undefined;
  const thrown = distance === undefined ? [] : [{ state: m.state.fork(), type: undefined, distance }];
  if (receiver && isHeap(receiver.region) && fn.name === fn.scope.owner?.name)
    for (const { state } of thrown) state.edit(receiver.region).escaped = true;
  return { returned: site.returns.kind === 'void' && traits.neverReturns(definition) ? [] : [{ state: m.state }], thrown };
}

function dispatch(m: Machine, { fn, isVirtual }: CallSite, receiver: Ref | undefined): { fn: FunctionInfo; isExact: boolean } {
  if (!isVirtual) return { fn, isExact: true };
  const region = receiver?.path === WHOLE ? m.state.regions.get(receiver.region) : undefined;
  const isKnown = region && isConcrete(region.id) && region.allocation?.origin !== 'release' && region.allocation?.origin !== 'call';
  const overrider = isKnown && region.type?.kind === 'class' ? overriderIn(m.program, region.type.info, fn) : undefined;
  return { fn: overrider ?? fn, isExact: overrider !== undefined };
}

function mayInline(m: Machine, fn: FunctionInfo): boolean {
  const { depth, callees } = m.activation;
  const isRecursive = fn === m.graph.fn || callees.includes(fn);
  return depth < MAX_CALL_DEPTH && !isRecursive && (m.stepsIn.get(fn) ?? 0) < CALLEE_STEPS && m.steps < m.budget / 2;
}

function inline(m: Machine, site: CallSite, graph: FlowGraph, receiver: Ref | undefined): Outcome | undefined {
  const { state, activation, at, visit, stepLimit } = m;
  const slots = new Slots();
  slots.set(THIS, receiver);
  const result = site.result === undefined ? undefined : m.address(site.result);
  if (isObjectType(graph.returns)) slots.set(RESULT, result ?? m.unknown());
  graph.parameters.forEach((slot, index) => {
    const argument = site.args[index];
    slots.set(slot, argument && m.value(argument.register));
  });
  // Only the outermost call is given up when it takes too long, and needs the state as it was.
  const start = activation.depth === 0 ? state.fork() : state;
  const before: Before = { regions: start === state ? state.regions.copy() : state.regions, forks: state.forks };
  start.frames.push({ slots, values: [], temporaries: [] });
  const moments = m.calleeMoments();
  const { sequence, steps: began } = m;
  m.activation = {
    graph,
    parent: activation,
    depth: activation.depth + 1,
    moments,
    route: `${activation.route}${at.id}/`,
    site: activation.site ?? at.site,
    callees: [...activation.callees, graph.fn],
    self: receiver,
  };
  if (activation.depth === 0) m.stepLimit = Math.min(stepLimit, m.steps + CALL_STEPS);
  let outcome: Outcome;
  try {
    outcome = execute(m, start);
  } catch (error) {
    if (!(error instanceof OutOfSteps) || activation.depth > 0) throw error;
    m.state = state;
    m.stepsIn.set(graph.fn, CALLEE_STEPS);
    return undefined;
  } finally {
    m.activation = activation;
    m.at = at;
    m.visit = visit;
    m.sequence = sequence;
    m.stepLimit = stepLimit;
    m.stepsIn.set(graph.fn, (m.stepsIn.get(graph.fn) ?? 0) + m.steps - began);
  }
  for (const { state: left } of outcome.thrown.length > 0 ? [...outcome.returned, ...outcome.thrown] : outcome.returned) {
    const value = left.frames.pop()?.slots.get(RESULT);
    m.state = left;
    left.lastCall = Math.max(left.lastCall, began);
    if (result && !isObjectType(graph.returns)) forget(m, result);
    m.set(site.to, value === undefined || result ? NULL : value.kind === 'null' ? NULL : value);
    const held = result && peek(left, result);
    if (result && held?.kind === 'null') left.edit(result.region).cells.set(result.path, NULL);
    if (value?.kind === 'ref' && left.regions.get(value.region)?.parting) left.edit(value.region).parting = undefined;
    if (value && !result && site.returns.kind === 'unknown' && graph.returns.kind === 'pointer') escape(m, value);
  }
  for (const { state: left } of outcome.thrown) {
    m.state = left;
    if (receiver && roleOf(m.program, graph.fn) === 'constructor') escape(m, receiver);
  }
  const returned = reconcile(
    m,
    site,
    outcome.returned.map((exit) => exit.state),
    before,
  );
  for (const left of returned) m.story?.called(left, state, site);
  return { returned: returned.map((left) => ({ state: left })), thrown: outcome.thrown };
}

/** The callee's paths stay apart only where the caller can tell them apart by the result. */
function reconcile(m: Machine, site: CallSite, states: State[], before: Before): State[] {
  if (states.length === 1 && states[0]) states[0].forks = before.forks;
  if (states.length <= 1) return states;
  const resultIn = (state: State): Value | undefined => {
    const address = site.result === undefined ? undefined : state.read(site.result);
    return address?.kind === 'ref' ? peek(state, address) : state.read(site.to);
  };
  const kindOf = (state: State): Term | string | undefined => {
    const value = resultIn(state);
    if (value?.kind !== 'ref') return value && m.nameOf(value);
    if (site.result !== undefined && site.returns.kind !== 'smart') return isSuccess(value.region)?.toString();
    return isConcrete(value.region)
      ? before.regions.has(value.region)
        ? termOf(value)
        : 'made'
      : isConstant(value.region)
        ? value.region
        : undefined;
  };
  const kinds = states.map(kindOf);
  const isPointer = site.returns.kind === 'pointer' || site.returns.kind === 'smart';
  const isToldApart =
    isPointer ||
    (kinds.every((kind) => kind !== undefined) && new Set(kinds.map((kind) => typeof kind === 'object' && isConstant(kind))).size === 1);
  const groups = new Map<Term | string | undefined, State>();
  states.forEach((state, index) => {
    const kind = isToldApart ? kinds[index] : undefined;
    const other = groups.get(kind);
    const status = other && kind !== undefined && site.result !== undefined && site.returns.kind !== 'smart' ? resultIn(other) : undefined;
    groups.set(kind, other ? join(m, other, state, 'call') : state);
    // Joined paths own the same, so their result is no flag for anything, unless they agree on it.
    if (other && site.result !== undefined && site.returns.kind === 'class')
      setBacking(m, m.address(site.result), status?.kind === 'ref' ? status : m.unknown());
  });
  const joined = [...groups.values()];
  if (isPointer && joined.length > 1 && (groups.has(undefined) || reportsOtherwise(m, site))) {
    for (const state of joined) {
      const value = resultIn(state);
      if (value?.kind !== 'ref' || !isHeap(value.region) || before.regions.has(value.region) || !state.regions.has(value.region)) continue;
      state.edit(value.region).unsure = groups.has(undefined) ? 'doubted' : 'tentative';
    }
  }
  for (const state of joined) state.forks = before.forks + (joined.length > 1 ? 1 : 0);
  return joined;
}

function opaqueCall(m: Machine, site: CallSite, receiver: Ref | undefined, keepsReceiver: boolean): void {
  const { fn, args, returns } = site;
  const { parameters } = m.program.signatureOf(fn);
  const isReadOnly = (argument: Argument, index: number): boolean => {
    const type = parameters[index];
    return type?.kind === 'reference' ? type.toConst : type?.kind === 'pointer' ? type.toConst : argument.type.kind !== 'pointer';
  };
  const constructs = fn.name === fn.scope.owner?.name;
  const isQuery = (receiver ? fn.declaration.isConst : args.length > 0) && args.every(isReadOnly) && returns.kind !== 'void';
  // `Status::Error(...)` and its like make a fixed value, which later tests will read.
  const makesOwnClass = !receiver && returns.kind === 'class' && returns.info === fn.scope.owner;
  const result =
    isQuery && !makesOwnClass ? repeatableResult(m, fn.name, receiver, args) : makesOwnClass ? madeStatus(m, fn.name) : m.unknown();
  args.forEach((argument, index) => {
    checkPassed(m, argument);
    const isConstReference = parameters[index]?.kind === 'reference' && isReadOnly(argument, index);
    if (
      isConstReference &&
      !holdsPointers(m.program, argument.type) &&
      argument.type.kind !== 'unknown' &&
      !isHeap(m.address(argument.register).region)
    )
      return;
    if (isConstReference && !leadsToTracked(m.state, m.address(argument.register)) && m.followed.size === 0) return;
    handOver(m, argument, fn.name, !isConstReference);
  });
  if (receiver && (!fn.declaration.isConst || withoutReference(returns).kind === 'pointer')) forget(m, receiver);
  const isTaken = (): boolean => (constructs ? takesOwner(m, args) : givesItselfAway(fn.name)) && !m.program.definitionOf(fn);
  if (receiver && (keepsReceiver || isTaken())) escape(m, objectOf(receiver), fn.name);
  if (!isQuery) unsettleWorld(m);
  if (returns.kind === 'pointer' && returns.isOwner && !isOwnedElsewhere(m.program, returns.to, fn))
    return applyOwnerResult(m, site, returns.to);
  deliver(m, site, result);
}

function applyOwnerResult(m: Machine, site: CallSite, type: Type): void {
  m.set(site.to, m.services.library.owned(m, type));
}
