import { type as systemName } from 'node:os';
import * as z from 'zod';
import { folderOf, nameOf, resolveFrom } from '../paths';
import type { SettingsFiles } from './settings-files';
import { type NamedStandard, standardSpelled } from './standards';

export const PRESETS_NAME = /^CMake(User)?Presets\.json$/;

const presetsSchema = z.object({
  include: z.array(z.string()).default([]),
  configurePresets: z
    .array(
      z.object({
        name: z.string(),
        hidden: z.boolean().default(false),
        inherits: z.union([z.string().transform((one) => [one]), z.array(z.string())]).default([]),
        binaryDir: z.string().optional(),
        cacheVariables: z.record(z.string(), z.unknown()).default({}),
      }),
    )
    .default([]),
});
const cacheValueSchema = z.union([z.string(), z.object({ value: z.string() }).transform(({ value }) => value)]).catch('');

type Preset = z.output<typeof presetsSchema>['configurePresets'][number] & { file: string };

export interface Presets {
  buildFolders: string[];
  standards: NamedStandard[];
}

function buildFolderOf(preset: Preset, presets: readonly Preset[], folder: string): string[] {
  const lineage = new Set([preset]);
  for (const { inherits } of lineage) for (const base of presets) if (inherits.includes(base.name)) lineage.add(base);
  const macros = new Map([
    ['sourceDir', folder],
    ['sourceParentDir', folderOf(folder)],
    ['sourceDirName', nameOf(folder)],
    ['presetName', preset.name],
    ['hostSystemName', systemName().replace('_NT', '')],
  ]);
  const written = [...lineage].find(({ binaryDir }) => binaryDir !== undefined)?.binaryDir;
  const path = written?.replace(
    /\$(p?env)?\{(\w+)\}/g,
    (_, env: string | undefined, name: string) => (env ? process.env[name] : macros.get(name)) ?? '',
  );
  return path === undefined ? [] : [resolveFrom(folder, path)];
}

/** What the folder's CMake presets, and those that they include, say. */
export function readPresets(folder: string, files: SettingsFiles): Presets {
  const presetFiles = new Set(files.named(folder, PRESETS_NAME));
  const presets: Preset[] = [];
  for (const file of presetFiles) {
    const { include = [], configurePresets = [] } = (files.exists(file) ? files.json(file, presetsSchema) : undefined) ?? {};
    for (const other of include) presetFiles.add(resolveFrom(folderOf(file), other));
    presets.push(...configurePresets.map((preset) => ({ ...preset, file })));
  }
  return {
    buildFolders: presets.filter(({ hidden }) => !hidden).flatMap((preset) => buildFolderOf(preset, presets, folder)),
    standards: presets.flatMap(({ cacheVariables, file }) => {
      const standard = standardSpelled(cacheValueSchema.parse(cacheVariables.CMAKE_CXX_STANDARD));
      return standard ? [{ standard, file }] : [];
    }),
  };
}
