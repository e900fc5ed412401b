import picomatch from 'picomatch';
import type { Vocabulary } from '../../program/host';
import type { RuleId } from '../../rules/finding';
import type { Standard } from '../../syntax/host';
import { Build, isBuildInput } from '../build-settings/build';
import type { Compilation } from '../build-settings/flag-sources';
import { type BuildFlags, parseDefine } from '../build-settings/flags';
import { SettingsFiles } from '../build-settings/settings-files';
import type { BuildStandard } from '../build-settings/standards';
import { type Folders, statsOf } from '../disk';
import { readJsonFile, validate, type Validated } from '../json-file';
import {
  childOf,
  folderOf,
  foldersUpFrom,
  HEADER_EXTENSIONS,
  isUntitled,
  isWithin,
  nameOf,
  relativePath,
  resolveFrom,
  SOURCE_EXTENSIONS,
} from '../paths';
import { isSystemPath, type SearchPaths } from '../project/includes';
import { remember } from '../remember';
import type { ConfigProblem, Root, SettingOrigin, SettingsInUse, WorkspaceSetup } from '../types';
import { type Config, CONFIG_FILE_NAME, configSchema, type StandardName } from './config-schema';

/** Globs for an editor's file watcher: the files of settings, and then code, with the usual extensions of included fragments. */
export const WATCHED_FILES = [
  `**/{${CONFIG_FILE_NAME},.gitignore,compile_commands.json,compile_flags.txt,c_cpp_properties.json,CMakeLists.txt,CMake*Presets.json}`,
  '**/{meson.build,Makefile,makefile,GNUmakefile,Makefile.am,configure.ac,.qmake.conf,.bazelrc,platformio.ini}',
  '**/*.{cmake,mk,pro,pri,sln,slnx,vcxproj,props,rsp}',
  `**/*.{${[...SOURCE_EXTENSIONS, ...HEADER_EXTENSIONS].join(',')},C,CPP,H,HPP,c,inc,def}`,
];

/** By its name alone. */
export const isConfigurationInput = (path: string): boolean =>
  [CONFIG_FILE_NAME, '.gitignore'].includes(nameOf(path)) || isBuildInput(path);

const STANDARDS: Record<StandardName, Standard> = { 'c++11': 11, 'c++14': 14, 'c++17': 17, 'c++20': 20, 'c++23': 23 };
const DEFAULT_STANDARD = 17;

/** Everything that is configured for one file. */
export interface FileConfig {
  rules: Config['rules'];
  select?: readonly RuleId[];
  ignore?: readonly RuleId[];
  paths: SearchPaths;
  forcedIncludes: BuildFlags['forcedIncludes'];
  defines: ReadonlyMap<string, string>;
  standard: BuildStandard;
  vocabulary: Vocabulary;
}

/** A configuration file over the settings of a root. */
interface Layered extends Pick<Config, 'rules' | 'defines' | 'standard' | 'includePaths'> {
  vocabulary: Vocabulary;
  excludes(path: string): boolean;
  originOf(key: keyof Config): SettingOrigin;
}

/** How one file is built, and who says so. */
export interface BuildOfFile {
  standard: BuildStandard;
  standardFrom: SettingOrigin;
  compilation?: Compilation;
  /** For each command of the file's own, the language that it forces, if any. */
  languages: BuildFlags['language'][];
}

export interface ConfigurationSurroundings {
  folders: Folders;
  /** The root of the project that a folder belongs to. */
  rootOf(folder: string): string;
  /** Hears of each file of the build that is looked for. */
  onSought?(file: string): void;
}

/** As in a .gitignore: a glob with no slash matches at any depth, a folder covers its files, and `!` takes back. */
function excluder(globs: readonly string[], base: string): (path: string) => boolean {
  const matchers = globs.map((written) => {
    const glob = written.normalize().replace(/^!/, '').replaceAll('\\', '/').replace(/\/+$/, '');
    const anchored = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
    return { excludes: !written.startsWith('!'), matches: picomatch([anchored, `${anchored}/**`], { dot: true, windows: false }) };
  });
  return (path) => matchers.findLast(({ matches }) => matches(relativePath(base, path).normalize()))?.excludes ?? false;
}

/** An editor sends its other settings along, and null or "" for what is not set. */
function configurationIn(settings: unknown): unknown {
  if (typeof settings !== 'object' || settings === null) return {};
  return Object.fromEntries(Object.entries(settings).filter(([key, value]) => key in configSchema.shape && value !== null && value !== ''));
}

/** Flags win over the nearest configuration file, that over the editor's settings, and those over the build's files. */
export class Configuration {
  private readonly defaults = configSchema.parse({});
  private readonly settings = new Map<Root | undefined, Validated<Config>>();
  private readonly configFiles = new Map<string, Validated<Config>>();
  private readonly layersByFolder = new Map<string, Layered>();
  private readonly sharedLayers = new Map<string, Layered>();
  private readonly buildFiles: SettingsFiles;
  private readonly build: Build;
  private readonly byFile = new Map<string, FileConfig>();
  private readonly byContent = new Map<Layered, Map<string, FileConfig>>();

  constructor(
    private readonly setup: WorkspaceSetup,
    { folders, rootOf, onSought }: ConfigurationSurroundings,
  ) {
    this.buildFiles = new SettingsFiles(folders, onSought);
    this.build = new Build(this.buildFiles, setup.overrides?.buildDirectory, rootOf);
    for (const root of [undefined, ...setup.roots]) {
      this.settings.set(root, validate(configSchema, configurationIn(root?.settings ?? setup.settings)));
    }
  }

  /** Files that are configured alike get the same object. */
  for(path: string): FileConfig {
    return remember(this.byFile, path, () => {
      const layered = this.layeredFor(path);
      const { includePaths = [], defines = [], select, ignore } = this.setup.overrides ?? {};
      const { standard, compilation } = this.buildOf(path);
      const { quotePaths = [], includePaths: ofBuild = [], forcedIncludes = [], defines: definesOfBuild = [] } = compilation?.flags ?? {};
      const build = {
        paths: {
          quotePaths,
          includePaths: [...includePaths, ...layered.includePaths, ...ofBuild.filter((folder) => !isSystemPath(folder))],
          systemPaths: ofBuild.filter(isSystemPath),
          isComplete: compilation?.isOwn === true && ofBuild.length > 0,
        },
        forcedIncludes,
        defines: [...definesOfBuild, ...[...layered.defines, ...defines].map(parseDefine)],
        standard,
      };
      return remember(
        remember(this.byContent, layered, () => new Map<string, FileConfig>()),
        JSON.stringify(build),
        () => ({ ...build, defines: new Map(build.defines), rules: layered.rules, vocabulary: layered.vocabulary, select, ignore }),
      );
    });
  }

  buildOf(path: string): BuildOfFile {
    const { compilations, standard: ofBuild } = this.build.for(path, this.homeOf(path));
    const [layered, forced] = [this.layeredFor(path), this.setup.overrides?.standard];
    const rest = { compilation: compilations[0], languages: compilations.filter(({ isOwn }) => isOwn).map(({ flags }) => flags.language) };
    if (forced) return { ...rest, standard: STANDARDS[forced], standardFrom: { kind: 'command line' } };
    if (layered.standard) return { ...rest, standard: STANDARDS[layered.standard], standardFrom: layered.originOf('standard') };
    if (ofBuild) return { ...rest, standard: ofBuild.standard, standardFrom: { kind: 'file', file: ofBuild.file } };
    return { ...rest, standard: DEFAULT_STANDARD, standardFrom: { kind: 'default' } };
  }

  inUseFor(path: string): SettingsInUse {
    const { standard, standardFrom, compilation } = this.buildOf(path);
    const layered = this.layeredFor(path);
    const flags = new Map<string, SettingsInUse['flags'][number]>();
    const add = (from: SettingOrigin, key: 'includePaths' | 'defines' | 'forcedIncludes', values: readonly string[]): void => {
      remember(flags, JSON.stringify(from), () => ({ from, includePaths: [], defines: [], forcedIncludes: [] }))[key].push(...values);
    };
    for (const key of ['includePaths', 'defines'] as const) {
      if (this.setup.overrides?.[key]) add({ kind: 'command line' }, key, this.setup.overrides[key]);
      if (layered[key].length > 0) add(layered.originOf(key), key, layered[key]);
    }
    if (compilation) {
      const { quotePaths, includePaths, defines, forcedIncludes } = compilation.flags;
      const from = { kind: 'file', file: compilation.from } as const;
      add(from, 'includePaths', [...quotePaths, ...includePaths]);
      add(
        from,
        'defines',
        [...defines].map(([name, value]) => `${name}=${value}`),
      );
      add(
        from,
        'forcedIncludes',
        forcedIncludes.map(({ name }) => name),
      );
    }
    return { standard: `C++${standard}`, standardFrom, flags: [...flags.values()] };
  }

  /** Whether a change to this file may change any setting. */
  dependsOn(path: string): boolean {
    return isConfigurationInput(path) || this.buildFiles.wasSought(path);
  }

  isExcluded(path: string): boolean {
    return !isUntitled(path) && this.layeredFor(path).excludes(path);
  }

  problems(): ConfigProblem[] {
    const problems = [
      ...[...this.settings.values(), ...this.configFiles.values()].flatMap((each) => each.problem ?? []),
      ...this.buildFiles.problems,
    ];
    return [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()];
  }

  /** An untitled buffer is configured like a file in the first root. */
  private homeOf(path: string): string {
    return isUntitled(path) ? (this.setup.roots[0]?.path ?? folderOf(path)) : folderOf(path);
  }

  private layeredFor(path: string): Layered {
    const home = this.homeOf(path);
    return remember(this.layersByFolder, home, () => {
      const root = this.setup.roots.filter((each) => isWithin(each.path, home)).sort((a, b) => b.path.length - a.path.length)[0];
      const file = foldersUpFrom(home)
        .map((folder) => childOf(folder, CONFIG_FILE_NAME))
        .find((candidate) => statsOf(candidate));
      const settingsBase = root?.path ?? home;
      const settings = this.settings.get(root)?.value ?? this.defaults;
      const needsBase = root !== undefined || settings.exclude.length + settings.includePaths.length > 0;
      return remember(this.sharedLayers, JSON.stringify([file, needsBase && settingsBase]), () => this.layer(file, settings, settingsBase));
    });
  }

  private layer(file: string | undefined, settings: Config, settingsBase: string): Layered {
    const read = file === undefined ? undefined : remember(this.configFiles, file, () => readJsonFile(file, configSchema, {}));
    const from = (key: keyof Config): { config: Config; base: string } =>
      file !== undefined && read?.value && Object.keys(read.written ?? {}).includes(key)
        ? { config: read.value, base: folderOf(file) }
        : { config: settings, base: settingsBase };
    const includes = from('includePaths');
    return {
      rules: { ...settings.rules, ...read?.value?.rules },
      defines: from('defines').config.defines,
      standard: from('standard').config.standard,
      includePaths: includes.config.includePaths.map((folder) => resolveFrom(includes.base, folder.replace(/^\$\{workspaceFolder\}/, '.'))),
      vocabulary: { functions: from('functions').config.functions, types: from('types').config.types },
      excludes: excluder(from('exclude').config.exclude, from('exclude').base),
      originOf: (key) => (from(key).config === settings ? { kind: 'editor settings' } : { kind: 'file', file }),
    };
  }
}
