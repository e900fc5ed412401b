/** Whether a field or a global owns what it points to. It reads intent: one that some code frees owns, even where other code forgets. */
import { fieldHolder } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { blocksFrom, successorsOf } from '../flow/graphs';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import { mappedType, pointeeOf, UNKNOWN, type Type } from '../program/types';
import { isManaged } from './classes';
import {
  elementDepthOf,
  fieldKeeper,
  type FreshSource,
  type Keeper,
  type KeeperContract,
  type Provenance,
  type ReleaseEvidence,
} from './contract';
import { destinyAtHome, destinyOfKeeper, hiddenUseOf, mayBeFreed } from './destiny';
import { headAmong, linksOf, selfLinksOf } from './links';
import { provenanceOfKeeper } from './provenance';
import { isSole } from './results';
import { usersOf } from './users';

function isNeverFreeable(source: Provenance): boolean {
  return source.kind === 'literal' || source.kind === 'local' || (source.kind === 'keeper' && source.keeper.depth < 0);
}

/** What frees it, looked for in its own class first. */
export function releasesOf(program: Program, keeper: Keeper): ReleaseEvidence[] {
  const { releases } = destinyAtHome(program, keeper);
  return releases.length > 0 ? releases : destinyOfKeeper(program, keeper).releases;
}

export function typeOfKeeper(program: Program, { holder, depth }: Keeper): Type {
  let type = holder.kind === 'field' ? program.fieldType(holder.field) : UNKNOWN;
  for (let level = 0; level < depth; level++) type = (type.kind === 'container' ? mappedType(type) : pointeeOf(type)) ?? UNKNOWN;
  return type;
}

function isSmart(program: Program, keeper: Keeper): boolean {
  const type = typeOfKeeper(program, keeper);
  return type.kind === 'smart' && type.family !== 'weak';
}

/** The other members of its class that point at nodes of the same recursive type. */
function rivalsOf(program: Program, field: FieldInfo): FieldInfo[] {
  const nodeOf = (other: FieldInfo): ClassInfo | undefined => {
    const type = program.fieldType(other);
    return type.kind === 'pointer' && type.to.kind === 'class' ? type.to.info : undefined;
  };
  const node = nodeOf(field);
  if (!node || node === field.owner || selfLinksOf(program, node).length === 0) return [];
  const sharesWith = (other: FieldInfo): boolean =>
    provenanceOfKeeper(program, fieldKeeper(field)).some((source) => source.kind === 'fresh' && source.keptIn.includes(fieldKeeper(other)));
  return field.owner.fields.filter((other) => other === field || (nodeOf(other) === node && sharesWith(other)));
}

/** The keeper that owns the linked structure into which this one only points. */
export function structureOwnerOf(program: Program, { holder }: Keeper): Keeper | undefined {
  if (holder.kind !== 'field') return undefined;
  const { field } = holder;
  const { owning, observing } = linksOf(program, field.owner);
  const owner = observing.includes(field) ? owning[0] : headAmong(program, rivalsOf(program, field));
  return owner && owner !== field ? fieldKeeper(owner, elementDepthOf(program.fieldType(owner))) : undefined;
}

export const keeperContractOf = remembered((program: Program, keeper: Keeper): KeeperContract => {
  if (isSmart(program, keeper)) return { ownership: 'owns', releases: [], allocations: [], guard: undefined };
  const structureOwner = structureOwnerOf(program, keeper);
  if (structureOwner) return { ownership: 'observes', owner: structureOwner, evidence: releasesOf(program, structureOwner)[0] };
  const releases = releasesOf(program, keeper);
  const sources = provenanceOfKeeper(program, keeper);
  const allocations = sources.filter((source) => source.kind === 'fresh');
  if (releases.length > 0) {
    const guard = releases.every((release) => guardOf(program, release)) ? releases[0] && guardOf(program, releases[0]) : undefined;
    return !guard && sources.some(isNeverFreeable) ? { ownership: 'mixed', releases } : { ownership: 'owns', releases, allocations, guard };
  }
  const destiny = destinyOfKeeper(program, keeper);
  const others = [
    ...sources.flatMap((source) => (source.kind === 'keeper' ? [source.keeper] : source.kind === 'fresh' ? source.keptIn : [])),
    ...destiny.keptIn.map((kept) => kept.keeper),
  ];
  const owners = [...new Set(others)].filter(
    (other) => other !== keeper && other.depth >= 0 && (isSmart(program, other) || releasesOf(program, other).length > 0),
  );
  const [owner] = owners;
  if (owner) return { ownership: 'observes', owner: owners.length === 1 ? owner : undefined, evidence: releasesOf(program, owner)[0] };
  if (mayBeFreed(program, keeper)) return { ownership: 'unknown' };
  const sole = allocations.filter((source) => isSole(program, source, keeper));
  if (sole.length > 0) return { ownership: 'owns', releases: [], allocations: sole, guard: undefined };
  return { ownership: 'observes', owner: undefined, evidence: undefined };
});

/** Whether any code but its own destructor may make the member let go of what it holds. */
export function isEverEmptied(program: Program, field: FieldInfo): boolean {
  const { functions, isComplete } = usersOf(program, fieldKeeper(field));
  const empties = (fn: FunctionInfo): boolean => {
    const flows = flowsOf(program, fn);
    const isExposed = flows?.byHolder
      .get(fieldHolder(field))
      ?.some(({ source, sink }) => source.depth < 0 && sink.kind === 'unseen' && typeof sink.index === 'number' && sink.name === 'swap');
    const isChanged = isExposed || flows?.changes.some(({ target, how }) => target.holder === fieldHolder(field) && how === 'emptied');
    return (
      !flows ||
      hiddenUseOf(program, fn, field) !== undefined ||
      (isChanged === true && fn.name !== `~${field.owner.name}` && fn.name !== field.owner.name)
    );
  };
  return !isComplete || functions.some(empties);
}

/** A number among the fields whose test leads to the block on one side only. A loop's bound is no guard. */
function guardOf(program: Program, { fn, block }: ReleaseEvidence): FieldInfo | undefined {
  for (const [branch, [field]] of flowsOf(program, fn)?.tested ?? []) {
    if (branch.exit?.op !== 'branch' || branch.exit.operator !== '==' || branch.order >= block.order) continue;
    if (successorsOf(branch).filter((side) => blocksFrom(side, (other) => other === branch).has(block)).length === 1) return field;
  }
  return undefined;
}

/**
 * An allocation that is left to the keeper alone, when nothing in the project frees what that holds or hands it on. Releases that
 * `isRefill` picks only make room for the next object.
 */
export function abandonedIn(
  program: Program,
  keeper: Keeper,
  isRefill: (release: ReleaseEvidence) => boolean = () => false,
): FreshSource | undefined {
  if (destinyAtHome(program, keeper).releases.some((release) => !isRefill(release)) || !usersOf(program, keeper).isComplete)
    return undefined;
  const { releases, adoptions, keptIn, unseen } = destinyOfKeeper(program, keeper);
  if (unseen || adoptions.length > 0 || !releases.every(isRefill) || keptIn.some((kept) => mayBeFreed(program, kept.keeper)))
    return undefined;
  // A link between objects of the allocated class itself is part of what is left.
  const isPartOf = ({ holder }: Keeper, { type }: FreshSource): boolean =>
    holder.kind === 'field' && type.kind === 'class' && holder.field.owner === type.info;
  const isAlone = (source: FreshSource): boolean =>
    !source.isFreed &&
    !source.isHandedOn &&
    source.keptIn.every((other) => other === keeper || isPartOf(other, source) || keptIn.some((kept) => kept.keeper === other));
  return provenanceOfKeeper(program, keeper)
    .filter((source) => source.kind === 'fresh')
    .find((source) => isAlone(source) && !isManaged(program, source.type, source.fn));
}
