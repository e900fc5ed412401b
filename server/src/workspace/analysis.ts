import { createEngine } from '../engine/engine';
import { graphAt } from '../explain/graph';
import { hoverAt } from '../explain/hover';
import { inlayHintsIn } from '../explain/inlay-hints';
import { lifetimeAt } from '../explain/lifetime';
import { filmAt } from '../explain/pictures/film';
import type { ProgramHost } from '../program/host';
import { Dependencies } from '../program/memo';
import { isHeader, Program } from '../program/program';
import { fixesFor } from '../rewrites/fixes';
import type { Context } from '../rules/rule';
import type { Grammar } from '../syntax/grammar';
import type { SyntaxHost } from '../syntax/host';
import { SyntaxStore } from '../syntax/store';
import type { ParsedFile } from '../syntax/tree';
import { lastPart } from '../syntax/walk';
import type { Analysis } from './analysis-api';
import { checkFile } from './check-file';
import { Trial, withDrafts } from './trial';

/** Without `expectsEdits`, results do not note what they rest on until the first edit, which costs them all. */
export function createAnalysis(
  host: ProgramHost,
  grammar: Grammar,
  expectsEdits = false,
  texts: SyntaxHost = host,
  interpretsInPlace = true,
): Analysis {
  const store = new SyntaxStore(texts, grammar);
  const checked = new Set<string>();
  let followsEdits = expectsEdits;
  let current: Context | undefined;
  /** Edits are taken in when something is next asked, so that a burst of keys costs as much as one. */
  const edited = new Set<string>();
  const forgetResults = (): void => {
    current = undefined;
    checked.clear();
  };
  const takeIn = (path: string): void => {
    const change = store.textChanged(path);
    if (change.kind === 'none' || change.kind === 'blanks' || !current) return;
    const { dependencies, included } = current.program;
    followsEdits = true;
    if (change.kind === 'body') dependencies.editedInside(change.functions.map(({ name }) => lastPart(name).text));
    else dependencies.editedStructure();
    if (!dependencies.followsEdits || (change.kind === 'file' && (isHeader(path) || included.has(path)))) forgetResults();
  };
  const context = (): Context => {
    try {
      for (const path of edited) takeIn(path);
      edited.clear();
    } catch (error) {
      // An edit that is half taken in leaves nothing to trust.
      analysis.reset();
      throw error;
    }
    if (current) return current;
    const program = new Program(host, store, new Dependencies(followsEdits));
    return (current = { program, engine: createEngine(program, interpretsInPlace) });
  };
  const inFile = <Result>(path: string, work: (context: Context, file: ParsedFile) => Result): Result | undefined => {
    const file = context().program.parsed(path);
    return file && work(context(), file);
  };
  const analysis: Analysis = {
    textChanged(path) {
      edited.add(path);
      trial.textChanged(path);
    },
    reset() {
      trial.reset();
      store.reset();
      edited.clear();
      forgetResults();
    },
    trim(open, maxWeight) {
      const { filesRead, included } = context().program;
      const shared = [...filesRead].filter((path) => !checked.has(path) || included.has(path));
      forgetResults();
      trial.reset();
      const kept = store.keepOnly([...open, ...shared]);
      return store.weight <= maxWeight ? kept : store.keepOnly(open);
    },
    weight: () => store.weight,
    dependsOn: (path, other) => !current || !checked.has(path) || store.closure(path).has(other) || current.program.filesRead.has(other),
    check(path, options) {
      const steps = analysis.checkInSteps(path, options);
      for (;;) {
        const next = steps.next();
        if (next.done) return next.value;
      }
    },
    checkInSteps(path, options) {
      const steps = checkFile(context(), path, options.hints);
      checked.add(path);
      return steps;
    },
    fixesFor: (finding, onFailure) => analysis.unprovedFixesFor(finding, onFailure).filter((fix) => trial.proves(fix, finding)),
    unprovedFixesFor: (finding, onFailure) => fixesFor(finding, context(), onFailure),
    syntaxErrorsIn: (path) => context().program.store.countSyntaxErrors(path, host.read(path) ?? ''),
    hover: (path, offset) => inFile(path, (known, file) => hoverAt(known, file, offset)),
    inlayHints: (path, start, end) => inFile(path, (known, file) => inlayHintsIn(known, file, start, end)) ?? [],
    film: (path, offset, finding) => inFile(path, (known, file) => filmAt(known, file, offset, finding)),
    lifetime: (path, offset) => inFile(path, (known, file) => lifetimeAt(known, file, offset)),
    graph: (path, offset) => inFile(path, (known, file) => graphAt(known, file, offset)),
  };
  const trial = new Trial(analysis, (drafts) => createAnalysis(host, grammar, true, withDrafts(host, drafts)));
  return analysis;
}
