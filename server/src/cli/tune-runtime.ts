import { setFlagsFromString } from 'node:v8';

// The analysis is a great deal of code that each runs a little, so the optimising compilers' best efforts cost more than
// they save. Measured with `npm run bench`. The flags hold for worker threads too.
setFlagsFromString('--no-turbo-inlining');
setFlagsFromString('--interrupt-budget=500000');
setFlagsFromString('--no-wasm-dynamic-tiering');
setFlagsFromString('--no-wasm-tier-up');
// Most objects die young: a larger nursery collects them for next to nothing.
setFlagsFromString('--semi-space-growth-factor=16');
// A server lives for hours beside an editor, and has the time between keys to collect in.
if (process.argv[2] === 'lsp') setFlagsFromString('--heap-growing-percent=40');

/** From about this many files on, inlining small functions pays for itself, and a heap of four times what is live is too large. */
const MANY_FILES = 500;

export function tuneFor(fileCount: number): void {
  if (fileCount < MANY_FILES) return;
  setFlagsFromString('--max-inlined-bytecode-size=120');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
  setFlagsFromString('--turbo-inlining');
  setFlagsFromString('--heap-growing-percent=80');
}
