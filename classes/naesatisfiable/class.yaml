name: nae-satisfiable
go-name: NAESatisfiable
theme: satisfiable
summary: Some assignment gives every clause a true literal and a false one.
implies: [satisfiable]
needs-search: true
consults: [satisfiable]
member:
  - form: model
    witness: {model: literals}
    check:
      - add-complements
      - is-model: model
    says: "every clause has a true and a false literal under {{with .Model}}{{literals .}}{{else}}the empty assignment{{end}}"
non-member:
  - form: refutation
    witness: {lemmas: lemmas}
    check:
      - add-complements
      - refutes: lemmas
    says: "with the complement of each clause added, the empty clause follows in {{count (len .Lemmas) \"lemma\"}}"
