/** Makes an owner live as long as what points into it. */
import type { Fault } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { isVirtual } from '../../program/classes';
import { describeType } from '../../program/types';
import { isPlainOwner } from '../../rules/advice/advising';
import { callOf, expressionsIn, localOf, siteOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Statement } from '../../syntax/tree';
import { encloses, textOf } from '../../syntax/walk';
import { holderOfValue, valuesOf } from '../code/holders';
import { callersOf } from '../code/references';
import { canDeclareBefore, isStableAt, lambdaAround, nodesAround, scopeOf } from '../code/scopes';
import { compoundName, faultOf, freshName, isNull, parentsOf, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';
import { holdsDirective } from '../text/layout';
import { stdName } from '../text/library-names';
import { insertBefore, removeStatements } from '../text/statements';

/** `const char* text = name().c_str();` gives the temporary a variable of its own. */
function nameTemporary(site: Site, fault: Fault<'use-after-death'>): Fix[] {
  const statement =
    parentsOf(site).statementOf(fault.death.place.site) ??
    nodesAround(site, fault.death.place.site).findLast((node) => node.kind === 'variables');
  const [variable, another] = statement?.kind === 'variables' ? statement.variables : [];
  if (
    statement?.kind !== 'variables' ||
    variable?.initializer?.style !== 'equals' ||
    another ||
    variable.isStatic ||
    parentsOf(site).of(statement)?.kind !== 'block'
  ) {
    return [];
  }
  const { value } = variable.initializer;
  const call = callOf(site, value);
  const isView =
    ((call?.kind === 'container' && call.role === 'data') || (call?.kind === 'smart' && call.role === 'get')) && !call.receiver.arrow;
  const temporary = isView ? call.receiver.object : site.bound.declared.get(variable)?.type.kind === 'view' ? value : undefined;
  const typed = temporary && site.bound.typed.get(temporary);
  if (
    !temporary ||
    typed?.category !== 'value' ||
    (typed.type.kind !== 'container' && typed.type.kind !== 'smart') ||
    !canDeclareBefore(site, statement)
  ) {
    return [];
  }
  const owner = freshName(site, compoundName(variable.name, 'owner'));
  const edits = new Edits().replace(temporary, owner);
  insertBefore(edits, parentsOf(site), statement, [
    `auto ${owner} = ${textOf(temporary.kind === 'parenthesized' ? temporary.inner : temporary)};`,
  ]);
  return edits.toFixes(`Keep the temporary alive as '${owner}'`, 'review');
}

/** `return owner.get();` returns the owner, and the callers keep it. */
function returnOwner(site: Site): Fix[] {
  const {
    program,
    bound: { fn, returns },
  } = site;
  const callers =
    returns.kind === 'pointer' && !isVirtual(program, fn) && !fn.declaration.templateParameters ? callersOf(site, fn) : undefined;
  if (!callers || returns.kind !== 'pointer') return [];
  const edits = new Edits();
  const families = new Set<string>();
  for (const node of parentsOf(site).nodes) {
    if (node.kind !== 'return' || !node.value || lambdaAround(site, node)) continue;
    const call = callOf(site, node.value);
    const owner = call?.kind === 'smart' && call.role === 'get' ? localOf(site, call.receiver.object) : undefined;
    if (isNull(node.value)) {
      edits.replace(node.value, 'nullptr');
    } else if (
      owner?.role === 'variable' &&
      isPlainOwner(program, site.file, owner.type) &&
      !owner.type.isArray &&
      describeType(owner.type.to) === describeType(returns.to) &&
      !(owner.variable && 'isConst' in owner.variable.type && owner.variable.type.isConst)
    ) {
      families.add(owner.type.name);
      edits.replace(node.value, owner.name);
    } else {
      return [];
    }
  }
  const [smart, rival] = families;
  if (!smart || rival) return [];
  for (const {
    declaration: { returns: type },
    scope,
  } of callers.declarations) {
    if (type?.kind !== 'pointer' || type.to.kind !== 'named' || type.to.isConst || type.isConst) return [];
    edits.replace(
      type,
      `${stdName(program, scope.file, type.start, smart)}<${textOf(type.to)}>${/\w/.test(type.file.text.charAt(type.end)) ? ' ' : ''}`,
    );
    addInclude(edits, program, scope.file, 'memory');
  }
  for (const { site: caller, call } of callers.calls) {
    if (useOf(caller, call).kind === 'arrow') continue;
    const holder = holderOfValue(caller, call);
    const type = holder?.variable.type;
    if (!holder?.local || !holder.hasOwnType || valuesOf(caller, holder).length !== 1 || !encloses(holder.variable, call) || !type) {
      return [];
    }
    if (!holder.uses.every(({ expression }) => ['arrow', 'star', 'tested'].includes(useOf(caller, expression).kind))) return [];
    if (type.kind !== 'auto') edits.replace({ ...type, end: holder.variable.nameSpan.start }, 'auto ');
  }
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

/** A local of an inner block moves out to where its address is still used. */
function widenScope(site: Site, fault: Fault<'use-after-death'>): Fix[] {
  const [local, namesake] = site.bound.locals.filter(({ name }) => name === fault.death.by);
  const declaration = local?.variable && parentsOf(site).declarationOf(local.variable);
  if (!local?.variable || namesake || declaration?.variables.length !== 1 || encloses(scopeOf(site, local), fault.place.site)) return [];
  const around = nodesAround(site, declaration);
  const outer = around.findLast((node) => node.kind === 'block' && encloses(node, fault.place.site));
  const anchor =
    outer?.kind === 'block' ? outer.statements.find((statement): statement is Statement => encloses(statement, declaration)) : undefined;
  const isPlain =
    local.type.kind === 'scalar' ||
    (local.type.kind === 'array' && local.type.of.kind === 'scalar') ||
    local.type.kind === 'container' ||
    (local.type.kind === 'class' && local.type.info.methods.length === 0 && local.type.info.scope.parent?.localTypes === undefined);
  const { initializer } = local.variable;
  const parts = [...expressionsIn(site, declaration).filter((node) => parentsOf(site).of(node) === declaration)].flatMap((part) =>
    part.kind === 'list' ? part.items : [part],
  );
  const repeats =
    initializer !== undefined &&
    around.some((node) => anchor && encloses(anchor, node) && ['for', 'while', 'do', 'range-for'].includes(node.kind));
  const hidesOther = expressionsIn(site).some((node) => node.kind === 'name' && textOf(node) === local.name && !local.uses.includes(node));
  if (
    !anchor ||
    holdsDirective(anchor) ||
    !isPlain ||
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

export function keepOwner(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'use-after-death');
  if (!fault || fault.death.cause === 'release') return [];
  if (fault.use === 'return') {
    const returning = siteOfPlace(context, fault, fault.place);
    return returning ? [...returnOwner(returning), ...captureByValue(returning, fault)] : [];
  }
  const site = siteOf(context, fault.fn);
  return site ? [...nameTemporary(site, fault), ...(fault.death.cause === 'scope' ? widenScope(site, fault) : [])] : [];
}
