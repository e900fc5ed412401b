import { type Diagnostic, DiagnosticSeverity, type Location, type Position, type Range } from 'vscode-languageserver';
import type { Finding, Severity } from '../rules/finding';
import type { FilePlace, PlainFinding } from '../workspace/types';
import { type ClientProfile, ruleLink } from './client-profile';
import type { Documents } from './documents';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  hint: DiagnosticSeverity.Hint,
};

/** A finding in the protocol's positions, which outlives the analysis's spans. */
export interface PlacedFinding extends Pick<Finding, 'rule' | 'severity' | 'message' | 'explanation'> {
  range: Range;
  trace: { location: Location; message: string }[];
}

export function placeFinding({ span, trace, ...texts }: Finding, documents: Documents): PlacedFinding {
  const { rule, severity, message, explanation } = texts;
  const steps = trace.map((step) => ({ location: documents.locationOf(step.span), message: step.message }));
  return { rule, severity, message, explanation, range: documents.rangeOf(span), trace: steps };
}

export function placePlainFinding(finding: PlainFinding, documents: Documents): PlacedFinding {
  const rangeOf = ({ range: { start, end } }: FilePlace): Range => ({
    start: { line: start.line - 1, character: start.column - 1 },
    end: { line: end.line - 1, character: end.column - 1 },
  });
  const trace = finding.trace.map((step) => ({
    location: { uri: documents.uriOf(step.file), range: rangeOf(step) },
    message: step.message,
  }));
  return { ...finding, range: rangeOf(finding), trace };
}

export function toDiagnostic({ rule, severity, message, range, trace }: PlacedFinding, client: ClientProfile): Diagnostic {
  const href = ruleLink(client, rule);
  return {
    range,
    message,
    severity: SEVERITIES[severity],
    source: 'ownlint',
    code: rule,
    ...(client.takesRelatedInformation && { relatedInformation: trace }),
    ...(href && { codeDescription: { href } }),
  };
}

const isBefore = (a: Position, b: Position): boolean => a.line < b.line || (a.line === b.line && a.character < b.character);

/** Ends count, since a cursor just after a squiggle is still on it. */
export const touches = (a: Range, b: Range): boolean => !isBefore(a.end, b.start) && !isBefore(b.end, a.start);
