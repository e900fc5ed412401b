/** Turns the engine's faults into findings. */
import type { Fault } from '../engine/facts';
import type { Span } from '../syntax/tree';
import { RULES } from './catalogue';
import type { Finding, Severity } from './finding';

/** Only what goes wrong on the spot, on every path, is an error. The rest depends on how the code is used. */
function severityOf(fault: Fault): Severity {
  return fault.always && fault.place.callees.length === 0 ? 'error' : 'warning';
}

export function findingFor(fault: Fault): Finding | undefined {
  for (const rule of Object.values(RULES)) {
    const wording = rule.describe?.(fault);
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
    };
  }
  return undefined;
}
