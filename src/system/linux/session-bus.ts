import { closeSync } from 'node:fs';
import { connect, Socket } from 'node:net';
import dbus from 'dbus-native';

/** One method call on the session bus. Several return values come back as an array. */
export type BusCall = <T>(path: string, method: string, signature?: string, ...body: unknown[]) => Promise<T>;

const timeoutMs = 25_000;

/** Connects to the user's session bus for the length of `use`, and sends its calls to one destination. */
export async function withSessionBus<T>(destination: string, use: (call: BusCall) => Promise<T>): Promise<T> {
  const stream = await openSocket();
  let timer: NodeJS.Timeout | undefined;
  try {
    const bus = dbus.createClient({ stream, plainValues: true, authMethods: ['EXTERNAL'] });
    const broken = new Promise<never>((_, reject) => {
      bus.connection.on('error', reject);
      timer = setTimeout(() => reject(new Error('it did not answer in time')), timeoutMs);
    });
    const call: BusCall = async (path, method, signature, ...body) => {
      const cut = method.lastIndexOf('.');
      const member = { interface: method.slice(0, cut), member: method.slice(cut + 1) };
      return await bus.invoke({ destination, path, ...member, ...(signature && { signature, body }) });
    };
    return await Promise.race([use(call), broken]);
  } finally {
    clearTimeout(timer);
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
