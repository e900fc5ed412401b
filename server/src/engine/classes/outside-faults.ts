/** The faults of a function that show only against what the contracts say of other classes' members. */
import { fieldKeeper, type FreshSource, type Provenance } from '../../contracts/contract';
import { abandonedIn } from '../../contracts/keepers';
import { selfLinksOf } from '../../contracts/links';
import { bareProvenanceOfKeeper } from '../../contracts/provenance';
import { usersOf } from '../../contracts/users';
import { fieldHolder, type Flow, type FunctionFlows, type Happened, type Holder } from '../../flow/flows/flow';
import { flowsOf } from '../../flow/flows/flows';
import { releasesAlike } from '../../library/resources';
import { allFieldsOf, holdsPointers, isAggregate, specialMemberOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FunctionInfo } from '../../program/symbols';
import type { Span } from '../../syntax/tree';
import { allocationFrom } from '../allocations';
import type { Fault, Loss } from '../facts';
import type { Copy } from '../heap/machine';
import { hasWrittenDestructor } from '../heap/release';
import type { ClassServices } from './class-facts';

export function shallowCopies(classes: ClassServices, fn: FunctionInfo, copies: readonly Copy[]): Fault[] {
  const { program } = classes;
  const faults: Fault<'shallow-copy'>[] = [];
  for (const { type, moves, assigns, place, subject } of copies) {
    const copying = classes.copyingOf(type.info)[assigns ? 'assign' : 'construct'];
    const isMoved = moves && specialMemberOf(program, type.info, assigns ? 'move-assignment' : 'move-constructor');
    if (
      typeof copying !== 'object' ||
      isMoved ||
      faults.some(({ field }) => field === copying.field) ||
      isUnshared(program, fn, type.info, place.site)
    )
      continue;
    faults.push({
      kind: 'shallow-copy',
      owner: copying.field.owner,
      ...copying,
      assigns,
      fn,
      place,
      subject,
      always: false,
      decisions: [],
    });
  }
  return faults;
}

/** After a member-wise copy, the function gives one side other pointers without freeing the shared ones: it knows what it is doing. */
function isUnshared(program: Program, fn: FunctionInfo, info: ClassInfo, copy: Span): boolean {
  const flows = flowsOf(program, fn);
  const isLater = ({ site }: Happened): boolean => site.start >= copy.end;
  return allFieldsOf(program, info).some((field) => {
    const type = program.fieldType(field);
    const uses = type.kind !== 'class' && holdsPointers(program, type) ? (flows?.byHolder.get(fieldHolder(field)) ?? []) : undefined;
    if (!uses || uses.some((flow) => isLater(flow) && flow.sink.kind === 'released')) return false;
    const isAssigned = flows?.changes.some(
      (change) => isLater(change) && change.target.holder === fieldHolder(field) && change.target.depth < 0 && change.how !== 'reshaped',
    );
    return (
      isAssigned ||
      uses.some((flow) => isLater(flow) && flow.source.depth < 0 && (flow.sink.kind === 'passed' || flow.sink.kind === 'unseen'))
    );
  });
}

/** A release of another class's member, where all that the project stores in that member needs another deallocator. */
export function foreignMismatches(program: Program, fn: FunctionInfo, known: readonly Fault[]): Fault[] {
  const words = program.bodyOf(fn)?.words();
  const flows = words?.has('delete') || words?.has('free') ? flowsOf(program, fn) : undefined;
  return [...(flows?.byHolder.values() ?? [])].flat().flatMap(({ source: { holder, depth, isInterior }, sink, site, below }): Fault[] => {
    if (holder.kind !== 'field' || sink.kind !== 'released' || depth !== 0 || below > 0 || isInterior) return [];
    if (program.ownerOf(fn) === holder.field.owner || known.some(({ place }) => place.inner === site) || !isOnlySource(flows, site, holder))
      return [];
    if (!isGivenOtherKind(program, holder, sink.deallocator)) return [];
    const sources = bareProvenanceOfKeeper(program, fieldKeeper(holder.field));
    const isWrong = (source: Provenance): source is FreshSource =>
      source.kind === 'fresh' && !releasesAlike(source.deallocator, sink.deallocator);
    const [first] = sources;
    if (!first || !isWrong(first) || !sources.every(isWrong) || (program.ownerOf(first.fn) === program.ownerOf(fn) && program.ownerOf(fn)))
      return [];
    const allocation = allocationFrom(first);
    const place = { site, inner: site, callees: [] };
    return [
      {
        kind: 'mismatch',
        allocation,
        releaser: { deallocator: sink.deallocator },
        fn,
        place,
        subject: holder.field.name,
        always: false,
        decisions: [],
      },
    ];
  });
}

/** A variable that holds the member on one path may hold something else where it is freed. */
function isOnlySource(flows: FunctionFlows | undefined, site: Span, holder: Holder): boolean {
  return [...(flows?.byHolder ?? [])].every(
    ([other, list]) => other === holder || !list.some((flow) => flow.site === site && flow.sink.kind === 'released'),
  );
}

/** A first look, which spares following every source of most members. */
function isGivenOtherKind(program: Program, holder: Holder & { kind: 'field' }, deallocator: string): boolean {
  const { functions, isComplete } = usersOf(program, fieldKeeper(holder.field));
  const isOther = ({ source, sink }: Flow): boolean =>
    sink.kind === 'stored' &&
    sink.into.holder === holder &&
    sink.into.depth === 0 &&
    source.holder.kind === 'fresh' &&
    !releasesAlike(source.holder.deallocator, deallocator);
  return isComplete && functions.some((fn) => flowsOf(program, fn)?.stores.some(isOther));
}

/** A structure with no destructor is freed, while a member of it owns something that nothing in the project frees. */
export function abandonedMembers(program: Program, fn: FunctionInfo, known: readonly Fault[]): Fault[] {
  const flows = program.bodyOf(fn)?.words().has('delete') ? flowsOf(program, fn) : undefined;
  const faults: Fault[] = [];
  const seen = new Set<ClassInfo>();
  for (const { source, sink, site } of [...(flows?.byHolder.values() ?? [])].flat()) {
    if (
      sink.kind !== 'released' ||
      source.holder.kind !== 'input' ||
      source.isInterior ||
      sink.type.kind !== 'class' ||
      seen.has(sink.type.info)
    )
      continue;
    const { info } = sink.type;
    seen.add(info);
    if (hasWrittenDestructor(program, sink.type) || !isAggregate(info) || known.some(({ place }) => place.inner === site)) continue;
    for (const field of info.fields) {
      const isOwnable = program.fieldType(field).kind === 'pointer' && !selfLinksOf(program, info).includes(field);
      const fresh = isOwnable ? abandonedIn(program, fieldKeeper(field)) : undefined;
      if (!fresh) continue;
      const place = { site, inner: site, callees: [] };
      const losses: Loss[] = [{ place, cause: 'free', holder: field.name, decisions: [] }];
      faults.push({
        kind: 'leak',
        allocation: allocationFrom(fresh),
        losses,
        held: 'struct',
        field,
        neverFreed: false,
        fn,
        place,
        subject: field.name,
        always: false,
        decisions: [],
      });
    }
  }
  return faults;
}
