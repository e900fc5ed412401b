/** What hangs on a branch. */
import { cached } from '../program/memo';
import type { Argument, Exit, Instruction, Register } from './graph';
import { successorsOf } from './graphs';

/** A longer arm is not looked through. */
const MAX_ARM_BLOCKS = 48;

function isPlainData({ type }: Argument): boolean {
  return (
    type.kind === 'scalar' ||
    (type.kind === 'container' && type.family === 'string') ||
    (type.kind === 'pointer' && type.toConst && type.to.kind === 'scalar')
  );
}

/** Whether a pointer's fate could turn on the instruction: it makes, frees or moves one, or sets a flag. */
function mayMatter(instruction: Instruction, constants: Set<Register>): boolean {
  switch (instruction.op) {
    case 'constant':
      constants.add(instruction.to);
      return false;
    case 'end-statement':
      constants.clear();
      return false;
    case 'store':
      return instruction.type.kind !== 'scalar' || constants.has(instruction.value);
    case 'container':
      return instruction.type.element.kind !== 'scalar';
    case 'call':
    case 'external':
      return !instruction.args.every(isPlainData);
    default:
      return /^(allocate|release|escape|transfer|destroy|close|smart)$/.test(instruction.op);
  }
}

/** False when the two sides meet again having done nothing that matters, so that taking an impossible one does no harm. */
export const mayDecideFate = cached(({ whenTrue, whenFalse }: Exit & { op: 'branch' }): boolean => {
  const open = new Set([whenTrue, whenFalse]);
  for (let count = 0; open.size > 1; count++) {
    const block = [...open].reduce((first, other) => (other.order < first.order ? other : first));
    const [next, constants] = [successorsOf(block), new Set<Register>()];
    if (count > MAX_ARM_BLOCKS || next.length === 0 || block.instructions.some((instruction) => mayMatter(instruction, constants)))
      return true;
    open.delete(block);
    for (const successor of next) if (successor.order > block.order) open.add(successor);
  }
  return false;
});
