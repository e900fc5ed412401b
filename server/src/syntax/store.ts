import { applyBodyEdit } from './body-edit';
import { firstDirectiveFrom, isInclude, sameDirectives, type Directive } from './directives';
import { readFile, type Definition, type FileReading } from './file-reading';
import type { Grammar } from './grammar';
import type { SyntaxHost } from './host';
import { IncludeGraph, scanFile, type ScannedFile } from './include-graph';
import { Reading } from './reading';
import type { Body, FunctionDeclaration, ParsedFile } from './tree';
import { otherReadings } from './variants';
import { textOf } from './walk';

export type Change = { kind: 'none' } | { kind: 'body'; declaration: FunctionDeclaration; previous: Body } | { kind: 'structure' };

interface Readings {
  main: FileReading;
  variants?: FileReading[];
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

  /** Asks the host for the file's text again. After a `body` change the variants too have new bodies there. */
  textChanged(path: string): Change {
    if (!this.graph.has(path)) return { kind: 'structure' };
    const file = this.graph.file(path);
    const text = this.host.read(path);
    if (text === file?.source.text) return { kind: 'none' };
    const readings = this.files.get(path);
    const edited = file && readings && text !== undefined && applyBodyEdit(file, [readings.main, ...(readings.variants ?? [])], text);
    if (edited) return { kind: 'body', ...edited };
    this.files.delete(path);
    for (const includer of this.graph.replace(path, text === undefined ? undefined : scanFile(path, text))) this.files.delete(includer);
    return { kind: 'structure' };
  }

  /** For when files have come or gone, or the configuration has changed. */
  reset(): void {
    this.graph = new IncludeGraph(this.host);
    this.files.clear();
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

  private read(file: ScannedFile, reading: Reading): FileReading {
    return readFile(file, reading, this.grammar, (directive) => this.graph.resolve(file.source.path, directive));
  }

  private readProposal(file: ScannedFile): FileReading[] {
    const surroundings = this.graph.surroundings(file.source.path);
    const main = new Reading(file.directives, surroundings);
    return [main, ...otherReadings(main, surroundings)].map((reading) => this.read(file, reading));
  }

  private readings(path: string): Readings | undefined {
    let readings = this.files.get(path);
    const file = readings ? undefined : this.graph.file(path);
    if (file) this.files.set(path, (readings = { main: this.read(file, this.graph.reading(path)) }));
    return readings;
  }

  private allReadings(path: string): FileReading[] {
    const readings = this.readings(path);
    const file = this.graph.file(path);
    if (!readings || !file) return [];
    readings.variants ??= otherReadings(readings.main.reading, this.graph.surroundings(path)).map((reading) => this.read(file, reading));
    return [readings.main, ...readings.variants];
  }
}
