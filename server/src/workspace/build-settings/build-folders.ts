import { childOf, nameOf } from '../paths';
import type { SettingsFiles } from './settings-files';

/** `build`, Meson's `builddir`, CLion's `cmake-build-debug`, Qt Creator's `build-app-Debug`, Visual Studio's `out`. */
const BUILD_FOLDER = /^[._]?build|[-_]build($|[-_])|^(out|debug|release)$/i;
/** `build/Desktop/Debug` and `out/build/x64-Debug` lie this far below the first folder. */
const MAX_NESTING = 2;

export const isNamedLikeBuildFolder = (path: string): boolean => BUILD_FOLDER.test(nameOf(path));

export function subfoldersOf(folder: string, { folders }: SettingsFiles): string[] {
  return [...folders.list(folder).entries.values()]
    .filter(({ name, isFolder }) => isFolder && name !== '.git')
    .map(({ name }) => childOf(folder, name))
    .sort();
}

/** The folder, and those inside it that may each be a build. Nothing inside a build is another. */
function withNested(folder: string, files: SettingsFiles, levels: number): string[] {
  const isBuild = ['CMakeCache.txt', 'meson-info', 'compile_commands.json'].some((name) => files.folders.has(folder, name));
  return [folder, ...(isBuild || levels === 0 ? [] : subfoldersOf(folder, files).flatMap((inner) => withNested(inner, files, levels - 1)))];
}

/** Where the usual tools put the builds of the project in this folder. */
export function usualBuildFoldersIn(folder: string, files: SettingsFiles): string[] {
  return subfoldersOf(folder, files)
    .filter(isNamedLikeBuildFolder)
    .flatMap((each) => withNested(each, files, MAX_NESTING));
}
