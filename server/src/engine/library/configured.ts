/** The functions that a project's configuration speaks of. It wins over a body in view. */
import type { Argument } from '../../flow/graph';
import type { Vocabulary } from '../../program/host';
import { namesMatch } from '../../program/library-types';
import { pointeeOf, UNKNOWN, type Type } from '../../program/types';
import { deliver, handOver, valueOf } from '../calls/opaque';
import type { Machine } from '../heap/machine';
import { allocate } from '../heap/pointers';
import { release } from '../heap/release';
import { spell } from '../spelling';
import { lend } from './arguments';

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

/** Gives whether the path goes on, or nothing when the configuration does not speak of the function. */
export function applyConfigured(
  m: Machine,
  name: string,
  call: { to: number; args: Argument[]; result?: number; returns: Type },
): boolean | undefined {
  const vocabulary = m.program.vocabularyOf(m.activation.graph.fn.scope.file);
  const configured = hasConfiguredFunctions(vocabulary) ? configuredAs(vocabulary, name) : undefined;
  if (!configured || configured.kind === 'ends') return configured && false;
  // A pool or a context tends to come first, so the last pointer is the one that is freed.
  const freed =
    configured.kind === 'frees' ? call.args.findLast(({ type }) => type.kind === 'pointer' || type.kind === 'unknown') : undefined;
  for (const argument of call.args) {
    if (configured.kind === 'frees' && argument === freed) release(m, valueOf(m, argument), configured, UNKNOWN, spell(argument.span));
    else if (configured.kind === 'keeps') handOver(m, argument, name, true);
    else lend(m, argument, name, 'writes');
  }
  deliver(m, call, m.unknown());
  if (configured.kind === 'allocates') {
    const { allocator, deallocator } = configured;
    m.set(
      call.to,
      allocate(
        m,
        { place: m.place(), allocator, deallocator, type: pointeeOf(call.returns) ?? UNKNOWN, origin: 'call' },
        { mayFail: 'memory' },
      ),
    );
  }
  return true;
}
