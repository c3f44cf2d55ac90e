name: 2cnf
go-name: TwoCNF
theme: propagation
summary: Each clause has at most two literals.
implies: [q-horn]
shape: {at-most: 2, of: any}
enumeration: {rank: 40, delay: "O(‖φ‖ + n log n)", projected-delay: "O(n‖φ‖)", splits: [closed], noticed-by: shape}
consults: [q-horn]
member:
  - form: model
    witness: {model: literals}
    check:
      - has-shape: shape
      - is-model: model
    says: "no clause has three literals; satisfiable"
  - form: cycle
    witness: {paths: chains}
    check:
      - has-shape: shape
      - implies-both-ways: paths
    says: "no clause has three literals; unsatisfiable, as {{chains .Paths}}"
  - form: empty-clause
    witness: {conflict: clause}
    check:
      - has-shape: shape
      - ends-in-conflict: conflict
    says: "no clause has three literals; unsatisfiable, as clause {{.Conflict}} is empty"
