/** Breaks a ring of `shared_ptr`s by making one edge weak. */
import type { Fault, RingEdge } from '../../engine/facts';
import { receivingType } from '../../flow/uses/use';
import { isAggregate, lineageOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import type { Type } from '../../program/types';
import { isPlainOwner } from '../../rules/advice/advising';
import { callOf, expressionsIn, localOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import { mayBePlainData } from '../code/class-uses';
import { fieldHolder, valuesOf } from '../code/holders';
import type { Reference } from '../code/references';
import { canDeclareBefore } from '../code/scopes';
import { compoundName, faultOf, freshName, isNull, parentsOf, siteOfPlace } from '../code/site';
import { nameIn, pointeeText } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';
import { stdName } from '../text/library-names';
import { insertBefore } from '../text/statements';

/** By convention, these members point back up. */
const BACK_EDGE = /parent|owner|prev|back|host|container|manager|self/i;

/** And these are what keeps the next object alive. */
const FORWARD_EDGE = /next|child|head|tail|left|right|first|follow/i;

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
  const holder = fieldHolder(site, field);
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

function weakenCapture(context: Context, fault: Fault<'cycle'>, edge: RingEdge): Fix[] {
  const site = siteOfPlace(context, fault, edge.place);
  const statement = site && parentsOf(site).statementOf(edge.place.inner);
  if (!site || !statement || !canDeclareBefore(site, statement)) return [];
  const [lambda, another] = expressionsIn(site, statement).filter((node) => node.kind === 'lambda');
  const bound = lambda && !another ? site.bound.lambdas.get(lambda) : undefined;
  const isInRing = (type: Type): boolean =>
    isPlainOwner(site.program, site.file, type) &&
    type.family === 'shared' &&
    type.to.kind === 'class' &&
    lineageOf(site.program, type.to.info).some(({ name }) => fault.ring.some(({ className }) => className === name));
  const owners = bound?.captures.filter(({ local, byReference }) => !byReference && isInRing(local.type)) ?? [];
  const [capture, rival] = owners;
  const [first] = lambda?.body.statements ?? [];
  if (!lambda || !bound || !capture || rival || !first || capture.local.type.kind !== 'smart' || capture.local.type.to.kind !== 'class') {
    return [];
  }
  const { local, syntax } = capture;
  const { info, args } = capture.local.type.to;
  const isNameable =
    args.length === 0 &&
    site.program.names
      .resolve({ global: false, parts: [{ text: info.name }] }, site.program.scopeOf(site.bound.fn))
      .entities.includes(info);
  const declared = local.variable ? textOf(local.variable.type) + textOf(local.variable) : '';
  const mayBeConst = /<\s*const\b|\bconst\s*>|Const/.test(declared) || site.bound.fn.declaration.isConst;
  const isRedeclared = site.bound.locals.some((other) => other !== local && other.name === local.name && encloses(lambda, other.nameSpan));
  if (!isNameable || mayBeConst || isRedeclared || (statement.kind !== 'expression' && statement.kind !== 'variables')) return [];
  const weak = freshName(site, compoundName('weak', local.name));
  const edits = new Edits();
  const source = syntax?.value ? textOf(syntax.value) : local.name;
  insertBefore(edits, parentsOf(site), statement, [
    `${stdName(site.program, site.file, statement.start, 'weak_ptr')}<${info.name}> ${weak} = ${source};`,
  ]);
  if (syntax) edits.replace(syntax, weak);
  if (syntax && lambda.captureDefault === '=') return [];
  // With a result to give there is no early way out; the object is alive as long as it holds the callback.
  const givesNothing =
    bound.returns.kind === 'void' ||
    (!lambda.returns && !parentsOf(site).nodes.some((node) => node.kind === 'return' && encloses(lambda.body, node)));
  insertBefore(edits, parentsOf(site), first, [
    `auto ${local.name} = ${weak}.lock();`,
    ...(givesNothing ? [`if (!${local.name}) return;`] : []),
  ]);
  return edits.toFixes(`Capture '${local.name}' as a 'weak_ptr'`, 'review');
}

export function weakBackEdge(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'cycle');
  const site = fault && siteOf(context, fault.fn);
  if (!site) return [];
  const edges = fault.ring.toReversed();
  const fields = [...new Set(edges.flatMap(({ field, viaCapture }) => (field && !viaCapture ? [field] : [])))];
  const named = fields.filter(({ name }) => BACK_EDGE.test(name));
  const captures = edges.filter(({ viaCapture }) => viaCapture).flatMap((edge) => weakenCapture(context, fault, edge));
  return captures.length > 0
    ? captures
    : (named.length > 0 ? named : fields.filter(({ name }) => !FORWARD_EDGE.test(name))).flatMap((field) => weakenMember(site, field));
}
