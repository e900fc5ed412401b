/** Remembers summaries by depth. Most callees come out the same at every depth, and are run only once. */
import { wholeGraphOf } from '../../flow/graphs';
import type { FunctionInfo } from '../../program/symbols';
import { Machine, type Consultation, type Services } from '../heap/machine';
import { isSameSummary, type PathSummary } from '../heap/summary';
import type { Term } from '../heap/terms';
import { run } from '../interpret/run';
import { SUMMARY_DEPTH } from '../limits';
import { summarize } from './summarize';

interface SummaryRun {
  summary: PathSummary | undefined;
  consulted: readonly Consultation[];
}

type Summarizer = (fn: FunctionInfo) => PathSummary | undefined;

export function createSummaries(services: Services): Services['summaryOf'] {
  const { program } = services;
  const summarizers = new Map<string, Summarizer[]>();

  const runAt = (depth: number, followed: readonly Term[], fn: FunctionInfo): SummaryRun => {
    const [bound, graph] = [program.bind(fn), wholeGraphOf(program, fn)];
    if ('failure' in bound || !graph) return { summary: undefined, consulted: [] };
    const m = new Machine(services, graph, depth, new Set(followed));
    const { outcome } = run(m, bound.parameters);
    return { summary: outcome && summarize(m, outcome), consulted: m.consulted };
  };
  const wouldRepeatAt = (depth: number, { consulted }: SummaryRun): boolean =>
    consulted.every(({ fn, followed, answer }) => isSameSummary(answer, summaryOf(fn, depth - 1, followed)));

  const summarizersFor = (followed: readonly Term[]): Summarizer[] => {
    const runs = Array.from({ length: SUMMARY_DEPTH }, (_, depth) =>
      program.dependencies.optional((fn: FunctionInfo) => runAt(depth, followed, fn)),
    );
    return runs.map((own, depth) =>
      program.dependencies.memoize((fn: FunctionInfo) => {
        for (const other of runs) {
          const known = other.ifKnown(fn);
          if (known && (other === own || wouldRepeatAt(depth, known))) return known.summary;
        }
        return own.get(fn).summary;
      }, isSameSummary),
    );
  };

  function summaryOf(fn: FunctionInfo, depth: number, followed: readonly Term[]): PathSummary | undefined {
    if (depth < 0) return undefined;
    const key = followed.map(({ hash }) => hash).join();
    const known = summarizers.get(key) ?? summarizersFor(followed);
    summarizers.set(key, known);
    return known[depth]?.(fn);
  }
  return summaryOf;
}
