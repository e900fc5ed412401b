/** Gives a wild pointer a value. Null helps only where the pointer is freed or tested, so elsewhere it takes an object. */
import type { Fault } from '../../engine/facts';
import type { Local } from '../../program/bound';
import { constructorsOf, isAggregate, isFullyInView, lineageOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { hasPublicDestructor } from '../../rules/advice/makeable';
import { callOf, useOf, type Site } from '../../rules/advice/site';
import { constantValue } from '../../rules/advice/sizes';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import { encloses, textOf } from '../../syntax/walk';
import { mayBeFilledEarly } from '../code/class-uses';
import { referencesToField, referencesToLocal, type Reference } from '../code/references';
import { canDeclareBefore } from '../code/scopes';
import { expressionAt, faultOf, hidesUseOf, siteOfPlace } from '../code/site';
import { useAsObject } from '../code/spelling';
import type { Fix } from '../fix';
import { Edits } from '../text/edits';

function isTested(uses: readonly Reference[] | undefined): boolean {
  return uses?.some(({ site, expression }) => ['tested', 'compared'].includes(useOf(site, expression).kind)) ?? false;
}

/** A pointer that is never set and only looked through was meant to be an object. */
function asObject(site: Site, local: Local): Fix[] {
  const { variable, type } = local;
  if (variable?.type.kind !== 'pointer' || variable.type.to.kind !== 'named' || type.kind !== 'pointer' || hidesUseOf(site, local.name)) {
    return [];
  }
  const object = site.program.names.completed(type.to, site.file);
  const isDefaultable =
    object.kind === 'scalar' ||
    (object.kind === 'class' &&
      isFullyInView(site.program, object.info) &&
      hasPublicDestructor(site.program, object) &&
      lineageOf(site.program, object.info).every(
        (part) =>
          constructorsOf(part).length === 0 &&
          part.methods.every(({ declaration }) => declaration.special !== 'pure') &&
          part.fields.every((field) => !['reference', 'class', 'unknown'].includes(site.program.fieldType(field).kind)),
      ));
  if (!isDefaultable || site.uses.declarationOf(local)?.declaration.variables.length !== 1 || site.bound.lambdas.size > 0) return [];
  const edits = new Edits()
    .replace({ ...variable.type, start: variable.type.to.end, end: variable.nameSpan.start }, ' ')
    .append(variable, '{}');
  useAsObject(edits, site, local);
  return edits.toFixes(`Make '${local.name}' a '${textOf(variable.type.to)}' instead of a pointer`, 'review');
}

function initialiseLocal(site: Site, fault: Fault<'wild'>): Fix[] {
  const local = site.bound.locals.find(({ variable }) => variable && encloses(variable, fault.declared.inner));
  const declaration = local && site.uses.declarationOf(local)?.declaration;
  if (!local?.variable || !declaration || local.variable.initializer || !canDeclareBefore(site, declaration)) return [];
  if (fault.use !== 'release' && !isTested(referencesToLocal(site, local)?.uses)) return asObject(site, local);
  const { type } = local.variable;
  const isFixedArray = type.kind === 'array' && type.size !== undefined && constantValue(site.program, site.bound, type.size) !== undefined;
  if (local.type.kind !== 'pointer' && !isFixedArray) return [];
  return new Edits().append(local.variable, isFixedArray ? ' = {}' : ' = nullptr').toFixes(`Initialise '${local.name}' to null`, 'safe');
}

export function initialise(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'wild');
  if (!fault) return [];
  const edits = new Edits();
  const site = siteOfPlace(context, fault, fault.declared);
  const origin = site && expressionAt(site, fault.declared.inner);
  if (fault.field) {
    // No constructor runs on memory from `malloc`.
    const isRaw = site && callOf(site, origin)?.kind === 'external';
    if (isRaw || (fault.use !== 'release' && !isTested(referencesToField(context, fault.field)?.uses))) return [];
    initialiseField(edits, context, fault.field);
    return edits.toFixes(`Initialise '${fault.field.name}' to null`, 'safe');
  }
  if (origin?.kind !== 'new') return site ? initialiseLocal(site, fault) : [];
  return origin.args || fault.use !== 'release' ? [] : edits.append(origin, '()').toFixes('Start the elements as null', 'safe');
}

export function initialiseField(edits: Edits, context: Context, field: FieldInfo): void {
  const { program } = context;
  // In C++11 a default value makes a struct no aggregate.
  const breaksLists = isAggregate(field.owner) && program.host.standardFor(field.variable.file.path) < 14;
  if (breaksLists || field.owner.overlaps || field.variable.initializer || mayBeFilledEarly(context, field)) edits.refuse();
  edits.append(field.variable, field.variable.type.kind === 'array' ? ' = {}' : ' = nullptr');
}
