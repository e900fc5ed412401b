/** Frees what a member owns: in the destructor, and before it is overwritten. */
import type { Fault } from '../../engine/facts';
import { constructorsOf, destructorOf, isAggregate, roleOf, specialMemberOf, writtenDestructorOf } from '../../program/classes';
import type { FieldInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN } from '../../program/types';
import { callOf, expressionsIn, fieldOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Statement } from '../../syntax/tree';
import { textOf, withoutCasts } from '../../syntax/walk';
import { isSetByConstructors, keptDefaultConstructor, mayBeFilledEarly, needsCopy } from '../code/class-uses';
import { memberSize } from '../code/member-size';
import { referencesToField, type References } from '../code/references';
import { asRelease, isFreshOrNull, releasesIn, releaseStatement } from '../code/releases';
import { canDeclareBefore, mayBeUsedAfter, mayPrecede } from '../code/scopes';
import { expressionAt, faultOf, freshName, parentsOf, sameCode, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { Edits, rangeIn } from '../text/edits';
import { crossesBranch } from '../text/layout';
import { addPublicMembers } from '../text/members';
import { appendToBlock, insertBefore, isPure, replaceStatement, surround } from '../text/statements';
import { deletedCopies } from './copies';
import { fillingLoop, holdsOnlyFresh, loopOverElements } from './delete-elements';

/** Makes sure that the member can be freed at any time: it starts null, and no method leaves it dangling. */
function keepFreeable(edits: Edits, context: Context, field: FieldInfo, references: References): void {
  const isLeftDangling = references.uses.some(({ site, expression }) => {
    const release = releasesIn(site).find(({ operand }) => withoutCasts(operand) === expression);
    return (
      release &&
      roleOf(site.program, site.bound.fn) !== 'destructor' &&
      !expressionsIn(site).some(
        (node) => node.kind === 'assign' && node.start > release.expression.start && sameCode(node.target, expression),
      )
    );
  });
  if (isLeftDangling) edits.refuse();
  if (!isSetByConstructors(context, field)) initialiseField(edits, context, field);
}

export function initialiseField(edits: Edits, context: Context, field: FieldInfo): void {
  const { program } = context;
  // In C++11 a default value makes a struct no aggregate.
  const breaksLists = isAggregate(field.owner) && program.host.standardFor(field.variable.file.path) < 14;
  if (breaksLists || field.owner.overlaps || field.variable.initializer || mayBeFilledEarly(context, field)) edits.refuse();
  edits.append(field.variable, field.variable.type.kind === 'array' ? ' = {}' : ' = nullptr');
}

export function freeBeforeOverwrite(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'dropped');
  const site = fault && siteOfPlace(context, fault, fault.place);
  const assignment = site && expressionAt(site, fault.place.inner);
  const statement = assignment && statementFor(site, assignment);
  if (!statement || assignment.kind !== 'assign' || !fieldOf(site, assignment.target) || !isPure(assignment.target)) return [];
  const { target, value } = assignment;
  const type = typeOf(site, target);
  const pointee = pointeeOf(type) ?? UNKNOWN;
  const references = referencesToField(context, fault.field);
  const isFreedHere = releasesIn(site).some(
    ({ operand }) => sameCode(withoutCasts(operand), target) && mayPrecede(site, operand, statement),
  );
  if (!references || isFreedHere || mayBeUsedAfter(site, statement, pointee) || /\brealloc\b/.test(textOf(value))) return [];
  // A node's destructor may free the rest of the chain, which is still in use.
  if (fault.how === 'unlinked' && pointee.kind === 'class' && writtenDestructorOf(site.program, pointee.info)) return [];
  const edits = new Edits();
  keepFreeable(edits, context, fault.field, references);
  if (fault.how !== 'unlinked' && !isFreshOrNull(site, value, fault.deallocator)) return [];
  const readsNoPointer = expressionsIn(site, value).every(
    (node) => node.kind === 'new' || node.kind === 'literal' || (typeOf(site, node).kind === 'scalar' && node.kind !== 'call'),
  );
  if (readsNoPointer) {
    insertBefore(edits, parentsOf(site), statement, [releaseStatement(edits, site, fault.deallocator, textOf(target), type)]);
  } else {
    // The new value may be made from the old one, so that goes last.
    const old = freshName(site, fault.how === 'unlinked' ? 'unlinked' : 'previous');
    if (!canDeclareBefore(site, statement)) return [];
    surround(
      edits,
      parentsOf(site),
      statement,
      [`auto* ${old} = ${textOf(target)};`],
      [releaseStatement(edits, site, fault.deallocator, old, type)],
    );
  }
  return edits.toFixes(fault.how === 'unlinked' ? 'Free the unlinked node' : `Free the old '${fault.field.name}'`, 'review');
}

/** The statement of the destructor, or of a method that it calls, that forgets or frees the member itself. */
function lastChance(site: Site, field: FieldInfo, seen = new Set<FunctionInfo>()): { site: Site; statement: Statement } | undefined {
  seen.add(site.bound.fn);
  for (const expression of expressionsIn(site)) {
    const call = callOf(site, expression);
    const subject: Expression | undefined =
      expression.kind === 'assign'
        ? expression.target
        : call?.kind === 'container' && call.role === 'clear'
          ? call.receiver.object
          : asRelease(site, expression)?.operand;
    const statement = statementFor(site, expression);
    if (subject && statement && fieldOf(site, withoutCasts(subject)) === field) return { site, statement };
    const callee = call?.kind === 'function' && call.receiver && !call.receiver.object ? siteOf(site, call.fn) : undefined;
    const found = callee && !seen.has(callee.bound.fn) ? lastChance(callee, field, seen) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** The lines that free what the path leads to. With `replacesRelease` they free the member itself too. */
function cleanUp(
  edits: Edits,
  context: Context,
  fault: Fault<'unreleased-member'>,
  references: References,
  site: Site | undefined,
): { lines: string[]; replacesRelease?: boolean } {
  const { field, path, allocation } = fault;
  const { program } = context;
  const writer = site ?? { program, file: field.owner.scope.file };
  const type = program.fieldType(field);
  const variable = (name: string): string => (site ? freshName(site, name) : name);
  const release = (code: string, pointer = type): string =>
    releaseStatement(edits, writer, allocation.deallocator, code, pointer, allocation.type);
  const rest = path.slice(field.name.length);
  const node = type.kind === 'pointer' ? program.names.completed(type.to, writer.file) : UNKNOWN;
  const inner =
    node.kind === 'class'
      ? node.info.fields.filter((other) => {
          const pointer = program.fieldType(other);
          const isLink = pointer.kind === 'pointer' && pointer.to.kind === 'class' && pointer.to.info.scope.path === node.info.scope.path;
          return rest === '' ? isLink : rest.split('->')[1] === other.name;
        })
      : [];
  if (type.kind === 'container') {
    if (!holdsOnlyFresh(references.uses, allocation.deallocator) || !/^\[\](\.(first|second))?$/.test(rest || '[]')) edits.refuse();
    return { lines: loopOverElements(edits, writer, field.name, type, allocation.deallocator, allocation.type, variable('element')) };
  }
  if (rest === '[]') {
    const builder = siteOfPlace(context, fault, allocation.place);
    const filling =
      builder && roleOf(program, builder.bound.fn) === 'constructor' ? fillingLoop(builder, allocation.place.inner) : undefined;
    const count = builder && filling && memberSize(builder, filling.bound);
    if (!filling?.loop.step || !count || constructorsOf(field.owner).filter(({ declaration }) => !declaration.special).length !== 1) {
      edits.refuse();
    }
    const head = filling?.loop.step
      ? `${filling.loop.file.text.slice(filling.loop.start, filling.bound.start)}${count}; ${textOf(filling.loop.step)})`
      : '';
    return { lines: [head, `\t${release(`${field.name}[${filling ? textOf(filling.element.index) : ''}]`, pointeeOf(type))}`] };
  }
  const [link, secondLink] = inner;
  const linkType = link && program.fieldType(link);
  if (link && (secondLink || link.access !== 'public' || (node.kind === 'class' && writtenDestructorOf(program, node.info)))) {
    edits.refuse();
  }
  if (
    link &&
    linkType?.kind === 'pointer' &&
    linkType.to.kind === 'class' &&
    node.kind === 'class' &&
    linkType.to.info.name === node.info.name
  ) {
    // A ring would never end, and it is made by linking a node to the head.
    const closesRing =
      referencesToField(context, link)?.uses.some(({ site: user, expression }) => {
        const use = useOf(user, expression);
        return (
          (use.kind === 'compared' && !/\b(nullptr|NULL|0)\b/.test(textOf(parentsOf(user).of(expression) ?? expression))) ||
          (use.kind === 'assigned' &&
            expression.kind === 'member' &&
            (sameCode(use.by.value, expression.object) || use.by.value.kind === 'this'))
        );
      }) ?? true;
    if (closesRing) edits.refuse();
    keepFreeable(edits, context, field, references);
    const next = variable(field.name === 'rest' ? 'next' : 'rest');
    return {
      lines: [
        `while (${field.name}) {`,
        `\tauto* ${next} = ${field.name}->${link.name};`,
        `\t${release(field.name)}`,
        `\t${field.name} = ${next};`,
        '}',
      ],
      replacesRelease: true,
    };
  }
  const owned = link ?? field;
  const stores = link ? referencesToField(context, link) : references;
  const isOnlyFresh =
    stores?.initializers.every(({ site: user, initializer }) =>
      initializer.args.items.every((item) => isFreshOrNull(user, item, allocation.deallocator)),
    ) &&
    stores.uses.every(({ site: user, expression }) => {
      const use = useOf(user, expression);
      return use.kind === 'assigned'
        ? isFreshOrNull(user, use.by.value, allocation.deallocator)
        : use.kind !== 'address' && use.kind !== 'stepped';
    });
  if (!stores || !isOnlyFresh || rest !== (link ? `->${link.name}` : '')) edits.refuse();
  else keepFreeable(edits, context, owned, stores);
  return { lines: link ? [`if (${field.name})`, `\t${release(`${field.name}->${link.name}`, linkType)}`] : [release(field.name)] };
}

export function freeInDestructor(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'unreleased-member');
  const references = fault && referencesToField(context, fault.field);
  if (!fault || !references) return [];
  const { program } = context;
  const { field } = fault;
  const { owner } = field;
  const [copier, assigner] = [specialMemberOf(program, owner, 'copy-constructor'), specialMemberOf(program, owner, 'copy-assignment')];
  // Copies that shared a leak would now share a release.
  const copiesByDefault = [copier, assigner].some((member) => !member || member.declaration.special === 'default');
  const isConditional = crossesBranch(rangeIn(owner.declaration.file, owner.declaration.start, field.variable.start), true);
  if (owner.isPartial || isConditional || (copiesByDefault && needsCopy(context, owner))) return [];
  const edits = new Edits();
  const title = `Free '${field.name}' in the destructor`;
  const declared = destructorOf(owner);
  if (!declared) {
    const { lines } = cleanUp(edits, context, fault, references, undefined);
    const kept = keptDefaultConstructor(context, owner);
    if (!kept) return [];
    addPublicMembers(edits, owner, [
      ...kept,
      ...deletedCopies(program, owner),
      `~${owner.name}() {`,
      ...lines.map((line) => `\t${line}`),
      '}',
    ]);
    return edits.toFixes(title, 'review');
  }
  const destructor = siteOf(context, declared);
  if (!destructor) {
    const defaulted = /\s*=\s*default\s*;$/.exec(textOf(declared.declaration));
    if (!defaulted) return [];
    const { lines } = cleanUp(edits, context, fault, references, undefined);
    const { end } = declared.declaration;
    return edits
      .replace({ ...declared.declaration, start: end - defaulted[0].length }, ` { ${lines.map((line) => line.trim()).join(' ')} }`)
      .toFixes(title, 'review');
  }
  const chance = lastChance(destructor, field);
  const { lines, replacesRelease } = cleanUp(edits, context, fault, references, chance?.site ?? destructor);
  if (!chance) {
    if (parentsOf(destructor).nodes.some((node) => node.kind === 'return')) return [];
    appendToBlock(edits, destructor.bound.content.block, lines);
  } else if (replacesRelease && chance.statement.kind === 'expression' && asRelease(chance.site, chance.statement.expression)) {
    replaceStatement(edits, parentsOf(chance.site), chance.statement, lines);
  } else {
    insertBefore(edits, parentsOf(chance.site), chance.statement, lines);
  }
  return edits.toFixes(title, 'review');
}
