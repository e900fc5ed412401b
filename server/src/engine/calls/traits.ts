/** Cheap answers to whether following a call can tell us anything. They look at words first, and parse only when they must. */
import type { BoundFunction, Call } from '../../program/bound';
import { lineageOf, overridersOf } from '../../program/classes';
import { wordSet } from '../../library/words';
import { cached } from '../../program/memo';
import type { Program } from '../../program/program';
import type { FunctionInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { walk } from '../../syntax/walk';
import { SHORT_BODY, SMALL_BODY, TINY_BODY } from '../limits';

/** How many calls deep each question looks. */
const ALLOCATION_DEPTH = 4;
const EXIT_DEPTH = 1;
const THIS_DEPTH = 3;

const ALLOCATES = wordSet('new malloc calloc realloc strdup strndup release asprintf');
const ENDS = wordSet('throw exit _exit abort terminate longjmp');
export const MAKES = wordSet('new malloc calloc strdup make_unique make_shared');
export const LETS_GO = wordSet('delete free realloc reset release move shared_from_this');
export const RESHAPES = wordSet('push_back emplace_back erase clear insert resize');
export const THROWS = wordSet('throw');
const CATCHES = wordSet('catch');
const HIDES_THROW = wordSet('catch bad_alloc');
const RETURNS = wordSet('return');

export interface Traits {
  /** It may hand a new allocation to its caller. */
  allocates(fn: FunctionInfo): boolean;
  /** How many calls lie between it and a `throw`, when that is none or one. */
  throwDistance(fn: FunctionInfo): number | undefined;
  /** It ends in a `throw` or an `exit`, and has no `return`. */
  neverReturns(fn: FunctionInfo): boolean;
  /** It may free, keep or pass on `this` itself. */
  usesThis(fn: FunctionInfo): boolean;
  /** The same without the methods that it calls, for when it is only one of several that may run. */
  usesThisItself(fn: FunctionInfo): boolean;
  mentions(fn: FunctionInfo, words: ReadonlySet<string>): boolean;
  /** The least of the limits on body size that it is within; an edit seldom changes that. */
  sizeOf(fn: FunctionInfo): number;
}

export function isOutParameter(type: Type): boolean {
  return (
    (type.kind === 'pointer' || type.kind === 'reference') && !type.toConst && (type.to.kind === 'pointer' || type.to.kind === 'smart')
  );
}

export function canHandOver(program: Program, fn: FunctionInfo): boolean {
  const { returns, parameters } = program.signatureOf(fn);
  return returns.kind === 'pointer' || parameters.some(isOutParameter);
}

export function createTraits(program: Program): Traits {
  const mentioning = cached((words: ReadonlySet<string>) =>
    program.dependencies.memoize((fn: FunctionInfo) => {
      const own = program.bodyOf(fn)?.words();
      return [...words].some((word) => own?.has(word));
    }),
  );
  const mentions = (fn: FunctionInfo, words: ReadonlySet<string>): boolean => mentioning(words)(fn);
  const boundOf = (fn: FunctionInfo): BoundFunction | undefined => {
    const bound = program.bind(fn);
    return 'failure' in bound ? undefined : bound;
  };
  const callsIn = (fn: FunctionInfo): (Call & { kind: 'function' })[] =>
    [...(boundOf(fn)?.typed.values() ?? [])].flatMap(({ call }) => (call?.kind === 'function' ? [call] : []));
  /** `ask` gets a way to put the same question to a callee. */
  const question = (
    depth: number,
    ask: (fn: FunctionInfo, askCallee?: (callee: FunctionInfo) => boolean) => boolean,
  ): ((fn: FunctionInfo) => boolean) => {
    const deeper = depth > 0 ? question(depth - 1, ask) : undefined;
    return program.dependencies.memoize((fn: FunctionInfo) =>
      ask(
        fn,
        deeper &&
          ((callee) => {
            const definition = program.definitionOf(callee, fn.scope.file);
            return definition?.declaration.body !== undefined && deeper(definition);
          }),
      ),
    );
  };
  const throwsItself = (fn: FunctionInfo): boolean => mentions(fn, THROWS) && !mentions(fn, HIDES_THROW) && !fn.declaration.isNoexcept;
  const throws = question(0, throwsItself);
  const throwsNearby = question(1, (fn, askCallee) =>
    askCallee ? callsIn(fn).some((call) => !call.isVirtual && askCallee(call.fn)) : throwsItself(fn),
  );
  const usesThis = (fn: FunctionInfo, askCallee?: (callee: FunctionInfo) => boolean): boolean => {
    const words = program.bodyOf(fn)?.words();
    const owner = program.ownerOf(fn);
    if (!words || words.has('shared_from_this') || (words.has('this') && passesThis(boundOf(fn)))) return true;
    const isConstructor = fn.name === owner?.name;
    return (
      askCallee !== undefined &&
      owner !== undefined &&
      lineageOf(program, owner).some((part) =>
        part.methods.some(
          (method) => (method.name === part.name ? isConstructor && part !== owner : words.has(method.name)) && askCallee(method),
        ),
      )
    );
  };
  return {
    allocates: question(ALLOCATION_DEPTH, (fn, askCallee) => {
      const allocators = program.vocabularyOf(fn.scope.file).functions.allocators.map(({ allocate }) => allocate.replace(/.*::/, ''));
      return (
        mentions(fn, ALLOCATES) ||
        allocators.some((name) => program.bodyOf(fn)?.words().has(name)) ||
        (askCallee !== undefined &&
          callsIn(fn).some(
            (call) =>
              canHandOver(program, call.fn) &&
              (call.isVirtual ? (overridersOf(program, call.fn, fn.scope.file) ?? []) : [call.fn]).some(askCallee),
          ))
      );
    }),
    throwDistance: program.dependencies.memoize((fn: FunctionInfo) => {
      if (fn.declaration.isNoexcept || mentions(fn, CATCHES)) return undefined;
      return throws(fn) ? 0 : throwsNearby(fn) ? 1 : undefined;
    }),
    neverReturns: question(EXIT_DEPTH, (fn, askCallee) => {
      const bound = mentions(fn, RETURNS) || (!askCallee && !mentions(fn, ENDS)) ? undefined : boundOf(fn);
      const last = bound?.content.block.statements.at(-1);
      const call = last?.kind === 'expression' ? bound?.typed.get(last.expression)?.call : undefined;
      return (
        (last?.kind === 'expression' && last.expression.kind === 'throw') ||
        (call?.kind === 'external' && ENDS.has(call.name)) ||
        (call?.kind === 'function' && !call.isVirtual && (call.fn.declaration.isNoreturn || askCallee?.(call.fn) === true))
      );
    }),
    usesThis: question(THIS_DEPTH, usesThis),
    usesThisItself: question(0, usesThis),
    mentions,
    sizeOf: program.dependencies.memoize(
      (fn: FunctionInfo) =>
        [TINY_BODY, SHORT_BODY, SMALL_BODY].find((limit) => (program.bodyOf(fn)?.size ?? Infinity) <= limit) ?? Infinity,
    ),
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
      passes ||= isHidden || node.kind === 'lambda' || (node.kind === 'this' && parent?.kind !== 'member' && parent?.kind !== 'binary');
      return !passes;
    });
  }
  return passes;
}
