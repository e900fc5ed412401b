import type {
  Access,
  AliasDeclaration,
  ClassDeclaration,
  Declaration,
  EnumDeclaration,
  FunctionDeclaration,
  Name,
  ParsedFile,
  TypeSyntax,
  Variable,
} from '../syntax/tree';
import { lastPart, nameText } from '../syntax/walk';
import type { Type } from './types';

/** Where a name is written: what it can see depends on the file, the enclosing scopes and their template parameters. */
export interface Scope {
  file: ParsedFile;
  /** `a::b::Outer`, empty at file level. */
  path: string;
  parent?: Scope;
  owner?: ClassInfo;
  templateParameters?: readonly string[];
  /** Types declared in a function body. */
  localTypes?: Map<string, Entity>;
  /** In a function body, what the types written there have resolved to. */
  resolvedTypes?: Map<TypeSyntax, Type>;
}

export interface FieldInfo {
  kind: 'field';
  name: string;
  variable: Variable;
  access: Access;
  owner: ClassInfo;
}

export interface FunctionInfo {
  kind: 'function';
  name: string;
  declaration: FunctionDeclaration;
  /** Where it is written. For a method defined outside its class, `Program.scopeOf` adds the class. */
  scope: Scope;
  access: Access;
}

export interface ClassInfo {
  kind: 'class';
  name: string;
  declaration: ClassDeclaration;
  /** The scope that the class opens; its `path` is the qualified name. */
  scope: Scope;
  /** Data members in order, static ones left out. */
  fields: FieldInfo[];
  methods: FunctionInfo[];
  members: Map<string, Entity[]>;
  hasFriends: boolean;
  /** Part of the class could not be read, so nothing follows from a member's absence. */
  isPartial: boolean;
  /** It has, or is, a union: its fields overlap. */
  overlaps: boolean;
}

export type Entity =
  | FieldInfo
  | FunctionInfo
  | ClassInfo
  | { kind: 'alias'; declaration: AliasDeclaration; scope: Scope }
  | { kind: 'enum'; declaration: EnumDeclaration; name: string; enumerators: ReadonlyMap<string, number | undefined> }
  | { kind: 'enumerator'; name: string; value?: number; syntax?: object }
  | { kind: 'global'; variable: Variable; scope: Scope }
  | { kind: 'using'; name: Name; scope: Scope };

export interface Entry {
  /** The path of the namespace or class that holds it. */
  parent: string;
  entity: Entity;
}

/** What one file declares. */
export interface SymbolTable {
  /** Namespace members and nested classes, by unqualified name. */
  entries: Map<string, Entry[]>;
  /** Functions with a body, outside any class, by unqualified name. */
  definitions: Map<string, FunctionInfo[]>;
  /** Every function with a body, in order. */
  bodies: FunctionInfo[];
  classes: ClassInfo[];
  usedNamespaces: string[];
  namespaceAliases: Map<string, string>;
}

export function joinPath(parent: string, name: string): string {
  return parent === '' || name === '' ? parent + name : `${parent}::${name}`;
}

export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

export function emptyTable(): SymbolTable {
  return { entries: new Map(), definitions: new Map(), bodies: [], classes: [], usedNamespaces: [], namespaceAliases: new Map() };
}

export function collectSymbols(file: ParsedFile): SymbolTable {
  const table = emptyTable();
  const scope: Scope = { file, path: '' };
  for (const declaration of file.declarations) declare(declaration, scope, 'public', table);
  return table;
}

export function declare(declaration: Declaration, scope: Scope, access: Access, table: SymbolTable): void {
  const owner = scope.owner;
  const add = (name: string, entity: Entity): void => {
    if (owner) append(owner.members, name, entity);
    else append(table.entries, name, { parent: scope.path, entity });
  };
  switch (declaration.kind) {
    case 'namespace': {
      const inner = declaration.names.reduce(
        (parent: Scope, name) => ({ file: scope.file, path: joinPath(parent.path, name), parent }),
        scope,
      );
      for (const child of declaration.declarations) declare(child, inner, access, table);
      return;
    }
    case 'class':
      return declareClass(declaration, scope, access, table);
    case 'function':
      return declareFunction(declaration, scope, access, table);
    case 'variables':
      for (const variable of declaration.variables) {
        if (variable.qualifier) continue;
        if (!owner || variable.isStatic) {
          add(variable.name, { kind: 'global', variable, scope });
          continue;
        }
        const field: FieldInfo = { kind: 'field', name: variable.name, variable, access, owner };
        owner.fields.push(field);
        add(field.name, field);
      }
      return;
    case 'alias': {
      const { templateParameters } = declaration;
      const inner = templateParameters ? { file: scope.file, path: scope.path, parent: scope, templateParameters } : scope;
      return add(declaration.name, { kind: 'alias', declaration, scope: inner });
    }
    case 'enum': {
      const { name, enumerators } = declaration;
      if (name) add(name, { kind: 'enum', declaration, name, enumerators: new Map(enumerators.map((item) => [item.name, item.value])) });
      if (!declaration.isScoped) for (const item of enumerators) add(item.name, { kind: 'enumerator', ...item, syntax: item });
      return;
    }
    case 'using':
      if (declaration.as) table.namespaceAliases.set(declaration.as, nameText(declaration.name));
      else if (declaration.isNamespace) table.usedNamespaces.push(nameText(declaration.name));
      else add(lastPart(declaration.name).text, { kind: 'using', name: declaration.name, scope });
      return;
    case 'friend-class':
      if (owner) owner.hasFriends = true;
      return;
    case 'unreadable':
      if (owner) owner.isPartial = true;
      return;
  }
}

function declareFunction(declaration: FunctionDeclaration, scope: Scope, access: Access, table: SymbolTable): void {
  const name = lastPart(declaration.name).text;
  const info: FunctionInfo = { kind: 'function', name, declaration, scope, access };
  if (declaration.body) table.bodies.push(info);
  if (scope.owner && declaration.isFriend) {
    scope.owner.hasFriends = true;
  } else if (scope.owner) {
    scope.owner.methods.push(info);
    append(scope.owner.members, name, info);
  } else {
    if (declaration.body || declaration.special) append(table.definitions, name, info);
    if (declaration.name.parts.length === 1) append(table.entries, name, { parent: scope.path, entity: info });
  }
}

function declareClass(declaration: ClassDeclaration, scope: Scope, access: Access, table: SymbolTable): void {
  const parts = declaration.name?.parts ?? [];
  if (parts.length === 0 && scope.owner) {
    scope.owner.overlaps ||= declaration.keyword === 'union';
    for (const member of declaration.definition?.members ?? []) {
      if (member.declaration.kind === 'variables') declare(member.declaration, scope, access, table);
    }
    return;
  }
  const name = parts.at(-1)?.text ?? '';
  const parent = parts
    .slice(0, -1)
    .reduce((outer: Scope, part) => ({ file: scope.file, path: joinPath(outer.path, part.text), parent: outer }), scope);
  const inner: Scope = { file: scope.file, path: joinPath(parent.path, name), parent, templateParameters: declaration.templateParameters };
  const info: ClassInfo = {
    kind: 'class',
    name,
    declaration,
    scope: inner,
    fields: [],
    methods: [],
    members: new Map(),
    hasFriends: false,
    isPartial: false,
    overlaps: declaration.keyword === 'union',
  };
  inner.owner = info;
  append(table.entries, name, { parent: parent.path, entity: info });
  if (scope.owner) append(scope.owner.members, name, info);
  if (!declaration.definition) return;
  table.classes.push(info);
  for (const member of declaration.definition.members) declare(member.declaration, inner, member.access, table);
}
