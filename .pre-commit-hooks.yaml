- id: ownlint
  name: ownlint
  description: Find C++ leaks and smart-pointer misuse.
  entry: ownlint check
  language: node
  types: [c++]
  # One process shares headers between files, uses every core, and never fixes one header twice at once.
  require_serial: true
