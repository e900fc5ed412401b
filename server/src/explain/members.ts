/** Hovers on data members. */
import type { Life, LifeEvent } from '../engine/facts';
import type { Lambda } from '../program/bound';
import { isOwnedElsewhere, roleOf } from '../program/classes';
import type { ClassInfo, FieldInfo, FunctionInfo } from '../program/symbols';
import { describeType } from '../program/types';
import type { Context } from '../rules/rule';
import type { Expression } from '../syntax/tree';
import type { GraphEdge } from './explanation';
import { heldWords, holdingOf, promiseOf, relationOf, type Holding } from './holding';
import { code, say, storyFrom, strong, subject, type Explanation, type Prose, type Step } from './prose';
import { allocatedType, allocationOf, rootOfPath, sceneOf } from './scene';
import { inTextOrder, stateNotes, stepsOf } from './steps';

/** Each method that names the member is run again for its story; this many tokens of them keep a hover quick. */
const MAX_TOKENS_TOLD = 3000;

const LIFE_ORDER: ReturnType<typeof roleOf>[] = ['constructor', 'function', 'method', 'destructor'];

export interface MemberRole {
  field: FieldInfo;
  holding: Holding;
  /** Absent where ownlint cannot tell. */
  relation?: GraphEdge['relation'];
  leaks: boolean;
  /** What it points to, where its allocations say more than its type. */
  pointee?: string;
  /** Why, as a sentence. */
  reason: Prose[];
}

export function definedMethodsOf({ program }: Context, info: ClassInfo): FunctionInfo[] {
  return info.methods.flatMap((method) => program.definitionOf(method) ?? []).filter(({ declaration }) => declaration.body);
}

/** The methods that name the member, in the order of an object's life. Past the limit, the smaller ones are kept. */
function methodsNaming(context: Context, field: FieldInfo): { methods: FunctionInfo[]; isAll: boolean } {
  const { program } = context;
  const sizeOf = (method: FunctionInfo): number => program.bodyOf(method)?.size ?? 0;
  const rank = (method: FunctionInfo): number => LIFE_ORDER.indexOf(roleOf(program, method));
  const all = definedMethodsOf(context, field.owner).filter((method) => program.bodyOf(method)?.words().has(field.name));
  let tokens = 0;
  const told = new Set(all.toSorted((a, b) => sizeOf(a) - sizeOf(b)).filter((method) => (tokens += sizeOf(method)) <= MAX_TOKENS_TOLD));
  return { methods: all.filter((method) => told.has(method)).sort((a, b) => rank(a) - rank(b)), isAll: told.size === all.length };
}

function isHeldBy({ origin }: Life, field: FieldInfo, { within }: Holding): boolean {
  return origin.kind === 'input' && (within ? origin.path.replace(/(\[\])+(\.second)?$/, '') : origin.path) === `this.${field.name}`;
}

export function roleOfMember(context: Context, field: FieldInfo): MemberRole | undefined {
  const { program, engine } = context;
  const type = program.fieldType(field);
  const holding = type.kind === 'reference' ? undefined : holdingOf(type);
  if (!holding) return undefined;
  const { pointer, within } = holding;
  if (pointer.kind === 'smart') return { field, holding, relation: relationOf(pointer), leaks: false, reason: promiseOf(holding) };

  const { complete, members } = engine.classFactsOf(field.owner);
  const facts = members.find((member) => member.field === field);
  const allocations = (within ? facts?.elementAllocations : facts?.allocations) ?? [];
  const pointees = new Set(allocations.map((allocation) => allocatedType(undefined, allocation, pointer.to)));
  const release = within ? facts?.elementRelease : facts?.release;
  if (release?.deallocator === 'delete[]') pointees.add(`${describeType(pointer.to)}[]`);
  const [pointee] = pointees.size === 1 ? pointees : [];
  const leaks = engine.classFaultsOf(field.owner).some((fault) => fault.kind === 'unreleased-member' && fault.field === field);
  const role = (relation: MemberRole['relation'], reason: Prose): MemberRole => ({
    field,
    holding,
    relation,
    leaks,
    pointee,
    reason: [reason],
  });
  const [owner, it] = [code(field.owner.name), within ? 'them' : 'it'];

  if (release) {
    const elements = !within && facts?.elementRelease ? ', and what its elements point to,' : '';
    const condition = !within && facts?.release?.always === false ? ', under a condition' : '';
    const rest = leaks ? say` Memory that it points to in turn ${strong('leaks')}.` : [];
    return role('owns', say`The destructor of ${owner} frees ${it}${elements} with ${code(release.deallocator)}${condition}.${rest}`);
  }
  if (leaks) return role('owns', say`${owner} allocates ${it}, but its destructor never frees ${it}: the memory ${strong('leaks')}.`);
  if (pointer.isOwner) return role('owns', say`It is declared as ${code('gsl::owner')}.`);
  if (facts?.handedOn) return role(undefined, say`The destructor of ${owner} hands ${it} to code that ownlint cannot follow.`);
  const { methods, isAll } = methodsNaming(context, field);
  if (methods[0] && isOwnedElsewhere(program, pointer.to, methods[0]))
    return role(undefined, say`A parent object or a framework may free ${it}.`);
  const doing = (...kinds: LifeEvent['kind'][]): FunctionInfo | undefined =>
    methods.find((method) =>
      engine.storyOf(method)?.lives.some((life) => isHeldBy(life, field, holding) && life.events.some(({ kind }) => kinds.includes(kind))),
    );
  const freer = doing('died', 'adopted');
  if (freer) return role('owns', say`${code(freer.name)} frees ${it}${complete ? ', but no destructor does' : ''}.`);
  const giver = doing('escaped');
  if (giver) return role(undefined, say`ownlint cannot tell who frees ${it}: it loses track of ${it} in ${code(giver.name)}.`);
  if (!complete) return role(undefined, say`ownlint cannot see or follow every method of ${owner}, so it cannot tell who frees ${it}.`);
  if (allocations.length > 0)
    return role(undefined, say`${owner} allocates ${it} and does not free ${it} in a destructor; other code may.`);
  if (!isAll) return role(undefined, say`${owner} does not allocate ${it}, and no destructor frees ${it}.`);
  const isClosed = field.access === 'private' && !field.owner.hasFriends;
  return isClosed
    ? role('observes', say`${owner} neither allocates nor frees ${it}.`)
    : role(undefined, say`${owner} neither allocates nor frees ${it}, but code outside the class may.`);
}

export function memberHeadline({ relation, holding, pointee }: MemberRole): Prose {
  return say`${relation ?? (holding.within ? 'holds' : 'points to')} ${heldWords(holding, pointee)}`;
}

/** What changes the member's ownership, method by method. */
function memberSteps(context: Context, { field, holding }: MemberRole): Step[] {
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
            .map(({ place }): Step => ({ at: place.site, words: say`set from ${code(rootOfPath(origin.path))}`, minor: true })),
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
