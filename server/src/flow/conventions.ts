/** How assertion, logging and error macros steer control, as their names tell. */
import type { Expression, Span, Statement } from '../syntax/tree';
import { lastPart, withoutParentheses } from '../syntax/walk';

const ASSERTION = /^(\w+_)?(assert|ASSERT|[DQP]?CHECK|VERIFY|REQUIRE|ASSERT_TRUE|ASSERT_X|Expects|Ensures)$/;
const FAILS_A_TEST = /^(\w+_)?(ASSERT|FAIL|REQUIRE|SKIP|QVERIFY|QCOMPARE|QFAIL|QSKIP|QTRY)/;
const FATAL_LOG = /^\w*LOG\w*\s*\(\s*Q?FATAL\b/;
const MAY_NOT_RETURN = /fatal|^die|die$|panic|abort|throw|raise|exit|quit|fail|error|unreach|usage|bail|longjmp|crash/i;

/** Enough of a node's text to hold a macro's name and first argument. */
const HEAD_LENGTH = 48;

function headOf(span: Span): string {
  return span.file.text.slice(span.start, Math.min(span.end, span.start + HEAD_LENGTH));
}

export function isAssertion(name: string): boolean {
  return ASSERTION.test(name);
}

/** A `return` inside a test framework's assertion: the test has failed, and nobody minds what it leaks. */
export function abandonsTest(statement: Statement): boolean {
  const reportsFailure =
    statement.kind === 'return' && statement.value?.kind !== 'literal' && statement.value?.kind !== 'name' && statement.value !== undefined;
  return statement.inMacro && FAILS_A_TEST.test(headOf(statement)) && (reportsFailure || headOf(statement).startsWith('Q'));
}

/** GNU's `cleanup` attribute, which is always written through a macro or on the variable's own line, frees it at scope end. */
export function hasCleanupAttribute({ file: { text }, start, end }: Span): boolean {
  return /cleanup\w*\s|cleanup\w*\(|\bg_auto|autofree/i.test(text.slice(text.lastIndexOf('\n', start) + 1, end).replace(/=[^]*/, ''));
}

export function isFatalLog(statement: Statement): boolean {
  return FATAL_LOG.test(headOf(statement));
}

/** It ends the program in debug builds only. */
export function isDebugFatalLog(statement: Statement): boolean {
  return /^\w*LOG\w*\s*\(\s*DFATAL\b/.test(headOf(statement));
}

export function isFatalType(name: string): boolean {
  return /^Log.*Fatal|Fatal.*(Log|Message)/.test(name) && !name.includes('Debug');
}

export function soundsFinal(expression: Expression): boolean {
  const call = withoutParentheses(expression);
  return (
    call.kind === 'call' &&
    (call.callee.kind === 'name' || call.callee.kind === 'member') &&
    MAY_NOT_RETURN.test(lastPart(call.callee.name).text)
  );
}
