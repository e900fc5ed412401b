/** Makes an allocation, its owner and its release agree on whether it is an array. */
import type { SmartType } from '../../program/types';
import type { Adoption } from '../../rules/adoptions';
import type { Finding } from '../../rules/finding';
import { allocatedTypeText } from '../../rules/makeable';
import type { Context } from '../../rules/rule';
import type { Expression, Name } from '../../syntax/tree';
import { lastPart, textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { adoptionAt, holderOfAdoption, holderOfValue, valuesOf, type Holder } from '../code/holders';
import { asRelease, freshKindOf } from '../code/releases';
import { callOf, expressionAt, faultOf, isNull, siteOfPlace, typeOf, type Site } from '../code/site';
import { nameIn, pointeeText, templateArgument } from '../code/spelling';
import { isLent, useOf } from '../code/uses';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude, stdName } from '../text/library-names';
import { makeCallFor } from '../text/make';
import { isPostfix } from '../text/statements';

/** Rewrites the uses that only one form of a smart pointer has, and refuses those that depend on its type. */
function adaptUses(edits: Edits, holder: Holder, toArray: boolean): void {
  for (const { site, expression } of holder.uses) {
    const use = useOf(site, expression);
    if (toArray && use.kind === 'star' && isPostfix(expression)) {
      edits.rewrap(use.node, site.parents.outermost(expression), '', '[0]');
    } else if (toArray && use.kind === 'arrow') {
      edits.replace(rangeIn(use.node.file, use.node.object.end, use.node.name.start), '[0].');
      if (use.node.inMacro) edits.refuse();
    } else if (!toArray && use.kind === 'index' && use.node.index.kind === 'literal' && use.node.index.value === 0) {
      const outer = site.parents.of(use.node);
      const isPlain = outer?.kind !== 'update' && outer?.kind !== 'index' && outer?.kind !== 'member' && outer?.kind !== 'call';
      if (outer?.kind === 'member' && !outer.arrow && !outer.inMacro) {
        edits.replace(rangeIn(outer.file, use.node.object.end, outer.name.start), '->');
      } else edits.rewrap(use.node, use.node.object, isPlain ? '*' : '(*', isPlain ? '' : ')');
    } else if (
      !['tested', 'compared', 'assigned'].includes(use.kind) &&
      !(use.kind === 'dot' && /^(get|reset|use_count)$/.test(textOf(use.node.name)))
    ) {
      edits.refuse();
    }
  }
}

function smartName(site: Site, smart: SmartType, offset: number, element: string, toArray: boolean): string {
  return `${stdName(site.program, site.file, offset, smart.family === 'shared' ? 'shared_ptr' : 'unique_ptr')}<${element}${toArray ? '[]' : ''}>`;
}

/** Gives a spelled smart pointer type its other form. */
function retypeName(edits: Edits, site: Site, name: Name, holder: Pick<Holder, 'scope'>, smart: SmartType, toArray: boolean): void {
  const element = pointeeText(site.program, name, holder.scope)?.replace(/\s*\[\s*\]$/, '');
  const argument = smart.family === 'auto' ? undefined : templateArgument(name);
  if (!element) edits.refuse();
  else if (argument && /_ptr$/.test(lastPart(name).text)) edits.replace(argument, toArray ? `${element}[]` : element);
  else edits.replace(name, smartName(site, smart, name.start, element, toArray));
}

/** Changes the owner's form. Every value that it is given must fit the new form, but for `mended`, which the caller rewrites. */
function retypeOwner(edits: Edits, site: Site, holder: Holder, toArray: boolean, mended: Expression): void {
  const { type, variable } = holder;
  const name = nameIn(variable.type);
  if (type.kind !== 'smart' || type.origin !== 'std' || type.deleter || !holder.hasOwnType || (!holder.local && variable.initializer)) {
    return void edits.refuse();
  }
  if (name) retypeName(edits, site, name, holder, type, toArray);
  for (const { site: user, expression } of valuesOf(site, holder)) {
    const value = withoutParentheses(expression);
    const built =
      value.kind === 'call' && value.callee.kind === 'name' && callOf(user, value)?.kind === 'construct' ? value.callee.name : undefined;
    const [pointer] = built && value.kind === 'call' ? value.args.items : [value];
    if (built) retypeName(edits, user, built, { scope: user.program.scopeOf(user.bound.fn) }, type, toArray);
    const fits =
      !pointer ||
      pointer === mended ||
      withoutParentheses(pointer) === mended ||
      isNull(pointer) ||
      (typeOf(user, pointer).kind === 'pointer' && freshKindOf(user, pointer) === (toArray ? 'delete[]' : 'delete'));
    if (!fits) edits.refuse();
  }
  adaptUses(edits, holder, toArray);
}

function withArrayDeleter(site: Site, adoption: Adoption, element: string | undefined): Fix[] {
  if (!element || adoption.kind === 'cast' || adoption.kind === 'emplace') return [];
  const edits = new Edits().append(
    adoption.pointer,
    `, ${stdName(site.program, site.file, adoption.span.start, 'default_delete')}<${element}[]>()`,
  );
  return edits.toFixes(`Free it with 'default_delete<${element}[]>'`, 'safe');
}

export function arrayOwner(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'mismatch');
  const site = fault?.releaser.smart && /^new/.test(fault.allocation.allocator) ? siteOfPlace(context, fault, fault.place) : undefined;
  const adoption = fault && site && adoptionAt(site, fault.place);
  if (!adoption || adoption.hasDeleter || adoption.smart.origin !== 'std' || adoption.smart.deleter) return [];
  const { program, bound } = site;
  const { smart } = adoption;
  const toArray = fault.allocation.allocator === 'new[]';
  // On another path, or for another caller, the pointer may be of the other form.
  if (smart.isArray === toArray || freshKindOf(site, adoption.pointer) !== fault.allocation.deallocator) return [];
  const holder = holderOfAdoption(site, adoption);
  const allocation = withoutParentheses(adoption.pointer);
  const spelled =
    adoption.kind === 'temporary' && adoption.expression.callee.kind === 'name'
      ? adoption.expression.callee.name
      : holder && nameIn(holder.variable.type);
  const scope = program.scopeOf(bound.fn);
  const element =
    (allocation.kind === 'new' ? allocatedTypeText(allocation) : undefined) ??
    (spelled &&
      pointeeText(program, spelled, scope, adoption.kind === 'temporary' || holder?.local ? scope : holder?.scope)?.replace(
        /\s*\[\s*\]$/,
        '',
      ));
  const fixes: Fix[] = [];
  if (holder && element && (smart.family !== 'shared' || program.host.standardFor(site.file.source.path) >= 17)) {
    const edits = new Edits();
    retypeOwner(edits, site, holder, toArray, adoption.pointer);
    fixes.push(
      ...edits.toFixes(`Own it with '${smartName(site, smart, adoption.span.start, element, toArray)}'`, holder.local ? 'safe' : 'review'),
    );
    const isSole =
      adoption.kind === 'variable' &&
      valuesOf(site, holder).length === 1 &&
      toArray &&
      allocation.kind === 'new' &&
      adoption.variable.type.kind === 'named';
    const make =
      isSole && fixes.length > 0 ? makeCallFor(program, bound, allocation, smart.family === 'shared' ? 'shared' : 'unique') : undefined;
    if (make && adoption.kind === 'variable' && spelled && pointeeText(program, spelled, scope) === element) {
      const made = new Edits().replace(adoption.variable.type, 'auto').prepend(adoption.args, ' = ');
      make.write(made, adoption.args);
      adaptUses(made, holder, true);
      fixes.unshift(...made.toFixes(`Create it with '${make.callee}'${make.zeroFills ? ', which zero-fills it' : ''}`, 'safe'));
    }
  }
  return smart.family === 'shared' && toArray ? [...fixes, ...withArrayDeleter(site, adoption, element)] : fixes;
}

/** Turns each `delete` of a raw holder, and of the locals that copy it, into `delete[]`. */
function releaseAsArray(edits: Edits, site: Site, holder: Holder, mended: Expression, depth = 0): void {
  for (const { site: user, expression } of valuesOf(site, holder)) {
    const isRight = withoutParentheses(expression) === mended || ['null', 'delete[]'].includes(freshKindOf(user, expression) ?? '');
    if (!isRight) edits.refuse();
  }
  if (!holder.local && holder.variable.initializer && !/=\s*(nullptr|NULL|0)$|\{\s*(nullptr)?\s*\}$/.test(textOf(holder.variable))) {
    edits.refuse();
  }
  for (const { site: user, expression } of holder.uses) {
    const use = useOf(user, expression);
    const parent = user.parents.consumer(expression);
    if (use.kind === 'deleted') {
      if (asRelease(user, use.node)?.deallocator === 'delete') {
        edits.replace({ ...use.node, end: use.node.start + 'delete'.length }, 'delete[]');
      }
    } else if (use.kind === 'flows' && use.via === 'variable' && use.to.kind === 'pointer' && depth === 0) {
      const alias = holderOfValue(user, expression);
      if (alias) releaseAsArray(edits, user, alias, expression, depth + 1);
      else edits.refuse();
    } else if (
      (use.kind === 'flows' || use.kind === 'unknown' || use.kind === 'address') &&
      parent?.kind !== 'binary' &&
      !isLent(user, expression)
    ) {
      edits.refuse();
    }
  }
}

export function arrayAllocation(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'scalar-indexed');
  const site = fault && siteOfPlace(context, fault, fault.allocation.place);
  const made = site && expressionAt(site, fault.allocation.place.inner);
  if (
    !made ||
    (made.kind !== 'new' && made.kind !== 'call') ||
    made.args?.items.length !== 1 ||
    made.args.braced ||
    fault.allocation.type.kind !== 'scalar'
  ) {
    return [];
  }
  const { program, file } = site;
  const edits = new Edits();
  const count = rangeIn(made.file, made.args.start + 1, made.args.end - 1);
  const [size] = made.args.items;
  const sizeType = size && typeOf(site, size);
  if (
    (size?.kind === 'literal' && (size.of !== 'number' || !size.value)) ||
    (sizeType?.kind === 'scalar' && /float|double/.test(sizeType.name))
  ) {
    return [];
  }
  if (made.kind === 'new') {
    const adoption = adoptionAt(site, { ...fault.allocation.place, inner: made });
    const isAdopted = adoption !== undefined && withoutCasts(adoption.pointer) === made;
    const holder = isAdopted ? holderOfAdoption(site, adoption) : holderOfValue(site, made);
    edits.rewrap(made.args, count, '[', ']');
    if (isAdopted && adoption.smart.isArray) return edits.toFixes(`Allocate an array of '${textOf(count)}'`, 'review');
    if (
      !holder ||
      (isAdopted && (adoption.hasDeleter || (adoption.smart.family === 'shared' && program.host.standardFor(file.source.path) < 17)))
    ) {
      return [];
    }
    if (isAdopted) retypeOwner(edits, site, holder, true, made);
    else if (holder.type.kind === 'pointer' && holder.local?.role !== 'parameter') releaseAsArray(edits, site, holder, made);
    else return [];
    return edits.toFixes(`Allocate an array of '${textOf(count)}'`, 'review');
  }
  const call = callOf(site, made);
  const argument = made.callee.kind === 'name' ? templateArgument(made.callee.name) : undefined;
  if (call?.kind !== 'make' || call.type.origin !== 'std' || !argument) return [];
  const element = textOf(argument);
  if (call.type.family === 'shared' && program.host.standardFor(file.source.path) < 20) {
    const [owner, deleter] = [stdName(program, file, made.start, 'shared_ptr'), stdName(program, file, made.start, 'default_delete')];
    edits.rewrap(made, count, `${owner}<${element}>(new ${element}[`, `](), ${deleter}<${element}[]>())`);
    addInclude(edits, program, file, 'memory');
  } else {
    const holder = holderOfValue(site, made);
    if (!holder) return [];
    retypeOwner(edits.append(argument, '[]'), site, holder, true, made);
  }
  return edits.toFixes(`Allocate an array of '${textOf(count)}'`, 'review');
}
