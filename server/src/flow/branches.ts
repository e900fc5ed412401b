/** What hangs on a branch. */
import { cached } from '../program/memo';
import type { Exit, Instruction, Register } from './graph';
import { successorsOf } from './graphs';

/** A longer arm is not looked through. */
const MAX_ARM_BLOCKS = 24;

/** Reading, counting and adding plain data to a container: nothing that a pointer's fate could turn on. */
function isHarmless(instruction: Instruction, constants: Set<Register>): boolean {
  switch (instruction.op) {
    case 'constant':
      constants.add(instruction.to);
      return true;
    case 'end-statement':
      constants.clear();
      return true;
    case 'store':
      return instruction.type.kind === 'scalar' && !constants.has(instruction.value);
    case 'container':
      return instruction.type.element.kind === 'scalar';
    case 'end-life':
    case 'declare':
      return instruction.type.kind === 'scalar';
    default:
      return /^(statement|unknown|static|load|field|offset|compute|dereference)$/.test(instruction.op);
  }
}

/** False when the two sides meet again having done nothing that matters, so that taking an impossible one does no harm. */
export const mayDecideFate = cached(({ whenTrue, whenFalse }: Exit & { op: 'branch' }): boolean => {
  const open = new Set([whenTrue, whenFalse]);
  for (let count = 0; open.size > 1; count++) {
    const block = [...open].reduce((first, other) => (other.order < first.order ? other : first));
    const [next, constants] = [successorsOf(block), new Set<Register>()];
    const goesOn = next.length > 0 && next.every(({ order }) => order > block.order);
    if (count > MAX_ARM_BLOCKS || !goesOn || !block.instructions.every((instruction) => isHarmless(instruction, constants))) return true;
    open.delete(block);
    for (const successor of next) open.add(successor);
  }
  return false;
});
