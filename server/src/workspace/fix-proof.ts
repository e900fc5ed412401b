/** Compares the findings before and after some edits, to tell whether the edits did what they were for, and nothing else. */
import type { Finding } from '../rules/finding';
import type { FileReport } from './analysis-api';
import type { TextEdit } from './types';

/** A finding as plain data, since its spans move with the text. */
export interface Sighting {
  path: string;
  start: number;
  end: number;
  rule: string;
  message: string;
  isAlarm: boolean;
  /** A class lets go of what it owns. That shows only once its destructor says what it owns. */
  isDrop: boolean;
  /** A class never frees a member. */
  isUnreleased: boolean;
}

export interface FixVerdict {
  /** The findings that the edits were for, and that are still there. */
  uncured: Sighting[];
  /** The errors and warnings that were not there before. */
  added: Sighting[];
}

export function sightingOf({ span, rule, message, severity, cause }: Finding): Sighting {
  return {
    path: span.file.path,
    start: span.start,
    end: span.end,
    rule,
    message,
    isAlarm: severity !== 'hint',
    isDrop: cause.kind === 'dropped',
    isUnreleased: cause.kind === 'unreleased-member',
  };
}

export function sightingsIn({ findings, eclipsed = [] }: Pick<FileReport, 'findings' | 'eclipsed'>): Sighting[] {
  return [...findings, ...eclipsed].map(sightingOf);
}

/** Where the sighting's text stands after the edits, with all that was put in at its ends. */
function moved(sighting: Sighting, edits: readonly TextEdit[]): Sighting {
  let { start, end } = sighting;
  for (const edit of edits) {
    const growth = edit.newText.length - (edit.end - edit.start);
    if (edit.end < sighting.start) start += growth;
    else if (edit.start < sighting.start) start -= sighting.start - edit.start;
    if (edit.start <= sighting.end) end += growth + Math.max(0, edit.end - sighting.end);
  }
  return { ...sighting, start, end };
}

const samePlace = (a: Sighting, b: Sighting): boolean => a.start <= b.end && b.start <= a.end;
const sameWords = (a: Sighting, b: Sighting): boolean => a.message === b.message;

/** The surest likeness comes first, so that a neighbour is not taken for the finding that went. */
const LIKENESSES = [(a: Sighting, b: Sighting): boolean => samePlace(a, b) && sameWords(a, b), samePlace, sameWords];

/** `targets` are those of `before` that the edits were for. */
export function judgeEdits(
  targets: readonly Sighting[],
  before: readonly Sighting[],
  after: readonly Sighting[],
  editsByFile: ReadonlyMap<string, readonly TextEdit[]>,
): FixVerdict {
  const gone = new Map(before.map((sighting) => [sighting, moved(sighting, editsByFile.get(sighting.path) ?? [])]));
  const unmatched = new Set(after);
  for (const isAlike of LIKENESSES) {
    for (const [old, expected] of gone) {
      const twin = [...unmatched].find((now) => now.path === old.path && now.rule === old.rule && isAlike(expected, now));
      if (twin && unmatched.delete(twin)) gone.delete(old);
    }
  }
  const revealsDrops = targets.some(({ isUnreleased }) => isUnreleased);
  return {
    uncured: targets.filter((target) => !gone.has(target)),
    added: [...unmatched].filter(({ isAlarm, isDrop }) => isAlarm && !(isDrop && revealsDrops)),
  };
}
