import type { FixEdit, Fix } from '../rewrites/fix';
import type { Span } from '../syntax/tree';
import { remember } from './remember';
import type { TextEdit } from './types';

type Extent = Pick<Span, 'file' | 'start' | 'end'>;

/** Touching counts, since the order of two edits at one offset is anyone's guess. */
const meet = (a: Extent, b: Extent): boolean => a.file.path === b.file.path && a.start <= b.end && b.start <= a.end;
export const addsInclude = (edit: FixEdit): boolean =>
  edit.start === edit.end && /^(\s*#\s*include\s*[<"][^\r\n]*)+\s*$/.test(edit.newText);
const keyOf = (edit: FixEdit): string =>
  JSON.stringify([edit.file.path, ...(addsInclude(edit) ? [edit.newText.trim()] : [edit.start, edit.end, edit.newText])]);

/** In each file, from a fix's first edit to its last. An added include stands apart, or every fix would reach the top of the file. */
function extentsOf(edits: readonly FixEdit[]): Extent[] {
  const byFile = new Map<string, Extent>();
  for (const { file, start, end } of edits.filter((edit) => !addsInclude(edit))) {
    const extent = remember(byFile, file.path, () => ({ file, start, end }));
    extent.start = Math.min(extent.start, start);
    extent.end = Math.max(extent.end, end);
  }
  return [...byFile.values()];
}

/** Fixes that can be applied together. Each was made for the text as it stands, so no two may interleave. */
export class FixBatch {
  readonly fixes: Fix[] = [];
  private readonly edits = new Map<string, FixEdit>();
  private readonly extents: Extent[] = [];

  /** Whether a fix of the batch rewrites the code around this span. */
  covers(span: Span): boolean {
    return this.extents.some((extent) => meet(extent, span));
  }

  /** Leaves out a fix that does not fit; the next analysis will offer it again if it is still needed. */
  add(fix: Fix): boolean {
    const fresh = fix.edits.filter((edit) => !this.edits.has(keyOf(edit)));
    const extents = extentsOf(fix.edits);
    const taken = [...this.edits.values()];
    if (extents.some((extent) => this.extents.some((other) => meet(extent, other)))) return false;
    if (fresh.length === 0 || fresh.some((edit) => taken.some((other) => meet(edit, other)))) return false;
    this.fixes.push(fix);
    this.extents.push(...extents);
    for (const edit of fresh) this.edits.set(keyOf(edit), edit);
    return true;
  }

  editsByFile(): Map<string, TextEdit[]> {
    const byFile = new Map<string, TextEdit[]>();
    for (const { file, start, end, newText } of this.edits.values()) remember(byFile, file.path, () => []).push({ start, end, newText });
    return byFile;
  }
}
