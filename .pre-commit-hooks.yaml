- id: lockstep-fmt
  name: lockstep fmt
  description: Format Sassy, Wren, MiniScript, KRL and Rant.
  entry: lockstep fmt --force-exclude
  language: system
  files: (?i)\.(patch|wren|ms|krl|rant)$
  require_serial: true
- id: lockstep-check
  name: lockstep check
  description: Find errors in Sassy, Wren, MiniScript, KRL and Rant.
  entry: lockstep check --force-exclude
  language: system
  files: (?i)\.(patch|wren|ms|krl|rant)$
  require_serial: true
