name: hitting
theme: counting
summary: Every two clauses clash, one holding a literal and the other its negation.
counts-models: true
solves: true
enumeration: {rank: 90, delay: "O(n‖φ‖)", projected-delay: "O(n‖φ‖)", splits: [closed], noticed-by: watch}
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
