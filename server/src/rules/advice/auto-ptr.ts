import type { Program } from '../../program/program';
import { identifiersIn } from '../../syntax/tokens-in';
import type { ParsedFile, Span } from '../../syntax/tree';
import type { Rule } from '../rule';
import { isAlarmed, overlaps } from './advising';

/** Where the file spells the standard's `auto_ptr`, inactive text and directives included. */
export function autoPointerNames(program: Program, file: ParsedFile): Span[] {
  const { source } = file;
  if (!source.text.includes('auto_ptr')) return [];
  const isOwnName = program
    .viewOf(file)
    .named('auto_ptr')
    .some(({ entity }) => entity.kind !== 'using');
  const words = identifiersIn(source, 0, source.text.length);
  return words.flatMap(({ text, start, end }, index) => {
    if (text !== 'auto_ptr') return [];
    const previous = words[index - 1];
    const qualifier = previous && source.text.slice(previous.end, start).trim() === '::' ? previous.text : undefined;
    return qualifier === 'std' || (qualifier === undefined && !isOwnName) ? [{ file: source, start, end, inMacro: false }] : [];
  });
}

export const autoPtr: Rule = {
  id: 'auto-ptr',
  group: 'Advice',
  summary: '`std::auto_ptr` is used.',
  rationale:
    'Copying an `auto_ptr` silently empties the original. It was deprecated in C++11 and removed in C++17. `unique_ptr` does the same job, ' +
    'and makes each transfer visible as a `std::move`.',
  wrong: `#include <memory>

int handOver() {
    std::auto_ptr<int> first(new int(1));
    std::auto_ptr<int> second = first;
    return *second;
}
`,
  right: `#include <memory>
#include <utility>

int handOver() {
    auto first = std::make_unique<int>(1);
    std::unique_ptr<int> second = std::move(first);
    return *second;
}
`,
  fixNotes:
    'One fix converts every `auto_ptr` in the file, and in the files that share a header with it, and adds `std::move` at each transfer. ' +
    'It is safe within one source file, and needs review when a header changes.',
  limits:
    'No fix is offered when an `auto_ptr` is passed to code that is out of view, is passed on by a macro or may be reset to itself, ' +
    'or is a member of a class that is seen to be copied or whose constructor does not see the whole type.',
  clangTidy: ['modernize-replace-auto-ptr'],
  repairs: ['unique-for-auto'],
  advise: (file, { program }, alarms) =>
    autoPointerNames(program, file)
      .filter((span) => !isAlarmed(span, alarms) && !file.inactive.some((region) => overlaps(region, span)))
      .map((span) => ({
        rule: 'auto-ptr',
        severity: 'hint',
        span,
        message: "'auto_ptr' was removed in C++17; 'unique_ptr' replaces it",
        explanation:
          "What looks like a copy of an 'auto_ptr' empties the original. A 'unique_ptr' gives up its object only where the code says 'std::move'.",
        trace: [],
        cause: { kind: 'auto-pointer' },
      })),
};
