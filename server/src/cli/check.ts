import { Lines } from '../workspace/lines';
import { openWorkspace } from '../workspace/open';
import { absolutePath, childOf, compareText } from '../workspace/paths';
import { remember } from '../workspace/remember';
import type { FileResult, PlainFinding, PlainFix } from '../workspace/types';
import type { Workspace } from '../workspace/workspace';
import { newFindings, readBaseline, refuseToOverwriteOther, writeBaseline } from './baseline';
import type { LinesOf } from './baseline-fingerprints';
import { formatConcise, formatGithub, formatJson } from './formats/plain';
import { formatFull } from './formats/full';
import { formatSarif } from './formats/sarif';
import { type FixRun, whyUndeliverable } from './fixing/plan';
import { type Gap, gapsIn, reportGaps, unreadableGap } from './gaps';
import { filesToCheck, type Inputs, inputsOf, setupFor } from './inputs';
import { type CheckFlags, EXIT, type Format, UserError } from './options';
import { Progress } from './progress';
import { holdingSignals } from './signals';
import { reportSettings, summaryOf } from './summary';
import { counted, notice, shownPath, shownProblem, usesColour } from './terminal';
import { tuneFor } from './tune-runtime';

type Formatter = (findings: PlainFinding[], linesOf: LinesOf, colour: boolean, gaps: readonly Gap[]) => string;

const FORMATTERS: Record<Format, { showsFixes: boolean; format: Formatter }> = {
  full: { showsFixes: true, format: formatFull },
  concise: { showsFixes: false, format: formatConcise },
  json: { showsFixes: true, format: formatJson },
  sarif: { showsFixes: true, format: (findings, linesOf, _, gaps) => formatSarif(findings, linesOf, gaps) },
  github: { showsFixes: false, format: formatGithub },
};

function sortedFindings(results: readonly FileResult[]): PlainFinding[] {
  return results
    .map((result) => ({ shown: shownPath(result.path), result }))
    .sort((a, b) => compareText(a.shown, b.shown))
    .flatMap(({ result }) =>
      result.findings.toSorted(
        (a, b) =>
          a.range.start.line - b.range.start.line ||
          a.range.start.column - b.range.start.column ||
          compareText(a.rule, b.rule) ||
          compareText(a.message, b.message),
      ),
    );
}

async function checkFiles(workspace: Workspace, files: readonly string[], flags: CheckFlags): Promise<FileResult[]> {
  const progress = new Progress('Checking');
  try {
    return await workspace.checkMany(files, {
      hints: flags.hints ?? false,
      fixes: FORMATTERS[flags.format ?? 'full'].showsFixes && !flags.diff && flags.writeBaseline === undefined,
      jobs: flags.jobs,
      mayBlock: true,
      onResult: (_, done, total) => progress.update(done, total),
    });
  } finally {
    progress.clear();
  }
}

function linesIn(workspace: Workspace): LinesOf {
  const cache = new Map<string, Lines>();
  return (path) => remember(cache, path, () => new Lines(workspace.textOf(path) ?? ''));
}

function refuseBadUsage(paths: readonly string[], { unsafeFixes, fix, diff, verify, stdinFilename }: CheckFlags): void {
  if (unsafeFixes && !fix && !diff) throw new UserError('--unsafe-fixes needs --fix or --diff');
  if (verify === undefined) return;
  if (!fix) throw new UserError('--verify needs --fix');
  if (verify.trim() === '') throw new UserError('--verify needs a command, such as "make test"');
  if (stdinFilename !== undefined || paths.includes('-')) throw new UserError('--verify works on saved files, not on standard input');
}

/** Says what is wrong in the configuration, and tells whether the check can go on all the same. */
function isConfigured(workspace: Workspace, files: readonly string[], { folders }: Inputs): boolean {
  const problems = workspace.configProblems([...files, ...folders.map((folder) => childOf(folder, 'any.cpp'))]);
  for (const problem of problems) notice(shownProblem(problem) + (problem.isPassedOver ? '; going on without this file' : ''));
  return problems.every(({ isPassedOver }) => isPassedOver);
}

/** A run that has just fixed would not apply what it has left. */
function applicability(run: FixRun): (fix: PlainFix) => boolean {
  const { fix: hasFixed, unsafeFixes } = run.flags;
  const deliverable = new Map<string, boolean>();
  return ({ safety, isByChoiceOnly, edits }) =>
    !isByChoiceOnly &&
    !(hasFixed && (safety === 'safe' || unsafeFixes)) &&
    edits.every(({ file }) => remember(deliverable, file, () => whyUndeliverable(run, file) === undefined));
}

/** Checks the files as they now are, prints what is found, and gives the exit code. */
async function report(
  run: FixRun,
  unreadable: readonly Gap[],
  onlyNew: (findings: PlainFinding[], linesOf: LinesOf) => PlainFinding[],
): Promise<number> {
  const { workspace, files, flags, stdin } = run;
  const results = await checkFiles(workspace, files, flags);
  const gaps = [...unreadable, ...results.flatMap(gapsIn)];
  const all = sortedFindings(results);
  const linesOf = linesIn(workspace);
  const findings = onlyNew(all, linesOf);

  if (!flags.diff && flags.writeBaseline === undefined) {
    // With --fix, standard output carries the fixed text of standard input.
    const stream = flags.fix && stdin ? process.stderr : process.stdout;
    stream.write(FORMATTERS[flags.format ?? 'full'].format(findings, linesOf, usesColour(stream), gaps));
  }
  reportGaps(gaps, results, flags.verbose ?? false);
  const failed = gaps.some(({ level }) => level === 'error');
  if (flags.writeBaseline !== undefined) {
    if (failed) throw new UserError('the baseline is not written, since it would be incomplete');
    const path = absolutePath(flags.writeBaseline);
    await holdingSignals(() => writeBaseline(path, findings, linesOf));
    notice(`wrote ${counted(findings.length, 'finding')} to ${flags.writeBaseline}`);
    return EXIT.clean;
  }
  const checked = results.filter((result) => !result.failure).length;
  process.stderr.write(`${summaryOf(findings, checked, all.length - findings.length, applicability(run))}\n`);
  if (failed) return EXIT.failure;
  return findings.some((finding) => finding.severity !== 'hint') ? EXIT.findings : EXIT.clean;
}

/** Runs `ownlint check` and gives its exit code. */
export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  refuseBadUsage(paths, flags);
  const baselinePath = flags.baseline === undefined ? undefined : absolutePath(flags.baseline);
  const baseline = baselinePath === undefined ? [] : readBaseline(baselinePath);
  if (flags.writeBaseline !== undefined) refuseToOverwriteOther(absolutePath(flags.writeBaseline));
  // It goes first, since the build may write the headers and the compilation database that the check needs.
  if (flags.verify !== undefined) await (await import('./fixing/verify')).verifyUnfixed(flags.verify);

  const inputs = await inputsOf(paths, flags.stdinFilename);
  const { stdin } = inputs;
  const workspace = await openWorkspace(setupFor(inputs, flags), { onFixFailure: notice });
  if (stdin) workspace.setBuffer(stdin.path, stdin.text);
  const { files, unreadable } = filesToCheck(workspace, inputs, flags);
  if (!isConfigured(workspace, files, inputs)) return EXIT.failure;
  if (files.length === 0 && unreadable.size === 0) notice('there are no C++ files to check');
  if (flags.verbose) reportSettings(workspace, files);

  tuneFor(files.length);
  const run = { workspace, files, flags, stdin };
  const fixesFailed = (flags.fix || flags.diff) && !(await (await import('./fixing/fix')).runFixes(run));
  const exitCode = await report(
    run,
    [...unreadable].map(([path, cause]) => unreadableGap(path, cause)),
    (all, linesOf) => (baselinePath === undefined ? all : newFindings(all, baseline, baselinePath, linesOf)),
  );
  return fixesFailed ? EXIT.failure : exitCode;
}
