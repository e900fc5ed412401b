/** Merging paths. States that own the same become one; past a bound, so do the others, and what they disagree on escapes. */
import { THIS } from '../../flow/graph';
import type { Span } from '../../syntax/tree';
import { collect } from '../heap/collect';
import type { Machine } from '../heap/machine';
import type { Region } from '../heap/region';
import type { State } from '../heap/state';
import { isConcrete, isInput, isStack, WHOLE } from '../heap/terms';
import { MAX_FLAG_VARIANTS, MAX_STATES } from '../limits';
import { fingerprint } from './fingerprint';
import { join } from './join';

/** Variables that nothing reads again need not keep paths apart, nor be carried along. */
function dropDeadVariables({ state, activation, story }: Machine, order: number): void {
  const { graph } = activation;
  const { slots } = state.frame;
  for (let index = slots.registers.length - 1; index >= 0; index--) {
    const register = slots.registers[index] ?? THIS;
    const slot = graph.slots[register];
    if (!slot || slot.exposed || slot.lastUse >= order) continue;
    const address = slots.values[index];
    const region = address?.kind === 'ref' && isStack(address.region) ? state.regions.get(address.region) : undefined;
    const mayGo = region?.type?.kind === 'scalar' || (region?.type?.kind === 'pointer' && !story?.notesStates);
    if (!mayGo || region.local !== slot.local) continue;
    const value = region.cells.get(WHOLE);
    const target = value?.kind === 'ref' ? state.regions.get(value.region) : undefined;
    if (mayLeak(target) || (value?.kind === 'ref' && value.candidates)) continue;
    state.regions.delete(region.id);
    slots.set(register, undefined);
    state.dirty ||= target !== undefined;
  }
}

function mayLeak(region: Region | undefined): boolean {
  return region?.allocation !== undefined && !region.escaped && !region.death;
}

/** An unknown object that was freed keeps paths apart until it is found to be out of reach. */
function hasLostRelease(state: State): boolean {
  for (const { id, death } of state.regions.all) if (death && !isConcrete(id) && !isInput(id)) return true;
  return false;
}

/** States that own the same, and the soft fingerprint of each. */
interface Group {
  hard: number;
  softs: number[];
  states: State[];
}

export function merge(m: Machine, states: State[], order: number): State[] {
  if (states.length < 2) return states;
  const groups: Group[] = [];
  let variants = 0;
  for (const state of states) {
    m.state = state;
    dropDeadVariables(m, order);
    const isThorough = hasLostRelease(state);
    state.dirty ||= isThorough;
    collect(m, 'discard', isThorough);
    const { hard: held, soft } = fingerprint(state);
    const hard = held + (state.history?.lost.length ?? 0);
    let group = groups.find((known) => known.hard === hard);
    if (!group) groups.push((group = { hard, softs: [], states: [] }));
    const twin = group.states.find((_, index) => group.softs[index] === soft);
    if (twin) {
      join(m, twin, state, 'equal');
    } else {
      group.softs.push(soft);
      group.states.push(state);
      variants++;
    }
  }
  const fold = (folded: State[]): State => folded.reduce((a, b) => join(m, a, b, 'fold'));
  const merged: State[] = [];
  for (const group of groups) {
    if (group.states.length > MAX_FLAG_VARIANTS || variants > MAX_STATES) merged.push(fold(group.states));
    else merged.push(...group.states);
  }
  if (merged.length <= MAX_STATES) return merged;
  m.folded = true;
  // Leave room, so that the next few branches do not fold again.
  const kept = representatives(merged, MAX_STATES / 2);
  return [...kept, fold(merged.filter((state) => !kept.includes(state)))];
}

/** The states to keep exact: first those that hold an object which no other kept one does, since a fold loses sight of it. */
function representatives(states: readonly State[], count: number): State[] {
  const covered = new Set<Span>();
  const kept = new Set<State>();
  for (const state of states) {
    const sites = state.regions.all.flatMap(({ allocation, death, escaped, unsure }) =>
      allocation && !death && !escaped && !unsure ? [allocation.place.site] : [],
    );
    if (kept.size < count && sites.some((site) => !covered.has(site))) kept.add(state);
    if (kept.has(state)) for (const site of sites) covered.add(site);
  }
  for (const state of states) if (kept.size < count) kept.add(state);
  return [...kept];
}
