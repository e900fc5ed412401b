/** Name look-up and type resolution. */
import { isLibraryNamespace } from '../library/lookup';
import type { BaseClass, Name, NamePart, ParsedFile, TypeSyntax } from '../syntax/tree';
import { lastPart, nameText, textOf } from '../syntax/walk';
import type { Vocabulary } from './host';
import { builtinType, libraryType, memberType, projectSmartType } from './library-types';
import type { Dependencies } from './memo';
import { joinPath, type ClassInfo, type Entity, type Scope } from './symbols';
import { substitute, UNKNOWN, type ClassType, type Type } from './types';
import type { View } from './view';

/** Aliases and bases may refer to each other in broken or template code. */
const MAX_RESOLUTION_DEPTH = 24;

export interface Base {
  syntax: BaseClass;
  type: Type;
}

/** The entities that a name denotes, or the type where a library stands in. `through` is the class they were found in. */
export interface Resolution {
  entities: readonly Entity[];
  type?: Type;
  through?: ClassType;
}

export interface NameContext {
  dependencies: Dependencies;
  viewOf(file: ParsedFile): View;
  vocabularyOf(file: ParsedFile): Vocabulary;
}

const NOTHING: Resolution = { entities: [] };

export function ownType(info: ClassInfo): ClassType {
  const args = (info.declaration.templateParameters ?? []).map((name): Type => ({ kind: 'unknown', name, isParameter: true }));
  return { kind: 'class', info, args };
}

/** The type of a member as seen on an instance of its class template. */
export function asMemberOf(type: Type, owner: ClassType | undefined): Type {
  return owner ? substitute(type, owner.info.declaration.templateParameters ?? [], owner.args) : type;
}

function inNamespace(view: View, name: string, qualifier: string, from: string): Resolution {
  const entities = view.lookUp(name, qualifier, from);
  return entities.length > 0 ? { entities } : NOTHING;
}

/** The qualified names that a name out of view may stand for: as written, and under each namespace that is open there. */
function spellingsOf(written: string, view: View, from: string): string[] {
  if (isLibraryNamespace(written) && written.includes('::')) return [written.replace(/^tr1::/, 'std::')];
  const open = [...view.usedNamespaces, from].filter(isLibraryNamespace);
  // The standard's names are also found through arguments, and in text that lacks its using-directive.
  const isOpen = open.includes('std') || (!written.includes('::') && !open.some((namespace) => namespace.startsWith('boost::')));
  return [
    written,
    ...open.filter((namespace) => namespace !== 'std').map((namespace) => joinPath(namespace, written)),
    ...(isOpen ? [`std::${written}`] : []),
  ];
}

function isWrittenAlike(first: Entity, second: Entity): boolean {
  const spelled = (entity: Entity): string =>
    entity.kind === 'function' ? entity.declaration.parameters.map(({ type }) => textOf(type)).join() : '';
  return spelled(first) === spelled(second);
}

function isConstSyntax(syntax: TypeSyntax): boolean {
  return 'isConst' in syntax && syntax.isConst;
}

export class Names {
  readonly basesOf: (info: ClassInfo) => readonly Base[];
  private readonly declaredType: (syntax: TypeSyntax, scope: Scope) => Type;
  private readonly enclosingClassOf: (info: ClassInfo) => ClassInfo | undefined;
  private depth = 0;

  constructor(private readonly context: NameContext) {
    const { dependencies } = context;
    this.basesOf = dependencies.perObject({ compute: (info: ClassInfo): readonly Base[] => this.resolveBases(info), circular: [] });
    this.enclosingClassOf = dependencies.perObject({ compute: (info: ClassInfo) => this.findEnclosingClass(info), circular: undefined });
    this.declaredType = dependencies.perObject({
      compute: (syntax: TypeSyntax, scope: Scope) => this.guarded(UNKNOWN, () => this.resolveType(syntax, scope)),
      circular: UNKNOWN,
    });
  }

  typeOf(syntax: TypeSyntax, scope: Scope): Type {
    const { resolvedTypes } = scope;
    if (!resolvedTypes) return this.declaredType(syntax, scope);
    let type = resolvedTypes.get(syntax);
    if (!type) resolvedTypes.set(syntax, (type = this.guarded(UNKNOWN, () => this.resolveType(syntax, scope))));
    return type;
  }

  /** Whether `info` is `base` or derives from it. */
  inherits(info: ClassInfo, base: ClassInfo): boolean {
    return (
      info.scope.path === base.scope.path || this.basesOf(info).some(({ type }) => type.kind === 'class' && this.inherits(type.info, base))
    );
  }

  /** Swaps a forward declaration for the definition that this file sees. */
  completed(type: Type, file: ParsedFile): Type {
    if (type.kind !== 'class' || type.info.declaration.definition) return type;
    const info = this.context.viewOf(file).definitionOf(type.info);
    return info ? { ...type, info } : type;
  }

  /** The bases, at any depth, whose definition is out of view. */
  unseenBasesOf(info: ClassInfo): Type[] {
    return this.basesOf(info).flatMap(({ type }) =>
      type.kind === 'class' && type.info.declaration.definition ? this.unseenBasesOf(type.info) : [type],
    );
  }

  member(owner: ClassType, name: string): Resolution {
    const own = owner.info.members.get(name) ?? [];
    const declared = own.filter((entity) => entity.kind !== 'using');
    if (own.length > 0 && declared.length === own.length) return { entities: own, through: owner };
    const inherited: Resolution[] = [];
    for (const base of this.basesOf(owner.info)) {
      const type = asMemberOf(base.type, owner);
      if (type.kind !== 'class' || base.type.kind !== 'class') continue;
      if (type.info.name === name) return { entities: [], type };
      const found = this.member(type, name);
      if (found !== NOTHING) inherited.push(found);
    }
    // A using-declaration adds the overloads of the bases to the class's own.
    const [first = NOTHING] = inherited;
    if (own.length === 0 || (declared.length === 0 && inherited.length <= 1)) return first;
    const isHidden = (entity: Entity): boolean => entity.kind !== 'function' || declared.some((other) => isWrittenAlike(entity, other));
    const added = inherited.flatMap(({ entities }) => entities).filter((entity) => !isHidden(entity));
    return { entities: [...declared, ...added], through: declared.length > 0 ? owner : first.through };
  }

  /** For a name that nothing in view declares, the qualified names that it may have in a library. */
  outOfViewNames({ parts, global }: Name, scope: Scope): string[] {
    const view = this.context.viewOf(scope.file);
    const [first = '', ...rest] = parts.map(({ text }) => text);
    if (global) return [[first, ...rest].join('::')];
    const using = this.unqualified(first, scope, view).entities.find((entity) => entity.kind === 'using');
    const start = using ? spelled(using.name) : view.expandNamespaceAlias(first);
    return spellingsOf([start, ...rest].join('::'), view, scope.path);
  }

  resolve(name: Pick<Name, 'parts' | 'global'>, scope: Scope): Resolution {
    const view = this.context.viewOf(scope.file);
    const { parts } = name;
    let qualifier = '';
    for (const [index, part] of parts.entries()) {
      let found = isLibraryNamespace(qualifier) ? this.library(qualifier, part, scope) : NOTHING;
      if (found === NOTHING) {
        found =
          index === 0 && !name.global
            ? this.unqualified(part.text, scope, view)
            : inNamespace(view, part.text, qualifier, name.global ? '' : scope.path);
      }
      const [first] = found.entities;
      // Each of several headers may repeat `using std::vector;`.
      const isRepeat = (other: Entity): boolean =>
        first?.kind === 'using' && other.kind === 'using' && spelled(other.name) === spelled(first.name);
      if (first?.kind === 'using' && found.entities.every(isRepeat)) {
        const target = { global: first.name.global, parts: [...first.name.parts.slice(0, -1), ...parts.slice(index)] };
        return first.name.parts.length > 1 ? this.guarded(NOTHING, () => this.resolve(target, first.scope)) : NOTHING;
      }
      if (found === NOTHING) found = this.library(qualifier, part, scope);
      if (index === parts.length - 1) return found;
      const outer = this.asType(found, part, scope);
      if (outer) return this.nested(outer, found, parts.slice(index + 1), scope);
      qualifier = index === 0 ? view.expandNamespaceAlias(part.text) : joinPath(qualifier, part.text);
    }
    return NOTHING;
  }

  /** The type that a resolved name stands for, if it is one. */
  asType(found: Resolution, part: NamePart, scope: Scope): Type | undefined {
    if (found.type) return found.type;
    const args = part.args?.map((arg) => this.typeOf(arg, scope));
    const classes = found.entities.filter((entity) => entity.kind === 'class');
    const defined = classes.filter((info) => info.declaration.definition);
    const info = defined[0] ?? classes[0];
    if (info) {
      const standIn =
        projectSmartType(this.context.vocabularyOf(scope.file), info.scope.path, args) ??
        (isLibraryNamespace(info.scope.path) || !info.declaration.definition ? libraryType(info.scope.path, args) : undefined);
      if (standIn) return standIn;
      // Which specialisation applies is beyond us.
      if (classes.some((other) => other.declaration.name && lastPart(other.declaration.name).args))
        return { kind: 'unknown', name: info.name, args };
      return this.completed({ kind: 'class', info, args: args ?? ownType(info).args }, scope.file);
    }
    for (const entity of found.entities) {
      if (entity.kind === 'enum')
        return { kind: 'scalar', name: entity.name, enumerators: entity.enumerators.size > 0 ? entity.enumerators : undefined };
      if (entity.kind !== 'alias') continue;
      const aliased = substitute(
        this.typeOf(entity.declaration.type, entity.scope),
        entity.declaration.templateParameters ?? [],
        args ?? [],
      );
      return this.completed(asMemberOf(aliased, found.through), scope.file);
    }
    return undefined;
  }

  private guarded<Result>(fallback: Result, work: () => Result): Result {
    if (this.depth >= MAX_RESOLUTION_DEPTH) return fallback;
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private resolveBases(info: ClassInfo): Base[] {
    const scope: Scope = { ...info.scope, owner: undefined };
    return info.declaration.bases.map((syntax) => {
      const type = this.namedType(syntax.name, scope);
      return { syntax, type: type.kind === 'class' && this.inherits(type.info, info) ? UNKNOWN : type };
    });
  }

  private resolveType(syntax: TypeSyntax, scope: Scope): Type {
    switch (syntax.kind) {
      case 'named':
        return this.namedType(syntax.name, scope);
      case 'pointer':
        return syntax.to.kind === 'function'
          ? UNKNOWN
          : { kind: 'pointer', to: this.typeOf(syntax.to, scope), toConst: isConstSyntax(syntax.to) };
      case 'reference':
        return { kind: 'reference', to: this.typeOf(syntax.to, scope), toConst: isConstSyntax(syntax.to), rvalue: syntax.rvalue };
      case 'array':
        return { kind: 'array', of: this.typeOf(syntax.of, scope) };
      default:
        return UNKNOWN;
    }
  }

  namedType(name: Name, scope: Scope): Type {
    const part = lastPart(name);
    const builtin = name.parts.length === 1 ? builtinType(part.text) : undefined;
    if (builtin) return builtin;
    return (
      this.asType(this.resolve(name, scope), part, scope) ?? {
        kind: 'unknown',
        name: isLibraryNamespace(nameText(name)) ? nameText(name) : part.text,
        args: part.args?.map((arg) => this.typeOf(arg, scope)),
      }
    );
  }

  private library(qualifier: string, part: NamePart, scope: Scope): Resolution {
    const args = part.args?.map((arg) => this.typeOf(arg, scope));
    const written = joinPath(qualifier, part.text);
    let type = projectSmartType(this.context.vocabularyOf(scope.file), written, args);
    if (qualifier === '' || isLibraryNamespace(qualifier)) type ??= builtinType(part.text);
    for (const name of spellingsOf(written, this.context.viewOf(scope.file), scope.path)) type ??= libraryType(name, args);
    return type ? { entities: [], type } : NOTHING;
  }

  private nested(outer: Type, found: Resolution, parts: readonly NamePart[], scope: Scope): Resolution {
    const [part, ...rest] = parts;
    if (!part) return found;
    const enumeration = found.entities.find((entity) => entity.kind === 'enum');
    if (enumeration) return { entities: [{ kind: 'enumerator', name: part.text, value: enumeration.enumerators.get(part.text) }] };
    if (outer.kind !== 'class') {
      const type = memberType(outer, part.text);
      return type === UNKNOWN || rest.length > 0 ? NOTHING : { entities: [], type };
    }
    const inner = this.member(outer, part.text);
    if (rest.length === 0) return inner;
    const type = this.asType(inner, part, scope);
    return type ? this.nested(type, inner, rest, scope) : NOTHING;
  }

  /** For `struct Outer::Inner { }`, which is written outside it, the class `Outer`. */
  private findEnclosingClass({ declaration: { name }, scope }: ClassInfo): ClassInfo | undefined {
    if (!name || name.parts.length < 2) return undefined;
    let written: Scope | undefined = scope;
    for (let count = 0; count < name.parts.length; count++) written = written?.parent;
    const found = written ? this.resolve({ global: name.global, parts: name.parts.slice(0, -1) }, written) : NOTHING;
    return found.entities.filter((entity) => entity.kind === 'class').find(({ declaration }) => declaration.definition);
  }

  private unqualified(name: string, start: Scope, view: View): Resolution {
    for (let scope: Scope | undefined = start; scope; scope = scope.parent) {
      if (scope.templateParameters?.includes(name)) return { entities: [], type: { kind: 'unknown', name, isParameter: true } };
      const local = scope.localTypes?.get(name);
      if (local) return { entities: [local] };
      if (!scope.owner) continue;
      if (scope.owner.name === name) return { entities: [scope.owner] };
      const found = this.member(ownType(scope.owner), name);
      if (found !== NOTHING) return found;
      const outer = this.enclosingClassOf(scope.owner);
      const around = outer ? this.unqualified(name, outer.scope, view) : NOTHING;
      if (around !== NOTHING) return around;
    }
    return inNamespace(view, name, '', start.path);
  }
}

function spelled({ parts }: Name): string {
  return parts.map(({ text }) => text).join('::');
}
