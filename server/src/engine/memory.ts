/** Reading, writing and losing sight of the abstract heap. */
import type { Type } from '../program/types';
import type { Loss } from './facts';
import type { Machine } from './machine';
import { fieldsAlong } from './paths';
import type { Region, State } from './state';
import {
  ageless,
  altered,
  forEachRef,
  generalName,
  isConcrete,
  isHeap,
  isInput,
  isStack,
  isWithin,
  NULL,
  ref,
  ZERO,
  type Ref,
  type Value,
} from './values';

export const BACKING = '~';

/** Where the unwritten cell at this address comes from: a name to derive from, zero, or nothing at all. */
function backingOf(state: State, address: Ref): { backing: Value; rest: string } {
  const cells = state.regions.get(address.region)?.cells;
  const { path } = address;
  if (cells && cells.size > 0) {
    for (
      let end = path.length;
      ;
      end = Math.max(0, path.lastIndexOf('.', end - 1), path.lastIndexOf('[', end - 1), path.lastIndexOf('#', end - 1))
    ) {
      const backing = cells.get(path.slice(0, end) + BACKING);
      if (backing) return { backing, rest: path.slice(end) };
      if (end === 0) break;
    }
  }
  return { backing: ref(address.region.startsWith(':') ? address.region + state.staticEpoch : address.region), rest: path };
}

/** The name of an object's present content. It changes whenever the content may have. */
export function contentName(state: State, address: Ref): string {
  const { backing, rest } = backingOf(state, address);
  return backing.kind === 'ref' ? backing.region + rest : address.region + address.path;
}

/** The cell's value, whatever its type. */
export function peek(state: State, address: Ref): Value {
  return state.regions.get(address.region)?.cells.get(address.path) ?? derived(state, address);
}

function derived(state: State, address: Ref): Ref {
  const { backing, rest } = backingOf(state, address);
  const name = backing.kind === 'ref' ? backing.region + (rest === '' ? '*' : rest) : `${address.region}${address.path}*`;
  return ref(name, '', (backing.kind === 'ref' ? backing.candidates : undefined) ?? candidatesAt(state, address));
}

/** The objects that other cells hold, where those cells may be this very one. */
function candidatesAt(state: State, address: Ref): string[] | undefined {
  const isIndexed = address.path.includes('[');
  if (!isIndexed && !address.candidates) return undefined;
  const found = new Set<string>();
  const shape = generalName(address.path);
  for (const id of [address.region, ...(address.candidates ?? [])]) {
    if (id !== address.region && isInput(id)) found.add(id + (address.path === '' ? '*' : address.path));
    for (const [path, value] of state.regions.get(id)?.cells ?? []) {
      if (path.endsWith(BACKING) || generalName(path).replace(/^\[\]/, '') !== shape.replace(/^\[\]/, '')) continue;
      forEachRef(value, (target) => {
        if (isHeap(target.region) || isInput(target.region)) found.add(target.region);
        for (const other of target.candidates ?? []) found.add(other);
      });
    }
  }
  return found.size > 0 ? [...found] : undefined;
}

/** A member's address, as the member and the object that has it. */
export function linkAt({ region, path }: Ref): { link: string; holder: string } {
  const start = Math.max(0, path.lastIndexOf('.'));
  return { link: path.slice(start), holder: region + path.slice(0, start) };
}

export function load(m: Machine, address: Ref, type: Type): Value {
  const value = read(m, address, type);
  if (value.kind !== 'ref' || !m.state.regions.get(value.region)?.death || !address.path.includes('.')) return value;
  const { link, holder } = linkAt(address);
  const writers = [...(m.writtenThrough.get(link) ?? [])];
  // In a linked structure one node goes by several names: a link to a freed node may have been mended through another.
  const mayBeMended = writers.some((other) => other !== holder && (holder !== '$this' || other.startsWith('$this.')));
  return mayBeMended ? m.unknown() : value;
}

function read(m: Machine, address: Ref, type: Type): Value {
  const { state } = m;
  const cell = state.regions.get(address.region)?.cells.get(address.path);
  if (cell) return type.kind === 'smart' && cell.kind === 'ref' && !cell.holds && !isConcrete(cell.region) ? asHeld(cell, type) : cell;
  const { backing } = backingOf(state, address);
  const isPlain = !address.path.includes('?');
  if (backing.kind === 'wild' && type.kind === 'pointer' && isPlain) return backing;
  if (backing.kind === 'int' && isPlain && (type.kind === 'pointer' || type.kind === 'scalar'))
    return type.kind === 'pointer' ? NULL : ZERO;
  const value = derived(state, address);
  return type.kind === 'smart' ? asHeld(value, type) : value;
}

function asHeld(value: Ref, type: Type & { kind: 'smart' }): Ref {
  if (type.deleter || type.origin === 'project') return value;
  return altered(value, { holds: type.family === 'auto' ? 'unique' : type.family });
}

/** Notes that a cell lets go of a value, so that a leak can say where. */
export function part(m: Machine, value: Value, holder: Region, path: string, cause: Loss['cause'], spelled?: string): void {
  forEachRef(value, (target) => {
    if (isHeap(target.region) || target.candidates || target.keeps) m.state.dirty = true;
    for (const id of target.candidates ?? [target.region]) {
      if (!isHeap(id) || m.state.regions.get(id)?.escaped !== undefined || !m.state.regions.has(id)) continue;
      // A cursor that may have pointed at an element says less than the container that held it.
      if (id !== target.region && m.state.regions.get(id)?.parting) continue;
      m.state.edit(id).parting = { place: m.place(), cause, depth: m.activation.depth, holder, path, spelled };
    }
  });
}

function isAddressOfPointer(m: Machine, { region, path }: Ref): boolean {
  const { type } = m.state.regions.get(region) ?? {};
  const field = path.includes('.') ? fieldsAlong(m.program, type, path).fields.at(-1) : undefined;
  return field ? m.program.fieldType(field).kind === 'pointer' : isStack(region) && type?.kind === 'pointer';
}

/** Puts a value in a cell, with no regard for the one it replaces. */
export function write(m: Machine, address: Ref, value: Value): void {
  const { state } = m;
  const { region: id, path } = address;
  for (const other of address.candidates ?? []) forget(m, ref(other, path.includes('[') ? '' : path));
  const isVariable = isStack(id) && path === '';
  const isHidden = (!isConcrete(id) && !isInput(id)) || path.includes('?') || state.regions.get(id)?.escaped === true;
  let stored = value;
  if (value.kind === 'ref' || value.kind === 'closure') {
    // A table of addresses of pointers is read by index, and we cannot tell which of them is then freed or set.
    if (isHidden || (path.includes('[') && value.kind === 'ref' && isAddressOfPointer(m, value))) escape(m, value);
    if (!isVariable) forEachRef(value, (target) => target.candidates?.forEach((other) => escapeRegion(m, other)));
    if (!isVariable && value.kind === 'ref') stored = altered(value, { stored: { place: m.place(), clock: m.steps } });
  }
  // Whoever else knows this object may change it at any time.
  if (isHidden && (isConcrete(id) || path.includes('?')) && (value.kind !== 'ref' || value.holds)) stored = m.unknown();
  state.edit(id).cells.set(path, stored);
}

/** After a write at one index, what is known of the other indexes may be wrong. */
export function unsettleElements(m: Machine, address: Ref): void {
  const start = address.path.lastIndexOf('[');
  if (start < 0) return;
  const array = ref(address.region, address.path.slice(0, start));
  const isExact = /^\[\d+\]/.test(address.path.slice(start));
  const backing = ref(aged(m, contentName(m.state, array)));
  const { cells } = m.state.edit(address.region);
  cells.set(array.path + BACKING, backing);
  for (const [path, value] of cells) {
    const mayBeIt = path.startsWith(`${array.path}[`) && !isWithin(path, address.path.slice(0, address.path.indexOf(']', start) + 1));
    if (mayBeIt && value.kind !== 'ref' && value.kind !== 'closure' && !(isExact && /^\[\d+\]/.test(path.slice(start)))) cells.delete(path);
  }
}

/** Moves the elements under an address to indexes that nothing names, as after an insertion or a sort. */
export function shuffleElements(m: Machine, address: Ref): void {
  const cells = m.state.regions.get(address.region)?.cells;
  if (!cells) return;
  const moved = [...cells].filter(([path]) => isWithin(path, address.path) && /\[[^_]/.test(path.slice(address.path.length)));
  if (moved.length === 0) return;
  const edited = m.state.edit(address.region).cells;
  const tag = m.moment();
  for (const [path, value] of moved) {
    edited.delete(path);
    const isWorthKeeping = value.kind === 'closure' || (value.kind === 'ref' && !path.endsWith(BACKING));
    if (isWorthKeeping) edited.set(address.path + path.slice(address.path.length).replace(/\[(?!_)/g, `[_${tag}_`), value);
  }
}

export function aged(m: Machine, name: string): string {
  return `${ageless(name)}@${m.moment()}`;
}

export function cellsUnder(state: State, address: Ref): [string, Value][] {
  const cells = state.regions.get(address.region)?.cells;
  const found: [string, Value][] = [];
  cells?.forEach((value, path) => isWithin(path, address.path) && found.push([path, value]));
  return found;
}

/** Empties an object's cells; the pointers in them are let go. */
export function clear(m: Machine, address: Ref, cause: Loss['cause'], spelled?: string): void {
  const cells = cellsUnder(m.state, address);
  if (cells.length === 0) return;
  const region = m.state.edit(address.region);
  for (const [path, value] of cells) {
    region.cells.delete(path);
    if (!path.endsWith(BACKING)) part(m, value, region, path, cause, spelled);
    else if (value.kind === 'ref' && value.candidates) m.state.dirty = true;
  }
}

export function setBacking(m: Machine, address: Ref, backing: Value): void {
  m.state.edit(address.region).cells.set(address.path + BACKING, backing);
}

/** Code that we cannot follow has the value, and may keep or free it and all that it leads to. */
export function escape(m: Machine, value: Value, to?: string): void {
  forEachRef(value, (target) => {
    // One element's address leads to the other elements, but not out of the container.
    const container = target.path.indexOf('[');
    if (container > 0 || (container === 0 && isStack(target.region)))
      forget(m, ref(target.region, target.path.slice(0, container), target.candidates));
    else if (isInput(target.region) && target.path.startsWith('.')) expose(m, target);
    else for (const id of [target.region, ...(target.candidates ?? [])]) escapeRegion(m, id, to);
    if (target.keeps) escapeRegion(m, target.keeps, to);
  });
}

/** A member's address may serve as a handle on its object, but leaves the other members as they are. */
function expose(m: Machine, member: Ref): void {
  m.inputs.exposed.add(generalName(member.region));
  forget(m, member);
}

/** What lies behind a member may have changed; if the member is a pointer, it still points where it did. */
export function forgetBehind(m: Machine, member: Ref): void {
  const { fields, isWhole } = fieldsAlong(m.program, m.state.regions.get(member.region)?.type, member.path);
  const field = isWhole ? fields.at(-1) : undefined;
  const held = field && m.program.fieldType(field).kind === 'pointer' ? peek(m.state, member) : member;
  if (held.kind === 'ref') forget(m, held === member ? member : ref(held.region, '', held.candidates));
}

function noteEscape({ inputs }: Machine, input: string): void {
  const name = generalName(input);
  if (!inputs.escaped.has(name)) inputs.escaped.set(name, true);
}

export function escapeRegion(m: Machine, id: string, to?: string): void {
  if (isInput(id)) noteEscape(m, id);
  const region = m.state.regions.get(id);
  if (isConcrete(id)) {
    if (!region || region.escaped) return region?.type?.kind === 'pointer' ? forget(m, ref(id)) : undefined;
    m.lastDisposal.set(id, m.steps);
    m.state.edit(id).escaped = true;
    m.state.dirty = true;
  } else if (!isInput(id)) {
    return;
  }
  m.story?.note(id, { kind: 'escaped', to });
  forget(m, ref(id));
}

/** Code that we cannot follow may have changed the object, or taken what it holds. */
export function forget(m: Machine, address: Ref): void {
  const { state } = m;
  for (const other of address.candidates ?? []) forget(m, ref(other, address.path.includes('[') ? '' : address.path));
  if (isConcrete(address.region) && !state.regions.has(address.region)) return;
  const name = contentName(state, address);
  const cells = cellsUnder(state, address);
  const backing = ref(aged(m, name));
  if (address.region === '$this' && address.path === '' && cells.length > 1) m.beforeForgettingThis?.();
  if (isInput(name)) {
    if (address.path === '' && ageless(name) === address.region) m.inputs.contentsEscaped.add(generalName(name));
    else noteEscape(m, name);
  }
  const region = state.edit(address.region);
  for (const [path] of cells) region.cells.delete(path);
  region.cells.set(address.path + BACKING, backing);
  for (const [path, value] of cells) {
    if (path.endsWith(BACKING)) {
      if (value.kind === 'ref' && isInput(value.region) && ageless(value.region) !== ageless(name))
        m.inputs.contentsEscaped.add(generalName(value.region));
      if (value.kind === 'ref') value.candidates?.forEach((id) => escapeRegion(m, id));
      continue;
    }
    forEachRef(value, (target) => {
      if (target.holds === 'unique' && state.regions.get(target.region)?.adoption) state.edit(target.region).adoption = undefined;
    });
    escape(m, value);
  }
  if (!isInput(name)) return;
  // What was stored behind its old pointers can no longer be found by name.
  for (const other of state.regions.all.filter(({ id }) => isWithin(id, name) && id !== address.region && !id.startsWith(backing.region))) {
    for (const [path, value] of other.cells)
      if (!path.endsWith(BACKING)) forEachRef(value, (target) => isHeap(target.region) && escapeRegion(m, target.region));
    if (!other.death && !other.type) state.regions.delete(other.id);
  }
}

/** Forgets an object's numbers and flags, and keeps its pointers. */
export function forgetScalars(m: Machine, address: Ref): void {
  for (const [path, value] of cellsUnder(m.state, address)) {
    if (value.kind === 'int' && !path.includes('#')) m.state.edit(address.region).cells.set(path, m.unknown());
  }
}

/** Takes away the certainty that a pointer was never given a value. */
export function forgetUnset(m: Machine, region: Region): void {
  for (const [path, value] of region.cells) {
    if (value.kind === 'wild' || (value.kind === 'null' && value.emptying)) m.state.edit(region.id).cells.set(path, m.unknown());
  }
}

/** The path may be impossible, so nothing that has happened on it supports a finding. */
export function doubt(m: Machine): void {
  const { state } = m;
  for (const region of state.regions.all.slice()) {
    if (region.unsure !== 'doubted' && (region.allocation || region.death)) state.edit(region.id).unsure = 'doubted';
    forgetUnset(m, region);
  }
  state.drops = [];
  state.replaceValues((value) => (value.kind === 'ref' && value.stale ? altered(value, { stale: undefined }) : value));
}

/** Whether an object that this run follows can be reached from the value. */
export function leadsToTracked(state: State, value: Value, seen: Set<string> = new Set()): boolean {
  if (value.kind === 'wild' || (value.kind === 'null' && value.emptying && value.emptying.cause !== 'never-set')) return true;
  if (value.kind === 'closure') return value.captures.some((capture) => leadsToTracked(state, capture.value, seen));
  if (value.kind !== 'ref') return false;
  const region = state.regions.get(value.region);
  if (value.stale || value.candidates?.some(isHeap) || region?.death || (region?.allocation && !region.escaped)) return true;
  return contentsLeadToTracked(state, value, seen);
}

export function contentsLeadToTracked(state: State, address: Ref, seen: Set<string> = new Set()): boolean {
  const cells = state.regions.get(address.region)?.cells;
  if (!cells || cells.size === 0 || seen.has(address.region + address.path)) return false;
  seen.add(address.region + address.path);
  for (const [path, cell] of cells) {
    if (isWithin(path, address.path) && !path.endsWith(BACKING) && leadsToTracked(state, cell, seen)) return true;
  }
  return false;
}
