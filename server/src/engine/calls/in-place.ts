/** Interprets a small callee in place, which sharpens what its contract and its summary would say. */
import { RESULT, THIS, type FlowGraph } from '../../flow/graph';
import type { FunctionInfo } from '../../program/symbols';
import { isObjectType } from '../../program/types';
import { OutOfSteps, type CallSite, type Machine, type Outcome } from '../heap/machine';
import { forget, peek } from '../heap/memory';
import { Slots } from '../heap/slots';
import { isConcrete } from '../heap/terms';
import { isZero, NULL, type Ref } from '../heap/values';
import { execute } from '../interpret/interpreter';
import { CALL_STEPS, CALLEE_STEPS, MAX_CALL_DEPTH, THOROUGH_DEPTH, THOROUGH_STEPS } from '../limits';
import { afterCallee, type Before } from './reconcile';

export function mayInline(m: Machine, site: CallSite, fn: FunctionInfo): boolean {
  const { depth, callees } = m.activation;
  // A recursion over a structure that was built in view comes to an end.
  const isBounded = (): boolean =>
    site.args.some(({ type }) => type.kind === 'pointer') &&
    site.args.every(({ type, register }) => {
      const value = m.value(register);
      return type.kind !== 'pointer' || isZero(value) || (value.kind === 'ref' && isConcrete(value.region));
    });
  const isRecursive = fn === m.graph.fn || (callees.includes(fn) && !isBounded());
  return (
    m.services.interpretsInPlace &&
    depth < (m.isThorough ? THOROUGH_DEPTH : MAX_CALL_DEPTH) &&
    !isRecursive &&
    (m.stepsIn.get(fn) ?? 0) < (m.isThorough ? THOROUGH_STEPS : CALLEE_STEPS) &&
    m.steps < m.budget / 2
  );
}

export function inline(m: Machine, site: CallSite, graph: FlowGraph, receiver: Ref | undefined): Outcome | undefined {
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
  const before: Before = { state, regions: start === state ? state.regions.copy() : state.regions, forks: state.forks };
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
  if (activation.depth === 0) m.stepLimit = Math.min(stepLimit, m.steps + (m.isThorough ? THOROUGH_STEPS : CALL_STEPS));
  let outcome: Outcome;
  try {
    outcome = execute(m, start);
  } catch (error) {
    if (!(error instanceof OutOfSteps) || activation.depth > 0) throw error;
    m.state = state;
    m.stepsIn.set(graph.fn, Infinity);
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
  }
  return afterCallee(m, site, outcome, before, receiver);
}
