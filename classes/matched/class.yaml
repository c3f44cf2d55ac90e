name: matched
theme: satisfiable
summary: Each clause can be given a variable of its own.
implies: [pure-literal-matched, biclique-satisfiable]
enumeration: {rank: 70, delay: "O(‖φ‖ + n²)", splits: [free, cycle, last]}
member:
  - form: matching
    witness: {matching: pairs}
    check:
      - matches-every-clause: matching
    says: "each clause has a variable of its own{{with .Matching}}: {{matching .}}{{end}}"
non-member:
  - form: deficiency
    witness: {violator: clauses, matching: pairs, maximum-deficiency: number, backdoor: variables, restrictions: restrictions}
    optional: [backdoor, restrictions]
    check:
      - violates-hall: violator
      - has-maximum-deficiency: [maximum-deficiency, violator, matching]
      - is-backdoor-to-matched: [backdoor, matching, restrictions]
    says: "{{crowded .Violator}}; the maximum deficiency is {{.MaximumDeficiency}}{{with .Backdoor}}; assigning this backdoor leaves a matched formula or an empty clause: {{variables .}}{{end}}"
  - form: hall-violator
    witness: {violator: clauses}
    check:
      - violates-hall: violator
    says: "{{crowded .Violator}}"
