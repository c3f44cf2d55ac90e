name: matching-lean
theme: lean
summary: No matching autarky touches a clause.
on-request: true
member:
  - form: surplus
    witness: {surplus: pairs}
    check:
      - has-surplus: surplus
    says: "every non-empty set of the variables that occur is in more clauses than it has members"
non-member:
  - form: autarky
    witness: {matching: pairs}
    check:
      - apply-matching-autarky: matching
      - has-lost-a-clause
    says: "an autarky satisfies each clause that it touches by a variable of its own: {{matching .Matching}}"
