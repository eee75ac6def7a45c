# Each file holds a list, and is checked by itself. Set `files` to choose others, and `args` for options.
# pre-commit hides the output of a hook that passes, so --strict makes a warning about the input fail.
- id: overlap
  name: altre overlap
  description: Fails if two patterns of a file match a common word
  entry: altre overlap --each
  language: rust
  args: [--strict]
  files: patterns\.(txt|csv|tsv)$
- id: ambiguity
  name: altre ambiguity
  description: Fails if a regex of a file can match a word in two ways
  entry: altre ambiguity --each
  language: rust
  args: [--strict]
  files: regexes\.(txt|csv|tsv)$
