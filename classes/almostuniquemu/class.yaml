name: almost-unique-mu
go-name: AlmostUniqueMU
theme: minimal
summary: The formula is minimally unsatisfiable, and at most one clause leaves several models on the variables that occur when it is removed.
implies: [minimally-unsatisfiable]
needs-search: true
consults: [unique-mu, minimally-unsatisfiable, lean]
member:
  - form: refutations
    witness: {refutation: lemmas, rotations: rotations, refutations: refutations}
    check:
      - refutes: refutation
      - needs-every-clause: rotations
      - are-the-only-rotations-but-the-first: [rotations, refutations]
    says: "it is minimally unsatisfiable, and only the removal of {{clause (index .Rotations 0).Clause}} can leave several models on the variables that occur"
non-member:
  - form: two-clauses
    witness: {one: rotations, other: rotations}
    check:
      - rotates-two-clauses-twice: [one, other]
    says: "it has two models without {{clause (index .One 0).Clause}}, and two without {{clause (index .Other 0).Clause}}"
