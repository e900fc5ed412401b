import type { SourceFile } from '../syntax/tree';

/** Replaces UTF-16 offsets `start` to `end` of the file's current text. */
export interface FixEdit {
  file: SourceFile;
  start: number;
  end: number;
  newText: string;
}

export interface Fix {
  title: string;
  /** `safe` compiles wherever the code did and behaves the same; `review` changes an interface or a moment of destruction. */
  safety: 'safe' | 'review';
  /** It is right, but so costly that fixing in bulk passes it over. */
  isByChoiceOnly?: boolean;
  /** They neither overlap nor start at the same offset, and may lie in several files. */
  edits: FixEdit[];
}
