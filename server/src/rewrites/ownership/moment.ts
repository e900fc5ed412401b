/** Whether anything can tell a `delete` from destruction at the end of the scope. */
import { isReadThrough, wholeOfUse, type Use } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { holdsPointers } from '../../program/classes';
import type { FunctionInfo } from '../../program/symbols';
import { calleesOf, functionsRunBy } from '../../rules/advice/callees';
import { callOf, localOf, siteOf, statementsIn, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Lifetime } from '../../rules/owners/tenure';
import type { BlockStatement, Expression, Statement } from '../../syntax/tree';
import { encloses } from '../../syntax/walk';
import { scopeOf } from '../code/scopes';
import { isQuiet } from './quiet';

/** An owner whose destruction is to stand in for a `delete`. */
export interface Ending {
  site: Site;
  lifetime: Lifetime;
  scope: BlockStatement;
  /** The locals that are declared after this offset go before the owner does. */
  declaredAt: number;
  /** The expressions that stand for the owned objects. */
  mentions: readonly Expression[];
}

/** Whether the use gives other code a way to reach the local later: its address, that of a part of it, or a reference. */
function lends(site: Site, use: Use): boolean {
  const { kind } = typeOf(site, use.node);
  const isValue = kind === 'scalar' || kind === 'pointer';
  const whole = wholeOfUse(use);
  if (use.kind === 'address' || use.lambda) return true;
  if ((use.kind === 'dot' || use.kind === 'index') && whole) {
    const isView = use.kind === 'dot' && use.call && ['pointer', 'view', 'iterator', 'unknown'].includes(typeOf(site, whole).kind);
    return isView || (!isValue && site.bound.typed.get(whole)?.category === 'lvalue' && lends(site, useOf(site, whole)));
  }
  if (use.kind !== 'passed' && use.kind !== 'copied') return false;
  if (use.to) return use.to.kind === 'reference' || (!isValue && use.to.kind !== kind);
  return (
    !isValue || (use.kind === 'passed' && (use.constructs !== undefined || (use.call?.kind === 'external' && use.call.name === 'ref')))
  );
}

/** The locals that the owned objects may be able to reach: those lent in an expression with one of them, or with another such local. */
export function localsTiedTo(site: Site, mentions: readonly Expression[]): Set<Local> {
  const roots = new Set(mentions.map((node) => useOf(site, node).root));
  const tied = new Set(site.bound.locals.filter(({ type, role }) => type.kind === 'reference' || role === 'static'));
  const isTied = (use: Use): boolean => {
    const isStored = use.root.kind === 'assign' && !localOf(site, use.root.target);
    return lends(site, use) && (roots.has(use.root) || isStored || use.lambda !== undefined || 'into' in useOf(site, use.root));
  };
  for (let count = -1; count < tied.size;) {
    count = tied.size;
    for (const local of site.bound.locals.filter((each) => !tied.has(each) && site.uses.ofLocal(each).some(isTied))) {
      tied.add(local);
      if (holdsPointers(site.program, local.type)) for (const { root } of site.uses.ofLocal(local)) roots.add(root);
    }
  }
  return tied;
}

/** The statements that may run after this one while the owner lives; nothing where it may run again itself. */
export function statementsAfter({ site, lifetime: { order, start, ends }, scope }: Ending, last: Statement): Statement[] | undefined {
  const reached = order.after(order.pointsIn(last), new Set([start, ...ends]));
  const runs = (statement: Statement): boolean =>
    [order.startOfStatement(statement)].some((point) => point && point !== start && reached.has(point));
  const following = statementsIn(site, scope).filter(runs);
  const isTried = (statement: Statement): boolean =>
    site.uses.statements.some(
      (each) => each.kind === 'try' && encloses(each.body, last) && each.handlers.some((handler) => encloses(handler, statement)),
    );
  // The handlers of a `try` run after the statement only if something else throws.
  return following.includes(last) ? undefined : following.filter((statement) => !encloses(last, statement) && !isTried(statement));
}

/** Whether the function's result depends on its arguments alone. */
function isClosed(site: Site, fn: FunctionInfo): boolean {
  const { sites, unseen, external } = calleesOf(site, [fn]);
  const readsOutside = ({ bound }: Site): boolean =>
    [...bound.typed].some(
      ([node, { meaning }]) =>
        meaning?.kind === 'global' || (meaning?.kind === 'local' && meaning.local.role === 'static') || node.kind === 'opaque',
    );
  return unseen.length === 0 && external.length === 0 && !sites.some(readsOutside);
}

function isAloof(site: Site, use: Use, tied: ReadonlySet<Local>): boolean {
  const { node } = use;
  const { meaning, call } = site.bound.typed.get(node) ?? {};
  const local = localOf(site, node);
  if (use.kind === 'called') return true;
  if (local) return !tied.has(local) && !isReadThrough(use) && (use.kind === 'returned' || !holdsPointers(site.program, local.type));
  switch (call?.kind) {
    case undefined:
      return (
        meaning?.kind === 'constant' || ['literal', 'parenthesized', 'conditional', 'unary', 'binary', 'cast', 'throw'].includes(node.kind)
      );
    case 'function':
      return !call.isVirtual && (!call.receiver || call.receiver.object !== undefined) && isClosed(site, call.fn);
    case 'external':
      return use.kind === 'thrown';
    default:
      return true;
  }
}

/** The locals of the scope that go before the owner does: those declared after it, and alive at the statement if one is given. */
export function localsGoingFirst({ site, scope, declaredAt }: Ending, statement?: Statement): Local[] {
  return site.bound.locals.filter((local) => {
    const { role, nameSpan } = local;
    if (role === 'static' || nameSpan.start <= declaredAt || !encloses(scope, nameSpan)) return false;
    const home = site.uses.declarationOf(local)?.scope ?? scopeOf(site, local);
    return !statement || (nameSpan.start < statement.start && encloses(home, statement));
  });
}

/** Whether the end of the scope can take the statement's place for an object whose destructor runs code. */
export function isLastThingDone(ending: Ending, last: Statement): boolean {
  const { site } = ending;
  const tied = localsTiedTo(site, ending.mentions);
  const onlyLeaves = (next: Statement): boolean =>
    (['return', 'break', 'continue', 'empty'].includes(next.kind) || (next.kind === 'expression' && next.expression.kind === 'throw')) &&
    site.uses.within(next).every((use) => !ending.mentions.includes(use.node) && isAloof(site, use, tied));
  return (
    statementsAfter(ending, last)?.every(onlyLeaves) === true &&
    localsGoingFirst(ending, last).every((local) => isQuiet(site, local.type) && !tied.has(local))
  );
}

/** Whether one of the statements may leave by `longjmp`, `exit` or their like, which run no destructor. */
export function mayLeaveAbruptly(site: Site, statements: readonly Statement[]): boolean {
  const uses = site.uses.all.filter(({ statement }) => statement && statements.includes(statement));
  const called = uses.flatMap((use) => functionsRunBy(site, use));
  const direct = uses.flatMap(({ node }) => callOf(site, node) ?? []).filter((call) => call.kind === 'external');
  const { external, unseen } = calleesOf(site, called);
  return (
    [...called, ...unseen].some((fn) => site.program.declarationOf(fn).declaration.isNoreturn && !siteOf(site, fn)) ||
    [...direct, ...external].some(({ name }) => /longjmp$/.test(name)) ||
    direct.some(({ name }) => /^(_?exit|_Exit|quick_exit|pthread_exit)$/.test(name))
  );
}
