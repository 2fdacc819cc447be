version: 1
include: [decamp.yaml]
commands:
  healthCheck:
    run: ['false']
    readOnly: true
