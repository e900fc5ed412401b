/** Who answers for the object behind a pointer, put together from where the pointer comes from and what its keepers do. */
import type { InputIndex } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import type { Local } from '../program/bound';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import { describeType, pointeeOf, UNKNOWN, type Type } from '../program/types';
import { parameterOf, type Evidence, type FreshSource, type Keeper, type Provenance, type ReleaseEvidence } from './contract';
import { destinyAtHome, destinyOfKeeper, destinyOfParameter } from './destiny';
import { keeperContractOf, structureOwnerOf, typeOfKeeper } from './keepers';
import { provenanceOfKeeper, provenanceOfLocal, provenanceThroughCallers } from './provenance';
import { ownUsersOf } from './users';

/** A member or a global that frees what it holds, or is meant to. */
export interface OwningKeeper {
  kind: 'keeper';
  keeper: Keeper;
  /** Absent for a smart pointer, and where nothing frees it. */
  release: ReleaseEvidence | undefined;
}

export type Owner =
  | OwningKeeper
  /** The object is the member or the global itself, or lies in its storage, as an element of a `vector<T>` does. */
  | { kind: 'storage'; keeper: Keeper }
  | { kind: 'variable'; local: Local }
  | { kind: 'literal' }
  /** Whoever calls the function, or the object that it is called on. */
  | { kind: 'caller'; index: InputIndex; depth: number }
  /** A new object that the caller gets through this argument. */
  | { kind: 'receiver'; index: InputIndex }
  /** A new object that no owning keeper gets. */
  | { kind: 'maker'; source: FreshSource }
  /** `seenIn` is where the pointer was read from. */
  | { kind: 'unknown'; seenIn?: Keeper };

function isStorage(program: Program, keeper: Keeper): boolean {
  const { kind } = typeOfKeeper(program, keeper);
  return keeper.depth < 0 || kind === 'container' || kind === 'array';
}

/** The flows do not tell a map's keys from its values, so where the keys are pointers, what is read may be either. */
function mayBeKey(program: Program, keeper: Keeper): boolean {
  const outer = keeper.depth > 0 ? typeOfKeeper(program, { ...keeper, depth: keeper.depth - 1 }) : UNKNOWN;
  return outer.kind === 'container' && outer.isMap && outer.element.kind === 'pair' && outer.element.first.kind === 'pointer';
}

/** Its own class frees it, or a smart pointer does. Outside code may free an object through any pointer to it, which shows less. */
function firmOwner(program: Program, keeper: Keeper): OwningKeeper | undefined {
  if (isStorage(program, keeper)) return undefined;
  const type = typeOfKeeper(program, keeper);
  if (type.kind === 'smart') return type.family === 'weak' ? undefined : { kind: 'keeper', keeper, release: undefined };
  const { releases } = destinyAtHome(program, keeper);
  const release = releases.find(({ by }) => by.name.startsWith('~')) ?? releases[0];
  return release && !structureOwnerOf(program, keeper) ? { kind: 'keeper', keeper, release } : undefined;
}

/** A destructor's release outweighs that of a method, which may free an object through a pointer that only observes it. */
function firmestAmong(program: Program, keepers: readonly Keeper[]): OwningKeeper[] {
  const owners = [...new Set(keepers)].flatMap((keeper) => firmOwner(program, keeper) ?? []);
  const lasting = owners.filter(({ release }) => !release || release.by.name.startsWith('~'));
  return lasting.length > 0 ? lasting : owners;
}

/** `all.push_back(item); current = item;`: the keepers that a function gives the same argument to. */
function storedAlongside(program: Program, keeper: Keeper): Keeper[] {
  const users = keeper.holder.kind === 'field' ? ownUsersOf(program, keeper.holder.field) : [];
  return users.flatMap((fn) =>
    (flowsOf(program, fn)?.stores ?? []).flatMap(({ source: { holder, depth }, sink }) => {
      const isOurs = sink.kind === 'stored' && sink.into.holder === keeper.holder && sink.into.depth === keeper.depth;
      if (!isOurs || holder.kind !== 'input') return [];
      return destinyOfParameter(program, parameterOf(fn, holder.index, depth)).keptIn.map((kept) => kept.keeper);
    }),
  );
}

/** The other keepers that hold the same objects, and are declared to hold the same type or a base of it. */
function companionsOf(program: Program, keeper: Keeper): Keeper[] {
  const pointeeAt = (one: Keeper): Type => program.names.completed(pointeeOf(typeOfKeeper(program, one)) ?? UNKNOWN, keeper.near);
  const ours = pointeeAt(keeper);
  const fits = (theirs: Type): boolean =>
    ours.kind === 'class' && theirs.kind === 'class'
      ? ours.info.scope.path === theirs.info.scope.path || program.names.inherits(ours.info, theirs.info)
      : describeType(ours) === describeType(theirs);
  const givers = provenanceOfKeeper(program, keeper).flatMap((source) =>
    source.kind === 'keeper' ? [source.keeper] : source.kind === 'fresh' ? source.keptIn : [],
  );
  const takers = destinyOfKeeper(program, keeper).keptIn.map((kept) => kept.keeper);
  return [...givers, ...takers, ...storedAlongside(program, keeper)].filter((other) => other !== keeper && fits(pointeeAt(other)));
}

/** The keeper that owns what this one holds: itself, or the one that it observes for. */
export const ownerBehind = remembered((program: Program, keeper: Keeper): OwningKeeper | undefined => {
  const structureOwner = structureOwnerOf(program, keeper);
  const own = firmOwner(program, structureOwner ?? keeper);
  if (own) return own;
  const [companion, ...rivals] = firmestAmong(program, companionsOf(program, keeper));
  if (companion) return rivals.length === 0 ? companion : undefined;
  const contract = keeperContractOf(program, structureOwner ?? keeper);
  const isItsOwn = contract.ownership === 'owns' && contract.allocations.length > 0;
  return isItsOwn ? { kind: 'keeper', keeper: structureOwner ?? keeper, release: contract.releases[0] } : undefined;
});

export function ownersOfSource(program: Program, source: Provenance): Owner[] {
  switch (source.kind) {
    case 'keeper': {
      const { keeper } = source;
      if (mayBeKey(program, keeper)) return [{ kind: 'unknown' }];
      if (isStorage(program, keeper)) return [{ kind: 'storage', keeper }];
      return [ownerBehind(program, keeper) ?? { kind: 'unknown', seenIn: keeper }];
    }
    case 'fresh': {
      const owners = firmestAmong(program, source.keptIn);
      if (owners.length === 0) owners.push(...source.keptIn.flatMap((keeper) => ownerBehind(program, keeper) ?? []));
      return owners.length > 0 ? owners : [{ kind: 'maker', source }];
    }
    case 'input':
      return [{ kind: 'caller', index: source.index, depth: source.depth }];
    case 'local':
      return [source.local ? { kind: 'variable', local: source.local } : { kind: 'unknown' }];
    default:
      return [{ kind: source.kind }];
  }
}

/** The `out` of `*out = new T`, where nothing else keeps the new object. */
function argumentFilledWith(program: Program, fn: FunctionInfo, { site, keptIn }: FreshSource): InputIndex | undefined {
  for (const { source, sink } of keptIn.length === 0 ? (flowsOf(program, fn)?.stores ?? []) : []) {
    const isIt = source.holder.kind === 'fresh' && source.holder.site === site;
    if (isIt && sink.kind === 'stored' && sink.into.holder.kind === 'input' && sink.into.depth === 1) return sink.into.holder.index;
  }
  return undefined;
}

/** One for each thing that the local may point to. */
export function ownersOfLocal(program: Program, fn: FunctionInfo, local: Local): Owner[] {
  const sources = provenanceOfLocal(program, fn, local);
  const filled = sources.map((source) => (source.kind === 'fresh' ? argumentFilledWith(program, fn, source) : undefined));
  // The address of a member is also a handle on the object that has it, which says less.
  const isImplied = ({ index, depth }: Provenance & { kind: 'input' }): boolean =>
    (depth === 1 && filled.includes(index)) ||
    sources.some((other) => other.kind === 'keeper' && other.via === index && isStorage(program, other.keeper));
  return sources.flatMap((source, position): Owner[] => {
    const index = filled[position];
    if (index !== undefined) return [{ kind: 'receiver', index }];
    return source.kind === 'input' && isImplied(source) ? [] : ownersOfSource(program, source);
  });
}

/** The keepers that own what the project's callers pass; nothing unless every caller is in view and passes such a thing. */
export function ownersOfArgument(program: Program, fn: FunctionInfo, index: InputIndex, depth: number): OwningKeeper[] {
  const owners = provenanceThroughCallers(program, fn, { kind: 'input', index, depth }).flatMap((source) =>
    ownersOfSource(program, source),
  );
  return owners.every((owner) => owner.kind === 'keeper') ? owners : [];
}

/** Where a keeper is declared, or freed: what a reader would check. */
export function evidenceFor({ keeper: { holder }, release }: OwningKeeper): Evidence['site'] | undefined {
  return release?.site ?? (holder.kind === 'field' ? holder.field.variable.nameSpan : undefined);
}

/** The flag or count on which it depends whether the keeper frees. */
export function guardOfOwner(program: Program, { keeper }: OwningKeeper): FieldInfo | undefined {
  const contract = keeperContractOf(program, keeper);
  return contract.ownership === 'owns' ? contract.guard : undefined;
}
