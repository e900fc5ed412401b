import type { FunctionRow } from '../../library/rows';
import { configuredAs, hasConfiguredFunctions } from '../../program/configured';
import type { ExternalEffect } from '../facts';
import type { Library } from '../heap/machine';
import { allocate } from '../heap/pointers';
import { applyConfigured } from './configured';
import { container, reshape } from './containers';
import { external } from './external';
import { deleteChildren } from './parents';
import { adopt, smart } from './smart-pointers';

function effectOfRow({ takes = [], rest, allocates, does, gives }: FunctionRow): ExternalEffect | undefined {
  const uses = rest ? [...takes, rest] : takes;
  if (uses.includes('frees')) return 'frees';
  if (allocates) return 'allocates';
  const onlyBorrows =
    !does && gives !== 'address-of-first' && !uses.includes('keeps') && !uses.includes('output') && !uses.includes('calls');
  return onlyBorrows ? 'borrows' : undefined;
}

export const library: Library = {
  smart,
  container,
  external,
  deleteChildren,
  adopt: (m, pointer, { smart: type, deallocator, as }, subject) => adopt(m, pointer, as, { type, deallocator }, subject),
  reshape,
  configured(m, call) {
    const isConfigured = hasConfiguredFunctions(m.program.vocabularyOf(m.activation.graph.fn.scope.file));
    return isConfigured ? applyConfigured(m, m.program.qualifiedName(call.fn), call) : undefined;
  },
  owned: (m, type) => allocate(m, { place: m.place(), allocator: 'new', deallocator: 'any', type, origin: 'call' }, { mayFail: 'result' }),
  effectOf(program, { name, row }, from) {
    const configured = configuredAs(program.vocabularyOf(from.scope.file), name)?.kind;
    return configured && configured !== 'ends' ? configured : row && effectOfRow(row);
  },
};
