/** All paths go round a loop together: twice exactly, then once more with its counters unknown. */
import { selfLinksOf } from '../../contracts/links';
import type { Loop, Register } from '../../flow/graph';
import type { ClassInfo } from '../../program/symbols';
import { isObjectType } from '../../program/types';
import { FIELD, mix } from '../heap/chains';
import { reachableFrom } from '../heap/collect';
import type { Machine } from '../heap/machine';
import { doubt, escapeRegion, forgetUnset, isPlacedElement, peek, shuffleElements } from '../heap/memory';
import type { Region } from '../heap/region';
import { hasWrittenDestructor } from '../heap/release';
import type { State } from '../heap/state';
import { innermostArray, isBacking, isConcrete, isHeap, isStack, outermostArray, WHOLE, type Path, type Term } from '../heap/terms';
import { altered, ref, termOf, type Value } from '../heap/values';
import { EXACT_TURNS, MAX_TURNS, THOROUGH_TURNS } from '../limits';
import { hashOfValue } from './fingerprint';

export interface LoopRun {
  turn: number;
  /** The allocations that were in hand at the start, and those that some turn disposed of. */
  live: Set<Term>;
  settled: Set<Term>;

  /** The class of each of those allocations that is a node of a linked structure. */
  kinds: Map<Term, ClassInfo>;
  /** The objects that had unset pointers at the start, and those that some turn wrote to. */
  unset: Map<Term, number>;
  written: Set<Term>;
  /** The machine's count of such tests at the start. */
  missedNumbers: number;
  /** What each counter was at the start. */
  starts: Map<Register, number>;
  /** The variables and members that held a pointer at the start of the last turn. */
  before: State | undefined;
  began: number;
}

function isInHand(region: Region | undefined): boolean {
  return region?.allocation !== undefined && !region.death && !region.escaped;
}

/** Changes when one of the object's unset pointers is written; zero when it has none. */
function unsetCells(region: Region): number {
  let cells = 0;
  for (const [path, value] of region.cells) {
    if (value.kind === 'wild' || (value.kind === 'null' && value.emptying?.cause === 'never-set')) cells = mix(cells, path.hash) | 1;
  }
  return cells && mix(cells, region.cells.size) | 1;
}

function forEachState(m: Machine, states: readonly State[], work: (state: State) => void): void {
  for (const state of states) {
    m.state = state;
    m.sequence = 0;
    work(state);
  }
}

/** A loop over an array visits its elements in an order and number that we do not follow. */
function blurIndexes(m: Machine, state: State): void {
  if (m.isThorough && state.forks === 0) return;
  for (const region of state.regions.all.slice()) {
    for (const [path, value] of region.cells) {
      if (value.kind !== 'ref' || !isConcrete(value.region) || !path.upToLast(isPlacedElement)) continue;
      shuffleElements(m, ref(region.id, outermostArray(path)));
      break;
    }
  }
}

export function enterLoop(m: Machine, states: readonly State[]): LoopRun {
  const run: LoopRun = {
    turn: -1,
    live: new Set(),
    settled: new Set(),

    kinds: new Map(),
    unset: new Map(),
    written: new Set(),
    missedNumbers: m.missedNumbers,
    starts: new Map(),
    before: undefined,
    began: m.steps,
  };
  forEachState(m, states, (state) => {
    blurIndexes(m, state);
    for (const region of state.regions.all) {
      if (isInHand(region)) run.live.add(region.id);
      const made = region.allocation?.type;
      if (made?.kind === 'class' && selfLinksOf(m.program, made.info).length > 0) run.kinds.set(region.id, made.info);
      const cells = unsetCells(region);
      if (cells) run.unset.set(region.id, cells);
    }
  });
  return run;
}

function noteWrites(run: LoopRun, state: State): void {
  for (const [id, cells] of run.unset) {
    const region = state.regions.get(id);
    if (region && unsetCells(region) !== cells) run.written.add(id);
  }
}

function maxTurnsOf(m: Machine): number {
  return m.isThorough ? THOROUGH_TURNS : MAX_TURNS;
}

export function startTurn(m: Machine, loop: Loop, run: LoopRun, states: State[]): State[] {
  run.turn++;
  const isExact = m.isThorough && run.turn < THOROUGH_TURNS && states.every(({ forks }) => forks === 0);
  forEachState(m, states, (state) => {
    if (run.turn > 0) {
      for (const id of run.live) if (!isInHand(state.regions.get(id)) && (m.lastDisposal.get(id) ?? -1) >= run.began) run.settled.add(id);
      noteWrites(run, state);
      // In `while (!children.empty()) delete children.back();` the destructor takes each child out of its parent.
      for (const { id, death, type } of state.regions.all.slice()) {
        if (death && !isConcrete(id) && id.has(FIELD) && type && hasWrittenDestructor(m.program, type)) state.edit(id).unsure = 'doubted';
      }
    }
    if (run.turn === 0) noteStarts(loop, run, state);
    if (run.turn === maxTurnsOf(m) - 1) run.before ??= state.fork();
    if (run.turn >= EXACT_TURNS && !isExact) widenCounters(m, loop, run, state);
    state.forks = 0;
  });
  if (loop.exit || isExact || run.turn <= EXACT_TURNS) return states;
  m.hasDroppedPaths = true;
  for (const state of states) m.commitPending(state);
  return [];
}

function noteStarts(loop: Loop, run: LoopRun, state: State): void {
  for (const slot of loop.counters) {
    const address = state.read(slot);
    const value = address?.kind === 'ref' ? peek(state, address) : undefined;
    if (value?.kind === 'int') run.starts.set(slot, value.value);
  }
}

function widenCounters(m: Machine, loop: Loop, run: LoopRun, state: State): void {
  for (const slot of loop.counters) {
    const address = state.read(slot);
    const value = address?.kind === 'ref' ? state.regions.get(address.region)?.cells.get(address.path) : undefined;
    if (address?.kind !== 'ref' || !value) continue;
    const wide = m.unknown();
    if (value.kind === 'int') {
      state.edit(address.region).cells.set(address.path, wide);
      if (value.value > 0 && value.value >= (run.starts.get(slot) ?? 0))
        state.learn(wide.region, { min: Math.min(value.value, 1), max: Infinity });
    } else if (value.kind === 'ref' && value.index !== undefined) {
      const path = innermostArray(value.path).plus(wide.region.as('named'));
      state.edit(address.region).cells.set(address.path, altered(value, { index: wide.region, path }));
    }
  }
}

/** Gives the states that run the body again, and those that are sent out of the loop instead. */
export function admit(m: Machine, loop: Loop, run: LoopRun, states: State[]): { stay: State[]; leave: State[] } {
  if (run.turn < EXACT_TURNS || !loop.exit) return { stay: states, leave: [] };
  // A body that waits for a later turn, as with `i == last`, gets one in which its counters are unknown.
  if (
    run.turn === EXACT_TURNS &&
    m.missedNumbers > run.missedNumbers &&
    loop.counters.length > 0 &&
    states.some(({ forks }) => forks > 0)
  ) {
    for (const { regions } of states) for (const region of regions.all) if (isInHand(region)) run.live.add(region.id);
    return { stay: states, leave: [] };
  }
  const forced = states.filter((state) => state.forks === 0);
  m.hasDroppedPaths ||= forced.length < states.length;
  if (run.turn < maxTurnsOf(m)) return { stay: forced, leave: [] };
  forEachState(m, forced, (state) => cutShort(m, run, state));
  return { stay: [], leave: forced };
}

/** How often a loop runs is mostly beyond us, so what some turn does is taken as done. */
export function leaveLoop(m: Machine, run: LoopRun, states: readonly State[]): void {
  for (const state of states) noteWrites(run, state);
  // A counted loop that frees one node each turn may go on to the others, though we followed only its first turns.
  const isCounted = run.turn >= EXACT_TURNS && run.starts.size > 0;
  const isAlike = (id: Term): boolean =>
    [...run.settled].some((other) => run.kinds.get(other) !== undefined && run.kinds.get(other) === run.kinds.get(id));
  const settled = [...run.live].filter((id) => run.settled.has(id) || (isCounted && isAlike(id)));
  forEachState(m, states, (state) => {
    for (const id of settled) {
      if (!isInHand(state.regions.get(id))) continue;
      if (m.story) m.story.quietly(() => escapeRegion(m, id));
      else escapeRegion(m, id);
    }
    for (const id of run.written) {
      const region = state.regions.get(id);
      if (region) forgetUnset(m, region);
    }
    blurIndexes(m, state);
  });
}

/**
 * The rest of a long loop is not followed. A walk that has changed only variables leaves the objects as they are, and its
 * cursors may end up anywhere among them. Of any other loop, we do not know what it leaves.
 */
function cutShort(m: Machine, { before }: LoopRun, state: State): void {
  const isSame = (region: Region): boolean => {
    const earlier = before?.regions.get(region.id);
    const isKept = ([path, value]: [Path, Value]): boolean => {
      const old = earlier?.cells.get(path);
      return (
        value.kind !== 'ref' ||
        isBacking(path) ||
        (old?.kind === 'ref' ? termOf(old) === termOf(value) : !isConcrete(value.region) && !value.candidates && old?.kind !== 'null')
      );
    };
    return (
      earlier !== undefined &&
      earlier.death === region.death &&
      earlier.escaped === region.escaped &&
      [...region.cells].every(isKept) &&
      [...earlier.cells].every(([path, old]) => old.kind !== 'ref' || !isHeap(old.region) || region.cells.get(path)?.kind === 'ref')
    );
  };
  const changed = state.regions.all.filter((region) => region !== before?.regions.get(region.id) && !isSame(region));
  const isVariable = ({ id, type }: Region): boolean => isStack(id) && type !== undefined && !isObjectType(type);
  if (!before || !changed.every(isVariable) || before.regions.all.some(({ id }) => isHeap(id) && !state.regions.has(id))) return doubt(m);
  for (const { id, cells } of state.regions.all.filter(isVariable)) {
    const [value, old] = [cells.get(WHOLE), before.regions.get(id)?.cells.get(WHOLE)];
    if (!value || (old && hashOfValue(old) === hashOfValue(value))) continue;
    const candidates = [...reachableFrom(state, (visit) => visit(value))].filter(isHeap);
    state.edit(id).cells.set(WHOLE, ref(m.unknown().region, WHOLE, candidates.length > 0 ? candidates : undefined));
  }
}
