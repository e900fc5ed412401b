/** How assertion, logging and error calls steer control. A name speaks only for code that is out of view. */
import { TEST_FAILURES } from '../library/calls/testing';
import { followsConvention } from '../library/conventions';
import { functionRowOf } from '../library/lookup';
import type { Call, ExternalCall } from '../program/bound';
import { destructorOf, perClass } from '../program/classes';
import type { Program } from '../program/program';
import type { FunctionInfo } from '../program/symbols';
import type { Expression, Statement, Variable } from '../syntax/tree';
import { nameText, walk, withoutParentheses } from '../syntax/walk';
import type { Builder } from './builder';

/** Enough of a statement's text to hold a macro's name and first argument. */
const HEAD_LENGTH = 48;

const LOG_HEAD = /^(\w+)\s*\(\s*([DQ]?)FATAL\b/;

/** A call by a name that nothing in view declares. */
export function isOutOfView(call: Call): call is ExternalCall & Call {
  return call.kind === 'external' && !call.isInView && !call.callee;
}

function hasBody(program: Program, fn: FunctionInfo): boolean {
  return program.definitionOf(fn)?.declaration.body !== undefined;
}

export function isAssertion(call: Call): boolean {
  return isOutOfView(call) && !call.receiver?.object && followsConvention('assertion', call.name);
}

/** A `return` of a test framework's failure. */
export function abandonsTest(b: Builder, { value, inMacro }: Statement & { kind: 'return' }): boolean {
  const failure = inMacro && value?.kind === 'assign' ? value.target : undefined;
  if (failure?.kind !== 'call' || failure.callee.kind !== 'name') return false;
  const { type } = b.typed(failure);
  return TEST_FAILURES.has(type.kind === 'class' ? type.info.scope.path : nameText(failure.callee.name));
}

/** GNU's `cleanup` attribute frees a variable when its scope ends. */
export function freesItself({ annotations = [] }: Variable): boolean {
  return annotations.some((word) => followsConvention('cleanupAttribute', word));
}

/** Whether it is out of view, or can reach a call that ends the program within one more call. */
function mayEnd(program: Program, fn: FunctionInfo | undefined): boolean {
  const definition = fn && program.definitionOf(fn);
  if (!fn || fn.declaration.isNoreturn || !definition) return fn !== undefined;
  const words = [...(program.bodyOf(definition)?.words() ?? [])];
  return words.some((word) => word === 'throw' || followsConvention('mayNotReturn', word) || functionRowOf(word, 1)?.does === 'ends');
}

/** `LOG(FATAL) << ...`. Where the macro is in view, what it runs must be able to end the program. */
export function logSeverityOf(b: Builder, statement: Statement): 'fatal' | 'fatal-in-debug' | undefined {
  const { file, start, end, inMacro } = statement;
  const [, name, variant] = LOG_HEAD.exec(file.text.slice(start, Math.min(end, start + HEAD_LENGTH))) ?? [];
  if (!name || !followsConvention('log', name)) return undefined;
  let canEnd = false;
  walk(statement, (node) => {
    const call = node.kind === 'call' ? b.typed(node).call : undefined;
    if (call?.kind === 'external') canEnd ||= inMacro ? !call.row || call.row.does === 'ends' : call.name === name && isOutOfView(call);
    if (call?.kind === 'function') canEnd ||= mayEnd(b.program, call.fn);
    if (call?.kind === 'construct')
      canEnd ||= call.type.kind === 'unknown' || (call.type.kind === 'class' && mayEnd(b.program, destructorOf(call.type.info)));
  });
  return !canEnd ? undefined : variant === 'D' ? 'fatal-in-debug' : 'fatal';
}

/** A message object whose destructor ends the program: as it is declared or written, or else as its name says. */
export const endsWhenDestroyed = perClass((program, info): boolean => {
  const destructor = destructorOf(info);
  const definition = destructor && program.definitionOf(destructor);
  if (!destructor || destructor.declaration.isNoreturn) return destructor !== undefined;
  if (!definition) return followsConvention('fatalMessage', info.name) && !info.name.includes('Debug');
  const body = program.bodyOf(definition);
  const content = body?.words().has('abort') && !body.words().has('return') ? body.content() : undefined;
  const last = content && 'block' in content ? content.block.statements.at(-1) : undefined;
  const callee = last?.kind === 'expression' && last.expression.kind === 'call' ? last.expression.callee : undefined;
  return callee?.kind === 'name' && functionRowOf(nameText(callee.name), 0)?.does === 'ends';
});

/** A call like `die(...)` whose body we cannot see. */
export function mayNotReturn(b: Builder, expression: Expression): boolean {
  const { call } = b.typed(withoutParentheses(expression));
  if (call?.kind === 'function') return followsConvention('mayNotReturn', call.fn.name) && (call.isVirtual || !hasBody(b.program, call.fn));
  return call?.kind === 'external' && !call.row && followsConvention('mayNotReturn', call.name);
}
