name: marginal-mu
go-name: MarginalMU
theme: minimal
summary: The formula is minimally unsatisfiable, and no longer minimal once any literal is deleted from any clause.
implies: [minimally-unsatisfiable]
needs-search: true
consults: [minimally-unsatisfiable, lean]
member:
  - form: shortenings
    witness: {refutation: lemmas, rotations: rotations, shortenings: shortenings}
    check:
      - refutes: refutation
      - needs-every-clause: rotations
      - spares-a-clause-when-shortened: shortenings
    says: "it is minimally unsatisfiable, and deleting any one literal makes some clause unnecessary"
non-member:
  - form: shortening
    witness: {clause: clause, literal: literal, rotations: rotations}
    check:
      - shorten: [clause, literal]
      - needs-every-clause: rotations
    says: "with {{literal .Literal}} deleted from {{clause .Clause}}, it still has a model without any one clause"
