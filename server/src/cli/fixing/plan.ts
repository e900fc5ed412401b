import type { Fix } from '../../rewrites/fix';
import type { Finding } from '../../rules/finding';
import type { FixOutcome } from '../../workspace/fix-all';
import { remember } from '../../workspace/remember';
import type { Workspace } from '../../workspace/workspace';
import type { StandardInput } from '../inputs';
import type { CheckFlags } from '../options';
import { Progress } from '../progress';
import { counted, notice, shownPath } from '../terminal';
import { type Original, originalOnDisk, whyNotEncodable, whyNotWritable } from './write-fixes';

/** More files than this with one reason are named in one line. */
const MAX_FILES_NAMED = 5;

export interface FixRun {
  workspace: Workspace;
  files: readonly string[];
  flags: CheckFlags;
  stdin: StandardInput | undefined;
}

export const originalOf = ({ stdin }: FixRun, path: string): Original | undefined => (path === stdin?.path ? stdin : originalOnDisk(path));

/** Why this run could not deliver a change to the file, if so. */
export function whyUndeliverable(run: FixRun, path: string): string | undefined {
  const original = originalOf(run, path);
  if (!original) return 'it can no longer be read';
  if (run.flags.diff) return whyNotEncodable(original);
  if (run.stdin) return path === run.stdin.path ? whyNotEncodable(original) : 'only standard input is being fixed';
  return whyNotWritable(path) ?? whyNotEncodable(original);
}

/** Works out fixes without writing them, and keeps note of those that it had to decline. */
export class FixPlanner {
  private readonly obstacles = new Map<string, string>();
  /** The files that each reason kept a fix from. */
  private readonly declined = new Map<string, Set<string>>();
  private readonly unsettled = new Set<string>();

  constructor(private readonly run: FixRun) {}

  /** `takes` may pass over a finding, of which it is told the first fix that could be applied. */
  plan(files: readonly string[], takes: (finding: Finding, fix: Fix) => boolean = () => true): FixOutcome {
    const { workspace, flags } = this.run;
    const isWanted = ({ safety }: Pick<Fix, 'safety'>): boolean => safety === 'safe' || flags.unsafeFixes === true;
    const visited = new Set<string>();
    const progress = new Progress('Fixing');
    try {
      const outcome = workspace.fixFiles(
        files,
        { hints: flags.hints ?? false, review: flags.unsafeFixes ?? false },
        {
          mayEdit: (path) => this.mayEdit(path),
          choose: (finding, { fixes, refusals }) => {
            const [fix, refusal] = [fixes.find((each) => isWanted(each) && !each.isByChoiceOnly), refusals.find(isWanted)];
            if (!fix && refusal) this.decline(refusal.path, refusal.reason);
            return fix && takes(finding, fix) ? fixes : [];
          },
          onFile: (path) => progress.update(visited.add(path).size, files.length),
        },
      );
      for (const path of outcome.unsettled) this.unsettled.add(path);
      return outcome;
    } finally {
      progress.clear();
    }
  }

  explain(): void {
    for (const [reason, paths] of this.declined) {
      const names = [...paths].map(shownPath).sort();
      const others = names.length > MAX_FILES_NAMED ? `; likewise ${counted(names.splice(1).length, 'more file')}` : '';
      for (const name of names) notice(`a fix of ${name} is declined: ${reason}${others}`);
    }
    for (const [path, reason] of this.obstacles) if (reason !== '') notice(`${shownPath(path)} is left alone: ${reason}`);
    for (const path of this.unsettled) notice(`${shownPath(path)} has more to fix than one run takes on; run it again`);
  }

  private mayEdit(path: string): boolean {
    return remember(this.obstacles, path, () => whyUndeliverable(this.run, path) ?? '') === '';
  }

  private decline(path: string, reason: string): void {
    remember(this.declined, reason, () => new Set<string>()).add(path);
  }
}
