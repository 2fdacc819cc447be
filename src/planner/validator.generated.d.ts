// Generated from schemas/ by scripts/generate.js. Do not edit.
import type { ErrorObject } from 'ajv';
import type { PlannedDocument } from '../manifest/planned.generated.js';

export declare const validate: { (data: unknown): data is PlannedDocument; errors?: ErrorObject[] | null };
