# Paths are relative to this file.
claims:
  - formula: ../suite/espresso.uvl
    count: "44"
    status: sat
  - formula: ../suite/void.uvl
    status: unsat
  - formula: ../suite/groups.gcnf
    classes: {2cnf: true}
