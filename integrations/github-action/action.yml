name: decamp
description: Check a decamp manifest and its committed plan, show the diff in the job summary, and optionally apply it.

inputs:
  file:
    description: The manifest, or a plan.
    default: decamp.yaml
  plan:
    description: The committed plan, which has to be current. By default NAME.plan.json beside NAME.yaml, if it exists.
  diff:
    description: Hold the file against this runner and put the diff in the job summary.
    default: 'true'
  fail-on-refusal:
    description: Fail when the diff shows that apply would refuse. Turn it off on a runner that lacks the drive.
    default: 'true'
  apply:
    description: Make the changes on this runner.
    default: 'false'
  expect:
    description: Apply only the changes that have this fingerprint.
  vars:
    description: NAME=VALUE, one a line. They become arguments, so pass secrets by the step's env instead.
  only:
    description: Only these entries, one a line.
  exclude:
    description: Not these entries, one a line.
  home:
    description: What ~ stands for.
  platform:
    description: The layout to use, instead of the runner's.
  app-version:
    description: The appVersion that conditions see.
  state-dir:
    description: Where journals and history are kept.
  lock-timeout:
    description: Seconds to wait for another run.
  executable:
    description: The path of an installed decamp. By default the action builds and runs the one that it came with.

outputs:
  plan-current:
    description: Whether the committed plan is current; empty when there is none.
  pending:
    description: Whether the diff has changes.
  fingerprint:
    description: The diff's fingerprint, for "expect" in a later job.
  markdown:
    description: The diff, fit for a pull-request comment.
  changed:
    description: Whether apply changed anything.
  run:
    description: The run that apply made, for "decamp rollback".

runs:
  using: node24
  main: main.js

branding:
  icon: hard-drive
  color: green
