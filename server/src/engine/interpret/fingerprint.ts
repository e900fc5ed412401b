/** Numbers that tell which states can merge. A collision is harmless: joining unlike states only forgets more. */
import { BLURRED, mix } from '../heap/chains';
import type { Fingerprint, Region, RegionPrint } from '../heap/region';
import type { State } from '../heap/state';
import { isBacking, isConcrete, isConstant, isInput, isSuccess } from '../heap/terms';
import type { Value } from '../heap/values';

export function isBlurred(value: Value): boolean {
  return value.kind === 'ref' && value.region.has(BLURRED);
}

export function isFlag(value: Value): boolean {
  return value.kind === 'int' || value.kind === 'null' || (value.kind === 'ref' && isConstant(value.region)) || isBlurred(value);
}

const EMPTYINGS = ['moved', 'copied', 'released', 'reset', 'never-set', 'expired'];
const HOLDS = ['unique', 'shared', 'weak'];

export function hashOfValue(value: Value): number {
  switch (value.kind) {
    case 'int':
      return mix(1, value.value);
    case 'null':
      return value.emptying ? mix(2, EMPTYINGS.indexOf(value.emptying.cause)) : mix(1, 0);
    case 'wild':
      return 3;
    case 'closure':
      return value.captures.reduce((hash, capture) => mix(hash, hashOfValue(capture.value)), 4);
    case 'ref':
      return mix(mix(value.region.hash, value.path.hash), HOLDS.indexOf(value.holds ?? ''));
  }
}

function add(print: RegionPrint, place: number, value: Value, isCursor: boolean, mayBeFlag: boolean): void {
  if (value.kind === 'ref') {
    if (value.stale) print.hard = (print.hard + mix(place, 5)) | 0;
    if (isConcrete(value.region)) print.pointers.push({ target: value.region, hash: mix(mix(place, value.region.hash), value.path.hash) });
    else if ((isCursor && isInput(value.region)) || isConstant(value.region)) print.soft = (print.soft + mix(place, value.region.hash)) | 0;
    else if (mayBeFlag && isBlurred(value)) print.soft = (print.soft + mix(place, 6 + Number(isSuccess(value.region) ?? 2))) | 0;
  } else if (value.kind === 'int' || (value.kind === 'null' && !value.emptying)) {
    if (mayBeFlag) print.soft = (print.soft + mix(place, hashOfValue(value))) | 0;
  } else {
    print.hard = (print.hard + mix(place, hashOfValue(value))) | 0;
  }
}

function printOf(region: Region): RegionPrint {
  if (region.print) return region.print;
  const base = mix(region.id.hash, 1);
  const isMade = isConcrete(region.id);
  const print: RegionPrint = { hard: region.death && !isMade && !region.unsure ? base : 0, soft: 0, pointers: [] };
  for (const [path, value] of region.cells)
    add(
      print,
      mix(base, path.hash),
      value,
      region.type?.kind === 'pointer' || (region.type?.kind === 'iterator' && !region.local),
      !region.isCounter && (isMade || !isBacking(path)),
    );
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
