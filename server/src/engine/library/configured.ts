/** The functions that a project's configuration speaks of. It wins over a body in view. */
import type { Argument } from '../../flow/graph';
import { configuredAs, hasConfiguredFunctions } from '../../program/configured';
import { pointeeOf, UNKNOWN, type Type } from '../../program/types';
import { deliver, handOver, valueOf } from '../calls/opaque';
import type { Machine } from '../heap/machine';
import { allocate } from '../heap/pointers';
import { release } from '../heap/release';
import { spell } from '../spelling';
import { lend } from './arguments';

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
