import { setFlagsFromString } from 'node:v8';

/** V8 prints an error for a flag that it no longer has, so one later than this (Node 26) is left as it is. */
const LAST_TESTED_V8 = 14;
/** That of Node 20. */
const LAST_V8_WITH_INTERRUPT_BUDGET = 11;
const V8 = parseInt(process.versions.v8);

function setFlags(...flags: string[]): void {
  if (V8 <= LAST_TESTED_V8) for (const flag of flags) setFlagsFromString(flag);
}

// The analysis is a great deal of code that each runs a little, so the optimising compilers' best efforts cost more than
// they save. Measured with `npm run bench`. The flags hold for worker threads too.
setFlags('--no-turbo-inlining', '--no-wasm-dynamic-tiering', '--no-wasm-tier-up');
if (V8 <= LAST_V8_WITH_INTERRUPT_BUDGET) setFlags('--interrupt-budget=500000');
// Most objects die young: a larger nursery collects them for next to nothing.
setFlags('--semi-space-growth-factor=16');
// A server lives for hours beside an editor, and has the time between keys to collect in.
if (process.argv[2] === 'lsp') setFlags('--heap-growing-percent=40');

/** From about this many files on, inlining small functions pays for itself, and a heap of four times what is live is too large. */
const MANY_FILES = 500;

export function tuneFor(fileCount: number): void {
  if (fileCount < MANY_FILES) return;
  setFlags(
    '--max-inlined-bytecode-size=120',
    '--max-inlined-bytecode-size-cumulative=300',
    '--turbo-inlining',
    '--heap-growing-percent=80',
  );
}
