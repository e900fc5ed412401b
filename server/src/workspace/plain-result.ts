import type { Finding } from '../rules/finding';
import type { SourceFile, Span } from '../syntax/tree';
import type { FileReport } from './analysis-api';
import { Lines } from './lines';
import type { Offer } from './offers';
import { remember } from './remember';
import type { FilePlace, FileResult } from './types';

export function failedResult(path: string, failure: FileResult['failure']): FileResult {
  return { path, findings: [], skipped: [], bodies: 0, missingIncludes: [], failure };
}

export const describeError = (error: unknown): string => (error instanceof Error ? (error.stack ?? error.message) : String(error));

export function plainResult(path: string, report: FileReport, offers: ReadonlyMap<Finding, Offer>): FileResult {
  const linesByFile = new Map<SourceFile, Lines>();
  function placeOf({ file, start, end }: Pick<Span, 'file' | 'start' | 'end'>): FilePlace {
    const lines = remember(linesByFile, file, () => new Lines(file.text));
    return { file: file.path, range: { start: lines.positionAt(start), end: lines.positionAt(end) } };
  }
  return {
    path,
    findings: report.findings.map((finding) => ({
      ...placeOf(finding.span),
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      explanation: finding.explanation,
      trace: finding.trace.map((step) => ({ ...placeOf(step.span), message: step.message })),
      identity: finding.identity && { ...finding.identity, places: finding.identity.places.map(placeOf) },
      refusals: offers.get(finding)?.refusals,
      fixes: (offers.get(finding)?.fixes ?? []).map(({ edits, ...fix }) => ({
        ...fix,
        edits: edits.map((edit) => ({ ...placeOf(edit), newText: edit.newText })),
      })),
    })),
    skipped: report.skipped.map(({ span, name, cause, reason }) => ({ ...placeOf(span), name, cause, reason })),
    bodies: report.bodies,
    missingIncludes: report.missingIncludes.map((include) => ({ ...placeOf(include), target: include.target })),
  };
}
