name: linearly-lean
theme: lean
summary: No linear autarky touches a clause.
implies: [matching-lean, balanced-linearly-lean]
on-request: true
consults: [matching-lean]
member:
  - form: multipliers
    witness: {multipliers: multipliers, rank: rank}
    check:
      - rows-cancel: multipliers
      - has-full-column-rank: rank
    says: "no linear autarky satisfies a clause, as the clause-variable matrix has full column rank, and positive multiples of its rows sum to zero"
non-member:
  - form: autarkies
    witness: {autarkies: linear-autarkies}
    check:
      - apply-linear-autarkies: autarkies
      - has-lost-a-clause
    says: "a simple linear autarky touches a clause"
