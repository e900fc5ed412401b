import { randomBytes } from 'node:crypto';
import { chmodSync, chownSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { loadFile, realPathOf, statsOf } from '../workspace/disk';
import { childOf, folderOf } from '../workspace/paths';

export interface Replacement {
  path: string;
  bytes: Buffer;
  /** What the file must still hold; absent for a file that may be new. */
  expected?: Buffer;
}

export class ChangedOnDisk extends Error {
  constructor(readonly path: string) {
    super('it has changed since it was read');
  }
}

const PERMISSION_BITS = 0o7777;

/** Writes the bytes to a new file beside the target, with the target's owner and mode. */
function stage(target: string, bytes: Buffer, leftovers: string[]): string {
  const staged = childOf(folderOf(target), `.ownlint-${randomBytes(6).toString('hex')}.tmp`);
  const stats = statsOf(target);
  leftovers.push(staged);
  writeFileSync(staged, bytes, { flag: 'wx', flush: true, mode: stats ? 0o600 : 0o666 });
  if (!stats) return staged;
  try {
    chownSync(staged, stats.uid, stats.gid);
  } catch {
    // Only root may give a file away; others become its owner, as with any editor that saves this way.
  }
  chmodSync(staged, stats.mode & PERMISSION_BITS);
  return staged;
}

/**
 * Replaces all the files or none, each atomically and through its symbolic link. Everything that needs space, the way back
 * included, is written before the first file is touched, so that only renames remain.
 */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const leftovers: string[] = [];
  const replaced: { target: string; backup?: string }[] = [];
  const finishFirst = (): void => undefined;
  process.on('SIGINT', finishFirst).on('SIGTERM', finishFirst);
  try {
    const plans = replacements.map(({ path, bytes, expected }) => {
      const target = realPathOf(path);
      const backup = expected && replacements.length > 1 ? stage(target, expected, leftovers) : undefined;
      return { path, target, expected, backup, staged: stage(target, bytes, leftovers) };
    });
    for (const plan of plans) {
      const loaded = plan.expected && loadFile(plan.target);
      if (plan.expected && (!loaded || loaded.failure || !loaded.bytes.equals(plan.expected))) throw new ChangedOnDisk(plan.path);
      renameSync(plan.staged, plan.target);
      replaced.push(plan);
    }
  } catch (error) {
    for (const { target, backup } of replaced) if (backup !== undefined) renameSync(backup, target);
    throw error;
  } finally {
    for (const leftover of leftovers) rmSync(leftover, { force: true });
    process.off('SIGINT', finishFirst).off('SIGTERM', finishFirst);
  }
}
