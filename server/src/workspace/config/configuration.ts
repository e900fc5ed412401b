import picomatch from 'picomatch';
import type { Vocabulary } from '../../program/host';
import type { RuleId } from '../../rules/finding';
import type { Standard } from '../../syntax/host';
import { type BuildStandard, cmakeStandard, type FlagSource, parseDefine, readFlagSource } from '../build-flags';
import { type Config, CONFIG_FILE_NAME, configSchema, type StandardName } from './config-schema';
import { type Folders, loadFile, statsOf } from '../disk';
import { readJsonFile, validate, type Validated } from '../json-file';
import { childOf, folderOf, foldersUpFrom, isUntitled, isWithin, nameOf, relativePath, resolveFrom } from '../paths';
import { isTooBroad } from '../project/project-root';
import { remember } from '../remember';
import type { ConfigProblem, Root, WorkspaceSetup } from '../types';

const CONFIGURATION_FILES = [CONFIG_FILE_NAME, 'compile_commands.json', 'compile_flags.txt', 'CMakeLists.txt', '.gitignore'];
/** Globs for an editor's file watcher. The last has every C++ extension, and the usual ones of included fragments. */
export const WATCHED_FILES = [
  `**/{${CONFIGURATION_FILES.join(',')}}`,
  '**/*.{cpp,cc,cxx,c++,cp,cppm,ixx,C,CPP,h,hpp,hh,hxx,h++,H,HPP,ipp,tpp,tcc,txx,inl,inc,def}',
];
export const isConfigurationInput = (path: string): boolean => CONFIGURATION_FILES.includes(nameOf(path));

const FLAG_FILES = ['compile_commands.json', 'build/compile_commands.json', 'compile_flags.txt'];
const STANDARDS: Record<StandardName, Standard> = { 'c++11': 11, 'c++14': 14, 'c++17': 17, 'c++20': 20, 'c++23': 23 };
const DEFAULT_STANDARD = 17;

/** Everything that is configured for one file. */
export interface FileConfig {
  rules: Config['rules'];
  select?: readonly RuleId[];
  ignore?: readonly RuleId[];
  includePaths: readonly string[];
  defines: ReadonlyMap<string, string>;
  standard: BuildStandard;
  vocabulary: Vocabulary;
}

/** A configuration file over the settings of a root. */
interface Layered extends Pick<Config, 'rules' | 'defines' | 'standard' | 'includePaths'> {
  vocabulary: Vocabulary;
  excludes(path: string): boolean;
}

/** What the build's files say about one folder. */
interface BuildFiles {
  flags?: FlagSource;
  standard?: BuildStandard;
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
  private readonly buildFiles = new Map<string, BuildFiles>();
  private readonly flagSources = new Map<string, FlagSource>();
  private readonly cmakeStandards = new Map<string, { standard?: BuildStandard }>();
  private readonly byFile = new Map<string, FileConfig>();
  private readonly byContent = new Map<Layered, Map<string, FileConfig>>();

  constructor(
    private readonly setup: WorkspaceSetup,
    private readonly folders: Folders,
  ) {
    for (const root of [undefined, ...setup.roots]) {
      this.settings.set(root, validate(configSchema, configurationIn(root?.settings ?? setup.settings)));
    }
  }

  /** Files that are configured alike get the same object. */
  for(path: string): FileConfig {
    return remember(this.byFile, path, () => {
      const layered = this.layeredFor(path);
      const { standard: forced, includePaths = [], defines = [], select, ignore } = this.setup.overrides ?? {};
      const buildFiles = this.buildFilesFor(path);
      const flags = buildFiles.flags?.flagsFor(path);
      const named = forced ?? layered.standard;
      const build = {
        includePaths: [...includePaths, ...layered.includePaths, ...(flags?.includePaths ?? [])],
        defines: [...(flags?.defines ?? []), ...[...layered.defines, ...defines].map(parseDefine)],
        standard: named ? STANDARDS[named] : (flags?.standard ?? buildFiles.standard ?? DEFAULT_STANDARD),
      };
      return remember(
        remember(this.byContent, layered, () => new Map<string, FileConfig>()),
        JSON.stringify(build),
        () => ({ ...build, defines: new Map(build.defines), rules: layered.rules, vocabulary: layered.vocabulary, select, ignore }),
      );
    });
  }

  isExcluded(path: string): boolean {
    return !isUntitled(path) && this.layeredFor(path).excludes(path);
  }

  problems(): ConfigProblem[] {
    const problems = [...this.settings.values(), ...this.configFiles.values(), ...this.flagSources.values()].flatMap(
      (each) => each.problem ?? [],
    );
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
    };
  }

  private buildFilesFor(path: string): BuildFiles {
    const home = this.homeOf(path);
    return remember(this.buildFiles, home, () => {
      // Build files in a home folder say nothing about the projects below it.
      const folders = foldersUpFrom(home).filter((folder) => folder === home || !isTooBroad(folder));
      const buildDirectory = this.setup.overrides?.buildDirectory;
      const file =
        buildDirectory === undefined
          ? folders.map((folder) => this.flagFileIn(folder)).find((found) => found !== undefined)
          : (this.flagFileIn(buildDirectory) ?? childOf(buildDirectory, 'compile_commands.json'));
      return {
        flags: file === undefined ? undefined : remember(this.flagSources, file, () => readFlagSource(file)),
        standard: folders.map((folder) => this.cmakeStandardIn(folder)).find((standard) => standard !== undefined),
      };
    });
  }

  private flagFileIn(folder: string): string | undefined {
    return FLAG_FILES.map((name) => childOf(folder, name)).find((file) => {
      const holder = folderOf(file);
      return (holder === folder || this.folders.has(folder, nameOf(holder))) && this.folders.has(holder, nameOf(file));
    });
  }

  private cmakeStandardIn(folder: string): BuildStandard | undefined {
    if (!this.folders.has(folder, 'CMakeLists.txt')) return undefined;
    const read = (): string => loadFile(childOf(folder, 'CMakeLists.txt')).text ?? '';
    return remember(this.cmakeStandards, folder, () => ({ standard: cmakeStandard(read()) })).standard;
  }
}
