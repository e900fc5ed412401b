import type { TextEdit } from './types';

/** A stretch of the original text that no edit has touched, and where it stands now. */
interface Kept {
  original: number;
  current: number;
  length: number;
}

/** A text after any number of rounds of edits, which can still give them as one round against the original. */
export class Draft {
  constructor(
    readonly original: string,
    readonly text = original,
    private readonly kept: readonly Kept[] = [{ original: 0, current: 0, length: original.length }],
  ) {}

  /** The edits are against `text` and do not overlap. */
  edited(edits: readonly TextEdit[]): Draft {
    const end = { start: this.text.length, end: this.text.length, newText: '' };
    const kept: Kept[] = [];
    let text = '';
    let from = 0;
    for (const edit of [...edits.toSorted((a, b) => a.start - b.start || a.end - b.end), end]) {
      for (const stretch of this.kept) {
        const start = Math.max(from, stretch.current);
        const length = Math.min(edit.start, stretch.current + stretch.length) - start;
        if (length > 0) kept.push({ original: stretch.original + start - stretch.current, current: text.length + start - from, length });
      }
      text += this.text.slice(from, edit.start) + edit.newText;
      from = edit.end;
    }
    return new Draft(this.original, text, kept);
  }

  editsOfOriginal(): TextEdit[] {
    const edits: TextEdit[] = [];
    let original = 0;
    let current = 0;
    for (const stretch of [...this.kept, { original: this.original.length, current: this.text.length, length: 0 }]) {
      const newText = this.text.slice(current, stretch.current);
      if (newText !== this.original.slice(original, stretch.original)) edits.push({ start: original, end: stretch.original, newText });
      original = stretch.original + stretch.length;
      current = stretch.current + stretch.length;
    }
    return edits;
  }
}
