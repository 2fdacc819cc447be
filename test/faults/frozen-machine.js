// A simulated machine that looks the same wherever it runs, so that all of it can be kept as a fixture.
import { isUtf8 } from 'node:buffer';
import { imageOf, reboot } from '../support/machine-images.js';
import { simulatedMachine } from '../support/simulated-machine.js';

/** Where its disks seem to be. */
export const seemingRoot = '/example';

const user = { uid: 1000, gid: 1000 };
const moved = (value, from, to) =>
  typeof value === 'string' && `${value}/`.startsWith(`${from}/`) ? to + value.slice(from.length) : value;

function disguised(system, { root, disks }) {
  const inward = (value) =>
    value?.kind === 'link' ? { ...value, text: inward(value.text) } : moved(value, seemingRoot, root);
  const outward = (value) =>
    value?.ino === undefined ? moved(value, root, seemingRoot) : { ...value, ...user, dev: 1n };
  const disguise = (part) => {
    const wrap =
      (method) =>
      (...args) =>
        outward(method(...args.map(inward)));
    return Object.fromEntries(Object.entries(part).map(([name, method]) => [name, wrap(method)]));
  };
  const trees = disguise(system.trees);
  const mounts = ['/', ...disks].map((path) => ({ path: outward(path), type: 'ext4', readOnly: false }));
  return {
    ...system,
    files: { ...disguise(system.files), setOwner() {} },
    trees: {
      ...trees,
      identity: () => ({ ...trees.identity(), ...user }),
      set: (at, name, setting) => void (setting.kind === 'owner' || trees.set(at, name, setting)),
    },
    machine: {
      ...system.machine,
      ...user,
      hostname: () => 'example',
      pid: 1,
      home: () => `${seemingRoot}/home`,
      mounts: async () => mounts,
    },
  };
}

/** A `simulatedMachine` for a job whose paths begin with `seemingRoot`, with `freeze` and `thaw` for plain JSON. */
export async function frozenMachine(job) {
  const options = { home: `${seemingRoot}/home`, stateDir: `${seemingRoot}/state/decamp`, platform: 'linux' };
  const machine = await simulatedMachine({ ...job, options, system: disguised });
  const encode = (bytes) =>
    isUtf8(bytes) && !bytes.includes(0) ? { lines: String(bytes).split('\n') } : { base64: bytes.toString('base64') };
  const decode = ({ lines, base64 }) => (lines ? Buffer.from(lines.join('\n')) : Buffer.from(base64, 'base64'));

  /** What the user has, with links as they seem. */
  machine.files = () => {
    const { home, volume, services } = machine.state();
    return JSON.parse(JSON.stringify({ home, volume, services }).replaceAll(machine.root, seemingRoot));
  };

  machine.freeze = () => {
    const { inodes, roots, memories, services } = imageOf(machine);
    function frozen(entry) {
      const { mode, mtimeNs, ctimeNs, link, content, names } = inodes.get(entry.ino) ?? entry;
      const stat = [entry.ino, mode.toString(8), mtimeNs, ctimeNs].join(' ');
      if (link) return { stat, link: moved(link, machine.root, seemingRoot) };
      if (content) return { stat, ...encode(content) };
      return { stat, names: Object.fromEntries([...names].map(([name, child]) => [name, frozen(child)])) };
    }
    const keychain = Object.fromEntries([...memories[0]].map(([name, secret]) => [name, encode(secret)]));
    return { disks: roots.map((ino) => frozen({ ino })), keychain, services: [...services] };
  };

  /** Gives the system to go on with. */
  machine.thaw = ({ disks, keychain, services }) => {
    const inodes = new Map();
    function thawed({ stat, link, names, ...content }) {
      const [number, mode, mtime, ctime] = stat.split(' ');
      const node = { ino: BigInt(number), mode: parseInt(mode, 8), mtimeNs: BigInt(mtime), ctimeNs: BigInt(ctime) };
      if (link) return { ...node, link: moved(link, seemingRoot, machine.root) };
      if (names) node.names = new Map(Object.entries(names).map(([name, child]) => [name, thawed(child)]));
      else node.content = decode(content);
      inodes.set(node.ino, node);
      return { ino: node.ino, folder: names !== undefined };
    }
    const roots = disks.map((disk) => thawed(disk).ino);
    const memories = [Object.entries(keychain).map(([name, secret]) => [name, decode(secret)])];
    return reboot(machine, { inodes, roots, memories, services });
  };
  return machine;
}
