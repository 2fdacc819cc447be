import { closeSync } from 'node:fs';
import { connect, Socket } from 'node:net';
import dbus from 'dbus-native';

/** One method call on the session bus. Several return values come back as an array. */
export type BusCall = <T>(path: string, method: string, signature?: string, ...body: unknown[]) => Promise<T>;

/** A connection to one service on the session bus. */
export interface Bus {
  readonly call: BusCall;
  /** Starts to listen for a signal. `within` gives its values, or undefined if it does not come in time. */
  listen<T>(path: string, signal: string): Promise<{ within(ms: number): Promise<T | undefined> }>;
}

const timeoutMs = 25_000;

function memberOf(name: string): { interface: string; member: string } {
  const cut = name.lastIndexOf('.');
  return { interface: name.slice(0, cut), member: name.slice(cut + 1) };
}

/** What a promise gives, or what `late` gives once the time is up. */
async function inTime<T>(promise: PromiseLike<T>, ms: number, late: () => T): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const timeUp = new Promise<void>((resolve) => (timer = setTimeout(resolve, ms)));
  try {
    return await Promise.race([promise, timeUp.then(late)]);
  } finally {
    clearTimeout(timer);
  }
}

/** Connects to the user's session bus for the length of `use`, and sends its calls to one destination. */
export async function withSessionBus<T>(destination: string, use: (bus: Bus) => Promise<T>): Promise<T> {
  const stream = await openSocket();
  try {
    const client = dbus.createClient({ stream, plainValues: true, authMethods: ['EXTERNAL'] });
    const broken = new Promise<never>((_, reject) => client.connection.on('error', reject));
    const callerOf =
      (service: string): BusCall =>
      (path, method, signature, ...body) => {
        const message = { destination: service, path, ...memberOf(method), ...(signature && { signature, body }) };
        return inTime(client.invoke(message), timeoutMs, () => {
          throw new Error('it did not answer in time');
        });
      };
    const listen: Bus['listen'] = async <Values>(path: string, signal: string) => {
      const { interface: name, member } = memberOf(signal);
      const arrived = new Promise<Values | undefined>((resolve) => {
        client.connection.on('message', (message) => {
          if (message.path === path && message.member === member) resolve(message.body as Values);
        });
      });
      const rule = `type='signal',sender='${destination}',path='${path}',interface='${name}',member='${member}'`;
      await callerOf('org.freedesktop.DBus')('/org/freedesktop/DBus', 'org.freedesktop.DBus.AddMatch', 's', rule);
      return { within: (ms: number) => inTime(arrived, ms, () => undefined) };
    };
    return await Promise.race([use({ call: callerOf(destination), listen }), broken]);
  } finally {
    stream.destroy();
  }
}

async function openSocket(): Promise<Socket> {
  const { DBUS_SESSION_BUS_ADDRESS: address, XDG_RUNTIME_DIR: runtime } = process.env;
  if (!address && runtime) return connect(`${runtime}/bus`);
  const [, kind, escaped] = /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(address ?? '') ?? [];
  if (escaped === undefined) throw new Error('there is no D-Bus session');
  const name = decodeURIComponent(escaped);
  return kind === 'path' ? connect(name) : connectAbstract(name);
}

/** Node 20 pads an abstract socket's name with NULs, which makes it another name than the one that D-Bus listens on. */
async function connectAbstract(name: string): Promise<Socket> {
  const libc = (await import('koffi')).default.load(null);
  const [unixFamily, streamClosedOnExec] = [1, 0o2000001];
  const address = Buffer.concat([Buffer.from(Uint16Array.of(unixFamily).buffer), Buffer.from(`\0${name}`)]);
  const fd = libc.func('int socket(int, int, int)')(unixFamily, streamClosedOnExec, 0) as number;
  if (libc.func('int connect(int, void *, uint32_t)')(fd, address, address.length) === 0) return new Socket({ fd });
  if (fd >= 0) closeSync(fd);
  throw new Error('the D-Bus session does not answer');
}
