/** Makes a pointer member a `unique_ptr`, in the header and the implementation at once. */
import { initialValues, isBareNull } from '../../flow/uses/roles';
import { roleOf } from '../../program/classes';
import type { FieldInfo } from '../../program/symbols';
import { isOwnMember, localOf } from '../../rules/advice/site';
import { localOwnerOf, type LocalOwner } from '../../rules/owners/local-owner';
import { memberOwnerOf, type MemberOwner } from '../../rules/owners/member-owner';
import { isFromUnseenCode } from '../../rules/owners/sources';
import { mayKeep } from '../../rules/owners/tenure';
import type { Context } from '../../rules/rule';
import type { Expression } from '../../syntax/tree';
import type { Fix } from '../fix';
import { declaredPointee, initialiserOf, isConstPointer, redeclare, reinitialise, uniqueType } from './declarations';
import { deletionsIn, dropNullTests, isReplacedAtOnce, writeDeletion } from './deletions';
import { safetyOfLocal, writeLocal } from './local';
import { canLeaveToMember, declarationOf, defaultIfEmptied, isDestructorOf, safetyForClass, type MemberChange } from './member-class';
import { holdsQuietObjects } from './quiet';
import { functionsReaching } from './reach';
import { withUnsetForm, type Rewrite } from './rewrite';
import { writeAsOwner, writeUses } from './values';

/** The locals that only carry a new object to the member, as a larger buffer does while the old one is copied. */
function couriersOf({ sources, target }: MemberOwner): Map<Expression, LocalOwner> {
  const couriers = new Map<Expression, LocalOwner>();
  for (const { kind, site, value } of sources) {
    const local = kind === 'local' ? localOf(site, value) : undefined;
    const owner = local && localOwnerOf(site, local);
    const isHanded = owner && [...owner.tenures.handovers].some(({ node }) => node === value);
    if (isHanded && owner.target.isArray === target.isArray && safetyOfLocal(owner) === 'safe') couriers.set(value, owner);
  }
  return couriers;
}

/** Returns the member's new type. */
function writeMember(rewrite: Rewrite, member: MemberOwner & MemberChange): string | undefined {
  const { field, parts, target, sources } = member;
  const { variable, owner } = field;
  const declaration = declarationOf(field);
  const pointee = declaration && declaredPointee(declaration, variable);
  if (!declaration || !pointee || /^(class|struct)\b/.test(pointee)) return undefined;
  const type = uniqueType(rewrite, owner.scope.file, declaration.start, pointee, target);
  const couriers = couriersOf(member);
  for (const value of couriers.keys()) rewrite.movedLocals.add(value);
  for (const courier of new Map([...couriers.values()].map((each) => [each.local, each])).values()) writeLocal(rewrite, courier);
  const isQuiet = holdsQuietObjects(target, sources);
  for (const { site, uses, initializer } of parts) {
    if (initializer?.source) writeAsOwner(rewrite, initializer.source);
    for (const release of deletionsIn(uses)) {
      writeDeletion(
        rewrite,
        release,
        isReplacedAtOnce(release, isQuiet) || (isOwnMember(release.use.node) && canLeaveToMember(site, member, release.last)),
      );
    }
    if (isDestructorOf(site, field)) defaultIfEmptied(rewrite, site);
    dropNullTests(rewrite, uses, sources);
    writeUses(rewrite, uses, target);
  }
  const [value] = initialValues(variable);
  const isNullByDefault = value && isBareNull(value);
  redeclare(rewrite, declaration, variable, isConstPointer(variable) && !rewrite.empties && !isNullByDefault ? `const ${type}` : type);
  if (value && !isNullByDefault) reinitialise(rewrite, variable, value, '{', '}');
  else rewrite.edits.remove(initialiserOf(variable));
  return type;
}

/** Where the finding is that the member `leaks`, freeing more is the point and no reason for review. */
export function memberFixes(context: Context, field: FieldInfo, leaks: boolean): Fix[] {
  const functions = functionsReaching(context, field);
  const owner = functions && memberOwnerOf(context, field, functions);
  const forClass = owner && (owner.isReleased || leaks) ? safetyForClass(context, { ...owner, functions }) : undefined;
  if (!functions || !owner || !forClass) return [];
  // If the constructor throws, the member now frees what its caller may free too.
  const adoptsParameter = owner.sources.some(
    ({ site, value }) => localOf(site, value)?.role === 'parameter' && roleOf(site.program, site.bound.fn) === 'constructor',
  );
  const safety =
    (owner.overwrites && (!leaks || owner.uses.some(mayKeep))) || adoptsParameter || owner.sources.some(isFromUnseenCode)
      ? 'review'
      : forClass;
  return withUnsetForm(context.program, field.variable.file.path, (rewrite) => {
    const type = writeMember(rewrite, { ...owner, functions });
    return type
      ? rewrite.finish(
          () => `Make '${field.name}' a ${type}${rewrite.maker?.includes('overwrite') ? ' from make_unique_for_overwrite' : ''}`,
          safety,
        )
      : [];
  });
}
