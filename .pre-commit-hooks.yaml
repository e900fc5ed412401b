- id: ownlint
  name: ownlint
  description: Find C++ leaks and smart-pointer misuse.
  # A name does not tell whether a header is C or C++, so ownlint does.
  entry: ownlint check --skip-c
  language: node
  files: '\.(C|(?i:cpp|cc|cxx|c\+\+|cp|cppm|ccm|cxxm|c\+\+m|ixx|cu|ino|h|hpp|hh|hxx|h\+\+|cuh|ipp|tpp|tcc|txx|inl))$'
  # One process shares headers between files, uses every core, and never fixes one header twice at once.
  require_serial: true
