/** A handle is followed as a pointer, which is null when it names nothing. */
import { usesOf } from '../library/lookup';
import { COMPARISONS } from '../program/bind/operators';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import { INT, isHandle } from '../program/types';
import type { Expression } from '../syntax/tree';
import { withoutCasts, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';
import type { Block } from './graph';
import { test } from './lower-condition';
import { converted, value } from './lower-expression';

/** Whether the expression is a constant that no open handle equals: `-1`, `0`, `NULL`, `INVALID_HANDLE_VALUE`. */
export function isNoHandle(b: Builder, given: Expression): boolean {
  const expression = withoutCasts(given);
  const { meaning } = b.typed(expression);
  if (meaning?.kind === 'constant') return meaning.value !== undefined && meaning.value <= 0;
  if (expression.kind === 'unary') return expression.operator === '-' && expression.operand.kind === 'literal';
  return expression.kind === 'literal' && (expression.of === 'null' || expression.value === 0);
}

/** Lowers a comparison of a handle, and gives false for any other. */
export function branchOnHandle(b: Builder, comparison: Expression & { kind: 'binary' }, whenTrue: Block, whenFalse: Block): boolean {
  const { operator, left, right } = comparison;
  const isOnLeft = isHandle(b.typed(withoutParentheses(left)).type);
  const [handle, other] = isOnLeft ? [left, right] : [right, left];
  if (!isHandle(b.typed(handle).type)) return false;
  if (isNoHandle(b, other)) {
    const holdsWhenOpen = operator === '!=' || operator.startsWith(isOnLeft ? '>' : '<');
    test(b, comparison, value(b, handle), holdsWhenOpen ? whenTrue : whenFalse, holdsWhenOpen ? whenFalse : whenTrue, holdsWhenOpen);
    return true;
  }
  // `fd > 2` and `fd != STDIN_FILENO` decide who closes it in ways that we do not follow.
  for (const operand of [left, right]) converted(b, operand, INT);
  test(b, comparison, b.unknown(comparison), whenTrue, whenFalse);
  return true;
}

/** Whether a function does nothing with a number but compare it, and hand it to library calls that neither close nor keep it. */
export function onlyUsesDescriptor(program: Program, fn: FunctionInfo, index: number): boolean {
  const definition = fn.declaration.isVirtual ? undefined : program.definitionOf(fn);
  const bound = definition?.declaration.body && program.bind(definition);
  const parameter = bound && !('failure' in bound) && bound.mentioned.size === 0 ? bound.parameters[index] : undefined;
  if (!bound || 'failure' in bound || !parameter) return false;
  const harmless = new Set<Expression>();
  for (const [node, { call }] of bound.typed) {
    if (node.kind === 'binary' && COMPARISONS.has(node.operator)) harmless.add(node.left).add(node.right);
    if (call?.kind !== 'external' || !call.row || call.row.does) continue;
    const uses = usesOf(call.row, call.args.length);
    call.args.forEach((arg, position) => (uses[position] === 'reads' || uses[position] === 'value') && harmless.add(arg));
  }
  return parameter.uses.every((use) => harmless.has(use));
}
