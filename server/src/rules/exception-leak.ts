import { describeLeak, isExceptional, leakedThing } from './leaks';
import type { Rule } from './rule';

export const exceptionLeak: Rule = {
  id: 'exception-leak',
  group: 'Leaks',
  summary: 'An allocation is lost when an exception unwinds.',
  rationale:
    'An exception skips the rest of the function, `delete` included, and runs only destructors. When a constructor throws, the ' +
    "class's own destructor does not run either, so what its raw members hold is lost.",
  wrong: `#include <stdexcept>
int withdraw(int balance, int cents) {
  int* entry = new int(cents);
  if (cents > balance) throw std::runtime_error("insufficient funds");
  balance -= *entry;
  delete entry;
  return balance;
}
`,
  right: `#include <memory>
#include <stdexcept>
int withdraw(int balance, int cents) {
  auto entry = std::make_unique<int>(cents);
  if (cents > balance) throw std::runtime_error("insufficient funds");
  return balance - *entry;
}
`,
  fixNotes: 'Gives the allocation to a `unique_ptr`, or frees it before a `throw` in the same function.',
  limits:
    'Only a `throw` in view counts, in the function or in what it calls. Code out of view, and running out of memory, are not ' +
    'assumed to throw.',
  clangTidy: ['clang-analyzer-cplusplus.NewDeleteLeaks', 'clang-analyzer-unix.Malloc'],
  repairs: ['own-local', 'own-member', 'own-elements', 'release-on-path', 'delete-elements'],
  describe(fault, program) {
    if (fault.kind !== 'leak' || !isExceptional(fault)) return undefined;
    const why =
      fault.held === 'member'
        ? "A constructor that throws never reaches its class's destructor"
        : 'An exception skips the code that would free it';
    return describeLeak(
      program,
      fault,
      leakedThing(program, fault),
      `${why}, and a raw pointer frees nothing by itself. A smart pointer would free it during unwinding.`,
    );
  },
};
