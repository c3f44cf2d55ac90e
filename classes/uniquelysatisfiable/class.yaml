name: uniquely-satisfiable
theme: counting
summary: Exactly one assignment satisfies every clause.
implies: [satisfiable]
models: {exactly: 1, defines: true}
needs-search: true
consults: [satisfiable]
member:
  - form: tree
    witness: {tree: tree}
    check:
      - has-one-model: tree
    says: "a complete enumeration finds exactly one model"
non-member:
  - form: two-models
    witness: {first: literals, second: literals}
    check:
      - are-two-models: [first, second]
    says: "there are two models, which differ in {{difference .First .Second}}"
