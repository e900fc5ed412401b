import type { Severity } from '../../rules/finding';
import type { FilePlace, PlainFinding } from '../../workspace/types';
import { pathFromRoot, sourceRoot } from '../repository-paths';
import { ACTIVE_CHARACTER, asEscape, inert, shownPath, shownPlace } from '../terminal';

const ANNOTATIONS: Record<Severity, string> = { error: 'error', warning: 'warning', hint: 'notice' };

export function formatConcise(findings: readonly PlainFinding[]): string {
  return findings.map((each) => `${inert(`${shownPlace(each)}: ${each.severity}: ${each.message} [${each.rule}]`)}\n`).join('');
}

/** JSON.stringify leaves some characters as they are that a terminal would act on. */
export function inertJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).replace(ACTIVE_CHARACTER, (character) => (character === '\n' ? character : asEscape(character)))}\n`;
}

export function formatJson(findings: readonly PlainFinding[]): string {
  const placed = ({ file, range }: FilePlace): FilePlace => ({ file: shownPath(file), range });
  return inertJson(
    findings.map((finding) => ({
      ...placed(finding),
      rule: finding.rule,
      severity: finding.severity,
      message: finding.message,
      trace: finding.trace.map((step) => ({ ...placed(step), message: step.message })),
      fixes: finding.fixes.map(({ title, safety, edits }) => ({
        title,
        safety,
        edits: edits.map((edit) => ({ ...placed(edit), newText: edit.newText })),
      })),
    })),
  );
}

/** GitHub's workflow commands. Their end column is inclusive, and columns count only on a single line. */
export function formatGithub(findings: readonly PlainFinding[]): string {
  const root = sourceRoot();
  const data = (text: string): string => inert(text.replace(/[%\r\n]/g, encodeURIComponent));
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  return findings
    .map((finding) => {
      const { start, end } = finding.range;
      const columns = start.line === end.line ? `,col=${start.column},endColumn=${Math.max(start.column, end.column - 1)}` : '';
      const place = `file=${property(pathFromRoot(root, finding.file))},line=${start.line},endLine=${end.line}${columns}`;
      const steps = finding.trace.map(
        ({ file, range: { start: at }, message }) => `${pathFromRoot(root, file)}:${at.line}:${at.column}: ${message}`,
      );
      const message = [finding.message, ...steps].join('\n');
      return `::${ANNOTATIONS[finding.severity]} title=ownlint (${finding.rule}),${place}::${data(message)}\n`;
    })
    .join('');
}
