import type { FileResult, Range } from '../workspace/types';
import { counted, notice, shownPath, shownPlace } from './terminal';

/** Something that was not checked. An `error` fails the run, and a `note` is shown only with `--verbose`. */
export interface Gap {
  level: 'error' | 'warning' | 'note';
  file: string;
  range?: Range;
  message: string;
  details?: string;
}

export const unreadableGap = (file: string, cause: string): Gap => ({
  level: 'error',
  file,
  message: `cannot read ${shownPath(file)}: ${cause}`,
});

function failureGap(file: string, { kind, reason }: NonNullable<FileResult['failure']>): Gap {
  if (kind === 'internal') return { level: 'error', file, message: `${shownPath(file)}: internal failure`, details: reason };
  return kind === 'unreadable'
    ? unreadableGap(file, reason)
    : { level: 'warning', file, message: `${shownPath(file)}: skipped: ${reason}` };
}

function skippedGap(skipped: FileResult['skipped'][number]): Gap {
  const { file, range, name, cause } = skipped;
  const [reason, ...details] = skipped.reason.split('\n');
  const message = `${shownPlace(skipped)}: skipped ${name === undefined ? 'the file' : `'${name}'`} (${cause}): ${reason}`;
  return {
    level: cause === 'internal' ? 'error' : cause === 'limit' ? 'warning' : 'note',
    file,
    range,
    message,
    details: details.join('\n'),
  };
}

export function gapsIn({ path: file, failure, skipped, missingIncludes, findings, fixesSoughtFor }: FileResult): Gap[] {
  const gaps = [...(failure ? [failureGap(file, failure)] : []), ...skipped.map(skippedGap)];
  if (fixesSoughtFor !== undefined) {
    gaps.push({
      level: 'warning',
      file,
      message: `${shownPath(file)}: fixes were sought for only ${fixesSoughtFor} of its ${findings.length} findings`,
    });
  }
  for (const include of missingIncludes) {
    gaps.push({ level: 'note', file, range: include.range, message: `${shownPlace(include)}: include "${include.target}" was not found` });
  }
  return gaps;
}

export function reportGaps(gaps: readonly Gap[], results: readonly FileResult[], verbose: boolean): void {
  for (const { level, message, details } of gaps) if (verbose || level !== 'note') notice(message, details);
  if (!verbose) return;
  const bodies = results.reduce((sum, result) => sum + result.bodies, 0);
  const skipped = results.flatMap((result) => result.skipped).filter((each) => each.name !== undefined).length;
  notice(`${skipped} of ${counted(bodies, 'function body', 'function bodies')} not analysed in full`);
}
