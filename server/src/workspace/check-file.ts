import type { Fault } from '../engine/facts';
import { failureOf } from '../program/failure';
import type { ClassInfo, FunctionInfo } from '../program/symbols';
import { overlaps } from '../rules/advice/advising';
import { RULES } from '../rules/catalogue';
import type { Finding } from '../rules/finding';
import { findingFor } from '../rules/findings';
import type { Context } from '../rules/rule';
import type { Name, ParsedFile, Span } from '../syntax/tree';
import { nameText } from '../syntax/walk';
import type { FileReport, Skipped } from './analysis-api';

export function* checkFile(context: Context, path: string, hints: boolean): Generator<void, FileReport> {
  const { program, engine } = context;
  const file = program.parsed(path);
  if (!file) return { findings: [], skipped: [], bodies: 0, missingIncludes: [] };
  const whole: Span = { file: file.source, start: 0, end: 0, inMacro: false };
  const findings: Finding[] = [];
  const eclipsed: Finding[] = [];
  const skipped: Skipped[] = file.failure ? [{ span: whole, cause: 'limit', reason: file.failure }] : [];
  const seen = new Set<string>();
  const add = (faults: readonly Fault[]): void => {
    for (const finding of faults.map((fault) => findingFor(fault, program))) {
      if (finding?.span.file !== file.source) continue;
      const key = `${finding.rule} ${finding.span.start} ${finding.span.end} ${finding.cause.kind === 'leak' ? finding.cause.subject : ''}`;
      (seen.has(key) ? eclipsed : findings).push(finding);
      seen.add(key);
    }
  };
  /** A failure costs only the piece of work that it happens in. */
  const guarded = (span: Span, name: Name | string, work: () => void): void => {
    try {
      work();
    } catch (error) {
      skipped.push({ span, name: typeof name === 'string' ? name : nameText(name), ...failureOf(error) });
    }
  };
  const classes = new Set<ClassInfo>(program.symbolsOf(file).classes);
  const checkFunction = (fn: FunctionInfo, isMainReading: boolean): void =>
    guarded(fn.declaration.name, fn.declaration.name, () => {
      const facts = engine.factsOf(fn);
      const owner = program.ownerOf(fn);
      add(facts.faults);
      if (owner && isMainReading) classes.add(owner);
      if (facts.skipped && (isMainReading || facts.skipped.cause === 'internal'))
        skipped.push({ span: fn.declaration.name, name: nameText(fn.declaration.name), ...facts.skipped });
    });

  const { bodies } = program.symbolsOf(file);
  for (const fn of bodies) {
    checkFunction(fn, true);
    yield;
  }
  for (const info of classes) {
    guarded(whole, info.name, () => add(engine.classFaultsOf(info)));
    yield;
  }
  for (const fn of otherReadings(context, file)) {
    checkFunction(fn, false);
    yield;
  }
  const alarms = [...findings];
  for (const rule of hints ? Object.values(RULES) : []) {
    guarded(whole, rule.id, () => findings.push(...(rule.advise?.(file, context, alarms) ?? [])));
    yield;
  }
  findings.sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end || a.rule.localeCompare(b.rule));
  return {
    findings,
    eclipsed,
    skipped,
    bodies: bodies.length,
    missingIncludes: file.includes.filter(({ resolved, angled }) => !resolved && !angled),
  };
}

/** The functions that read differently when an undecided `#if` goes the other way. */
function otherReadings({ program }: Context, file: ParsedFile): FunctionInfo[] {
  return program.store.variants(file.source.path).flatMap((variant) => {
    const opened = file.inactive.filter((region) => !variant.inactive.some(({ start, end }) => start <= region.start && region.end <= end));
    return program.symbolsOf(variant).bodies.filter(({ declaration }) => opened.some((region) => overlaps(region, declaration)));
  });
}
