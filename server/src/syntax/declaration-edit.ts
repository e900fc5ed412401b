/** Applies an edit anywhere outside the directives. The declarations are read again, and those that read as before are kept. */

import { LazyBody } from './body';
import { sameDirectives, scanDirectives } from './directives';
import { moveReading, type FileReading } from './file-reading';
import type { ScannedFile } from './include-graph';
import type { Offsets } from './phrase';
import type { Reading } from './reading';
import { isTouchedBy, type Edit } from './text-edit';
import type { Declaration } from './tree';

/** Visits the declarations of every namespace, with a key that tells where each stands. `visit` may give another in its place. */
function mapDeclarations(
  declarations: Declaration[],
  visit: (declaration: Declaration, key: string) => Declaration,
  path = '',
): Declaration[] {
  return declarations.map((declaration) => {
    if (declaration.kind !== 'namespace') return visit(declaration, `${path} ${declaration.kind} ${declaration.start}`);
    declaration.declarations = mapDeclarations(declaration.declarations, visit, `${path}{${declaration.names.join()}`);
    return declaration;
  });
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

/** Each part of `fresh` followed by its twin in `earlier`, when the two trees are alike. */
function twinsIn(fresh: Declaration, earlier: Declaration): unknown[] | undefined {
  const pairs: unknown[] = [fresh, earlier];
  for (let index = 0; index < pairs.length; index += 2) {
    const one = pairs[index];
    const other = pairs[index + 1];
    if (one instanceof LazyBody && other instanceof LazyBody) {
      if (one.start !== other.start || one.end !== other.end || one.balanced !== other.balanced) return undefined;
    } else if (typeof one === 'function' && typeof other === 'function') {
      pairs.push(one(), other());
    } else if (isObject(one) && isObject(other) && Object.keys(one).length === Object.keys(other).length) {
      for (const key in one) if (one[key] !== other[key]) pairs.push(one[key], other[key]);
    } else {
      return undefined;
    }
  }
  return pairs;
}

function isOffsets(value: unknown): value is Offsets {
  return isObject(value) && 'start' in value;
}

/** Moves the earlier reading past the edit, and gives its declarations that the edit does not touch. */
function untouched(reading: FileReading, edit: Edit): Map<string, Declaration[]> {
  const { parsed } = reading;
  const outside = new Set<Declaration>();
  mapDeclarations(parsed.declarations, (declaration) => {
    if (!isTouchedBy(declaration, edit)) outside.add(declaration);
    return declaration;
  });
  moveReading(reading, edit);
  const byPlace = new Map<string, Declaration[]>();
  mapDeclarations(parsed.declarations, (declaration, key) => {
    // One macro may stand for several declarations.
    if (outside.has(declaration)) byPlace.set(key, [...(byPlace.get(key) ?? []), declaration]);
    return declaration;
  });
  return byPlace;
}

function graft(earlier: FileReading, fresh: FileReading, edit: Edit): FileReading {
  const candidates = untouched(earlier, edit);
  const twins = new Map<unknown, Offsets>();
  const declarations = mapDeclarations(fresh.parsed.declarations, (declaration, key) => {
    const candidate = candidates.get(key)?.shift();
    const pairs = candidate && twinsIn(declaration, candidate);
    if (!pairs) return declaration;
    for (let index = 0; index < pairs.length; index += 2) {
      const twin = pairs[index + 1];
      if (isOffsets(twin)) twins.set(pairs[index], twin);
    }
    return candidate;
  });
  const { spans } = fresh.context;
  spans.forEach((span, index) => (spans[index] = twins.get(span) ?? span));
  const kept = new Map<unknown, FileReading['definitions'][number]>(earlier.definitions.map((each) => [each.declaration, each]));
  const definitions = fresh.definitions.map((each) => ({ ...(kept.get(twins.get(each.declaration)) ?? each), braces: each.braces }));
  return { ...fresh, definitions, parsed: Object.assign(earlier.parsed, fresh.parsed, { declarations }) };
}

/**
 * `readings` are all that have been made of the file. Gives their successors, which have the same `ParsedFile`s.
 * Undefined, with nothing changed, when the edit is of another kind.
 */
export function applyDeclarationEdit(
  file: ScannedFile,
  readings: readonly FileReading[],
  text: string,
  edit: Edit,
  read: (reading: Reading) => FileReading,
): FileReading[] | undefined {
  const directives = scanDirectives(text);
  const hasSameDirectives =
    sameDirectives(directives, file.directives) &&
    directives.every(({ precedesCode }, index) => precedesCode === file.directives[index]?.precedesCode);
  if (!hasSameDirectives || readings.some(({ parsed }) => parsed.failure !== undefined)) return undefined;
  file.source.text = text;
  file.directives.forEach((directive, index) => Object.assign(directive, directives[index]));
  return readings.map((earlier) => graft(earlier, read(earlier.reading), edit));
}
