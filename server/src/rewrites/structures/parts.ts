/** Whether freeing a lost object would leave behind the nodes that hang from it. */
import type { Fault } from '../../engine/facts';
import { allFieldsOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo, FieldInfo } from '../../program/symbols';
import { mappedType, type Type } from '../../program/types';
import type { Finding } from '../../rules/finding';
import type { Context } from '../../rules/rule';

function pointeeIn(type: Type): Type | undefined {
  if (type.kind === 'array') return pointeeIn(type.of);
  if (type.kind === 'container') return pointeeIn(mappedType(type));
  return type.kind === 'pointer' ? (pointeeIn(type.to) ?? type.to) : undefined;
}

/** The raw pointers by which an object of the class reaches others of its kind. */
export function linksOf(program: Program, info: ClassInfo): FieldInfo[] {
  return allFieldsOf(program, info).filter((field) => {
    const pointee = pointeeIn(program.fieldType(field));
    return pointee?.kind === 'class' && program.names.inherits(info, pointee.info);
  });
}

/** Whether its destructor leaves other nodes alone. */
function isBareNode({ program, engine }: Context, type: Type): boolean {
  const links = type.kind === 'class' ? linksOf(program, type.info) : [];
  const isFreed = (link: FieldInfo): boolean =>
    engine.classFactsOf(link.owner).members.some(({ field, release, elementRelease }) => field === link && (release ?? elementRelease));
  return links.length > 0 && !links.some(isFreed);
}

function holdsOtherNodes({ engine }: Context, { fn, allocation }: Fault<'leak'>): boolean {
  const story = engine.storyOf(fn);
  if (!story?.complete || allocation.place.callees.length > 0) return true;
  return story.links.some(
    ({ from, to, holds }) =>
      holds === 'raw' &&
      from.origin.kind === 'allocation' &&
      from.origin.allocation.place.site === allocation.place.site &&
      to.origin.kind === 'allocation',
  );
}

export function ownsMore(context: Context, { cause }: Finding): boolean {
  if (cause.kind === 'leak') return isBareNode(context, cause.allocation.type) && holdsOtherNodes(context, cause);
  return cause.kind === 'unreleased-member' && !cause.path.includes('->') && isBareNode(context, cause.allocation.type);
}
