import { refusalOf, type SyncRecord } from '../../index.js';
import { DecampCommand } from '../command.js';
import { Args } from '../flags.js';
import { printable } from '../render/escape.js';
import { count } from '../render/quantities.js';
import { usageError, type Report } from '../report.js';
import { fileFlag, openRouter, syncFlags } from '../router-flags.js';

/** `decamp sync`. */
export default class Sync extends DecampCommand {
  static override summary = 'Exchange keys with other devices through a shared folder.';
  static override description =
    'push sends what the folder lacks, pull takes what is newer there, and snapshot lists the versions that this ' +
    "device has. The folder's passphrase is in DECAMP_SYNC_KEY, unless a flag names another source.";
  static override examples = [
    'decamp sync push --folder ~/Sync/notes',
    'decamp sync pull --folder ~/Sync/notes --key-file ~/.config/notes/sync.key',
    'decamp sync snapshot',
  ];
  static override args = {
    direction: Args.string({
      options: ['push', 'pull', 'snapshot'],
      required: true,
      ignoreStdin: true,
      description: 'What to do.',
    }),
  };
  static override flags = { file: fileFlag, ...syncFlags };

  async run(): Promise<Report> {
    const { args, flags } = await this.input(Sync);
    const { direction } = args;
    if (direction !== 'snapshot' && flags.folder === undefined) {
      throw usageError(`sync ${direction} needs the shared folder.`, 'Pass --folder DIR, or set DECAMP_SYNC_FOLDER.');
    }
    const router = await openRouter(flags, this.options);
    if (direction === 'snapshot') return snapshotReport(await router.syncSnapshot());

    const { keys, errors } = await (direction === 'push' ? router.syncRegisteredKeys() : router.receiveSync());
    const problems = errors.map(({ reason, message, hint }) => ({ code: reason, message, hint }));
    const summary = `${direction === 'push' ? 'Sent' : 'Received'} ${count(keys.length, 'key')}.`;
    return {
      json: { direction, keys },
      text: () => [...keys.map((id) => `  ${printable(id)}`), summary],
      ...(problems.length > 0 && { error: refusalOf(problems) }),
    };
  }
}

function snapshotReport(snapshot: readonly SyncRecord[]): Report {
  const records = snapshot.map(({ id, time, device, value }) => {
    return { id, removed: !value, writtenAt: time === 0 ? null : new Date(time).toISOString(), device };
  });
  return {
    json: { records },
    async text(style) {
      if (records.length === 0) return ['No key that syncs has a value.'];
      const { table } = await import('../render/table.js');
      const rows = records.map(({ id, removed, writtenAt, device }) =>
        [id, removed ? 'removed' : 'present', writtenAt ?? 'before sync', device].map(printable),
      );
      return table(style, ['KEY', 'STATE', 'WRITTEN', 'DEVICE'], rows);
    },
  };
}
