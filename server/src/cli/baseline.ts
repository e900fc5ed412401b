import * as z from 'zod';
import { causeOf, statsOf } from '../workspace/disk';
import { readJsonFile } from '../workspace/json-file';
import { compareText, folderOf, relativePath } from '../workspace/paths';
import { remember } from '../workspace/remember';
import type { FilePlace, PlainFinding } from '../workspace/types';
import { codeAt, contextAt, hashOf, subjectOf, type LinesOf } from './baseline-fingerprints';
import { COMMENT_CUTTERS, firstFormatHashes } from './baseline-format-1';
import { UserError } from './options';
import { replaceFiles } from './replace-files';
import { shownPath, shownProblem } from './terminal';

const FORMAT_VERSION = 2;

const entrySchema = z.object({
  /** Relative to the baseline's folder. */
  file: z.string(),
  rule: z.string(),
  /** A hash of the finding's line; in format 1, with the names in its message. */
  code: z.string(),
  /** Hashes of the finding's `Identity`, which format 1 lacks. Either tells it from another on the same line. */
  subject: z.string().optional(),
  origin: z.string().optional(),
  /** A hash of the lines before it. It only decides between findings that are otherwise alike. */
  context: z.string(),
});
const baselineSchema = z.object({
  version: z.literal(
    [1, FORMAT_VERSION],
    `this ownlint reads versions 1 and ${FORMAT_VERSION} only; update ownlint or write the baseline again`,
  ),
  findings: z.array(entrySchema),
});

export type BaselineEntry = z.output<typeof entrySchema>;

function entryOf(finding: PlainFinding, baseline: string, linesOf: LinesOf): BaselineEntry {
  return {
    file: relativePath(folderOf(baseline), finding.file),
    rule: finding.rule,
    code: hashOf(codeAt(finding, linesOf)),
    ...subjectOf(finding, linesOf),
    context: contextAt(finding, linesOf),
  };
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

/** An entry that may stand for a finding. The lower its rank, the surer that is. */
interface Match {
  finding: PlainFinding;
  entry: BaselineEntry;
  rank: number;
}

function matchesAt(finding: PlainFinding, place: FilePlace, entries: readonly BaselineEntry[], linesOf: LinesOf): Match[] {
  if (entries.length === 0) return [];
  const { subject, origin } = subjectOf(finding, linesOf);
  const lines = new Map(COMMENT_CUTTERS.map((cut) => [codeAt(place, linesOf, cut), cut]));
  const contexts = COMMENT_CUTTERS.map((cut) => contextAt(place, linesOf, cut));
  const code = hashOf(codeAt(place, linesOf));
  const isFirstFormat = entries.some((entry) => entry.subject === undefined);
  const formerCodes = new Set(isFirstFormat ? [...lines].flatMap(([line, cut]) => [...firstFormatHashes(finding, line, cut)]) : []);
  return entries.flatMap((entry) => {
    const isAlike =
      entry.subject === undefined
        ? formerCodes.has(entry.code)
        : entry.code === code && (entry.subject === subject || entry.origin === origin);
    const doubts = [!contexts.includes(entry.context), place !== finding, entry.subject !== undefined && entry.subject !== subject];
    return isAlike ? [{ finding, entry, rank: doubts.reduce((rank, doubt) => 2 * rank + Number(doubt), 0) }] : [];
  });
}

/** Each entry accounts for one finding: first for one in the same surroundings and at its own place, then for any other that is alike. */
export function newFindings(
  findings: readonly PlainFinding[],
  known: readonly BaselineEntry[],
  path: string,
  linesOf: LinesOf,
): PlainFinding[] {
  const byFile = new Map<string, BaselineEntry[]>();
  for (const entry of known) remember(byFile, entry.file, () => []).push(entry);
  const matches = findings.flatMap((finding) => {
    const rules: readonly string[] = finding.identity?.rules ?? [finding.rule];
    return [finding, ...(finding.identity?.places ?? [])].flatMap((place) => {
      const entries = byFile.get(relativePath(folderOf(path), place.file))?.filter(({ rule }) => rules.includes(rule));
      return matchesAt(finding, place, entries ?? [], linesOf);
    });
  });
  const [used, silenced] = [new Set<BaselineEntry>(), new Set<PlainFinding>()];
  for (const { finding, entry } of matches.sort((a, b) => a.rank - b.rank)) {
    // An echo shares the entry of the finding that it repeats.
    if (finding.identity?.isEcho) silenced.add(finding);
    if (used.has(entry) || silenced.has(finding)) continue;
    used.add(entry);
    silenced.add(finding);
  }
  return findings.filter((finding) => !silenced.has(finding));
}
