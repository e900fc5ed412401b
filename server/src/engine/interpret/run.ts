/** Analyses one function as an entry point, with unknown arguments. */
import { RESULT, THIS, type Located } from '../../flow/graph';
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
import { isEverEmptied } from '../../program/field-uses';
import { ownType } from '../../program/names';
import { isObjectType, pointeeOf, withoutReference } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Fault } from '../facts';
import { CONTENT, isFieldStep } from '../heap/chains';
import { collect, findRing, reachableFrom } from '../heap/collect';
import { OutOfSteps, type Machine, type Outcome } from '../heap/machine';
import { setBacking } from '../heap/memory';
import { Slots } from '../heap/slots';
import type { State } from '../heap/state';
import { argumentTerm, RECEIVER, RESULT_OBJECT, WHOLE, type Term } from '../heap/terms';
import { ref } from '../heap/values';
import { checkOutliving } from '../library/borrows';
import { execute } from './interpreter';

export interface Run {
  /** Absent when the budget ran out. */
  outcome?: Outcome;
  faults: Fault[];
}

/** With `selfAssigned`, the first argument is the object itself. */
export function run(m: Machine, parameters: readonly Local[], options: { isLambda?: boolean; selfAssigned?: boolean } = {}): Run {
  const { graph, program, state } = m;
  const owner = program.ownerOf(graph.fn);
  const role = options.isLambda ? 'method' : roleOf(program, graph.fn);
  const slots = new Slots();
  slots.set(THIS, (m.activation.self = ref(RECEIVER)));
  if (isObjectType(graph.returns)) slots.set(RESULT, ref(RESULT_OBJECT));
  state.frames.push({ slots, values: [], temporaries: [] });
  m.parameterNames = parameters.map(({ name }) => name);
  m.isLambda = options.isLambda ?? false;
  graph.parameters.forEach((slot, index) => {
    slots.set(slot, ref(options.selfAssigned && index === 0 ? RECEIVER : argumentTerm(index)));
    const type = withoutReference(parameters[index]?.type ?? graph.returns);
    if (type.kind === 'smart') state.edit(argumentTerm(index).plus(CONTENT)).type = type.to;
    else if (type.kind === 'class' || type.kind === 'pointer') state.edit(argumentTerm(index)).type = pointeeOf(type) ?? type;
  });
  if (owner) state.edit(RECEIVER).type = ownType(owner);
  if (role === 'destructor') state.edit(RECEIVER).isDying = true;
  if (role === 'constructor' && owner && !owner.isPartial) setBacking(m, ref(RECEIVER), { kind: 'wild', declared: m.place() });

  const visits = new Int32Array(graph.instructionCount);
  let outcome: Outcome | undefined;
  try {
    outcome = execute(m, state, visits);
    m.stepLimit = Infinity;
    for (const exit of outcome.returned) finish(m, exit.state, exit.site ?? graph.fn.declaration.name, parameters);
    if (m.isFindingFaults) findBypassed(m, outcome);
    for (const exit of outcome.thrown) m.commitPending(exit.state);
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error;
    outcome = undefined;
  }
  return { outcome, faults: settleFaults(m, visits, outcome !== undefined) };
}

function finish(m: Machine, state: State, site: Span, parameters: readonly Local[]): void {
  m.state = state;
  m.at = { id: -1, site };
  const returned = 'value' in site && isSpan(site.value) ? site.value : site;
  checkOutliving(m, returned, parameters);
  // References have no storage to end, and go with the frame.
  for (const register of state.frame.slots.registers.toReversed()) if (register > RESULT) state.write(register, undefined);
  state.dirty = true;
  collect(m, 'scope');
  for (const { allocation } of state.regions.all) if (allocation) m.disposed.add(allocation.place.site);
  const ring = findRing(
    m,
    state.regions.all.filter((region) => !region.unsure && !region.escaped),
  );
  if (ring?.every(({ field }) => field && !isEverEmptied(m.program, field)))
    m.report({ kind: 'cycle', ring }, ring.at(-1)?.memberName ?? '', ring.at(-1)?.place);
  m.story?.noteLinks(state);
  m.commitPending(state);
}

/** `return node->left;` beside `child = node->right; delete node; return child;`: the function's own paths disagree on who frees. */
function findBypassed(m: Machine, { returned }: Outcome): void {
  m.parameterNames.forEach((name, index) => {
    const id = argumentTerm(index);
    const childOf = (state: State): Term | undefined => {
      const result = state.read(RESULT);
      return result?.kind === 'ref' && result.path === WHOLE && result.region.parent === id && isFieldStep(result.region.step)
        ? result.region
        : undefined;
    };
    const exits = returned.filter(({ state }) => childOf(state));
    const release = exits.map(({ state }) => state.regions.get(id)?.death).find((death) => death?.cause === 'release')?.place;
    if (!release || m.inputs.escaped.has(id) || m.graph.returns.kind !== 'pointer') return;
    for (const { state, site } of exits) {
      const isKept =
        state.regions.get(id)?.death ??
        reachableFrom(state, (visit) => state.regions.all.forEach(({ cells }) => cells.forEach((value) => visit(value)))).has(id);
      m.state = state;
      if (!isKept && site) m.faults.push({ fault: m.describe({ kind: 'bypassed', release }, name, m.place(site)), at: undefined });
    }
  });
}

function isSpan(value: unknown): value is Span {
  return typeof value === 'object' && value !== null && 'inMacro' in value;
}

/** The node that makes two faults of one kind the same mistake. */
export function rootOf(fault: Fault): Span {
  switch (fault.kind) {
    case 'leak':
      return fault.allocation.place.callees.length > 0 && fault.held === 'variable'
        ? fault.allocation.place.site
        : fault.allocation.place.inner;
    case 'unreleased-member':
      return fault.field.variable;
    case 'scalar-indexed':
      return fault.allocation.place.inner;
    case 'sliced-delete':
      return fault.base.declaration;
    case 'use-after-death':
      return fault.death.cause === 'release' ? fault.death.place.site : fault.death.place.inner;
    case 'double-free':
      return fault.viaDestructor ? fault.place.inner : fault.death.place.site;
    case 'invalidated':
      return fault.by.site;
    case 'empty-dereference':
      return fault.emptying.place.site;
    case 'wild':
      return fault.declared.inner;
    default:
      return fault.place.inner;
  }
}

/** Turns the reports of single paths into one fault for each mistake. */
function settleFaults(m: Machine, visits: Int32Array, isComplete: boolean): Fault[] {
  const counts = new Map<Located, number>();
  for (const { at } of m.faults) if (at) counts.set(at, (counts.get(at) ?? 0) + 1);
  const settled: Fault[] = [];
  for (const { fault, at } of m.faults) {
    const always = isComplete && !m.folded && at !== undefined && counts.get(at) === visits[at.id];
    const isGone = (other: Fault): boolean => other.kind === 'use-after-death' || other.kind === 'double-free';
    const index = settled.findIndex(
      (other) =>
        (other.kind === fault.kind || (isGone(other) && isGone(fault))) &&
        (rootOf(other) === rootOf(fault) || (other.place.site === fault.place.site && fault.kind !== 'leak')),
    );
    const known = settled[index];
    if (!known) settled.push({ ...fault, always });
    else if (known.kind === 'leak' && fault.kind === 'leak') settled[index] = withLosses(known, fault);
  }
  return settled.map((fault) =>
    fault.kind === 'leak' ? { ...fault, neverFreed: isComplete && !m.disposed.has(fault.allocation.place.site) } : fault,
  );
}

function withLosses(known: Fault<'leak'>, other: Fault<'leak'>): Fault<'leak'> {
  const added = other.losses.filter(
    (loss) => !known.losses.some(({ place }) => place.site.start === loss.place.site.start && place.site.file === loss.place.site.file),
  );
  // An exception is the lesser story when the same allocation also leaks without one.
  const losses = [...known.losses, ...added].sort(
    (a, b) => Number(a.cause === 'throw') - Number(b.cause === 'throw') || a.place.site.start - b.place.site.start,
  );
  return { ...(losses[0] === added[0] && added.length > 0 ? other : known), losses };
}
