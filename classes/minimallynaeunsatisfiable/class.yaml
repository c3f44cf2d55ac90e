name: minimally-nae-unsatisfiable
go-name: MinimallyNAEUnsatisfiable
theme: minimal
summary: No assignment gives every clause a true literal and a false one, and without any one clause some does.
implies: [balanced-lean]
needs-search: true
member:
  - form: rotations
    witness: {deficiency: number, lemmas: lemmas, rotations: rotations}
    check:
      - has-deficiency: deficiency
      - add-complements
      - refutes: lemmas
      - needs-every-clause: rotations
    says: "in BMU({{.Deficiency}}): with the complement of each clause added, it is minimally unsatisfiable"
  # The empty clause is its own complement, so adding those would repeat it.
  - form: empty-clause
    witness: {empty: clause, alone: rotations}
    check:
      - ends-in-conflict: empty
      - needs-every-clause: alone
    says: "in BMU(1): its only clause is empty"
non-member:
  - form: model
    witness: {model: literals}
    check:
      - add-complements
      - is-model: model
    says: "some assignment gives every clause a true literal and a false one"
  - form: spare-clause
    witness: {spare: clause, lemmas: lemmas}
    check:
      - leave-out: spare
      - add-complements
      - refutes: lemmas
    says: "it has no not-all-equal model even without {{clause .Spare}}"
