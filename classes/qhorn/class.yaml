name: q-horn
theme: propagation
summary: Literals can be valued 0, ½ or 1 so that complementary ones sum to 1 and no clause sums to more.
enumeration: {rank: 80, delay: "O(n‖φ‖)", splits: [closed]}
solves: true
member:
  - form: model
    witness: {ones: literals, model: literals}
    check:
      - is-q-horn-valuation: ones
      - is-model: model
    says: "literals can be valued 0, ½ or 1 so that no clause sums to more than 1, with {{count (len .Ones) \"literal\"}} valued 1; satisfiable"
  - form: refutation
    witness: {ones: literals, refutation: lemmas}
    check:
      - is-q-horn-valuation: ones
      - refutes: refutation
    says: "literals can be valued 0, ½ or 1 so that no clause sums to more than 1, with {{count (len .Ones) \"literal\"}} valued 1; unsatisfiable"
non-member:
  - form: heavy-clause
    witness: {clause: clause, chains: chains}
    check:
      - has-three-halves: [clause, chains]
    says: "{{clause .Clause}} has three literals that must each be valued at least ½, so it sums to more than 1"
