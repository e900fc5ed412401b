import { selfLinksOf } from '../contracts/links';
import type { Fault } from '../engine/facts';
import { writtenDestructorOf } from '../program/classes';
import type { Program } from '../program/program';
import type { FieldInfo } from '../program/symbols';
import type { ParsedFile } from '../syntax/tree';
import type { Finding } from './finding';
import { identityOf } from './identity';
import { describeLeak, headFor, isExceptional, isLeftByItsClass, leakedThing, properRelease, type LeakedThing } from './leaks';
import type { Rule } from './rule';
import { nodesOf, structureNameOf } from './structures';
import { allocated, within } from './wording';

function memberThing(program: Program, { allocation, field, path }: Fault<'unreleased-member'>): LeakedThing {
  const structure = structureNameOf(program, allocation.type);
  const isHead = allocation.allocator !== 'new[]' && !selfLinksOf(program, field.owner).includes(field);
  if (structure && isHead && path === field.name) return { words: nodesOf(structure, path), count: 'nodes' };
  return path === `${field.name}[]`
    ? { words: `The elements of '${field.name}'`, count: 'elements' }
    : { words: `'${path}'`, count: 'one' };
}

function unreleasedMessage(program: Program, fault: Fault<'unreleased-member'>): string {
  const { field, destructor, maker, allocation } = fault;
  const { words, count } = memberThing(program, fault);
  const subject = `${words}${maker ? `, which '${maker.name}' allocates,` : ''} ${count === 'one' ? 'is' : 'are'} never freed`;
  return destructor
    ? `${subject}; '${destructor.name}' should ${properRelease(allocation, count)}`
    : `${subject}: '${field.owner.name}' has no destructor; add one that ${properRelease(allocation, count, true)}`;
}

/** The same fault as a hint where its cure belongs: on the destructor, or on the class that lacks one. */
function onTheClass(program: Program, fault: Fault<'leak' | 'unreleased-member'>, file: ParsedFile): Finding | undefined {
  const { field, allocation, place } = fault;
  const destructor = field && writtenDestructorOf(program, field.owner);
  const span = destructor?.declaration.name ?? field?.owner.declaration.name;
  if (!field || span?.file !== file.source || span === place.site) return undefined;
  const { count } = fault.kind === 'leak' ? leakedThing(program, fault, fault.losses[0]?.holder) : memberThing(program, fault);
  const what = count === 'one' ? `'${field.name}'` : `the ${count} of '${headFor(program, field).name}'`;
  const identity = identityOf(program, fault, 'member-leak', place.site);
  return {
    rule: 'member-leak',
    severity: 'hint',
    span,
    cause: fault,
    message: destructor
      ? `'${destructor.name}' does not free ${what}; it should ${properRelease(allocation, count)}`
      : `'${field.owner.name}' has no destructor to free ${what}; add one that ${properRelease(allocation, count, true)}`,
    explanation: `When a '${field.owner.name}' is destroyed, the pointer '${field.name}' goes and the memory behind it stays, unless the destructor frees it.`,
    trace: allocated(allocation),
    identity: { ...identity, places: [place.site, ...identity.places], isEcho: true },
  };
}

export const memberLeak: Rule = {
  id: 'member-leak',
  group: 'Leaks',
  summary: 'A class allocates into a member and never frees it, or overwrites a member that it owns.',
  rationale:
    "A raw pointer member has no destructor. What a class allocates into it must be freed by the class's own destructor, and " +
    'before the member is given another value.',
  wrong: `class Histogram {
public:
  explicit Histogram(int bins) : counts_(new int[bins]()) {}
  int at(int bin) const { return counts_[bin]; }
private:
  int* counts_;
};
`,
  right: `#include <memory>
class Histogram {
public:
  explicit Histogram(int bins) : counts_(std::make_unique<int[]>(bins)) {}
  int at(int bin) const { return counts_[bin]; }
private:
  std::unique_ptr<int[]> counts_;
};
`,
  fixNotes:
    'Makes the member a `unique_ptr`, or frees it in the destructor or before it is overwritten. Freeing needs review, and is ' +
    'not offered when the member may also borrow. A list or a tree is freed node by node, or gets `unique_ptr` links. A class that ' +
    'is copied also gets deep copies.',
  limits:
    "The bodies of all the class's methods must be in view. A member that another method, such as `close()`, or outside code " +
    'frees is left alone, and so is a singleton.',
  clangTidy: ['clang-analyzer-cplusplus.NewDeleteLeaks', 'clang-analyzer-unix.Malloc'],
  repairs: [
    'free-nodes-in-destructor',
    'own-links',
    'own-member',
    'own-elements',
    'free-structure',
    'free-in-destructor',
    'free-before-overwrite',
    'delete-elements',
  ],
  describe(fault, program) {
    if (fault.kind === 'unreleased-member') {
      const { field, destructor, path } = fault;
      const owner = field.owner.name;
      return {
        message: unreleasedMessage(program, fault),
        explanation:
          `When a '${owner}' is destroyed, the pointer '${path}' goes and the memory behind it stays. ` +
          `The destructor must ${properRelease(fault.allocation, memberThing(program, fault).count)}, unless a smart pointer owns it.`,
        trace: [
          ...within(fault.maker ? fault.allocation.place : fault.place, 'allocated here'),
          { span: field.variable.nameSpan, message: `'${field.name}' holds it` },
          ...(destructor ? [{ span: destructor.declaration.name, message: 'not freed here' }] : []),

          ...(fault.partDestructor ? [{ span: fault.partDestructor.declaration.name, message: 'nor here' }] : []),
        ],
      };
    }
    if (fault.kind === 'dropped' && fault.how === 'overwritten') {
      return {
        message: `'${fault.subject}' is overwritten without freeing what it owned; free that with '${fault.deallocator}' first`,
        explanation:
          `'${fault.field.name}' owns what it points to: the destructor frees it with '${fault.deallocator}'. ` +
          'This gives it a new value while it may still hold the old one, which nothing can free afterwards.',
        trace: [
          ...within(fault.place, 'overwritten here'),
          { span: fault.field.variable.nameSpan, message: `'${fault.field.name}' is declared here` },
        ],
      };
    }
    if (fault.kind !== 'leak' || isExceptional(fault) || fault.held !== 'member') return undefined;
    const thing = leakedThing(program, fault, fault.losses[0]?.holder);
    const wording = describeLeak(
      program,
      fault,
      thing,
      'A raw pointer member frees nothing by itself. ' +
        `Its class should ${properRelease(fault.allocation, thing.count)} before the member is overwritten or destroyed.`,
    );
    return {
      ...wording,
      trace: [
        ...wording.trace,
        ...(fault.field ? [{ span: fault.field.variable.nameSpan, message: `'${fault.field.name}' holds it` }] : []),
      ],
    };
  },
  advise(file, { program, engine }, alarms) {
    const inUse = alarms.flatMap(({ cause }) => (cause.kind === 'leak' && isLeftByItsClass(cause) ? [cause] : []));
    return program.symbolsOf(file).classes.flatMap((owner) => {
      const faults = [...engine.classFaultsOf(owner).filter((fault) => fault.kind === 'unreleased-member'), ...inUse];
      const own = faults.filter(({ field }) => field?.owner === owner);
      const headOf = ({ field }: (typeof own)[number]): FieldInfo | undefined => field && headFor(program, field);
      return own.flatMap((fault, index) =>
        own.findIndex((other) => headOf(other) === headOf(fault)) === index ? (onTheClass(program, fault, file) ?? []) : [],
      );
    });
  },
};
