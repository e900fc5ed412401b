import type { FixOutcome } from '../workspace/fix-all';
import { remember } from '../workspace/remember';
import type { FileChange } from '../workspace/types';
import type { Workspace } from '../workspace/workspace';
import type { StandardInput } from './inputs';
import type { CheckFlags } from './options';
import { patchOf } from './patch';
import { Progress } from './progress';
import { counted, notice, shownPath } from './terminal';
import { encodeGroup, type Original, originalOnDisk, whyNotEncodable, whyNotWritable, writeGroup } from './write-fixes';

export interface FixRun {
  workspace: Workspace;
  files: readonly string[];
  flags: CheckFlags;
  stdin: StandardInput | undefined;
}

const originalOf = ({ stdin }: FixRun, path: string): Original | undefined => (path === stdin?.path ? stdin : originalOnDisk(path));

function whyLeftAlone(run: FixRun, path: string): string | undefined {
  const original = originalOf(run, path);
  if (!original) return 'it can no longer be read';
  if (run.flags.diff) return whyNotEncodable(original);
  if (run.stdin) return path === run.stdin.path ? whyNotEncodable(original) : 'only standard input is being fixed';
  return whyNotWritable(path) ?? whyNotEncodable(original);
}

function findFixes(run: FixRun): FixOutcome {
  const { workspace, files, flags } = run;
  const refusals = new Map<string, string>();
  const visited = new Set<string>();
  const progress = new Progress('Fixing');
  try {
    const outcome = workspace.fixFiles(
      files,
      { hints: flags.hints ?? false, review: flags.unsafeFixes ?? false },
      {
        mayEdit: (path) => remember(refusals, path, () => whyLeftAlone(run, path) ?? '') === '',
        onFile: (path) => progress.update(visited.add(path).size, files.length),
      },
    );
    progress.clear();
    for (const [path, reason] of refusals) if (reason !== '') notice(`${shownPath(path)} is left alone: ${reason}`);
    for (const path of outcome.unsettled) notice(`${shownPath(path)} has more to fix than one run takes on; run it again`);
    return outcome;
  } finally {
    progress.clear();
  }
}

/** Gives why the group could not be delivered, if so. */
function deliver(run: FixRun, group: readonly FileChange[]): string | undefined {
  if (!run.flags.diff && !run.stdin) return writeGroup(group);
  const encoded = encodeGroup(group, (path) => originalOf(run, path));
  if (typeof encoded === 'string') return encoded;
  for (const each of encoded) {
    process.stdout.write(run.flags.diff ? patchOf(each, process.stdout.isTTY) : each.bytes);
    if (!run.flags.diff) run.workspace.setBuffer(each.change.path, each.change.after);
  }
  return undefined;
}

/** Applies the fixes, or prints them as a patch. Fixed standard input goes to standard output. Tells whether all went well. */
export function runFixes(run: FixRun): boolean {
  const { groups, fixCounts } = findFixes(run);
  const delivered: FileChange[] = [];
  let fixes = 0;
  for (const [index, group] of groups.entries()) {
    const failure = deliver(run, group);
    if (failure === undefined) {
      delivered.push(...group);
      fixes += fixCounts[index] ?? 0;
    } else {
      notice(`${group.map((change) => shownPath(change.path)).join(', ')} ${group.length > 1 ? 'are' : 'is'} left alone: ${failure}`);
    }
  }
  if (run.flags.fix && run.stdin && delivered.length === 0) process.stdout.write(run.stdin.bytes);
  if (run.flags.fix && !run.stdin) run.workspace.diskChanged(groups.flat().map(({ path }) => ({ path, kind: 'changed' })));
  const verb = run.flags.diff ? 'Would apply' : 'Applied';
  process.stderr.write(`${verb} ${counted(fixes, 'fix', 'fixes')} to ${counted(delivered.length, 'file')}.\n`);
  return delivered.length === groups.flat().length;
}
