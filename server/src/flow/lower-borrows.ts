/** What a call's result borrows from its arguments, as attributes and coroutines tell, and the order in which arguments run. */
import type { Lambda } from '../program/bound';
import { constructorsOf, hasPointerMembers, perClass } from '../program/classes';
import type { FunctionInfo } from '../program/symbols';
import { isObjectType, type Type } from '../program/types';
import { saysLifetimeBound } from '../syntax/attributes';
import type { BlockStatement, Expression, Span, Variable } from '../syntax/tree';
import { textOf, walk, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import type { Argument, Register } from './graph';

const SUSPENDS = /^co_(await|yield)\b/;

function isLifetimeBound({ annotations = [] }: Variable): boolean {
  return annotations.some(saysLifetimeBound);
}

/** The names that a coroutine's body mentions once it has been suspended, and its caller has gone on. */
function namesAfterSuspension(body: BlockStatement): Set<string> {
  const names = new Set<string>();
  let suspension = Infinity;
  walk(body, (node) => {
    if (node.kind === 'opaque' && SUSPENDS.test(textOf(node))) suspension = Math.min(suspension, node.end);
    if (node.start >= suspension && node.kind === 'name') names.add(textOf(node));
    if (node.start >= suspension && node.kind === 'opaque') for (const name of node.mentions) names.add(name);
    return node.kind !== 'lambda';
  });
  return names;
}

function resumedParameters(b: Builder, fn: FunctionInfo): Variable[] {
  const { returns } = b.program.signatureOf(fn);
  const mayBeTask = returns.kind === 'unknown' ? returns.name !== undefined && !returns.row : returns.kind === 'class' && isTask(returns);
  const definition = mayBeTask && b.program.host.standardFor(fn.scope.file.source.path) >= 20 ? b.program.definitionOf(fn) : undefined;
  const body = definition && b.program.bodyOf(definition);
  const content = body && (body.words().has('co_await') || body.words().has('co_yield')) ? body.content() : undefined;
  if (!definition || !content || 'failure' in content) return [];
  const names = namesAfterSuspension(content.block);
  return fn.declaration.parameters.filter((_, index) => names.has(definition.declaration.parameters[index]?.name ?? ''));
}

function isTask({ info }: Type & { kind: 'class' }): boolean {
  return info.members.has('promise_type');
}

export interface CallResult {
  /** The returned value, or the address of the returned or constructed object. */
  holder: Register;
  type: Type;
  receiver?: Register;
  args: readonly Argument[];
}

/** The parameters whose referents the result of `fn` goes on referring to. */
function lendingParameters(b: Builder, fn: FunctionInfo, result: Type): Variable[] {
  const { parameters } = fn.declaration;
  const [first] = b.program.signatureOf(fn).parameters;
  const isFromOwner = first?.kind === 'reference' && (first.to.kind === 'container' || isOfCategory(first.to, 'owner'));
  if (isOfCategory(result, 'pointer') && fn.name === fn.scope.owner?.name && isFromOwner) return parameters.slice(0, 1);
  return [...parameters.filter(isLifetimeBound), ...resumedParameters(b, fn)];
}

function isOfCategory(type: Type, category: 'owner' | 'pointer'): boolean {
  return type.kind === 'class' && type.info.declaration.category === category;
}

export function tieResult(b: Builder, site: Span, fn: FunctionInfo, { holder, type, receiver, args }: CallResult): void {
  if (type.kind === 'void' || type.kind === 'scalar') return;
  const refers = type.kind === 'pointer' || type.kind === 'reference' || type.kind === 'view' || isOfCategory(type, 'pointer');
  const isOwnersView = refers && fn.scope.owner?.declaration.category === 'owner' && !b.program.definitionOf(fn);
  if (receiver !== undefined && (fn.declaration.isBoundToObject || isOwnersView))
    b.emit(site, { op: 'tie', holder, type, lender: receiver, name: 'this' });
  const { parameters } = b.program.signatureOf(fn);
  for (const parameter of lendingParameters(b, fn, type)) {
    const index = fn.declaration.parameters.indexOf(parameter);
    const [argument, declared] = [args[index], parameters[index]];
    if (!argument || !declared || isObjectType(declared) || declared.kind === 'scalar') continue;
    b.emit(site, { op: 'tie', holder, type, lender: argument.register, name: parameter.name });
  }
}

/** A coroutine lambda reads its captures from the closure, which must outlive the task. */
export function tieTask(b: Builder, site: Span, lambda: Lambda, closure: Register, task: Register): void {
  const captures = b.bound.lambdas.get(lambda)?.captures ?? [];
  const names = captures.length > 0 ? namesAfterSuspension(lambda.body) : undefined;
  const resumed = captures.find(({ local }) => names?.has(local.name));
  if (resumed) b.emit(site, { op: 'tie', holder: task, type: { kind: 'unknown' }, lender: closure, name: resumed.local.name });
}

const mayBorrow = perClass(
  (program, info): boolean =>
    info.declaration.category === 'pointer' ||
    info.members.has('promise_type') ||
    hasPointerMembers(program, info) ||
    constructorsOf(info).some(({ declaration }) => declaration.parameters.some(isLifetimeBound)),
);

/** Notes that a local object which may hold borrows is used: by `method`, or else by a function that is given it. */
export function noteBorrowedUse(b: Builder, object: Expression, address: Register, method?: FunctionInfo): void {
  const { type, meaning } = b.typed(object.kind === 'unary' && object.operator === '&' ? object.operand : object);
  if (meaning?.kind === 'local' && type.kind === 'class' && mayBorrow(b.program, type.info))
    b.emit(object, { op: 'use-borrowed', address, subject: object, method });
}

/** The smart pointer that evaluating the argument empties, if any. */
function emptiedBy(b: Builder, argument: Expression, isByValue: boolean): Expression | undefined {
  const sources = argument.kind === 'lambda' ? argument.captures.flatMap(({ value }) => value ?? []) : isByValue ? [argument] : [];
  const moved = sources.flatMap((source) => {
    const { call, category } = b.typed(source);
    return call?.kind === 'move' && category === 'expiring' ? call.args : [];
  });
  return moved.find((pointer) => b.typed(pointer).type.kind === 'smart');
}

function dereferences(argument: Expression, pointer: string): boolean {
  let found = false;
  walk(argument, (node) => {
    const object =
      node.kind === 'member' && node.arrow ? node.object : node.kind === 'unary' && node.operator === '*' ? node.operand : undefined;
    found ||= object !== undefined && !object.inMacro && textOf(withoutParentheses(object)) === pointer;
    return node.kind !== 'lambda' && node.kind !== 'unevaluated';
  });
  return found;
}

/**
 * A compiler may evaluate arguments in any order, so one that empties a smart pointer goes before one that dereferences it.
 * `isByValue` is absent where the order is fixed, as in braces.
 */
export function inWorstOrder(
  b: Builder,
  args: readonly Expression[],
  isByValue: ((index: number) => boolean) | undefined,
  pass: (argument: Expression, index: number) => Argument,
): Argument[] {
  const early = args.map((argument, index) => {
    const emptied = isByValue && index > 0 ? emptiedBy(b, argument, isByValue(index)) : undefined;
    return emptied && args.slice(0, index).some((other) => dereferences(other, textOf(emptied))) ? pass(argument, index) : undefined;
  });
  return args.map((argument, index) => early[index] ?? pass(argument, index));
}
