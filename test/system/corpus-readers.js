// Readers that share no code with decamp. Each turns files into lists of [key path, value]; only strings stay bare.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import dotenv from 'dotenv';
import ini from 'ini';
import typescript from 'typescript';

const script = fileURLToPath(new URL('corpus-readers.py', import.meta.url));
const run = (program, args, input) =>
  execFileSync(program, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28, env: { PATH: process.env.PATH } });

function leaves(value, path = []) {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    return [[path, typeof value === 'string' ? value : { typed: JSON.stringify(value) }]];
  }
  return Object.entries(value).flatMap(([name, item]) => leaves(item, [...path, name]));
}

/** Splits `name<separator>value\0…`. */
const records = (output, separator) =>
  output
    .split('\0')
    .slice(0, -1)
    .map((record) => {
      const [name, ...value] = record.split(separator);
      return [[name], value.join(separator)];
    });

/** `ini` nests sections at their dots; decamp names them as they are written. */
const asWritten = ([path, value]) => {
  const section = path.slice(0, -1).map((part) => part.replaceAll('.', '\\.'));
  return [section.length > 0 ? [section.join('.'), path.at(-1)] : path, value];
};

const inNode = {
  json(text) {
    const { config, error } = typescript.parseConfigFileTextToJson('store.json', text);
    if (error) throw new Error(JSON.stringify(error.messageText));
    return leaves(config);
  },
  npmrc: (text) => leaves(ini.parse(text)).map(asWritten),
  dotenv: (text) => leaves(dotenv.parse(text)),
  git: (text) => records(run('git', ['config', '-f', '-', '--list', '-z'], text), '\n'),
  shell: (text) => records(run('sh', ['-a'], `${text}\nenv -0 -u PATH -u PWD -u SHLVL -u _`), '='),
};

/** What the reader of a format or dialect sees in each of some files. */
export function readIndependently({ format, dialect = format }, files) {
  const buffers = files.map((bytes) => Buffer.from(bytes));
  if (dialect in inNode) return buffers.map((bytes) => inNode[dialect](bytes.toString()));
  const input = JSON.stringify(buffers.map((bytes) => bytes.toString('base64')));
  return JSON.parse(run('/usr/bin/python3', [script, dialect], input));
}

/** Leaves by their path, to compare without regard to order. */
export const byPath = (found) => Object.fromEntries(found.map(([path, value]) => [JSON.stringify(path), value]));
