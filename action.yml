name: Lockstep
description: Test an implementation of Sassy, Wren, MiniScript, KRL or Rant against the reference

inputs:
  language:
    description: sassy, wren, miniscript, krl or rant
    required: true
  command:
    description: A plain interpreter, such as `./my-wren {file}`. Give this or `adapter`
  adapter:
    description: A program that speaks the adapter protocol
  profile:
    description: reference, documented or shipped
    default: shipped
  baseline:
    description: A file of known failures
  generate:
    description: How many programs to generate
    default: "1000"
  for:
    description: Generate for this long instead, such as `10m`
  seed:
    description: Which programs those are
    default: "1"
  arguments:
    description: Further arguments of `lockstep test`, one a line
  reports:
    description: The folder for index.html, junit.xml, badge.svg, summary.txt and the shrunk programs
    default: lockstep-report

runs:
  using: composite
  steps:
    - name: Install Lockstep
      shell: bash
      run: cargo install --locked --path "$GITHUB_ACTION_PATH/cli" --root "$RUNNER_TEMP/lockstep"
    - name: Test
      shell: bash
      env:
        LOCKSTEP: ${{ runner.temp }}/lockstep/bin/lockstep
        LOCKSTEP_LANGUAGE: ${{ inputs.language }}
        LOCKSTEP_COMMAND: ${{ inputs.command }}
        LOCKSTEP_ADAPTER: ${{ inputs.adapter }}
        LOCKSTEP_PROFILE: ${{ inputs.profile }}
        LOCKSTEP_BASELINE: ${{ inputs.baseline }}
        LOCKSTEP_GENERATE: ${{ inputs.generate }}
        LOCKSTEP_FOR: ${{ inputs.for }}
        LOCKSTEP_SEED: ${{ inputs.seed }}
        LOCKSTEP_ARGUMENTS: ${{ inputs.arguments }}
        LOCKSTEP_REPORTS: ${{ inputs.reports }}
      run: sh "$GITHUB_ACTION_PATH/conformance/action/run"
