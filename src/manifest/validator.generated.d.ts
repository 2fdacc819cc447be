// Generated from schemas/ by scripts/generate.js. Do not edit.
import type { ErrorObject } from 'ajv';
import type { WrittenDocument } from './written.generated.js';

export declare const validate: { (data: unknown): data is WrittenDocument; errors?: ErrorObject[] | null };
export declare const schema: object;
