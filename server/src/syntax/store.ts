import { applyBlankEdit } from './blank-edit';
import { applyBodyEdit } from './body-edit';
import { applyDeclarationEdit } from './declaration-edit';
import { firstDirectiveFrom, isInclude, sameDirectives, type Directive } from './directives';
import { readFile, type Definition, type FileReading } from './file-reading';
import type { Grammar } from './grammar';
import type { SyntaxHost } from './host';
import { IncludeGraph, refusalOf, scanFile, type ScannedFile } from './include-graph';
import { Reading } from './reading';
import { editBetween } from './text-edit';
import type { FunctionDeclaration, ParsedFile } from './tree';
import { otherReadings } from './variants';
import { textOf } from './walk';

/** What an edit has replaced: only comments and blanks, one function's `Body`, some of the declarations, or the `ParsedFile` itself. */
export type ReplacedPart = { kind: 'none' | 'blanks' | 'declarations' | 'file' } | { kind: 'body'; functions: FunctionDeclaration[] };

/** Text and directives take about this share of the memory that trees and results do. */
const SCANNED_SHARE = 0.1;

interface Readings {
  main: FileReading;
  variants?: FileReading[];
  /** Its share of `charactersParsed`. */
  characters: number;
}

/** The directives that can change how code reads: all but includes of files out of view. */
function bearingOnCode(directives: readonly Directive[], resolve: (directive: Directive) => string | undefined): Directive[] {
  return directives.filter((directive) => !isInclude(directive) || resolve(directive) !== undefined);
}

/** Equal for bodies that read alike, given the same macros; undefined when conditionals inside it have a say. */
function keyOf({ body }: Definition, directives: readonly Directive[]): string | undefined {
  const hasDirectives = firstDirectiveFrom(directives, body.start) < firstDirectiveFrom(directives, body.end);
  return hasDirectives || !body.balanced ? undefined : textOf(body);
}

/** The parsed files of a workspace. Each is read once, whoever includes it, and kept until its text or its macros change. */
export class SyntaxStore {
  private graph: IncludeGraph;
  private readonly files = new Map<string, Readings>();
  private charactersParsed = 0;

  constructor(
    private readonly host: SyntaxHost,
    private readonly grammar: Grammar,
  ) {
    this.graph = new IncludeGraph(host);
  }

  /** Undefined when the host has no such file. */
  parsed(path: string): ParsedFile | undefined {
    return this.readings(path)?.main.parsed;
  }

  /** The path itself, then all that it includes; last come the files that only an undecided `#if` would include. */
  closure(path: string): ReadonlySet<string> {
    return this.graph.closure(path);
  }

  /** The other readings of the file's undecided `#if`s. They share its `SourceFile`. */
  variants(path: string): ParsedFile[] {
    return this.allReadings(path)
      .slice(1)
      .map(({ parsed }) => parsed);
  }

  /** Asks the host for the file's text again. */
  textChanged(path: string): ReplacedPart {
    if (!this.graph.has(path)) return { kind: 'file' };
    const file = this.graph.file(path);
    const text = this.host.read(path);
    if (text === file?.source.text) return { kind: 'none' };
    const readings = this.files.get(path);
    const change = file && readings && text !== undefined && refusalOf(text) === undefined && this.editInPlace(file, readings, text);
    if (change) return change;
    this.forget(path);
    for (const includer of this.graph.replace(path, text === undefined ? undefined : scanFile(path, text))) this.forget(includer);
    return { kind: 'file' };
  }

  /** For when files have come or gone, or the configuration has changed. */
  reset(): void {
    this.graph = new IncludeGraph(this.host);
    this.files.clear();
    this.charactersParsed = 0;
  }

  /** What its caches grow with: the characters of the files that have trees, and a share of those that were only scanned. */
  get weight(): number {
    return this.graph.characters * SCANNED_SHARE + this.charactersParsed;
  }

  /** Frees every file but these and all that they may include, and gives what is left. */
  keepOnly(paths: Iterable<string>): ReadonlySet<string> {
    const kept = this.graph.keepOnly(paths);
    for (const path of this.files.keys()) if (!kept.has(path)) this.forget(path);
    return kept;
  }

  /**
   * How many places of the file could not be read if it had this text, summed over its readings.
   * Macros out of view count too, so compare it with the count for the present text.
   */
  countSyntaxErrors(path: string, newText: string): number {
    const current = this.allReadings(path);
    const file = this.graph.file(path);
    const proposed = newText === file?.source.text ? file : scanFile(path, newText);
    const resolve = (directive: Directive): string | undefined => this.graph.resolve(path, directive);
    const hasSameMacros =
      file !== undefined && sameDirectives(bearingOnCode(file.directives, resolve), bearingOnCode(proposed.directives, resolve));
    let errors = 0;
    (proposed === file ? current : this.readProposal(proposed)).forEach(({ parsed, context, definitions }, index) => {
      const earlier = hasSameMacros && proposed !== file ? (current[index]?.definitions ?? []) : [];
      const known = new Map(earlier.map((definition) => [keyOf(definition, file?.directives ?? []), definition]));
      known.delete(undefined);
      errors += context.errors + Number(parsed.failure !== undefined);
      for (const definition of definitions) errors += (known.get(keyOf(definition, proposed.directives)) ?? definition).body.errors();
    });
    return errors;
  }

  /** The cheapest way that fits the edit, if any does. */
  private editInPlace(file: ScannedFile, readings: Readings, text: string): ReplacedPart | undefined {
    const edit = editBetween(file.source.text, text);
    const earlier = [readings.main, ...(readings.variants ?? [])];
    const functions = applyBodyEdit(file, earlier, text, edit);
    if (functions) return { kind: 'body', functions };
    if (applyBlankEdit(file, earlier, text, edit)) return { kind: 'blanks' };
    const [main, ...variants] = applyDeclarationEdit(file, earlier, text, edit, (reading) => this.read(file, reading)) ?? [];
    if (!main) return undefined;
    readings.main = main;
    readings.variants &&= variants;
    return { kind: 'declarations' };
  }

  private read(file: ScannedFile, reading: Reading): FileReading {
    const { path } = file.source;
    return readFile(
      file,
      reading,
      this.grammar,
      (directive) => this.graph.resolve(path, directive),
      this.host.pastingIn?.(path) ?? 'never',
    );
  }

  private readProposal(file: ScannedFile): FileReading[] {
    const surroundings = this.graph.surroundings(file.source.path);
    const main = new Reading(file.directives, surroundings);
    return [main, ...otherReadings(main, surroundings)].map((reading) => this.read(file, reading));
  }

  private readings(path: string): Readings | undefined {
    let readings = this.files.get(path);
    const file = readings ? undefined : this.graph.file(path);
    if (!file) return readings;
    this.files.set(path, (readings = { main: this.read(file, this.graph.reading(path)), characters: 0 }));
    this.weigh(readings);
    return readings;
  }

  private allReadings(path: string): FileReading[] {
    const readings = this.readings(path);
    const file = this.graph.file(path);
    if (!readings || !file) return [];
    readings.variants ??= otherReadings(readings.main.reading, this.graph.surroundings(path)).map((reading) => this.read(file, reading));
    this.weigh(readings);
    return [readings.main, ...readings.variants];
  }

  private weigh(readings: Readings): void {
    const characters = readings.main.parsed.source.text.length * (1 + (readings.variants?.length ?? 0));
    this.charactersParsed += characters - readings.characters;
    readings.characters = characters;
  }

  private forget(path: string): void {
    this.charactersParsed -= this.files.get(path)?.characters ?? 0;
    this.files.delete(path);
  }
}
