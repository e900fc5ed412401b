/** Makes an allocation, its owner and its release agree on whether it is an array. */
import type { Place } from '../../engine/facts';
import { isBareNull } from '../../flow/uses/roles';
import { initialisedLocal, isReadThrough, type ExpressionOf } from '../../flow/uses/use';
import type { SmartType } from '../../program/types';
import { hasDefaultDeleter, type SmartAdoption } from '../../rules/advice/adoptions';
import { allocatedTypeText, type NewExpression } from '../../rules/advice/makeable';
import { callOf, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import { fateOf } from '../../rules/owners/takers';
import type { Context } from '../../rules/rule';
import type { Expression, Name, Span } from '../../syntax/tree';
import { lastPart, textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { adoptionAt, holderOfAdoption, holderOfValue, valuesOf, type HoldingVariable } from '../code/holders';
import { asRelease, freshKindOf } from '../code/releases';
import { expressionAt, faultOf, isNull, siteOfPlace } from '../code/site';
import { nameIn, pointeeText, templateArgument } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';
import { stdName } from '../text/library-names';
import { makeCallFor } from '../text/make';
import { isPostfix } from '../text/statements';

/** Turns `p[0]` into `*p`, and `p[0].x` into `p->x`. */
function dropSubscript(edits: Edits, site: Site, element: ExpressionOf<'index'>): void {
  const use = useOf(site, element);
  if (use.kind === 'dot' && !use.by.inMacro) return void edits.replace(rangeIn(element.file, element.object.end, use.by.name.start), '->');
  const bindsTighter = ['stepped', 'index', 'arrow', 'dot', 'called'].includes(use.kind);
  edits.rewrap(element, element.object, bindsTighter ? '(*' : '*', bindsTighter ? ')' : '');
}

/** Rewrites the uses that only one form of a smart pointer has, and refuses those that depend on its type. */
function adaptUses(edits: Edits, holder: HoldingVariable, toArray: boolean): void {
  for (const { site, expression } of holder.uses) {
    const use = useOf(site, expression);
    if (toArray && use.kind === 'star' && isPostfix(expression)) {
      edits.rewrap(use.by, use.outer, '', '[0]');
    } else if (toArray && use.kind === 'arrow' && !use.by.inMacro) {
      edits.replace(rangeIn(use.by.file, use.by.object.end, use.by.name.start), '[0].');
    } else if (!toArray && use.kind === 'index' && isBareNull(use.by.index)) {
      dropSubscript(edits, site, use.by);
    } else if (
      !['tested', 'compared', 'assigned'].includes(use.kind) &&
      !(use.kind === 'dot' && /^(get|reset|use_count)$/.test(textOf(use.by.name)))
    ) {
      edits.refuse();
    }
  }
}

function smartName(site: Site, smart: SmartType, offset: number, element: string, toArray: boolean): string {
  return `${stdName(site.program, site.file, offset, smart.family === 'shared' ? 'shared_ptr' : 'unique_ptr')}<${element}${toArray ? '[]' : ''}>`;
}

/** Gives a spelled smart pointer type its other form. */
function retypeName(
  edits: Edits,
  site: Site,
  name: Name,
  holder: Pick<HoldingVariable, 'scope'>,
  smart: SmartType,
  toArray: boolean,
): void {
  const element = pointeeText(site.program, name, holder.scope)?.replace(/\s*\[\s*\]$/, '');
  const argument = smart.family === 'auto' ? undefined : templateArgument(name);
  if (!element) edits.refuse();
  else if (argument && /_ptr$/.test(lastPart(name).text)) edits.replace(argument, toArray ? `${element}[]` : element);
  else edits.replace(name, smartName(site, smart, name.start, element, toArray));
}

/** Changes the owner's form. Every value that it is given must fit the new form, but for `mended`, which the caller rewrites. */
function retypeOwner(edits: Edits, site: Site, holder: HoldingVariable, toArray: boolean, mended: Expression): void {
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

function withArrayDeleter(site: Site, adoption: SmartAdoption, element: string | undefined): Fix[] {
  if (!element || adoption.kind === 'cast' || adoption.kind === 'emplace') return [];
  const edits = new Edits().append(
    adoption.pointer,
    `, ${stdName(site.program, site.file, adoption.span.start, 'default_delete')}<${element}[]>()`,
  );
  return edits.toFixes(`Free it with 'default_delete<${element}[]>'`, 'safe');
}

/** The type of one element, as the `new` or the smart pointer's name spells it. */
function elementText(site: Site, adoption: SmartAdoption, holder: HoldingVariable | undefined): string | undefined {
  const allocation = withoutParentheses(adoption.pointer);
  const callee = adoption.kind === 'temporary' ? adoption.expression.callee : undefined;
  const spelled = callee?.kind === 'name' ? callee.name : holder && nameIn(holder.variable.type);
  const scope = site.program.scopeOf(site.bound.fn);
  const from = callee || holder?.local ? scope : holder?.scope;
  return (
    (allocation.kind === 'new' ? allocatedTypeText(allocation) : undefined) ??
    (spelled && pointeeText(site.program, spelled, scope, from)?.replace(/\s*\[\s*\]$/, ''))
  );
}

/** A local that only ever holds this array is made with `make_unique<T[]>`. */
function madeAsArray(site: Site, adoption: SmartAdoption, holder: HoldingVariable, element: string): Fix[] {
  const { program, bound } = site;
  const allocation = withoutParentheses(adoption.pointer);
  if (adoption.kind !== 'variable' || allocation.kind !== 'new' || valuesOf(site, holder).length !== 1) return [];
  const { type } = adoption.variable;
  const make = makeCallFor(program, bound, allocation, adoption.smart.family === 'shared' ? 'shared' : 'unique');
  if (!make || type.kind !== 'named' || pointeeText(program, type.name, program.scopeOf(bound.fn)) !== element) return [];
  const edits = new Edits().replace(type, 'auto').prepend(adoption.args, ' = ');
  make.write(edits, adoption.args);
  adaptUses(edits, holder, true);
  return edits
    .toFixes(`Create it with '${make.callee}'${make.zeroFills ? ', which zero-fills it' : ''}`, 'safe')
    .map((fix) => ({ ...fix, isByChoiceOnly: make.fillsLarge }));
}

function withOtherForm(site: Site, adoption: SmartAdoption, holder: HoldingVariable, element: string): Fix[] {
  const { smart, span, pointer } = adoption;
  if (smart.family === 'shared' && site.program.host.standardFor(span.file.path) < 17) return [];
  const edits = new Edits();
  retypeOwner(edits, site, holder, !smart.isArray, pointer);
  const fixes = edits.toFixes(
    `Own it with '${smartName(site, smart, span.start, element, !smart.isArray)}'`,
    holder.local ? 'safe' : 'review',
  );
  return fixes.length > 0 && !smart.isArray ? [...madeAsArray(site, adoption, holder, element), ...fixes] : fixes;
}

export function arrayOwner(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'mismatch');
  const site = fault?.releaser.smart && /^new/.test(fault.allocation.allocator) ? siteOfPlace(context, fault, fault.place) : undefined;
  const adoption = fault && site && adoptionAt(site, fault.place);
  if (!adoption || !hasDefaultDeleter(adoption)) return [];
  const { smart } = adoption;
  const toArray = fault.allocation.allocator === 'new[]';
  // On another path, or for another caller, the pointer may be of the other form.
  if (smart.isArray === toArray || freshKindOf(site, adoption.pointer) !== fault.allocation.deallocator) return [];
  const holder = holderOfAdoption(site, adoption);
  const element = elementText(site, adoption, holder);
  const fixes = holder && element ? withOtherForm(site, adoption, holder, element) : [];
  return smart.family === 'shared' && toArray ? [...fixes, ...withArrayDeleter(site, adoption, element)] : fixes;
}

/** Turns each `delete` of a raw holder, and of the locals that copy it, into `delete[]`. */
function releaseAsArray(edits: Edits, site: Site, holder: HoldingVariable, mended: Expression, depth = 0): void {
  for (const { site: user, expression } of valuesOf(site, holder)) {
    const isRight = withoutParentheses(expression) === mended || ['null', 'delete[]'].includes(freshKindOf(user, expression) ?? '');
    if (!isRight) edits.refuse();
  }
  if (!holder.local && holder.variable.initializer && !/=\s*(nullptr|NULL|0)$|\{\s*(nullptr)?\s*\}$/.test(textOf(holder.variable))) {
    edits.refuse();
  }
  for (const { site: user, expression } of holder.uses) {
    const use = useOf(user, expression);
    if (use.kind === 'deleted') {
      if (asRelease(user, use.by)?.deallocator === 'delete') {
        edits.replace({ ...use.by, end: use.by.start + 'delete'.length }, 'delete[]');
      }
    } else if (initialisedLocal(use)?.type.kind === 'pointer' && depth === 0) {
      const alias = holderOfValue(user, expression);
      if (alias) releaseAsArray(edits, user, alias, expression, depth + 1);
      else edits.refuse();
    } else if (!isReadThrough(use) && use.kind !== 'assigned' && fateOf(user, use) !== 'borrowed') {
      edits.refuse();
    }
  }
}

function newAsArray(edits: Edits, site: Site, made: NewExpression, place: Place): void {
  const adoption = adoptionAt(site, { ...place, inner: made });
  const isAdopted = adoption !== undefined && withoutCasts(adoption.pointer) === made;
  if (isAdopted && adoption.smart.isArray) return;
  const holder = isAdopted ? holderOfAdoption(site, adoption) : holderOfValue(site, made);
  const lacksArrayForm = isAdopted && adoption.smart.family === 'shared' && site.program.host.standardFor(made.file.path) < 17;
  if (!holder || lacksArrayForm || (isAdopted && adoption.hasDeleter)) edits.refuse();
  else if (isAdopted) retypeOwner(edits, site, holder, true, made);
  else if (holder.type.kind === 'pointer' && holder.local?.role !== 'parameter') releaseAsArray(edits, site, holder, made);
  else edits.refuse();
}

function makeAsArray(edits: Edits, site: Site, made: ExpressionOf<'call'>, count: Span): void {
  const { program, file } = site;
  const call = callOf(site, made);
  const argument = made.callee.kind === 'name' ? templateArgument(made.callee.name) : undefined;
  if (call?.kind !== 'make' || call.type.origin !== 'std' || !argument) return void edits.refuse();
  const element = textOf(argument);
  if (call.type.family === 'shared' && program.host.standardFor(file.source.path) < 20) {
    const [owner, deleter] = [stdName(program, file, made.start, 'shared_ptr'), stdName(program, file, made.start, 'default_delete')];
    edits.rewrap(made, count, `${owner}<${element}>(new ${element}[`, `](), ${deleter}<${element}[]>())`);
    return addInclude(edits, program, file, 'memory');
  }
  const holder = holderOfValue(site, made);
  if (holder) retypeOwner(edits.append(argument, '[]'), site, holder, true, made);
  else edits.refuse();
}

function mayBeCount(site: Site, size: Expression): boolean {
  const type = typeOf(site, size);
  return size.kind === 'literal' ? size.of === 'number' && Boolean(size.value) : type.kind !== 'scalar' || !/float|double/.test(type.name);
}

export function arrayAllocation(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'scalar-indexed');
  const site = fault?.allocation.type.kind === 'scalar' ? siteOfPlace(context, fault, fault.allocation.place) : undefined;
  const made = fault && site && expressionAt(site, fault.allocation.place.inner);
  if ((made?.kind !== 'new' && made?.kind !== 'call') || !made.args || !fault || !site) return [];
  const [size, extra] = made.args.items;
  if (!size || extra || made.args.braced || !mayBeCount(site, size)) return [];
  const edits = new Edits();
  const count = rangeIn(made.file, made.args.start + 1, made.args.end - 1);
  if (made.kind === 'new') newAsArray(edits.rewrap(made.args, count, '[', ']'), site, made, fault.allocation.place);
  else makeAsArray(edits, site, made, count);
  return edits.toFixes(`Allocate an array of '${textOf(count)}'`, 'review');
}
