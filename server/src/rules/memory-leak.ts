import { describeLeak, isExceptional, leakedThing, properRelease } from './leaks';
import type { Rule } from './rule';
import { at } from './wording';

export const memoryLeak: Rule = {
  id: 'memory-leak',
  group: 'Leaks',
  summary: 'The last pointer to an allocation is lost before it is freed.',
  rationale:
    'Memory from `new` or `malloc` stays taken until it is freed, and it can be freed only through a pointer. Once the last one ' +
    'goes out of scope, is overwritten or is dropped, the memory is gone for as long as the program runs. An early `return` ' +
    'past the `delete` is the usual way.',
  wrong: `bool load(int size, bool ok) {
  char* buf = new char[size];
  if (!ok) return false;
  buf[0] = 0;
  delete[] buf;
  return true;
}
`,
  right: `#include <memory>
bool load(int size, bool ok) {
  auto buf = std::make_unique<char[]>(size);
  if (!ok) return false;
  buf[0] = 0;
  return true;
}
`,
  fixNotes:
    'Gives the allocation to a `unique_ptr`, or frees it on each leaking path. `*new T(x)` becomes `T(x)`, and a dropped ' +
    '`release()` becomes `reset()`. A list, a tree or a two-dimensional array is freed whole, which needs review.',
  limits:
    'A pointer that is given to code out of view, or stored where such code can reach it, is no longer followed. A path that ' +
    'ends in `exit` or `abort` leaks nothing.',
  clangTidy: [
    'clang-analyzer-cplusplus.NewDeleteLeaks',
    'clang-analyzer-unix.Malloc',
    'bugprone-unused-return-value',
    'bugprone-suspicious-realloc-usage',
  ],
  repairs: [
    'drop-new',
    'reset-not-release',
    'free-structure',
    'free-cut-off',
    'free-nodes-in-destructor',
    'free-grid',
    'own-local',
    'release-on-path',
    'free-before-overwrite',
    'own-result',
  ],
  describe(fault, program) {
    if (fault.kind === 'dropped' && fault.how === 'unlinked') {
      return {
        message: `The node that '${fault.subject}' pointed to is unlinked but not freed; keep a pointer to it, and free it with '${fault.deallocator}' afterwards`,
        explanation:
          `The destructor frees the nodes that it can reach from '${fault.field.name}'. After this line it cannot reach this one, and nothing else frees it. ` +
          'Keep a pointer to the node, unlink it, and then free it.',
        trace: [],
      };
    }
    if (fault.kind === 'never-freed') {
      return {
        message: `Nothing in this program frees the '${fault.subject}' objects that are made here; free each with '${fault.allocation.deallocator}' when it is done with`,
        explanation:
          `The program links these objects together, and no '${fault.allocation.deallocator}' can ever reach one. ` +
          'Free the whole structure when it is no longer needed, or let each link be a unique_ptr.',
        trace: [],
      };
    }

    if (fault.kind === 'bypassed') {
      return {
        message: `'${fault.subject}' is replaced by its child here, but not freed; save the child, free '${fault.subject}', and return the child`,
        explanation: `Where this function returns a child in place of '${fault.subject}', its caller loses the node. Another path frees it first, and this one does not.`,
        trace: at(fault.release, 'another path frees it here'),
      };
    }
    if (fault.kind !== 'leak' || isExceptional(fault) || fault.held === 'element' || fault.held === 'member') return undefined;
    const thing = leakedThing(program, fault);
    const why =
      thing.count === 'nodes'
        ? 'Each node is an allocation of its own, and none is freed when the pointer to the first one goes. Walk the links and free every node, reading its links before you free it.'
        : `${thing.words} is the last pointer to this allocation, and once it is gone nothing can free the memory. Either ${properRelease(fault.allocation)} on every path, or let a smart pointer own it.`;
    return describeLeak(program, fault, thing, why);
  },
};
