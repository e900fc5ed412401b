/** Whether the workspace treats a class as a value, which decides what may be added to it or taken from it. */
import { allFieldsOf, constructorsOf, isAggregate, lineageOf } from '../../program/classes';
import type { Program } from '../../program/program';
import type { ClassInfo } from '../../program/symbols';
import { withoutReference, type Type } from '../../program/types';
import type { Context } from '../../rules/rule';
import type { Expression, ParsedFile } from '../../syntax/tree';
import { textOf } from '../../syntax/walk';
import { functionsIn, sitesIn } from './references';
import { expressionsIn, type Site } from './site';
import { useOf } from './uses';

/** Whether an object of the type is, or has in it, an object of the class. */
function embeds(program: Program, type: Type, info: ClassInfo, seen = new Set<ClassInfo>()): boolean {
  const inner = (part: Type): boolean => embeds(program, part, info, seen);
  switch (type.kind) {
    case 'class':
      if (program.names.inherits(type.info, info) || type.args.some(inner)) return true;
      if (seen.has(type.info)) return false;
      seen.add(type.info);
      return allFieldsOf(program, type.info).some((field) => inner(program.fieldType(field)));
    case 'unknown':
      return type.args?.some(inner) ?? false;
    case 'array':
      return inner(type.of);
    case 'container':
      return inner(type.element);
    case 'pair':
      return inner(type.first) || inner(type.second);
    default:
      return false;
  }
}

interface Surroundings {
  files: ParsedFile[];
  sites: Site[];
}

/** The files that name the class, a class that embeds it, or an alias of either. */
function surroundingsOf(context: Context, info: ClassInfo): Surroundings | undefined {
  const { program } = context;
  const files = new Set<ParsedFile>();
  const names = new Map([[info.name, info.scope.file]]);
  for (const [name, home] of names) {
    const users = program.filesUsing(name, home);
    if (!users) return undefined;
    for (const file of users.filter((user) => !files.has(user))) {
      files.add(file);
      const isInactive = file.inactive.some((region) => textOf(region).includes(name));
      if (isInactive || file.declarations.some((declaration) => declaration.kind === 'unreadable' && declaration.mentions.includes(name))) {
        return undefined;
      }
      for (const [other, entries] of program.symbolsOf(file).entries) {
        const types = entries.flatMap(({ entity }): Type[] =>
          entity.kind === 'class'
            ? [{ kind: 'class', info: entity, args: [] }]
            : entity.kind === 'alias'
              ? [program.names.typeOf(entity.declaration.type, entity.scope)]
              : [],
        );
        if (!names.has(other) && types.some((type) => embeds(program, type, info))) names.set(other, file);
      }
    }
  }
  const sites = sitesIn(context, [...files]);
  return sites && { files: [...files], sites };
}

function declaredTypes(context: Context, { files, sites }: Surroundings): Type[] {
  const { program } = context;
  return [
    ...sites.flatMap(({ bound }) => [...bound.locals, ...bound.typed.values()].map(({ type }) => withoutReference(type))),
    ...files.flatMap((file) => [
      ...program.symbolsOf(file).classes.flatMap(({ fields }) => fields.map((field) => program.fieldType(field))),
      ...[...program.symbolsOf(file).entries.values()]
        .flat()
        .flatMap(({ entity }) => (entity.kind === 'global' ? [program.names.typeOf(entity.variable.type, entity.scope)] : [])),
    ]),
  ];
}

function isCopiedAt(site: Site, expression: Expression): boolean {
  const use = useOf(site, expression);
  switch (use.kind) {
    case 'assigned':
    case 'unknown':
      return true;
    case 'flows': {
      if (use.to.kind === 'reference' || use.to.kind === 'pointer') return false;
      const isElided = site.bound.typed.get(expression)?.category === 'value' && site.program.host.standardFor(site.file.source.path) >= 17;
      return !isElided || use.via === 'assignment' || use.call?.kind === 'container' || use.to.kind !== 'class';
    }
    default:
      return false;
  }
}

/** Whether an object of the class may be copied or moved anywhere. True where that cannot be told. */
export function mayBeCopied(context: Context, info: ClassInfo): boolean {
  const { program } = context;
  const around = surroundingsOf(context, info);
  if (!around) return true;
  const holds = (type: Type): boolean => embeds(program, type, info);
  const isStoredByTemplate = (type: Type): boolean =>
    type.kind === 'class' ? type.args.some(holds) : type.kind !== 'array' && holds(type);
  if (declaredTypes(context, around).some(isStoredByTemplate)) return true;
  // A caller out of view would have to copy the argument.
  if (around.files.some((file) => functionsIn(context, file).some((fn) => program.signatureOf(fn).parameters.some(holds)))) return true;
  return around.sites.some(
    (site) =>
      site.bound.locals.some(
        (local) => holds(local.type) && site.parents.nodes.some((node) => node.kind === 'range-for' && node.variable === local.variable),
      ) ||
      [...site.bound.lambdas.values()].some(({ captures }) =>
        captures.some(({ local, byReference }) => !byReference && holds(withoutReference(local.type))),
      ) ||
      [...site.bound.mentioned.values()].flat().some((local) => holds(withoutReference(local.type))) ||
      expressionsIn(site).some((expression) => {
        const typed = site.bound.typed.get(expression);
        return typed !== undefined && expression.kind !== 'parenthesized' && holds(typed.type) && isCopiedAt(site, expression);
      }),
  );
}

/** Whether code may rely on the class being a plain struct: fills it from a list, treats it as bytes, or makes it at compile time. */
export function mayBePlainData(context: Context, info: ClassInfo): boolean {
  const { program } = context;
  const around = surroundingsOf(context, info);
  if (!around) return true;
  const asBytes = new RegExp(
    `\\b(offsetof|sizeof|is_\\w+)\\s*[(<]\\s*(struct\\s+)?${info.name}\\s*[,)>]|\\bconstexpr\\b[^;{(]*\\b${info.name}\\b`,
  );
  if (around.files.some(({ source }) => asBytes.test(source.text))) return true;
  if (
    around.files.some((file) =>
      program.symbolsOf(file).classes.some((other) => other.overlaps && embeds(program, { kind: 'class', info: other, args: [] }, info)),
    )
  ) {
    return true;
  }
  const isFillable = (type: Type): boolean =>
    (type.kind === 'class' ? isAggregate(type.info) : type.kind !== 'pointer') && embeds(program, type, info);
  if (!isAggregate(info) || lineageOf(program, info).some((part) => part.methods.some(({ declaration }) => declaration.isVirtual))) {
    return false;
  }
  const outsideBodies = around.files.some((file) =>
    [
      ...[...program.symbolsOf(file).entries.values()].flat().flatMap(({ entity }) => (entity.kind === 'global' ? [entity] : [])),
      ...program.symbolsOf(file).classes.flatMap(({ fields, scope }) => fields.map(({ variable }) => ({ variable, scope }))),
    ].some(({ variable, scope }) => variable.initializer && isFillable(program.names.typeOf(variable.type, scope))),
  );
  return (
    outsideBodies ||
    around.sites.some(
      (site) =>
        site.bound.locals.some(
          ({ type, variable }) =>
            isFillable(type) &&
            variable?.initializer?.style === 'arguments' &&
            variable.initializer.args.braced &&
            variable.initializer.args.items.length > 0,
        ) ||
        [...site.bound.initialized].some(
          ([{ args }, target]) => args.braced && isFillable('field' in target ? program.fieldType(target.field) : target.type),
        ) ||
        expressionsIn(site).some((expression) => {
          const { type, call } = site.bound.typed.get(expression) ?? {};
          if (expression.kind === 'new') return type?.kind === 'pointer' && isFillable(type.to) && (expression.args?.items.length ?? 0) > 0;
          if (call?.kind === 'construct' || call?.kind === 'make') {
            return call.args.length > 0 && isFillable(call.kind === 'make' ? call.type.to : call.type);
          }
          const use =
            expression.kind === 'list' && expression.items.length > 0 && site.parents.of(expression)?.kind !== 'list'
              ? useOf(site, expression)
              : undefined;
          return use !== undefined && (use.kind !== 'flows' || isFillable(withoutReference(use.to)));
        }),
    )
  );
}

/** The line that keeps the default constructor when a fix declares the class's first one; nothing where a declared constructor would break it. */
export function keptDefaultConstructor(context: Context, info: ClassInfo): string[] | undefined {
  if (constructorsOf(info).length > 0) return [];
  return isAggregate(info) && mayBePlainData(context, info) ? undefined : [`${info.name}() = default;`];
}
