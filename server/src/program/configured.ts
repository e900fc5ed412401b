/** The functions that a project's configuration speaks of. It wins over a body in view. */
import type { Vocabulary } from './host';
import { namesMatch } from './library-types';

export type Configured =
  | { kind: 'allocates'; allocator: string; deallocator: string }
  | { kind: 'frees'; deallocator: string }
  | { kind: 'keeps' | 'borrows' | 'ends' };

export function configuredAs({ functions }: Vocabulary, name: string): Configured | undefined {
  const isIt = (configured: string): boolean => namesMatch(configured, name);
  for (const { allocate: allocator, free: deallocator } of functions.allocators) {
    if (isIt(allocator)) return { kind: 'allocates', allocator, deallocator };
    if (isIt(deallocator)) return { kind: 'frees', deallocator };
  }
  const kind = functions.noReturn.some(isIt)
    ? 'ends'
    : functions.takeOwnership.some(isIt)
      ? 'keeps'
      : functions.borrow.some(isIt)
        ? 'borrows'
        : undefined;
  return kind && { kind };
}

export function hasConfiguredFunctions({ functions }: Vocabulary): boolean {
  return functions.allocators.length + functions.noReturn.length + functions.takeOwnership.length + functions.borrow.length > 0;
}
