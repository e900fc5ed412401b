/** Hovers on classes: what one owns, and whether it is safe to copy. */
import { classRoleOf } from '../contracts/class-roles';
import type { ClassFacts } from '../engine/facts';
import { allFieldsOf, lineageOf, specialMemberOf } from '../program/classes';
import type { ClassInfo } from '../program/symbols';
import type { Context } from '../rules/rule';
import { memberHeadline, roleOfMember, type MemberRole } from './members';
import { classRoleWords } from './owners';
import { clausesOf, code, listOf, say, storyFrom, strong, subject, type Explanation, type Prose } from './prose';

type Copying = ClassFacts['copying']['construct'];

export function memberRolesOf(context: Context, info: ClassInfo): MemberRole[] {
  return allFieldsOf(context.program, info).flatMap((field) => roleOfMember(context, field) ?? []);
}

export function explainClass(context: Context, info: ClassInfo): Explanation | undefined {
  const roles = memberRolesOf(context, info);
  const classRole = classRoleOf(context.program, info);
  const purpose = classRole ? [classRoleWords(classRole)] : [];
  if (roles.every(({ relation }) => relation === undefined))
    return classRole && { headline: say`${subject(info.name)} (class)`, notes: purpose };
  const clauses = (['owns', 'shares', 'observes', undefined] satisfies MemberRole['relation'][]).flatMap((relation) => {
    const names = roles.filter((role) => role.relation === relation).map(({ field }) => code(field.name));
    return names.length > 0 ? [say`${relation ?? 'may own'} ${listOf(names)}`] : [];
  });
  return {
    headline: say`${subject(info.name)} ${clausesOf(clauses)}`,
    notes: [...purpose, copyingWords(context, info, roles)],
    story: storyFrom(
      roles.map((role) => ({
        at: role.field.variable.nameSpan,
        words: say`${code(role.field.name)} ${memberHeadline(role)}${role.leaks ? say`, and ${strong('leaks')}` : []}`,
        minor: role.relation === undefined || role.relation === 'observes',
      })),
    ),
  };
}

function copyingWords({ program, engine }: Context, info: ClassInfo, roles: readonly MemberRole[]): Prose {
  const { construct, assign } = engine.copyingOf(info);
  const declared = specialMemberOf(program, info, 'copy-constructor');
  const written = declared && program.definitionOf(declared)?.declaration.special !== 'default';
  const sole = roles.find(({ holding: { pointer } }) => pointer.kind === 'smart' && pointer.family === 'unique');
  if (sole && !written) return say`It cannot be copied, because ${code(sole.field.name)} is an only owner.`;
  if (construct === 'forbidden' && assign === 'forbidden') return say`It cannot be copied, so no two objects free the same memory.`;

  const inherited = written
    ? []
    : lineageOf(program, info)
        .slice(1)
        .map((base) => engine.copyingOf(base).construct);
  const shallow = [construct, assign, ...inherited].find((copying): copying is Exclude<Copying, string> => typeof copying !== 'string');
  if (shallow) {
    const onlyAssignment = shallow === assign && typeof construct === 'string';
    const verdict = strong(onlyAssignment ? 'not safe to assign' : 'not safe to copy');
    return say`It is ${verdict}: both objects would hold the same ${code(shallow.field.name)}, and both would free it.`;
  }
  const thief = roles.find(({ holding: { pointer } }) => pointer.kind === 'smart' && pointer.family === 'auto');
  if (thief && !written) return say`Copying it takes ${code(thief.field.name)} away from the original.`;
  if ([construct, assign, ...inherited].includes('unknown')) return say`ownlint cannot tell whether it is safe to copy.`;
  if (construct === 'forbidden') return say`It has no copy constructor.`;
  if (written && roles.some(({ relation }) => relation === 'owns'))
    return say`It is safe to copy: its copy constructor takes care of what it owns.`;
  if (written) return say`It is safe to copy.`;
  const raw = roles.filter(({ relation, holding }) => holding.pointer.kind === 'pointer' && relation !== 'observes');
  if (raw.length > 0)
    return say`A copy points to the same memory as the original, through ${listOf(raw.map(({ field }) => code(field.name)))}.`;
  return say`It is safe to copy: a copy ${roles.some(({ relation }) => relation === 'shares') ? 'shares' : 'observes'} the same objects.`;
}
