/** Tables are written as lists of space-separated names. */

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

/** Gives every name of a list the value beside it. A later list wins. */
export function wordTable<Value>(groups: readonly (readonly [Value, string])[]): ReadonlyMap<string, Value> {
  return new Map(groups.flatMap(([value, words]) => [...wordSet(words)].map((word): [string, Value] => [word, value])));
}

/** The words of a name in any style: `logError`, `LOG_ERROR` and `log_error` have two each, and `HTTPError2` has three. */
export function wordsInName(name: string): string[] {
  return name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
}
