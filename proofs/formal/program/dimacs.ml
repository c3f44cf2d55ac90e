(* Trusted. A strict reader of DIMACS CNF. "satcert convert" turns any other formula into this. *)

type t = {
  variables : int;
  clauses : int list list;
  projection : int list option;  (* what the comments "c p show" and "c ind" name *)
}

exception Unreadable of int * string

let words line =
  String.map (fun c -> if c = '\t' then ' ' else c) line |> String.split_on_char ' ' |> List.filter (( <> ) "")

let number word =
  match int_of_string_opt word with
  | Some n when string_of_int n = word && -0x7fffffff < n && n < 0x7fffffff -> Some n
  | _ -> None

(* The variables that a comment projects on. Neither letter case nor spacing hides the keyword.
   A word that is no number gives -1, which matches no certificate's projection. *)
let projected_on comment =
  let rec scan keyword at =
    match if at < String.length comment then Char.lowercase_ascii comment.[at] else '\n' with
    | 'a' .. 'z' as letter when String.length keyword < 6 -> scan (keyword ^ String.make 1 letter) (at + 1)
    | ' ' | '\t' | ':' -> scan keyword (at + 1)
    | next when keyword = "cpshow" || ((keyword = "cind" || keyword = "cpind") && '0' <= next && next <= '9') ->
        let rest = words (String.sub comment at (String.length comment - at)) in
        Some (List.filter (( <> ) 0) (List.rev_map (fun word -> Option.value (number word) ~default:(-1)) rest))
    | _ -> None
  in
  scan "" 0

let read channel =
  let line = ref 0 and bytes = ref 0 in
  let header = ref None and clauses = ref [] and clause = ref [] and projection = ref None in
  let fail format = Printf.ksprintf (fun cause -> raise (Unreadable (max 1 !line, cause))) format in
  let quote word = if String.length word > 20 then String.sub word 0 20 ^ "..." else word in
  let read_literal variables word =
    match number word with
    | None -> fail "expected a literal, found %S" (quote word)
    | Some 0 -> clauses := List.rev !clause :: !clauses; clause := []
    | Some l when abs l > variables -> fail "the header has %d variables, but this is the literal %d" variables l
    | Some l -> clause := l :: !clause
  in
  let read_line text =
    match (words text, !header) with
    | [], _ -> ()
    | first :: _, _ when first.[0] = 'c' ->
        let add shown = projection := Some (List.rev_append shown (Option.value !projection ~default:[])) in
        Option.iter add (projected_on text)
    | [ "p"; "cnf"; n; m ], None -> (
        match (number n, number m) with
        | Some n, Some m when n >= 0 && m >= 0 -> header := Some (n, m)
        | _ -> fail "the header's counts are not numbers from 0 to 2147483646")
    | _, None when String.contains text '\000' -> fail "the file is packed, or is in UTF-16"
    | first :: _, None -> fail "expected the header \"p cnf VARIABLES CLAUSES\", found %S" (quote first)
    | literals, Some (variables, _) -> List.iter (read_literal variables) literals
  in
  (try
     while true do
       let text = input_line channel in
       let mark = if !line = 0 && String.starts_with ~prefix:"\xef\xbb\xbf" text then 3 else 0 in
       incr line;
       bytes := !bytes + String.length text;
       List.iter read_line (String.split_on_char '\r' (String.sub text mark (String.length text - mark)))
     done
   with End_of_file -> ());
  match !header with
  | None -> fail "there is no header \"p cnf VARIABLES CLAUSES\""
  | Some _ when !clause <> [] -> fail "the last clause has no final 0"
  | Some (_, m) when m <> List.length !clauses ->
      fail "the header has %d clauses, but the file has %d" m (List.length !clauses)
  | Some (n, _) when n > max 2_000_000 !bytes -> fail "%d variables are too many for a file of this length" n
  | Some (variables, _) ->
      { variables; clauses = List.rev !clauses; projection = Option.map (List.sort_uniq compare) !projection }
