name: renamable-horn
theme: propagation
summary: Flipping the signs of some variables makes the formula Horn.
implies: [q-horn, slur]
enumeration: {rank: 50, delay: "O(‖φ‖ + n log n)", projected-delay: "O(n‖φ‖)", splits: [closed]}
member:
  - form: model
    witness: {flip: variables, trace: pairs}
    check:
      - is-horn-after: flip
      - propagate: trace
      - ends-in-model-after: flip
    says: "{{with .Flip}}Horn after flipping {{variables .}}{{else}}Horn as it stands{{end}}; satisfiable"
  - form: conflict
    witness: {flip: variables, trace: pairs, conflict: clause}
    check:
      - is-horn-after: flip
      - propagate: trace
      - ends-in-conflict: conflict
    says: "{{with .Flip}}Horn after flipping {{variables .}}{{else}}Horn as it stands{{end}}; unsatisfiable, as propagation falsifies {{clause .Conflict}}"
non-member:
  - form: chains
    witness: {chains: chains}
    check:
      - forbids-renaming: chains
    says: "no flipping of variables makes it Horn, as making one of these literals positive forces the next to be positive: {{chains .Chains}}"
