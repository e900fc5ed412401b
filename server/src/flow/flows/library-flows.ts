/** The flows of calls that the library tables or the configuration speak of. */
import { leavesElements } from '../../library/classes/members';
import { COUNTING_CALLS } from '../../library/counting';
import type { ArgumentUse, ContainerRole, FunctionRow, Resource, SpecialEffect } from '../../library/rows';
import { configuredAs } from '../../program/configured';
import type { Program } from '../../program/program';
import { isObjectType, pointeeOf, UNKNOWN, type Type } from '../../program/types';
import type { Argument, Block, Instruction, Located } from '../graph';
import { NO_SOURCES, type Sources, type Tracer } from './tracer';

type Of<Op extends Instruction['op']> = Extract<Instruction, { op: Op }>;

export const NEW_OBJECT: Resource = { allocator: 'new', deallocator: 'delete' };
export const NEW_ARRAY: Resource = { allocator: 'new[]', deallocator: 'delete[]' };

export function freshFrom(t: Tracer, key: Located, resource: Resource, type: Type): Sources {
  return [
    t.source(
      t.holderFor(key, () => ({ kind: 'fresh', site: key.site, ...resource, type })),
      0,
    ),
  ];
}

export function noteAccess(t: Tracer, pointers: Sources): void {
  if (!t.isNoting) return;
  for (const { holder } of pointers) {
    if (holder.kind === 'fresh') t.flows.accesses.set(holder, (t.flows.accesses.get(holder) ?? new Set<Block>()).add(t.at.block));
  }
}

/** Code out of view may also assign what it gets by reference. */
function loseArgument(t: Tracer, argument: Argument, name: string, index: number): void {
  const { type, register, passing } = argument;
  const given = t.get(register);
  if (type.kind === 'scalar') return;
  const isObject = passing !== 'value' && isObjectType(type);
  const values = isObject ? given : t.valueOf(argument);
  const isHandle = type.kind === 'pointer' && type.to.kind !== 'scalar' && type.to.kind !== 'pointer';
  t.lose(isHandle ? values : values.filter(({ isInterior }) => !isInterior), name, index);
  if (pointeeOf(type)?.kind === 'pointer') t.store(values, t.unknown);
  if (type.kind === 'unknown' && passing !== 'value')
    t.lose(
      given.filter(({ isInterior }) => !isInterior),
      name,
      'this',
    );
}

export function smartFlows(t: Tracer, instruction: Of<'smart'>): void {
  const { role, to, args, type, deallocator, result } = instruction;
  const owner = t.get(instruction.address);
  const [first] = args;
  if (role === 'adopt' && first) {
    t.flow(t.valueOf(first), { kind: 'adopted', deallocator });
    t.store(owner, t.valueOf(first));
  } else if (role === 'release') {
    t.change(owner, 'emptied');
    t.lose(t.load(owner).filter(({ holder }) => holder.kind !== 'fresh'));
    t.add(to, freshFrom(t, instruction, type.isArray ? NEW_ARRAY : NEW_OBJECT, type.to));
  } else if (role === 'reset' || role === 'swap') {
    t.change(owner, 'emptied');
    if (first) exchange(t, owner, t.get(first.register), type);
  } else if (role === 'get') {
    t.add(to, t.load(owner));
  } else if (role === 'lock' && result !== undefined) {
    t.store(t.get(result), t.load(owner));
  } else if (role === 'alias') {
    for (const argument of args) t.store(owner, t.valueOf(argument));
  }
}

function exchange(t: Tracer, one: Sources, other: Sources, type: Type): void {
  t.copy(one, other, type);
  t.copy(other, one, type);
  t.change([...one, ...other], 'emptied');
}

const ADDS: ReadonlySet<string> = new Set<ContainerRole>(['append', 'insert', 'emplace-append', 'emplace']);
const KEEPS_ALL: ReadonlySet<string> = new Set<ContainerRole>(['reserve', 'shrink', 'reorder', 'edit-text', 'trim-text']);
const REMOVES: ReadonlySet<string> = new Set<ContainerRole>(['erase', 'remove', 'pop', 'take', 'clear', 'resize']);

export function containerFlows(t: Tracer, { role, to, args, type, address, name }: Of<'container'>): void {
  const container = t.get(address);
  const elements = t.elements(container);
  const last = args.at(-1);
  if (role === 'more' || role === 'size' || role === 'empty') return;
  t.add(to, role === 'take' ? t.load(elements) : elements);
  if (type.family === 'string') for (const argument of args) noteAccess(t, t.valueOf(argument));
  if (ADDS.has(role) || KEEPS_ALL.has(role)) {
    t.change(container, 'reshaped');
    if (last && ADDS.has(role)) t.copy(elements, t.get(last.register), type.element);
  } else if (REMOVES.has(role)) {
    t.change(container, 'emptied');
  } else if (role === 'at' && type.isMap) {
    if (last?.type.kind === 'pointer' && name === 'operator[]') t.store(elements, t.valueOf(last));
  } else if (!leavesElements(role)) {
    t.change(container, role === 'extend' ? 'reshaped' : 'emptied');
    mixElements(t, { role, elements, args, type });
  }
}

/** Elements come from the ranges and containers among the arguments, and in a swap or a splice go there too. */
function mixElements(
  t: Tracer,
  { role, elements, args, type }: Pick<Of<'container'>, 'role' | 'args' | 'type'> & { elements: Sources },
): void {
  if (type.family === 'string') return;
  if (role === 'other') t.lose(t.load(elements));
  for (const argument of args) {
    const { kind } = argument.type;
    const isRange = kind === 'container' || kind === 'iterator' || pointeeOf(argument.type)?.kind === 'pointer';
    const theirs = kind === 'container' ? t.elements(t.get(argument.register)) : t.valueOf(argument);
    if (isRange) t.copy(elements, theirs, type.element);
    else if (kind !== 'scalar') t.store(elements, theirs);
    if (kind !== 'container' || (role !== 'swap' && role !== 'splice')) continue;
    t.copy(theirs, elements, type.element);
    t.change(t.get(argument.register), 'emptied');
  }
}

/** Gives whether the configuration speaks of the function. */
export function configuredFlows(program: Program, t: Tracer, name: string, call: Of<'call' | 'external'>): boolean {
  const configured = configuredAs(program.vocabularyOf(t.flows.graph.fn.scope.file), name);
  if (configured?.kind === 'allocates') t.add(call.to, freshFrom(t, call, configured, pointeeOf(call.returns) ?? UNKNOWN));
  else if (configured) t.add(call.to, t.unknown);
  if (configured?.kind === 'keeps') call.args.forEach((argument, index) => loseArgument(t, argument, name, index));
  const freed = call.args.findLast(({ type }) => type.kind === 'pointer' || type.kind === 'unknown');
  if (configured?.kind === 'frees' && freed)
    t.flow(t.valueOf(freed), { kind: 'released', deallocator: configured.deallocator, type: UNKNOWN });
  return configured !== undefined;
}

export function externalFlows(program: Program, t: Tracer, call: Of<'external'>): void {
  const { name, qualifier, receiver, callee, args, row } = call;
  if (configuredFlows(program, t, qualifier ? `${qualifier}::${name}` : name, call)) return;
  if (row) return rowFlows(t, call, row);
  if (
    callee &&
    invokeLambdas(
      t,
      callee,
      args.flatMap((argument) => t.valueOf(argument)),
    )
  )
    return give(t, call, t.unknown);
  t.flows.callsUnseen ||= name !== 'operator<<';
  if (receiver)
    t.lose(
      t.get(receiver.register).filter(({ isInterior }) => !isInterior),
      name,
      'this',
    );
  // A base out of view that is given a pointer may hand the new object to it.
  if (receiver && call.constructs && args.some(({ type }) => type.kind === 'pointer' && type.to.kind !== 'scalar'))
    t.lose(
      t.get(receiver.register).filter(({ isInterior }) => !isInterior),
      name,
    );

  noteCounting(t, call);
  const isPrinted = (type: Type): boolean => name === 'operator<<' && (pointeeOf(type) ?? type).kind === 'scalar';
  args.forEach((argument, index) => isPrinted(argument.type) || loseArgument(t, argument, name, index));
  give(t, call, t.unknown);
}

function give(t: Tracer, { to, result }: Of<'external'>, sources: Sources): void {
  if (result !== undefined) t.store(t.get(result), sources);
  else t.add(to, sources);
}

/** Hands the values to the lambdas that a callable may hold. Gives false when it may be some other function. */
function invokeLambdas(t: Tracer, callable: Argument, values: Sources): boolean {
  const held = callable.type.kind === 'callable' ? t.valueOf(callable) : NO_SOURCES;
  const arrivals = held.filter(({ holder }) => holder.kind === 'local' && 'captures' in holder.site && !holder.local);
  t.store(arrivals, values);
  return arrivals.length > 0 && t.get(callable.register).every(({ holder }) => holder.kind === 'local');
}

/** The addresses of the elements that an iterator, a pointer or a whole container stands for. */
function rangeOf(t: Tracer, argument: Argument): Sources {
  return argument.type.kind === 'container' ? t.elements(t.get(argument.register)) : t.valueOf(argument);
}

function rowFlows(t: Tracer, call: Of<'external'>, row: FunctionRow): void {
  const { args, name, receiver } = call;
  const useAt = (index: number): ArgumentUse => row.takes?.[index] ?? row.rest ?? 'keeps';
  const read = args.filter((_, index) => useAt(index) === 'range' || useAt(index) === 'copies-bytes' || useAt(index) === 'reorders');
  const elements = t.load(read.filter(({ type }) => pointeeOf(type)?.kind !== 'scalar').flatMap((argument) => rangeOf(t, argument)));
  const fresh = (): Sources => (row.allocates ? freshFrom(t, call, row.allocates, pointeeOf(call.returns) ?? UNKNOWN) : t.unknown);
  let isCopied = false;
  args.forEach((argument, index) => {
    const use = useAt(index);
    if (use === 'keeps') return loseArgument(t, argument, name, index);
    const value = argument.type.kind === 'scalar' && use !== 'frees' ? NO_SOURCES : rangeOf(t, argument);
    if (use === 'frees') t.flow(value, { kind: 'released', deallocator: row.deallocator ?? 'free', type: UNKNOWN });
    else if (use === 'calls') isCopied = invokeLambdas(t, argument, elements) || (t.lose(elements, name, index), true);
    else if (use === 'receives') t.store(value, fresh());
    else if (use === 'output' || use === 'fills-bytes') isCopied = (t.store(value, elements), true);
    else noteAccess(t, value);
    if (use === 'receives' || use === 'output' || use === 'fills-bytes' || use === 'writes') t.change(value, 'assigned');
  });
  if (!isCopied && row.takes?.includes('copies-bytes')) t.lose(elements, name);
  noteCounting(t, call);
  if (row.does) specialFlows(t, call, row.does);
  if (receiver && row.does !== 'gives-away' && row.gives !== 'repeatable') t.change(t.get(receiver.register), 'assigned');
  give(t, call, row.gives === 'fresh' || row.does === 'reallocates' ? fresh() : resultOf(t, call, row));
}

function resultOf(t: Tracer, { args, receiver }: Of<'external'>, { gives, does }: FunctionRow): Sources {
  const [first] = args;
  if (gives === 'repeatable') return NO_SOURCES;
  if (gives === 'into-receiver' && receiver) return t.elements(t.get(receiver.register));
  if (gives === 'an-argument' || gives === 'address-of-first') return args.flatMap(({ register }) => t.get(register));
  const isFromFirst =
    gives === 'first' || gives === 'first-or-null' || gives === 'into-first' || does === 'exchanges' || does?.startsWith('casts');
  return first && isFromFirst ? rangeOf(t, first) : t.unknown;
}

function specialFlows(t: Tracer, { args, name, receiver }: Of<'external'>, effect: SpecialEffect): void {
  const [first, second] = args;
  if (effect === 'swaps' && first && second) {
    exchange(t, t.get(first.register), t.get(second.register), first.type);
  } else if (effect === 'exchanges' && first && second) {
    t.store(t.get(first.register), t.valueOf(second));
    t.change(t.get(first.register), 'emptied');
  } else if (effect === 'deletes-elements' && first) {
    t.at = { ...t.at, isInLoop: true };
    t.flow(t.load(rangeOf(t, first)), { kind: 'released', deallocator: 'delete', type: UNKNOWN });
  } else if (effect === 'reallocates' && first) {
    t.lose(t.load(t.valueOf(first)), name);
  } else if (effect === 'gives-away' || effect === 'shares-this') {
    if (receiver) t.lose(t.get(receiver.register), name);
  } else if (
    effect === 'binds' ||
    effect === 'invokes' ||
    effect === 'launches' ||
    effect.startsWith('selects') ||
    effect === 'makes-tuple'
  ) {
    args.forEach((argument, index) => loseArgument(t, argument, name, index));
  }
}

/** Atomics count by calls. */
function noteCounting(t: Tracer, { name, receiver, args }: Of<'external'>): void {
  const how = COUNTING_CALLS.get(name);
  const [first] = args;
  const counter =
    receiver && receiver.type.kind !== 'class'
      ? t.get(receiver.register)
      : first && (first.type.kind === 'pointer' ? t.valueOf(first) : t.get(first.register));
  if (how && counter) t.change(counter, how);
}
