name: satisfiable
theme: satisfiable
summary: Some assignment satisfies every clause.
needs-search: true
is-satisfiability: true
member:
  - form: model
    witness: {model: literals}
    check:
      - is-model: model
    says: "every clause is satisfied by {{with .Model}}{{literals .}}{{else}}the empty assignment{{end}}"
non-member:
  - form: refutation
    witness: {refutation: lemmas}
    check:
      - refutes: refutation
    says: "the empty clause follows in {{count (len .Refutation) \"lemma\"}}"
