(* Not trusted. Decodes a certificate by its kind. The theorems hold for whatever this returns. *)
open Proved
open Json
open Fields

type header = { kind : string; identity : (string * Json.t) list; body : (string * Json.t) list }

let header input =
  let format, fields = optional "format" (Json.first input) in
  let kind, fields = optional "kind" fields in
  let identity, body = optional "formula" fields in
  match (format, kind, identity) with
  | Some (String "satcert/1"), Some (String kind), Some (Object identity) ->
      if not (List.mem kind [ "classification"; "enumeration"; "solution"; "backbone" ]) then
        raise (Not_covered ("the kind " ^ quote kind));
      if kind = "enumeration" && List.mem_assoc "shard" body then raise (Not_covered "a shard");
      { kind; identity; body }
  | _ -> malformed "a certificate has the format \"satcert/1\", a kind and a formula"

let digest variables clauses =
  let numbers = Buffer.create 4096 in
  let add n = Buffer.add_int32_le numbers (Int32.of_int n) in
  add variables;
  List.iter (fun clause -> List.iter add clause; add 0) clauses;
  Sha256.hexadecimal numbers

let assumed_units = function
  | None -> []
  | Some (String text) ->
      let unit word =
        match Dimacs.number word with Some l when l <> 0 -> [ l ] | _ -> malformed "an assumption is not a literal"
      in
      Numbers.map unit (String.split_on_char ',' text)
  | Some _ -> malformed "the assumptions are not a string"

(* No proof rests on this. It gives a certificate for another formula a clear reason. *)
let check_identity s (formula : Dimacs.t) identity =
  let assumptions, identity = optional "assumptions" identity in
  let names, identity = optional "names" identity in
  let units = assumed_units assumptions in
  let m = List.length formula.clauses in
  (match identity with
  | [ ("clauses", Int clauses); ("sha256", String sha256); ("variables", Int variables) ] ->
      let is_for these = variables = formula.variables && clauses = List.length these && sha256 = digest variables these in
      if not (is_for formula.clauses) then
        if units <> [] && is_for (List.rev_append (List.rev formula.clauses) units) then
          malformed "the certificate was made under assumptions; check it against the output of `satcert convert --assume=%s`"
            (String.concat "," (List.concat_map (List.map string_of_int) units))
        else malformed "the certificate is for another formula"
  | _ -> wrong_fields "a formula" identity);
  let last = List.filteri (fun index _ -> index >= m - List.length units) formula.clauses in
  if Numbers.map (List.sort_uniq Stdlib.compare) last <> units then
    malformed "the assumptions are not the formula's last clauses";
  let is_hexadecimal = function '0' .. '9' | 'a' .. 'f' -> true | _ -> false in
  match names with
  | None -> ()
  | Some (String names) when String.length names = 64 && String.for_all is_hexadecimal names ->
      pass_over s "the names of the variables"
  | Some _ -> malformed "names is not a digest"

(* Decodes each verdict when it is due, so that a fault is reported under the name of its class. *)
let classification s verdicts =
  let rec next seen claims verdicts () =
    match (claims, verdicts) with
    | claim :: rest, _ -> Next (claim, next seen rest verdicts)
    | [], [] -> Stop ()
    | [], Object (("class", String name) :: fields) :: rest when not (List.mem name seen) ->
        s.input.part <- (if List.mem_assoc name Witnesses.classes then name else quote name);
        next (name :: seen) (Witnesses.verdict s name fields) rest ()
    | [], _ ->
        s.input.part <- "";
        malformed "a verdict has no class, or a class has two verdicts"
  in
  Claims (next [] [] (elements verdicts) ())

let backbone s literals undecided lemma_list flips =
  match list (increasing (variable s)) flips with
  | first :: later -> BackboneProof (increasing (literal s) literals, undecided, lemmas s lemma_list, first, later)
  | [] -> malformed "there is no model"

let decode s (formula : Dimacs.t) { kind; identity; body } =
  check_identity s formula identity;
  if kind <> "enumeration" then expect_end s.input;
  match (kind, body) with
  | "classification", [ ("verdicts", verdicts) ] -> classification s verdicts
  | "solution", [ ("model", m); ("status", String "satisfiable") ] -> Solution (model s m)
  | "solution", [ ("refutation", r); ("status", String "unsatisfiable") ] ->
      Claims (Next (Witnesses.status false (Refutation (lemmas s r)), fun () -> Stop ()))
  | "solution", [ ("membership", _); ("status", String "unsatisfiable") ] ->
      raise (Not_covered "a solution by membership in a class")
  | "solution", _ -> malformed "a solution is satisfiable with a model, or unsatisfiable with a refutation or a membership"
  | "backbone", [ ("backbone", b); ("flips", f); ("lemmas", l) ] -> backbone s b [] l f
  | "backbone", [ ("backbone", b); ("flips", f); ("lemmas", l); ("undecided", (List (_ :: _) as u)) ] ->
      backbone s b (increasing (variable s) u) l f
  | "enumeration", [] ->
      let all = List.init formula.variables (fun v -> var (s.literal_of (v + 1))) in
      Tree (all, Lines.stream s ~is_projected:false)
  | "enumeration", [ ("projection", p) ] ->
      let shown = increasing (variable s) p in
      Tree (shown, Lines.stream s ~is_projected:true)
  | _ -> wrong_fields ("a certificate of the kind " ^ kind) body
