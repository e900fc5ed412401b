import type { FreshSource } from '../contracts/contract';
import type { Allocation } from './facts';

/** An allocation that a contract names, as the engine's facts tell one. */
export function allocationFrom({
  site,
  allocator,
  deallocator,
  type,
}: Pick<FreshSource, 'site' | 'allocator' | 'deallocator' | 'type'>): Allocation {
  return { place: { site, inner: site, callees: [] }, allocator, deallocator, type, origin: 'new' };
}
