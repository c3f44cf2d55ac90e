name: slur
go-name: SLUR
theme: propagation
summary: Unit propagation refutes every partial assignment that extends to no model.
needs-search: true
consults: [renamable-horn]
enumeration: {rank: 100, delay: "O(n‖φ‖)", projected-delay: "O(n‖φ‖)", splits: [closed]}
member:
  - form: renaming
    witness: {flip: variables}
    check:
      - is-horn-after: flip
    says: "{{with .Flip}}Horn after flipping {{variables .}}{{else}}Horn as it stands{{end}}, and propagation decides every Horn formula"
  - form: implicates
    witness: {implicates: lemmas}
    check:
      - hold-every-prime-implicate: implicates
    says: "every prime implicate is in a list of {{count (len .Implicates) \"clause\"}}, each of which follows by propagation alone"
non-member:
  - form: dead-end
    witness: {assignment: literals, lemmas: lemmas}
    check:
      - assume: assignment
      - has-no-short-clause
      - refutes: lemmas
    says: "{{with .Assignment}}under {{literals .}} {{end}}there is no model, but unit propagation cannot show it, as no clause is a unit"
