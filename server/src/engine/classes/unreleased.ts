/** Members that are given new objects which nothing frees. That is said only with the whole picture. */
import { isManaged, isSingleton } from '../../contracts/classes';
import { elementDepthOf, fieldKeeper, parameterOf, type Keeper, type ReleaseEvidence } from '../../contracts/contract';
import { destinyOfKeeper, mayBeFreed } from '../../contracts/destiny';
import { abandonedIn, structureOwnerOf, typeOfKeeper } from '../../contracts/keepers';
import { selfLinksOf } from '../../contracts/links';
import { provenanceOfKeeper } from '../../contracts/provenance';
import { FILLED, reachOf } from '../../contracts/reach';
import { callersOf, callsTo, targetsOf } from '../../contracts/users';
import type { CallInstruction, Holder } from '../../flow/flows/flow';
import { flowsOf } from '../../flow/flows/flows';
import type { Block } from '../../flow/graph';
import { blocksFrom } from '../../flow/graphs';
import { followsConvention } from '../../library/conventions';
import { constructorsOf, destructorOf, lineageOf, writtenDestructorOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../../program/symbols';
import { pointeeOf } from '../../program/types';
import type { Span } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { allocationFrom } from '../allocations';
import type { Allocation, Fault, Place } from '../facts';
import { ANY_ELEMENT } from '../heap/chains';
import { covers } from '../heap/machine';
import { RECEIVER, type Term } from '../heap/terms';
import { isElementPath, memberPathOf } from './class-facts';
import type { MethodFacts } from './holdings';
import { keeperAt, lastStep, membersAlong, spellMember, type Inspection, type Method } from './inspection';

export function findUnreleased(c: Inspection): void {
  const { program, info } = c;
  // A class with a constant constructor and no destructor is made for globals, which last until the program ends.
  const isForGlobals = constructorsOf(info).some(({ declaration }) => /^[^(]*\bconstexpr\b/.test(textOf(declaration)));
  const isImmortal = !writtenDestructorOf(program, info) && (isForGlobals || isSingleton(program, info));
  if (isImmortal || destructorOf(info)?.declaration.special === 'delete') return;
  const direct = [...c.holdings].sort((a, b) => a.holding.allocation.place.callees.length - b.holding.allocation.place.callees.length);
  for (const { holding, by } of direct) {
    const twins = c.holdings.filter((other) => other.holding.allocation.place.inner === holding.allocation.place.inner && other.by === by);
    const isAlsoKeptSafely = twins.some(
      ({ holding: { paths } }) => holding.paths.length === 1 && paths.length > 1 && paths.some((path) => holding.paths.includes(path)),
    );
    if (!twins.some((other) => other.holding.isShared) && !isAlsoKeptSafely) report(c, holding.paths, holding.allocation, by);
  }
  for (const by of c.methods) {
    for (const { from, to, allocation } of by.facts.carried) if (c.teardown.inputs.released.has(from)) report(c, [to], allocation, by);
  }
  for (const field of info.fields) findFilledOutside(c, field);
}

function isReported({ found }: Inspection, field: FieldInfo): boolean {
  return found.some((fault) => fault.kind === 'unreleased-member' && fault.field === field);
}

function report(c: Inspection, paths: readonly Term[], allocation: Allocation, by: Method): void {
  const { program, info } = c;
  const [shortest] = [...paths].sort((a, b) => a.length - b.length);
  const fields = shortest && membersAlong(shortest);
  const [field, last] = [fields?.[0], fields?.at(-1)];
  if (!shortest || !field || !last || isReported(c, field) || paths.some((held) => isTornDown(c, held))) return;
  // A new object in someone else's object, which we only point to, is that object's affair.
  const isIndirect = field !== last || (shortest.length > 1 && pointeeOf(program.fieldType(field))?.kind === 'container');
  if ((isIndirect && !c.owns(field)) || isManaged(program, allocation.type, by.definition)) return;
  if (last.owner !== info && allocation.place.callees.some((callee) => program.ownerOf(callee) === last.owner)) return;
  if (paths.some((held) => isFreedElsewhere(c, held) || isOnlyLent(c, held, allocation))) return;
  // One mistake gives one finding, on the member that owns the structure.
  const owner = structureOwnerOf(program, fieldKeeper(field))?.holder;
  const head = owner?.kind === 'field' && owner.field.owner === field.owner ? owner.field : field;
  if (isReported(c, head)) return;
  const partDestructor = last.owner === info ? undefined : definedDestructorOf(program, last.owner);
  add(
    c,
    { field: head, path: head === field ? spellMember(shortest) : head.name, allocation, partDestructor },
    by.definition,
    allocation.place,
  );
}

function definedDestructorOf(program: Program, info: ClassInfo): FunctionInfo | undefined {
  const written = writtenDestructorOf(program, info);
  return written && program.definitionOf(written);
}

type Unreleased = Pick<Fault<'unreleased-member'>, 'field' | 'path' | 'allocation' | 'partDestructor' | 'maker'>;

function add(c: Inspection, member: Unreleased, fn: FunctionInfo, place: Place): void {
  c.add({ kind: 'unreleased-member', ...member, destructor: definedDestructorOf(c.program, c.info) }, fn, place, member.path);
}

/** A member that other code allocates into, or that takes over what its callers allocate. The destructor is where it is missing. */
function findFilledOutside(c: Inspection, field: FieldInfo): void {
  const { program, info } = c;
  const [destructor, type] = [definedDestructorOf(program, info), program.fieldType(field)];
  const depth = type.kind === 'pointer' ? 0 : elementDepthOf(type);
  if (
    !destructor ||
    depth === undefined ||
    selfLinksOf(program, info).includes(field) ||
    isReported(c, field) ||
    isTornDown(c, depth === 0 ? memberPathOf(field) : memberPathOf(field).plus(ANY_ELEMENT))
  )
    return;
  const keeper = fieldKeeper(field, depth);
  const isRefill = (release: ReleaseEvidence): boolean =>
    depth === 0 && program.ownerOf(release.by) === info && isRefilledAfter(program, keeper, release);
  const source = abandonedIn(program, keeper, isRefill);
  const { name } = destructor.declaration;
  if (!source) return;
  const path = depth === 0 ? field.name : `${field.name}[]`;
  add(c, { field, path, allocation: allocationFrom(source), maker: source.fn }, destructor, { site: name, inner: name, callees: [] });
}

/** The function that made it frees it afterwards, through a variable of its own. */
function isOnlyLent({ program }: Inspection, path: Term, { place }: Allocation): boolean {
  const keeper = keeperAt(program, path);
  const sources = keeper ? provenanceOfKeeper(program, keeper) : [];
  return sources.some((source) => source.kind === 'fresh' && source.site === place.inner && source.isFreed);
}

/** Whether destroying the object may free what is held at this path. */
function isTornDown(c: Inspection, path: Term): boolean {
  const { program } = c;
  const { inputs } = c.teardown;
  const fields = membersAlong(path);
  const last = fields?.at(-1);
  if (
    !fields ||
    !last ||
    inputs.released.has(path) ||
    (covers(inputs, path) && !isOnlyDestroyed(c, path, fields) && !isOutOfReach(c, path, fields))
  )
    return true;
  if (fields.length === 1) return [...inputs.released.keys()].some((name) => isElementPath(name, last) && isElementPath(path, last));
  if ([...inputs.released.keys()].some((name) => lastStep(name) === lastStep(path))) return true;
  const isOwnedRoute = fields[0] && (inputs.released.has(memberPathOf(fields[0])) || program.fieldType(fields[0]).kind !== 'pointer');
  if (!isOwnedRoute && (inputs.escaped.size > 0 || inputs.contentsEscaped.size > 0)) return true;
  return fields.slice(1).some((field) => {
    const own = c.services.teardownOf(field.owner);
    return (
      !own.isKnown ||
      covers(own.inputs, memberPathOf(field)) ||
      [...own.inputs.released.keys()].some((name) => name.isWithin(memberPathOf(field)))
    );
  });
}

/** The destructor lets go of the whole object only, and no method that others could call would free this member. */
function isOutOfReach(c: Inspection, path: Term, fields: readonly FieldInfo[]): boolean {
  const { escaped, contentsEscaped } = c.teardown.inputs;
  const touches = ({ inputs }: MethodFacts): boolean =>
    [...inputs.released.keys(), ...inputs.escaped.keys()].some((name) => name !== RECEIVER && path.isWithin(name));
  return (
    fields.length === 1 &&
    fields[0]?.owner === c.info &&
    [...escaped.keys(), ...contentsEscaped].every((name) => name === RECEIVER || !path.isWithin(name)) &&
    !c.methods.some(({ facts }) => touches(facts))
  );
}

/** Deleting a member runs its destructor, which hides its contents from this class but not from its own facts. */
function isOnlyDestroyed(c: Inspection, path: Term, fields: readonly FieldInfo[]): boolean {
  const [first] = fields;
  const { inputs } = c.teardown;
  const hiding = [...inputs.escaped.keys(), ...inputs.contentsEscaped].filter((name) => path.isWithin(name));
  return (
    fields.length === 2 &&
    first !== undefined &&
    hiding.every((name) => name === memberPathOf(first) && !inputs.escaped.has(name)) &&
    inputs.released.has(memberPathOf(first)) &&
    fields[1] !== undefined &&
    writtenDestructorOf(c.program, fields[1].owner) !== undefined
  );
}

/** The keepers that hold one structure between them: the members of the class, and the links of its nodes. */
function structureAt(c: Inspection, start: Keeper): { inside: Keeper[]; outside: Keeper[] } {
  const { program } = c;
  const [inside, outside] = [new Set([start]), new Set<Keeper>()];
  const isInside = ({ holder }: Keeper): boolean =>
    holder.kind === 'field' &&
    (lineageOf(program, c.info).includes(holder.field.owner) || selfLinksOf(program, holder.field.owner).includes(holder.field));
  for (const keeper of inside)
    for (const kept of destinyOfKeeper(program, keeper).keptIn) (isInside(kept.keeper) ? inside : outside).add(kept.keeper);
  return { inside: [...inside], outside: [...outside] };
}

/** Whether code other than the destructor has the job of freeing what is held at the path, or takes it away. */
function isFreedElsewhere(c: Inspection, path: Term): boolean {
  const { program } = c;
  const keeper = keeperAt(program, path);
  if (!keeper) return true;
  const { inside, outside } = structureAt(c, keeper);
  if (outside.some((other) => mayBeFreed(program, other)) || inside.some((each) => isHandedOn(c, each))) return true;
  const isCollection =
    keeper.depth > 0 ||
    inside.some(({ holder }) => holder.kind === 'field' && selfLinksOf(program, holder.field.owner).includes(holder.field)) ||
    holdsChain(c, path);
  const closings = inside.flatMap((each) =>
    destinyOfKeeper(program, each).releases.filter((release) => isClosing(c, each, release, isCollection, path)),
  );
  const isOwn = ({ by }: ReleaseEvidence): boolean => program.ownerOf(by) === c.info;
  // What the constructor makes, a destructor that frees other members was meant to free too.
  const isForgotten =
    c.constructors.some((constructor) => c.fills(constructor, path)) && c.teardown.inputs.released.size > 0 && !expectsClosing(c);
  // What is made once and freed by a method that others call is torn down in two steps.
  const isMadeOnce = c.methods.every((method) => c.constructors.includes(method) || !c.fills(method, path));
  const isSecondStep = ({ by }: ReleaseEvidence): boolean =>
    isMadeOnce && !isCollection && callersOf(program, by).functions.some((caller) => program.ownerOf(caller) !== c.info);
  return closings.some((release) => !isForgotten || !isOwn(release) || isSecondStep(release));
}

function holdsChain(c: Inspection, path: Term): boolean {
  const head = path.prefix(1);
  const isBeyond = ({ holding }: Inspection['holdings'][number]): boolean =>
    holding.paths.some((held) => held !== head && held.isWithin(head) && held.length > path.length);
  return c.holdings.some(isBeyond) || c.methods.some(({ facts }) => facts.carried.some(({ from }) => from === head));
}

function isHandedOn(c: Inspection, keeper: Keeper): boolean {
  const { program } = c;
  const { adoptions, lostBy, returns } = destinyOfKeeper(program, keeper);
  const letsGo = (fn: FunctionInfo): boolean =>
    flowsOf(program, fn)?.changes.some(
      ({ target, how }) =>
        target.holder === keeper.holder && target.depth < keeper.depth && (how === 'emptied' || !fillsKeeper(program, fn, keeper)),
    ) !== false;
  // Code out of view that the class's own methods give a buffer to only reads and writes it, unless they then let go of it.
  const isTaken = (fn: FunctionInfo | undefined): boolean =>
    !fn || program.ownerOf(fn) !== c.info || letsGo(fn) || (keeper.depth > 0 && !holdsPlainData(program, keeper));
  return adoptions.length > 0 || [...lostBy].some(isTaken) || returns.some(({ fn }) => letsGo(fn));
}

function fillsKeeper(program: Program, fn: FunctionInfo, { holder }: Keeper): boolean {
  return (
    flowsOf(program, fn)?.stores.some(
      ({ sink, source }) => sink.kind === 'stored' && sink.into.holder === holder && source.holder.kind !== 'field',
    ) === true
  );
}

function holdsPlainData(program: Program, keeper: Keeper): boolean {
  return pointeeOf(typeOfKeeper(program, keeper))?.kind === 'scalar';
}

/** Whether a release may leave nothing behind. One that only makes room for a new object does not. */
function isClosing(c: Inspection, keeper: Keeper, release: ReleaseEvidence, isCollection: boolean, path: Term): boolean {
  const { program, info } = c;
  const { by, repeats } = release;
  const method = c.methods.find(({ definition }) => definition === by);
  if (!method) return true;
  const destructor = c.methods.find((other) => other.method.name.startsWith('~'));
  if (method.method.name === info.name) return false;
  // Of a collection, the destructor's own run has shown what it frees. One object may have been renewed just before.
  if (method === destructor || (destructor && callsTo(program, by, destructor.definition).length > 0))
    return !isCollection && c.fills(method, path);
  if (c.fills(method, path) && isRefilledAfter(program, keeper, release)) return false;
  // Removing one node is no way to free them all, though a class with no destructor may rely on balanced calls.
  return repeats || !isCollection || (!destructor && by.declaration.parameters.length === 0);
}

/** A destructor that asserts something expects the object to have been closed before. */
function expectsClosing({ program, methods }: Inspection): boolean {
  const destructor = methods.find(({ method }) => method.name.startsWith('~'));
  const words = destructor && program.bodyOf(destructor.definition)?.words();
  const isOutOfView = (word: string): boolean =>
    !destructor ||
    program.names.resolve({ global: false, parts: [{ text: word }] }, program.scopeOf(destructor.definition)).entities.length === 0;
  return [...(words ?? [])].some((word) => followsConvention('assertion', word) && isOutOfView(word));
}

/** Whether a new object is stored after the release, or just before it. Where a callee frees, we take it to be. */
function isRefilledAfter(program: Program, { holder }: Keeper, { fn, by, block, site }: ReleaseEvidence): boolean {
  const flows = flowsOf(program, by);
  const stores = flows?.stores.filter(({ sink }) => sink.kind === 'stored' && sink.into.holder === holder) ?? [];
  const isOld =
    flows?.held && [...flows.held.values()].some((sources) => sources.some((source) => source.holder === holder && source.depth === 0));
  const later = blocksFrom(block);
  const isAfter = (other: { block: Block; site: Span }): boolean =>
    fn !== by || (later.has(other.block) && (other.block !== block || other.site.start > site.start));
  if (stores.length === 0) return flows?.calls.some((made) => isAfter(made) && reachesField(program, by, made.call, holder)) === true;
  return isOld === true || stores.some(isAfter);
}

function reachesField(program: Program, caller: FunctionInfo, call: CallInstruction, holder: Holder): boolean {
  const fills = (target: FunctionInfo): boolean =>
    holder.kind === 'field' && ((reachOf(program, parameterOf(target, 'this')).fields.get(holder.field) ?? 0) & FILLED) !== 0;
  return targetsOf(program, call, caller)?.some(fills) === true;
}
