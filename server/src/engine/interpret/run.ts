/** Analyses one function as an entry point, with unknown arguments. */
import { isEverEmptied } from '../../contracts/keepers';
import { RESULT, THIS } from '../../flow/graph';
import type { Local } from '../../program/bound';
import { roleOf } from '../../program/classes';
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
import { settleFaults } from './settle';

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
