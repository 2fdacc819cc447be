// The operations on whole trees. The root of each may be a directory or a single file.
import type { System } from '../system/system.js';
import * as catchUp from './catch-up/catch-up.js';
import type { CatchUpRequest } from './contract.js';
import * as copy from './copy/copy.js';
import { withFilesAsTrees } from './lone-file.js';
import * as survey from './survey/survey.js';
import * as compare from './walk/compare.js';
import * as flush from './walk/flush.js';
import * as lastChange from './walk/last-change.js';

const onRoot =
  <Rest extends unknown[], Result>(work: (system: System, root: string, ...rest: Rest) => Promise<Result>) =>
  async (system: System, root: string, ...rest: Rest) =>
    work(withFilesAsTrees(system, [root]), root, ...rest);

const onPair =
  <Result>(work: (system: System, request: CatchUpRequest) => Promise<Result>) =>
  async (system: System, request: CatchUpRequest) =>
    work(withFilesAsTrees(system, [request.original, request.copy]), request);

/** Measures a tree, and finds what would stand in the way of moving it. */
export const surveyTree = onRoot(survey.surveyTree);
/** Makes durable a tree that somebody else wrote. */
export const flushTree = onRoot(flush.flushTree);
/** The time of the latest change in a tree. For a single file, a rename counts as a change. */
export const lastChangeIn = onRoot(lastChange.lastChangeIn);
/** Brings what has changed on one side of a copy to the other. */
export const catchUpTree = onPair(catchUp.catchUpTree);
/** Whether the side that a catch-up would read has changed. */
export const hasChanges = onPair(catchUp.hasChanges);

/** The differences between two trees. */
export const compareTrees: typeof compare.compareTrees = async (system, first, second, options) =>
  compare.compareTrees(withFilesAsTrees(system, [first, second]), first, second, options);

/** Makes a whole, verified and durable copy of a tree. */
export const copyTree: typeof copy.copyTree = async (system, request) =>
  copy.copyTree(withFilesAsTrees(system, [request.source], request.staging), request);
