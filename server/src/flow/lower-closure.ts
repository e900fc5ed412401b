/** Making a closure, and what its body does with each thing that it captures or is given. */
import type { Lambda, Local } from '../program/bound';
import { holdsPointers } from '../program/classes';
import { UNKNOWN, withoutReference } from '../program/types';
import type { Node } from '../syntax/parents';
import type { Expression } from '../syntax/tree';
import { textOf, walk, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import { THIS, type Argument, type CapturedArgument, type Register } from './graph';
import { passAsIs } from './lower-call';
import { localAddress } from './lower-expression';

function reachesThrough(parent: Node | undefined, node: Node): parent is Expression {
  if (parent?.kind === 'member') return parent.arrow;
  return (parent?.kind === 'index' && parent.object === node) || (parent?.kind === 'unary' && parent.operator === '*');
}

/** Whether a lambda does no more with a pointer or an iterator than read and write the plain data behind it, or call it. */
export function onlyReads(b: Builder, lambda: Lambda, local: Local): boolean {
  const { kind } = withoutReference(local.type);
  if (kind !== 'pointer' && kind !== 'smart' && kind !== 'iterator') return false;
  let harmless = true;
  const called = new Set<Node>();
  walk(lambda.body, (node, parent) => {
    if (node.kind === 'call') called.add(withoutParentheses(node.callee));
    if (node.kind === 'opaque' || node.kind === 'unreadable' || (node.kind === 'unary' && node.operator === '&')) harmless = false;
    if (node.kind !== 'name' || !local.uses.includes(node)) return;
    const reached = reachesThrough(parent, node) ? b.typed(parent).type.kind : undefined;
    if (reached !== 'scalar' && !(reached === 'callable' && parent && called.has(parent))) harmless = false;
  });
  return harmless;
}

/** Whether a lambda frees and keeps none of the pointers that it is called with. */
function onlyLooks(b: Builder, lambda: Lambda): boolean {
  const given = new Set<Node>(b.bound.lambdas.get(lambda)?.parameters.flatMap(({ uses }) => uses));
  const parents = new Map<Node, Node | undefined>();
  let looks = true;
  walk(lambda.body, (node, parent) => {
    parents.set(node, parent);
    if (node.kind === 'opaque' || node.kind === 'unreadable' || node.kind === 'delete') looks = false;
    if (node.kind !== 'name' || !given.has(node)) return;
    let reached: Expression = node;
    for (let outer = parent; outer?.kind === 'member' || reachesThrough(outer, reached); outer = parents.get(outer)) reached = outer;
    const user = parents.get(reached);
    const isAsked = user?.kind === 'call' && user.callee === reached && parents.get(user)?.kind !== 'expression';
    const { type } = b.typed(reached);
    const isPlain =
      type.kind !== 'unknown' && (reached !== node && type.kind === 'pointer' ? type.toConst : !holdsPointers(b.program, type));
    looks &&= isAsked || isPlain || user?.kind === 'binary' || (user?.kind === 'unary' && user.operator === '!');
  });
  return looks;
}

/** Whether something that `isFollowed` picks runs in every call of the lambda, before any branch. */
function startsWith(lambda: Lambda, isFollowed: (node: Node, parent: Node | undefined) => boolean): boolean {
  let found = false;
  for (const statement of lambda.body.statements) {
    if (statement.kind !== 'expression' && statement.kind !== 'variables' && statement.kind !== 'return') break;
    walk(statement, (node, parent) => {
      found ||= isFollowed(node, parent);
      const isShortCircuit = node.kind === 'binary' && (node.operator === '&&' || node.operator === '||');
      return !isShortCircuit && node.kind !== 'conditional' && node.kind !== 'lambda' && node.kind !== 'unevaluated';
    });
  }
  return found;
}

function isAlwaysFollowed(lambda: Lambda, local: Local): boolean {
  const isView = withoutReference(local.type).kind === 'view';
  return startsWith(
    lambda,
    (node, parent) => node.kind === 'name' && local.uses.includes(node) && (isView || reachesThrough(parent, node)),
  );
}

function growthOf(b: Builder, lambda: Lambda, local: Local): CapturedArgument['growth'] {
  let growth: CapturedArgument['growth'];
  walk(lambda.body, (node) => {
    const call = node.kind === 'call' ? b.typed(node).call : undefined;
    if (call?.kind !== 'container' || (call.role !== 'append' && call.role !== 'emplace-append')) return;
    const { object, arrow } = call.receiver;
    if (object && !arrow && local.uses.includes(object)) growth ??= { type: call.type, name: call.name };
  });
  return growth;
}

function capturedThis(b: Builder, lambda: Lambda): CapturedArgument[] {
  if (lambda.captures.some((capture) => capture.name === 'this' && textOf(capture).startsWith('*'))) {
    b.emit(lambda, { op: 'escape', value: THIS, contents: true });
    return [];
  }
  const argument: Argument = { register: THIS, type: UNKNOWN, span: lambda, passing: 'value' };
  const usesMember = startsWith(lambda, (node) => (node.kind === 'name' || node.kind === 'member') && isOwnField(b, node));
  return [{ argument, byReference: false, name: 'this', onlyReads: false, isAlwaysFollowed: usesMember }];
}

function isOwnField(b: Builder, node: Expression): boolean {
  return b.typed(node).meaning?.kind === 'field' && (node.kind !== 'member' || node.object.kind === 'this');
}

export function lowerClosure(b: Builder, object: Register, lambda: Lambda): void {
  const bound = b.bound.lambdas.get(lambda);
  const captures = (bound?.captures ?? []).map(({ local, byReference, syntax }): CapturedArgument => {
    const type = withoutReference(local.type);
    const argument: Argument = syntax?.value
      ? passAsIs(b, syntax.value)
      : { register: localAddress(b, lambda, local, true), type, span: syntax ?? lambda, passing: 'lvalue' };
    return {
      argument,
      byReference,
      name: local.name,
      onlyReads: onlyReads(b, lambda, local),
      isAlwaysFollowed: isAlwaysFollowed(lambda, local),
      growth: byReference ? growthOf(b, lambda, local) : undefined,
    };
  });
  if (bound?.capturesThis && b.bound.owner) captures.push(...capturedThis(b, lambda));
  b.emit(lambda, { op: 'close', address: object, captures, onlyLooks: onlyLooks(b, lambda) });
}
