# A workflow for an implementation's repository, which has Lockstep as a submodule in `lockstep/`.
name: Conformance

on:
  pull_request:
  schedule:
    - cron: "0 3 * * *"

jobs:
  conformance:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          submodules: true
      - run: make my-wren
      - uses: ./lockstep
        with:
          language: wren
          command: ./my-wren {file}
          baseline: known-failures.json
          # A pull request gets the same programs each time, and each night gets new ones.
          seed: ${{ github.event_name == 'schedule' && github.run_id || 1 }}
          for: ${{ github.event_name == 'schedule' && '10m' || '' }}
          arguments: |
            --skip=quirk
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: lockstep-report
          path: lockstep-report
