import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, ftruncateSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { causeOf, realPathOf, statsOf } from '../workspace/disk';
import { onDisk } from '../workspace/file-names';
import { childOf, folderOf, nameOf } from '../workspace/paths';
import { shownPath } from './terminal';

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

/** Leaves room for the rest of the copy's name within what file systems allow. */
const MAX_NAME_IN_COPY = 50;

interface Plan extends Replacement {
  before?: Buffer;
  copy: string;
}

const bytesOf = (path: string): Buffer | undefined => (statsOf(path)?.isFile() ? readFileSync(onDisk(path)) : undefined);

/** A new name beside the file, for a copy of it. */
export function copyNameFor(path: string): string {
  const target = realPathOf(path);
  return childOf(folderOf(target), `${nameOf(target).slice(0, MAX_NAME_IN_COPY)}.${randomBytes(3).toString('hex')}.ownlint-backup`);
}

/** The file is cut to its length last, so that it keeps the space that going back would need. */
function overwrite(path: string, bytes: Buffer): void {
  const file = openSync(onDisk(path), statsOf(path) ? 'r+' : 'wx');
  try {
    writeFileSync(file, bytes);
    ftruncateSync(file, bytes.length);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

function undo({ path, before, copy }: Plan): void {
  try {
    if (before) overwrite(path, before);
    else if (statsOf(path)?.isFile()) rmSync(onDisk(path));
  } catch (error) {
    // Where the write was refused outright, there is nothing to undo.
    if (!before || bytesOf(path)?.equals(before)) return;
    throw new Error(`${shownPath(path)} is half written (${causeOf(error)}); its text is in ${shownPath(copy)}`, { cause: error });
  }
}

/**
 * Gives all the files their new bytes, or none. Each is written in place, which alone keeps its links, owner and extended
 * attributes. Until all are written, a copy of each lies beside it for the case of a crash. The caller holds signals back.
 */
export function replaceFiles(replacements: readonly Replacement[]): void {
  const plans: Plan[] = replacements.map((each) => ({ ...each, before: bytesOf(each.path), copy: copyNameFor(each.path) }));
  const removeCopies = (): void => plans.forEach(({ copy }) => rmSync(onDisk(copy), { force: true }));
  const touched: Plan[] = [];
  try {
    for (const { before, copy } of plans) if (before) writeFileSync(onDisk(copy), before, { flag: 'wx', flush: true, mode: 0o600 });
    for (const plan of plans) {
      if (plan.expected && !bytesOf(plan.path)?.equals(plan.expected)) throw new ChangedOnDisk(plan.path);
      touched.push(plan);
      overwrite(plan.path, plan.bytes);
    }
  } catch (error) {
    touched.forEach(undo);
    removeCopies();
    throw error;
  }
  removeCopies();
}
