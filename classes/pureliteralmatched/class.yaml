name: pure-literal-matched
theme: satisfiable
summary: What is left after pure literal elimination is matched.
implies: [linearly-satisfiable]
enumeration: {rank: 60, delay: "O(‖φ‖ + n²)", splits: [free, cycle, last], noticed-by: watch}
solves: true
member:
  - form: matching
    witness: {sequence: literals, matching: pairs}
    check:
      - eliminate-pure: sequence
      - matches-every-clause: matching
    says: "after {{count (len .Sequence) \"pure literal\"}}, {{with .Matching}}each clause left has a variable of its own: {{matching .}}{{else}}no clause is left{{end}}"
non-member:
  - form: hall-violator
    witness: {core: clauses, violator: clauses}
    check:
      - restrict-to: core
      - has-no-pure-literal
      - violates-hall: violator
    says: "no literal is pure in a set of {{count (len .Core) \"clause\"}}, and among them {{crowded .Violator}}"
