/** Freeing objects and running their destructors. */
import { countOf } from '../../contracts/classes';
import { releasesAlike } from '../../library/resources';
import {
  allFieldsOf,
  destructorOf,
  hiddenBasesOf,
  lacksVirtualDestructor,
  lineageOf,
  perClass,
  writtenDestructorOf,
} from '../../program/classes';
import { asMemberOf, ownType } from '../../program/names';
import type { Program } from '../../program/program';
import type { ClassInfo } from '../../program/symbols';
import type { ClassType, Type } from '../../program/types';
import type { Allocation, Death, FaultDetail, Loss, Releaser } from '../facts';
import { AGED, ELEMENT, FIELD, fieldStep, isElementStep, OPAQUE, PAIR_FIRST, PAIR_SECOND } from './chains';
import type { Machine } from './machine';
import { cellsUnder, clear, doubt, escape, escapeRegion, forget, forgetUnset, leadsToTracked, load, quietly } from './memory';
import type { Region } from './region';
import type { State } from './state';
import { isBacking, isConcrete, isConstant, isHeap, isInput, isStack, isStatic, WHOLE, type Term } from './terms';
import { forEachRef, inside, NULL, ref, type Ref, type Value } from './values';

/** Why this pointer is nothing that the heap handed out, if it is not. */
export function invalidRelease(m: Machine, pointer: Ref, releaser: Releaser): FaultDetail | undefined {
  const { region: id, path } = pointer;
  const region = m.state.regions.get(id);
  const fault = (what: (FaultDetail & { kind: 'invalid-free' })['what']): FaultDetail => ({
    kind: 'invalid-free',
    what,
    releaser,
    origin: region?.declared ?? region?.allocation?.place,
  });
  if (region?.unsure) return undefined;
  if (isStack(id)) return fault(path.has(ELEMENT) && region?.type?.kind === 'container' ? 'element' : 'local');
  if (isStatic(id)) return fault(id.root.kind === 'literal' ? 'literal' : 'static');
  if (path.has(FIELD))
    return path.has(OPAQUE) ? undefined : fault(isElementStep(path.step) && pointer.index === undefined ? 'element' : 'member');
  if (path !== WHOLE && pointer.index === undefined) return fault('element');
  return isHeap(id) && pointer.index !== undefined && pointer.index !== 0 && (pointer.forward || typeof pointer.index === 'number')
    ? fault('advanced')
    : undefined;
}

/** Whether this way of freeing suits the allocation. */
export function wrongRelease(program: Program, allocation: Allocation, releaser: Releaser, as: Type): FaultDetail | undefined {
  if (!releasesAlike(allocation.deallocator, releaser.deallocator) && allocation.deallocator !== 'any' && releaser.deallocator !== 'any')
    return { kind: 'mismatch', allocation, releaser };
  const made = allocation.type;
  if (releaser.deallocator !== 'delete' || made.kind !== 'class' || as.kind !== 'class' || made.info.scope.path === as.info.scope.path)
    return undefined;
  const base = lineageOf(program, made.info).find((part) => part.scope.path === as.info.scope.path);
  return base && lacksVirtualDestructor(program, base)
    ? { kind: 'sliced-delete', allocation, base, derived: made.info, releaser }
    : undefined;
}

/** `delete`, `free` and their kin, as written. */
export function release(m: Machine, value: Value, releaser: Releaser, as: Type, subject: string): void {
  const { state } = m;
  if (value.kind === 'wild') {
    m.report({ kind: 'wild', declared: value.declared, use: 'release' }, subject);
    for (const region of state.regions.all.slice()) forgetUnset(m, region);
  }
  if (value.kind !== 'ref' || isConstant(value.region)) return;
  const { deallocator } = releaser;
  // Releasing a count is not a free.
  if ((m.activation.depth > 0 || !m.isFindingFaults) && as.kind === 'class' && countOf(m.program, as.info)) return escape(m, value);
  const death: Death = { place: m.place(), cause: 'release', by: deallocator };
  releaseCandidates(m, value, releaser, as, death, subject);
  const region = state.regions.get(value.region);
  doubtWrongClass(m, value, as);
  const invalid = invalidRelease(m, value, releaser);
  if (invalid) m.report(invalid, subject);
  if (invalid || (value.path !== WHOLE && value.index !== 0) || isStack(value.region)) return escapeRegion(m, value.region);
  if (region?.death || region?.isDying) return releaseAgain(m, region, death, subject);
  if (reportOtherOwner(m, value, region, subject)) return disown(m, value.region);
  kill(m, value.region, as, death, deallocator.startsWith('delete') || deallocator === 'any');
}

/** Checks the way of freeing against each object that the pointer may be. The other candidates are followed no further. */
function releaseCandidates(m: Machine, value: Ref, releaser: Releaser, as: Type, death: Death, subject: string): void {
  const { deallocator } = releaser;
  for (const id of [value.region, ...(value.candidates ?? [])]) {
    const name = id.general;
    if (isInput(id) && !m.inputs.released.has(name)) m.inputs.released.set(name, { place: death.place, deallocator, type: as });
    const { allocation, unsure, adoption } = m.state.regions.get(id) ?? {};
    const wrong =
      allocation &&
      !unsure &&
      !adoption &&
      (value.path === WHOLE || value.index === 0) &&
      wrongRelease(m.program, allocation, releaser, as);
    if (wrong) m.report(wrong, subject);
    if (id === value.region) continue;
    m.story?.note(id, { kind: 'died', death });
    quietly(m, () => escapeRegion(m, id));
    if (!isHeap(id)) m.inputs.escaped.set(name, false);
  }
}

/** A path that deletes an object as a class that it is not has misjudged a test of its kind. */
function doubtWrongClass(m: Machine, pointer: Ref, as: Type): void {
  const allocation = m.state.regions.get(pointer.region)?.allocation;
  const made = pointer.path === WHOLE && allocation?.origin === 'new' ? allocation.type : undefined;
  if (made?.kind === 'class' && as.kind === 'class' && !m.program.names.inherits(made.info, as.info)) doubt(m);
}

function releaseAgain(m: Machine, region: Region, death: Death, subject: string): void {
  const first = region.death ?? death;
  if (!region.unsure)
    m.report(
      first.cause === 'owner'
        ? { kind: 'double-owner', first: first.place, how: 'released' }
        : { kind: 'double-free', death: first, viaDestructor: !region.death },
      subject,
    );
  m.state.edit(region.id).unsure = 'doubted';
}

/** Gives whether a smart pointer will free the object too. */
function reportOtherOwner(m: Machine, pointer: Ref, region: Region | undefined, subject: string): boolean {
  const owner = region?.allocation ? region.adoption?.place : pointer.lentBy;
  if (!owner || region?.unsure) return false;
  m.reportLater({ kind: 'double-owner', first: owner, how: 'released', smart: region?.adoption?.smart }, subject, pointer.region);
  return true;
}

/** Stops following an object whose ownership has gone wrong, so that one mistake gives one finding. */
export function disown(m: Machine, id: Term): void {
  const region = m.state.edit(id);
  region.adoption = undefined;
  region.unsure = 'doubted';
  escapeRegion(m, id);
}

function kill(m: Machine, id: Term, as: Type, death: Death, destructs: boolean): void {
  const { state } = m;
  const whole = ref(id);
  const known = state.regions.get(id);
  m.story?.note(id, { kind: 'died', death });
  if (known?.allocation && !known.unsure) {
    const type = known.allocation.origin === 'release' || known.allocation.type.kind === 'unknown' ? as : known.allocation.type;
    state.edit(id).isDying = true;
    if (destructs) destroy(m, whole, known.isArray ? { kind: 'array', of: type } : type, 'free');
  } else if (known || (isInput(id) && destructs && hasWrittenDestructor(m.program, as))) {
    forget(m, whole);
  }
  m.services.library.deleteChildren(m, id);
  clear(m, whole, 'free');
  const region = state.edit(id);
  region.death = death;
  m.lastDisposal.set(id, m.steps);
  if (!region.type || (!isConcrete(id) && as.kind === 'class')) region.type = as;
  region.isDying = region.unsure = region.mayFail = region.adoption = undefined;
  state.dirty = true;
}

function isStillShared(state: State, id: Term): boolean {
  let found = false;
  for (const region of state.regions.all) {
    for (const value of region.cells.values())
      forEachRef(value, (target) => {
        found ||= target.holds === 'shared' && (target.keeps ?? target.region) === id;
      });
  }
  return found;
}

/** A smart pointer has let go of the value, which is no longer in its cell. */
export function dropOwner(m: Machine, value: Value, owner: string, pointee?: Type): void {
  forEachRef(value, (target) => {
    if (!target.holds || target.holds === 'weak') return;
    const id = target.keeps ?? target.region;
    const region: Region | undefined = m.state.regions.get(id);
    m.state.dirty = true;
    for (const other of target.candidates ?? []) escapeRegion(m, other);
    if (!diesWithOwner(m.state, id, region, target.holds === 'shared')) return;
    kill(m, id, region?.adoption?.as ?? pointee ?? { kind: 'unknown' }, { place: m.place(), cause: 'owner', by: owner }, true);
  });
}

function diesWithOwner(state: State, id: Term, region: Region | undefined, isShared: boolean): boolean {
  if (region?.death || region?.isDying || region?.unsure === 'doubted' || (isHeap(id) && !region?.adoption)) return false;
  // What unknown code left in a smart pointer may be in another one too.
  if (!region?.adoption && id.has(AGED) && !isInput(id)) return false;
  return !isShared || (region?.adoption !== undefined && !region.escaped && !isStillShared(state, id));
}

/** Whether destroying such an object runs code that someone wrote, or may have. */
export function hasWrittenDestructor(program: Program, type: Type, seen?: Set<ClassInfo>): boolean {
  switch (type.kind) {
    case 'unknown':
      return true;
    case 'array':
      return hasWrittenDestructor(program, type.of, seen);
    case 'smart':
      return hasWrittenDestructor(program, type.to, seen);
    case 'container':
      return hasWrittenDestructor(program, type.element, seen);
    case 'pair':
      return hasWrittenDestructor(program, type.first, seen) || hasWrittenDestructor(program, type.second, seen);
    case 'class': {
      if (seen === undefined) return classHasWrittenDestructor(program, type.info);
      if (seen.has(type.info)) return false;
      seen.add(type.info);
      const lineage = lineageOf(program, type.info);
      return (
        hiddenBasesOf(program, type.info).length > 0 ||
        lineage.some((part) => !part.declaration.definition || part.isPartial || writtenDestructorOf(program, part)) ||
        allFieldsOf(program, type.info).some(
          (field) => program.fieldType(field).kind !== 'unknown' && hasWrittenDestructor(program, program.fieldType(field), seen),
        )
      );
    }
    default:
      return false;
  }
}

const classHasWrittenDestructor = perClass((program, info) => hasWrittenDestructor(program, ownType(info), new Set()));

/** Runs an object's destructor. Its raw pointers stay in their cells, for the caller to clear. */
export function destroy(m: Machine, address: Ref, type: Type, cause: Loss['cause'], name = ''): void {
  switch (type.kind) {
    case 'smart':
    case 'callable': {
      const value = load(m, address, type);
      m.state.edit(address.region).cells.set(address.path, NULL);
      return dropOwner(m, value, name, type.kind === 'smart' ? type.to : undefined);
    }
    case 'class':
      return destroyClass(m, address, type, cause, name, true);
    case 'pair':
      destroy(m, inside(address, PAIR_SECOND), type.second, cause, name);
      return destroy(m, inside(address, PAIR_FIRST), type.first, cause, name);
    case 'array':
    case 'container':
      return destroyElements(m, address, type.kind === 'array' ? type.of : type.element, name);
    default:
  }
}

export function destroyElements(m: Machine, address: Ref, element: Type, name: string): void {
  const isOwner = (type: Type): boolean => type.kind === 'smart' || (type.kind === 'pair' && isOwner(type.second));
  const cells = cellsUnder(m.state, address).filter(
    ([path, value]) => !isBacking(path) && (value.kind === 'ref' || value.kind === 'closure'),
  );
  if (cells.length === 0) return;
  if (
    !isOwner(element) &&
    element.kind !== 'pointer' &&
    hasWrittenDestructor(m.program, element.kind === 'pair' ? element.second : element)
  )
    return forget(m, address);
  for (const [path, value] of cells) {
    if (value.kind === 'ref' && !value.holds) continue;
    m.state.edit(address.region).cells.delete(path);
    dropOwner(m, value, name);
  }
}

/** With `whole`, the class's own destructor runs first; without, only its members and bases go, as when its constructor throws. */
export function destroyClass(m: Machine, address: Ref, type: ClassType, cause: Loss['cause'], name: string, whole: boolean): void {
  const { program } = m;
  const holdsTracked = (): boolean =>
    cellsUnder(m.state, address).some(
      ([path, value]) =>
        !isBacking(path) &&
        (leadsToTracked(m.state, value) ||
          (value.kind === 'ref' && (isStack(value.region) || isInput(value.region) || value.holds !== undefined))),
    );
  const isOwnObject = address.path === WHOLE && isHeap(address.region) && m.isFindingFaults && m.activation.depth === 0;
  if (!holdsTracked() && !isOwnObject) return;
  const destructor = whole ? writtenDestructorOf(program, type.info) : undefined;
  if (!type.info.declaration.definition || (type.info.isPartial && !destructorOf(type.info))) return forget(m, address);
  if (destructor) m.services.callForEffect(m, destructor, address);
  for (const field of type.info.fields.toReversed()) {
    const fieldType = asMemberOf(program.fieldType(field), type);
    const place = inside(address, fieldStep(field));
    if (cellsUnder(m.state, place).length > 0) destroy(m, place, fieldType, cause, name ? `${name}.${field.name}` : field.name);
  }
  for (const base of program.names.basesOf(type.info).toReversed())
    if (base.type.kind === 'class') destroyClass(m, address, base.type, cause, name, true);
}
