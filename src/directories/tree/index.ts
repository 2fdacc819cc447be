export { abilitiesOfType, probeAbilities } from './abilities.js';
export { carryChanges, hasChanges } from './carry.js';
export { type CompareOptions, compareTrees } from './compare.js';
export type * from './contract.js';
export { copyTree } from './copy.js';
export { flushTree } from './flush.js';
export { removeTree } from './remove.js';
export { rewriteLinks } from './rewrite-links.js';
export { type SurveyOptions, surveyCovers, surveyTree } from './survey.js';
