/** Makes a private pointer member a `unique_ptr`, in the header and the implementation at once. */
import type { FieldInfo } from '../../program/symbols';
import { memberOwnerOf, type MemberOwner } from '../../rules/raw-owner/member-owner';
import { initialValues, isBareNull } from '../../rules/raw-owner/scene';
import type { Context } from '../../rules/rule';
import type { Fix } from '../fix';
import { declaredPointee, initialiserOf, redeclare, reinitialise, uniqueType } from './declarations';
import { withOverwriteForm, type Draft } from './draft';
import { canLeaveToMember, declarationOf, defaultIfEmptied, isDestructorOf, safetyForClass } from './member-class';
import { holdsQuietObjects } from './moment';
import { functionsReaching } from './reach';
import { isReplacedAtOnce, releasesIn, writeRelease } from './releases';
import { writeAsOwner, writeUses } from './values';

/** Returns the member's new type. */
function writeMember(draft: Draft, { field, parts, target, sources }: MemberOwner): string | undefined {
  const { variable, owner } = field;
  const declaration = declarationOf(field);
  const pointee = declaration && declaredPointee(declaration, variable);
  if (!declaration || !pointee || /^(class|struct)\b/.test(pointee)) return undefined;
  const type = uniqueType(draft, owner.scope.file, declaration.start, pointee, target);
  const [value] = initialValues(variable);
  redeclare(draft, declaration, variable, type);
  if (value && !isBareNull(value)) reinitialise(draft, variable, value, '{', '}');
  else draft.edits.remove(initialiserOf(variable));
  const isQuiet = holdsQuietObjects(draft.program, target, sources);
  for (const { scene, uses, initializer } of parts) {
    if (initializer?.source) writeAsOwner(draft, initializer.source);
    for (const release of releasesIn(uses)) {
      writeRelease(draft, release, isReplacedAtOnce(release, isQuiet) || canLeaveToMember(scene, field, release.last, isQuiet));
    }
    if (isDestructorOf(scene, field)) defaultIfEmptied(draft, scene);
    writeUses(draft, uses, target);
  }
  return type;
}

/** Where the finding is that the member `leaks`, freeing more is the point and no reason for review. */
export function memberFixes(context: Context, field: FieldInfo, leaks: boolean): Fix[] {
  const functions = functionsReaching(context, field);
  const owner = functions && memberOwnerOf(context, field, functions);
  const forClass = owner && (owner.isReleased || leaks) ? safetyForClass(context, { ...owner, functions }) : undefined;
  if (!owner || !forClass) return [];
  const adoptsParameter = owner.parts.some(({ initializer }) => initializer?.source?.kind === 'local');
  const safety = (owner.overwrites && !leaks) || adoptsParameter ? 'review' : forClass;
  return withOverwriteForm(context.program, field.variable.file.path, (draft) => {
    const type = writeMember(draft, owner);
    return type
      ? draft.finish(() => `Make '${field.name}' a ${type}${draft.overwrites ? ' from make_unique_for_overwrite' : ''}`, safety)
      : [];
  });
}
