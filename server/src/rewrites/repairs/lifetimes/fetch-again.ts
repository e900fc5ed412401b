/** Cures a stale pointer or reference by going to its source again. */
import type { Fault } from '../../../engine/facts';
import { initialValues } from '../../../flow/uses/roles';
import type { Call, Local } from '../../../program/bound';
import { overlaps } from '../../../rules/advice/advising';
import { callOf, expressionsIn, fieldOf, localOf, siteOf, typeOf, type Site } from '../../../rules/advice/site';
import type { Finding } from '../../../rules/finding';
import type { Context } from '../../../rules/rule';
import type { Expression, Span, Statement } from '../../../syntax/tree';
import { encloses, textOf } from '../../../syntax/walk';
import { isVisible, mayPrecede, writesTo } from '../../code/scopes';
import { expressionAt, faultOf, freshName, hidesUseOf, parentsOf } from '../../code/site';
import type { Fix } from '../../fix';
import { isConstPointer } from '../../ownership/declarations';
import { Edits, rangeIn } from '../../text/edits';
import { stdName } from '../../text/library-names';
import { insertAfter, insertBefore, operandText, removeStatements, statementsOf } from '../../text/statements';

/** Whether the expression names the same place at `at`: it reads members, constants, and locals that are never given another value. */
function canRepeat(site: Site, source: Expression, at: Span): boolean {
  return expressionsIn(site, source).every((node) => {
    const [call, local] = [callOf(site, node), localOf(site, node)];
    if (call) return call.kind === 'smart' ? call.role === 'get' : call.kind === 'container' && isPositional(call);
    if (local) return isVisible(site, local, at) && (local.type.kind !== 'scalar' || writesTo(site, local).length === 0);
    const field = fieldOf(site, node);
    const isSteady = !field || (typeOf(site, node).kind !== 'scalar' && !site.bound.locals.some(({ name }) => name === field.name));
    return isSteady && !node.inMacro && ['name', 'member', 'this', 'literal', 'parenthesized', 'unary', 'binary'].includes(node.kind);
  });
}

/** The last element is another one after the container has grown. */
function isPositional({ role, name }: Call & { kind: 'container' }): boolean {
  return role === 'at' || role === 'data' || name === 'front' || name === 'begin';
}

/** Whether the statement leaves every element where it was, counted from the start, and leaves an owner with some object. */
function keepsPositions(site: Site, fault: Fault<'invalidated'> | Fault<'use-after-death'>): boolean {
  if (fault.kind === 'invalidated') return /^(push_back|emplace_back|append|reserve|(operator)?\+=)$/.test(fault.operation);
  const change = expressionAt(site, fault.death.place.site);
  const value = change?.kind === 'assign' ? change.value : callOf(site, change)?.args[0];
  return fault.death.cause === 'owner' && value !== undefined && (value.kind === 'new' || callOf(site, value)?.kind === 'make');
}

function staleLocalAt(site: Site, span: Span): Local | undefined {
  const locals = expressionsIn(site, span).flatMap((node) => localOf(site, node) ?? []);
  return locals.find(({ type, role }) => role === 'variable' && ['pointer', 'reference', 'iterator'].includes(type.kind));
}

function setAgain(site: Site, local: Local, source: Expression, change: Statement): Fix[] {
  const isSettable = local.variable && !isConstPointer(local.variable) && writesTo(site, local).length === 0;
  if (!isSettable || (change.kind !== 'expression' && change.kind !== 'variables')) return [];
  const edits = new Edits();
  insertAfter(edits, parentsOf(site), change, [`${local.name} = ${textOf(source)};`]);
  return edits.toFixes(`Set '${local.name}' again after the change`, 'review');
}

/** A reference cannot be set again, so its source takes its place. */
function nameAgain(site: Site, local: Local, source: Expression, change: Statement): Fix[] {
  const edits = new Edits();
  const late = local.uses.filter((use) => !encloses(change, use) && mayPrecede(site, change, use, local.nameSpan));
  for (const use of late) edits.replace(use, operandText(source));
  const declaration = site.uses.declarationOf(local)?.declaration;
  if (late.length === local.uses.length && declaration?.variables.length === 1) removeStatements(edits, parentsOf(site), [declaration]);
  return late.every((use) => canRepeat(site, source, use))
    ? edits.toFixes(`Use '${textOf(source)}' itself after the change`, 'review')
    : [];
}

export function fetchAgain(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'invalidated') ?? faultOf(finding, 'use-after-death');
  const site = fault && siteOf(context, fault.fn);
  const local = site && staleLocalAt(site, fault.place.site);
  if (!local?.variable || !site || !fault) return [];
  const [source] = initialValues(local.variable);
  const change = site.uses.at((fault.kind === 'invalidated' ? fault.by : fault.death.place).site)?.statement;
  if (!source || !change || !canRepeat(site, source, change) || !keepsPositions(site, fault) || hidesUseOf(site, local.name)) return [];
  return local.type.kind === 'reference' ? nameAgain(site, local, source, change) : setAgain(site, local, source, change);
}

/** A range-for over a `vector` that grows inside it counts its way through the elements that were there. */
export function loopByIndex(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'invalidated');
  const site = fault?.inLoopOver ? siteOf(context, fault.fn) : undefined;
  const loop =
    fault &&
    site?.uses.statements.findLast(
      (each) => each.kind === 'range-for' && encloses(each, fault.by.site) && overlaps(each, fault.place.site),
    );
  if (!fault || !site || loop?.kind !== 'range-for' || !keepsPositions(site, fault)) return [];
  const { variable, range, body, file } = loop;
  const [first] = statementsOf(body);
  const local = site.bound.declared.get(variable);
  const type = typeOf(site, range);
  const isIndexed = type.kind === 'container' && ['vector', 'string', 'deque'].includes(type.family);
  const staysGood = local?.type.kind !== 'reference' || local.uses.every((use) => !mayPrecede(site, fault.by.site, use, local.nameSpan));
  if (
    !first ||
    !isIndexed ||
    !staysGood ||
    loop.inMacro ||
    !canRepeat(site, range, first) ||
    site.bound.typed.get(range)?.category !== 'lvalue'
  )
    return [];
  const [index, count] = [freshName(site, 'i'), freshName(site, 'count')];
  const open = file.text.indexOf('(', loop.start) + 1;
  const declared = file.text.slice(open, variable.nameSpan.end).trim();
  const size = stdName(site.program, site.file, loop.start, 'size_t');
  const edits = new Edits().replace(
    rangeIn(file, open, range.end),
    `${size} ${index} = 0, ${count} = ${operandText(range)}.size(); ${index} < ${count}; ++${index}`,
  );
  insertBefore(edits, parentsOf(site), first, [`${declared} = ${operandText(range)}[${index}];`]);
  return variable.bindings ? [] : edits.toFixes('Loop by index over the elements that were there', 'review');
}
