name: lean
theme: lean
summary: No autarky touches a clause.
implies: [linearly-lean, balanced-lean]
needs-search: true
consults: [satisfiable]
member:
  - form: refutations
    witness: {refutations: resolutions}
    check:
      - crosses-out-every-variable: refutations
    says: "no autarky satisfies a clause, as every variable is used in a series of {{count (len .Refutations) \"resolution refutation\"}}"
non-member:
  - form: autarky
    witness: {autarky: literals}
    check:
      - apply-autarky: autarky
      - has-lost-a-clause
    says: "the autarky {{literals .Autarky}} satisfies every clause that it touches"
