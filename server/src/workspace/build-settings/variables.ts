/** A text with several variables of several values each would otherwise have too many readings. */
const MAX_READINGS = 32;

/** Every value that a build file gives each variable, since which of its conditions hold is not known. */
export type BuildVariables = Map<string, readonly string[]>;

/** The texts that this one may stand for. `reference` matches a use of a variable, with the name as its first group. */
export function readingsOf(text: string, variables: BuildVariables, reference: RegExp): string[] {
  return text.split(reference).reduce(
    (readings, piece, index) => {
      const values = index % 2 === 0 ? [piece] : (variables.get(piece) ?? ['']);
      return readings.flatMap((reading) => values.map((value) => reading + value)).slice(0, MAX_READINGS);
    },
    [''],
  );
}

/** A value is cut to this, or variables that double each other would fill the memory. */
const MAX_VALUE_LENGTH = 4096;

export function addValues(variables: BuildVariables, name: string, values: readonly string[]): void {
  variables.set(name, [...new Set([...(variables.get(name) ?? []), ...values.map((value) => value.slice(0, MAX_VALUE_LENGTH))])]);
}
