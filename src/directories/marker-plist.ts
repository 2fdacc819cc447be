// Loaded on demand. Naming the functions here lets the bundler leave out the rest of the package.
export { buildBinary, parseBinary } from 'plist';
