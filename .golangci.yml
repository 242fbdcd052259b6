version: "2"

run:
  # Another checkout may be linted on the same machine at the same time.
  allow-parallel-runners: true

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    nolintlint:
      require-explanation: true
      require-specific: true
  exclusions:
    rules:
      # unused does not know that the host calls what go:wasmexport marks.
      - path: ^wasm/main\.go$
        linters: [unused]

formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - w3id.org/situ

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
