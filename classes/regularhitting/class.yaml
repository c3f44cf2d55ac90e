name: regular-hitting
theme: counting
summary: Every two clauses clash in the same number of variables, which is at least one.
implies: [hitting]
on-request: true
consults: [hitting]
member:
  - form: clashes
    witness: {clashes: number}
    check:
      - clashes-regularly: clashes
    says: "it is {{.Clashes}}-regular: every two clauses clash in exactly {{count .Clashes \"variable\"}}"
non-member:
  - form: triple
    witness: {first: clause, second: clause, third: clause}
    check:
      - clashes-unevenly: [first, second, third]
    says: "{{clause .First}} clashes with {{clause .Second}} and with {{clause .Third}} in different numbers of variables"
