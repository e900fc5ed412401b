/** How a function may end other than by returning. */
import { flowsOf } from '../flow/flows/flows';
import type { Block, Cleanup, Instruction } from '../flow/graph';
import { blocksFrom, wholeGraphOf } from '../flow/graphs';
import { derivesFromException, isStandardException } from '../library/exceptions';
import { hiddenBasesOf } from '../program/classes';
import { remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import { describeType, type Type } from '../program/types';
import { targetsOf } from './users';

export interface Throwing {
  /** How many calls lie between the function and the `throw`. */
  distance: number;
  /** Absent where it may be one of several types. */
  type: Type | undefined;
}

function nameOf(type: Type): string | undefined {
  return type.kind === 'unknown' ? type.name?.replace(/^std::/, '') : undefined;
}

/** The standard exception at the root of a class, or `false` when it has none, or nothing when a base is out of view. */
function standardBaseOf(program: Program, type: Type): string | false | undefined {
  if (type.kind !== 'class') return type.kind === 'unknown' ? [nameOf(type) ?? ''].find(isStandardException) : false;
  const hidden = hiddenBasesOf(program, type.info).map((base) => nameOf(base) ?? '');
  return hidden.length === 0 ? false : hidden.every(isStandardException) ? hidden[0] : undefined;
}

/** Whether a handler takes an exception; nothing where that cannot be told. */
export function catches(program: Program, handled: Type | undefined, thrown: Type | undefined): boolean | undefined {
  if (!handled || (thrown && describeType(handled).replace(/^std::/, '') === describeType(thrown).replace(/^std::/, ''))) return true;
  const wanted = nameOf(handled);
  // We follow no exception for want of memory, so the one in hand is another.
  if (wanted === 'bad_alloc') return false;
  if (!thrown) return undefined;
  if (handled.kind === 'class')
    return thrown.kind === 'class'
      ? program.names.inherits(thrown.info, handled.info)
      : thrown.kind === 'unknown' && !thrown.name
        ? undefined
        : false;
  const base = standardBaseOf(program, thrown);
  if (wanted === undefined || base === false) return thrown.kind === 'unknown' && !thrown.name ? undefined : false;
  return base !== undefined && isStandardException(wanted) ? derivesFromException(base, wanted) : undefined;
}

export function isOutOfMemory(type: Type): boolean {
  return nameOf(type) === 'bad_alloc';
}

function leavesFunction(program: Program, innermost: Cleanup | undefined, type: Type | undefined): boolean {
  for (let cleanup = innermost; cleanup; cleanup = cleanup.parent) {
    if (cleanup.kind === 'try' && cleanup.handlers.some((handler) => catches(program, handler.type, type) !== false)) return false;
  }
  return true;
}

function commonType(types: readonly (Type | undefined)[]): Type | undefined {
  const [first] = types;
  return first && types.every((type) => type && describeType(type) === describeType(first)) ? first : undefined;
}

function isSameThrowing(a: Throwing | undefined, b: Throwing | undefined): boolean {
  return a?.distance === b?.distance && (a?.type === b?.type || commonType([a?.type, b?.type]) !== undefined);
}

const ownThrowingOf = remembered((program: Program, fn: FunctionInfo): Throwing | undefined => {
  const graph = fn.declaration.isNoexcept || !program.bodyOf(fn)?.words().has('throw') ? undefined : wholeGraphOf(program, fn);
  const types = [...(graph ? blocksFrom(graph.entry) : [])].flatMap(({ exit }) =>
    exit?.op === 'throw' && exit.type && !isOutOfMemory(exit.type) && leavesFunction(program, exit.cleanup, exit.type) ? [exit.type] : [],
  );
  return types.length > 0 ? { distance: 0, type: commonType(types) } : undefined;
}, isSameThrowing);

/** What it or a direct callee is seen to throw. A `throw` further away mostly guards against what the callers between have ruled out. */
export const throwingOf = remembered((program: Program, fn: FunctionInfo): Throwing | undefined => {
  const own = ownThrowingOf(program, fn);
  if (own || fn.declaration.isNoexcept) return own;
  const types = (flowsOf(program, fn)?.calls ?? []).flatMap(({ call }) => {
    const [target] = call.isVirtual ? [] : (targetsOf(program, call, fn) ?? []);
    const thrown = target && ownThrowingOf(program, target);
    return thrown && leavesFunction(program, call.cleanup, thrown.type) ? [thrown.type] : [];
  });
  return types.length > 0 ? { distance: 1, type: commonType(types) } : undefined;
}, isSameThrowing);

function endsEveryPath(program: Program, fn: FunctionInfo, callers: readonly FunctionInfo[]): boolean {
  if (fn.declaration.isNoreturn) return true;
  const mayEnd = !callers.includes(fn) && !program.bodyOf(fn)?.words().has('return');
  const graph = mayEnd ? wholeGraphOf(program, fn) : undefined;
  if (!graph) return false;
  const blocks = [...blocksFrom(graph.entry)];
  // Only a last call is looked into: code after one that never returns would be dead.
  const ends = (block: Block): boolean => {
    const last = block.instructions.findLast(({ op }) => op === 'call' || op === 'external');
    if (last?.op === 'external') return last.row?.does === 'ends';
    const [target] =
      last?.op === 'call' && !last.isVirtual && block.exit?.op === 'return' ? (targetsOf(program, last, fn) ?? [last.fn]) : [];
    return target !== undefined && endsEveryPath(program, target, [...callers, fn]);
  };
  const endings = new Set(blocks.filter(ends));
  return ![...blocksFrom(graph.entry, (block) => endings.has(block))].some((block) => block.exit?.op === 'return' && !endings.has(block));
}

export const neverReturns = remembered((program: Program, fn: FunctionInfo): boolean => endsEveryPath(program, fn, []));

/** Whether some path through it, or through a direct callee, ends the program. */
export const mayEndProgram = remembered((program: Program, fn: FunctionInfo): boolean => {
  const flows = flowsOf(program, fn);
  const ends = (instruction: Instruction): boolean =>
    instruction.op === 'external' ? instruction.row?.does === 'ends' : instruction.op === 'call' && instruction.fn.declaration.isNoreturn;
  return flows !== undefined && [...blocksFrom(flows.graph.entry)].some(({ instructions }) => instructions.some(ends));
});
