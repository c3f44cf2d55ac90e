name: barely-lean
theme: lean
summary: The formula is lean, and is not without any one of its clauses.
implies: [lean]
needs-search: true
consults: [lean]
member:
  - form: autarkies
    witness: {refutations: resolutions, autarkies: autarkies}
    check:
      - crosses-out-every-variable: refutations
      - has-an-autarky-without-each-clause: autarkies
    says: "it is lean, and without any one clause it has an autarky that touches another"
non-member:
  - form: spare-clause
    witness: {spare: clause, refutations: resolutions}
    check:
      - leave-out: spare
      - crosses-out-every-variable: refutations
    says: "it is lean without {{clause .Spare}}"
