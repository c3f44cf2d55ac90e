name: balanced-lean
theme: lean
summary: No partial assignment touches a clause and gives each that it touches a true and a false literal.
implies: [balanced-linearly-lean]
needs-search: true
consults: [lean]
member:
  - form: refutations
    witness: {refutations: resolutions}
    check:
      - add-complements
      - crosses-out-every-variable: refutations
    says: "with the complement of each clause added, no autarky satisfies a clause, as every variable is used in a series of {{count (len .Refutations) \"resolution refutation\"}}"
non-member:
  - form: autarky
    witness: {autarky: literals}
    check:
      - add-complements
      - apply-autarky: autarky
      - has-lost-a-clause
    says: "the autarky {{literals .Autarky}} gives every clause that it touches a true and a false literal"
