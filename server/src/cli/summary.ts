import type { Severity } from '../rules/finding';
import type { FileResult, PlainFinding } from '../workspace/types';
import { counted, notice, shownPath, shownPlace } from './terminal';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'hint'];

/** Says what could not be checked, and tells whether any of it makes the run a failure. */
export function reportGaps(results: readonly FileResult[], verbose: boolean): boolean {
  for (const { path, failure, skipped, missingIncludes, findings, fixesSoughtFor } of results) {
    if (failure?.kind === 'internal') notice(`${shownPath(path)}: internal failure`, failure.reason);
    else if (failure?.kind === 'unreadable') notice(`cannot read ${shownPath(path)}: ${failure.reason}`);
    else if (failure) notice(`${shownPath(path)}: skipped: ${failure.reason}`);
    for (const each of skipped.filter(({ cause }) => verbose || cause === 'limit' || cause === 'internal')) {
      const [reason, ...details] = each.reason.split('\n');
      const what = each.name === undefined ? 'the file' : `'${each.name}'`;
      notice(`${shownPlace(each)}: skipped ${what} (${each.cause}): ${reason}`, details.join('\n'));
    }
    if (fixesSoughtFor !== undefined)
      notice(`${shownPath(path)}: fixes were sought for only ${fixesSoughtFor} of its ${findings.length} findings`);
    if (verbose) for (const include of missingIncludes) notice(`${shownPlace(include)}: include "${include.target}" was not found`);
  }
  if (verbose) {
    const bodies = results.reduce((sum, result) => sum + result.bodies, 0);
    const skipped = results.flatMap((result) => result.skipped).filter((each) => each.name !== undefined).length;
    notice(`${skipped} of ${counted(bodies, 'function body', 'function bodies')} not analysed in full`);
  }
  return results.some(
    ({ failure, skipped }) =>
      failure?.kind === 'internal' || failure?.kind === 'unreadable' || skipped.some((each) => each.cause === 'internal'),
  );
}

export function summaryOf(findings: readonly PlainFinding[], fileCount: number, inBaseline: number): string {
  const counts = SEVERITIES.map((severity) => ({ severity, count: findings.filter((finding) => finding.severity === severity).length }))
    .filter(({ count }) => count > 0)
    .map(({ severity, count }) => counted(count, severity));
  const safe = findings.filter((finding) => finding.fixes.some((fix) => fix.safety === 'safe')).length;
  const review = findings.filter((finding) => finding.fixes.length > 0).length - safe;
  const known = inBaseline > 0 ? ` (${inBaseline} more in the baseline)` : '';
  return [
    `Checked ${counted(fileCount, 'file')}: ${counts.join(', ') || 'no findings'}${known}.`,
    ...(safe > 0 ? [`${safe} can be fixed with --fix.`] : []),
    ...(review > 0 ? [`${review}${safe > 0 ? ' more' : ''} can be fixed with --fix --unsafe-fixes.`] : []),
  ].join(' ');
}
