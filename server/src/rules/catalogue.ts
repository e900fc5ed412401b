import { arrayOwnerMismatch } from './array-owner-mismatch';
import { autoPtr } from './advice/auto-ptr';
import { badSharedFromThis } from './bad-shared-from-this';
import { containerLeak } from './container-leak';
import { danglingPointer } from './dangling-pointer';
import { doubleFree } from './double-free';
import { doubleOwner } from './double-owner';
import { emptySmartPointer } from './empty-smart-pointer';
import { exceptionLeak } from './exception-leak';
import type { RuleId } from './finding';
import { ineffectiveReset } from './advice/ineffective-reset';
import { invalidFree } from './invalid-free';
import { invalidatedReference } from './invalidated-reference';
import { memberLeak } from './member-leak';
import { memoryLeak } from './memory-leak';
import { mismatchedFree } from './mismatched-free';
import { nonVirtualDestructor } from './non-virtual-destructor';
import { preferMake } from './advice/prefer-make';
import { rawOwner } from './advice/raw-owner';
import { recursiveDestructor } from './advice/recursive-destructor';
import type { Rule } from './rule';
import { resourceLeak } from './resource-leak';
import { scalarAsArray } from './scalar-as-array';
import { shallowCopy } from './shallow-copy';
import { sharedCycle } from './shared-cycle';
import { smartPointerParameter } from './advice/smart-pointer-parameter';
import { useAfterFree } from './use-after-free';
import { wildPointer } from './wild-pointer';

export const RULES: Record<RuleId, Rule> = {
  'memory-leak': memoryLeak,
  'container-leak': containerLeak,
  'member-leak': memberLeak,
  'exception-leak': exceptionLeak,
  'resource-leak': resourceLeak,
  'shared-cycle': sharedCycle,
  'mismatched-free': mismatchedFree,
  'array-owner-mismatch': arrayOwnerMismatch,
  'scalar-as-array': scalarAsArray,
  'double-free': doubleFree,
  'double-owner': doubleOwner,
  'invalid-free': invalidFree,
  'shallow-copy': shallowCopy,
  'non-virtual-destructor': nonVirtualDestructor,
  'use-after-free': useAfterFree,
  'dangling-pointer': danglingPointer,
  'invalidated-reference': invalidatedReference,
  'empty-smart-pointer': emptySmartPointer,
  'wild-pointer': wildPointer,
  'bad-shared-from-this': badSharedFromThis,
  'raw-owner': rawOwner,
  'prefer-make': preferMake,
  'auto-ptr': autoPtr,
  'smart-pointer-parameter': smartPointerParameter,
  'ineffective-reset': ineffectiveReset,
  'recursive-destructor': recursiveDestructor,
};

/** A rule's page, in Markdown. */
export function rulePage(id: RuleId): string {
  const { summary, rationale, wrong, right, fixNotes, limits, clangTidy } = RULES[id];
  const example = (code: string): string => `\`\`\`cpp\n${code.trim()}\n\`\`\``;
  const checks = clangTidy.map((check) => `\`${check}\``).join(', ');
  return `${[
    `# ${id}`,
    summary,
    rationale,
    '## Wrong',
    example(wrong),
    '## Right',
    example(right),
    ...(fixNotes ? ['## Fix', fixNotes] : []),
    '## Limits',
    limits,
    ...(checks ? [`A \`NOLINT\` comment that names ${checks} silences this rule too.`] : []),
  ].join('\n\n')}\n`;
}
