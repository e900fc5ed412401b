/** A Qt object deletes its children when it goes. We know a child's parent until code out of view has had the child. */
import type { Machine } from '../heap/machine';
import { disown } from '../heap/release';
import { isConcrete, isHeap, type Term } from '../heap/terms';
import type { Value } from '../heap/values';

export function setParent(m: Machine, child: Value, parent: Value): void {
  if (child.kind !== 'ref' || parent.kind !== 'ref' || !isHeap(child.region) || !isConcrete(parent.region)) return;
  if (m.state.regions.get(child.region)?.escaped) m.state.edit(child.region).parent = parent.region;
}

export function deleteChildren(m: Machine, parent: Term): void {
  for (const { id, adoption, name, death, unsure } of m.state.regions.all.filter((region) => region.parent === parent)) {
    m.state.edit(id).parent = undefined;
    if (death || unsure) continue;
    if (adoption) {
      m.reportLater({ kind: 'double-owner', first: adoption.place, how: 'parent', smart: adoption.smart }, name ?? '', id);
      disown(m, id);
    } else {
      m.state.edit(id).death = { place: m.place(), cause: 'release', by: 'the destructor of its parent' };
      deleteChildren(m, id);
    }
  }
}
