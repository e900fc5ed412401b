/** Which links of a recursive type own (`next`, `left`) and which observe (`prev`, `parent`), from how the code sets and frees them. */
import { fieldHolder, type FlowSource, type FunctionFlows, type Linking } from '../flow/flows/flow';
import { flowsOf } from '../flow/flows/flows';
import { isSameList, remembered } from '../program/memo';
import type { Program } from '../program/program';
import type { ClassInfo, FieldInfo } from '../program/symbols';
import { mappedType, type Type } from '../program/types';
import { elementDepthOf, fieldKeeper, type Keeper } from './contract';
import { destinyOfKeeper } from './destiny';
import { usersOf } from './users';

export interface Links {
  owning: FieldInfo[];
  observing: FieldInfo[];
}

/** The fields that point at, or hold pointers to, more objects of their own class. */
export function selfLinksOf(program: Program, info: ClassInfo): FieldInfo[] {
  const leadsBack = (type: Type): boolean => {
    const inner = type.kind === 'container' ? mappedType(type) : type.kind === 'array' ? type.of : undefined;
    return inner ? leadsBack(inner) : type.kind === 'pointer' && type.to.kind === 'class' && type.to.info.scope.path === info.scope.path;
  };
  return info.fields.filter((field) => leadsBack(program.fieldType(field)));
}

function overlaps(a: readonly FlowSource[], b: readonly FlowSource[]): boolean {
  return a.some((source) => b.includes(source));
}

/** For each link, the others with which some function makes two nodes point at each other: `a->next = b; b->prev = a;`. */
function oppositesAmong(links: readonly FieldInfo[], flows: readonly FunctionFlows[]): Map<FieldInfo, Set<FieldInfo>> {
  const opposites = new Map(links.map((link) => [link, new Set<FieldInfo>()]));
  for (const { linkings } of flows) {
    for (const one of linkings) {
      for (const other of linkings) {
        const isMutual = one.field !== other.field && overlaps(one.values, other.holders) && overlaps(one.holders, other.values);
        if (isMutual) opposites.get(one.field)?.add(other.field);
      }
    }
  }
  return opposites;
}

export const linksOf = remembered(
  (program: Program, info: ClassInfo): Links => {
    const links = selfLinksOf(program, info);
    if (links.length < 2) return { owning: links, observing: [] };
    const keeperAt = (link: FieldInfo): Keeper => fieldKeeper(link, elementDepthOf(program.fieldType(link)));
    const users = new Set(links.flatMap((link) => usersOf(program, keeperAt(link)).functions));
    const flows = [...users].flatMap((fn) => flowsOf(program, fn) ?? []);
    const opposites = oppositesAmong(links, flows);
    const isTornDown = (link: FieldInfo): boolean => destinyOfKeeper(program, keeperAt(link)).releases.some(({ repeats }) => repeats);
    const walks = (link: FieldInfo): number =>
      flows.filter(({ held }) =>
        [...held.values()].some((sources) => sources.length > 1 && sources.some(({ holder }) => holder === fieldHolder(link))),
      ).length;
    const leadsTeardown = (link: FieldInfo): boolean =>
      flows.some(
        ({ byHolder }) =>
          byHolder.has(fieldHolder(link)) &&
          [...byHolder.values()].flat().some(({ sink, isInLoop }) => sink.kind === 'released' && isInLoop),
      );

    // A parent is opposite to every child, and lists are walked forwards more than backwards.
    const ranks = new Map(
      links.map((link, index) => [
        link,
        [Number(isTornDown(link)), -(opposites.get(link)?.size ?? 0), Number(leadsTeardown(link)), walks(link), -index],
      ]),
    );
    const outranks = (a: FieldInfo, b: FieldInfo): boolean =>
      (ranks
        .get(a)
        ?.map((rank, index) => rank - (ranks.get(b)?.[index] ?? 0))
        .find((difference) => difference !== 0) ?? 0) > 0;
    const observes = (link: FieldInfo): boolean =>
      (!isTornDown(link) && links.some(isTornDown)) ||
      (program.fieldType(link).kind === 'pointer' &&
        !isTornDown(link) &&
        links.some((other) => program.fieldType(other).kind === 'container')) ||
      [...(opposites.get(link) ?? [])].some(
        (other) => outranks(other, link) && (opposites.get(link)?.size ?? 0) >= (opposites.get(other)?.size ?? 0),
      );
    const observing = links.filter(
      (link) => observes(link) && !(isTornDown(link) && (opposites.get(link)?.size ?? 0) < 2 && !links.every(isTornDown)),
    );
    return { owning: links.filter((link) => !observing.includes(link)), observing };
  },
  (a, b) => isSameList(a.owning, b.owning) && isSameList(a.observing, b.observing),
);

/** Of the members that point into one linked structure, the one that owns it: `head`, where `tail` only observes. */
export function headAmong(program: Program, fields: readonly FieldInfo[]): FieldInfo | undefined {
  const score = (field: FieldInfo): number => {
    const keeper = fieldKeeper(field);
    const { releases } = destinyOfKeeper(program, keeper);
    const flows = usersOf(program, keeper).functions.flatMap((fn) => flowsOf(program, fn) ?? []);
    const isOwning = ({ field: link }: Linking): boolean => linksOf(program, link.owner).owning.includes(link);
    const isIt = ({ holder }: FlowSource): boolean => holder === keeper.holder;
    // `tail->next = node` grows a structure at its far end, and `node->next = head` at its start.
    const isAppendedTo = flows.some(({ linkings }) =>
      linkings.some((each) => isOwning(each) && each.holders.every(isIt) && each.values.some(({ holder }) => holder.kind === 'fresh')),
    );
    return 4 * Number(releases.some(({ repeats }) => repeats)) + 2 * Number(!isAppendedTo) + Number(releases.length > 0);
  };
  return fields.length < 2
    ? fields[0]
    : fields.map((field) => ({ field, score: score(field) })).sort((a, b) => b.score - a.score)[0]?.field;
}
