// A Secret Service that behaves as KeePassXC does: it reports items as locked to each new client, and answers unlocking,
// creation and deletion with a prompt.
import dbus from 'dbus-native';
import { onTestFinished } from 'vitest';

const root = '/org/freedesktop/secrets';

/** Serves on a private bus until the test ends. The user `answers` each prompt with `yes`, `no` or `never`. */
export async function promptingSecretService(busAddress, answers) {
  const bus = dbus.createClient({ busAddress, plainValues: true, authMethods: ['EXTERNAL'] });
  onTestFinished(() => bus.connection.end());
  bus.connection.on('error', () => {});
  const service = { items: new Map(), prompts: [], dismissed: 0 };
  const trusted = new Set();
  const waiting = new Map();

  function prompt(kind, act) {
    const path = `${root}/prompt/${service.prompts.push(kind)}`;
    waiting.set(path, act);
    return path;
  }
  const asObject = (pairs) => (Array.isArray(pairs) ? Object.fromEntries(pairs) : pairs);

  const methods = {
    OpenSession: ({ body: [algorithm] }) => algorithm === 'plain' && ['vo', ['s', ''], `${root}/session`],
    ReadAlias: () => ['o', `${root}/collection`],
    Get: () => ['v', ['b', false]],
    SearchItems({ body: [query], sender }) {
      const fits = ({ attributes }) =>
        Object.entries(asObject(query)).every(([name, text]) => attributes[name] === text);
      const found = [...service.items].filter(([, item]) => fits(item)).map(([path]) => path);
      return trusted.has(sender) ? ['aoao', found, []] : ['aoao', [], found];
    },
    Unlock: ({ sender }) => ['aoo', [], prompt('unlock', () => trusted.add(sender))],
    GetSecret: ({ path, sender }) =>
      trusted.has(sender) && [
        '(oayays)',
        [`${root}/session`, Buffer.of(), service.items.get(path).secret, 'text/plain'],
      ],
    CreateItem({ body: [properties, [, , secret]] }) {
      const attributes = asObject(asObject(properties)['org.freedesktop.Secret.Item.Attributes']);
      return ['oo', '/', prompt('create', () => service.items.set(`${root}/item`, { attributes, secret }))];
    },
    Delete: ({ path }) => ['o', prompt('delete', () => service.items.delete(path))],
    Dismiss: () => (service.dismissed++, ['']),
    Prompt({ path }) {
      if (answers === 'yes') waiting.get(path)();
      const completed = [answers === 'no', ['s', '']];
      if (answers !== 'never') bus.sendSignal(path, 'org.freedesktop.Secret.Prompt', 'Completed', 'bv', completed);
      return [''];
    },
  };
  await bus.requestName('org.freedesktop.secrets', 0);
  // From here on every call is answered by hand.
  bus.connection.removeAllListeners('message');
  bus.connection.on('message', (call) => {
    if (call.type !== dbus.messageType.methodCall) return;
    const [signature, ...body] = methods[call.member]?.(call) || [];
    const refusal = { type: dbus.messageType.error, errorName: 'org.freedesktop.DBus.Error.NotSupported' };
    const answer = { type: dbus.messageType.methodReturn, ...(signature && { signature, body }) };
    const address = { serial: bus.serial++, replySerial: call.serial, destination: call.sender };
    bus.connection.message({ ...address, ...(signature === undefined ? refusal : answer) });
  });
  return service;
}
