name: pure-literal-satisfiable
theme: satisfiable
summary: Pure literal elimination removes every clause.
implies: [pure-literal-matched]
enumeration: {rank: 10, delay: "O(‖φ‖ + n)", splits: [free, last]}
member:
  - form: sequence
    witness: {sequence: literals}
    check:
      - eliminate-pure: sequence
      - has-no-clause-left
    says: "{{with .Sequence}}the pure literal sequence {{literals .}} removes every clause{{else}}there is no clause to remove{{end}}"
non-member:
  - form: core
    witness: {core: clauses}
    check:
      - restrict-to: core
      - has-no-pure-literal
    says: "no literal is pure in {{clauses .Core}}"
