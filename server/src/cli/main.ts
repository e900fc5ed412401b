import './tune-runtime';
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { RULE_IDS, type RuleId } from '../rules/finding';
import { DEFINE_PATTERN, STANDARD_NAMES } from '../workspace/config/config-schema';
import { unknownName } from '../workspace/suggest';
import { type CheckFlags, EXIT, FORMATS, UserError } from './options';
import { inert, notice } from './terminal';

function oneOf<Name extends string>(kind: string, known: readonly Name[], name: string): Name {
  const found = known.find((each) => each === name);
  if (found === undefined) throw new UserError(unknownName(kind, name, known));
  return found;
}

function addRules(list: string, earlier: RuleId[] = []): RuleId[] {
  const names = list.split(/[\s,]+/).filter((name) => name !== '');
  if (names.length === 0) throw new InvalidArgumentError('Name at least one rule.');
  return [...earlier, ...names.map((name) => oneOf('rule', RULE_IDS, name))];
}

function addDefine(define: string, earlier: string[] = []): string[] {
  if (!DEFINE_PATTERN.test(define)) throw new InvalidArgumentError('Expected NAME or NAME=VALUE.');
  return [...earlier, define];
}

function parseJobs(count: string): number {
  if (!/^[1-9]\d*$/.test(count)) throw new InvalidArgumentError('Expected a whole number above 0.');
  return Number(count);
}

function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report leaks and misuse of smart pointers')
    .argument('[paths...]', 'files or folders (default: ".")')
    .option('--format <format>', `${FORMATS.join(', ')} (default: full)`, (name) => oneOf('format', FORMATS, name))
    .option('--hints', 'include advice')
    .option('--select <rules>', 'run only these rules, comma-separated', addRules)
    .option('--ignore <rules>', 'leave out these rules, comma-separated', addRules)
    .addOption(new Option('--fix', 'apply the safe fixes').conflicts(['diff', 'baseline', 'writeBaseline']))
    .addOption(new Option('--diff', 'print the safe fixes as a patch').conflicts(['format', 'baseline', 'writeBaseline']))
    .option('--unsafe-fixes', 'with --fix or --diff: add the fixes that need review')
    .option('--verify <command>', 'with --fix: keep only the fixes after which this shell command succeeds')
    .option('--skip-c', 'leave out the files that are C, such as the headers of a C library')
    .option('--std <standard>', STANDARD_NAMES.join(', '), (name) => oneOf('standard', STANDARD_NAMES, name))
    .option('-I, --include-path <dir>', 'look for includes here too', (folder, earlier: string[] = []) => [...earlier, folder])
    .option('-D, --define <name[=value]>', 'define a macro', addDefine)
    .option('-p, --build-dir <dir>', 'the folder of compile_commands.json')
    .option('-j, --jobs <n>', 'the most threads to use (default: one for each core, up to 8)', parseJobs)
    .option('--stdin-filename <name>', 'check standard input as if it were this file')
    .addOption(new Option('--baseline <file>', 'report only what is not in this baseline').conflicts('writeBaseline'))
    .option('--write-baseline <file>', 'record the present findings')
    .option('--verbose', 'say which build settings are used, which function bodies were skipped, and which includes were not found')
    .action(async (paths: string[], flags: CheckFlags) => {
      process.exitCode = await (await import('./check')).check(paths, flags);
    });
}

function createProgram(): Command {
  const program = new Command('ownlint')
    .description('Finds, fixes and explains C++ leaks and smart-pointer misuse, with no compiler and no build.')
    .version(version)
    .configureOutput({
      outputError: (message, write) =>
        write(
          message
            .split('\n')
            .map(inert)
            .join('\n')
            .replace(/^error:/, 'ownlint:'),
        ),
    })
    .exitOverride();
  addCheckCommand(program);
  program
    .command('explain')
    .description("print a rule's page, or list the rules")
    .argument('[rule]', 'such as memory-leak', (name) => oneOf('rule', RULE_IDS, name))
    .action(async (rule: RuleId | undefined) => void process.stdout.write((await import('./explain')).explain(rule)));
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    // Editors add flags of their own, which the protocol library reads.
    .allowUnknownOption()
    .allowExcessArguments()
    .action(async () => void (await (await import('../lsp/server')).startServer()));
  return program;
}

async function main(): Promise<void> {
  // A reader such as `head` may leave early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    notice(`cannot write the output: ${error.message}`);
    process.exit(EXIT.failure);
  });
  // A closed terminal or pipe must not end the run while files are being put in order, and there is nowhere to report it.
  process.stderr.on('error', () => undefined);
  try {
    await createProgram().parseAsync();
  } catch (error) {
    if (error instanceof UserError) notice(error.message, error.details);
    else if (!(error instanceof CommanderError)) notice('internal failure', error instanceof Error ? error.stack : String(error));
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.clean : EXIT.failure;
  }
}

void main();
