(* Not trusted. SHA-256 (FIPS 180-4), which only serves to refuse a certificate of another formula. *)

let mask = 0xffffffff
let rotate x by = (x lsr by) lor (x lsl (32 - by)) land mask

let is_prime n =
  let rec has_no_divisor_from d = d * d > n || (n mod d <> 0 && has_no_divisor_from (d + 1)) in
  n > 1 && has_no_divisor_from 2

let primes = Array.of_list (List.filter is_prime (List.init 312 Fun.id))

(* The constants are the first 32 bits of the fractions of roots of the first primes. *)
let fraction root prime = int_of_float (Float.ldexp (root (float prime)) 32) land mask
let round_constants = Array.map (fraction Float.cbrt) primes

let compress state text offset =
  let w = Array.make 64 0 in
  for t = 0 to 63 do
    w.(t) <-
      (if t < 16 then Int32.to_int (String.get_int32_be text (offset + (4 * t)))
       else
         let x = w.(t - 15) and y = w.(t - 2) in
         w.(t - 16) + (rotate x 7 lxor rotate x 18 lxor (x lsr 3)) + w.(t - 7) + (rotate y 17 lxor rotate y 19 lxor (y lsr 10)))
      land mask
  done;
  let rec round t a b c d e f g h =
    if t = 64 then Array.map2 (fun old added -> (old + added) land mask) state [| a; b; c; d; e; f; g; h |]
    else
      let choice = e land f lxor (lnot e land g) and majority = a land b lxor (a land c) lxor (b land c) in
      let first = h + (rotate e 6 lxor rotate e 11 lxor rotate e 25) + choice + round_constants.(t) + w.(t) in
      let second = (rotate a 2 lxor rotate a 13 lxor rotate a 22) + majority in
      round (t + 1) ((first + second) land mask) a b c ((d + first) land mask) e f g
  in
  round 0 state.(0) state.(1) state.(2) state.(3) state.(4) state.(5) state.(6) state.(7)

(* Pads the message in place. *)
let hexadecimal message =
  let bits = 8 * Buffer.length message in
  Buffer.add_char message '\x80';
  while Buffer.length message mod 64 <> 56 do Buffer.add_char message '\000' done;
  Buffer.add_int64_be message (Int64.of_int bits);
  let text = Buffer.contents message in
  let state = ref (Array.map (fraction sqrt) (Array.sub primes 0 8)) in
  for block = 0 to (String.length text / 64) - 1 do state := compress !state text (64 * block) done;
  String.concat "" (List.map (Printf.sprintf "%08x") (Array.to_list !state))
