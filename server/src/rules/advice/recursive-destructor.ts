import type { Use } from '../../flow/uses/use';
import { destructorOf } from '../../program/classes';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import type { Expression } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import type { Finding } from '../finding';
import type { Context, Rule } from '../rule';
import { isAlarmed } from './advising';
import { callOf, isOwnMember, siteOf, type Site } from './site';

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

/** The `delete` by which the class's destructor frees this member of its own. */
export function deletionInDestructor(context: Context, field: FieldInfo): Expression | undefined {
  const destructor = destructorOf(field.owner);
  const uses = (destructor && siteOf(context, destructor)?.uses.ofField(field)) ?? [];
  return uses
    .flatMap((use) => (use.kind === 'deleted' && isOwnMember(use.node) ? use.by : []))
    .find((by) => by.kind === 'delete' && !by.isArray);
}

/** The one member by which a node owns another. Several make a tree, whose depth is another matter. */
function linkOf(context: Context, info: ClassInfo): FieldInfo | undefined {
  const { program } = context;
  const [link, other] = info.fields.filter((field) => {
    const type = program.fieldType(field);
    if (type.kind === 'class' || !refersTo(type, info)) return false;
    return type.kind === 'pointer' ? deletionInDestructor(context, field) !== undefined : type.kind !== 'smart' || type.family !== 'weak';
  });
  const type = link && !other && !info.isPartial ? program.fieldType(link) : undefined;
  if (type?.kind !== 'smart') return type?.kind === 'pointer' && type.to.kind === 'class' ? link : undefined;
  return type.to.kind === 'class' && !type.isArray && !type.deleter ? link : undefined;
}

/** Whether the use takes the node out of its chain. */
function unlinks(site: Site, use: Use): boolean {
  const call = use.kind === 'dot' ? callOf(site, use.call) : use.kind === 'passed' ? use.call : undefined;
  if (call?.kind === 'smart') return call.role === 'release' || call.role === 'reset' || call.role === 'swap';
  if (call?.kind === 'external') return call.name === 'swap' || call.name === 'exchange';
  if (use.kind === 'copied') return use.into.kind === 'assignment' && use.to.kind === 'smart';
  return use.kind === 'moved' || (use.kind === 'assigned' && use.by.value.kind === 'literal');
}

/** Whether the use gives a node, as its link, what the place that then takes the node held before: `n->next = head; head = n;`. */
function pushes(site: Site, use: Use): boolean {
  const value = use.kind === 'assigned' ? use.by.value : undefined;
  const call = callOf(site, value);
  const former = call?.kind === 'move' ? call.args[0] : value;
  const next = site.uses.next(use.statement);
  const store = next?.kind === 'expression' ? next.expression : undefined;
  return former !== undefined && store?.kind === 'assign' && textOf(store.target) === textOf(former);
}

/** Whether the use gives the link a new node. */
function extendsChain(site: Site, use: Use): boolean {
  return use.kind === 'assigned' && callOf(site, use.by.value)?.kind === 'make';
}

function hintFor(context: Context, info: ClassInfo): Finding[] {
  const { program } = context;
  const link = linkOf(context, info);
  const users = link && program.filesUsing(link.name, info.scope.file);
  if (!link || !users) return [];
  const destructor = destructorOf(info);
  if (destructor && !program.definitionOf(destructor)) return [];
  const sites = users
    .flatMap((user) => program.symbolsOf(user).bodies.filter((fn) => program.bodyOf(fn)?.words().has(link.name)))
    .flatMap((fn) => siteOf(context, fn) ?? []);
  const isUsedSo = (matches: (site: Site, use: Use) => boolean): boolean =>
    sites.some((site) => site.uses.ofField(link).some((use) => matches(site, use)));
  if (isUsedSo((site, use) => use.loop !== undefined && unlinks(site, use))) return [];
  // A `shared_ptr` to one's own class is as often a parent or a fallback, whose chain is short. A list is seen to grow.
  const type = program.fieldType(link);
  if (type.kind === 'smart' && type.family === 'shared' && !isUsedSo(pushes) && !isUsedSo(extendsChain)) return [];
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
    'It is not offered where a new destructor would take away a move that the code relies on, or where the destructor may look at other nodes.',
  limits:
    'Silent for trees, and when any loop in view unlinks the nodes. A `shared_ptr` counts as a link only where nodes are seen to be pushed or appended. ' +
    'How long a chain grows is not known.',
  clangTidy: [],
  repairs: ['iterative-destructor'],
  advise: (file, context, alarms) =>
    context.program
      .symbolsOf(file)
      .classes.flatMap((info) => hintFor(context, info))
      .filter(({ span }) => !isAlarmed(span, alarms)),
};
