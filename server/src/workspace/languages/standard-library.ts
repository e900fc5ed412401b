/** The places that have no standard library: an Arduino sketch, and a CUDA function that runs on the device. */
import type { Offsets } from '../../syntax/phrase';
import { Scanner } from '../../syntax/scanner';
import type { SourceFile } from '../../syntax/tree';

const DEVICE_MARK = /\b__(global|device)__\b/g;

/** Where the declaration ends that goes on from this offset. */
function endOfDeclaration(text: string, from: number): number {
  const scanner = new Scanner(text, from);
  for (let depth = 0; scanner.advance();) {
    if (scanner.is('{')) depth++;
    if (scanner.is('}') ? --depth <= 0 : depth === 0 && scanner.is(';')) break;
  }
  return scanner.end;
}

export const usesStandardLibrary = (code: string): boolean => /\bstd::|\b(make_(unique|shared)\w*|\w+_ptr|vector)</.test(code);

export function whyNoStandardLibrary({ path, text }: SourceFile, { start, end }: Offsets): string | undefined {
  // Some boards have one, and a sketch for those shows it.
  if (/\.ino$/i.test(path) && !/\bstd::|#\s*include\s*<[a-z_]+>/.test(text)) return 'an Arduino sketch may have no standard library';
  const mark = [...text.slice(0, end).matchAll(DEVICE_MARK)].at(-1);
  return mark && start < endOfDeclaration(text, mark.index) ? 'CUDA device code has no standard library' : undefined;
}
