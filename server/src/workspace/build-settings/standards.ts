/** 98 stands for everything before C++11. */
export type BuildStandard = 98 | 11 | 14 | 17 | 20 | 23;

/** A standard, and the file that asks for it. */
export interface NamedStandard {
  standard: BuildStandard;
  file: string;
  /** The file names none, and this is what its compiler then takes. */
  isImplied?: boolean;
}

/** What Microsoft's compiler takes when it is given none. */
export const MICROSOFT_DEFAULT = 14;

const SPELLINGS: [BuildStandard, string[]][] = [
  [98, ['98', '03']],
  [11, ['11', '0x']],
  [14, ['14', '1y']],
  [17, ['17', '1z']],
  [20, ['20', '2a']],
  [23, ['23', '2b', '23preview', '26', '2c', 'latest']],
];

/** Takes `17`, `1z`, `c++17`, `gnu++17`, Meson's `vc++17` or MSBuild's `stdcpp17`. */
export function standardSpelled(spelling: string): BuildStandard | undefined {
  const year = spelling.toLowerCase().replace(/^((v?c|gnu)\+\+|stdcpp)/, '');
  return SPELLINGS.find(([, years]) => years.includes(year))?.[0];
}

/** What every match of the pattern spells in its first group. */
export function standardsMatching(pattern: RegExp, text: string): BuildStandard[] {
  return [...text.matchAll(pattern)].flatMap(([, spelling = '']) => standardSpelled(spelling) ?? []);
}

/** Those that compiler flags anywhere in the text ask for. */
export function standardsInFlags(text: string): BuildStandard[] {
  return standardsMatching(/[-/]std[=: ]\s*((?:c|gnu)\+\+\w+)/g, text);
}

const ageOf = ({ standard }: Pick<NamedStandard, 'standard'>): number => SPELLINGS.findIndex(([each]) => each === standard);

/** A fix has to compile under each standard that a file is built with. One that is only implied yields to any that is named. */
export function oldestOf(found: readonly NamedStandard[]): NamedStandard | undefined {
  return found.toSorted((a, b) => Number(a.isImplied ?? false) - Number(b.isImplied ?? false) || ageOf(a) - ageOf(b))[0];
}
