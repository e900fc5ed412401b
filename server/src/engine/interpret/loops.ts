/** All paths go round a loop together: twice exactly, then once more with its counters unknown. */
import type { Loop } from '../../flow/graph';
import { FIELD, mix } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { doubt, escapeRegion, forgetUnset, isPlacedElement, shuffleElements } from '../heap/memory';
import type { Region } from '../heap/region';
import { hasWrittenDestructor } from '../heap/release';
import type { State } from '../heap/state';
import { innermostArray, isConcrete, outermostArray, type Term } from '../heap/terms';
import { altered, ref } from '../heap/values';
import { EXACT_TURNS, MAX_TURNS } from '../limits';

export interface LoopRun {
  turn: number;
  /** The allocations that were in hand at the start, and those that some turn disposed of. */
  live: Set<Term>;
  settled: Set<Term>;
  /** The objects that had unset pointers at the start, and those that some turn wrote to. */
  unset: Map<Term, number>;
  written: Set<Term>;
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
  for (const region of state.regions.all.slice()) {
    for (const [path, value] of region.cells) {
      if (value.kind !== 'ref' || !isConcrete(value.region) || !path.upToLast(isPlacedElement)) continue;
      shuffleElements(m, ref(region.id, outermostArray(path)));
      break;
    }
  }
}

export function enterLoop(m: Machine, states: readonly State[]): LoopRun {
  const run: LoopRun = { turn: -1, live: new Set(), settled: new Set(), unset: new Map(), written: new Set(), began: m.steps };
  forEachState(m, states, (state) => {
    blurIndexes(m, state);
    for (const region of state.regions.all) {
      if (isInHand(region)) run.live.add(region.id);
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

export function startTurn(m: Machine, loop: Loop, run: LoopRun, states: State[]): State[] {
  run.turn++;
  forEachState(m, states, (state) => {
    if (run.turn > 0) {
      for (const id of run.live) if (!isInHand(state.regions.get(id)) && (m.lastDisposal.get(id) ?? -1) >= run.began) run.settled.add(id);
      noteWrites(run, state);
      // In `while (!children.empty()) delete children.back();` the destructor takes each child out of its parent.
      for (const { id, death, type } of state.regions.all.slice()) {
        if (death && !isConcrete(id) && id.has(FIELD) && type && hasWrittenDestructor(m.program, type)) state.edit(id).unsure = 'doubted';
      }
    }
    if (run.turn >= EXACT_TURNS) widenCounters(m, loop, state);
    state.forks = 0;
  });
  if (loop.exit || run.turn <= EXACT_TURNS) return states;
  for (const state of states) m.commitPending(state);
  return [];
}

function widenCounters(m: Machine, loop: Loop, state: State): void {
  for (const slot of loop.counters) {
    const address = state.read(slot);
    const value = address?.kind === 'ref' ? state.regions.get(address.region)?.cells.get(address.path) : undefined;
    if (address?.kind !== 'ref' || !value) continue;
    const wide = m.unknown();
    if (value.kind === 'int') {
      state.edit(address.region).cells.set(address.path, wide);
      if (value.value > 0) state.learn(wide.region, { min: Math.min(value.value, 1), max: Infinity });
    } else if (value.kind === 'ref' && value.index !== undefined) {
      const path = innermostArray(value.path).plus(wide.region.as('named'));
      state.edit(address.region).cells.set(address.path, altered(value, { index: wide.region, path }));
    }
  }
}

/** Gives the states that run the body again, and those that are sent out of the loop instead. */
export function admit(m: Machine, loop: Loop, run: LoopRun, states: State[]): { stay: State[]; leave: State[] } {
  if (run.turn < EXACT_TURNS || !loop.exit) return { stay: states, leave: [] };
  const forced = states.filter((state) => state.forks === 0);
  if (run.turn < MAX_TURNS) return { stay: forced, leave: [] };
  forEachState(m, forced, () => doubt(m));
  return { stay: [], leave: forced };
}

/** How often a loop runs is mostly beyond us, so what some turn does is taken as done. */
export function leaveLoop(m: Machine, run: LoopRun, states: readonly State[]): void {
  for (const state of states) noteWrites(run, state);
  forEachState(m, states, (state) => {
    for (const id of run.settled) {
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
