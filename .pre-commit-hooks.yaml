# Each hook runs the installed command. docs/format.md shows their use.
- id: apacheconf-format
  name: apacheconf format
  description: Tidies the white space of Apache httpd configuration.
  entry: apacheconf format
  language: system
  files: &files '\.conf$|\.htaccess$|\.apacheconf$'
  require_serial: true
- id: apacheconf-check
  name: apacheconf check
  description: Reports what httpd -t would refuse in the configuration that the options file names.
  entry: apacheconf check
  language: system
  files: *files
  pass_filenames: false
- id: apacheconf-lint
  name: apacheconf lint
  description: Finds what httpd accepts but nobody meant in the configuration that the options file names.
  entry: apacheconf lint
  language: system
  files: *files
  pass_filenames: false
