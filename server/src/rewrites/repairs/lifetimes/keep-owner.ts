/** Makes an owner live as long as what points into it. */
import type { Fault } from '../../../engine/facts';
import type { Local } from '../../../program/bound';
import { isVirtual } from '../../../program/classes';
import { describeType, type Type } from '../../../program/types';
import { isPlainOwner, overlaps } from '../../../rules/advice/advising';
import { callOf, expressionsIn, localOf, siteOf, typeOf, useOf, type Site } from '../../../rules/advice/site';
import { constantValue } from '../../../rules/advice/sizes';
import type { Finding } from '../../../rules/finding';
import { callsOf } from '../../../rules/owners/factory';
import type { Context } from '../../../rules/rule';
import type { Expression, Statement } from '../../../syntax/tree';
import { encloses, textOf, withoutParentheses } from '../../../syntax/walk';
import { isMutable } from '../../code/constness';
import { holderOfValue, valuesOf } from '../../code/holders';
import { callSitesOf } from '../../code/references';
import { canDeclareBefore, isStableAt, lambdaAround, nodesAround, scopeOf } from '../../code/scopes';
import { compoundName, faultOf, freshName, isNull, parentsOf, siteOfPlace } from '../../code/site';
import type { Fix } from '../../fix';
import { Edits, rangeIn } from '../../text/edits';
import { addInclude } from '../../text/includes';
import { holdsDirective } from '../../text/layout';
import { stdName } from '../../text/library-names';
import { insertBefore, removeStatements } from '../../text/statements';

/** The temporary that a view of this value looks into. */
function temporaryBehind(site: Site, value: Expression, local: Local): Expression | undefined {
  const call = callOf(site, value);
  const isView =
    ((call?.kind === 'container' && call.role === 'data') || (call?.kind === 'smart' && call.role === 'get')) && !call.receiver.arrow;
  const temporary = isView ? call.receiver.object : local.type.kind === 'view' ? value : undefined;
  const typed = temporary && site.bound.typed.get(temporary);
  return typed?.category === 'value' && (typed.type.kind === 'container' || typed.type.kind === 'smart') ? temporary : undefined;
}

/** `const char* text = name().c_str();` gives the temporary a variable of its own. */
function nameTemporary(site: Site, fault: Fault<'use-after-death'>): Fix[] {
  const local = site.bound.locals.find(
    ({ variable, role }) => role === 'variable' && variable && overlaps(variable, fault.death.place.site),
  );
  const { declaration, scope } = (local && site.uses.declarationOf(local)) ?? {};
  const initializer = local?.variable?.initializer;
  if (!local || declaration?.variables.length !== 1 || scope?.kind !== 'block' || initializer?.style !== 'equals') return [];
  const temporary = temporaryBehind(site, initializer.value, local);
  if (!temporary || !canDeclareBefore(site, declaration)) return [];
  const owner = freshName(site, compoundName(local.name, 'owner'));
  const edits = new Edits().replace(temporary, owner);
  insertBefore(edits, parentsOf(site), declaration, [`auto ${owner} = ${textOf(withoutParentheses(temporary))};`]);
  return edits.toFixes(`Keep the temporary alive as '${owner}'`, 'review');
}

/** Makes each `return` give the owner, and gives the name of their one kind of smart pointer. */
function writeReturns(edits: Edits, site: Site, pointee: Type): string | undefined {
  const families = new Set<string>();
  for (const { node, outer } of site.uses.all.filter(({ kind, lambda }) => kind === 'returned' && !lambda)) {
    if (node !== outer) continue;
    const call = callOf(site, node);
    const owner = call?.kind === 'smart' && call.role === 'get' ? localOf(site, call.receiver.object) : undefined;
    const isMovable = owner?.role === 'variable' && call?.kind === 'smart' && call.receiver.object && isMutable(site, call.receiver.object);
    if (isNull(node)) edits.replace(node, 'nullptr');
    else if (
      isMovable &&
      isPlainOwner(site.program, site.file, owner.type) &&
      describeType(owner.type) === `${owner.type.name}<${describeType(pointee)}>`
    ) {
      families.add(owner.type.name);
      edits.replace(node, owner.name);
    } else return undefined;
  }
  return families.size === 1 ? [...families][0] : undefined;
}

/** The caller's pointer becomes the owner. */
function keepResult(edits: Edits, caller: Site, call: Expression): void {
  if (useOf(caller, call).kind === 'arrow') return;
  const holder = holderOfValue(caller, call);
  if (!holder?.local || !holder.hasOwnType || valuesOf(caller, holder).length !== 1 || !encloses(holder.variable, call))
    return void edits.refuse();
  const { type, nameSpan } = holder.variable;
  if (!caller.uses.ofLocal(holder.local).every(({ kind }) => kind === 'arrow' || kind === 'star' || kind === 'tested')) edits.refuse();
  if (type.kind !== 'auto') edits.replace({ ...type, end: nameSpan.start }, 'auto ');
}

/** `return owner.get();` returns the owner, and the callers keep it. */
function returnOwner(site: Site): Fix[] {
  const { program } = site;
  const { fn, returns } = site.bound;
  if (returns.kind !== 'pointer' || isVirtual(program, fn) || fn.declaration.templateParameters) return [];
  const edits = new Edits();
  const smart = writeReturns(edits, site, returns.to);
  const callers = smart ? callSitesOf(site, fn) : undefined;
  if (!smart || !callers) return [];
  for (const { declaration, scope } of callers.declarations) {
    const type = declaration.returns;
    if (type?.kind !== 'pointer' || type.to.kind !== 'named' || type.to.isConst || type.isConst) return [];
    const gap = /\w/.test(type.file.text.charAt(type.end)) ? ' ' : '';
    edits.replace(type, `${stdName(program, scope.file, type.start, smart)}<${textOf(type.to)}>${gap}`);
    addInclude(edits, program, scope.file, 'memory');
  }
  for (const caller of callers.calls) keepResult(edits, caller.site, caller.call);
  return edits.toFixes(`Return the '${smart}' itself`, 'review');
}

/** A returned lambda takes its own copy of the locals that it held by reference. */
function captureByValue(site: Site, fault: Fault<'use-after-death'>): Fix[] {
  const returned = parentsOf(site).statementOf(fault.place.site);
  const lambda = returned?.kind === 'return' && returned.value?.kind === 'lambda' ? returned.value : undefined;
  const captures =
    (lambda &&
      site.bound.lambdas.get(lambda)?.captures.filter(({ byReference, local }) => byReference && local.type.kind !== 'reference')) ??
    [];
  const isCopyable = ({ type }: Local): boolean =>
    type.kind === 'scalar' ||
    type.kind === 'pointer' ||
    (type.kind === 'container' && type.element.kind === 'scalar') ||
    (type.kind === 'smart' && type.family === 'shared');
  if (!lambda || lambda.inMacro || captures.length === 0 || !captures.every(({ local, syntax }) => isCopyable(local) && !syntax?.value)) {
    return [];
  }
  const edits = new Edits();
  const { file } = lambda;
  const head = file.text.slice(lambda.start, lambda.body.start);
  const implicit = captures.filter(({ syntax }) => !syntax).map(({ local }) => local.name);
  for (const { syntax, local } of captures) if (syntax) edits.replace(syntax, local.name);
  if (lambda.captureDefault === '=') return [];
  if (implicit.length > 0) edits.append(rangeIn(file, lambda.start + head.indexOf('&') + 1), implicit.map((name) => `, ${name}`).join(''));
  const mayChange = captures.some(({ local }) =>
    site.uses
      .ofLocal(local)
      .some(({ kind, node }) => encloses(lambda, node) && !['derived', 'compared', 'tested', 'returned', 'arrow'].includes(kind)),
  );
  if (mayChange && !/\bmutable\b/.test(head)) {
    const shape = /^\[[^\]]*\]\s*(\([^()]*\))?\s*(?=$|->)/.exec(head);
    if (!shape) return [];
    edits.append(rangeIn(file, lambda.start + shape[0].trimEnd().length), `${shape[1] ? '' : '()'} mutable`);
  }
  return edits.toFixes(`Capture ${captures.map(({ local }) => `'${local.name}'`).join(' and ')} by value`, 'review');
}

function isMadeUnnoticed(type: Type): boolean {
  if (type.kind === 'class') return type.info.methods.length === 0 && type.info.scope.parent?.localTypes === undefined;
  return type.kind === 'scalar' || type.kind === 'container' || (type.kind === 'array' && type.of.kind === 'scalar');
}

/** A local of an inner block moves out to where its address is still used. */
function widenScope(site: Site, fault: Fault<'use-after-death'>): Fix[] {
  const [local, namesake] = site.bound.locals.filter(({ name }) => name === fault.death.by);
  const declaration = local && site.uses.declarationOf(local)?.declaration;
  if (!local?.variable || namesake || declaration?.variables.length !== 1 || encloses(scopeOf(site, local), fault.place.site)) return [];
  const around = nodesAround(site, declaration);
  const outer = around.findLast((node) => node.kind === 'block' && encloses(node, fault.place.site));
  const anchor =
    outer?.kind === 'block' ? outer.statements.find((statement): statement is Statement => encloses(statement, declaration)) : undefined;
  const { initializer } = local.variable;
  const parts = site.uses
    .within(declaration)
    .filter(({ node, root }) => node === root)
    .flatMap(({ node: part }) => (part.kind === 'list' ? part.items : [part]));
  const repeats =
    initializer !== undefined &&
    around.some((node) => anchor && encloses(anchor, node) && ['for', 'while', 'do', 'range-for'].includes(node.kind));
  const hidesOther = expressionsIn(site).some((node) => node.kind === 'name' && textOf(node) === local.name && !local.uses.includes(node));
  if (
    !anchor ||
    holdsDirective(anchor) ||
    !isMadeUnnoticed(local.type) ||
    repeats ||
    hidesOther ||
    !canDeclareBefore(site, anchor) ||
    /\n|\/[/*]/.test(textOf(declaration))
  ) {
    return [];
  }
  if (
    !parts.every((part) => isStableAt(site, part, anchor) && typeOf(site, part).kind !== 'unknown') ||
    lambdaAround(site, declaration) !== lambdaAround(site, anchor)
  ) {
    return [];
  }
  const edits = new Edits();
  removeStatements(edits, parentsOf(site), [declaration]);
  insertBefore(edits, parentsOf(site), anchor, [textOf(declaration)]);
  return edits.toFixes(`Declare '${local.name}' in the outer block`, 'review');
}

/** A buffer of characters or numbers whose address is returned lasts until the next call, as those of `asctime` and its like do. */
function makeStatic(site: Site, { death }: Fault<'use-after-death'>): Fix[] {
  const [local, namesake] = site.bound.locals.filter(({ name }) => name === death.by);
  const declaration = local && site.uses.declarationOf(local)?.declaration;
  const isBuffer = local?.type.kind === 'array' && local.type.of.kind === 'scalar';
  const size = isBuffer && local.variable?.type.kind === 'array' ? local.variable.type.size : undefined;
  // An initialiser would run only once, and a call within a call would share the buffer.
  if (!size || namesake || declaration?.variables.length !== 1 || local?.variable?.initializer || callsOf(site, site.bound.fn).length > 0)
    return [];
  return constantValue(site.program, site.bound, size) === undefined
    ? []
    : new Edits().prepend(declaration, 'static ').toFixes(`Make '${death.by}' static, so that it lasts until the next call`, 'review');
}

export function keepOwner(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'use-after-death');
  if (!fault || fault.death.cause === 'release') return [];
  if (fault.use === 'return') {
    const returning = siteOfPlace(context, fault, fault.place);
    return returning ? [...returnOwner(returning), ...captureByValue(returning, fault), ...makeStatic(returning, fault)] : [];
  }
  const site = siteOf(context, fault.fn);
  return site ? [...nameTemporary(site, fault), ...(fault.death.cause === 'scope' ? widenScope(site, fault) : [])] : [];
}
