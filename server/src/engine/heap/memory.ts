/** Reading and writing the abstract heap, and losing sight of parts of it. */
import type { Type } from '../../program/types';
import type { Loss } from '../facts';
import { MAX_CANDIDATES } from '../limits';
import { BACKING, CONTENT, ELEMENT, FIELD, fieldAtEnd, fieldsIn, isElementStep, isFieldStep, OPAQUE, SIZE, type Step } from './chains';
import type { Machine } from './machine';
import type { Region } from './region';
import type { State } from './state';
import {
  ageless,
  isBacking,
  isConcrete,
  isHeap,
  isInput,
  isOfStatic,
  isStack,
  isStatic,
  outermostArray,
  RECEIVER,
  WHOLE,
  type Path,
  type Term,
} from './terms';
import { altered, forEachRef, NULL, objectOf, ref, termOf, ZERO, type Ref, type Value } from './values';

/** Where the unwritten cell at this address comes from: a name to derive from, zero, or nothing at all. `depth` is that of its path. */
function backingOf(state: State, { region, path }: Ref): { backing: Value; depth: number } {
  const cells = state.regions.get(region)?.cells;
  for (let outer = cells && cells.size > 0 ? path : undefined; outer; outer = outer.parent) {
    const backing = cells?.get(outer.plus(BACKING));
    if (backing) return { backing, depth: outer.length };
  }
  return { backing: ref(isOfStatic(region) && state.staticEpoch ? region.plus(state.staticEpoch) : region), depth: 0 };
}

/** The name of an object's present content. It changes whenever the content may have. */
export function contentName(state: State, address: Ref): Term {
  const { backing, depth } = backingOf(state, address);
  return backing.kind === 'ref' ? backing.region.concat(address.path, depth) : address.region.concat(address.path);
}

/** The cell's value, whatever its type. */
export function peek(state: State, address: Ref): Value {
  return state.regions.get(address.region)?.cells.get(address.path) ?? derived(state, address);
}

function derived(state: State, address: Ref): Ref {
  const { backing, depth } = backingOf(state, address);
  if (backing.kind !== 'ref') return ref(address.region.concat(address.path).plus(CONTENT), WHOLE, candidatesAt(state, address));
  const name = depth === address.path.length ? backing.region.plus(CONTENT) : backing.region.concat(address.path, depth);
  return ref(name, WHOLE, backing.candidates ?? candidatesAt(state, address));
}

/** A path's form, the same for an object and for an array of such. */
function shapeOf(path: Path): Path {
  return isElementStep(path.prefix(1).step) ? WHOLE.concat(path.general, 1) : path.general;
}

/** The objects that other cells hold, where those cells may be this very one. */
function candidatesAt(state: State, address: Ref): Term[] | undefined {
  if (!address.path.has(ELEMENT) && !address.candidates) return undefined;
  const found = new Set<Term>();
  const shape = shapeOf(address.path);
  for (const id of [address.region, ...(address.candidates ?? [])]) {
    if (id !== address.region && isInput(id)) found.add(address.path === WHOLE ? id.plus(CONTENT) : id.concat(address.path));
    for (const [path, value] of state.regions.get(id)?.cells ?? []) {
      if (isBacking(path) || shapeOf(path) !== shape) continue;
      forEachRef(value, (target) => {
        if (isHeap(target.region) || isInput(target.region)) found.add(target.region);
        for (const other of target.candidates ?? []) found.add(other);
      });
    }
  }
  return found.size > 0 ? [...found] : undefined;
}

/** A member's address, as the member and the object that has it. */
export function splitMemberAddress({ region, path }: Ref): { link: Path; holder: Term } {
  const holder = path.upToLast(isFieldStep)?.parent ?? WHOLE;
  return { link: WHOLE.concat(path, holder.length), holder: region.concat(holder) };
}

export function load(m: Machine, address: Ref, type: Type): Value {
  const value = read(m, address, type);
  if (value.kind !== 'ref' || !address.path.has(FIELD) || !m.state.regions.get(value.region)?.death) return value;
  const { link, holder } = splitMemberAddress(address);
  const writers = [...(m.writtenThrough.get(link) ?? [])];
  // In a linked structure one node goes by several names: a link to a freed node may have been mended through another.
  const mayBeMended = writers.some((other) => other !== holder && (holder !== RECEIVER || other.isWithin(RECEIVER)));
  return mayBeMended ? m.unknown() : value;
}

function read(m: Machine, address: Ref, type: Type): Value {
  const { state } = m;
  const cell = state.regions.get(address.region)?.cells.get(address.path);
  if (cell) return type.kind === 'smart' && cell.kind === 'ref' && !cell.holds && !isConcrete(cell.region) ? asHeld(cell, type) : cell;
  const { backing } = backingOf(state, address);
  const isPlain = !address.path.has(OPAQUE);
  // Which elements are read often depends on the same count as whether the array was filled.
  const mayBeFilled = address.path.has(ELEMENT) && m.filled.has(address.region);
  if (backing.kind === 'wild' && type.kind === 'pointer' && isPlain && !mayBeFilled && !isMiscast(m, address)) return backing;
  if (backing.kind === 'int' && isPlain && (type.kind === 'pointer' || type.kind === 'scalar'))
    return type.kind === 'pointer' ? NULL : ZERO;
  const value = derived(state, address);
  return type.kind === 'smart' ? asHeld(value, type) : value;
}

/** A member that the object's class does not have: the path that led to this downcast is not one that the program takes. */
function isMiscast(m: Machine, { region, path }: Ref): boolean {
  const [type, field] = [m.state.regions.get(region)?.type, fieldAtEnd(path.prefix(1))];
  return type?.kind === 'class' && field !== undefined && !m.program.names.inherits(type.info, field.owner);
}

function asHeld(value: Ref, type: Type & { kind: 'smart' }): Ref {
  if (type.deleter || type.origin === 'project') return value;
  return altered(value, { holds: type.family === 'auto' ? 'unique' : type.family });
}

/** Notes that a cell lets go of a value, so that a leak can say where. */
export function part(m: Machine, value: Value, holder: Region, path: Path, cause: Loss['cause'], spelled?: string): void {
  forEachRef(value, (target) => {
    if (isHeap(target.region) || target.candidates || target.keeps) m.state.dirty = true;
    for (const id of target.candidates ?? [target.region]) {
      const region = isHeap(id) ? m.state.regions.get(id) : undefined;
      if (!region || region.escaped !== undefined) continue;
      // A cursor that may have pointed at an element says less than the container that held it.
      if (id !== target.region && region.parting) continue;
      m.state.edit(id).parting = { place: m.place(), cause, depth: m.activation.depth, holder, path, spelled };
    }
  });
}

function isAddressOfPointer(m: Machine, { region, path }: Ref): boolean {
  const field = path.has(FIELD) ? fieldsIn(path).at(-1) : undefined;
  return field ? m.program.fieldType(field).kind === 'pointer' : isStack(region) && m.state.regions.get(region)?.type?.kind === 'pointer';
}

/** The same place in the other objects that an address may lie in. */
function forgetInCandidates(m: Machine, { candidates, path }: Ref): void {
  for (const other of candidates ?? []) forget(m, ref(other, path.has(ELEMENT) ? WHOLE : path));
}

/** Puts a value in a cell, with no regard for the one it replaces. */
export function write(m: Machine, address: Ref, value: Value): void {
  const { state } = m;
  const { region: id, path } = address;
  forgetInCandidates(m, address);
  const isVariable = isStack(id) && path === WHOLE;
  const isHidden = (!isConcrete(id) && !isInput(id) && !isStatic(id)) || path.has(OPAQUE) || state.regions.get(id)?.escaped === true;
  let stored = value;
  if (value.kind === 'ref' || value.kind === 'closure') {
    // A table of addresses of pointers is read by index, and we cannot tell which of them is then freed or set.
    if (isHidden || (path.has(ELEMENT) && value.kind === 'ref' && isAddressOfPointer(m, value))) escape(m, value);
    if (!isVariable) forEachRef(value, (target) => target.candidates?.forEach((other) => escapeRegion(m, other)));
    if (!isVariable && value.kind === 'ref') stored = altered(value, { stored: { place: m.place(), clock: m.steps } });
  }
  // Whoever else knows this object may change it at any time.
  if (isHidden && (isConcrete(id) || path.has(OPAQUE)) && (value.kind !== 'ref' || value.holds)) stored = m.unknown();
  state.edit(id).cells.set(path, stored);
}

function isExact(step: Step | undefined): boolean {
  return step?.kind === 'element' && typeof step.at === 'number';
}

/** After a write at one index, what is known of the other indexes may be wrong. */
export function unsettleElements(m: Machine, address: Ref): void {
  const written = address.path.has(ELEMENT) ? address.path.upToLast(isElementStep) : undefined;
  const array = written?.parent;
  if (isHeap(address.region)) m.filled.add(address.region);
  if (!written || !array) return;
  const backing = ref(aged(m, contentName(m.state, ref(address.region, array))));
  const { cells } = m.state.edit(address.region);
  cells.set(array.plus(BACKING), backing);
  for (const [path, value] of cells) {
    if (value.kind === 'ref' || value.kind === 'closure') continue;
    const element = path.prefix(written.length);
    const mayBeIt = element.parent === array && element !== written && isElementStep(element.step);
    if (mayBeIt && !(isExact(written.step) && isExact(element.step))) cells.delete(path);
  }
}

export function isPlacedElement(step: Step): boolean {
  return step.kind === 'element' && step.at !== 'loose';
}

/** Moves the elements under an address to indexes that nothing names, as after an insertion or a sort. */
export function shuffleElements(m: Machine, address: Ref): void {
  const depth = address.path.length;
  const moved = cellsUnder(m.state, address).filter(([path]) => (path.upToLast(isPlacedElement)?.length ?? 0) > depth);
  if (moved.length === 0) return;
  const edited = m.state.edit(address.region).cells;
  const tag = m.unknown().region;
  for (const [path, value] of moved) {
    edited.delete(path);
    if (value.kind !== 'closure' && (value.kind !== 'ref' || isBacking(path))) continue;
    const steps = path.steps.slice(depth).map((step) => (isPlacedElement(step) ? tag.plus(step).as('loose') : step));
    edited.set(
      steps.reduce((outer, step) => outer.plus(step), address.path),
      value,
    );
  }
}

export function aged(m: Machine, name: Term): Term {
  return ageless(name).plus(m.now);
}

export function cellsUnder(state: State, address: Ref): [Path, Value][] {
  const found: [Path, Value][] = [];
  state.regions.get(address.region)?.cells.forEach((value, path) => path.isWithin(address.path) && found.push([path, value]));
  return found;
}

/** Empties an object's cells; the pointers in them are let go. */
export function clear(m: Machine, address: Ref, cause: Loss['cause'], spelled?: string): void {
  const cells = cellsUnder(m.state, address);
  if (cells.length === 0) return;
  const region = m.state.edit(address.region);
  for (const [path, value] of cells) {
    region.cells.delete(path);
    if (!isBacking(path)) part(m, value, region, path, cause, spelled);
    else if (value.kind === 'ref' && value.candidates) m.state.dirty = true;
  }
}

export function setBacking(m: Machine, address: Ref, backing: Value): void {
  m.state.edit(address.region).cells.set(address.path.plus(BACKING), backing);
}

/** Code that we cannot follow has the value, and may keep or free it and all that it leads to. */
export function escape(m: Machine, value: Value, to?: string): void {
  forEachRef(value, (target) => {
    // One element's address leads to the other elements, but not out of the container.
    const container = target.path.has(ELEMENT) ? outermostArray(target.path) : undefined;
    if (container && (container !== WHOLE || isStack(target.region))) forget(m, ref(target.region, container, target.candidates));
    else if (isInput(target.region) && isFieldStep(target.path.prefix(1).step)) expose(m, target);
    else for (const id of [target.region, ...(target.candidates ?? [])]) escapeRegion(m, id, to);
    if (target.keeps) escapeRegion(m, target.keeps, to);
  });
}

/** A value that may be any of a great many objects is as good as lost. */
export function boundedCandidates(m: Machine, objects: Iterable<Term>): Term[] | undefined {
  const candidates = [...new Set(objects)];
  if (candidates.length <= MAX_CANDIDATES) return candidates.length > 0 ? candidates : undefined;
  for (const id of candidates) escapeRegion(m, id);
  return undefined;
}

/** A callee in view has stored or freed the value, in a way that we do not follow further. */
export function keep(m: Machine, value: Value, by: string): void {
  forEachRef(value, ({ region }) => {
    m.story?.note(region, { kind: 'kept', to: by });
    if (isInput(region)) m.inputs.escaped.set(region.general, false);
  });
  quietly(m, () => escape(m, value));
}

/** Runs bookkeeping that is no event in an object's life. */
export function quietly(m: Machine, work: () => void): void {
  if (m.story) m.story.quietly(work);
  else work();
}

/** A member's address may serve as a handle on its object, but leaves the other members as they are. */
function expose(m: Machine, member: Ref): void {
  m.inputs.exposed.add(member.region.general);
  forget(m, member);
}

/** What lies behind a member may have changed; if the member is a pointer, it still points where it did. */
export function forgetBehind(m: Machine, member: Ref): void {
  const field = fieldAtEnd(member.path);
  const held = field && m.program.fieldType(field).kind === 'pointer' ? peek(m.state, member) : member;
  if (held.kind === 'ref') forget(m, held === member ? member : objectOf(held));
}

function noteEscape({ inputs }: Machine, input: Term): void {
  if (!inputs.escaped.has(input.general)) inputs.escaped.set(input.general, true);
}

export function escapeRegion(m: Machine, id: Term, to?: string): void {
  if (isInput(id)) noteEscape(m, id);
  const region = m.state.regions.get(id);
  if (region?.parent) m.state.edit(id).parent = undefined;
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
  forgetInCandidates(m, address);
  if (isConcrete(address.region) && !state.regions.has(address.region)) return;
  const name = contentName(state, address);
  const cells = cellsUnder(state, address);
  const backing = aged(m, name);
  if (isHeap(address.region)) m.filled.add(address.region);
  if (state.regions.get(address.region)?.destroyed) state.edit(address.region).destroyed = undefined;
  if (address.region === RECEIVER && address.path === WHOLE && cells.length > 1) m.beforeForgettingThis?.();
  if (isInput(name)) {
    if (address.path === WHOLE && ageless(name) === address.region) m.inputs.contentsEscaped.add(name.general);
    else noteEscape(m, name);
  }
  const region = state.edit(address.region);
  for (const [path] of cells) region.cells.delete(path);
  region.cells.set(address.path.plus(BACKING), ref(backing));
  for (const [path, value] of cells) {
    if (isBacking(path)) loseBacking(m, value, name);
    else loseCell(m, value);
  }
  if (isInput(name)) forgetFormerTargets(m, name, address.region);
}

function loseBacking(m: Machine, backing: Value, name: Term): void {
  if (backing.kind !== 'ref') return;
  if (isInput(backing.region) && ageless(backing.region) !== ageless(name)) m.inputs.contentsEscaped.add(backing.region.general);
  backing.candidates?.forEach((id) => escapeRegion(m, id));
}

function loseCell(m: Machine, value: Value): void {
  forEachRef(value, (target) => {
    if (target.holds === 'unique' && m.state.regions.get(target.region)?.adoption) m.state.edit(target.region).adoption = undefined;
  });
  escape(m, value);
}

/** What was stored behind an object's old pointers can no longer be found by name. */
function forgetFormerTargets(m: Machine, name: Term, object: Term): void {
  for (const other of m.state.regions.all.filter(({ id }) => id.isWithin(name) && id !== object)) {
    for (const [path, value] of other.cells) {
      if (!isBacking(path)) forEachRef(value, (target) => isHeap(target.region) && escapeRegion(m, target.region));
    }
    if (!other.death && !other.type) m.state.regions.delete(other.id);
  }
}

/** Forgets an object's numbers and flags, and keeps its pointers. */
export function forgetScalars(m: Machine, address: Ref): void {
  for (const [path, value] of cellsUnder(m.state, address)) {
    if (value.kind === 'int' && path.step !== SIZE) m.state.edit(address.region).cells.set(path, m.unknown());
  }
}

/** Takes away the certainty that a pointer was never given a value. */
export function forgetUnset(m: Machine, region: Region): void {
  for (const [path, value] of region.cells) {
    if (value.kind === 'wild' || (value.kind === 'null' && value.emptying)) m.state.edit(region.id).cells.set(path, m.unknown());
  }
}

/** The path may be impossible, so nothing that has happened on it supports a finding. */
export function doubt(m: Machine, isSpared?: (region: Region) => boolean): void {
  const { state } = m;
  for (const region of state.regions.all.slice()) {
    if (region.unsure !== 'doubted' && (region.allocation || region.death) && !isSpared?.(region)) state.edit(region.id).unsure = 'doubted';
    forgetUnset(m, region);
  }
  state.drops = [];
  state.replaceValues((value) => (value.kind === 'ref' && value.stale ? altered(value, { stale: undefined }) : value));
}

/** The program has shown that the object is there. */
export function confirm(state: State, id: Term): void {
  const found = state.regions.get(id);
  if (!found?.mayFail && found?.unsure !== 'tentative') return;
  const region = state.edit(id);
  region.mayFail = undefined;
  region.replaces = undefined;
  if (region.unsure === 'tentative') region.unsure = undefined;
}

/** Whether an object that this run follows can be reached from the value. */
export function leadsToTracked(state: State, value: Value, seen: Set<Term> = new Set()): boolean {
  if (value.kind === 'wild' || (value.kind === 'null' && value.emptying && value.emptying.cause !== 'never-set')) return true;
  if (value.kind === 'closure') return value.captures.some((capture) => leadsToTracked(state, capture.value, seen));
  if (value.kind !== 'ref') return false;
  const region = state.regions.get(value.region);
  if (value.stale || value.candidates?.some(isHeap) || region?.death || (region?.allocation && !region.escaped)) return true;
  return contentsLeadToTracked(state, value, seen);
}

export function contentsLeadToTracked(state: State, address: Ref, seen: Set<Term> = new Set()): boolean {
  const cells = state.regions.get(address.region)?.cells;
  if (!cells || cells.size === 0 || seen.has(termOf(address))) return false;
  seen.add(termOf(address));
  for (const [path, cell] of cells) {
    if (path.isWithin(address.path) && !isBacking(path) && leadsToTracked(state, cell, seen)) return true;
  }
  return false;
}
