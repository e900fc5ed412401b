import * as z from 'zod';
import { realPathOf } from '../disk';
import { childOf, folderOf, nameOf, nearestFirst, resolveFrom, sharedDepth, stemOf } from '../paths';
import { remember } from '../remember';
import { type Quoting, splitCommand, withResponseFiles } from './command-words';
import { type BuildFlags, parseFlags } from './flags';
import type { SettingsFiles } from './settings-files';

export const DATABASE_NAME = 'compile_commands.json';
export const FLAGS_FILE_NAME = 'compile_flags.txt';

/** One way in which a file is built. */
export interface Compilation {
  flags: BuildFlags;
  /** The file that says so. */
  from: string;
  /** Whether the command is the very file's, and not a neighbour's or the whole project's. */
  isOwn: boolean;
}

/** A file may be built in several ways, or be unknown to the source. */
export type FlagSource = (path: string) => Compilation[];

const databaseSchema = z.array(
  z
    .object({ directory: z.string(), file: z.string(), command: z.string().optional(), arguments: z.array(z.string()).optional() })
    .refine((entry) => entry.command !== undefined || entry.arguments !== undefined, 'expected "command" or "arguments"'),
);

export interface DatabaseEntry {
  /** With no link among its folders, since a build and an editor may each enter the project by another way. */
  source: string;
  folder: string;
  command: string | string[];
  database: string;
}

const NOT_CPP = /\.(c|m|s|S|asm|rc|[fF](or|\d\d)?|swift|rs|d)$/;

export function readDatabase(database: string, files: SettingsFiles, isRequired: boolean): DatabaseEntry[] {
  const realFolders = new Map<string, string>();
  return (files.json(database, databaseSchema, isRequired) ?? []).map(({ directory, file, command = '', arguments: words }) => {
    const folder = resolveFrom(folderOf(database), directory);
    const written = resolveFrom(folder, file);
    const realFolder = remember(realFolders, folderOf(written), () => realPathOf(folderOf(written)));
    return { source: childOf(realFolder, nameOf(written)), folder, command: words ?? command, database };
  });
}

function flagsOf({ command, folder }: DatabaseEntry, files: SettingsFiles): BuildFlags {
  const quoting: Quoting = /^([A-Za-z]:|\/\/)/.test(folder) ? 'windows' : 'posix';
  const words = typeof command === 'string' ? splitCommand(command, quoting) : command;
  return parseFlags(withResponseFiles(words, folder, quoting, files), folder);
}

/** A file with no entry, such as a header, takes the flags of its namesake or else of its nearest neighbour. */
export function databaseSource(entries: readonly DatabaseEntry[], files: SettingsFiles): FlagSource {
  const bySource = new Map<string, DatabaseEntry[]>();
  for (const entry of entries) remember(bySource, entry.source, () => []).push(entry);
  const sources = [...bySource.keys()].filter((path) => !NOT_CPP.test(path)).sort();
  const byStem = new Map<string, string[]>();
  for (const source of sources) remember(byStem, stemOf(source), () => []).push(source);
  const neighbours = new Map<string, string>();
  const parsed = new Map<DatabaseEntry, BuildFlags>();

  function standInFor(path: string): string {
    const nearer = (best: string, source: string): string => (sharedDepth(path, source) > sharedDepth(path, best) ? source : best);
    const [namesake] = nearestFirst(path, byStem.get(stemOf(path)) ?? []);
    return namesake ?? remember(neighbours, folderOf(path), () => sources.reduce(nearer, sources[0] ?? ''));
  }

  return (entered) => {
    const path = childOf(realPathOf(folderOf(entered)), nameOf(entered));
    const isOwn = bySource.has(path);
    return (bySource.get(isOwn ? path : standInFor(path)) ?? []).map((entry) => ({
      flags: remember(parsed, entry, () => flagsOf(entry, files)),
      from: entry.database,
      isOwn,
    }));
  };
}

/** One word a line, for every file. */
export function flagsFileSource(file: string, files: SettingsFiles): FlagSource {
  const lines = files.text(file).split('\n');
  const words = lines.map((line) => line.trim()).filter((line) => line !== '');
  const flags = parseFlags(withResponseFiles(words, folderOf(file), 'posix', files), folderOf(file));
  return () => [{ flags, from: file, isOwn: false }];
}
