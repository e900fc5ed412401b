/** Turns the engine's faults into findings. */
import type { Decision, Fault } from '../engine/facts';
import { spell } from '../engine/spelling';
import { isLoop, useTableOf } from '../flow/uses/table';
import type { Program } from '../program/program';
import type { Span } from '../syntax/tree';
import { encloses } from '../syntax/walk';
import { RULES } from './catalogue';
import type { Finding, Severity } from './finding';
import { identityOf } from './identity';
import { leakedHandle } from './leaks';

/** Only what goes wrong on the spot, on every path, is an error. The rest depends on how the code is used. */
function severityOf(fault: Fault): Severity {
  return fault.always && fault.place.callees.length === 0 ? 'error' : 'warning';
}

/** That a loop ended, or went round, explains nothing, except where a pointer is unset because the loop never ran. */
function withoutLoopTests(program: Program, fault: Fault): Fault {
  const bound = program.bind(fault.fn);
  if ('failure' in bound || fault.kind === 'wild' || fault.kind === 'empty-dereference') return fault;
  const tests = useTableOf(program, bound).statements.flatMap(
    (loop) => (isLoop(loop) && loop.kind !== 'range-for' && loop.condition) || [],
  );
  const matters = ({ condition }: Decision): boolean => !tests.some((test) => encloses(test, condition));
  const decisions = fault.decisions.filter(matters);
  return fault.kind === 'leak'
    ? { ...fault, decisions, losses: fault.losses.map((loss) => ({ ...loss, decisions: loss.decisions.filter(matters) })) }
    : { ...fault, decisions };
}

export function findingFor(fault: Fault, program: Program): Finding | undefined {
  const subject = fault.subject || (fault.kind === 'leak' ? '' : spell(fault.place.site));
  const told = { ...withoutLoopTests(program, fault), subject };
  // However a handle is held or lost, its leak is one rule's.
  const rules = fault.kind === 'leak' && leakedHandle(fault) ? [RULES['resource-leak']] : Object.values(RULES);
  for (const rule of rules) {
    const wording = rule.describe?.(told, program);
    if (!wording) continue;
    const span = wording.span ?? fault.place.site;
    const isSameStep = (a: { span: Span; message: string }, b: { span: Span; message: string }): boolean =>
      a.span === b.span && a.message === b.message;
    const trace = wording.trace.filter((step, index) => wording.trace.findIndex((other) => isSameStep(step, other)) === index);
    return {
      rule: rule.id,
      severity: severityOf(fault),
      span,
      message: wording.message,
      explanation: wording.explanation,
      trace,
      cause: fault,
      identity: identityOf(program, fault, rule.id, span),
    };
  }
  return undefined;
}
