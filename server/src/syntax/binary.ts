/** As much as git reads to tell text from binary. */
export const SNIFFED_LENGTH = 8000;
/** Compilers accept a stray zero byte. Even compressed data has twice this share of control bytes. */
const MAX_CONTROL_SHARE = 0.05;

export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SNIFFED_LENGTH);
  return sample.includes('\0') && (sample.match(/[^\s -\uffff]/g)?.length ?? 0) > Math.max(1, sample.length * MAX_CONTROL_SHARE);
}
