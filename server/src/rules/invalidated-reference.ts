import type { Rule } from './rule';
import { at, conditions, within } from './wording';

export const invalidatedReference: Rule = {
  id: 'invalidated-reference',
  group: 'Using what is gone',
  summary: 'A pointer, reference or iterator into a container is used after the container has changed.',
  rationale:
    'A `vector` or `string` moves its elements when it grows, and erasing an element ends every iterator to it. A range-for ' +
    'holds iterators too, so its body must not grow the container.',
  wrong: `#include <vector>
void dropZeros(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end(); ++it) {
    if (*it == 0) values.erase(it);
  }
}
`,
  right: `#include <vector>
void dropZeros(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end();) {
    if (*it == 0) it = values.erase(it);
    else ++it;
  }
}
`,
  fixNotes:
    'A loop that erases goes on from the iterator that `erase` returns. After growth, a pointer is set again and a range-for becomes a loop by index; both need review.',
  limits: 'After `reserve`, growth is taken to fit. Erasing spoils the erased element, and in a vector those that are known to follow it.',
  clangTidy: ['clang-analyzer-cplusplus.InnerPointer'],
  repairs: ['erase-result', 'fetch-again', 'loop-by-index'],
  describe(fault) {
    if (fault.kind !== 'invalidated') return undefined;
    const { subject, container, operation, by, inLoopOver } = fault;
    const effect = /^(erase|clear|pop)/.test(operation) ? 'ends the life of elements' : 'may move the elements';
    if (inLoopOver) {
      return {
        span: by.site,
        message: `'${container}' is changed while a loop walks over it; loop by index, or change it after the loop`,
        explanation: `'${operation}' ${effect} of '${container}', and the loop goes on with iterators to the old ones. Loop by index, or collect the changes and make them afterwards.`,
        trace: [...within(by, `'${operation}' is called here`), { span: fault.place.site, message: 'the loop goes on here' }],
      };
    }
    return {
      message: `'${subject}' is used after '${operation}' on '${container}' invalidated it; ${operation.startsWith('erase') ? `go on from what '${operation}' returns` : 'fetch it again after that call'}`,
      explanation: `'${subject}' refers into '${container}', and '${operation}' ${effect}. Fetch it again after the change.`,
      trace: [...at(by, `'${container}' is changed here`), ...conditions(fault.decisions), ...within(fault.place, 'used here')],
    };
  },
};
