import type { Fault } from '../engine/facts';
import type { Advice } from './advice/cause';
import type { Span } from '../syntax/tree';

export const RULE_IDS = [
  'memory-leak',
  'container-leak',
  'member-leak',
  'exception-leak',
  'resource-leak',
  'shared-cycle',
  'mismatched-free',
  'array-owner-mismatch',
  'scalar-as-array',
  'double-free',
  'double-owner',
  'invalid-free',
  'shallow-copy',
  'non-virtual-destructor',
  'use-after-free',
  'dangling-pointer',
  'invalidated-reference',
  'empty-smart-pointer',
  'wild-pointer',
  'bad-shared-from-this',
  'raw-owner',
  'prefer-make',
  'auto-ptr',
  'smart-pointer-parameter',
  'ineffective-reset',
  'recursive-destructor',
] as const;

export type RuleId = (typeof RULE_IDS)[number];
export type Severity = 'error' | 'warning' | 'hint';

export interface TraceStep {
  span: Span;
  message: string;
}

/** What a baseline and a suppression comment know a mistake by. `Where` is a span, or a place as plain data. */
export interface Identity<Where = Span> {
  /** The pointer, and the expression that the mistake starts from, as the code spells them. */
  subject: string;
  origin: string;
  /** The rules under which it may have been reported, the other places where, and the names by which. */
  rules: RuleId[];
  places: Where[];
  names: string[];
  /** It shows on a class what another finding reports. */
  isEcho?: boolean;
}

/** All texts are plain, with the user's names between single quotes. */
export interface Finding {
  rule: RuleId;
  severity: Severity;
  /** Always in the file that was checked. */
  span: Span;
  message: string;
  /** Why it is wrong, in two or three sentences. */
  explanation: string;
  trace: TraceStep[];
  /** What its fixes start from. */
  cause: Fault | Advice;
  identity?: Identity;
}

/** What a rule's page is generated from. The prose is Markdown. */
export interface RuleDocumentation {
  id: RuleId;
  group: 'Leaks' | 'Freeing wrongly' | 'Using what is gone' | 'Advice';
  summary: string;
  rationale: string;
  /** Complete translation units, which run as tests. */
  wrong: string;
  right: string;
  /** What its fixes do, and how safe they are. */
  fixNotes?: string;
  limits: string;
  /** The clang-tidy checks whose `NOLINT(...)` silences this rule too. */
  clangTidy: string[];
}
