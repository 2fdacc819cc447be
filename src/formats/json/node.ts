import type { Node } from '../tree.js';

/** A JSON value. That of a member knows where its name ends and its colon is, as comments may lie between them. */
export interface JsonNode extends Node {
  nameStart?: number;
  nameEnd?: number;
  colon?: number;
}
