name: saturated-mu
go-name: SaturatedMU
theme: minimal
summary: The formula is minimally unsatisfiable, and has a model once any literal is added to any clause.
implies: [minimally-unsatisfiable]
needs-search: true
consults: [minimally-unsatisfiable, lean]
member:
  - form: variations
    witness: {refutation: lemmas, rotations: rotations}
    check:
      - refutes: refutation
      - varies-every-other-variable: rotations
    says: "it is unsatisfiable, and without any one clause each variable outside that clause can take both values"
non-member:
  - form: widening
    witness: {clause: clause, literal: literal, lemmas: lemmas}
    check:
      - widen: [clause, literal]
      - refutes: lemmas
    says: "it is still unsatisfiable with {{literal .Literal}} added to {{clause .Clause}}"
