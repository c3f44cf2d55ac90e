(* Not trusted. The types of a certificate's fields, as docs/certificates.md lists them. *)
open Json

exception Not_covered of string

type source = {
  input : reader;
  variables : int;
  literal_of : int -> Proved.literal;
  mutable not_checked : string list;
  mutable not_covered : string list;  (* classes *)
}

let source input variables literal_of = { input; variables; literal_of; not_checked = []; not_covered = [] }

let pass_over s what = if not (List.mem what s.not_checked) then s.not_checked <- what :: s.not_checked

let quote text = Printf.sprintf "%S" (if String.length text > 40 then String.sub text 0 40 ^ "..." else text)

let wrong_fields what fields =
  let names = String.concat ", " (Numbers.map (fun (name, _) -> quote name) fields) in
  malformed "%s has a field that is unknown or of the wrong type, or lacks one; it has [%s]" what names

(* Takes a field out, if it is there. *)
let optional name fields =
  match List.partition (fun (other, _) -> String.equal name other) fields with
  | [ (_, value) ], others -> (Some value, others)
  | _ -> (None, fields)

let elements = function List values -> values | _ -> malformed "expected a list"
let list decode value = Numbers.map decode (elements value)
let fields_of = function Object fields -> fields | _ -> malformed "expected an object"
let id = function Int i when 0 < i && i <= 0x7fffffff -> Numbers.positive i | _ -> malformed "expected a clause ID"
let ids = list id

let literal s = function
  | Int l when l <> 0 && abs l <= s.variables -> s.literal_of l
  | Int l -> malformed "%d is not a literal of the formula" l
  | _ -> malformed "expected a literal"

let variable s value = match literal s value with Plus v -> v | Minus _ -> malformed "a variable is negative"

let once variables = if not (Proved.distinct variables) then malformed "a list has a variable twice"
let variables s value = let all = list (variable s) value in once all; all
let literals s value = let all = list (literal s) value in once (Numbers.map Proved.var all); all

let rec in_order = function
  | Int a :: (Int b :: _ as rest) -> if abs a >= abs b then malformed "%d is out of order" b else in_order rest
  | _ -> ()

let increasing decode value = let all = list decode value in in_order (elements value); all

let model s value =
  let all = increasing (literal s) value in
  if List.length all <> s.variables then
    malformed "the model has %d literals, and the formula %d variables" (List.length all) s.variables;
  all

let is_digit c = '0' <= c && c <= '9'

let decimal = function
  | String digits when digits <> "" && String.for_all is_digit digits && (digits.[0] <> '0' || digits = "0") ->
      let small n : Proved.n = if n = 0 then N0 else Npos (Numbers.positive n) in
      let append n digit = Proved.N.add (Proved.N.mul (small 10) n) (small (Char.code digit - Char.code '0')) in
      String.fold_left append N0 digits
  | _ -> malformed "expected a decimal: a string of digits with no leading zero"

let weight = function
  | String digits when String.length digits > 20_000 -> malformed "a weight or a factor has more than 20,000 digits"
  | value -> ( match decimal value with Npos p -> p | N0 -> malformed "a weight or a factor is 0")

(* A list of objects with exactly these two fields, whose names are given in alphabetical order. *)
let couples (first, decode_first) (second, decode_second) =
  list (fun value ->
      match fields_of value with
      | [ (a, x); (b, y) ] when a = first && b = second -> (decode_first x, decode_second y)
      | fields -> wrong_fields (Printf.sprintf "an object of %s and %s" first second) fields)

let pairs s = couples ("clause", id) ("literal", literal s)

let chains s value =
  Numbers.map (fun (start, links) -> { Proved.start; links }) (couples ("from", literal s) ("links", pairs s) value)

let lemmas s value =
  couples ("hints", ids) ("literals", literals s) value
  |> Numbers.map (fun (hints, lemma_literals) -> { Proved.lemma_literals; hints })
