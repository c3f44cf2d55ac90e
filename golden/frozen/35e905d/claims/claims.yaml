# Paths are relative to this file.
claims:
  - formula: ../suite/features.cnf
    count: "24"
    solver-output: features.out         # clasp 0 --verbose=0
    all-models: true
  - formula: ../suite/contradiction.cnf
    status: unsat
    proof: contradiction.drat           # cadical --no-binary
  - formula: ../suite/triangle.cnf
    classes: {matched: true, horn: false}
    witnesses: {matched: triangle-matching.json}
