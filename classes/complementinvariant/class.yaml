name: complement-invariant
summary: Each clause, with all its signs changed, is a clause too.
on-request: true
member:
  - form: complements
    witness: {}
    check:
      - has-every-complement
    says: "each clause has its complement"
non-member:
  - form: clause
    witness: {clause: clause}
    check:
      - lacks-complement: clause
    says: "the complement of {{clause .Clause}} is missing"
