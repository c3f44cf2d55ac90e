name: minimally-unsatisfiable
theme: minimal
summary: The formula is unsatisfiable, and satisfiable without any one of its clauses.
implies: [lean]
models: {exactly: 0}
needs-search: true
consults: [hitting, lean, satisfiable]
member:
  - form: rotations
    witness: {deficiency: number, refutation: lemmas, rotations: rotations}
    check:
      - has-deficiency: deficiency
      - refutes: refutation
      - needs-every-clause: rotations
    says: "in MU({{.Deficiency}}): it is refuted in {{count (len .Refutation) \"lemma\"}}, and without any one clause it has a model"
  - form: hitting
    witness: {deficiency: number}
    check:
      - has-deficiency: deficiency
      - partitions-all-assignments
    says: "in MU({{.Deficiency}}): every two clauses clash, and each assignment falsifies exactly one"
non-member:
  - form: model
    witness: {model: literals}
    check:
      - is-model: model
    says: "it is satisfiable"
  - form: spare-clause
    witness: {spare: clause, refutation: lemmas}
    check:
      - leave-out: spare
      - refutes: refutation
    says: "it is still unsatisfiable without {{clause .Spare}}"
