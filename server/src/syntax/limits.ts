/** In bytes on disk, and in characters of a buffer. SQLite's amalgamation, 250,000 lines, has 9 MB. */
export const MAX_FILE_LENGTH = 16 * 2 ** 20;

/** A generated function of 100,000 short lines fits; its tree takes about half of a 512 MB heap. */
export const MAX_BODY_TOKENS = 1_200_000;

/** Twice the depth that the standard asks compilers to support. It keeps every recursive reader within the stack. */
export const MAX_NESTING = 512;

/** Parentheses nest an expression, and so does each link of `a.b().c()`. This many levels keep the later passes within the stack. */
export const MAX_EXPRESSION_DEPTH = 600;

/** Tokens handled for one macro invocation. Lists of a few thousand entries fit; a macro that doubles itself stops early. */
export const MAX_EXPANSION_TOKENS = 100_000;

/** Tokens that macros may handle in one pass over a file or a body, so that many large invocations stay quick too. */
export const MAX_TOTAL_EXPANSION_TOKENS = 4_000_000;

/** A project's own "check and return" macro fits; the reporting machinery of test and logging frameworks does not. */
export const MAX_ASSERTION_TOKENS = 80;

/** A braced list of constants that is longer than this says nothing about ownership. */
export const MAX_CONSTANT_LIST_TOKENS = 512;

/** An initialiser outside a function that is longer than this is generated data: only its names are kept. */
export const MAX_INITIALIZER_TOKENS = 50_000;

/** How far to look for the `>` of a template argument list, so that long runs of comparisons stay linear. */
export const MAX_TEMPLATE_ARGUMENT_TOKENS = 2_000;

/** Tokens read again after an error, in one file or body. Text that is broken throughout is then given up in larger parts. */
export const MAX_RETRIED_TOKENS = 500_000;

/** How often a token may be read on average. Real code needs less than two; nested ambiguities would double it at each level. */
export const MAX_STEPS_PER_TOKEN = 20;

/** Each other reading of a file's `#if`s costs as much as the file does. */
export const MAX_VARIANTS = 4;

/** Bounds the tables of words seen in a server that runs for weeks. */
export const MAX_SPELLINGS = 200_000;

/** Its message completes "not analysed: ...". */
export class LimitExceeded extends Error {}
