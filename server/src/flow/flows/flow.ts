/**
 * Where each pointer in a function comes from and goes to, whatever the path. It is read from the lowered graph, so it also
 * has the uses that no one wrote: a member's initialiser, a default argument, a loop over elements, a copy in a local.
 */
import type { Local } from '../../program/bound';
import { cached } from '../../program/memo';
import type { FieldInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Span } from '../../syntax/tree';
import type { Block, FlowGraph, Instruction } from '../graph';

export type CallInstruction = Extract<Instruction, { op: 'call' }>;

/** A parameter's position, or `this`. */
export type InputIndex = number | 'this';

export type Holder =
  | { kind: 'field'; field: FieldInfo }
  | { kind: 'global'; name: string }
  | { kind: 'input'; index: InputIndex }
  /** A variable or a temporary. */
  | { kind: 'local'; local: Local | undefined; site: Span }
  | { kind: 'fresh'; site: Span; allocator: string; deallocator: string; type: Type }
  /** What a call returns, or with `index`, leaves in that argument. */
  | { kind: 'outcome'; call: CallInstruction; index: number | undefined }
  | { kind: 'literal' | 'unknown' };

/**
 * A value that a holder leads to. At depth 0 it is the holder's own value, at 1 a pointer behind that or one of its elements,
 * and at -1 the holder's address. A field stands for that member of every object.
 */
export interface FlowSource {
  readonly holder: Holder;
  readonly depth: number;
  /** The input through which it was reached, if any. */
  readonly via: InputIndex | undefined;
  /** It is the address of a member of that object. */
  readonly isInterior: boolean;
}

export type Sink =
  | { kind: 'released'; deallocator: string; type: Type }
  /** A smart pointer takes it. */
  | { kind: 'adopted'; deallocator: string | undefined }
  | { kind: 'stored'; into: FlowSource }
  | { kind: 'passed'; call: CallInstruction; index: InputIndex }
  | { kind: 'returned' }
  /** Code that we cannot follow has it, as an argument or as the object of a method. */
  | { kind: 'unseen'; name: string | undefined; index: InputIndex | undefined };

export interface Happened {
  site: Span;
  block: Block;
  isInLoop: boolean;
}

export interface Flow extends Happened {
  source: FlowSource;
  sink: Sink;
  /** How deep the source lies in what the sink gets: 1 for an element of a local array that is passed on. */
  below: number;
}

/** A write to a field or a global, or to what an input points to. */
export interface Change extends Happened {
  target: FlowSource;
  /** A container is `reshaped` when elements are added or removed, and `emptied` when some are let go. */
  how: 'assigned' | 'emptied' | 'reshaped' | 'incremented' | 'decremented';
}

/** `holder->link = value`, for a link to an object of the same class. */
export interface Linking {
  field: FieldInfo;
  holders: readonly FlowSource[];
  values: readonly FlowSource[];
}

export interface FunctionFlows {
  graph: FlowGraph;
  byHolder: Map<Holder, Flow[]>;
  /** The flows into fields, globals and inputs, and to the caller. */
  stores: Flow[];
  returns: Flow[];
  changes: Change[];
  /** The members through which another member is reached. */
  entered: Set<FlowSource>;
  linkings: Linking[];
  calls: (Happened & { call: CallInstruction })[];
  /** It calls code that neither the project nor the library tables show. */
  callsUnseen: boolean;
  /** What each local may hold. */
  held: Map<Local, readonly FlowSource[]>;
  /** The numbers among the fields that each block's last branch tests. */
  tested: Map<Block, FieldInfo[]>;
  /** The blocks that read or write through each new allocation. */
  accesses: Map<Holder, Set<Block>>;
}

type HolderOf<Kind extends Holder['kind']> = Extract<Holder, { kind: Kind }>;

const globalHolders = new Map<string, HolderOf<'global'>>();
const inputHolders = new Map<InputIndex, Holder>();

export const fieldHolder = cached((field: FieldInfo): HolderOf<'field'> => ({ kind: 'field', field }));

export function globalHolder(name: string): HolderOf<'global'> {
  let holder = globalHolders.get(name);
  if (!holder) globalHolders.set(name, (holder = { kind: 'global', name }));
  return holder;
}

export function inputHolder(index: InputIndex): Holder {
  let holder = inputHolders.get(index);
  if (!holder) inputHolders.set(index, (holder = { kind: 'input', index }));
  return holder;
}
