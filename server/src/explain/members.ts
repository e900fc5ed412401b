/** Hovers on data members. */
import { isManaged } from '../contracts/classes';
import { elementDepthOf, fieldKeeper, type Keeper } from '../contracts/contract';
import { destinyOfKeeper } from '../contracts/destiny';
import { keeperContractOf, typeOfKeeper } from '../contracts/keepers';
import { guardOfOwner, ownerBehind } from '../contracts/owners';
import { bodiesOf } from '../contracts/users';
import type { Life, LifeEvent } from '../engine/facts';
import type { Lambda } from '../program/bound';
import { roleOf } from '../program/classes';
import type { FieldInfo, FunctionInfo } from '../program/symbols';
import { describeType } from '../program/types';
import type { Context } from '../rules/rule';
import type { Expression } from '../syntax/tree';
import type { GraphEdge } from './explanation';
import { heldWords, holdingOf, promiseOf, relationOf, type PointerShape } from './holding';
import { evidenceWords, keeperName } from './owners';
import { code, line, say, storyFrom, strong, subject, type Explanation, type Prose, type StoryStep } from './prose';
import { allocationOf, rootOfPath, sceneOf } from './scene';
import { inTextOrder, stateNotes, stepsOf } from './steps';

/** Each method that names the member is run again for its story; this many tokens of them keep a hover quick. */
const MAX_TOKENS_TOLD = 3000;

const LIFE_ORDER: ReturnType<typeof roleOf>[] = ['constructor', 'function', 'method', 'destructor'];

export interface MemberRole {
  field: FieldInfo;
  holding: PointerShape;
  /** Absent where ownlint cannot tell. */
  relation?: GraphEdge['relation'];
  leaks: boolean;
  /** What it points to, where its allocations say more than its type. */
  pointee?: string;
  /** Why, as a sentence. */
  reason: Prose[];
}

/** The methods that name the member, in the order of an object's life. Past the limit, the smaller ones are kept. */
function methodsNaming(context: Context, field: FieldInfo): { methods: FunctionInfo[]; isAll: boolean } {
  const { program } = context;
  const sizeOf = (method: FunctionInfo): number => program.bodyOf(method)?.size ?? 0;
  const rank = (method: FunctionInfo): number => LIFE_ORDER.indexOf(roleOf(program, method));
  const all = bodiesOf(program, field.owner).filter((method) => program.bodyOf(method)?.words().has(field.name));
  let tokens = 0;
  const told = new Set(all.toSorted((a, b) => sizeOf(a) - sizeOf(b)).filter((method) => (tokens += sizeOf(method)) <= MAX_TOKENS_TOLD));
  return { methods: all.filter((method) => told.has(method)).sort((a, b) => rank(a) - rank(b)), isAll: told.size === all.length };
}

function isHeldBy({ origin }: Life, field: FieldInfo, { within }: PointerShape): boolean {
  return origin.kind === 'input' && (within ? origin.path.replace(/(\[\])+(\.second)?$/, '') : origin.path) === `this.${field.name}`;
}

export function roleOfMember(context: Context, field: FieldInfo): MemberRole | undefined {
  const { program, engine } = context;
  const type = program.fieldType(field);
  const holding = type.kind === 'reference' ? undefined : holdingOf(type);
  if (!holding) return undefined;
  const { pointer, within } = holding;
  if (pointer.kind === 'smart') return { field, holding, relation: relationOf(pointer), leaks: false, reason: promiseOf(holding) };

  const keeper = fieldKeeper(field, within ? elementDepthOf(type) : 0);
  const contract = keeperContractOf(program, keeper);
  const evidence = contract.ownership === 'owns' ? [...contract.allocations, ...contract.releases] : [];
  const isArray = evidence.some(
    ({ deallocator }) => deallocator === 'delete[]' || (deallocator === 'free' && describeType(pointer.to) === 'char'),
  );
  const leaks = engine.classFaultsOf(field.owner).some((fault) => fault.kind === 'unreleased-member' && fault.field === field);
  const { relation, reason } = rawRole(context, field, keeper, within ? 'them' : 'it', leaks);
  return { field, holding, relation, leaks, pointee: isArray ? `${describeType(pointer.to)}[]` : undefined, reason: [reason] };
}

function rawRole(
  { program }: Context,
  field: FieldInfo,
  keeper: Keeper,
  it: string,
  leaks: boolean,
): { relation?: MemberRole['relation']; reason: Prose } {
  const owner = ownerBehind(program, keeper);
  const [className, type] = [code(field.owner.name), typeOfKeeper(program, keeper)];
  if (owner && owner.keeper !== keeper)
    return { relation: 'observes', reason: say`${keeperName(owner.keeper)} owns ${it}. ${evidenceWords(program, owner).flat()}` };
  if (owner?.release) {
    const { by, deallocator, site } = owner.release;
    const guard = guardOfOwner(program, owner);
    const isDestructor = roleOf(program, by) === 'destructor' && program.ownerOf(by) === field.owner;
    const who = isDestructor ? say`The destructor of ${className}` : code(by.name);
    const condition = guard ? say`, depending on ${code(guard.name)}` : [];
    const lost = isDestructor
      ? say` Memory that it points to in turn ${strong('leaks')}.`
      : say` The destructor does not, so it ${strong('leaks')}.`;
    return {
      relation: 'owns',
      reason: say`${who} frees ${it} with ${code(deallocator)} at ${line(site)}${condition}.${leaks ? lost : []}`,
    };
  }
  if (leaks)
    return {
      relation: 'owns',
      reason: say`${className} allocates ${it}, but its destructor never frees ${it}: the memory ${strong('leaks')}.`,
    };
  if (type.kind === 'pointer' && type.isOwner) return { relation: 'owns', reason: say`It is declared as ${code('gsl::owner')}.` };
  const [method] = field.owner.methods;
  if (method && type.kind === 'pointer' && isManaged(program, type.to, method))
    return { reason: say`A parent object, a framework or a count may free ${it}.` };
  if (owner)
    return { relation: 'owns', reason: say`It is the only place that keeps what is allocated for ${it}, and nothing frees ${it}.` };
  const { unseen, releases } = destinyOfKeeper(program, keeper);
  const [release] = releases;
  if (release) return { reason: say`${code(release.by.name)} may free ${it} at ${line(release.site)}, but ${className} does not.` };
  if (unseen) return { reason: say`ownlint cannot tell who frees ${it}: it loses track of ${it} at ${line(unseen.site)}.` };
  if (field.owner.methods.some((each) => !each.declaration.special && !program.definitionOf(each)))
    return { reason: say`ownlint cannot see or follow every method of ${className}, so it cannot tell who frees ${it}.` };
  if (keeperContractOf(program, keeper).ownership !== 'observes') return { reason: say`ownlint cannot tell who frees ${it}.` };
  return field.access === 'private' && !field.owner.hasFriends
    ? { relation: 'observes', reason: say`${className} does not free ${it}.` }
    : { reason: say`No code in view frees ${it}, but code outside the class may.` };
}

export function memberHeadline({ relation, holding, pointee }: MemberRole): Prose {
  return say`${relation ?? (holding.within ? 'holds' : 'points to')} ${heldWords(holding, pointee)}`;
}

/** What changes the member's ownership, method by method. */
function memberSteps(context: Context, { field, holding }: MemberRole): StoryStep[] {
  const isStore = (event: LifeEvent): boolean => event.kind === 'stored' && event.to.replace(/^this->|\[.*$/g, '') === field.name;
  return methodsNaming(context, field).methods.flatMap((method) => {
    const role = roleOf(context.program, method);
    const where = role === 'constructor' || role === 'destructor' ? `the ${role}` : code(method.name);
    const scene = sceneOf(context, method);
    if (!scene?.story) return [];
    const lives = scene.story.lives.filter((life) => isHeldBy(life, field, holding) || (allocationOf(life) && life.events.some(isStore)));
    const pointers = scene.bound.parameters.filter(({ type }) => holdingOf(type)).map(({ name }) => name);
    const given = scene.story.lives.flatMap(({ origin, events }) =>
      origin.kind !== 'input' || !pointers.includes(origin.path.replace(/\*$/, ''))
        ? []
        : events
            .filter(isStore)
            .map(({ place }): StoryStep => ({ at: place.site, words: say`set from ${code(rootOfPath(origin.path))}`, minor: true })),
    );
    const told = stepsOf(scene, lives, (event) => !isStore(event) && !['lent', 'escaped', 'adopted', 'returned'].includes(event.kind));
    return inTextOrder([...given, ...told]).map((step) => ({ ...step, words: say`${step.words}, in ${where}` }));
  });
}

export function explainMember(
  context: Context,
  field: FieldInfo,
  use?: { fn: FunctionInfo; lambda?: Lambda; node: Expression },
): Explanation | undefined {
  const role = roleOfMember(context, field);
  if (!role) return undefined;
  const scene = use && sceneOf(context, use.fn, use.lambda);
  return {
    headline: say`${subject(`${field.owner.name}::${field.name}`)} ${memberHeadline(role)}`,
    notes: [...(use && scene ? stateNotes(scene, use.node) : []), ...role.reason],
    story: [
      ...storyFrom(memberSteps(context, role)),
      ...(methodsNaming(context, field).isAll ? [] : [say`its longest methods are left out`]),
    ],
  };
}
