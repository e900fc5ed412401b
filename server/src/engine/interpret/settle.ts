/** One mistake gives one finding, however many paths, exits and objects show it. */
import { selfLinksOf } from '../../contracts/links';
import type { Located } from '../../flow/graph';
import type { Program } from '../../program/program';
import { describeType } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Fault } from '../facts';
import type { Machine } from '../heap/machine';

/** The node that makes two faults of one kind the same mistake. */
function rootOf(fault: Fault): Span {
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
export function settleFaults(m: Machine, visits: Int32Array, isComplete: boolean): Fault[] {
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
  const isNeverFreed = ({ allocation }: Fault<'leak'>): boolean => isComplete && !m.disposed.has(allocation.place.site);
  return byStructure(
    m.program,
    settled.map((fault) => (fault.kind === 'leak' ? { ...fault, neverFreed: isNeverFreed(fault) } : fault)),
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

/** Whether two leaks are of the elements of one container, or of the nodes of one structure. */
function isOneStructure(program: Program, a: Fault<'leak'>, b: Fault<'leak'>): boolean {
  const [first, second] = [a.losses[0], b.losses[0]];
  if (!first?.local || first.local !== second?.local || (first.cause === 'throw') !== (second.cause === 'throw')) return false;
  const { type } = a.allocation;
  const isNode =
    type.kind === 'class' && selfLinksOf(program, type.info).length > 0 && describeType(type) === describeType(b.allocation.type);
  return (
    a.held === b.held &&
    (a.held === 'element'
      ? a.field === b.field && first.place.site.start === second.place.site.start
      : isNode && a.neverFreed && b.neverFreed)
  );
}

function byStructure(program: Program, faults: readonly Fault[]): Fault[] {
  const merged: Fault[] = [];
  for (const fault of faults) {
    const index = fault.kind === 'leak' ? merged.findIndex((other) => other.kind === 'leak' && isOneStructure(program, other, fault)) : -1;
    const known = merged[index];
    if (known?.kind !== 'leak' || fault.kind !== 'leak') merged.push(fault);
    else merged[index] = { ...known, losses: withLosses(known, fault).losses, others: [...(known.others ?? []), fault.allocation] };
  }
  return merged;
}
