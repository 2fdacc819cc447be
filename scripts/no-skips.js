/** A vitest reporter that fails the run when any test was skipped. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    if (skipped.length === 0) return;
    console.error('Under CI no system test may be skipped, but these were:');
    for (const test of skipped) console.error(`  ${test.module.relativeModuleId}: ${test.fullName}`);
    process.exitCode = 1;
  }
}
