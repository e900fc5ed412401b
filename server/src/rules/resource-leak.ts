import { spell } from '../engine/spelling';
import { describeLeak, leakedHandle } from './leaks';
import type { Rule } from './rule';

export const resourceLeak: Rule = {
  id: 'resource-leak',
  group: 'Leaks',
  summary: 'The last copy of a file, a descriptor, a socket or a Win32 handle is lost before it is closed.',
  rationale:
    'A process may have only so many things open, often about a thousand. One that is left open on an error path stays open ' +
    'until the program ends, with its locks held and its output not yet written. An open that fails holds nothing.',
  wrong: `#include <cstdio>
int firstByte(const char* path) {
  std::FILE* file = std::fopen(path, "rb");
  if (!file) return -1;
  int byte = std::fgetc(file);
  if (byte == EOF) return -1;
  std::fclose(file);
  return byte;
}
`,
  right: `#include <cstdio>
#include <memory>
int firstByte(const char* path) {
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path, "rb"), &std::fclose);
  if (!file) return -1;
  int byte = std::fgetc(file.get());
  if (byte == EOF) return -1;
  return byte;
}
`,
  fixNotes: 'Gives a `FILE*` or a `DIR*` to a `unique_ptr` with its closer as the deleter, or closes the handle on each leaking path.',
  limits:
    'A descriptor is followed only in the local variable that receives it from the library: once it is stored elsewhere, returned, ' +
    'or passed to a function that does more than use it, it is a number like any other. Closing twice, use after closing and the ' +
    'wrong closer are reported by the rules for memory.',
  clangTidy: ['clang-analyzer-unix.Stream', 'clang-analyzer-alpha.unix.Stream'],
  repairs: ['own-handle', 'release-on-path'],
  describe(fault, program) {
    const handle = fault.kind === 'leak' ? leakedHandle(fault) : undefined;
    if (fault.kind !== 'leak' || !handle) return undefined;
    const { subject, allocation } = fault;
    const what = subject && fault.held === 'variable' ? `'${subject}'` : `The ${handle} from '${spell(allocation.place.site)}'`;
    return describeLeak(
      program,
      fault,
      { words: what, count: 'one' },
      `Once the last copy of this ${handle} is gone, nothing can close it, and it stays open until the program ends. ` +
        `Call '${allocation.deallocator}' on every path, or let an object's destructor do it.`,
    );
  },
};
