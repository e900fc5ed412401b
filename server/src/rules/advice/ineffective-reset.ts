import { useTableOf, type UseTable } from '../../flow/uses/table';
import type { Statement } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import type { Finding } from '../finding';
import type { Rule } from '../rule';
import { boundBodies, functionsWith } from './advising';

function hintFor(uses: UseTable, loop: Statement & { kind: 'range-for' }): Finding[] {
  const { bound } = uses;
  const local = bound.declared.get(loop.variable);
  const range = bound.typed.get(loop.range)?.type;
  const element = range?.kind === 'container' ? range.element : range?.kind === 'array' ? range.of : undefined;
  if (local?.type.kind !== 'smart' || local.type.family !== 'shared' || element?.kind !== 'smart' || element.family !== 'shared') return [];
  if ([...bound.mentioned.values()].flat().includes(local)) return [];
  // A reset that a later use can see does something.
  const last = uses.ofLocal(local).at(-1);
  const reset = last?.kind === 'dot' && last.loop === loop && last.lambda === local.lambda ? last.call : undefined;
  const call = reset && bound.typed.get(reset)?.call;
  if (!reset || call?.kind !== 'smart' || call.role !== 'reset') return [];
  return [
    {
      rule: 'ineffective-reset',
      severity: 'hint',
      span: reset,
      message: `'${local.name}' is a copy, so this leaves the element of '${textOf(loop.range)}' as it was`,
      explanation: `The loop copies each element into '${local.name}', and 'reset' changes only that copy. The container still owns the object.`,
      trace: [{ span: local.nameSpan, message: 'copied here' }],
      cause: { kind: 'loop-copy', loop },
    },
  ];
}

const resettingInLoops = functionsWith('reset', 'for');

export const ineffectiveReset: Rule = {
  id: 'ineffective-reset',
  group: 'Advice',
  summary: 'A range-for resets its own copy of a `shared_ptr`.',
  rationale:
    'A loop variable that is no reference is a second owner. Resetting it drops that owner, and leaves the element and its object as they were.',
  wrong: `#include <memory>
#include <vector>

void dropAll(std::vector<std::shared_ptr<int>>& cells) {
    for (auto cell : cells)
        cell.reset();
}
`,
  right: `#include <memory>
#include <vector>

void dropAll(std::vector<std::shared_ptr<int>>& cells) {
    for (auto& cell : cells)
        cell.reset();
}
`,
  fixNotes:
    'The fix makes the variable an `auto&`. It needs review, because the elements are then really emptied. ' +
    'It is not offered when they cannot be changed, or when the function goes on to read them.',
  limits: 'Silent when the copy is used again after the reset.',
  clangTidy: [],
  repairs: ['loop-by-reference'],
  advise: (file, { program }) =>
    boundBodies(program, resettingInLoops(program, file)).flatMap((bound) => {
      const uses = useTableOf(program, bound);
      return uses.statements.flatMap((statement) => (statement.kind === 'range-for' ? hintFor(uses, statement) : []));
    }),
};
