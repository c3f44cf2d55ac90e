(* Trusted. Puts the checker's facts into words. *)
open Proved

let sprintf = Printf.sprintf
let text characters = String.of_seq (List.to_seq characters)
let spaced numbers = String.concat "" (Numbers.map (fun n -> " " ^ string_of_int n) numbers)
let plural count noun = count ^ " " ^ noun ^ if count = "1" then "" else "s"

let class_name = function
  | Satisfiable -> "satisfiable" | Matched -> "matched" | PureLiteralSatisfiable -> "pure-literal-satisfiable"
  | PureLiteralMatched -> "pure-literal-matched" | LinearlySatisfiable -> "linearly-satisfiable"
  | Horn -> "horn" | DualHorn -> "dual-horn" | TwoCnf -> "2cnf" | RenamableHorn -> "renamable-horn"
  | QHorn -> "q-horn" | Hitting -> "hitting" | Affine -> "affine"

let describe_total (formula : Dimacs.t) shown count complete =
  let shown = Numbers.map Numbers.integer shown and all = List.init formula.variables succ in
  let is_asked = shown = Option.value formula.projection ~default:all in
  let some = plural (string_of_int (List.length shown)) "variable" in
  [ plural (text (decimal count)) "model"
    ^ (if is_asked then "" else " projected on " ^ some)
    ^ if complete then ", complete" else ", and there may be more" ]
  @ (if shown = all then [] else [ sprintf "projected on %s:%s" some (spaced shown) ])
  @ if is_asked then [] else [ "not checked: the list that the formula's file asks for, which is over other variables" ]

let describe formula facts splits =
  let verdict = function Verdict (c, yes) -> Some (class_name c ^ if yes then " yes" else " no") | _ -> None in
  let verdicts = String.concat ", " (List.filter_map verdict facts) in
  match List.rev facts with
  | Total (shown, count, complete) :: _ ->
      describe_total formula shown count complete
      @ (if verdicts = "" then [] else [ "class: " ^ verdicts ])
      @ if splits = 0 then [] else [ sprintf "splits by free, last or cycle: %d, each with a model in both branches" splits ]
  | [ Backbone (literals, undecided) ] ->
      [ "the formula is satisfiable, and its backbone has " ^ (if undecided = [] then "" else "at least ")
        ^ plural (string_of_int (List.length literals)) "literal";
        "backbone:" ^ spaced (Numbers.map Numbers.signed literals) ]
      @ if undecided = [] then [] else [ "undecided:" ^ spaced (Numbers.map Numbers.integer undecided) ]
  | [ Verdict (Satisfiable, yes) ] -> [ (if yes then "the formula is satisfiable" else "the formula is unsatisfiable") ]
  | _ -> [ (if verdicts = "" then "no verdict" else verdicts) ]

(* Puts the numbers in the places of the percent signs. *)
let explain (Because (message, numbers)) =
  let fill (so_far, numbers) = function
    | '%' when numbers <> [] -> (so_far ^ string_of_int (Numbers.signed (List.hd numbers)), List.tl numbers)
    | character -> (so_far ^ String.make 1 character, numbers)
  in
  fst (List.fold_left fill ("", numbers) message)
