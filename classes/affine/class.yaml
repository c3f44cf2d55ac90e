name: affine
theme: counting
summary: The clauses form complete parity constraints.
counts-models: true
solves: true
enumeration: {rank: 75, delay: "O(‖φ‖ + n)", projected-delay: "O(‖φ‖ + n)", splits: [independent], noticed-by: watch}
member:
  - form: system
    witness: {pivots: variables, models: decimal}
    check:
      - solves-parities: [pivots, models]
    says: "the clauses form parity constraints of rank {{len .Pivots}}, so the number of models is {{decimal .Models}}"
non-member:
  - form: partner
    witness: {clause: clause, flip: variables}
    check:
      - lacks-parity-partner: [clause, flip]
    says: "{{clause .Clause}} is in no complete parity constraint, which would also have that clause with {{variables .Flip}} negated"
