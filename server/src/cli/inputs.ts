import { statSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { causeOf, Folders, loadBytes, statsOf } from '../workspace/disk';
import type { Decoded } from '../workspace/encoding';
import { onDisk, pathsSpelled } from '../workspace/file-names';
import { absolutePath, folderOf, isWithin, STDIN_NAME } from '../workspace/paths';
import { isTooBroad, Layout } from '../workspace/project/project-root';
import type { WorkspaceSetup } from '../workspace/types';
import type { Workspace } from '../workspace/workspace';
import { type CheckFlags, UserError } from './options';
import { notice, shownPath } from './terminal';

export interface StandardInput extends Decoded {
  path: string;
  bytes: Buffer;
}

/** What the command line names. */
export interface Inputs {
  files: string[];
  folders: string[];
  /** Paths that cannot be read, each with the cause. */
  unreadable: Map<string, string>;
  stdin?: StandardInput;
}

async function readStandardInput(name: string): Promise<StandardInput> {
  const loaded = loadBytes(await buffer(process.stdin));
  if (loaded.failure) throw new UserError(`cannot check standard input: ${loaded.failure.reason}`);
  return { ...loaded, path: absolutePath(name) };
}

export async function inputsOf(paths: readonly string[], stdinFilename: string | undefined): Promise<Inputs> {
  const inputs: Inputs = { files: [], folders: [], unreadable: new Map() };
  if (stdinFilename !== undefined || paths.includes('-')) {
    if (paths.some((path) => path !== '-')) throw new UserError('give either paths or standard input, not both');
    const stdin = await readStandardInput(stdinFilename ?? STDIN_NAME);
    return { ...inputs, files: [stdin.path], stdin };
  }
  for (const path of (paths.length > 0 ? paths : ['.']).map(absolutePath).flatMap(pathsSpelled)) {
    try {
      (statSync(onDisk(path)).isDirectory() ? inputs.folders : inputs.files).push(path);
    } catch (error) {
      inputs.unreadable.set(path, causeOf(error));
    }
  }
  return inputs;
}

function buildDirectoryOf(written: string): string {
  const path = absolutePath(written);
  return statsOf(path)?.isFile() ? folderOf(path) : path;
}

/** The given folders are roots. So is the working directory, for paths in it whose project nothing else marks. */
export function setupFor({ files, folders }: Inputs, flags: CheckFlags): WorkspaceSetup {
  const layout = new Layout(new Folders());
  const here = absolutePath('.');
  const places = [...new Set([...folders, ...files.map(folderOf)])];
  const needsHere = places.some((folder) => isWithin(here, folder) && layout.markedRootOf(folder) === undefined);
  return {
    roots: [...new Set([...folders, ...(needsHere ? [here] : [])])].map((path) => ({ path })),
    namedFiles: files,
    overrides: {
      standard: flags.std,
      includePaths: flags.includePath?.map(absolutePath),
      defines: flags.define,
      buildDirectory: flags.buildDir === undefined ? undefined : buildDirectoryOf(flags.buildDir),
      select: flags.select,
      ignore: flags.ignore,
    },
  };
}

/** A file that is named is checked whatever its extension, and even if git ignores it; `exclude` holds for it all the same. */
export function filesToCheck(
  workspace: Workspace,
  inputs: Inputs,
  flags: CheckFlags,
): { files: string[]; unreadable: Map<string, string> } {
  for (const folder of inputs.folders.filter(isTooBroad)) {
    notice(`${shownPath(folder)} is too broad to be a project, so its subfolders are not searched; name the ones to check`);
  }
  const found = workspace.discover(inputs.folders);
  const files = [...new Set([...found.files, ...inputs.files.filter((file) => !workspace.isExcluded(file))])].sort();
  return {
    files: flags.skipC ? files.filter((file) => !workspace.isPlainC(file)) : files,
    unreadable: new Map([...inputs.unreadable, ...found.unreadable]),
  };
}
