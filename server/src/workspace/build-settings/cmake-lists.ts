/** Finds the standards that CMake files ask for, without running them. */
import { childOf, folderOf, foldersUpFrom, resolveFrom } from '../paths';
import { isTooBroad } from '../project/project-root';
import { remember } from '../remember';
import type { SettingsFiles } from './settings-files';
import { type BuildStandard, type NamedStandard, standardsInFlags, standardsMatching, standardSpelled } from './standards';
import { addValues, type BuildVariables, readingsOf } from './variables';

export const CMAKE_LISTS_NAME = 'CMakeLists.txt';

const TOKEN = /#\[(=*)\[[^]*?\]\1\]|#.*|"((?:\\[^]|[^"\\])*)"|[()]|[^\s()#"]+/g;
const REFERENCE = /\$\{(\w+)\}/;
/** These try a flag out, or only talk of it. */
const MENTIONS_ONLY = /^(\w*check_\w+|try_\w+|(else)?if|else|end\w+|while|message|option|execute_process)$/;
/** Setting one of these is a request by itself. Any other variable counts where it is used. */
const BUILD_VARIABLE = /^(?!CMAKE_REQUIRED_).*(FLAGS|OPTIONS|CXX_STANDARD$)/i;

interface Command {
  name: string;
  words: string[];
}

function commandsIn(text: string): Command[] {
  const commands: Command[] = [];
  let name = '';
  let depth = 0;
  for (const [token, , quoted] of text.matchAll(TOKEN)) {
    if (token.startsWith('#')) continue;
    if (token === '(' && depth++ === 0) commands.push({ name, words: [] });
    else if (token === ')') depth = Math.max(0, depth - 1);
    else if (depth === 0) name = token.toLowerCase();
    else commands.at(-1)?.words.push(quoted ?? token);
  }
  return commands;
}

/** The variable that the command gives values, and those values. */
function assignmentOf({ name, words }: Command): string[] | undefined {
  if (name === 'set') return words.slice(0, words.includes('CACHE') ? words.indexOf('CACHE') : undefined);
  if (name === 'foreach') return words;
  if (name !== 'list' && name !== 'string') return undefined;
  return /^(AP|PRE)PEND$/.test(words[0] ?? '') ? words.slice(1) : [];
}

function standardsAmong(words: readonly string[], variables: BuildVariables): BuildStandard[] {
  return words.flatMap((word, index) =>
    readingsOf(word, variables, REFERENCE).flatMap((reading) =>
      words[index - 1]?.endsWith('CXX_STANDARD')
        ? (standardSpelled(reading) ?? [])
        : [...standardsInFlags(reading), ...standardsMatching(/\bcxx_std_(\w+)/g, reading)],
    ),
  );
}

interface Outcome {
  variables: BuildVariables;
  standards: NamedStandard[];
}

export class CMakeLists {
  private readonly outcomes = new Map<string, Outcome>();

  constructor(private readonly files: SettingsFiles) {}

  /** Those of the folder's CMakeLists.txt and of the files that it includes. */
  standardsIn(folder: string): NamedStandard[] {
    return this.files.folders.has(folder, CMAKE_LISTS_NAME) ? this.outcomeIn(folder).standards : [];
  }

  private outcomeIn(folder: string): Outcome {
    return remember(this.outcomes, folder, () => {
      const parent = foldersUpFrom(folder).find(
        (each) => each !== folder && !isTooBroad(each) && this.files.folders.has(each, CMAKE_LISTS_NAME),
      );
      const variables: BuildVariables = new Map(parent === undefined ? [['CMAKE_SOURCE_DIR', [folder]]] : this.outcomeIn(parent).variables);
      variables.set('CMAKE_CURRENT_SOURCE_DIR', [folder]);
      const outcome = { variables, standards: [] };
      this.read(childOf(folder, CMAKE_LISTS_NAME), folder, outcome, new Set());
      return outcome;
    });
  }

  private read(file: string, folder: string, outcome: Outcome, seen: Set<string>): void {
    const { variables, standards } = outcome;
    seen.add(file);
    for (const command of commandsIn(this.files.text(file))) {
      variables.set('CMAKE_CURRENT_LIST_DIR', [folderOf(file)]);
      if (command.name === 'project') variables.set('PROJECT_SOURCE_DIR', [folder]);
      if (command.name === 'include') {
        for (const each of this.includedBy(command, folder, variables)) if (!seen.has(each)) this.read(each, folder, outcome, seen);
      }
      const assignment = assignmentOf(command);
      const [variable = '', ...written] = assignment ?? [];
      // What the variable held before was counted where it was set.
      const values = written.map((value) => value.replaceAll(`\${${variable}}`, ''));
      const counts = assignment ? command.name !== 'foreach' && BUILD_VARIABLE.test(variable) : !MENTIONS_ONLY.test(command.name);
      const words = assignment ? [variable, ...values] : command.words;
      if (counts) standards.push(...standardsAmong(words, variables).map((standard) => ({ standard, file })));
      if (values.length > 0)
        addValues(
          variables,
          variable,
          values.flatMap((value) => readingsOf(value, variables, REFERENCE)),
        );
    }
  }

  private includedBy({ words: [written = ''] }: Command, folder: string, variables: BuildVariables): string[] {
    const modules = variables.get('CMAKE_MODULE_PATH') ?? [];
    return readingsOf(written, variables, REFERENCE)
      .flatMap((name) => (/[./]/.test(name) ? name : modules.map((modulePath) => `${modulePath.replace(/^;/, '')}/${name}.cmake`)))
      .map((name) => resolveFrom(folder, name))
      .filter((file) => this.files.exists(file));
  }
}
