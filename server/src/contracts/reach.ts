/** What a function may do to the members of an object that it is given, and to globals. */
import type { Change, Flow, FlowSource, InputIndex, Sink } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { followsConvention } from '../library/conventions';
import { isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import { mappedType, UNKNOWN, type Type } from '../program/types';
import { isOnlyBorrowed, parameterOf, type Parameter } from './contract';
import { gistOfParameter } from './destiny';
import { targetsOf } from './users';

/** Past this many functions, a call may change anything. */
const MAX_FUNCTIONS = 120;

/** What may happen to a field, as bits. */
export const ASSIGNED = 1;
/** Elements are added or removed. */
export const RESHAPED = 2;
/** It, or an element, is freed, or its smart pointer lets go. */
export const FREED = 4;
/** It, or an element, is stored, returned, or given to other code. */
export const SHARED = 8;
/** A new object is stored in it. */
export const FILLED = 16;
/** What it points to or holds is looked into, and may change. */
export const USED = 32;

export interface Reach {
  /** Code that we cannot follow has the object, so anything may happen to its members. */
  isOpen: boolean;
  /** The object itself is freed, adopted or shared. */
  freesItself: boolean;
  /** A field stands for that member of any object that the input leads to. */
  fields: Map<FieldInfo, number>;
  /** The same for what the input itself points to, where that is a pointer or a container. */
  behind: number;
}

function isSameReach(a: Reach, b: Reach): boolean {
  return (
    a.isOpen === b.isOpen &&
    a.freesItself === b.freesItself &&
    a.behind === b.behind &&
    a.fields.size === b.fields.size &&
    [...a.fields].every(([field, bits]) => b.fields.get(field) === bits)
  );
}

function bitsOfChange(program: Program, { how, target }: Change): number {
  const type = target.holder.kind === 'field' ? program.fieldType(target.holder.field) : UNKNOWN;
  const held = type.kind === 'container' ? mappedType(type) : type;
  if (how === 'reshaped') return RESHAPED;
  const lets = held.kind === 'smart' || held.kind === 'callable' ? FREED : 0;
  return how === 'emptied' && type.kind !== 'pointer' && type.kind !== 'scalar' ? RESHAPED | ASSIGNED | lets : ASSIGNED | lets;
}

/** What a call may do to a member, going by the callee's signature alone. A negative depth is the member's address. */
function bitsOfPassing(program: Program, { call, index }: Sink & { kind: 'passed' }, depth: number): number {
  const parameter = index === 'this' ? undefined : program.signatureOf(call.fn).parameters[index];
  const isConst = index === 'this' ? call.fn.declaration.isConst : parameter !== undefined && 'toConst' in parameter && parameter.toConst;
  return depth < 0 && !isConst ? ASSIGNED | SHARED : index === 'this' || depth < 0 ? USED : SHARED;
}

class Survey {
  readonly reach: Reach = { isOpen: false, freesItself: false, fields: new Map(), behind: 0 };
  /** For each input that is followed, the members through which it was reached; none for the object itself. */
  private readonly inputs = new Map<Parameter, Set<FieldInfo | undefined>>();
  private readonly queue: [Parameter, FieldInfo | undefined][] = [];

  /** Unless `isDeep`, what a member points to is not followed into callees, and the member counts as shared. */
  constructor(
    private readonly program: Program,
    private readonly isDeep: boolean,
  ) {}

  run(start: Parameter): Reach {
    this.add(start, undefined);
    for (const [{ fn, index }, through] of this.queue) {
      const flows = this.queue.length > MAX_FUNCTIONS ? undefined : flowsOf(this.program, fn);
      if (!flows) this.open(through);
      if (this.reach.isOpen) break;
      for (const change of flows?.changes ?? [])
        if (change.target.via === index) this.note(change.target, through, bitsOfChange(this.program, change));
      for (const { holder, via } of flows?.entered ?? []) if (via === index && holder.kind === 'field') this.mark(holder.field, USED);
      for (const flow of flows?.stores ?? []) this.noteFilling(flow, index, through);
      for (const list of flows?.byHolder.values() ?? [])
        for (const flow of list) if (flow.source.via === index) this.take(fn, flow, through);
    }
    return this.reach;
  }

  private noteFilling({ sink, source }: Flow, index: InputIndex, through: FieldInfo | undefined): void {
    const isNew = source.holder.kind === 'fresh' || source.holder.kind === 'outcome';
    if (isNew && sink.kind === 'stored' && sink.into.via === index) this.note(sink.into, through, FILLED);
  }

  private add(parameter: Parameter, through: FieldInfo | undefined): void {
    const known = this.inputs.get(parameter) ?? new Set();
    if (!known.has(through)) this.queue.push([parameter, through]);
    this.inputs.set(parameter, known.add(through));
  }

  private open(through: FieldInfo | undefined): void {
    if (through) this.mark(through, ASSIGNED | SHARED);
    else this.reach.isOpen = true;
  }

  private mark(field: FieldInfo, bits: number): void {
    this.reach.fields.set(field, (this.reach.fields.get(field) ?? 0) | bits);
  }

  private note({ holder }: FlowSource, through: FieldInfo | undefined, bits: number): void {
    const field = holder.kind === 'field' ? holder.field : through;
    if (field) this.mark(field, bits);
    else if (holder.kind === 'input') this.reach.behind |= bits;
  }

  private take(fn: FunctionInfo, { source, sink }: Flow, through: FieldInfo | undefined): void {
    const { holder, depth, isInterior } = source;
    const field = holder.kind === 'field' ? holder.field : through;
    const isObject = holder.kind === 'input' && depth === 0;
    if (isInterior || (holder.kind === 'field' && depth >= 0 && this.program.fieldType(holder.field).kind === 'scalar')) return;
    if (sink.kind === 'passed') return this.pass(fn, source, sink, field);
    if (sink.kind === 'released' || sink.kind === 'adopted') {
      if (isObject && !through) this.reach.isOpen = this.reach.freesItself = true;
      else this.note(source, through, FREED);
    } else if (isObject && !through) {
      this.reach.isOpen ||= sink.kind === 'unseen';
      this.reach.freesItself ||= sink.kind === 'unseen' && sink.name === 'shared_from_this';
    } else {
      // Whoever has a member's address can assign it.
      this.note(source, through, depth < 0 ? ASSIGNED | SHARED : SHARED);
    }
  }

  private pass(fn: FunctionInfo, source: FlowSource, sink: Sink & { kind: 'passed' }, field: FieldInfo | undefined): void {
    const { call, index } = sink;
    const { holder, depth } = source;
    const isObject = !field && holder.kind === 'input' && depth === 0;
    if (!isObject && !this.isDeep) return this.note(source, field, bitsOfPassing(this.program, sink, depth));
    const targets = targetsOf(this.program, call, fn);
    if (field) this.mark(field, USED);
    if (!targets && index === 'this' && field && depth >= 0 && !followsConvention('givesItselfAway', call.fn.name)) return;
    if (!targets && (field || isObject)) this.open(field);
    else if (!targets) this.note(source, field, SHARED);
    for (const target of targets ?? []) this.add(parameterOf(target, index), field);
    if (!field && !isObject)
      this.note(
        source,
        field,
        targets?.every((target) => isOnlyBorrowed(gistOfParameter(this.program, parameterOf(target, index)))) ? 0 : SHARED,
      );
  }
}

/** Follows the object itself into callees. */
export const reachOf = remembered(
  (program: Program, parameter: Parameter): Reach => new Survey(program, false).run(parameter),
  isSameReach,
);

/** Follows all that the object leads to. */
export const deepReachOf = remembered(
  (program: Program, parameter: Parameter): Reach => new Survey(program, true).run(parameter),
  isSameReach,
);

export function reachesAny({ fields, behind }: Reach, bits: number): boolean {
  return (behind & bits) !== 0 || [...fields.values()].some((own) => (own & bits) !== 0);
}

export function assignsPointer(program: Program, { fields }: Reach): boolean {
  const isPointer = (type: Type): boolean => type.kind === 'pointer' || (type.kind === 'array' && isPointer(type.of));
  return [...fields].some(([field, bits]) => (bits & ASSIGNED) !== 0 && isPointer(program.fieldType(field)));
}

/** The globals that a function itself, or one that it calls in its own file, may assign, free or hand on; nothing when it may be any. */
export const globalsChangedBy = remembered((program: Program, start: FunctionInfo): string[] | undefined => {
  const names = new Set<string>();
  const functions = new Set([start]);
  for (const fn of functions) {
    const flows = functions.size > MAX_FUNCTIONS ? undefined : flowsOf(program, fn);
    if (!flows || flows.callsUnseen) return undefined;
    for (const { target } of flows.changes) if (target.holder.kind === 'global') names.add(target.holder.name);
    for (const [holder, list] of flows.byHolder)
      if (holder.kind === 'global' && list.some(({ source }) => !source.isInterior)) names.add(holder.name);
    for (const { call } of flows.calls) {
      const targets = targetsOf(program, call, fn);
      if (!targets) return undefined;
      for (const target of targets) functions.add(target);
    }
  }
  return [...names];
}, isSameList);

/** Whether it frees what a global holds. */
export const freesGlobal = remembered((program: Program, fn: FunctionInfo): boolean => {
  const words = program.bodyOf(fn)?.words();
  const flows = words?.has('delete') || words?.has('free') ? flowsOf(program, fn) : undefined;
  return [...(flows?.byHolder ?? [])].some(([{ kind }, list]) => kind === 'global' && list.some(({ sink }) => sink.kind === 'released'));
});
