name: horn
theme: propagation
summary: Each clause has at most one positive literal.
implies: [renamable-horn]
shape: {at-most: 1, of: positive}
enumeration: {rank: 20, delay: "O(‖φ‖ + n log n)", projected-delay: "O(n‖φ‖)", splits: [closed], noticed-by: shape}
member:
  - form: least-model
    witness: {trace: pairs}
    check:
      - has-shape: shape
      - propagate: trace
      - ends-in-model: shape
    says: "no clause has two positive literals; satisfiable, and its least model sets {{count (len .Trace) \"variable\"}} true"
  - form: conflict
    witness: {trace: pairs, conflict: clause}
    check:
      - has-shape: shape
      - propagate: trace
      - ends-in-conflict: conflict
    says: "no clause has two positive literals; unsatisfiable, as propagation falsifies {{clause .Conflict}}"
