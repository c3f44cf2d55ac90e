name: balanced-linearly-lean
theme: lean
summary: No weights on the variables that occur, unless all zero, sum to zero in every clause.
on-request: true
member:
  - form: rank
    witness: {rank: rank}
    check:
      - has-full-column-rank: rank
    says: "the clause-variable matrix has full column rank"
non-member:
  - form: autarkies
    witness: {autarkies: linear-autarkies}
    check:
      - apply-balanced-linear-autarkies: autarkies
      - has-lost-a-clause
    says: "some variables can be given values and weights so that the true and the false literals weigh the same in every clause"
