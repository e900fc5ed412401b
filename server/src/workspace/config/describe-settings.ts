import type { SettingOrigin, SettingsInUse } from '../types';

export function describeOrigin({ kind, file }: SettingOrigin, shown: (path: string) => string): string {
  return kind === 'default' ? 'by default' : `from ${file === undefined ? `the ${kind}` : shown(file)}`;
}

/** One line for each place that settings come from, as in "C++11, from CMakeLists.txt". `shown` spells a path. */
export function describeSettings({ standard, standardFrom, flags, readAsC }: SettingsInUse, shown: (path: string) => string): string[] {
  const from = (origin: SettingOrigin): string => describeOrigin(origin, shown);
  return [
    `${standard}${standard === 'C++98' ? ' (no fixes or advice)' : ''}, ${from(standardFrom)}`,
    ...flags.map(({ from: origin, includePaths, defines, forcedIncludes }) => {
      const words = [
        ...includePaths.map((folder) => `-I${shown(folder)}`),
        ...defines.map((define) => `-D${define}`),
        ...forcedIncludes.map((header) => `-include ${header}`),
      ];
      return `${words.join(' ') || 'no include paths or macros'}, ${from(origin)}`;
    }),
    ...(readAsC === undefined ? [] : [`read as C: ${readAsC}`]),
  ];
}
