/** The edits of one rewrite, which may span several functions and files. */
import type { Program } from '../../program/program';
import { append } from '../../program/symbols';
import { type Scene } from '../../rules/raw-owner/scene';
import type { Expression, ParsedFile, Span, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { addInclude, stdName } from '../text/library-names';
import { removeStatements } from '../text/statements';
import { realigned } from './alignment';

export class Draft {
  readonly edits = new Edits();
  /** The calls that this rewrite makes return a `unique_ptr`. */
  readonly smartCalls = new Set<Expression>();
  /** The `return` values that it makes a `unique_ptr`. */
  readonly smartResults = new Set<Expression>();
  /** The first `make_unique<T>` that was written. */
  maker: string | undefined;
  zeroFills = false;
  private readonly removals = new Map<Scene['parents'], Statement[]>();
  private readonly replaced: Span[] = [];
  private readonly pending: { at: Span; edit: () => void }[] = [];

  /** With `overwrites`, arrays come from `make_unique_for_overwrite`. */
  constructor(
    readonly program: Program,
    readonly overwrites = false,
  ) {}

  /** A name from the standard library as the file spells it, with its header included. */
  library(file: ParsedFile, offset: number, name: string, header = 'memory'): string {
    addInclude(this.edits, this.program, file, header);
    return stdName(this.program, file, offset, name);
  }

  remove({ parents }: Scene, statement: Statement): void {
    append(this.removals, parents, statement);
  }

  /** Replaces text that may hold other uses, which are then left alone. */
  replace(span: Span, text: string): void {
    this.replaced.push(span);
    this.edits.replace(span, text);
  }

  /** Makes an edit unless the text around it turns out to go. */
  unlessGone(at: Span, edit: () => void): void {
    this.pending.push({ at, edit });
  }

  isRemoved({ parents }: Scene, statement: Statement): boolean {
    return this.removals.get(parents)?.includes(statement) ?? false;
  }

  /** Call it once, when all else is done. The title is asked for last, when the draft knows what it wrote. */
  finish(title: () => string, safety: Fix['safety']): Fix[] {
    const gone = [...this.replaced];
    for (const [parents, statements] of this.removals) {
      const kept = statements.filter((statement) => !this.replaced.some((span) => encloses(span, statement)));
      gone.push(...removeStatements(this.edits, parents, kept));
    }
    for (const { at, edit } of this.pending) if (!gone.some((span) => encloses(span, at))) edit();
    return this.edits.toFixes(title() + (this.zeroFills ? ' (zero-fills the array)' : ''), safety).map(realigned);
  }
}

/** The fix, and from C++20 a second that leaves arrays unset where the first zero-fills them. */
export function withOverwriteForm(program: Program, path: string, build: (draft: Draft) => Fix[]): Fix[] {
  const draft = new Draft(program);
  const fixes = build(draft);
  if (fixes.length === 0 || !draft.zeroFills || program.host.standardFor(path) < 20) return fixes;
  return [...fixes, ...build(new Draft(program, true))];
}
