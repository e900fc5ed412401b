/** The settings of Microsoft's C++ extension for VS Code. */
import * as z from 'zod';
import { childOf, nameOf, resolveFrom } from '../paths';
import { type BuildFlags, parseFlags } from './flags';
import type { SettingsFiles } from './settings-files';
import { type NamedStandard, oldestOf, standardSpelled } from './standards';

export const CPP_PROPERTIES_NAME = 'c_cpp_properties.json';
const PLATFORM_NAMES: Partial<Record<NodeJS.Platform, string>> = { linux: 'Linux', darwin: 'Mac', win32: 'Win32' };

const strings = z.union([z.string().transform((one) => [one]), z.array(z.string())]).default([]);
const propertiesSchema = z.object({
  env: z.record(z.string(), strings).default({}),
  configurations: z
    .array(
      z.object({
        name: z.string().optional(),
        includePath: strings,
        defines: strings,
        forcedInclude: strings,
        compilerArgs: strings,
        compileCommands: strings,
        cppStandard: z.string().default(''),
      }),
    )
    .default([]),
});

export interface CppProperties {
  file: string;
  flags: BuildFlags;
  databases: string[];
  standard?: NamedStandard;
}

/** Takes the configuration that is named for this platform, or else the first. The standard is the oldest of them all. */
export function readCppProperties(folder: string, files: SettingsFiles): CppProperties | undefined {
  const file = childOf(folder, `.vscode/${CPP_PROPERTIES_NAME}`);
  const properties = files.folders.has(folder, '.vscode') && files.exists(file) ? files.json(file, propertiesSchema) : undefined;
  const { env = {}, configurations = [] } = properties ?? {};
  const chosen = configurations.find(({ name }) => name === PLATFORM_NAMES[process.platform]) ?? configurations[0];
  if (!chosen) return undefined;
  const known = new Map(
    Object.entries({ ...env, workspaceFolder: [folder], workspaceRoot: [folder], workspaceFolderBasename: [nameOf(folder)] }),
  );

  /** A variable may stand for a list. A value with one that is not known is left out. */
  function expanded(value: string, depth = 0): string[] {
    const [whole, name = ''] = /\$\{(?:env[:.])?([^}]*)\}/.exec(value) ?? [];
    if (whole === undefined) return [value];
    const values = depth > known.size ? [] : (known.get(name) ?? [process.env[name] ?? []].flat());
    return values.flatMap((each) =>
      expanded(
        value.replace(whole, () => each),
        depth + 1,
      ),
    );
  }
  const all = (values: readonly string[]): string[] => values.flatMap((value) => expanded(value));

  const words = [
    // `**` asks for a search of the subfolders, as is made of the whole project anyway.
    ...all(chosen.includePath).flatMap((path) => ['-I', path.replace(/(^|[\\/])\*+$/, '$1.')]),
    ...all(chosen.defines).flatMap((define) => ['-D', define]),
    ...all(chosen.forcedInclude).flatMap((header) => ['-include', header]),
    ...all(chosen.compilerArgs),
  ];
  const flags = parseFlags(words, folder);
  const standards = [flags.standard, ...configurations.map(({ cppStandard }) => standardSpelled(cppStandard))].filter(
    (each) => each !== undefined,
  );
  return {
    file,
    flags,
    databases: all(chosen.compileCommands).map((path) => resolveFrom(folder, path)),
    standard: oldestOf(standards.map((standard) => ({ standard, file }))),
  };
}
