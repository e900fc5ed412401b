/** What ownlint infers about who owns what. Every claim keeps the spans that show it. */
import { fieldHolder, type Holder, type InputIndex } from '../flow/flows/flow';
import type { Block } from '../flow/graph';
import type { Local } from '../program/bound';
import { cached } from '../program/memo';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import { mappedType, pointeeOf, type Type } from '../program/types';
import type { ParsedFile, Span } from '../syntax/tree';

export interface Evidence {
  fn: FunctionInfo;
  site: Span;
}

/** A field or a global. At depth 0 it is its own value, and at 1 its elements, or the pointers that it points to. */
export interface Keeper {
  holder: Extract<Holder, { kind: 'field' | 'global' }>;
  depth: number;
  /** The file from which a global's name is seen. */
  near: ParsedFile;
}

export interface ReleaseEvidence extends Evidence {
  deallocator: string;
  type: Type;
  /** In a loop or a recursion, so it may free a whole structure. */
  repeats: boolean;
  /** The function that read the pointer from its keeper; `fn` may be one that it calls. */
  by: FunctionInfo;
  block: Block;
}

/** All that may become of a pointer. With nothing in it, the pointer is only borrowed. */
export interface Destiny {
  releases: ReleaseEvidence[];
  /** Smart pointers that take it. */
  adoptions: Evidence[];
  keptIn: (Evidence & { keeper: Keeper })[];
  /** It goes back to a caller, as the result or in an argument. */
  returns: (Evidence & { through: number | undefined })[];
  /** Code out of view gets it, or more code than we follow. */
  unseen: Evidence | undefined;
  /** The functions that read it and let code out of view have it, with a gap where we lost it in another way. */
  lostBy: Set<FunctionInfo | undefined>;
}

export interface FreshSource extends Evidence {
  kind: 'fresh';
  allocator: string;
  deallocator: string;
  type: Type;
  /** The keepers that it is stored in on its way. */
  keptIn: Keeper[];
  /** Code out of view or a smart pointer gets it on its way. */
  isHandedOn: boolean;
  /** Whoever stored it may also free it, so it was only lent. */
  isFreed: boolean;
}

/** Where a pointer may come from. */
export type Provenance =
  | FreshSource
  /** At depth -1, the address of the member or the global itself. */
  | { kind: 'keeper'; keeper: Keeper; via: InputIndex | undefined }
  | { kind: 'input'; index: InputIndex; depth: number }
  | { kind: 'local'; local: Local | undefined }
  | { kind: 'literal' | 'unknown' };

export type ResultContract =
  /** The caller must free it. `type` is unknown where the paths differ. */
  | { kind: 'fresh'; source: FreshSource; type: Type }
  /** A literal, or the address of a static object. */
  | { kind: 'static' }
  /** It points into an argument, or at what a keeper holds. */
  | { kind: 'borrowed' }
  | { kind: 'unknown' };

export type KeeperContract =
  /** `releases` is empty for one that is meant to own and that nothing frees. With `guard`, it owns under a flag or a count. */
  | { ownership: 'owns'; releases: ReleaseEvidence[]; allocations: FreshSource[]; guard: FieldInfo | undefined }
  /** `owner` is the keeper that frees the same objects, where one is known. */
  | { ownership: 'observes'; owner: Keeper | undefined; evidence: Evidence | undefined }
  /** It is freed, and is also given what no one may free. */
  | { ownership: 'mixed'; releases: ReleaseEvidence[] }
  | { ownership: 'unknown' };

const keepers = cached<Holder, Map<number, Keeper>>(() => new Map());
const globalKeepers = cached<ParsedFile, Map<string, Keeper>>(() => new Map());

/** One object for each keeper, so that answers about it can be remembered. */
export function keeperOf(holder: Keeper['holder'], depth: number, near: ParsedFile): Keeper {
  if (holder.kind === 'field') return fieldKeeper(holder.field, depth);
  const key = `${depth} ${holder.name}`;
  let keeper = globalKeepers(near).get(key);
  if (!keeper) globalKeepers(near).set(key, (keeper = { holder, depth, near }));
  return keeper;
}

export function fieldKeeper(field: FieldInfo, depth = 0): Keeper {
  const known = keepers(fieldHolder(field));
  let keeper = known.get(depth);
  if (!keeper) known.set(depth, (keeper = { holder: fieldHolder(field), depth, near: field.owner.scope.file }));
  return keeper;
}

/** A parameter of a function with a body, or `this`. At depth 1, the pointers that it points to. */
export interface Parameter {
  fn: FunctionInfo;
  index: InputIndex;
  depth: number;
}

const parameters = cached<FunctionInfo, Parameter[]>(() => []);

export function parameterOf(fn: FunctionInfo, index: InputIndex, depth = 0): Parameter {
  const known = parameters(fn);
  let parameter = known.find((other) => other.index === index && other.depth === depth);
  if (!parameter) known.push((parameter = { fn, index, depth }));
  return parameter;
}

export function isOnlyBorrowed({ releases, adoptions, keptIn, returns, unseen }: Destiny): boolean {
  return releases.length + adoptions.length + keptIn.length + returns.length === 0 && !unseen;
}

/** How deep the raw pointers lie that a variable of this type holds as elements; nothing when it has none. */
export function elementDepthOf(type: Type): number | undefined {
  const inner = type.kind === 'container' ? mappedType(type) : pointeeOf(type);
  if (!inner || inner.kind === 'pointer') return inner && 1;
  const deeper = inner.kind === 'container' || inner.kind === 'array' ? elementDepthOf(inner) : undefined;
  return deeper && deeper + 1;
}
