import type { BoundFunction } from '../../program/bound';
import { constructorsOf } from '../../program/classes';
import type { Program } from '../../program/program';
import { allocatedTypeText, canMake, type NewExpression } from '../../rules/advice/makeable';
import { allocatedBytes } from '../../rules/advice/sizes';
import type { Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { rangeIn, type Edits } from './edits';
import { addInclude } from './includes';
import { stdName } from './library-names';

/** Zero-filling this much takes tens of microseconds, and touches pages that may never be needed. */
export const LARGE_BYTES = 64 * 1024;

export interface MakeCall {
  /** `std::make_unique<char[]>`. */
  callee: string;
  /** The whole call. */
  text: string;
  /** It zero-fills an array that `new` left unset. */
  zeroFills: boolean;
  /** It fills so much that `new` left unset that the time and the memory would show. */
  fillsLarge: boolean;
  /** Writes the call over `replaced`, by default the `new` expression, and includes `<memory>`. The arguments stay open to other edits. */
  write(edits: Edits, replaced?: Span): void;
}

/** What stands between the brackets that the call will keep. */
export function argumentRange(allocation: NewExpression): Span | undefined {
  const { file, args, type, isArray, end } = allocation;
  if (isArray) return rangeIn(file, file.text.indexOf('[', type.end) + 1, file.text.lastIndexOf(']', (args?.start ?? end) - 1));
  return args && rangeIn(file, args.start + 1, args.end - 1);
}

/** The call that stands for a `new` expression; nothing where it would not compile or mean the same. `unique_for_overwrite` needs C++20. */
export function makeCallFor(
  program: Program,
  bound: BoundFunction,
  allocation: NewExpression,
  maker: 'unique' | 'shared' | 'unique_for_overwrite',
): MakeCall | undefined {
  const { file } = bound.fn.scope;
  const overwrites = maker === 'unique_for_overwrite';
  if (!allocatedTypeText(allocation) || !canMake(program, bound, allocation, overwrites ? 'unique' : maker)) return undefined;
  if (overwrites && (allocation.args || program.host.standardFor(file.source.path) < 20)) return undefined;
  const callee = `${stdName(program, file, allocation.start, `make_${maker}`)}<${allocatedTypeText(allocation)}${allocation.isArray ? '[]' : ''}>`;
  const kept = argumentRange(allocation);
  const pointer = bound.typed.get(allocation)?.type;
  const element = pointer?.kind === 'pointer' ? pointer.to : undefined;
  const isConstructed =
    element?.kind === 'class'
      ? constructorsOf(element.info).some(({ declaration }) => !declaration.special)
      : element?.kind === 'container' || element?.kind === 'smart';
  const fills = !allocation.args && !overwrites && !isConstructed;
  return {
    callee,
    text: `${callee}(${kept ? textOf(kept) : ''})`,
    zeroFills: fills && allocation.isArray,
    fillsLarge: fills && allocatedBytes(program, bound, allocation) > LARGE_BYTES,
    write(edits, replaced = allocation) {
      if (kept) edits.rewrap(replaced, kept, `${callee}(`, ')');
      else edits.replace(replaced, `${callee}()`);
      addInclude(edits, program, file, 'memory');
    },
  };
}
