/** Cheap answers to whether following a call can tell us anything. They look at words first, and parse only when they must. */
import type { BoundFunction, Call } from '../program/bound';
import { lineageOf, overridersOf } from '../program/classes';
import { wordSet } from '../program/known-types';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import type { Type } from '../program/types';
import { walk } from '../syntax/walk';

/** How many calls deep each question looks. */
const ALLOCATION_DEPTH = 4;
const EXIT_DEPTH = 2;
const THIS_DEPTH = 3;

const ALLOCATES = wordSet('new malloc calloc realloc strdup strndup release asprintf');
const LEAVES = wordSet('throw exit _exit abort terminate longjmp');
const CHANGES_OWNERSHIP = wordSet('delete free reset release move push_back emplace_back erase clear insert resize new malloc calloc strdup realloc swap shared_from_this');

export interface Traits {
  /** It may hand a new allocation to its caller. */
  allocates(fn: FunctionInfo): boolean;
  /** It may throw, or end the program. */
  leaves(fn: FunctionInfo): boolean;
  /** It may free, keep or pass on `this` itself. */
  usesThis(fn: FunctionInfo): boolean;
  /** Its own body frees, allocates, moves or resizes something. */
  changesOwnership(fn: FunctionInfo): boolean;
}

export function isOutParameter(type: Type): boolean {
  return (type.kind === 'pointer' || type.kind === 'reference') && !type.toConst && (type.to.kind === 'pointer' || type.to.kind === 'smart');
}

export function canHandOver(program: Program, fn: FunctionInfo): boolean {
  const { returns, parameters } = program.signatureOf(fn);
  return returns.kind === 'pointer' || parameters.some(isOutParameter);
}

export function createTraits(program: Program): Traits {
  const mentions = (fn: FunctionInfo, words: Iterable<string>): boolean => {
    const own = program.bodyOf(fn)?.words();
    for (const word of words) if (own?.has(word)) return true;
    return false;
  };
  const boundOf = (fn: FunctionInfo): BoundFunction | undefined => {
    const bound = program.bind(fn);
    return 'failure' in bound ? undefined : bound;
  };
  const callsIn = (fn: FunctionInfo): (Call & { kind: 'function' })[] =>
    [...boundOf(fn)?.typed.values() ?? []].flatMap(({ call }) => (call?.kind === 'function' ? [call] : []));
  /** `ask` gets a way to put the same question to a callee. */
  const question = (depth: number, ask: (fn: FunctionInfo, askCallee?: (callee: FunctionInfo) => boolean) => boolean): ((fn: FunctionInfo) => boolean) => {
    const deeper = depth > 0 ? question(depth - 1, ask) : undefined;
    return program.dependencies.memoize((fn: FunctionInfo) => ask(fn, deeper && ((callee) => {
      const definition = program.definitionOf(callee, fn.scope.file);
      return definition?.declaration.body !== undefined && deeper(definition);
    })));
  };
  return {
    allocates: question(ALLOCATION_DEPTH, (fn, askCallee) => {
      const allocators = program.vocabularyOf(fn.scope.file).functions.allocators.map(({ allocate }) => allocate.replace(/.*::/, ''));
      return mentions(fn, ALLOCATES) || mentions(fn, allocators) || askCallee !== undefined && callsIn(fn).some((call) =>
        canHandOver(program, call.fn) && (call.isVirtual ? overridersOf(program, call.fn) ?? [] : [call.fn]).some(askCallee));
    }),
    leaves: question(EXIT_DEPTH, (fn, askCallee) => mentions(fn, LEAVES)
      || askCallee !== undefined && callsIn(fn).some((call) => !call.isVirtual && (call.fn.declaration.isNoreturn || askCallee(call.fn)))),
    usesThis: question(THIS_DEPTH, (fn, askCallee) => {
      const words = program.bodyOf(fn)?.words();
      const owner = program.ownerOf(fn);
      if (!words || words.has('shared_from_this') || words.has('this') && passesThis(boundOf(fn))) return true;
      const isConstructor = fn.name === owner?.name;
      return askCallee !== undefined && owner !== undefined && lineageOf(program, owner).some((part) => part.methods.some((method) =>
        (method.name === part.name ? isConstructor && part !== owner : words.has(method.name)) && askCallee(method)));
    }),
    changesOwnership: (fn) => mentions(fn, CHANGES_OWNERSHIP),
  };
}

function passesThis(bound: BoundFunction | undefined): boolean {
  if (!bound) return true;
  let passes = false;
  const roots = [...bound.content.initializers.flatMap(({ args }) => args.items), bound.content.block];
  for (const root of roots) {
    walk(root, (node, parent) => {
      if (node.kind === 'return' && node.value?.kind === 'unary' && node.value.operand.kind === 'this') return false;
      const isHidden = (node.kind === 'opaque' || node.kind === 'unreadable') && node.mentions.includes('this');
      passes ||= isHidden || node.kind === 'lambda' || node.kind === 'this' && parent?.kind !== 'member' && parent?.kind !== 'binary';
      return !passes;
    });
  }
  return passes;
}
