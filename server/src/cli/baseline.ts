import { createHash } from 'node:crypto';
import * as z from 'zod';
import { commentsIn } from '../syntax/tokens-in';
import { causeOf, statsOf } from '../workspace/disk';
import { readJsonFile } from '../workspace/json-file';
import type { Lines } from '../workspace/lines';
import { compareText, folderOf, relativePath } from '../workspace/paths';
import type { PlainFinding } from '../workspace/types';
import { UserError } from './options';
import { replaceFiles } from './replace-files';
import { shownPath, shownProblem } from './terminal';

const FORMAT_VERSION = 1;
/** Enough to tell apart the same `return;` in two functions. */
const CONTEXT_LINES = 3;

const entrySchema = z.object({
  /** Relative to the baseline's folder. */
  file: z.string(),
  rule: z.string(),
  /** A hash of the finding's line and of the names in its message. */
  code: z.string(),
  /** A hash of the lines before it. It only decides between findings that are otherwise alike. */
  context: z.string(),
});
const baselineSchema = z.object({
  version: z.literal(FORMAT_VERSION, `this ownlint reads version ${FORMAT_VERSION} only; update ownlint or write the baseline again`),
  findings: z.array(entrySchema),
});

export type BaselineEntry = z.output<typeof entrySchema>;
export type LinesOf = (path: string) => Lines;

const hashOf = (text: string): string => createHash('sha256').update(text.replace(/\s+/g, '')).digest('hex').slice(0, 16);

function withoutLineComment(line: string): string {
  return line.slice(0, commentsIn(line, 0, line.length).find(({ start }) => line.startsWith('//', start))?.start);
}

/** Version 0.1.0 took any `//` for a comment, one in a string too, and its baselines hold what came of that. */
const upToSlashes = (text: string): string => text.replace(/\/\/.*/, '');

/** It has no line numbers, white space or wording, so it survives moved lines, indentation and new releases. */
export function fingerprintOf(finding: PlainFinding, linesOf: LinesOf, cut = withoutLineComment): Pick<BaselineEntry, 'code' | 'context'> {
  const lines = linesOf(finding.file);
  const codeAt = (line: number): string => cut(lines.textOf(line)).trim();
  const { line } = finding.range.start;
  const before: string[] = [];
  // A brace at the margin ends the declaration before, which is no part of this one's surroundings.
  for (let earlier = line - 1; earlier > 0 && before.length < CONTEXT_LINES && !lines.textOf(earlier).startsWith('}'); earlier--) {
    if (codeAt(earlier) !== '') before.push(codeAt(earlier));
  }
  const names = [...new Set(finding.message.match(/(?<!\w)'[^']*'/g)?.map((name) => `'${cut(name.slice(1, -1))}'`))].sort();
  return { code: hashOf(codeAt(line) + names.join()), context: hashOf(before.join()) };
}

function entryOf(finding: PlainFinding, baseline: string, linesOf: LinesOf, cut = withoutLineComment): BaselineEntry {
  return { file: relativePath(folderOf(baseline), finding.file), rule: finding.rule, ...fingerprintOf(finding, linesOf, cut) };
}

export function readBaseline(path: string): BaselineEntry[] {
  const { value, problem } = readJsonFile(path, baselineSchema);
  if (problem) throw new UserError(shownProblem(problem));
  return value.findings;
}

/** A slip such as `--write-baseline src/a.cpp` must not cost a file. */
export function refuseToOverwriteOther(path: string): void {
  if (!statsOf(path)?.size || !readJsonFile(path, z.object({ version: z.number(), findings: z.array(z.unknown()) })).problem) return;
  throw new UserError(`${shownPath(path)} exists and is not a baseline; remove it or choose another name`);
}

export function writeBaseline(path: string, findings: readonly PlainFinding[], linesOf: LinesOf): void {
  // One sorted line each, so that the file changes only where the findings do.
  const rows = findings.map((finding) => `\n    ${JSON.stringify(entryOf(finding, path, linesOf))}`).sort(compareText);
  try {
    replaceFiles([{ path, bytes: Buffer.from(`{\n  "version": ${FORMAT_VERSION},\n  "findings": [${rows.join(',')}\n  ]\n}\n`) }]);
  } catch (error) {
    throw new UserError(`cannot write ${shownPath(path)}: ${causeOf(error)}`);
  }
}

/** Each entry accounts for one finding: first those in the same surroundings, then any other that is alike. */
export function newFindings(
  findings: readonly PlainFinding[],
  known: readonly BaselineEntry[],
  path: string,
  linesOf: LinesOf,
): PlainFinding[] {
  const keyOf = ({ file, rule, code }: BaselineEntry): string => JSON.stringify([file, rule, code]);
  const unused = new Map<string, string[]>();
  for (const entry of known) unused.set(keyOf(entry), [...(unused.get(keyOf(entry)) ?? []), entry.context]);
  function take(entry: BaselineEntry, anyContext: boolean): boolean {
    const contexts = unused.get(keyOf(entry)) ?? [];
    const index = contexts.findIndex((context) => anyContext || context === entry.context);
    return index >= 0 && contexts.splice(index, 1).length > 0;
  }
  return findings
    .map((finding) => ({ finding, entries: [withoutLineComment, upToSlashes].map((cut) => entryOf(finding, path, linesOf, cut)) }))
    .filter(({ entries }) => !entries.some((entry) => take(entry, false)))
    .filter(({ entries }) => !entries.some((entry) => take(entry, true)))
    .map(({ finding }) => finding);
}
