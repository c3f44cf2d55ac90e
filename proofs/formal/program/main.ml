(* Trusted. Reads the formula, runs the proved checker, and prints the facts that it answers with. *)
open Proved

let sprintf = Printf.sprintf

let rec print_rows spelling = function
  | Stop () -> ()
  | Next (row, rest) ->
      print_char 'v';
      List.iter (fun l -> print_string (spelling (Numbers.signed l))) row;
      print_string " 0\n";
      print_rows spelling (rest ())

(* Reads the answer to its end. It hands on the leaves, counts the splits, and keeps the other facts. *)
let rec collect on_leaf splits kept = function
  | Stop ending -> (List.rev kept, splits, ending)
  | Next (Leaf rows, rest) -> on_leaf rows; collect on_leaf splits kept (rest ())
  | Next (Split _, rest) -> collect on_leaf (splits + 1) kept (rest ())
  | Next (fact, rest) -> collect on_leaf splits (if List.mem fact kept then kept else fact :: kept) (rest ())

exception Unreadable of string

let reading path read =
  try read () with
  | Sys_error cause -> raise (Unreadable (if String.starts_with ~prefix:path cause then cause else path ^ ": " ^ cause))
  | Dimacs.Unreadable (line, cause) ->
      let advice = "`satcert convert` writes the plain DIMACS that this program reads" in
      raise (Unreadable (sprintf "%s:%d: %s; %s" path line cause advice))

(* Returns the exit code and the lines of the report. *)
let judge formula_path path print_models =
  let open_file path = reading path (fun () -> if path = "-" then stdin else open_in_bin path) in
  let formula_file = open_file formula_path in
  let input = Json.reader (open_file path) in
  let rejected cause = (1, [ sprintf "rejected: %s: %s: %s" path (Json.place input) cause ]) in
  try
    let header = Certificate.header input in
    let formula = reading formula_path (fun () -> Dimacs.read formula_file) in
    Runtime.make_room formula;
    let literal = Numbers.literals formula.variables in
    let source = Fields.source input formula.variables literal in
    let certificate = Certificate.decode source formula header in
    let variables = List.init formula.variables (fun v -> var (literal (v + 1))) in
    let clauses = Numbers.map (Numbers.map literal) formula.clauses in
    let spellings = lazy (Array.init ((2 * formula.variables) + 1) (fun l -> Report.spaced [ l - formula.variables ])) in
    let spelling l = (Lazy.force spellings).(l + formula.variables) in
    let on_leaf rows = if print_models then print_rows spelling (rows ()) in
    let lists_models = header.kind = "enumeration" || header.kind = "solution" in
    let facts, splits, ending = collect on_leaf 0 [] (check variables clauses certificate) in
    let report word =
      List.mapi (fun index line -> if index = 0 then word ^ line else line) (Report.describe formula facts splits)
      @ List.rev_map (( ^ ) "not checked: ") source.not_checked
      @ if print_models && not lists_models then [ "no model is printed for this kind" ] else []
    in
    match ending with
    | Rejected why -> rejected (Report.explain why)
    | Unfinished -> (3, "unfinished: the certificate has no end line" :: report "proved so far: ")
    | Accepted when source.not_covered = [] -> (0, report "accepted: ")
    | Accepted ->
        (3, ("not covered: the verdicts on " ^ String.concat ", " (List.rev source.not_covered)) :: report "proved: ")
  with
  | Json.Malformed cause -> rejected cause
  | Json.Unreadable cause -> raise (Unreadable (path ^ ": " ^ cause))
  | Fields.Not_covered what -> (3, [ "not covered: " ^ what ])
  | Stack_overflow -> (3, [ "unfinished: out of stack; raise its limit, as with `ulimit -s unlimited`" ])
  | Out_of_memory -> (3, [ "unfinished: out of memory" ])

let usage = "Usage: satcert-proved FILE CERT [--print-models]

Checks a certificate of satcert against a formula in DIMACS CNF, with a checker that is proved sound.
It covers classifications, enumerations, solutions and backbones. CERT may be - for standard input.

  --print-models  Print each model of a solution or an enumeration, and send the report to standard error.

Exit codes: 0 accepted, 1 rejected, 2 unreadable, 3 unfinished or not covered."

let () =
  let fail message = prerr_endline ("satcert-proved: " ^ message); exit 2 in
  let is_flag word = word <> "-" && String.starts_with ~prefix:"-" word in
  match List.partition is_flag (List.tl (Array.to_list Sys.argv)) with
  | flags, _ when List.mem "--help" flags || List.mem "-h" flags -> print_endline usage
  | (([] | [ "--print-models" ]) as flags), [ formula_path; path ] -> (
      Runtime.deepen_stack formula_path;
      try
        let code, lines = judge formula_path path (flags <> []) in
        flush stdout;
        List.iter (if flags = [] then print_endline else prerr_endline) lines;
        exit code
      with
      | Unreadable cause -> fail cause
      | Sys_error cause -> fail ("cannot write the output: " ^ cause))
  | _ -> fail ("expected a formula, a certificate, and no flag but --print-models\n\n" ^ usage)
