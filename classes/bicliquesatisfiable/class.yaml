name: biclique-satisfiable
theme: satisfiable
summary: The clauses fall into groups, each with t variables of its own that occur in all its clauses, and fewer than 2ᵗ clauses.
implies: [var-satisfiable]
needs-search: true
incomplete: true
consults: [matched, var-satisfiable]
member:
  - form: cover
    witness: {groups: groups}
    check:
      - are-bounded-bicliques: groups
    says: "the clauses fall into {{count (len .Groups) \"biclique\"}}, each with fewer clauses than its variables have assignments"
non-member:
  - form: demand
    witness: {core: clauses}
    check:
      - restrict-to: core
      - demands-too-many-variables
    says: "{{crowded .Core}}, too few for any bicliques to hold them"
