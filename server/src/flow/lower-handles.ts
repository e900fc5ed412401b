/** A handle is followed as a pointer, which is null when it names nothing. */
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
