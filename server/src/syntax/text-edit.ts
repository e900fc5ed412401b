import type { Offsets } from './phrase';

/** The range of the old text that was replaced, and by how much the text grew. */
export interface Edit extends Offsets {
  growth: number;
}

/** Comparing slices is many times faster than comparing characters. */
const COMPARISON_STRIDES = [4096, 64, 1];

export function editBetween(before: string, after: string): Edit {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  let kept = 0;
  for (const stride of COMPARISON_STRIDES) {
    while (start + stride <= shortest && before.slice(start, start + stride) === after.slice(start, start + stride)) start += stride;
  }
  const tail = (text: string, stride: number): string => text.slice(text.length - kept - stride, text.length - kept);
  for (const stride of COMPARISON_STRIDES) {
    while (start + kept + stride <= shortest && tail(before, stride) === tail(after, stride)) kept += stride;
  }
  return { start, end: before.length - kept, growth: after.length - before.length };
}

/** New text right before or after a span leaves it alone. */
export function isTouchedBy({ start, end }: Offsets, edit: Edit): boolean {
  return start < edit.end && edit.start < end;
}

export function shift(spans: readonly Offsets[], { end, growth }: Edit): void {
  for (const span of spans) {
    if (span.end > end) span.end += growth;
    if (span.start >= end) span.start += growth;
  }
}
