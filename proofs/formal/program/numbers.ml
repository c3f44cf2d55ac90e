(* Trusted. Between OCaml's integers and the checker's numbers, which are lists of bits.
   Only variables and clause IDs pass here, and those are below 2^31. Counts never do. *)
open Proved

let rec positive n = if n = 1 then XH else if n land 1 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))
let rec integer = function XH -> 1 | XO p -> 2 * integer p | XI p -> (2 * integer p) + 1
let literal n = if n > 0 then Plus (positive n) else Minus (positive (-n))
let signed = function Plus v -> integer v | Minus v -> -integer v

(* List.map, for lists that are too long for the stack. *)
let map f xs = List.rev (List.rev_map f xs)
