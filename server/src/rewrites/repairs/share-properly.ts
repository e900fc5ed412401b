/** Makes `shared_from_this()` work: a public base, and an object that a `shared_ptr` owns. */
import type { Fault } from '../../engine/facts';
import { receivingType } from '../../flow/uses/use';
import { constructorsOf, hasOwnOperatorNew, isFullyInView } from '../../program/classes';
import { hasPublicDestructor } from '../../rules/advice/makeable';
import { callOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Statement, Variable } from '../../syntax/tree';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import { holderOfValue, isLent, localHolder, valuesOf } from '../code/holders';
import { expressionAt, faultOf, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';
import { stdName } from '../text/library-names';
import { makeCallFor } from '../text/make';
import { removeStatements } from '../text/statements';

function inheritPublicly({ base }: Fault<'unshared-this'>): Fix[] {
  if (!base || base.name.inMacro) return [];
  const { file, start } = base.name;
  const written = /\b(private|protected)(\s+virtual)?\s+$/.exec(file.text.slice(Math.max(0, base.start - 'protected '.length), start));
  const edits = new Edits();
  if (written?.[1]) edits.replace(rangeIn(file, start - written[0].length, start - written[0].length + written[1].length), 'public');
  else edits.prepend(base.name, 'public ');
  return edits.toFixes(
    `Inherit '${lastPart(base.name).text}' publicly`,
    /enable_shared_from_this/i.test(textOf(base.name)) ? 'safe' : 'review',
  );
}

function shareLocalObject(site: Site, fault: Fault<'unshared-this'>): Fix[] {
  const { program, file } = site;
  const holder = localHolder(
    site,
    site.bound.locals.find(
      ({ variable, role }) => role === 'variable' && variable && fault.origin && encloses(variable, fault.origin.inner),
    ),
  );
  if (
    !holder?.hasOwnType ||
    holder.type.kind !== 'class' ||
    holder.variable.type.kind !== 'named' ||
    holder.variable.type.isConst ||
    site.bound.lambdas.size > 0
  ) {
    return [];
  }
  const { variable, type } = holder;
  const args = variable.initializer?.style === 'arguments' && !variable.initializer.args.braced ? variable.initializer.args : undefined;
  const isForwardable = args?.items.every((item) =>
    item.kind === 'literal'
      ? item.value !== 0 && item.of !== 'null'
      : item.kind === 'name' && site.bound.typed.get(item)?.meaning?.kind === 'local',
  );
  if (
    (variable.initializer && !isForwardable) ||
    !isFullyInView(program, type.info) ||
    hasOwnOperatorNew(program, type.info) ||
    !hasPublicDestructor(program, type)
  ) {
    return [];
  }
  if (constructorsOf(type.info).some(({ access, declaration }) => access !== 'public' && !declaration.special)) return [];
  const maker = `${stdName(program, file, variable.start, 'make_shared')}<${textOf(variable.type)}>`;
  const edits = new Edits().replace(variable.type, 'auto').append(variable.nameSpan, ` = ${maker}${args ? '' : '()'}`);
  addInclude(edits, program, file, 'memory');
  for (const { expression } of holder.uses) {
    const use = useOf(site, expression);
    if (use.kind === 'dot' && !use.by.inMacro) edits.replace(rangeIn(expression.file, use.by.object.end, use.by.name.start), '->');
    else if (use.kind === 'address') edits.rewrap(use.by, expression, '', '.get()');
    else if (receivingType(use) && use.kind !== 'returned') edits.prepend(expression, '*');
    else return [];
  }
  return edits.toFixes(`Create '${variable.name}' with '${maker}'`, 'review');
}

function makeShared(edits: Edits, site: Site, variable: Variable, made: Expression): void {
  if (made.kind === 'new') {
    const make =
      variable.initializer?.style === 'equals' && !made.isArray ? makeCallFor(site.program, site.bound, made, 'shared') : undefined;
    if (make) make.write(edits.replace({ ...variable.type, end: variable.nameSpan.start }, 'auto '));
    else edits.refuse();
    return;
  }
  const type = typeOf(site, made);
  const maker = made.kind === 'call' && made.callee.kind === 'name' && callOf(site, made)?.kind === 'make' ? made.callee.name : undefined;
  const isShareable = type.kind === 'smart' && type.to.kind === 'class' && !hasOwnOperatorNew(site.program, type.to.info);
  if (maker && variable.type.kind === 'auto' && isShareable) edits.replace(maker, textOf(maker).replace('make_unique', 'make_shared'));
  else edits.refuse();
}

function shareAllocation(site: Site, fault: Fault<'unshared-this'>): Fix[] {
  const made = fault.origin && expressionAt(site, fault.origin.inner);
  const holder = made && holderOfValue(site, made);
  if (
    !made ||
    !holder?.local ||
    !holder.hasOwnType ||
    !encloses(holder.variable, made) ||
    valuesOf(site, holder).length !== 1 ||
    site.bound.lambdas.size > 0
  ) {
    return [];
  }
  const { variable } = holder;
  const edits = new Edits();
  makeShared(edits, site, variable, made);
  const releases: Statement[] = [];
  for (const { expression } of holder.uses) {
    const use = useOf(site, expression);
    const release = use.kind === 'deleted' ? statementFor(site, use.by) : undefined;
    if (release) releases.push(release);
    else if (made.kind === 'new' && isLent(site, expression)) edits.append(expression, '.get()');
    else if (!['arrow', 'star', 'tested'].includes(use.kind)) return [];
  }
  removeStatements(edits, parentsOf(site), releases);
  return edits.toFixes(`Create '${variable.name}' with 'make_shared'`, 'review');
}

export function shareProperly(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'unshared-this');
  if (fault?.why === 'private') return inheritPublicly(fault);
  const site = fault?.origin && siteOfPlace(context, fault, fault.origin);
  if (!site) return [];
  return fault.why === 'stack' ? shareLocalObject(site, fault) : fault.why === 'unowned' ? shareAllocation(site, fault) : [];
}
