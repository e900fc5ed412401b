import type { Severity } from '../rules/finding';
import { describeSettings } from '../workspace/config/describe-settings';
import { remember } from '../workspace/remember';
import type { PlainFinding, PlainFix } from '../workspace/types';
import type { Workspace } from '../workspace/workspace';
import { counted, notice, shownPath } from './terminal';

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'hint'];

/** Files that are set up alike are told of together. */
export function reportSettings(workspace: Workspace, files: readonly string[]): void {
  const groups = new Map<string, string[]>();
  for (const file of files) remember(groups, describeSettings(workspace.settingsInUse(file), shownPath).join('\n'), () => []).push(file);
  for (const [settings, [first = '', ...others]] of groups) {
    notice(`settings of ${shownPath(first)}${others.length > 0 ? ` and ${counted(others.length, 'more file')}` : ''}:`, settings);
  }
}

/** `couldApply` tells the fixes that another run would apply. */
export function summaryOf(
  findings: readonly PlainFinding[],
  fileCount: number,
  inBaseline: number,
  couldApply: (fix: PlainFix) => boolean,
): string {
  const counts = SEVERITIES.map((severity) => ({ severity, count: findings.filter((finding) => finding.severity === severity).length }))
    .filter(({ count }) => count > 0)
    .map(({ severity, count }) => counted(count, severity));
  const fixable = findings.map(({ fixes }) => fixes.filter(couldApply)).filter((fixes) => fixes.length > 0);
  const safe = fixable.filter((fixes) => fixes.some((fix) => fix.safety === 'safe')).length;
  const review = fixable.length - safe;
  const known = inBaseline > 0 ? ` (${inBaseline} more in the baseline)` : '';
  return [
    `Checked ${counted(fileCount, 'file')}: ${counts.join(', ') || 'no findings'}${known}.`,
    ...(safe > 0 ? [`${safe} can be fixed with --fix.`] : []),
    ...(review > 0 ? [`${review}${safe > 0 ? ' more' : ''} can be fixed with --fix --unsafe-fixes.`] : []),
  ].join(' ');
}
