/** Forgets the members of an object that a callee may change, and keeps what is known of the others. */
import type { Parameter } from '../../contracts/contract';
import { ASSIGNED, deepReachOf, FREED, reachOf, RESHAPED, SHARED, USED, type Reach } from '../../contracts/reach';
import { allFieldsOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { pointeeOf, type Type } from '../../program/types';
import { fieldAtEnd, fieldStep, type Step } from '../heap/chains';
import type { Machine } from '../heap/machine';
import { aged, cellsUnder, contentName, forget, forgetBehind, setBacking } from '../heap/memory';
import { AT_START, isBacking, isConcrete, isHeap, isInput, WHOLE, type Path } from '../heap/terms';
import { forEachRef, inside, ref, termOf, unowned, wholeArrayOf, type Ref } from '../heap/values';

const CHANGES = ASSIGNED | RESHAPED | FREED;

function joined(reaches: readonly Reach[]): Reach {
  const [first] = reaches;
  if (first && reaches.length === 1) return first;
  const fields = new Map<FieldInfo, number>();
  for (const reach of reaches) for (const [field, bits] of reach.fields) fields.set(field, (fields.get(field) ?? 0) | bits);
  return {
    freesItself: false,
    isOpen: reaches.some(({ isOpen }) => isOpen),
    fields,
    behind: reaches.reduce((bits, { behind }) => bits | behind, 0),
  };
}

/** Unless `isDeep`, nothing that we follow lies behind the object's pointers. */
export function applyReach(m: Machine, object: Ref, parameters: readonly Parameter[], isDeep: boolean): void {
  const reach = joined(parameters.map((parameter) => (isDeep ? deepReachOf : reachOf)(m.program, parameter)));
  if (reach.isOpen || (reach.behind & (CHANGES | SHARED)) !== 0) return forget(m, object);
  if (isInput(object.region) && !isConcrete(object.region)) changeUnknown(m, object, reach, parameters);
  const objects = new Map([[termOf(object), object]]);
  for (const each of objects.values()) {
    for (const id of each.candidates ?? []) if (isHeap(id)) objects.set(id, ref(id));
    for (const next of changeKnown(m, each, reach)) if (!objects.has(termOf(next))) objects.set(termOf(next), next);
  }
}

/** Gives the objects that the unchanged cells lead to. */
function changeKnown(m: Machine, object: Ref, { fields }: Reach): Ref[] {
  const behind: Ref[] = [];
  const region = m.state.regions.get(object.region);
  for (const [path, value] of cellsUnder(m.state, object)) {
    const isPointer = !isBacking(path) && (value.kind === 'ref' || value.kind === 'closure');
    const isAffected = (step: Step): boolean =>
      step.kind === 'field' && step.field !== undefined && ((fields.get(step.field) ?? 0) & (isPointer ? CHANGES | SHARED : CHANGES)) !== 0;
    const member = path.upToLast(isAffected);
    if (member && member.length > object.path.length) forget(m, ref(object.region, member));
    else if (isPointer) forEachRef(value, (target) => behind.push(wholeArrayOf(unowned(target))));
  }
  // The members with no cell of their own: unset, zero, or named after the object.
  const type = object.path === WHOLE || object.path === AT_START ? region?.type : typeOfMember(m, object.path);
  const own = type?.kind === 'class' && isConcrete(object.region) && !region?.death ? allFieldsOf(m.program, type.info) : [];
  const isChanged = (field: FieldInfo): boolean => ((fields.get(field) ?? 0) & CHANGES) !== 0;
  for (const field of own) if (isChanged(field) && !region?.isArray) forget(m, inside(object, fieldStep(field)));
  const hasUnlisted =
    region &&
    isConcrete(region.id) &&
    !region.death &&
    [...fields.keys()].some((field) => isChanged(field) && (region.isArray || !own.includes(field)));
  if (hasUnlisted) renew(m, object);
  return behind;
}

function typeOfMember(m: Machine, path: Path): Type | undefined {
  const field = fieldAtEnd(path);
  return field && m.program.fieldType(field);
}

/** What has no cell may no longer be what it was. */
function renew(m: Machine, object: Ref): void {
  for (const [path] of cellsUnder(m.state, object))
    if (isBacking(path) && path.parent !== object.path) setBacking(m, ref(object.region, path.parent), m.unknown());
  setBacking(m, object, ref(aged(m, contentName(m.state, object))));
}

/** An input's members are known by name alone. */
function changeUnknown(m: Machine, object: Ref, { fields }: Reach, [parameter]: readonly Parameter[]): void {
  const declared = parameter && (parameter.index === 'this' ? undefined : m.program.signatureOf(parameter.fn).parameters[parameter.index]);
  const type = declared && (declared.kind === 'reference' ? declared.to : (pointeeOf(declared) ?? declared));
  const info = type ? (type.kind === 'class' ? type.info : undefined) : parameter && m.program.ownerOf(parameter.fn);
  const own = info ? allFieldsOf(m.program, info) : [];
  const isDeeper = [...fields].some(([field, bits]) => !own.includes(field) && (bits & (CHANGES | SHARED)) !== 0);
  if (!info && isDeeper) return forget(m, object);
  for (const field of own) {
    const [bits, member] = [fields.get(field) ?? 0, inside(object, fieldStep(field))];
    if ((bits & (CHANGES | SHARED)) !== 0) forget(m, member);
    else if ((bits & USED) !== 0 || (isDeeper && fields.has(field))) forgetBehind(m, member);
  }
}
