name: linearly-satisfiable
theme: satisfiable
summary: A sequence of simple linear autarkies removes every clause.
implies: [satisfiable]
no-delay: no polynomial delay is possible for this class unless P = NP (Savický and Kučera, 2016)
consults: [2cnf, renamable-horn, pure-literal-matched]
member:
  - form: autarkies
    witness: {autarkies: linear-autarkies}
    check:
      - apply-linear-autarkies: autarkies
      - has-no-clause-left
    says: "every clause is removed by a sequence of {{count (len .Autarkies) \"weighting\"}}, each a simple linear autarky"
non-member:
  - form: lean-core
    witness: {core: clauses, multipliers: multipliers, rank: rank}
    check:
      - restrict-to: core
      - rows-cancel: multipliers
      - has-full-column-rank: rank
    says: "no linear autarky touches {{clauses .Core}}, as their clause-variable matrix has full column rank, and positive multiples of its rows sum to zero"
