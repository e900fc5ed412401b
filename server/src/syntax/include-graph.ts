/** Each file's text, directives and main reading, and what includes what. Nothing here depends on the order of the questions. */

import { looksBinary } from './binary';
import { includeOf, isInclude, sameDirectives, scanDirectives, type Directive } from './directives';
import type { Standard, SyntaxHost } from './host';
import { MAX_FILE_LENGTH } from './limits';
import { Macro } from './macros';
import { Reading, type Definitions, type Surroundings } from './reading';
import { STAND_IN_MACROS } from './stand-in-macros';
import type { SourceFile } from './tree';

const CPLUSPLUS: Record<Standard, string> = { 11: '201103L', 14: '201402L', 17: '201703L', 20: '202002L', 23: '202302L' };

export interface ScannedFile {
  source: SourceFile;
  directives: Directive[];
  failure?: string;
}

/** Why nothing of the text can be read, if so. */
export function refusalOf(text: string): string | undefined {
  if (text.length > MAX_FILE_LENGTH) return `it is larger than ${MAX_FILE_LENGTH / 2 ** 20} MB`;
  return looksBinary(text) ? 'the file is binary' : undefined;
}

export function scanFile(path: string, text: string): ScannedFile {
  const failure = refusalOf(text);
  return { source: { path, text }, directives: failure === undefined ? scanDirectives(text) : [], failure };
}

interface Entry {
  file: ScannedFile | undefined;
  resolved: Map<string, string | undefined>;
  /** What its `#include`s name, whatever the conditions around them. */
  targets?: string[];
  /** Itself and all that `targets` and its forced includes lead to. */
  reach?: Set<string>;
  reading?: Reading;
  /** Its reading when the includes that lead back to it are ignored: what the other files of a cycle see of it. */
  readingWithinCycle?: Reading;
  closure?: Set<string>;
}

export class IncludeGraph {
  /** The length of its files, as each was when first read. */
  characters = 0;
  private readonly entries = new Map<string, Entry>();
  /** For each forced include, itself and all that its `#include`s lead to. */
  private readonly preambles = new Map<string, Set<string>>();
  private readonly macroNames = new Set(STAND_IN_MACROS.keys());

  constructor(private readonly host: SyntaxHost) {}

  file(path: string): ScannedFile | undefined {
    return this.entry(path).file;
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  resolve(path: string, directive: Directive): string | undefined {
    if (!isInclude(directive)) return undefined;
    const { resolved } = this.entry(path);
    if (!resolved.has(directive.argument)) {
      const include = includeOf(directive);
      resolved.set(directive.argument, include && this.host.resolveInclude(path, include.target, include.angled));
    }
    return resolved.get(directive.argument);
  }

  reading(path: string): Reading {
    const entry = this.entry(path);
    if (entry.reading) return entry.reading;
    // A file reaches more than any that it includes outside a cycle, so this order needs no deep recursion.
    const unread = [...this.reach(path)].filter((other) => !this.entry(other).reading);
    for (const other of unread.sort((a, b) => this.reach(a).size - this.reach(b).size)) this.readingOfOne(other);
    return this.readingOfOne(path);
  }

  surroundings(path: string): Surroundings {
    return this.surroundingsWith(path, (target) => this.importsOf(path, target));
  }

  /** What the main readings include comes first, then what only an undecided `#if` leaves out. */
  closure(path: string): ReadonlySet<string> {
    const entry = this.entry(path);
    if (entry.closure) return entry.closure;
    const closure = new Set([path, ...this.forcedIncludes(path)]);
    for (const activity of ['active', 'undecided']) {
      for (const member of closure) {
        const reading = this.reading(member);
        reading.directives.forEach((directive, index) => {
          if (reading.activity[index] !== 'active' && reading.activity[index] !== activity) return;
          const target = this.resolve(member, directive);
          if (target !== undefined && this.file(target)) closure.add(target);
        });
      }
    }
    return (entry.closure = closure);
  }

  /** Takes a file's new text, and returns the other files that must be read again. */
  replace(path: string, file: ScannedFile | undefined): string[] {
    const entry = this.entry(path);
    const isAlike = file && entry.file && sameDirectives(file.directives, entry.file.directives);
    if (isAlike) {
      entry.file = file;
      entry.reading &&= entry.reading.over(file.directives);
      return [];
    }
    // A change to what a forced include leads to changes which files are given it.
    const bearsOnAll = [...this.preambles.values()].some((preamble) => preamble.has(path));
    if (bearsOnAll) this.preambles.clear();
    const includers = [];
    for (const [other, { file: kept, resolved, targets, reach }] of this.entries) {
      if (other === path || !(bearsOnAll || reach?.has(path))) continue;
      this.entries.set(other, { file: kept, resolved, targets });
      includers.push(other);
    }
    this.entries.set(path, { file, resolved: new Map() });
    return includers;
  }

  /** Forgets every file but these and all that they may include, and gives what is left. */
  keepOnly(paths: Iterable<string>): ReadonlySet<string> {
    const kept = new Set([...paths].flatMap((path) => (this.has(path) ? [...this.reach(path)] : [])));
    for (const forced of this.preambles.values()) for (const path of forced) kept.add(path);
    this.characters = 0;
    for (const [path, { file }] of this.entries) {
      if (kept.has(path)) this.characters += file?.source.text.length ?? 0;
      else this.entries.delete(path);
    }
    return kept;
  }

  private entry(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) {
      const text = this.host.read(path);
      entry = { file: text === undefined ? undefined : scanFile(path, text), resolved: new Map() };
      this.entries.set(path, entry);
      this.characters += text?.length ?? 0;
    }
    return entry;
  }

  private targets(path: string): string[] {
    const entry = this.entry(path);
    return (entry.targets ??= (entry.file?.directives ?? []).flatMap((directive) => this.resolve(path, directive) ?? []));
  }

  /** A header that a forced include leads to is read as part of it, and is not given it a second time. */
  private forcedIncludes(path: string): readonly string[] {
    const forced = this.host.forcedIncludesFor?.(path) ?? [];
    const own = forced.findIndex((header) => this.preambleOf(header).has(path));
    return own < 0 ? forced : forced.slice(0, own);
  }

  private preambleOf(header: string): Set<string> {
    let preamble = this.preambles.get(header);
    if (!preamble) {
      this.preambles.set(header, (preamble = new Set([header])));
      for (const member of preamble) for (const target of this.targets(member)) preamble.add(target);
    }
    return preamble;
  }

  private reach(path: string): Set<string> {
    const entry = this.entry(path);
    if (!entry.reach) {
      const reach = new Set([path]);
      for (const member of reach) {
        for (const target of this.targets(member)) reach.add(target);
        for (const target of this.forcedIncludes(member)) reach.add(target);
      }
      entry.reach = reach;
    }
    return entry.reach;
  }

  private readingOfOne(path: string): Reading {
    const entry = this.entry(path);
    return (entry.reading ??= new Reading(entry.file?.directives ?? [], this.surroundings(path)));
  }

  private readingWithinCycle(path: string): Reading {
    const entry = this.entry(path);
    const imports = (target: string): Definitions[] => (this.reach(target).has(path) ? [] : exportsOf(this.reading(target)));
    return (entry.readingWithinCycle ??= new Reading(entry.file?.directives ?? [], this.surroundingsWith(path, imports)));
  }

  private importsOf(path: string, target: string): Definitions[] {
    if (!this.reach(target).has(path)) return exportsOf(this.reading(target));
    const cycle = new Set([target]);
    cycle.delete(path);
    for (const member of cycle) {
      const { includes, directives } = this.readingWithinCycle(member);
      for (const index of includes) {
        const next = directives[index] && this.resolve(member, directives[index]);
        if (next !== undefined && next !== path && this.reach(next).has(path)) cycle.add(next);
      }
    }
    return [...cycle].reverse().flatMap((member) => exportsOf(this.readingWithinCycle(member)));
  }

  private surroundingsWith(path: string, importsOf: (target: string) => Definitions[]): Surroundings {
    const configured = new Map([['__cplusplus', new Macro(`__cplusplus ${CPLUSPLUS[this.host.standardFor(path)]}`)]]);
    // As on a command line, a name may carry parameters: `MAX(a,b)`.
    for (const [name, replacement] of this.host.definesFor(path)) {
      configured.set(name.replace(/\(.*/, ''), new Macro(`${name} ${replacement}`));
    }
    for (const name of configured.keys()) this.macroNames.add(name);
    return {
      configured,
      macroNames: this.macroNames,
      preamble: this.forcedIncludes(path).flatMap(importsOf),
      imports: (directive) => {
        const target = this.resolve(path, directive);
        return target === undefined ? [] : importsOf(target);
      },
    };
  }
}

function exportsOf(reading: Reading): Definitions[] {
  return [...reading.imported.keys(), reading.definitions];
}
