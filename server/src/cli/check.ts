import { Lines } from '../workspace/lines';
import { openWorkspace } from '../workspace/open';
import { absolutePath, childOf, compareText } from '../workspace/paths';
import { remember } from '../workspace/remember';
import type { FileResult, PlainFinding } from '../workspace/types';
import type { Workspace } from '../workspace/workspace';
import { type LinesOf, newFindings, readBaseline, refuseToOverwriteOther, writeBaseline } from './baseline';
import { formatConcise, formatGithub, formatJson } from './formats/plain';
import { formatFull } from './formats/full';
import { formatSarif } from './formats/sarif';
import { filesToCheck, inputsOf, setupFor } from './inputs';
import { type CheckFlags, EXIT, type Format, UserError } from './options';
import { Progress } from './progress';
import { reportGaps, summaryOf } from './summary';
import { counted, notice, shownPath, shownProblem, usesColour } from './terminal';
import { tuneFor } from './tune-runtime';

const FORMATTERS: Record<Format, { showsFixes: boolean; format(findings: PlainFinding[], linesOf: LinesOf, colour: boolean): string }> = {
  full: { showsFixes: true, format: formatFull },
  concise: { showsFixes: false, format: formatConcise },
  json: { showsFixes: true, format: formatJson },
  sarif: { showsFixes: true, format: formatSarif },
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

/** Runs `ownlint check` and gives its exit code. */
export async function check(paths: readonly string[], flags: CheckFlags): Promise<number> {
  if (flags.unsafeFixes && !flags.fix && !flags.diff) throw new UserError('--unsafe-fixes needs --fix or --diff');
  const baselinePath = flags.baseline === undefined ? undefined : absolutePath(flags.baseline);
  const baseline = baselinePath === undefined ? [] : readBaseline(baselinePath);
  if (flags.writeBaseline !== undefined) refuseToOverwriteOther(absolutePath(flags.writeBaseline));

  const inputs = await inputsOf(paths, flags.stdinFilename);
  const { stdin } = inputs;
  const workspace = await openWorkspace(setupFor(inputs, flags), { onFixFailure: notice });
  if (stdin) workspace.setBuffer(stdin.path, stdin.text);
  const { files, unreadable } = filesToCheck(workspace, inputs);
  const problems = workspace.configProblems([...files, ...inputs.folders.map((folder) => childOf(folder, 'any.cpp'))]);
  for (const problem of problems) notice(shownProblem(problem));
  if (problems.length > 0) return EXIT.failure;
  for (const [path, cause] of unreadable) notice(`cannot read ${shownPath(path)}: ${cause}`);
  if (files.length === 0 && unreadable.size === 0) notice('there are no C++ files to check');

  tuneFor(files.length);
  const fixesFailed = (flags.fix || flags.diff) && !(await import('./fix')).runFixes({ workspace, files, flags, stdin });
  const results = await checkFiles(workspace, files, flags);
  const all = sortedFindings(results);
  const linesOf = linesIn(workspace);
  const findings = baselinePath === undefined ? all : newFindings(all, baseline, baselinePath, linesOf);

  if (!flags.diff && flags.writeBaseline === undefined) {
    // With --fix, standard output carries the fixed text of standard input.
    const stream = flags.fix && stdin ? process.stderr : process.stdout;
    stream.write(FORMATTERS[flags.format ?? 'full'].format(findings, linesOf, usesColour(stream)));
  }
  const failed = reportGaps(results, flags.verbose ?? false) || unreadable.size > 0 || fixesFailed;
  if (flags.writeBaseline !== undefined) {
    if (failed) throw new UserError('the baseline is not written, since it would be incomplete');
    writeBaseline(absolutePath(flags.writeBaseline), findings, linesOf);
    notice(`wrote ${counted(findings.length, 'finding')} to ${flags.writeBaseline}`);
    return EXIT.clean;
  }
  process.stderr.write(`${summaryOf(findings, results.filter((result) => !result.failure).length, all.length - findings.length)}\n`);
  if (failed) return EXIT.failure;
  return findings.some((finding) => finding.severity !== 'hint') ? EXIT.findings : EXIT.clean;
}
