import type { Library } from '../heap/machine';
import { allocate } from '../heap/pointers';
import { applyConfigured, configuredAs, hasConfiguredFunctions } from './configured';
import { container } from './containers';
import { external } from './external';
import { BEHAVIOURS, type Behaviour } from './functions';
import { smart } from './smart-pointers';

const EFFECTS: Partial<Record<Behaviour, 'borrows' | 'frees' | 'allocates'>> = {
  allocates: 'allocates',
  duplicates: 'allocates',
  reallocates: 'frees',
  frees: 'frees',
  inspects: 'borrows',
  borrows: 'borrows',
  fills: 'borrows',
  searches: 'borrows',
  traverses: 'borrows',
};

export const library: Library = {
  smart,
  container,
  external,
  configured(m, call) {
    const isConfigured = hasConfiguredFunctions(m.program.vocabularyOf(m.activation.graph.fn.scope.file));
    return isConfigured ? applyConfigured(m, m.program.qualifiedName(call.fn), call) : undefined;
  },
  owned: (m, type) => allocate(m, { place: m.place(), allocator: 'new', deallocator: 'any', type, origin: 'call' }, { mayFail: 'result' }),
  effectOf(program, name, from) {
    const configured = configuredAs(program.vocabularyOf(from.scope.file), name)?.kind;
    const behaviour = BEHAVIOURS.get(name);
    return configured && configured !== 'ends' ? configured : behaviour && EFFECTS[behaviour];
  },
};
