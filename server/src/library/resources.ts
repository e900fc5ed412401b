/** The families of memory and of handles, each with the function that releases it. */
import type { Resource } from './rows';

export const C_MEMORY: Resource = { allocator: 'malloc', deallocator: 'free' };
export const RAW_OBJECT: Resource = { allocator: 'operator new', deallocator: 'operator delete' };
export const RAW_ARRAY: Resource = { allocator: 'operator new[]', deallocator: 'operator delete[]' };

/** `operator delete` is the second half of `delete`, so a program may do either half by hand. */
const INTERCHANGEABLE: readonly (readonly string[])[] = [
  ['delete', 'operator delete'],
  ['delete[]', 'operator delete[]'],
  ['close', '_close', 'closesocket'],
];

/** By closer, what people call the thing that it closes. */
const HANDLES: ReadonlyMap<string, string> = new Map([
  ['fclose', 'file'],
  ['pclose', 'pipe'],
  ['_pclose', 'pipe'],
  ['closedir', 'directory'],
  ['close', 'descriptor'],
  ['_close', 'descriptor'],
  ['closesocket', 'socket'],
  ['CloseHandle', 'handle'],
  ['FindClose', 'search handle'],
]);

/** What a closer closes; nothing for a function that frees memory. */
export function handleClosedBy(deallocator: string): string | undefined {
  return HANDLES.get(deallocator);
}

export function releasesAlike(expected: string, given: string): boolean {
  return expected === given || INTERCHANGEABLE.some((group) => group.includes(expected) && group.includes(given));
}
