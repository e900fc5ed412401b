import type { BoundFunction } from '../program/bound';
import { destructorOf } from '../program/classes';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import type { Type } from '../program/types';
import type { Expression } from '../syntax/tree';
import { walk, withoutParentheses } from '../syntax/walk';
import { boundBodies, isAlarmed } from './advising';
import type { Finding } from './finding';
import type { Rule } from './rule';

/** A `shared_ptr` to one's own class is as often a parent or a fallback, whose chain is short; only the name tells. */
const LIST_LINK = /next|tail|rest\b|succ/i;

function refersTo(type: Type, info: ClassInfo): boolean {
  switch (type.kind) {
    case 'class':
      return type.info.scope.path === info.scope.path;
    case 'pointer':
    case 'smart':
      return refersTo(type.to, info);
    case 'array':
      return refersTo(type.of, info);
    case 'container':
      return refersTo(type.element, info);
    case 'pair':
      return refersTo(type.second, info);
    default:
      return false;
  }
}

function names(bound: BoundFunction, expression: Expression, field: FieldInfo): boolean {
  const meaning = bound.typed.get(withoutParentheses(expression))?.meaning;
  return meaning?.kind === 'field' && (meaning.field ? meaning.field === field : meaning.name === field.name);
}

/** The `delete` by which the class's destructor frees this member of its own. */
export function deletionInDestructor(program: Program, field: FieldInfo): Expression | undefined {
  const declared = destructorOf(field.owner);
  const destructor = declared && program.definitionOf(declared);
  if (!destructor || !program.bodyOf(destructor)?.words().has('delete')) return undefined;
  const bound = program.bind(destructor);
  if ('failure' in bound) return undefined;
  return [...bound.typed.keys()].find(
    (node) =>
      node.kind === 'delete' &&
      !node.isArray &&
      names(bound, node.operand, field) &&
      (node.operand.kind !== 'member' || node.operand.object.kind === 'this'),
  );
}

/** The one member by which a node owns another. Several make a tree, whose depth is another matter. */
function linkOf(program: Program, info: ClassInfo): FieldInfo | undefined {
  const [link, other] = info.fields.filter((field) => {
    const type = program.fieldType(field);
    if (type.kind === 'class' || !refersTo(type, info)) return false;
    return type.kind === 'pointer' ? deletionInDestructor(program, field) !== undefined : type.kind !== 'smart' || type.family !== 'weak';
  });
  const type = link && !other && !info.isPartial ? program.fieldType(link) : undefined;
  if (type?.kind !== 'smart') return type?.kind === 'pointer' && type.to.kind === 'class' ? link : undefined;
  return type.to.kind === 'class' && !type.isArray && !type.deleter && (type.family !== 'shared' || LIST_LINK.test(link?.name ?? ''))
    ? link
    : undefined;
}

function unlinksInLoop(bound: BoundFunction, link: FieldInfo): boolean {
  const isLink = (expression: Expression | undefined): boolean => expression !== undefined && names(bound, expression, link);
  const unlinks = (expression: Expression): boolean => {
    const { type, call } = bound.typed.get(expression) ?? {};
    if (call?.kind === 'smart') {
      return ['release', 'reset', 'swap'].includes(call.role) && [call.receiver.object, ...call.args].some(isLink);
    }
    if (call?.kind === 'move' || (call?.kind === 'external' && /^(swap|exchange)$/.test(call.name))) return call.args.some(isLink);
    if (expression.kind !== 'assign') return false;
    return (type?.kind === 'smart' && isLink(expression.value)) || (isLink(expression.target) && expression.value.kind === 'literal');
  };
  let found = false;
  walk(bound.content.block, (loop) => {
    if (loop.kind !== 'while' && loop.kind !== 'for' && loop.kind !== 'do') return true;
    found ||= [...bound.typed.keys()].some(
      (expression) => loop.start <= expression.start && expression.end <= loop.end && unlinks(expression),
    );
    return false;
  });
  return found;
}

function hintFor(program: Program, info: ClassInfo): Finding[] {
  const link = linkOf(program, info);
  const users = link && program.filesUsing(link.name, info.scope.file);
  if (!link || !users) return [];
  const destructor = destructorOf(info);
  if (destructor && !program.definitionOf(destructor)) return [];
  const hasLoop = (fn: FunctionInfo): boolean => {
    const words = program.bodyOf(fn)?.words();
    return words !== undefined && words.has(link.name) && (words.has('while') || words.has('for'));
  };
  const looping = users.flatMap((user) => program.symbolsOf(user).bodies.filter(hasLoop));
  if (boundBodies(program, looping).some((bound) => unlinksInLoop(bound, link))) return [];
  return [
    {
      rule: 'recursive-destructor',
      severity: 'hint',
      span: link.variable.nameSpan,
      message: `a long chain of '${info.name}' overflows the stack when it is destroyed through '${link.name}'`,
      explanation:
        `Each '${info.name}' destroys its '${link.name}' before its own destructor returns, so the calls nest as deep as the chain is long. ` +
        'A loop that unlinks one node at a time needs no stack.',
      trace: [],
      cause: { kind: 'owning-chain', link },
    },
  ];
}

export const recursiveDestructor: Rule = {
  id: 'recursive-destructor',
  group: 'Advice',
  summary: 'Each node of a chain destroys the next, so a long chain overflows the stack.',
  rationale:
    'The destructors nest as deep as the chain is long. Tests with a few nodes pass, and a list of a hundred thousand crashes on its way out.',
  wrong: `#include <memory>

struct Node {
    int value = 0;
    std::unique_ptr<Node> next;
};
`,
  right: `#include <memory>
#include <utility>

struct Node {
    ~Node() {
        while (next) next = std::move(next->next);
    }
    int value = 0;
    std::unique_ptr<Node> next;
};
`,
  fixNotes:
    'The fix unlinks the nodes in a loop in the destructor. It needs review, because the nodes are then destroyed in another order. ' +
    'It is not offered where a new destructor would take away a move that the code relies on.',
  limits:
    'Silent for trees, and when any loop in view unlinks the nodes. A `shared_ptr` counts as a link only under a name such as `next` or `tail`. ' +
    'How long a chain grows is not known.',
  clangTidy: [],
  repairs: ['iterative-destructor'],
  advise: (file, { program }, alarms) =>
    program
      .symbolsOf(file)
      .classes.flatMap((info) => hintFor(program, info))
      .filter(({ span }) => !isAlarmed(span, alarms)),
};
