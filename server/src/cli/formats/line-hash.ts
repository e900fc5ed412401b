/** GitHub follows an alert across commits by `primaryLocationLineHash`, and warns of one that differs from what it would compute. */

const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

/** The hash of a line, numbered from 1: of the 100 units from its start that are not blanks, with how many lines so far have the same. */
export function lineHashesOf(text: string): (line: number) => string {
  const packed = text.replace(/\r\n?/g, '\n').replace(/[ \t]/g, '') + END_OF_FILE;
  const starts = [0, ...[...packed.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (line) => {
    const start = starts[line - 1] ?? 0;
    const window = packed.slice(start, start + WINDOW);
    let hash = 0n;
    for (let index = 0; index < WINDOW; index++) hash = BigInt.asUintN(64, hash * BASE + BigInt(window.charCodeAt(index) || 0));
    return `${hash.toString(16)}:${starts.filter((other) => other <= start && packed.startsWith(window, other)).length}`;
  };
}
