/** Keeps only the fixes after which the user's own command succeeds. Between its runs, the files are as when it last did. */
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Fix } from '../../rewrites/fix';
import type { Finding } from '../../rules/finding';
import { causeOf } from '../../workspace/disk';
import { onDisk } from '../../workspace/file-names';
import type { FixOutcome } from '../../workspace/fix-all';
import { compareText } from '../../workspace/paths';
import { UserError } from '../options';
import { copyNameFor, replaceFiles } from '../replace-files';
import { hearSignals, holdingSignals } from '../signals';
import { counted, notice, shownPath } from '../terminal';
import { FirstLines } from './first-lines';
import type { FixPlanner, FixRun } from './plan';
import { type CommandFailure, runUserCommand } from './user-command';
import { type EncodedChange, encodeGroup, originalOnDisk, writeGroup } from './write-fixes';

/** make takes a source for unchanged if it was saved in the same tick of the clock as what was built from it. */
const CLOCK_TICK_MS = 20;

/** A finding that has a fix. */
interface Candidate {
  key: string;
  /** Several findings may have the same fix. */
  fixKey: string;
  path: string;
  firstLine: number;
  title: string;
  rule: string;
}

interface Batch extends FixOutcome {
  candidates: Candidate[];
}

const say = (text: string): void => void process.stderr.write(text);
const fixCountOf = ({ fixCounts }: Batch): number => fixCounts.reduce((sum, count) => sum + count, 0);

/** Fails if the command does so on the files as they are. */
export async function verifyUnfixed(command: string): Promise<void> {
  say('Verifying the files as they are: ');
  const failure = await holdingSignals((interrupt) => runUserCommand(command, interrupt));
  say(failure ? 'failed\n' : 'passed\n');
  if (failure) throw new UserError(`the --verify command ${failure.ending} before any fix, so nothing is changed`, failure.output);
}

/** Gives each file its earlier bytes. One that something else has changed meanwhile is left so, and they are saved beside it. */
function restore(changes: readonly EncodedChange[]): boolean {
  const lost = changes.filter(({ change: { path }, original, bytes }) => {
    try {
      replaceFiles([{ path, bytes: original.bytes, expected: bytes }]);
      return false;
    } catch (error) {
      const copy = copyNameFor(path);
      writeFileSync(onDisk(copy), original.bytes, { flag: 'wx' });
      notice(`cannot take back the fixes of ${shownPath(path)}: ${causeOf(error)}; the text that last passed is in ${shownPath(copy)}`);
      return true;
    }
  });
  return lost.length === 0;
}

export class Verification {
  private fixes = 0;
  /** The texts of the files that have kept a fix. */
  private readonly kept = new Map<string, string>();
  private readonly takenBack: (Candidate & CommandFailure)[] = [];
  /** By the state of the files. When a first half passes, the second makes the whole that has already failed. */
  private readonly failures = new Map<string, CommandFailure>();
  private readonly firstLines = new FirstLines();

  constructor(
    private readonly fixRun: FixRun,
    private readonly planner: FixPlanner,
    private readonly command: string,
  ) {}

  async run(): Promise<{ fixes: number; paths: Set<string> }> {
    // Halving leaves out the fixes that only others make room for, so what is left is planned again.
    for (let batch = this.plan(); batch.groups.length > 0; batch = this.plan()) {
      const settled = this.fixes + this.takenBack.length;
      const failure = await this.settle(batch);
      if (!failure) break;
      if (this.fixes + this.takenBack.length === settled) this.takenBack.push(...batch.candidates.map((each) => ({ ...each, ...failure })));
    }
    this.listTakenBack();
    return { fixes: this.fixes, paths: new Set(this.kept.keys()) };
  }

  /** The fixes for these findings, or for all, of the files as they are saved. */
  private plan(only?: readonly Candidate[]): Batch {
    const wanted = only && new Set(only.map(({ key }) => key));
    const refused = new Set(this.takenBack.flatMap(({ key, fixKey }) => [key, fixKey]));
    const candidates = new Map<string, Candidate>();
    const outcome = this.planner.plan(only ? [...new Set(only.map(({ path }) => path))] : this.fixRun.files, (finding, fix) => {
      const candidate = this.candidateOf(finding, fix);
      const isTaken = !refused.has(candidate.key) && !refused.has(candidate.fixKey) && (wanted?.has(candidate.key) ?? true);
      if (isTaken) candidates.set(candidate.key, candidate);
      return isTaken;
    });
    return { ...outcome, candidates: [...candidates.values()] };
  }

  private candidateOf({ span, rule, message }: Finding, { title, edits }: Fix): Candidate {
    const { path } = span.file;
    const firstLine = this.firstLines.lineOf(span.file, span.start);
    const places = edits.map(({ file, start }) => [file.path, this.firstLines.lineOf(file, start)]);
    return {
      key: JSON.stringify([path, firstLine, rule, message]),
      fixKey: JSON.stringify([title, places.at(-1)]),
      path,
      firstLine,
      title,
      rule,
    };
  }

  /** Keeps what passes of the batch, and gives the failure of the whole, if it failed. */
  private async settle(batch: Batch): Promise<CommandFailure | undefined> {
    const failure = batch.groups.length > 0 ? await this.attempt(batch) : undefined;
    if (!failure) return undefined;
    const { candidates } = batch;
    const middle = Math.ceil(candidates.length / 2);
    if (candidates.length === 1) this.takenBack.push(...candidates.map((candidate) => ({ ...candidate, ...failure })));
    else for (const half of [candidates.slice(0, middle), candidates.slice(middle)]) await this.settle(this.plan(half));
    return failure;
  }

  private async attempt(batch: Batch): Promise<CommandFailure | undefined> {
    const changes = batch.groups.flat();
    const texts = [...new Map([...this.kept, ...changes.map(({ path, after }) => [path, after] as const)])];
    const state = createHash('sha256')
      .update(JSON.stringify(texts.sort(([a], [b]) => compareText(a, b))))
      .digest('hex');
    const failure = this.failures.get(state) ?? (await holdingSignals((interrupt) => this.writeAndRun(batch, interrupt)));
    if (failure) {
      this.failures.set(state, failure);
      return failure;
    }
    this.fixes += fixCountOf(batch);
    for (const { path, after } of changes) this.kept.set(path, after);
    this.fixRun.workspace.diskChanged(changes.map(({ path }) => ({ path, kind: 'changed' })));
    return undefined;
  }

  /** The batch stays on disk only if the command succeeds. */
  private async writeAndRun(batch: Batch, interrupt: AbortSignal): Promise<CommandFailure | undefined> {
    const changes = batch.groups.flat();
    await delay(CLOCK_TICK_MS);
    const encoded = encodeGroup(changes, originalOnDisk);
    const unwritten = typeof encoded === 'string' ? encoded : writeGroup(changes);
    if (typeof encoded === 'string' || unwritten !== undefined) throw new UserError(`cannot go on verifying: ${unwritten}`);
    let hasPassed = false;
    try {
      say(`Verifying ${counted(fixCountOf(batch), 'fix', 'fixes')} in ${counted(changes.length, 'file')} (${this.fixes} kept so far): `);
      await hearSignals();
      const failure = interrupt.aborted ? undefined : await runUserCommand(this.command, interrupt);
      hasPassed = !failure && !interrupt.aborted;
      return failure;
    } finally {
      await this.conclude(encoded, hasPassed, interrupt);
    }
  }

  private async conclude(changes: readonly EncodedChange[], hasPassed: boolean, interrupt: AbortSignal): Promise<void> {
    say(hasPassed ? 'passed\n' : interrupt.aborted ? 'interrupted\n' : 'failed\n');
    if (hasPassed) return;
    await delay(CLOCK_TICK_MS);
    if (!restore(changes)) throw new UserError('cannot go on verifying, since files were changed while the command ran');
    if (!interrupt.aborted) return;
    this.listTakenBack();
    notice(`the files are as when the command last passed, with ${counted(this.fixes, 'fix', 'fixes')} kept`);
  }

  private listTakenBack(): void {
    for (const { path, firstLine, title, rule, ending, output } of this.takenBack) {
      const place = `${shownPath(path)}:${this.firstLines.presentLine(path, firstLine)}`;
      notice(`${place}: took back "${title}" [${rule}]: with it the command ${ending}`, output);
    }
  }
}
