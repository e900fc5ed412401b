/** Types as the code spells them: `describeType` drops too much for a fix to paste. */
import { wholeOfUse } from '../../flow/uses/use';
import type { Local } from '../../program/bound';
import type { Program } from '../../program/program';
import type { Scope } from '../../program/symbols';
import { describeType } from '../../program/types';
import { useOf, type Site } from '../../rules/advice/site';
import type { Expression, Name, Span, TypeSyntax } from '../../syntax/tree';
import { encloses, lastPart, textOf } from '../../syntax/walk';
import { rangeIn, type Edits } from '../text/edits';

/** What stands between the angle brackets of `unique_ptr<...>` and its like, where the name has exactly one argument. */
export function templateArgument(name: Name): Span | undefined {
  const text = textOf(name);
  const open = text.indexOf('<');
  if (name.inMacro || lastPart(name).args?.length !== 1 || name.parts.filter(({ args }) => args).length !== 1 || !text.endsWith('>')) {
    return undefined;
  }
  const inside = text.slice(open + 1, -1);
  return rangeIn(
    name.file,
    name.start + open + 1 + inside.length - inside.trimStart().length,
    name.start + open + 1 + inside.trimEnd().length,
  );
}

export function isSmartName(name: Name): boolean {
  return /^((unique|shared|auto|weak)_ptr|make_(unique|shared))$/.test(lastPart(name).text);
}

/** The `T` of a smart pointer's name, through aliases, spelled so that it means the same in `scope`. */
export function pointeeText(program: Program, name: Name, scope: Scope, from: Scope = scope): string | undefined {
  if (isSmartName(name)) {
    const [written] = lastPart(name).args ?? [];
    const argument = templateArgument(name);
    if (!written || !argument) return undefined;
    if (from === scope) return textOf(argument);
    if (written.kind !== 'named' || written.name.parts.some(({ args }) => args)) return undefined;
    const [there, here] = [program.names.namedType(written.name, from), program.names.namedType(written.name, scope)];
    return there.kind !== 'unknown' && there.kind === here.kind && describeType(there) === describeType(here)
      ? textOf(argument)
      : undefined;
  }
  const [alias] = program.names.resolve(name, from).entities;
  if (alias?.kind !== 'alias' || alias.declaration.templateParameters || alias.declaration.type.kind !== 'named') return undefined;
  return isSmartName(alias.declaration.type.name)
    ? pointeeText(program, alias.declaration.type.name, scope, { ...alias.scope })
    : undefined;
}

/** The name in `T`, `const T` or `T&`. */
export function nameIn(type: TypeSyntax): Name | undefined {
  return type.kind === 'reference' ? nameIn(type.to) : type.kind === 'named' ? type.name : undefined;
}

/** `auto` forbids the variable in its own initialiser. In a template it may make the type dependent, and member templates then need a keyword. */
export function canBeAuto(site: Site, { variable, uses }: Local): boolean {
  const namesTemplate = (node: Expression | undefined): boolean => {
    const use = node && useOf(site, node);
    if (use?.kind !== 'arrow' && use?.kind !== 'dot') return use?.kind === 'star' && namesTemplate(use.by);
    return lastPart(use.by.name).args !== undefined || namesTemplate(wholeOfUse(use));
  };
  return !uses.some((node) => (variable && encloses(variable, node)) || namesTemplate(node));
}

/** Respells `p->x` as `p.x` and `*p` as `p`, and refuses any other use. */
export function useAsObject(edits: Edits, site: Site, local: Local): void {
  for (const use of site.uses.ofLocal(local)) {
    if (use.kind === 'arrow' && !use.by.inMacro) edits.replace(rangeIn(use.by.file, use.by.object.end, use.by.name.start), '.');
    else if (use.kind === 'star') edits.rewrap(use.by, use.node, '', '');
    else edits.refuse();
  }
}
