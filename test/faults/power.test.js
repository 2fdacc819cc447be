import { test } from 'vitest';
import { countFaultPoints } from '../support/faults.js';
import { powerScenarios } from './power-scenarios.js';

test.each(Object.keys(powerScenarios))('a power cut before any flush spares %s', async (name) => {
  const { cutEverywhere } = await powerScenarios[name]();
  countFaultPoints('power cut', await cutEverywhere());
});
