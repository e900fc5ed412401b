/** Makes a second owner share with the first, or makes it no owner at all. */
import type { Fault } from '../../engine/facts';
import { receivingType, type ExpressionOf } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import { isAggregate, isFullyInView, lineageOf, roleOf, sharedFromThisBase } from '../../program/classes';
import type { ClassInfo } from '../../program/symbols';
import { describeType, pointeeOf } from '../../program/types';
import { hasDefaultDeleter, type SmartAdoption } from '../../rules/advice/adoptions';
import { callOf, localOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import { textOf, withoutCasts, withoutParentheses } from '../../syntax/walk';
import { mayBePlainData } from '../code/class-uses';
import { isMutable } from '../code/constness';
import { adoptionAt, holderOfAdoption } from '../code/holders';
import { asRelease, isNeverHeap } from '../code/releases';
import { dominates, isVisible, lambdaAround, mayPrecede } from '../code/scopes';
import { expressionAt, faultOf, parentsOf, sameCode, siteOfPlace } from '../code/site';
import { nameIn, pointeeText } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { addInclude } from '../text/includes';
import { stdName } from '../text/library-names';
import { isPure, operandText, removeStatements } from '../text/statements';

/** The smart pointer in `owner.get()`. */
function ownerBehind(site: Site, pointer: Expression): { text: string; object: Expression; family: string } | undefined {
  const call = callOf(site, withoutCasts(pointer));
  const object = call?.kind === 'smart' && call.role === 'get' && call.type.origin === 'std' ? call.receiver.object : undefined;
  return object && call?.kind === 'smart'
    ? { text: call.receiver.arrow ? `*${operandText(object)}` : textOf(object), object, family: call.type.family }
    : undefined;
}

/** The cast of a `shared_ptr` that does what this cast of its raw pointer did. */
function castOwner(edits: Edits, site: Site, cast: ExpressionOf<'cast'>, source: string): string {
  const { program } = site;
  const target = /^(.*?)\s*\*$/.exec(textOf(cast.type))?.[1];
  const isConst = cast.type.kind === 'pointer' && 'isConst' in cast.type.to && cast.type.to.isConst && !/\bconst\b/.test(target ?? '');
  const [from, to] = [cast.operand, cast].map((node) => pointeeOf(typeOf(site, node)));
  const areRelated =
    from?.kind === 'class' &&
    to?.kind === 'class' &&
    (program.names.inherits(from.info, to.info) || program.names.inherits(to.info, from.info));
  if (!target || cast.style === 'reinterpret' || (cast.style === 'c' && !areRelated) || withoutParentheses(cast.operand).kind === 'cast')
    edits.refuse();
  const name = stdName(program, site.file, cast.start, `${cast.style === 'c' ? 'static' : cast.style}_pointer_cast`);
  return `${name}<${isConst ? 'const ' : ''}${target}>(${source})`;
}

/** Builds the second smart pointer from `source` instead of the raw pointer, keeping what a cast on that did. */
function buildFrom(edits: Edits, site: Site, adoption: SmartAdoption, source: string): void {
  const pointer = withoutParentheses(adoption.pointer);
  const value = pointer.kind === 'cast' ? castOwner(edits, site, pointer, source) : source;
  if (pointer.kind === 'cast' && adoption.smart.family !== 'shared') edits.refuse();
  const given = typeOf(site, adoption.pointer);
  const isSameType = given.kind === 'pointer' && describeType(given.to) === describeType(adoption.smart.to);
  if (adoption.kind === 'reset') {
    const { object, arrow } = adoption.receiver;
    if (!object || !statementFor(site, adoption.expression)) edits.refuse();
    else edits.replace(adoption.expression, `${arrow ? '*' : ''}${textOf(object)} = ${value}`);
  } else if (adoption.kind === 'cast' || adoption.kind === 'temporary') {
    const use = useOf(site, adoption.expression);
    const isConverted = isSameType && receivingType(use)?.kind === 'smart' && !/\bconst\b/.test(textOf(adoption.expression));
    if (isConverted) edits.replace(adoption.expression, value);
    else if (adoption.kind === 'cast' && !isSameType) edits.refuse();
    else edits.replace(adoption.pointer, value);
  } else {
    edits.replace(adoption.pointer, value);
  }
}

function inheritSharing(edits: Edits, site: Site, owner: ClassInfo): void {
  const { program } = site;
  const { declaration } = owner;
  const braces = declaration.definition?.braces;
  const mayClash = program.subclassesOf(owner)?.some(({ declaration: { bases } }) => bases.length > 1) ?? true;
  if (mayClash || !braces || braces.inMacro || declaration.templateParameters || (isAggregate(owner) && mayBePlainData(site, owner))) {
    return void edits.refuse();
  }
  if (/\/[/*]|#/.test(declaration.file.text.slice(declaration.name?.end, braces.start))) edits.refuse();
  const headEnd = declaration.start + declaration.file.text.slice(declaration.start, braces.start).trimEnd().length;
  const base = `public ${stdName(program, owner.scope.file, declaration.start, 'enable_shared_from_this')}<${owner.name}>`;
  edits.append(rangeIn(declaration.file, headEnd), `${declaration.bases.length > 0 ? ',' : ' :'} ${base}`);
  addInclude(edits, program, owner.scope.file, 'memory');
}

function shareThis(site: Site, adoption: SmartAdoption): Fix[] {
  const {
    program,
    bound: { owner, fn },
  } = site;
  if (
    !owner ||
    adoption.smart.family !== 'shared' ||
    roleOf(program, fn) !== 'method' ||
    withoutParentheses(adoption.pointer).kind !== 'this'
  ) {
    return [];
  }
  if (!isFullyInView(program, owner) || lambdaAround(site, adoption.span)) return [];
  const edits = new Edits();
  const { declaration } = owner;
  const inherited = sharedFromThisBase(program, owner);
  const isDirect = declaration.bases.some((base) => /enable_shared_from_this/.test(textOf(base)));
  let source = `${declaration.templateParameters ? 'this->' : ''}shared_from_this()`;
  if (inherited?.hiddenBy) return [];
  if (inherited && !isDirect) {
    source = `${stdName(program, site.file, adoption.span.start, 'static_pointer_cast')}<${fn.declaration.isConst ? 'const ' : ''}${owner.name}>(${source})`;
    if (lineageOf(program, owner).some((part) => part.declaration.bases.some((base) => /\bvirtual\b/.test(textOf(base))))) return [];
  } else if (!inherited) {
    inheritSharing(edits, site, owner);
  }
  buildFrom(edits, site, adoption, source);
  return edits.toFixes("Share the object with 'shared_from_this()'", 'review');
}

/** The local smart pointer that took the same raw pointer before, and still has it. */
function earlierOwner(
  site: Site,
  { first: place }: Fault<'double-owner'>,
  adoption: SmartAdoption,
): (SmartAdoption & { kind: 'variable' }) | undefined {
  const raw = localOf(site, withoutCasts(adoption.pointer));
  const first = place && adoptionAt(site, place);
  if (raw?.type.kind !== 'pointer' || first?.kind !== 'variable' || first.span === adoption.span || localOf(site, first.pointer) !== raw)
    return undefined;
  const declaration = site.uses.declarationOf(first.local)?.declaration;
  const stillHasIt =
    declaration &&
    dominates(site, declaration, adoption.span) &&
    isVisible(site, first.local, adoption.span) &&
    describeType(raw.type.to) === describeType(first.smart.to) &&
    !/\bconst\b/.test(textOf(declaration)) &&
    site.uses
      .ofLocal(first.local)
      .every(({ kind, node }) => ['arrow', 'star', 'tested'].includes(kind) || !mayPrecede(site, node, adoption.span));
  return stillHasIt ? first : undefined;
}

/** Whether the local can be moved from at the adoption. `mention` is where that names it, if it does. */
function isDoneWith(site: Site, mover: Local, { span }: SmartAdoption, mention: Expression | undefined): boolean {
  const repeats = mention !== undefined && useOf(site, mention).loop !== site.uses.declarationOf(mover)?.loop;
  const isMovable =
    mover.role === 'variable' && mover.type.kind === 'smart' && !mover.type.deleter && (!mention || isMutable(site, mention));
  return isMovable && !repeats && !mover.uses.some((use) => use !== mention && mayPrecede(site, span, use, mover.nameSpan));
}

function shareWithFirst(site: Site, fault: Fault<'double-owner'>, adoption: SmartAdoption): Fix[] {
  const edits = new Edits();
  const behind = ownerBehind(site, adoption.pointer);
  if (behind && adoption.kind === 'reset' && adoption.receiver.object && sameCode(adoption.receiver.object, behind.object)) {
    const statement = isPure(behind.object) ? statementFor(site, adoption.expression) : undefined;
    if (statement) removeStatements(edits, parentsOf(site), [statement]);
    return edits.toFixes('Remove the reset', 'safe');
  }
  const earlier = earlierOwner(site, fault, adoption);
  const source = behind?.text ?? earlier?.local.name;
  const family = behind?.family ?? earlier?.smart.family;
  if (!source) return [];
  if (family === 'shared' && adoption.smart.family === 'shared') {
    buildFrom(edits, site, adoption, source);
    return edits.toFixes(`Share the object with '${source}'`, 'safe');
  }
  const mover = behind ? localOf(site, behind.object) : earlier?.local;
  if (family !== 'unique' || !mover || !isDoneWith(site, mover, adoption, behind?.object)) return observeOnly(site, adoption);
  buildFrom(edits, site, adoption, `std::move(${source})`);
  addInclude(edits, site.program, site.file, 'utility');
  return edits.toFixes(`Move the object from '${source}'`, 'review');
}

export function singleOwner(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'double-owner');
  const site = fault && siteOfPlace(context, fault, fault.place);
  if (!site || fault.how === 'parent') return [];
  const release = asRelease(site, expressionAt(site, fault.place.inner));
  if (release) {
    const call = callOf(site, withoutCasts(release.operand));
    const behind = ownerBehind(site, release.operand);
    if (!behind || call?.kind !== 'smart' || !isMutable(site, behind.object)) return [];
    const reset = `${operandText(behind.object)}${call.receiver.arrow ? '->' : '.'}reset()`;
    return new Edits().replace(release.expression, reset).toFixes(`Call '${reset}'`, behind.family === 'shared' ? 'review' : 'safe');
  }
  const adoption = adoptionAt(site, fault.place);
  if (!adoption || !hasDefaultDeleter(adoption) || adoption.smart.isArray) return [];
  return withoutCasts(adoption.pointer).kind === 'this' ? shareThis(site, adoption) : shareWithFirst(site, fault, adoption);
}

/** Turns a local smart pointer that is only looked through into a plain one. */
function observeOnly(site: Site, adoption: SmartAdoption): Fix[] {
  const holder = adoption.kind === 'variable' ? holderOfAdoption(site, adoption) : undefined;
  const name = holder && nameIn(holder.variable.type);
  const element = name && pointeeText(site.program, name, holder.scope)?.replace(/\s*\[\s*\]$/, '');
  if (
    adoption.kind !== 'variable' ||
    !holder?.hasOwnType ||
    !element ||
    holder.variable.type.kind !== 'named' ||
    holder.variable.type.isConst
  ) {
    return [];
  }
  const edits = new Edits().replace(holder.variable.type, `${element}*`).rewrap(adoption.args, adoption.pointer, ' = ', '');
  for (const { expression } of holder.uses) {
    const use = useOf(site, expression);
    if (use.kind === 'dot' && use.call && textOf(use.by.name) === 'get') edits.rewrap(use.call, use.by.object, '', '');
    else if (!['arrow', 'star', 'index', 'tested'].includes(use.kind)) return [];
  }
  return edits.toFixes(`Make '${holder.variable.name}' a plain pointer`, 'safe');
}

export function plainPointer(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'invalid-free');
  const site = fault?.releaser.smart && fault.place.callees.length === 0 ? siteOfPlace(context, fault, fault.place) : undefined;
  const adoption = fault && site && adoptionAt(site, fault.place);
  if (
    !adoption ||
    adoption.hasDeleter ||
    adoption.smart.origin !== 'std' ||
    fault.what === 'advanced' ||
    !isNeverHeap(site, adoption.pointer, fault)
  ) {
    return [];
  }
  const plain = observeOnly(site, adoption);
  if (plain.length > 0 || adoption.smart.family !== 'shared' || adoption.kind === 'cast' || adoption.kind === 'emplace') return plain;
  // The pointer must not outlive a local object, which only a temporary argument makes likely.
  const isBrief =
    adoption.kind === 'temporary' &&
    [useOf(site, adoption.expression)].some((use) => use.kind === 'passed' && use.call?.kind === 'function');
  if (fault.what === 'local' && !isBrief) return [];
  return new Edits().append(adoption.pointer, ', [](const void*) {}').toFixes('Give the pointer a deleter that does nothing', 'review');
}
