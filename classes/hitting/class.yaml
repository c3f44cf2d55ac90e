name: hitting
theme: counting
summary: Every two clauses clash, one holding a literal and the other its negation.
counts-models: true
member:
  - form: clashes
    witness: {models: decimal}
    check:
      - clashes-pairwise: models
    says: "every two clauses clash, so the number of models is {{decimal .Models}}"
non-member:
  - form: pair
    witness: {first: clause, second: clause}
    check:
      - do-not-clash: [first, second]
    says: "{{clause .First}} and {{clause .Second}} do not clash"
