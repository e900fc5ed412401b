/** Numbers that tell which states can merge. A collision is harmless: joining unlike states only forgets more. */
import { BACKING } from './memory';
import { isSuccess } from './outcomes';
import type { Region, State } from './state';
import { isConcrete, isInput, type Value } from './values';

/** `hard` covers what is owned, freed or unset; `soft` covers flags and cursors. */
export interface Fingerprint {
  hard: number;
  soft: number;
}

/** A region's share. Its pointers count only while their targets matter, which depends on the state. */
export interface RegionPrint extends Fingerprint {
  pointers: { target: string; hash: number }[];
}

function hash(text: string, seed: number): number {
  let result = seed;
  for (let index = 0; index < text.length; index++) result = Math.imul(result ^ text.charCodeAt(index), 16777619);
  return Math.imul(result ^ (result >>> 15), 0x2c1b3c6d);
}

export function isBlurred(value: Value): boolean {
  return value.kind === 'ref' && value.region.includes('%');
}

export function isFlag(value: Value): boolean {
  return value.kind === 'int' || value.kind === 'null' || (value.kind === 'ref' && value.region.startsWith('=')) || isBlurred(value);
}

export function valueKey(value: Value): string {
  switch (value.kind) {
    case 'int':
      return String(value.value);
    case 'null':
      return value.emptying?.cause ?? '0';
    case 'wild':
      return 'wild';
    case 'closure':
      return `{${value.captures.map((capture) => valueKey(capture.value)).join()}}`;
    case 'ref':
      return value.region + value.path + (value.holds ?? '');
  }
}

function add(print: RegionPrint, place: number, value: Value, isCursor: boolean, mayBeFlag: boolean): void {
  if (value.kind === 'ref') {
    if (value.stale) print.hard = (print.hard + hash('stale', place)) | 0;
    if (isConcrete(value.region)) print.pointers.push({ target: value.region, hash: hash(value.path, hash(value.region, place)) });
    else if ((isCursor && isInput(value.region)) || value.region.startsWith('=')) print.soft = (print.soft + hash(value.region, place)) | 0;
    else if (mayBeFlag && isBlurred(value)) print.soft = (print.soft + hash(`%${isSuccess(value.region)}`, place)) | 0;
  } else if (value.kind === 'int' || (value.kind === 'null' && !value.emptying)) {
    if (mayBeFlag) print.soft = (print.soft + hash(valueKey(value), place)) | 0;
  } else {
    print.hard = (print.hard + hash(valueKey(value), place)) | 0;
  }
}

function printOf(region: Region): RegionPrint {
  if (region.print) return region.print;
  const base = hash(region.id, 1);
  const isMade = isConcrete(region.id);
  const print: RegionPrint = { hard: region.death && !isMade && !region.unsure ? base : 0, soft: 0, pointers: [] };
  for (const [path, value] of region.cells)
    add(print, hash(path, base), value, region.type?.kind === 'pointer', !region.isCounter && (isMade || !path.endsWith(BACKING)));
  return (region.print = print);
}

export function fingerprint(state: State): Fingerprint {
  const registers: RegionPrint = { hard: 0, soft: 0, pointers: [] };
  const { slots, values } = state.frame;
  slots.values.forEach((value, index) => add(registers, (slots.registers[index] ?? 0) + 1, value, false, true));
  values.forEach((value, index) => value && add(registers, -index - 1, value, false, true));
  const total: Fingerprint = { hard: 0, soft: 0 };
  const count = ({ hard, soft, pointers }: RegionPrint): void => {
    total.hard = (total.hard + hard) | 0;
    total.soft = (total.soft + soft) | 0;
    for (const pointer of pointers) {
      const target = state.regions.get(pointer.target);
      // Where an object that has escaped is pointed at no longer decides anything.
      if (!target || (target.allocation && target.escaped && !target.death)) continue;
      total.hard = (total.hard + Math.imul(pointer.hash, target.death ? 3 : target.adoption ? 5 : 1)) | 0;
    }
  };
  count(registers);
  for (const region of state.regions.all) if (region.cells.size > 0 || region.death) count(printOf(region));
  return total;
}
