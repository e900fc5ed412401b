import type { SyntaxHost } from '../syntax/host';

/** A project's own ownership vocabulary. Names may be qualified (`pool::take`, `Widget::adopt`). */
export interface Vocabulary {
  functions: {
    /** Each allocator with the function that frees its result. */
    allocators: { allocate: string; free: string }[];
    takeOwnership: string[];
    borrow: string[];
    noReturn: string[];
  };
  types: {
    uniquePointers: string[];
    sharedPointers: string[];
    /** Base classes whose objects are owned elsewhere. */
    ownedElsewhere: string[];
  };
}

export interface ProgramHost extends SyntaxHost {
  /** The same object for as long as the configuration stands. */
  vocabularyFor(path: string): Vocabulary;
  /** Source files with the header's stem, nearest first. The program checks that they include it. */
  implementationsOf(header: string): readonly string[];
  /** Sorted workspace files whose text seems to derive a class from one with this unqualified name. May hold too many. */
  filesDerivingFrom(className: string, near: string): readonly string[];
  /** Sorted workspace files that seem to define a function with this unqualified name outside a class. May hold too many. */
  filesDefining(functionName: string, near: string): readonly string[];
  /** Sorted workspace files in which this identifier stands; `undefined` when the workspace is too large to tell. */
  filesMentioning(identifier: string, near: string): readonly string[] | undefined;
}
