name: var-satisfiable
theme: satisfiable
summary: The formula has a model however the signs of its literals are changed.
implies: [satisfiable]
needs-search: true
incomplete: true
consults: [matched, satisfiable]
member:
  - form: shares
    witness: {groups: groups}
    check:
      - shares-fall-short: groups
    says: "the clauses fall into {{count (len .Groups) \"group\"}}, each too small to rule out every assignment to variables of its own"
  - form: joined
    witness: {joins: variables, groups: groups}
    check:
      - join-clauses: joins
      - shares-fall-short: groups
    says: "after merging the pairs of clauses that share {{variables .Joins}}, the clauses fall into {{count (len .Groups) \"group\"}}, each too small to rule out every assignment to variables of its own"
non-member:
  - form: signs
    witness: {changes: pairs, lemmas: lemmas}
    check:
      - change-signs: changes
      - refutes: lemmas
    says: "after {{count (len .Changes) \"change\"}} of sign it is unsatisfiable, as the empty clause follows in {{count (len .Lemmas) \"lemma\"}}"
