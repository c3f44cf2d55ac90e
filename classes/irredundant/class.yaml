name: irredundant
theme: minimal
summary: No clause follows from the others, so none is a tautology or a repeat.
needs-search: true
sees-tautologies: true
consults: [satisfiable, minimally-unsatisfiable]
member:
  - form: rotations
    witness: {rotations: rotations}
    check:
      - has-no-tautology
      - needs-every-clause: rotations
    says: "each clause is false under an assignment that satisfies all the others"
non-member:
  - form: implied
    witness: {implied: clause, lemmas: lemmas}
    check:
      - negate: implied
      - refutes: lemmas
    says: "{{clause .Implied}} follows from the others"
  - form: spare-clause
    witness: {spare: clause, refutation: lemmas}
    check:
      - leave-out: spare
      - refutes: refutation
    says: "{{clause .Spare}} follows from the others, which have no model"
  - form: tautology
    witness: {tautology: clause}
    check:
      - is-tautology: tautology
    says: "{{clause .Tautology}} holds a literal and its negation, so it is always true"
