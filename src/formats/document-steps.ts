/** The dialect of a YAML store that has a `document`. Its keys start with a `documentStep`. */
export const numberedDocuments = 'documents';

/** The step of a key that chooses one of a YAML file's documents. */
export const documentStep = (index: number): string => `--- ${index}`;
