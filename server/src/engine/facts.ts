/** What the engine finds out. Rules, rewrites and hovers read these and never follow a pointer themselves. */
import type { ExternalCall, Lambda, Local } from '../program/bound';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import type { SmartType, Type } from '../program/types';
import type { BaseClass, Expression, Span } from '../syntax/tree';
import type { Snapshots } from './pictures/snapshot';

/** `new`, `new[]`, `malloc` for the C library's family, or a configured allocator's name. */
export type Allocator = string;

/** `delete`, `delete[]`, `free`, or a configured deallocator's name. */
export type Deallocator = string;

/** Where something happened, seen from the function under analysis. */
export interface Place {
  /** In that function: the node itself, or the call that led to it. */
  site: Span;
  /** Where it is written. Both spans are nodes of the typed tree, so they can be compared by identity. */
  inner: Span;
  /** The calls that lead from `site` to `inner`, outermost first. */
  callees: readonly FunctionInfo[];
}

export interface Allocation {
  /** `inner` is the `new` expression, or the call that allocated, returned or released the memory. */
  place: Place;
  allocator: Allocator;
  /** What frees it properly. */
  deallocator: Deallocator;
  /** Of one element. */
  type: Type;
  origin: 'new' | 'make' | 'call' | 'release';
  /** For a `call`: `type` is the object's own, and no base of it. */
  isExact?: boolean;
}

/** A branch taken on the way to a fault. */
export interface Decision {
  condition: Span;
  holds: boolean;
}

/** How the last pointer went. */
export interface Loss {
  /** `site` is the `return`, `break`, `continue` or `goto` statement, the closing brace, or the expression. */
  place: Place;
  cause: 'return' | 'break' | 'continue' | 'goto' | 'scope' | 'throw' | 'overwrite' | 'discard' | 'free' | 'clear';
  /** The local of the function under analysis that held it last, itself or in its elements or members. */
  local?: Local;
  /** What held it last, as the code spells it. */
  holder?: string;
  decisions: readonly Decision[];
}

export interface Death {
  place: Place;
  /** Freed by hand, by a smart pointer, at the end of its scope, or at the end of the statement that made it. */
  cause: 'release' | 'owner' | 'scope' | 'temporary';
  /** The deallocator, or the name of the owner or of the variable. */
  by: string;
}

export interface Emptying {
  place: Place;
  cause: 'moved' | 'copied' | 'released' | 'reset' | 'never-set' | 'expired';
}

/** One `shared_ptr` of a ring. */
export interface RingEdge {
  place: Place;
  className: string;
  memberName: string;
  field?: FieldInfo;
  viaCapture: boolean;
}

/** Who frees: a `delete` or `free` as written, or a smart pointer. */
export type Releaser = { deallocator: Deallocator; smart?: SmartType };

export type FaultDetail =
  /** One for each allocation, with all the ways it is lost. `held` says what held it last. */
  | {
      kind: 'leak';
      allocation: Allocation;
      losses: Loss[];
      held: 'variable' | 'element' | 'member' | 'struct';
      field?: FieldInfo;
      neverFreed: boolean;
      /** More elements or nodes that are lost with it. */
      others?: Allocation[];
      /** It points to more lost objects. */
      leadsOn?: boolean;
    }
  /** An element that a member container owns is dropped, or a node unlinked, or a member overwritten. */
  | { kind: 'dropped'; how: 'overwritten' | 'unlinked' | 'erased'; field: FieldInfo; deallocator: Deallocator }
  /** A function returns a node's child in its place, as it does on paths that free the node, but does not free it. */
  | { kind: 'bypassed'; release: Place }
  /** The destructor never frees what `allocation` put at `path`, which starts with `field`: `rows[]`, `head->next`. `maker` is set where that is no method's doing. */
  /** `partDestructor` is that of the part which has the member, as for `d->tag`. */
  | {
      kind: 'unreleased-member';
      field: FieldInfo;
      path: string;
      allocation: Allocation;
      destructor?: FunctionInfo;
      partDestructor?: FunctionInfo;
      maker?: FunctionInfo;
    }
  /** A whole program makes these linked objects, and nothing in it frees one. */
  | { kind: 'never-freed'; allocation: Allocation }

  /** In order round the ring; the last one closed it. */
  | { kind: 'cycle'; ring: RingEdge[] }
  | { kind: 'mismatch'; allocation: Allocation; releaser: Releaser }
  | { kind: 'scalar-indexed'; allocation: Allocation }
  | { kind: 'double-free'; death: Death; viaDestructor: boolean }
  | { kind: 'double-owner'; first?: Place; how: 'adopted' | 'released' | 'this' | 'parent'; smart?: SmartType }
  | { kind: 'invalid-free'; what: 'local' | 'static' | 'literal' | 'member' | 'element' | 'advanced'; origin?: Place; releaser: Releaser }
  /** `copier` is the written copy operation that shares the pointer. */
  | { kind: 'shallow-copy'; owner: ClassInfo; field: FieldInfo; assigns: boolean; copier?: FunctionInfo; release: Place }
  | { kind: 'sliced-delete'; allocation: Allocation; base: ClassInfo; derived: ClassInfo; releaser: Releaser }
  | { kind: 'use-after-death'; death: Death; use: 'access' | 'pass' | 'return' | 'store' | 'detach'; selfAssignment?: boolean }
  | { kind: 'invalidated'; by: Place; operation: string; container: string; inLoopOver: boolean }
  | { kind: 'empty-dereference'; emptying: Emptying }
  /** `declared` is the variable, the `new` expression, or the constructor that leaves it unset. */
  | { kind: 'wild'; declared: Place; use: 'access' | 'release'; field?: FieldInfo }
  | {
      kind: 'unshared-this';
      why: 'constructor' | 'destructor' | 'stack' | 'unowned' | 'private' | 'base';
      owner?: ClassInfo;
      base?: BaseClass;
      origin?: Place;
    };

export type Fault<Kind extends FaultDetail['kind'] = FaultDetail['kind']> = Extract<FaultDetail, { kind: Kind }> & {
  /** The function under analysis. */
  fn: FunctionInfo;
  place: Place;
  /** The pointer concerned, as the code spells it. */
  subject: string;
  /** Every path through the place goes wrong. */
  always: boolean;
  decisions: readonly Decision[];
};

/** What a function does with a pointer that it is given. */
export interface ParameterEffect {
  /** `frees` holds on every path; `keeps` covers storing, returning, freeing on some paths and handing to unknown code. */
  fate: 'borrows' | 'frees' | 'keeps';
  /** Whether `keeps` is only for want of knowledge. */
  unsure: boolean;
  deallocator?: Deallocator;

  /** It may free, keep or replace pointers that the object holds. */
  touchesContents: boolean;
  /** Through `T**` or `T*&`: on some path it stores a new allocation that the caller must free. */
  yields?: Allocation;
}

export interface Summary {
  parameters: ParameterEffect[];
  receiver: ParameterEffect;
  /** `fresh` may also be null; `borrowed` points into the receiver or an argument. */
  result: { kind: 'fresh'; allocation: Allocation } | { kind: 'static' | 'borrowed' | 'unknown' };
  throws: boolean;
  returns: boolean;
}

export interface MemberFacts {
  field: FieldInfo;
  /** What the class's methods allocate into the member itself, and into its elements. */
  allocations: Allocation[];
  elementAllocations: Allocation[];
  /** Where the destructor, with all that it calls, frees the member; `always` unless that depends on more than null. */
  release?: { place: Place; deallocator: Deallocator; always: boolean };
  elementRelease?: { place: Place; deallocator: Deallocator };
  /** The destructor hands it, or its elements, to code that we cannot follow. */
  handedOn: boolean;
}

export interface ClassFacts {
  /** Every constructor, method and the destructor had its body in view and was analysed in full. */
  complete: boolean;
  /** The class's own data members that hold raw pointers, directly or as elements. */
  members: MemberFacts[];
  /** How copy construction and copy assignment treat the members that the destructor frees. */
  copying: Record<'construct' | 'assign', 'safe' | 'forbidden' | 'unknown' | { field: FieldInfo; copier?: FunctionInfo; release: Place }>;
}

export type LifeEvent = { place: Place; decisions: readonly Decision[] } & (
  | { kind: 'allocated' }
  /** For `lent`, `kept` and `escaped`, `place.site` is the call where there is one. `to` names the function, member or variable. */
  | { kind: 'lent' | 'kept' | 'stored'; to: string }
  /** We lose sight of it. */
  | { kind: 'escaped'; to?: string }
  | { kind: 'adopted'; by: SmartType }
  | { kind: 'moved' | 'shared' | 'released' | 'returned' }
  | { kind: 'died'; death: Death }
  | { kind: 'leaked'; loss: Loss }
);

/** One object, over all paths and loop turns. */
export interface Life {
  /** An `input` was there before the call; `path` reads like `node`, `this.head.next` or `this.items[]`. */
  origin:
    | { kind: 'allocation'; allocation: Allocation }
    | { kind: 'input'; path: string }
    | { kind: 'local' | 'static'; name: string; site: Span }
    | { kind: 'unknown' };
  /** Without repeats, in the order of their sites. */
  events: LifeEvent[];
}

export type PointerState =
  /** `unsure`: on some path, code that we cannot follow has had the object. */
  | { kind: 'live'; life: Life; unsure?: boolean }
  /** `unsure`: the paths that freed it may be impossible. */
  | { kind: 'dead'; life: Life; death: Death; unsure?: boolean }
  | { kind: 'null'; emptying?: Emptying }
  | { kind: 'wild' }
  | { kind: 'invalidated'; by: Place }
  | { kind: 'unknown' };

/** A pointer from one object's member or elements to another object, as seen at some moment. */
export interface Link {
  from: Life;
  member: string;
  to: Life;
  holds: 'raw' | 'unique' | 'shared' | 'weak';
}

/** A function's run, told in full. */
export interface Story {
  /** False when a budget ran out or text could not be read: then it supports no safe fix. */
  complete: boolean;
  lives: Life[];
  /** For each raw or smart pointer variable, every object that it points to at some time. */
  targets: Map<Local, Set<Life>>;
  /** For each statement that some path reaches, the distinct states of those variables just before it. */
  before: Map<Span, Map<Local, PointerState[]>>;
  /** The same for the pointer members of `this` that the function names. */
  membersBefore: Map<Span, Map<FieldInfo, PointerState[]>>;
  /** For each assignment to such a variable, what it held just before the store. */
  overwritten: Map<Expression, PointerState[]>;
  links: Link[];
}

export interface FunctionFacts {
  /** Its lambdas' faults included. */
  faults: Fault[];
  /** `span` is the part at fault, where one can be named. */
  skipped?: { cause: 'parse' | 'budget' | 'limit' | 'internal'; reason: string; span?: Span };
}

export type ExternalEffect = 'borrows' | 'frees' | 'keeps' | 'allocates';

/** The analysis, with its caches. Functions are those with a body: see `Program.definitionOf`. */
export interface Engine {
  factsOf(fn: FunctionInfo): FunctionFacts;
  /** The faults that only the class as a whole shows. */
  classFaultsOf(info: ClassInfo): Fault[];
  classFactsOf(info: ClassInfo): ClassFacts;
  /** That part of the facts alone, which needs only the destructor and the copy operations. */
  copyingOf(info: ClassInfo): ClassFacts['copying'];
  /** Also takes a declaration; with `isVirtual` it joins the overriders. Nothing when the body is out of view. */
  summaryOf(fn: FunctionInfo, isVirtual?: boolean): Summary | undefined;
  storyOf(fn: FunctionInfo, lambda?: Lambda): Story | undefined;
  /** The memory before each wanted statement, on each path. It is worked out anew each time. */
  snapshotsOf(fn: FunctionInfo, lambda: Lambda | undefined, isWanted: (statement: Span) => boolean): Snapshots | undefined;
  /** What the library tables and the configuration say that a function out of view does with its pointer arguments. */
  externalEffect(call: Pick<ExternalCall, 'name' | 'row'>, from: FunctionInfo): ExternalEffect | undefined;
}
