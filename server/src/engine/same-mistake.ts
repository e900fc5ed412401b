/** Tells when two runs have seen one mistake. */
import type { FunctionInfo } from '../program/symbols';
import { encloses } from '../syntax/walk';
import type { Fault, Loss, Place } from './facts';

/** Faults of one family at one place are one mistake. */
const FAMILIES: Record<Fault['kind'], string> = {
  leak: 'leak',
  dropped: 'leak',
  bypassed: 'leak',
  'never-freed': 'leak',
  'unreleased-member': 'leak',
  cycle: 'cycle',
  mismatch: 'mismatch',
  'scalar-indexed': 'scalar',
  'double-free': 'gone',
  'use-after-death': 'gone',
  'double-owner': 'owner',
  'invalid-free': 'invalid',
  'shallow-copy': 'copy',
  'sliced-delete': 'sliced',
  invalidated: 'stale',
  'empty-dereference': 'empty',
  wild: 'wild',
  'unshared-this': 'this',
};

/** The places that make a fault what it is. */
export function placesOf(fault: Fault): Place[] {
  switch (fault.kind) {
    case 'leak':
      return [...fault.losses.map(({ place }) => place), ...(fault.held === 'variable' ? [] : [fault.allocation.place])];
    case 'scalar-indexed':
      return [fault.place, fault.allocation.place];
    case 'use-after-death':
    case 'double-free':
      return [fault.place, ...(fault.death.cause === 'release' && fault.death.place.site !== fault.place.site ? [] : [fault.death.place])];
    case 'cycle':
      return fault.ring.map(({ place }) => place);
    default:
      return [fault.place];
  }
}

/** Whether `other`, found in one of the `callees` that `fault` passes through or in their class, is the same mistake. */
export function isSameMistake(fault: Fault, other: Fault, callees: ReadonlySet<FunctionInfo>): boolean {
  if (FAMILIES[other.kind] !== FAMILIES[fault.kind]) return false;
  const isShared = (ours: Place): boolean =>
    (ours.callees.length > 0 || other.kind !== 'leak') && placesOf(other).some((theirs) => ours.inner === theirs.inner);
  if (placesOf(fault).some(isShared)) return true;
  switch (other.kind) {
    case 'unreleased-member':
      return (
        ('field' in fault && other.field === fault.field) ||
        (fault.kind === 'leak' && fault.allocation.place.inner === other.allocation.place.inner)
      );
    case 'dropped':
    case 'bypassed':
      return callees.has(other.fn);
    case 'wild':
      return callees.has(other.fn) || (other.field !== undefined && fault.subject.endsWith(other.field.name));
    default:
      return false;
  }
}

/**
 * An object that is made and lost inside one call, or a member's that is lost only by the line that made it, is for the callee's own run and
 * its class to judge: they see the tests that guard it.
 */
export function isCalleesAffair(fault: Fault): boolean {
  // A callee's `return nullptr` on one of its paths mostly guards against what this caller has ruled out.
  if (fault.kind === 'empty-dereference')
    return !fault.always && fault.emptying.cause === 'never-set' && fault.emptying.place.callees.length > 0;
  if (fault.kind !== 'leak') return false;
  const made = fault.allocation.place;
  const isInside = ({ place, cause }: Loss): boolean =>
    place.callees.length > 0 &&
    cause === 'overwrite' &&
    (place.site === made.site || (fault.held === 'member' && encloses(place.inner, made.inner)));
  return made.callees.length > 0 && fault.losses.every(isInside);
}
