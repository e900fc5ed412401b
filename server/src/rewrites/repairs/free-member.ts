/** Frees what a member owns: in the destructor, and before it is overwritten. */
import { linksOf } from '../../contracts/links';
import type { Deallocator, Fault } from '../../engine/facts';
import { isSameField } from '../../flow/uses/table';
import { constructorsOf, destructorOf, roleOf, specialMemberOf, writtenDestructorOf } from '../../program/classes';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf, UNKNOWN } from '../../program/types';
import { callOf, expressionsIn, fieldOf, siteOf, statementFor, typeOf, useOf, type Site } from '../../rules/advice/site';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';
import type { Expression, Statement } from '../../syntax/tree';
import { textOf, withoutCasts } from '../../syntax/walk';
import { isSetByConstructors, keptDefaultConstructor, needsCopy } from '../code/class-uses';
import { addToDestructor } from '../code/destructors';
import { referencesToField, type Reference, type References } from '../code/references';
import { asRelease, freshKindOf, isFreshOrNull, releasesIn, releaseStatement } from '../code/releases';
import { canDeclareBefore, mayBeUsedAfter, mayPrecede } from '../code/scopes';
import { expressionAt, faultOf, freshName, parentsOf, sameCode, siteOfPlace } from '../code/site';
import type { Fix } from '../fix';
import { deepCopies } from '../structures/deep-copies';
import { rowAllocations } from '../structures/duplicates';
import { memberSize } from '../structures/member-size';
import { memberTeardown, unfreedStructure } from '../structures/member-structure';
import { setsMember } from '../structures/teardown';
import { Edits, rangeIn } from '../text/edits';
import { crossesBranch } from '../text/layout';
import { addPublicMembers } from '../text/members';
import { insertBefore, isPure, replaceStatement, surround } from '../text/statements';
import { deletedCopies } from './copies';
import { fillingLoop, holdsOnlyFresh, loopOverElements } from './delete-elements';
import { initialiseField } from './initialise';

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

/** A node's destructor may free the rest of the chain, and a link back to it that the function leaves alone would dangle. */
function canGoAlone(site: Site, node: ClassInfo): boolean {
  const isSet = (link: FieldInfo): boolean =>
    site.uses.all.some((use) => use.kind === 'assigned' && isSameField(fieldOf(site, use.node), link));
  return !writtenDestructorOf(site.program, node) && linksOf(site.program, node).observing.every(isSet);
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
  if (fault.how === 'unlinked' && pointee.kind === 'class' && !canGoAlone(site, pointee.info)) return [];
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

type Unreleased = Fault<'unreleased-member'>;

/** The statements that free what a member holds. With `replacesRelease` they free the member itself too. */
interface CleanUp {
  lines: string[];
  /** A member function that they call. */
  helper?: string[];
  replacesRelease?: boolean;
}

/** Where the statements will stand: in a body, or in a destructor that is yet to be written. */
type Writer = Pick<Site, 'program' | 'file'> & Partial<Site>;

/** Frees each row of `T** rows` or `T* rows[n]`, which one constructor makes in a counted loop. */
function rowsLoop(edits: Edits, context: Context, field: FieldInfo, writer: Writer): string[] {
  const { program } = context;
  const loops = rowAllocations(context, field).map(({ site, expression }) => {
    const filling = fillingLoop(site, expression);
    const count = filling && memberSize(site, filling.bound, field);
    const deallocator = freshKindOf(site, expression);
    if (!filling?.loop.step || !count || !deallocator) return undefined;
    const { loop, bound, element } = filling;
    const release = releaseStatement(
      edits,
      writer,
      deallocator,
      `${field.name}[${textOf(element.index)}]`,
      pointeeOf(program.fieldType(field)) ?? UNKNOWN,
    );
    return {
      site,
      count,
      lines: [`${loop.file.text.slice(loop.start, bound.start)}${count}; ${textOf(filling.loop.step)})`, `\t${release}`],
    };
  });
  const [first] = loops;
  // A constructor that makes no rows must leave none to free.
  const leavesRows = constructorsOf(field.owner).some((constructor) => {
    const site = siteOf(context, constructor);
    const isFilled = loops.some((loop) => loop?.site.bound === site?.bound);
    return (
      site &&
      !isFilled &&
      (program.fieldType(field).kind === 'array' ||
        !field.owner.fields.some((each) => each.name === first?.count && setsMember(site, each)))
    );
  });
  if (!first || leavesRows || !loops.every((loop) => loop?.count === first.count)) edits.refuse();
  return first?.lines ?? [];
}

/** Whether the member only ever holds null or an allocation of its own. */
function holdsOnlyOwn(references: References | undefined, deallocator: Deallocator): references is References {
  const isOwn = ({ site, expression }: Reference): boolean => {
    const use = useOf(site, expression);
    return use.kind === 'assigned' ? isFreshOrNull(site, use.by.value, deallocator) : use.kind !== 'address' && use.kind !== 'stepped';
  };
  const startsOwn = references?.initializers.every(({ site, initializer }) =>
    initializer.args.items.every((item) => isFreshOrNull(site, item, deallocator)),
  );
  return startsOwn === true && references !== undefined && references.uses.every(isOwn);
}

/** Frees the member itself, or with a path such as `options->name` that one pointer in it. */
function releaseAlong(edits: Edits, context: Context, { field, path, allocation }: Unreleased, writer: Writer): string[] {
  const { program } = context;
  const object = program.names.completed(pointeeOf(program.fieldType(field)) ?? UNKNOWN, writer.file);
  const inner = object.kind === 'class' ? object.info.fields.find(({ name }) => path === `${field.name}->${name}`) : undefined;
  const owned = inner ?? field;
  const references = referencesToField(context, owned);
  const isReachable = inner ? inner.access === 'public' && !writtenDestructorOf(program, inner.owner) : path === field.name;
  if (isReachable && holdsOnlyOwn(references, allocation.deallocator)) keepFreeable(edits, context, owned, references);
  else edits.refuse();
  const release = releaseStatement(edits, writer, allocation.deallocator, path, program.fieldType(owned), allocation.type);
  if (inner) return [`if (${field.name})`, `\t${release}`];
  return object.kind === 'pointer' && rowAllocations(context, field).some(({ site, expression }) => freshKindOf(site, expression))
    ? [...rowsLoop(edits, context, field, writer), release]
    : [release];
}

function cleanUp(edits: Edits, context: Context, fault: Unreleased, writer: Writer): CleanUp {
  const { field, path, allocation } = fault;
  const type = context.program.fieldType(field);
  const rest = path.slice(field.name.length);
  if (type.kind !== 'container')
    return { lines: rest === '[]' ? rowsLoop(edits, context, field, writer) : releaseAlong(edits, context, fault, writer) };
  const uses = referencesToField(context, field)?.uses;
  if (!uses || !holdsOnlyFresh(uses, allocation.deallocator) || !/^\[\](\.(first|second))?$/.test(rest || '[]')) edits.refuse();
  const name = ['element', 'each'].find(
    (word) => !field.owner.members.has(word) && !writer.bound?.locals.some((local) => local.name === word),
  );
  return { lines: loopOverElements(edits, writer, field.name, type, allocation.deallocator, allocation.type, name ?? 'owned') };
}

/** Copies that shared a leak would now share a release: they are forbidden, or where the class is copied, made deep. */
function copyingFor(edits: Edits, context: Context, owner: ClassInfo): string[] | undefined {
  const { program } = context;
  const copies = [specialMemberOf(program, owner, 'copy-constructor'), specialMemberOf(program, owner, 'copy-assignment')];
  if (copies.some((member) => !member || member.declaration.special === 'default') && needsCopy(context, owner))
    return deepCopies(edits, context, owner);
  const kept = destructorOf(owner) ? [] : keptDefaultConstructor(context, owner);
  return destructorOf(owner) ? [] : kept && [...kept, ...deletedCopies(program, owner)];
}

function writeInDestructor(context: Context, field: FieldInfo, title: string, write: (edits: Edits, writer: Writer) => CleanUp): Fix[] {
  const { program } = context;
  const { owner } = field;
  const edits = new Edits();
  const isConditional = crossesBranch(rangeIn(owner.declaration.file, owner.declaration.start, field.variable.start), true);
  const copying = owner.isPartial || isConditional ? undefined : copyingFor(edits, context, owner);
  if (!copying) return [];
  const declared = destructorOf(owner);
  const destructor = declared && siteOf(context, declared);
  const chance = destructor && lastChance(destructor, field);
  const { lines, helper = [], replacesRelease } = write(edits, chance?.site ?? destructor ?? { program, file: owner.scope.file });
  if (declared && copying.length + helper.length > 0) addPublicMembers(edits, owner, [...copying, ...helper]);
  if (!chance) {
    addToDestructor(edits, context, owner, lines, { before: copying, after: helper });
  } else if (replacesRelease && chance.statement.kind === 'expression' && asRelease(chance.site, chance.statement.expression)) {
    replaceStatement(edits, parentsOf(chance.site), chance.statement, lines);
  } else {
    insertBefore(edits, parentsOf(chance.site), chance.statement, lines);
  }
  return edits.toFixes(title, 'review');
}

export function freeInDestructor(finding: Finding, context: Context): Fix[] {
  const fault = faultOf(finding, 'unreleased-member');
  if (!fault) return [];
  return writeInDestructor(context, fault.field, `Free '${fault.field.name}' in the destructor`, (edits, writer) =>
    cleanUp(edits, context, fault, writer),
  );
}

export function freeNodesInDestructor(finding: Finding, context: Context): Fix[] {
  const held = unfreedStructure(finding, context);
  const references = held && referencesToField(context, held.head);
  if (!held || !references) return [];
  const { head } = held;
  return writeInDestructor(context, head, `Free every node of '${head.name}' in the destructor`, (edits) => {
    const { kind } = context.program.fieldType(head);
    const isFilled = constructorsOf(head.owner).some((fn) => [siteOf(context, fn)].some((site) => site && setsMember(site, head)));
    if (kind === 'pointer') keepFreeable(edits, context, head, references);
    else if (kind === 'array' && !isFilled && !head.variable.initializer) initialiseField(edits, context, head);
    return { ...memberTeardown(edits, context, held), replacesRelease: true };
  });
}
