/** The faults that show only when a class's methods are laid beside its destructor. */
import { fieldKeeper } from '../../contracts/contract';
import { hiddenUseOf } from '../../contracts/destiny';
import { usersOf } from '../../contracts/users';
import { fieldHolder } from '../../flow/flows/flow';
import { flowsOf } from '../../flow/flows/flows';
import { writtenDestructorOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import type { Death, Fault, Place } from '../facts';
import { ELEMENT } from '../heap/chains';
import { wrongRelease } from '../heap/release';
import { memberPathOf, type ClassServices } from './class-facts';
import { findDropped } from './dropped';
import { Inspection, membersAlong, spellMember } from './inspection';
import { findUnreleased } from './unreleased';

export function classFaultsOf(services: ClassServices, info: ClassInfo): Fault[] {
  const c = new Inspection(services, info);
  if (c.isComplete) {
    findUnreleased(c);
    unsetMembers(c);
  }
  findDropped(c);
  wrongReleases(c);
  doubleHoldings(c);
  indexedScalars(c);
  return c.found;
}

function unsetMembers(c: Inspection): void {
  const { program, info, teardown } = c;
  for (const { definition, facts } of c.methods) {
    for (const field of program.declarationOf(definition).access === 'public' ? facts.leftUnset : []) {
      const release = teardown.inputs.released.get(memberPathOf(field));
      if (!release || !teardown.always.has(memberPathOf(field)) || field.owner !== info || isSetLater(program, field)) continue;
      const declared: Place = { site: definition.declaration.name, inner: definition.declaration.name, callees: [] };
      c.add({ kind: 'wild', declared, use: 'release', field }, definition, release.place, field.name);
    }
  }
}

function isSetLater(program: Program, field: FieldInfo): boolean {
  const { functions, isComplete } = usersOf(program, fieldKeeper(field));
  const sets = (fn: FunctionInfo): boolean => {
    const flows = flowsOf(program, fn);
    const isExposed = flows?.byHolder.get(fieldHolder(field))?.some(({ source }) => source.depth < 0);
    return (
      !flows ||
      isExposed === true ||
      hiddenUseOf(program, fn, field) !== undefined ||
      flows.changes.some(({ target }) => target.holder === fieldHolder(field) && target.depth < 0)
    );
  };
  return !isComplete || functions.some((fn) => fn.name !== field.owner.name && !fn.name.startsWith('~') && sets(fn));
}

function wrongReleases(c: Inspection): void {
  for (const { definition, facts } of c.methods) {
    for (const [path, release] of facts.inputs.released) {
      const allocations = c.holdings.filter(({ holding }) => holding.paths.includes(path)).map(({ holding }) => holding.allocation);
      const wrongs = allocations.map((allocation) =>
        wrongRelease(c.program, allocation, { deallocator: release.deallocator }, release.type),
      );
      // Where the allocators differ, a flag probably chooses the deallocator too.
      const wrong = wrongs.find((fault) => fault?.kind === 'sliced-delete') ?? (wrongs.every(Boolean) ? wrongs[0] : undefined);
      const isChosen = wrong?.kind === 'mismatch' && !facts.alwaysReleased.has(path) && !path.has(ELEMENT);
      const isKnown = c.found.some(
        (fault) => fault.place.inner === release.place.inner || (fault.kind === 'sliced-delete' && wrong?.kind === 'sliced-delete'),
      );
      if (wrong && !isChosen && !isKnown) c.add(wrong, definition, release.place, spellMember(path));
    }
  }
}

function doubleHoldings(c: Inspection): void {
  for (const { holding, by } of c.holdings) {
    const releases = holding.paths.flatMap((path) => {
      const release = c.releaseAt(path);
      const isDirect = membersAlong(path)?.length === 1 || !c.teardown.inputs.released.has(path);
      return release && isDirect && (path.has(ELEMENT) || release.always) ? [{ path, ...release }] : [];
    });
    const [first, second] = releases.sort((a, b) => a.place.site.start - b.place.site.start);
    if (!first || !second || first.place.inner === second.place.inner || c.found.some(({ place }) => place.inner === second.place.inner))
      continue;
    const owner = membersAlong(second.path)?.at(-1)?.owner ?? c.info;
    const written = writtenDestructorOf(c.program, membersAlong(second.path)?.length === 1 ? c.info : owner);
    const destructor = (written && c.program.definitionOf(written)) ?? by.definition;
    if (!written || (c.program.bodyOf(destructor)?.words().has('if') && first.path.has(ELEMENT))) continue;
    const death: Death = { place: first.place, cause: 'release', by: first.deallocator };
    c.add({ kind: 'double-free', death, viaDestructor: false }, destructor, second.place, spellMember(second.path));
  }
}

function indexedScalars(c: Inspection): void {
  for (const field of c.info.fields) {
    const held = c.holdings.filter(({ holding }) => holding.paths.includes(memberPathOf(field))).map(({ holding }) => holding);
    const [first] = held;
    const user = c.methods.find(({ facts }) => facts.inputs.indexed.has(memberPathOf(field)));
    const use = user?.facts.inputs.indexed.get(memberPathOf(field));
    if (
      first &&
      user &&
      use &&
      held.every(({ allocation, hasSizeLikeArgument }) => allocation.allocator === 'new' && hasSizeLikeArgument)
    ) {
      c.add({ kind: 'scalar-indexed', allocation: first.allocation }, user.definition, use.place, field.name);
    }
  }
}
