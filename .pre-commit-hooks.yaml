- id: satcert-lint
  name: satcert lint
  description: Fails if a feature model that the commit changes is void, or has a dead feature.
  entry: satcert lint --brief
  language: golang
  files: '\.(uvl|dimacs|cnf)$|(^|/)model\.xml$'

# The model is named in args, so that a change to a file that it imports is checked too.
- id: satcert-lint-new
  name: satcert lint, new defects only
  description: Fails if the commit adds a dead feature to the model, or makes it void.
  entry: satcert lint
  args: [model.uvl, --against, 'HEAD:model.uvl']
  pass_filenames: false
  language: golang
  files: '\.(uvl|dimacs|cnf|xml)(\.(gz|bz2|xz|lzma|zst))?$'
