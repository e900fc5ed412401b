/** The edits of one rewrite, which may span several functions and files. */
import type { BoundFunction } from '../../program/bound';
import type { Program } from '../../program/program';
import { append } from '../../program/symbols';
import type { Site } from '../../rules/advice/site';
import type { Disposal } from '../../rules/owners/disposals';
import { parentsIn } from '../../syntax/parents';
import type { Expression, ParsedFile, Span, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { addInclude } from '../text/includes';
import { stdName } from '../text/library-names';
import { removeLines, removeStatements } from '../text/statements';
import { realigned } from './alignment';

export class Rewrite {
  readonly edits = new Edits();
  /** The calls that this rewrite makes return a `unique_ptr`. */
  readonly smartCalls = new Set<Expression>();
  /** The `return` values that it makes a `unique_ptr`. */
  readonly smartResults = new Set<Expression>();
  /** The locals that it makes a `unique_ptr`, where they are given to another one. */
  readonly movedLocals = new Set<Expression>();
  /** The first `make_unique<T>` that was written. */
  maker: string | undefined;
  zeroFills = false;
  fillsLarge = false;
  /** It wrote a `reset()`, which a `const` owner does not have. */
  empties = false;
  private readonly removals = new Map<BoundFunction, Statement[]>();
  private readonly macros: Disposal[] = [];
  private readonly replacements = new Map<Span, string>();
  private readonly pending: { at: Span; edit: () => void }[] = [];

  /** With `leavesUnset`, memory that `new` did not fill stays so. */
  constructor(
    readonly program: Program,
    readonly leavesUnset = false,
  ) {}

  /** A name from the standard library as the file spells it, with its header included. */
  library(file: ParsedFile, offset: number, name: string, header = 'memory'): string {
    addInclude(this.edits, this.program, file, header);
    return stdName(this.program, file, offset, name);
  }

  remove({ bound }: Site, statement: Statement): void {
    append(this.removals, bound, statement);
  }

  removeMacro(disposal: Disposal): void {
    this.macros.push(disposal);
  }

  /** Replaces text that may hold other uses, which are then left alone. */
  replace(span: Span, text: string): void {
    this.replacements.set(span, text);
  }

  /** Makes an edit unless the text around it turns out to go. */
  unlessGone(at: Span, edit: () => void): void {
    this.pending.push({ at, edit });
  }

  isRemoved({ bound }: Site, statement: Statement): boolean {
    return this.removals.get(bound)?.includes(statement) === true || this.macros.some(({ statements }) => statements.includes(statement));
  }

  /** Call it once, when all else is done. The title is asked for last, when the rewrite knows what it wrote. */
  finish(title: () => string, safety: Fix['safety']): Fix[] {
    const replaced = [...this.replacements.keys()];
    const stays = (span: Span): boolean => !replaced.some((other) => encloses(other, span));
    const removed: Span[] = [];
    for (const [{ content }, statements] of this.removals) {
      removed.push(...removeStatements(this.edits, parentsIn(content), statements.filter(stays)));
    }
    for (const { text } of this.macros.filter(({ text }) => stays(text))) {
      removeLines(this.edits, text);
      removed.push(text);
    }
    for (const [span, text] of this.replacements) if (!removed.some((other) => encloses(other, span))) this.edits.replace(span, text);
    const gone = [...replaced, ...removed];
    for (const { at, edit } of this.pending) if (!gone.some((span) => encloses(span, at))) edit();
    const note = this.zeroFills
      ? ' (zero-fills the array)'
      : this.leavesUnset && !this.maker?.includes('overwrite')
        ? ' (leaves the memory unset)'
        : '';
    return this.edits.toFixes(title() + note, safety).map(realigned);
  }
}

/** The fix, and a second that leaves memory unset where the first fills it: from C++20, or where there is so much that it would show. */
export function withUnsetForm(program: Program, path: string, build: (rewrite: Rewrite) => Fix[]): Fix[] {
  const rewrite = new Rewrite(program);
  const fixes = build(rewrite);
  const hasOtherForm = rewrite.fillsLarge || (rewrite.zeroFills && program.host.standardFor(path) >= 20);
  if (fixes.length === 0 || !hasOtherForm) return fixes;
  return [...fixes.map((fix) => ({ ...fix, isByChoiceOnly: rewrite.fillsLarge })), ...build(new Rewrite(program, true))];
}
