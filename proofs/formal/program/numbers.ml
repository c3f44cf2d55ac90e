(* Trusted. Between OCaml's integers and the checker's numbers, which are lists of bits.
   Only variables and clause IDs pass here, and those are below 2^31. Counts never do. *)
open Proved

let rec positive n = if n = 1 then XH else if n land 1 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))
let rec integer = function XH -> 1 | XO p -> 2 * integer p | XI p -> (2 * integer p) + 1
let signed = function Plus v -> integer v | Minus v -> -integer v

(* "literals n" converts the literals of n variables. They are made once, and share their bits. *)
let literals n =
  let bits = Array.make (n + 2) XH in
  for v = 2 to n do bits.(v) <- (if v land 1 = 0 then XO bits.(v / 2) else XI bits.(v / 2)) done;
  let plus = Array.map (fun v -> Plus v) bits and minus = Array.map (fun v -> Minus v) bits in
  fun l -> if l > 0 then plus.(l) else minus.(-l)

(* List.map, for lists that are too long for the stack. *)
let map f xs = List.rev (List.rev_map f xs)
