import { setFlagsFromString } from 'node:v8';

// The analysis is a great deal of code that each runs a little, so the optimising compilers' best efforts cost more than
// they save. Measured with `npm run bench`. The flags hold for worker threads too.
setFlagsFromString('--max-inlined-bytecode-size=120');
setFlagsFromString('--max-inlined-bytecode-size-cumulative=300');
setFlagsFromString('--interrupt-budget=500000');
setFlagsFromString('--no-wasm-dynamic-tiering');
setFlagsFromString('--no-wasm-tier-up');
// Most objects die young: a larger nursery collects them for next to nothing.
setFlagsFromString('--semi-space-growth-factor=16');
// Left alone, the heap grows to four times what is live. A server lives for hours, and has the time between keys to collect in.
setFlagsFromString(`--heap-growing-percent=${process.argv[2] === 'lsp' ? 40 : 120}`);
