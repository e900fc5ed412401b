/** From a finding to the fixes that its rule offers. */
import { RULES } from '../rules/catalogue';
import type { Finding } from '../rules/finding';
import type { Context, Repair } from '../rules/rule';
import type { Fix } from './fix';
import { ownHandle } from './handles/own-handle';
import { ownElements, ownLocal, ownMember, ownResult } from './ownership/index';
import { iterativeDestructor } from './repairs/advice/iterative-destructor';
import { createWithMake } from './repairs/advice/make';
import { plainParameter } from './repairs/advice/plain-parameter';
import { uniqueForAuto } from './repairs/advice/unique-for-auto';
import { arrayAllocation, arrayOwner } from './repairs/arrays';
import { deleteCopies } from './repairs/copies';
import { freeElements } from './repairs/delete-elements';
import { dropNew, resetNotRelease } from './repairs/drop-allocation';
import { freeBeforeOverwrite, freeInDestructor, freeNodesInDestructor } from './repairs/free-member';
import { initialise } from './repairs/initialise';
import { eraseResult } from './repairs/lifetimes/erase-result';
import { fetchAgain, loopByIndex } from './repairs/lifetimes/fetch-again';
import { keepOwner } from './repairs/lifetimes/keep-owner';
import { loopByReference } from './repairs/lifetimes/loop-by-reference';
import { readFirst } from './repairs/lifetimes/read-first';
import { matchingRelease } from './repairs/matching-release';
import { releaseOnPath } from './repairs/release-on-path';
import { removeRelease } from './repairs/remove-release';
import { reorderRelease } from './repairs/reorder-release';
import { shareProperly } from './repairs/share-properly';
import { plainPointer, singleOwner } from './repairs/single-owner';
import { virtualDestructor } from './repairs/virtual-destructor';
import { weakBackEdge } from './repairs/weak-back-edge';
import { freeCutOff } from './structures/cut-off';
import { freeGrid } from './structures/grids';
import { freeStructure } from './structures/local-structure';
import { ownLinks } from './structures/own-links';
import { ownsMore } from './structures/parts';
import { editedText } from './text/edits';

const REPAIRS: Record<Repair, (finding: Finding, context: Context) => Fix[]> = {
  'own-local': ownLocal,
  'own-member': ownMember,
  'own-elements': ownElements,
  'own-result': ownResult,
  'own-handle': ownHandle,
  'release-on-path': releaseOnPath,
  'drop-new': dropNew,
  'reset-not-release': resetNotRelease,
  'delete-elements': freeElements,
  'free-in-destructor': freeInDestructor,
  'free-grid': freeGrid,
  'free-structure': freeStructure,
  'free-cut-off': freeCutOff,
  'free-nodes-in-destructor': freeNodesInDestructor,
  'own-links': ownLinks,
  'free-before-overwrite': freeBeforeOverwrite,
  'weak-back-edge': weakBackEdge,
  'matching-release': matchingRelease,
  'array-owner': arrayOwner,
  'array-allocation': arrayAllocation,
  'remove-release': removeRelease,
  'single-owner': singleOwner,
  'plain-pointer': plainPointer,
  'delete-copies': deleteCopies,
  'virtual-destructor': virtualDestructor,
  'reorder-release': reorderRelease,
  'keep-owner': keepOwner,
  'erase-result': eraseResult,
  'fetch-again': fetchAgain,
  'loop-by-index': loopByIndex,
  'read-first': readFirst,
  initialise,
  'share-properly': shareProperly,
  make: createWithMake,
  'unique-for-auto': uniqueForAuto,
  'plain-parameter': plainParameter,
  'loop-by-reference': loopByReference,
  'iterative-destructor': iterativeDestructor,
};

/** These cure a leak by freeing the lost object, and nothing that hangs from it. */
const FREES_ONE_OBJECT = new Set<Repair>([
  'own-local',
  'own-member',
  'own-elements',
  'own-result',
  'release-on-path',
  'delete-elements',
  'free-in-destructor',
]);

function parsesAsWell(fix: Fix, { program: { store } }: Context): boolean {
  return [...new Set(fix.edits.map(({ file }) => file))].every(
    (file) => store.countSyntaxErrors(file.path, editedText(file, fix.edits)) <= store.countSyntaxErrors(file.path, file.text),
  );
}

/** The preferred fix comes first. A repair that fails costs only its own fixes, and is passed to `onFailure`. */
export function fixesFor(finding: Finding, context: Context, onFailure?: (repair: Repair, error: unknown) => void): Fix[] {
  const seen = new Set<string>();
  const isNew = ({ edits }: Fix): boolean => {
    const key = JSON.stringify(edits.map(({ file, start, end, newText }) => [file.path, start, end, newText]));
    return !seen.has(key) && Boolean(seen.add(key));
  };
  return RULES[finding.rule].repairs.flatMap((repair) => {
    try {
      if (FREES_ONE_OBJECT.has(repair) && ownsMore(context, finding)) return [];
      return REPAIRS[repair](finding, context).filter((fix) => isNew(fix) && parsesAsWell(fix, context));
    } catch (error) {
      onFailure?.(repair, error);
      return [];
    }
  });
}
