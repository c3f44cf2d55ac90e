name: disjoint-mu
go-name: DisjointMU
theme: minimal
summary: The formula is minimally unsatisfiable, and the cores under the two values of a variable never share a clause.
implies: [unique-mu]
needs-search: true
consults: [unique-mu, minimally-unsatisfiable, lean]
member:
  - form: refutations
    witness: {refutation: lemmas, rotations: rotations, refutations: refutations}
    check:
      - refutes: refutation
      - needs-every-clause: rotations
      - splits-disjointly: [rotations, refutations]
    says: "it is minimally unsatisfiable, and each variable splits it into two cores that share no clause"
non-member:
  - form: overlap
    witness: {rotations: rotations, literal: literal, assignment: literals}
    check:
      - needs-every-clause: rotations
      - splits-with-overlap: [rotations, literal, assignment]
    says: "every unsatisfiable core with {{literal .Literal}} true shares a clause with every one with it false"
