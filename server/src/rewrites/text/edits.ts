import type { SourceFile, Span } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import type { Fix, FixEdit } from '../fix';

interface Piece extends FixEdit {
  /** Orders pieces that start at one offset: closing text from the inside out, then opening text from the outside in. */
  rank: number;
}

const OPENING = 2 ** 40;
const REPLACING = 2 ** 41;

/** A part of a file's text that is no node of the tree. */
export function rangeIn(file: SourceFile, start: number, end: number = start): Span {
  return { file, start, end, inMacro: false };
}

/** Collects the edits of one fix. An overlap, an edit of a macro's expansion or a call of `refuse` means no fix. */
export class Edits {
  /** The headers that the fix includes, each as the path of the file and the header's name. */
  readonly includes = new Set<string>();
  private readonly pieces: Piece[] = [];
  private refused = false;

  refuse(): this {
    this.refused = true;
    return this;
  }

  /** Asking twice for the same replacement makes it once. */
  replace(span: Span, newText: string): this {
    const isRepeat = this.pieces.some(
      (piece) =>
        piece.rank === REPLACING &&
        piece.file === span.file &&
        piece.start === span.start &&
        piece.end === span.end &&
        piece.newText === newText,
    );
    return isRepeat ? this : this.add(span, span.start, span.end, newText, REPLACING);
  }

  remove(span: Span): this {
    return this.replace(span, '');
  }

  prepend(span: Span, text: string): this {
    return this.add(span, span.start, span.start, text, OPENING - (span.end - span.start));
  }

  append(span: Span, text: string): this {
    return this.add(span, span.end, span.end, text, span.end - span.start);
  }

  wrap(span: Span, before: string, after: string): this {
    return this.prepend(span, before).append(span, after);
  }

  /** Replaces what `outer` has on either side of `inner`, which stays open to other edits. */
  rewrap(outer: Span, inner: Span, before: string, after: string): this {
    if (outer.inMacro || !encloses(outer, inner)) return this.refuse();
    if (outer.start < inner.start) this.replace(rangeIn(outer.file, outer.start, inner.start), before);
    else this.prepend(outer, before);
    return inner.end < outer.end ? this.replace(rangeIn(outer.file, inner.end, outer.end), after) : this.append(outer, after);
  }

  /** The fix, or nothing when it was refused or changes nothing. */
  toFixes(title: string, safety: Fix['safety']): Fix[] {
    if (this.refused) return [];
    const edits: FixEdit[] = [];
    const ordered = this.pieces.toSorted(
      (a, b) =>
        a.file.path.localeCompare(b.file.path) || a.start - b.start || Number(a.end > a.start) - Number(b.end > b.start) || a.rank - b.rank,
    );
    for (const { file, start, end, newText } of ordered) {
      const last = edits.at(-1);
      if (last?.file !== file || last.end < start) {
        edits.push({ file, start, end, newText });
      } else if (last.end === start) {
        last.end = end;
        last.newText += newText;
      } else {
        return [];
      }
    }
    const changes = edits.filter(({ file, start, end, newText }) => file.text.slice(start, end) !== newText);
    return changes.length > 0 ? [{ title, safety, edits: changes }] : [];
  }

  private add(anchor: Span, start: number, end: number, newText: string, rank: number): this {
    if (anchor.inMacro || start < 0 || end < start) return this.refuse();
    this.pieces.push({ file: anchor.file, start, end, newText, rank });
    return this;
  }
}

/** The text of `file` after those of the edits that lie in it. */
export function editedText(file: SourceFile, edits: readonly FixEdit[]): string {
  return edits
    .filter((edit) => edit.file === file)
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end, newText }) => text.slice(0, start) + newText + text.slice(end), file.text);
}
