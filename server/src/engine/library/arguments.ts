/** What a library call does with each argument, as its row says. */
import type { Argument } from '../../flow/graph';
import { usesOf } from '../../library/lookup';
import type { ArgumentUse, FunctionRow } from '../../library/rows';
import { holdsPointers } from '../../program/classes';
import { isHandle, isObjectType, pointeeOf, type Type } from '../../program/types';
import { textOf } from '../../syntax/walk';
import { handOver, valueOf } from '../calls/opaque';
import { isElementStep } from '../heap/chains';
import type { InstructionOf, Machine } from '../heap/machine';
import { confirm, contentsLeadToTracked, escape, forget, leadsToTracked, shuffleElements } from '../heap/memory';
import { noteIndexed, use } from '../heap/pointers';
import { release } from '../heap/release';
import { isHeap, isInput, isMadeFrom } from '../heap/terms';
import { isZero, numberOf, ref, type Ref } from '../heap/values';
import { spell } from '../spelling';
import { invoke } from './closures';
import { rewriteText } from './containers';

export type External = InstructionOf<'external'>;

const CONVERSION = /%(?:%|[-+ #0']*(\*|\d*)(?:\.(\*|\d*))?[hlLjzt]*([a-zA-Z]))/g;

/** The array that a pointer or an iterator moves along. */
export function traversedArrayOf(pointer: Ref): Ref {
  return isElementStep(pointer.path.step) ? ref(pointer.region, pointer.path.parent, pointer.candidates) : pointer;
}

export function isText(type: Type): boolean {
  const pointee = pointeeOf(type);
  return type.kind === 'view' || (type.kind === 'pointer' && pointee?.kind === 'scalar' && pointee.name.includes('char'));
}

/** The callee is done with the argument when it returns. With `value`, it does not look behind a pointer. */
export function lend(m: Machine, argument: Argument, callee: string, how: 'value' | 'reads' | 'writes'): void {
  const { type, passing, span } = argument;
  if (isObjectType(type) || type.kind === 'unknown' || type.kind === 'scalar') {
    const address = m.address(argument.register);
    const mayChange = how === 'writes' && passing === 'lvalue' && (type.kind === 'container' || type.kind === 'unknown');
    if (type.kind === 'callable') handOver(m, argument, callee, false);
    else if (mayChange && !leadsToTracked(m.state, address)) forget(m, address);
    return;
  }
  const value = valueOf(m, argument);
  if (value.kind !== 'ref') return;
  if (how !== 'value') {
    use(m, value, span, 'pass');
    confirm(m.state, value.region);
  }
  m.story?.note(value.region, { kind: 'lent', to: callee });
  if (how === 'writes' && type.kind === 'pointer' && !type.toConst) forget(m, traversedArrayOf(value));
}

/** For each argument after a `printf` format, whether it is read as text. `%p` prints an address, and reads nothing. */
function printedAsText(format: Argument, printed: readonly Argument[]): boolean[] {
  const text = textOf(format.span);
  const letters = [...text.matchAll(CONVERSION)].flatMap(([, width, precision, letter]) =>
    letter ? [...[width, precision].filter((part) => part === '*'), letter] : [],
  );
  const isUnderstood = letters.length === printed.length;
  return printed.map(({ type }, index) => isText(type) && (isUnderstood ? letters[index] === 's' : !text.includes('%p')));
}

/** `new char(n)` filled with text, or with `n` of anything, was meant to be `new char[n]`. */
function noteFilled(m: Machine, filled: Argument, withText: boolean, args: readonly Argument[]): void {
  const target = valueOf(m, filled);
  if (target.kind !== 'ref') return;
  const count = m.state.regions.get(target.region)?.argument;
  const isSized =
    count !== undefined &&
    numberOf(count) !== 1 &&
    !isZero(count) &&
    args.slice(-1).some((argument) => isMadeFrom(m.nameOf(valueOf(m, argument)), m.nameOf(count)));
  if ((withText && (count || !isHeap(target.region))) || isSized) noteIndexed(m, target, filled.span, false);
}

/** The container or array whose elements an argument stands for. */
export function rangeBehind(m: Machine, argument: Argument): Ref | undefined {
  if (argument.type.kind === 'container') return m.address(argument.register);
  const value = valueOf(m, argument);
  return value.kind === 'ref' ? traversedArrayOf(value) : undefined;
}

/** A function that is called with the elements may free or keep them, unless we can see that it only looks. */
function mayTakeElements(m: Machine, argument: Argument): boolean {
  const { kind } = argument.type;
  if (kind !== 'callable')
    return kind === 'unknown' || kind === 'class' || (kind === 'pointer' && pointeeOf(argument.type)?.kind === 'unknown');
  const callable = valueOf(m, argument);
  return callable.kind !== 'closure' || !callable.onlyLooks;
}

function elementsMayPoint(m: Machine, { type }: Argument): boolean {
  const element = type.kind === 'container' || type.kind === 'view' ? type.element : pointeeOf(type);
  return element === undefined || element.kind === 'unknown' || holdsPointers(m.program, element);
}

function useRange(m: Machine, call: External, argument: Argument, reorders: boolean, uses: readonly ArgumentUse[]): void {
  lend(m, argument, call.name, argument === call.args[0] ? 'reads' : 'value');
  const range = rangeBehind(m, argument);
  const travels = call.args.some((other, index) => uses[index] === 'output' || (uses[index] === 'calls' && mayTakeElements(m, other)));
  if (!range) return;
  if (travels && elementsMayPoint(m, argument)) forget(m, range);
  else if (reorders) shuffleElements(m, range);
}

/** A function to call, or a value to compare with or to store. */
function useOperand(m: Machine, call: External, argument: Argument, isStored: boolean): void {
  if (argument.type.kind === 'callable') invoke(m, argument);
  else if (isStored || argument.type.kind === 'class' || argument.type.kind === 'unknown') handOver(m, argument, call.name, false);
  else lend(m, argument, call.name, 'value');
}

function useOutput(m: Machine, call: External, argument: Argument): void {
  const { type, passing } = argument;
  if (type.kind === 'container' && type.family === 'string' && passing === 'lvalue') return rewriteText(m, argument, type, call.name);
  if (type.kind !== 'pointer' && type.kind !== 'iterator' && type.kind !== 'container') return useOperand(m, call, argument, true);
  lend(m, argument, call.name, 'value');
  const range = rangeBehind(m, argument);
  if (range) forget(m, range);
}

function useBytes(m: Machine, call: External, argument: Argument): void {
  lend(m, argument, call.name, 'reads');
  const value = valueOf(m, argument);
  if (value.kind !== 'ref' || argument.type.kind !== 'pointer') return;
  const mayHoldPointers = isInput(value.region) && argument.type.to.kind !== 'scalar' && !m.isFindingFaults;
  if (mayHoldPointers || contentsLeadToTracked(m.state, traversedArrayOf(value))) forget(m, traversedArrayOf(value));
  else if (value.kind === 'ref' && holdsPointers(m.program, pointeeOf(argument.type) ?? { kind: 'void' }))
    forget(m, traversedArrayOf(value));
}

function useArgument(
  m: Machine,
  call: External,
  row: FunctionRow,
  argument: Argument,
  how: ArgumentUse,
  uses: readonly ArgumentUse[],
): void {
  const { name, args } = call;
  switch (how) {
    case 'value':
    case 'reads':
    case 'writes':
      return lend(m, argument, name, how);
    case 'format':
      return lend(m, argument, name, 'reads');
    case 'fills-bytes':
    case 'fills-text':
      noteFilled(m, argument, how === 'fills-text', args);
      return lend(m, argument, name, 'writes');
    case 'copies-bytes':
      return useBytes(m, call, argument);
    case 'range':
    case 'reorders':
      return useRange(m, call, argument, how === 'reorders', uses);
    case 'output':
      return useOutput(m, call, argument);
    case 'calls':
    case 'compares':
      return useOperand(m, call, argument, uses.includes('output'));
    case 'frees':
      // A descriptor that we did not see opened is a plain number.
      if (argument.type.kind === 'scalar') return;
      return release(m, valueOf(m, argument), { deallocator: row.deallocator ?? name }, { kind: 'unknown' }, spell(argument.span));
    case 'keeps':
      return isHandle(argument.type) ? escape(m, valueOf(m, argument), name) : handOver(m, argument, name, true);
    case 'receives':
  }
}

export function useArguments(m: Machine, call: External, row: FunctionRow): void {
  const { args } = call;
  const uses = usesOf(row, args.length);
  const formatAt = uses.indexOf('format');
  const format = args[formatAt];
  if (format)
    printedAsText(format, args.slice(formatAt + 1)).forEach((reads, index) => (uses[formatAt + 1 + index] = reads ? 'reads' : 'value'));
  args.forEach((argument, index) => {
    // Elsewhere than as the first argument of a C function, a descriptor may be just a number to show.
    const isShown = isHandle(argument.type) && (index > 0 || call.qualifier !== '' || call.receiver !== undefined);
    const how = uses[index] ?? 'keeps';
    useArgument(m, call, row, argument, isShown && how !== 'keeps' ? 'value' : how, uses);
  });
}
