import { statsOf } from '../../workspace/disk';
import type { FixOutcome } from '../../workspace/fix-all';
import type { FileChange } from '../../workspace/types';
import { hearSignals, holdingSignals } from '../signals';
import { counted, notice, shownPath } from '../terminal';
import { patchBaseFor, patchOf } from './patch';
import { FixPlanner, type FixRun, originalOf } from './plan';
import { Verification } from './verify';
import { encodeGroup, writeGroup } from './write-fixes';

interface Delivery {
  fixes: number;
  paths: Set<string>;
  hasFailed: boolean;
}

/** Gives why the group could not be delivered, if so. */
type Deliverer = (group: readonly FileChange[]) => string | undefined;

function toStandardOutput(run: FixRun, groups: readonly FileChange[][]): Deliverer {
  const base = run.flags.diff ? patchBaseFor(groups.flat().map(({ path }) => path)) : undefined;
  return (group) => {
    const encoded = encodeGroup(group, (path) => originalOf(run, path));
    if (typeof encoded === 'string') return encoded;
    for (const each of encoded) {
      process.stdout.write(base === undefined ? each.bytes : patchOf(each, base, process.stdout.isTTY));
      if (base === undefined) run.workspace.setBuffer(each.change.path, each.change.after);
    }
    return undefined;
  };
}

async function deliverAll({ groups, fixCounts }: FixOutcome, deliver: Deliverer, interrupt?: AbortSignal): Promise<Delivery> {
  const delivery = { fixes: 0, paths: new Set<string>(), hasFailed: false };
  for (const [index, group] of groups.entries()) {
    if (interrupt?.aborted) break;
    const failure = deliver(group);
    if (failure === undefined) {
      for (const { path } of group) delivery.paths.add(path);
      delivery.fixes += fixCounts[index] ?? 0;
    } else {
      delivery.hasFailed = true;
      notice(`${group.map((change) => shownPath(change.path)).join(', ')} ${group.length > 1 ? 'are' : 'is'} left alone: ${failure}`);
    }
    await hearSignals();
  }
  if (interrupt?.aborted) notice(`interrupted after ${counted(delivery.paths.size, 'file')}; the others are as they were`);
  return delivery;
}

async function deliverFixes(run: FixRun, planner: FixPlanner): Promise<Delivery> {
  const { workspace, files, flags, stdin } = run;
  if (flags.verify !== undefined) return { ...(await new Verification(run, planner, flags.verify).run()), hasFailed: false };
  const outcome = planner.plan(files);
  if (flags.diff || stdin) return deliverAll(outcome, toStandardOutput(run, outcome.groups));
  const delivery = await holdingSignals((interrupt) => deliverAll(outcome, writeGroup, interrupt));
  workspace.diskChanged(outcome.groups.flat().map(({ path }) => ({ path, kind: 'changed' })));
  return delivery;
}

/** Applies the fixes, or prints them as a patch. Fixed standard input goes to standard output. Tells whether all went well. */
export async function runFixes(run: FixRun): Promise<boolean> {
  const planner = new FixPlanner(run);
  const { fixes, paths, hasFailed } = await deliverFixes(run, planner);
  planner.explain();
  if (run.flags.fix && run.stdin && paths.size === 0) process.stdout.write(run.stdin.bytes);
  for (const path of run.flags.fix && !run.stdin ? paths : []) {
    const others = (statsOf(path)?.nlink ?? 1) - 1;
    if (others > 0) notice(`${shownPath(path)} has ${counted(others, 'other hard link')}, which changed with it`);
  }
  process.stderr.write(
    `${run.flags.diff ? 'Would apply' : 'Applied'} ${counted(fixes, 'fix', 'fixes')} to ${counted(paths.size, 'file')}.\n`,
  );
  return !hasFailed;
}
