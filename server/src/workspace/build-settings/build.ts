import { realPathOf } from '../disk';
import { childOf, folderOf, foldersUpFrom, isWithin, nameOf } from '../paths';
import { isTooBroad } from '../project/project-root';
import { remember } from '../remember';
import { isNamedLikeBuildFolder, subfoldersOf, usualBuildFoldersIn } from './build-folders';
import { isBuildScript, standardsOfScriptsIn } from './build-scripts';
import { CMAKE_LISTS_NAME, CMakeLists } from './cmake-lists';
import { type Presets, PRESETS_NAME, readPresets } from './cmake-presets';
import { CPP_PROPERTIES_NAME, type CppProperties, readCppProperties } from './cpp-properties';
import {
  type Compilation,
  DATABASE_NAME,
  type DatabaseEntry,
  databaseSource,
  FLAGS_FILE_NAME,
  flagsFileSource,
  type FlagSource,
  readDatabase,
} from './flag-sources';
import type { SettingsFiles } from './settings-files';
import { MICROSOFT_DEFAULT, type NamedStandard, oldestOf } from './standards';

/** Each may have many megabytes, and a project's builds differ little. */
const MAX_DATABASES = 4;

export function isBuildInput(path: string): boolean {
  const name = nameOf(path);
  return (
    [DATABASE_NAME, FLAGS_FILE_NAME, CMAKE_LISTS_NAME, CPP_PROPERTIES_NAME].includes(name) || PRESETS_NAME.test(name) || isBuildScript(path)
  );
}

/** What the build says about one file. */
export interface FileBuild {
  /** The first gives the flags. */
  compilations: Compilation[];
  standard?: NamedStandard;
}

interface FolderBuild {
  flagsFor?: FlagSource;
  properties?: CppProperties;
  standard?: NamedStandard;
}

/** Finds the build's settings wherever its tools keep them. The nearest folder that has any gives them. */
export class Build {
  private readonly cmake: CMakeLists;
  private readonly byFolder = new Map<string, FolderBuild>();
  private readonly sources = new Map<string, { source?: FlagSource }>();
  private readonly databases = new Map<string, DatabaseEntry[]>();
  private readonly toolFiles = new Map<string, { presets: Presets; properties?: CppProperties }>();
  private readonly standards = new Map<string, NamedStandard[]>();

  /** `namedFolder` is the user's choice of a build folder. `rootOf` gives the root of the project that a folder belongs to. */
  constructor(
    private readonly files: SettingsFiles,
    private readonly namedFolder: string | undefined,
    private readonly rootOf: (folder: string) => string,
  ) {
    this.cmake = new CMakeLists(files);
  }

  /** `home` is the folder whose build files count. */
  for(path: string, home: string): FileBuild {
    const { flagsFor, properties, standard } = remember(this.byFolder, home, () => this.around(home));
    const compilations = flagsFor?.(path) ?? [];
    const ofCommands = compilations.flatMap(({ flags, from: file }): NamedStandard[] => {
      if (flags.standard) return [{ standard: flags.standard, file }];
      return flags.isMicrosoft ? [{ standard: MICROSOFT_DEFAULT, file, isImplied: true }] : [];
    });
    // The editor's standard is mostly one that it wrote by itself, from the compiler's default.
    const candidates = [oldestOf(ofCommands), standard, properties?.standard].filter((each) => each !== undefined);
    return {
      compilations:
        compilations.length === 0 && properties ? [{ flags: properties.flags, from: properties.file, isOwn: false }] : compilations,
      standard: candidates.find(({ isImplied, file }) => !isImplied && file !== properties?.file) ?? candidates[0],
    };
  }

  private around(home: string): FolderBuild {
    const real = realPathOf(home);
    // Build files in a home folder say nothing about the projects below it.
    const folders = [...new Set([home, real].flatMap(foldersUpFrom))].filter((folder) => folder === home || !isTooBroad(folder));
    const root = this.rootOf(home);
    const nearest = <Found>(find: (folder: string) => Found | undefined): Found | undefined =>
      folders.reduce<Found | undefined>((found, folder) => found ?? find(folder), undefined);
    const { namedFolder } = this;
    const sourceOf = (key: string, find: () => FlagSource | undefined): FlagSource | undefined =>
      remember(this.sources, key, () => ({ source: find() })).source;
    return {
      flagsFor:
        namedFolder === undefined
          ? nearest((folder) =>
              sourceOf(`${folder}\0${root}`, () => this.plainSourceIn(folder, false) ?? this.guessedSourceIn(folder, root)),
            )
          : sourceOf('', () => this.namedSource(namedFolder)),
      properties: nearest((folder) => this.toolFilesIn(folder).properties),
      standard:
        nearest((folder) => oldestOf(this.standardsIn(folder).filter(({ isImplied }) => !isImplied))) ??
        nearest((folder) => oldestOf(this.standardsIn(folder))),
    };
  }

  private toolFilesIn(folder: string): { presets: Presets; properties?: CppProperties } {
    return remember(this.toolFiles, folder, () => ({
      presets: readPresets(folder, this.files),
      properties: readCppProperties(folder, this.files),
    }));
  }

  private standardsIn(folder: string): NamedStandard[] {
    return remember(this.standards, folder, () => [
      ...this.cmake.standardsIn(folder),
      ...this.toolFilesIn(folder).presets.standards,
      ...standardsOfScriptsIn(folder, this.files),
    ]);
  }

  private entriesOf(database: string, isRequired = false): DatabaseEntry[] {
    return remember(this.databases, database, () => readDatabase(database, this.files, isRequired));
  }

  private sourceOver(entries: readonly DatabaseEntry[]): FlagSource | undefined {
    return entries.length > 0 ? databaseSource(entries, this.files) : undefined;
  }

  /** Reading the database that is not there gives the message. */
  private namedSource(folder: string): FlagSource | undefined {
    const database = childOf(folder, DATABASE_NAME);
    const hasOther = [`build/${DATABASE_NAME}`, FLAGS_FILE_NAME].some((name) => this.files.exists(childOf(folder, name)));
    return hasOther ? this.plainSourceIn(folder, true) : this.sourceOver(this.entriesOf(database, true));
  }

  /** In the places where clangd looks. */
  private plainSourceIn(folder: string, isRequired: boolean): FlagSource | undefined {
    const { folders } = this.files;
    for (const holder of folders.has(folder, 'build') ? [folder, childOf(folder, 'build')] : [folder]) {
      const source = folders.has(holder, DATABASE_NAME) && this.sourceOver(this.entriesOf(childOf(holder, DATABASE_NAME), isRequired));
      if (source) return source;
    }
    return folders.has(folder, FLAGS_FILE_NAME) ? flagsFileSource(childOf(folder, FLAGS_FILE_NAME), this.files) : undefined;
  }

  /** The databases that the folder's own files point to, or else those of the build folders in it. */
  private guessedSourceIn(folder: string, root: string): FlagSource | undefined {
    const { presets, properties } = this.toolFilesIn(folder);
    const inFolders = (folders: string[]): string[] => folders.map((each) => childOf(each, DATABASE_NAME));
    const entriesIn = (
      databases: string[],
      counts: (entries: DatabaseEntry[], database: string) => boolean = () => true,
    ): DatabaseEntry[] =>
      [...new Set(databases)]
        .filter((database) => this.files.exists(database))
        .reduce<DatabaseEntry[][]>((taken, database) => {
          const entries = taken.length < MAX_DATABASES ? this.entriesOf(database) : [];
          return entries.length > 0 && counts(entries, database) ? [...taken, entries] : taken;
        }, [])
        .flat();
    // A folder beside the project, or with a name of its own, may be the build of another.
    const buildsProject = (entries: DatabaseEntry[], database: string): boolean => {
      const [project, own] = [realPathOf(root), realPathOf(folderOf(database))];
      return entries.some(({ source }) => isWithin(project, source) && !isWithin(own, source));
    };
    const isInProject = isWithin(root, folder);
    const usual = isInProject || folder === folderOf(root) ? usualBuildFoldersIn(folder, this.files) : [];
    const takesAnyName = isInProject && [CMAKE_LISTS_NAME, 'meson.build'].some((name) => this.files.folders.has(folder, name));
    const others = takesAnyName ? subfoldersOf(folder, this.files).filter((each) => !isNamedLikeBuildFolder(each)) : [];
    return (
      this.sourceOver(entriesIn(properties?.databases ?? [])) ??
      this.sourceOver(entriesIn(inFolders([...presets.buildFolders, ...(isInProject ? usual : [])]))) ??
      this.sourceOver(
        entriesIn(inFolders(isInProject ? others.filter((each) => this.files.folders.has(each, DATABASE_NAME)) : usual), buildsProject),
      )
    );
  }
}
