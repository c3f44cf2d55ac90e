name: unique-mu
go-name: UniqueMU
theme: minimal
summary: The formula is unsatisfiable, and without any one clause has exactly one model on the variables that occur.
implies: [almost-unique-mu]
needs-search: true
consults: [minimally-unsatisfiable, lean]
member:
  - form: refutations
    witness: {refutation: lemmas, rotations: rotations, refutations: refutations}
    check:
      - refutes: refutation
      - needs-every-clause: rotations
      - are-the-only-rotations: [rotations, refutations]
    says: "it is unsatisfiable, and without any one clause it has exactly one model on the variables that occur"
non-member:
  - form: two-models
    witness: {rotations: rotations}
    check:
      - rotates-a-clause-twice: rotations
    says: "without {{clause (index .Rotations 0).Clause}} it has two models"
