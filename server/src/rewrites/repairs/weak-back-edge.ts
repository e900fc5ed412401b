/** Breaks a ring of `shared_ptr`s by making one edge weak. */
import type { Fault, RingEdge } from '../../engine/facts';
import { assignedPlace, receivingType } from '../../flow/uses/use';
import type { BoundCapture, Lambda, Local } from '../../program/bound';
import { isAggregate, lineageOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import type { ClassType } from '../../program/types';
import { isPlainOwner } from '../../rules/advice/advising';
import { callOf, expressionsIn, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import { mayBePlainData } from '../code/class-uses';
import { holdingField, valuesOf } from '../code/holders';
import type { Reference } from '../code/references';
import { canDeclareBefore } from '../code/scopes';
import { compoundName, faultOf, freshName, isNull, parentsOf, sameCode, siteOfPlace } from '../code/site';
import { nameIn, pointeeText } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { stdName } from '../text/library-names';
import { insertBefore } from '../text/statements';

/** The edges that may point back: first one that is given `shared_from_this()`, then the one that closed the ring. A list is walked along its owning edge. */
function backEdgesAmong(site: Site, fields: readonly FieldInfo[]): FieldInfo[] {
  const isWalked = (field: FieldInfo): boolean =>
    holdingField(site, field)?.uses.some(({ site: user, expression }) => {
      const use = useOf(user, expression);
      return use.loop && expression.kind === 'member' && sameCode(assignedPlace(use) ?? use.node, expression.object);
    }) ?? false;
  const isGivenThis = (field: FieldInfo): boolean =>
    [holdingField(site, field)].some(
      (holder) => holder && valuesOf(site, holder).some(({ expression }) => /\bshared_from_this\b/.test(textOf(expression))),
    );
  const candidates = fields.filter((field) => !isWalked(field) || (fields.every(isWalked) && fields.length > 1));
  return candidates.toSorted((a, b) => Number(isGivenThis(b)) - Number(isGivenThis(a)));
}

/** Whether the value is the only owner of its object, which a weak member would then let die. */
function mayBeSoleOwner({ site, expression }: Reference): boolean {
  const call = callOf(site, expression);
  if (
    isNull(expression) ||
    (call?.kind === 'external' && call.name === 'shared_from_this') ||
    (call?.kind === 'smart' && call.role === 'lock')
  ) {
    return false;
  }
  const source = call?.kind === 'move' ? call.args[0] : expression;
  const type = typeOf(site, expression);
  if (!source || type.kind !== 'smart' || type.family !== 'shared') return true;
  return call?.kind === 'move' ? localOf(site, source)?.role !== 'parameter' : site.bound.typed.get(source)?.category !== 'lvalue';
}

function lockUse(edits: Edits, { site, expression }: Reference): void {
  const use = useOf(site, expression);
  if (use.kind === 'assigned') {
    if (!statementFor(site, use.by)) edits.refuse();
    else if (isNull(use.by.value)) edits.rewrap(use.by, use.by.target, '', '.reset()');
    return;
  }
  const method = use.kind === 'dot' ? textOf(use.by.name) : undefined;
  if (method === 'use_count' || (method === 'reset' && use.kind === 'dot' && use.call?.args.items.length === 0)) return;
  const to = receivingType(use);
  const needsLvalue = to?.kind === 'reference' && (!to.toConst || use.kind !== 'passed');
  const isRead = method === 'get' || ['arrow', 'star', 'tested', 'compared'].includes(use.kind) || (to !== undefined && !needsLvalue);
  if (isRead) edits.append(expression, '.lock()');
  else edits.refuse();
}

function weakenMember(site: Site, field: FieldInfo): Fix[] {
  const { program } = site;
  const holder = holdingField(site, field);
  const name = nameIn(field.variable.type);
  const { file } = field.owner.scope;
  const element = name && pointeeText(program, name, field.owner.scope);
  if (!holder?.hasOwnType || !element || !isPlainOwner(program, file, holder.type) || valuesOf(site, holder).some(mayBeSoleOwner)) {
    return [];
  }
  if (isAggregate(field.owner) && field.owner.declaration.bases.length === 0 && mayBePlainData(site, field.owner)) return [];
  const edits = new Edits();
  edits.replace(
    name,
    lastPart(name).text === 'shared_ptr' && name.parts.length > 1
      ? textOf(name).replace('shared_ptr', 'weak_ptr')
      : `${stdName(program, file, name.start, 'weak_ptr')}<${element}>`,
  );
  const { initializer, nameSpan } = field.variable;
  if (initializer) {
    const values = initializer.style === 'equals' ? [initializer.value] : initializer.args.items;
    if (!values.every(isNull)) return [];
    edits.remove({ ...field.variable, start: nameSpan.end });
  }
  for (const {
    initializer: { args },
  } of holder.initializers) {
    if (args.items.some(isNull)) edits.replace(args, '()');
  }
  for (const reference of holder.uses) lockUse(edits, reference);
  return edits.toFixes(`Make '${field.name}' a 'weak_ptr'`, 'review');
}

/** Whether a `weak_ptr` to the captured object can be declared by its class's plain name, and take the local's place in the lambda. */
function canBeWeak(site: Site, lambda: Lambda, local: Local, { info, args }: ClassType): boolean {
  const { program, bound } = site;
  const isNameable = program.names
    .resolve({ global: false, parts: [{ text: info.name }] }, program.scopeOf(bound.fn))
    .entities.includes(info);
  const declared = local.variable ? textOf(local.variable.type) + textOf(local.variable) : '';
  const mayBeConst = /<\s*const\b|\bconst\s*>|Const/.test(declared) || bound.fn.declaration.isConst;
  const isRedeclared = bound.locals.some((other) => other !== local && other.name === local.name && encloses(lambda, other.nameSpan));
  return args.length === 0 && isNameable && !mayBeConst && !isRedeclared;
}

/** The one owner of the ring that the lambda copies. */
function ringCapture(site: Site, lambda: Lambda, { ring }: Fault<'cycle'>): (BoundCapture & { object: ClassType }) | undefined {
  const captures = (site.bound.lambdas.get(lambda)?.captures ?? []).flatMap((capture) => {
    const { type } = capture.local;
    const object = !capture.byReference && isPlainOwner(site.program, site.file, type) && type.family === 'shared' ? type.to : undefined;
    const isInRing =
      object?.kind === 'class' && lineageOf(site.program, object.info).some(({ name }) => ring.some(({ className }) => className === name));
    return isInRing ? [{ ...capture, object }] : [];
  });
  return captures.length === 1 ? captures[0] : undefined;
}

function weakenCapture(context: Context, fault: Fault<'cycle'>, edge: RingEdge): Fix[] {
  const site = siteOfPlace(context, fault, edge.place);
  const statement = site && parentsOf(site).statementOf(edge.place.inner);
  if (!site || (statement?.kind !== 'expression' && statement?.kind !== 'variables') || !canDeclareBefore(site, statement)) return [];
  const [lambda, another] = expressionsIn(site, statement).filter((node) => node.kind === 'lambda');
  const capture = lambda && !another ? ringCapture(site, lambda, fault) : undefined;
  const first = lambda?.body.statements[0];
  if (!lambda || !capture || !first || !canBeWeak(site, lambda, capture.local, capture.object)) return [];
  const { local, syntax, object } = capture;
  if (syntax && lambda.captureDefault === '=') return [];
  const weak = freshName(site, compoundName('weak', local.name));
  const edits = new Edits();
  const type = `${stdName(site.program, site.file, statement.start, 'weak_ptr')}<${object.info.name}>`;
  insertBefore(edits, parentsOf(site), statement, [`${type} ${weak} = ${syntax?.value ? textOf(syntax.value) : local.name};`]);
  if (syntax) edits.replace(syntax, weak);
  // With a result to give there is no early way out; the object is alive as long as it holds the callback.
  const givesResult = site.uses.all.some((use) => use.kind === 'returned' && use.lambda === lambda);
  insertBefore(edits, parentsOf(site), first, [
    `auto ${local.name} = ${weak}.lock();`,
    ...(givesResult ? [] : [`if (!${local.name}) return;`]),
  ]);
  return edits.toFixes(`Capture '${local.name}' as a 'weak_ptr'`, 'review');
}

export function weakBackEdge(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'cycle');
  const site = fault && siteOf(context, fault.fn);
  if (!site) return [];
  const edges = fault.ring.toReversed();
  const fields = [...new Set(edges.flatMap(({ field, viaCapture }) => (field && !viaCapture ? [field] : [])))];
  const captures = edges.filter(({ viaCapture }) => viaCapture).flatMap((edge) => weakenCapture(context, fault, edge));
  return captures.length > 0 ? captures : backEdgesAmong(site, fields).flatMap((field) => weakenMember(site, field));
}
