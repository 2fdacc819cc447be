// What src/system/darwin/services.ts runs programs with in the model's build. `ps` and `lsof` are Linux's own.
import { runProgram as run } from '../../../src/system/node/run-program.ts';

export const runProgram = (invocation) =>
  run(invocation.argv[0] === '/sbin/mount' ? { ...invocation, argv: ['cat', process.env.MODEL_MOUNTS] } : invocation);
