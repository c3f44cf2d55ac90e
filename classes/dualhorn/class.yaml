name: dual-horn
theme: propagation
summary: Each clause has at most one negative literal.
implies: [renamable-horn]
shape: {at-most: 1, of: negative}
enumeration: {rank: 30, delay: "O(‖φ‖ + n log n)", projected-delay: "O(n‖φ‖)", splits: [closed], noticed-by: shape}
member:
  - form: greatest-model
    witness: {trace: pairs}
    check:
      - has-shape: shape
      - propagate: trace
      - ends-in-model: shape
    says: "no clause has two negative literals; satisfiable, and its greatest model sets {{count (len .Trace) \"variable\"}} false"
  - form: conflict
    witness: {trace: pairs, conflict: clause}
    check:
      - has-shape: shape
      - propagate: trace
      - ends-in-conflict: conflict
    says: "no clause has two negative literals; unsatisfiable, as propagation falsifies {{clause .Conflict}}"
