import { parse } from 'shell-quote';
import * as z from 'zod';
import { loadFile } from './disk';
import { readJsonFile } from './json-file';
import { folderOf, nameOf, nearestFirst, resolveFrom, sharedDepth, stemOf } from './paths';
import { remember } from './remember';
import type { ConfigProblem } from './types';

/** 98 stands for everything before C++11. */
export type BuildStandard = 98 | 11 | 14 | 17 | 20 | 23;

export interface BuildFlags {
  includePaths: string[];
  defines: Map<string, string>;
  standard?: BuildStandard;
}

/** A compile_commands.json or a compile_flags.txt. */
export interface FlagSource {
  flagsFor(path: string): BuildFlags | undefined;
  problem?: ConfigProblem;
}

const STANDARDS: Record<string, BuildStandard> = {
  '98': 98,
  '03': 98,
  '0x': 11,
  '11': 11,
  '1y': 14,
  '14': 14,
  '1z': 17,
  '17': 17,
  '2a': 20,
  '20': 20,
  '2b': 23,
  '23': 23,
  '2c': 23,
  '26': 23,
  latest: 23,
  '23preview': 23,
};
const SYSTEM_FOLDER =
  /^\/(usr\/(local\/)?(include|lib\w*)|opt\/(homebrew|local)|nix\/store|Library|Applications)(\/|$)|^\w:\/Program Files/;

const databaseSchema = z.array(
  z
    .object({ directory: z.string(), file: z.string(), command: z.string().optional(), arguments: z.array(z.string()).optional() })
    .refine((entry) => entry.command !== undefined || entry.arguments !== undefined, 'expected "command" or "arguments"'),
);

type Command = z.output<typeof databaseSchema>[number];

/** `NAME` alone is 1, as for a compiler. */
export function parseDefine(define: string): [string, string] {
  const equals = define.indexOf('=');
  return equals < 0 ? [define, '1'] : [define.slice(0, equals), define.slice(equals + 1)];
}

export function parseFlags(words: readonly string[], folder: string): BuildFlags {
  const flags: BuildFlags = { includePaths: [], defines: new Map() };
  // For other compilers `/Data/a.cpp` is a path.
  const isMicrosoft = words.slice(0, 2).some((word) => /(^|[\\/-])cl(\.exe)?$/i.test(word));
  for (let index = 0; index < words.length; index++) {
    const word = (isMicrosoft ? words[index]?.replace(/^\//, '-') : words[index]) ?? '';
    const standard = /^--?std[=:](?:c|gnu)\+\+(\w+)$/.exec(word)?.[1];
    if (standard) flags.standard = STANDARDS[standard];
    const [, option, joined] = /^-(I|iquote|D|U)\s*(.*)$/s.exec(word) ?? [];
    if (!option) continue;
    const value = joined || (words[++index] ?? '');
    if (option === 'D') flags.defines.set(...parseDefine(value));
    else if (option === 'U') flags.defines.delete(value);
    else flags.includePaths.push(resolveFrom(folder, value));
  }
  return { ...flags, includePaths: flags.includePaths.filter((path) => !SYSTEM_FOLDER.test(path)) };
}

function wordsOf({ arguments: words, command = '', directory }: Command): string[] {
  if (words) return words;
  // On Windows a backslash escapes a quote and nothing else.
  const line = /^([A-Za-z]:|\\\\)/.test(directory) ? command.replace(/\\(?!")/g, '/') : command;
  try {
    return parse(line, (name) => `$${name}`).flatMap((word) => (typeof word === 'string' ? word : 'pattern' in word ? word.pattern : []));
  } catch {
    // A `${` that a shell would refuse too; the flags around it are still of use.
    return line.split(/\s+/);
  }
}

/** A file with no entry, such as a header, takes the flags of its namesake or else of its nearest neighbour. */
export function readCompilationDatabase(file: string): FlagSource {
  const { value: entries = [], problem } = readJsonFile(file, databaseSchema);
  const folderOfCommand = (command: Command): string => resolveFrom(folderOf(file), command.directory);
  const commands = new Map(entries.toReversed().map((command) => [resolveFrom(folderOfCommand(command), command.file), command]));
  const sources = [...commands.keys()].filter((path) => !/\.(c|m|s|S|asm|rc)$/.test(path)).sort();
  const byStem = new Map<string, string[]>();
  for (const source of sources) remember(byStem, stemOf(source), () => []).push(source);
  const neighbours = new Map<string, string | undefined>();
  const parsed = new Map<Command, BuildFlags>();

  function standInFor(path: string): string | undefined {
    const nearer = (best: string | undefined, source: string): string =>
      best === undefined || sharedDepth(path, source) > sharedDepth(path, best) ? source : best;
    return (
      nearestFirst(path, byStem.get(stemOf(path)) ?? [])[0] ?? remember(neighbours, folderOf(path), () => sources.reduce(nearer, undefined))
    );
  }

  return {
    problem,
    flagsFor(path) {
      const command = commands.get(path) ?? commands.get(standInFor(path) ?? '');
      return command && remember(parsed, command, () => parseFlags(wordsOf(command), folderOfCommand(command)));
    },
  };
}

function readFlagsFile(file: string): FlagSource {
  const loaded = loadFile(file);
  if (loaded.failure) return { flagsFor: () => undefined, problem: { file, cause: `cannot be read: ${loaded.failure.reason}` } };
  const flags = parseFlags(
    loaded.text.split(/[\r\n]+/).map((line) => line.trim()),
    folderOf(file),
  );
  return { flagsFor: () => flags };
}

export function readFlagSource(file: string): FlagSource {
  return nameOf(file) === 'compile_flags.txt' ? readFlagsFile(file) : readCompilationDatabase(file);
}

/** The oldest standard that a CMakeLists.txt names, since a fix has to compile under each of them. */
export function cmakeStandard(text: string): BuildStandard | undefined {
  const code = text.replace(/#\[(=*)\[[^]*?\]\1\]|#.*/g, '');
  const named = [...code.matchAll(/(?:CXX_STANDARD\s+"?|\bcxx_std_|-std=(?:c|gnu)\+\+)(\w+)/g)].map((match) => STANDARDS[match[1] ?? '']);
  return ([98, 11, 14, 17, 20, 23] as const).find((standard) => named.includes(standard));
}
