/** Budgets count steps, never time, so that results repeat. */

/** For one function with all that is interpreted in place. Long generated functions get `STEPS_PER_INSTRUCTION` instead. */
export const FUNCTION_STEPS = 150_000;
export const STEPS_PER_INSTRUCTION = 200;

/** A callee whose summary takes more than this is answered by its contract alone. */
export const SUMMARY_STEPS = 4_000;

/** A call that takes more than this is answered by the callee's summary instead. */
export const CALL_STEPS = 1_200;

/** The same for all of one function's calls to one callee. */
export const CALLEE_STEPS = 3_000;

/** In tokens. Accessors are always interpreted in place; small functions when they can touch a tracked value. */
export const TINY_BODY = 24;
export const SMALL_BODY = 260;

/** From this many calls deep, and when only a summary is wanted, a callee must be shorter still. */
export const NEAR_DEPTH = 2;
export const SHORT_BODY = 70;

export const MAX_CALL_DEPTH = 5;

/** How many summaries deep a finding may rest. A fixed depth keeps results independent of the order of analysis. */
export const SUMMARY_DEPTH = 3;

/** A `throw` more calls away than this mostly guards against what the callers in between have ruled out. */
export const MAX_THROW_DISTANCE = 2;

/** States at one point that differ in what they own. The rest are folded into one that keeps what they agree on. */
export const MAX_STATES = 12;

/** States at one point that own the same and differ only in flags and cursors. */
export const MAX_FLAG_VARIANTS = 4;

/** Past this many objects in one state, a merge drops those of which nothing is known. */
export const MAX_REGIONS = 64;

/** The objects that one merged pointer may stand for. */
export const MAX_CANDIDATES = 12;

/** Turns of a loop that run with exact counters: the first, and one that meets what the first left behind. */
export const EXACT_TURNS = 2;

/** A loop whose condition we know, as over a list built in view, is followed this far. */
export const MAX_TURNS = 6;

/** How often a backward `goto` is followed. */
export const MAX_REVISITS = 3;

/** A computed value whose name grows past this is just unknown. */
export const MAX_TERM_STEPS = 32;

/** Pointer variables times instructions, for the states that hovers and fixes use. A thousand lines with 50 pointers come to a tenth. */
export const MAX_STORY_SIZE = 3_000_000;

/** A picture is of one function at a time, and can afford more: turns of a loop, calls deep, and steps for a call or a callee. */
export const THOROUGH_TURNS = 32;
export const THOROUGH_DEPTH = 24;
export const THOROUGH_STEPS = 30_000;
