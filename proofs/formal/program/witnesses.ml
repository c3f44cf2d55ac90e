(* Not trusted. Turns the witnesses of docs/classes.md into claims for the checker. *)
open Proved
open Json
open Fields

let classes =
  [ ("satisfiable", Satisfiable); ("matched", Matched); ("pure-literal-satisfiable", PureLiteralSatisfiable);
    ("pure-literal-matched", PureLiteralMatched); ("linearly-satisfiable", LinearlySatisfiable); ("horn", Horn);
    ("dual-horn", DualHorn); ("2cnf", TwoCnf); ("renamable-horn", RenamableHorn); ("q-horn", QHorn);
    ("hitting", Hitting); ("affine", Affine) ]

let status answer evidence = { about = Satisfiable; answer; because = ByEvidence evidence }
let two_chains s value = match chains s value with [ there; back ] -> (there, back) | _ -> malformed "expected 2 chains"

let linear_core s core multipliers rank =
  match fields_of rank with
  | [ ("pivots", pivots); ("prime", Int p) ] ->
      if not (p <= 0x7fffffff && Sha256.is_prime p) then malformed "%d is not a prime below 2^31" p;
      let pivots = couples ("clause", id) ("literal", variable s) pivots in
      LinearCore (ids core, couples ("clause", id) ("factor", weight) multipliers, Numbers.positive p, pivots)
  | fields -> wrong_fields "a rank" fields

let autarkies s value =
  let all = list (couples ("literal", literal s) ("weight", weight)) value in
  once (List.concat_map (Numbers.map (fun (l, _) -> var l)) all);
  Autarkies all

(* The witness of a class, and the claims that come with it on whether there is a model. *)
let decode s name about yes fields =
  let skip names = pass_over s (Printf.sprintf "%s, in the witness for %s" names name) in
  let shape = match about with Horn -> HornShape | DualHorn -> DualHornShape | _ -> TwoCnfShape in
  let conflicting trace conflict = [ status false (TraceToConflict (pairs s trace, id conflict)) ] in
  match (about, yes, fields) with
  | Satisfiable, true, [ ("model", m) ] -> (ByEvidence (Model (model s m)), [])
  | Satisfiable, false, [ ("refutation", r) ] -> (ByEvidence (Refutation (lemmas s r)), [])
  | Matched, true, [ ("matching", m) ] -> (Matching (pairs s m), [])
  | Matched, false, [ ("violator", v) ] -> (Violator (ids v), [])
  | Matched, false, [ ("matching", _); ("maximum-deficiency", _); ("violator", v) ] ->
      skip "matching and maximum-deficiency";
      (Violator (ids v), [])
  | Matched, false, [ ("backdoor", _); ("matching", _); ("maximum-deficiency", _); ("restrictions", _); ("violator", v) ] ->
      skip "backdoor, restrictions, matching and maximum-deficiency";
      (Violator (ids v), [])
  | PureLiteralSatisfiable, true, [ ("sequence", q) ] -> (Sequence (literals s q), [])
  | PureLiteralSatisfiable, false, [ ("core", c) ] -> (Core (ids c), [])
  | PureLiteralMatched, true, [ ("matching", m); ("sequence", q) ] -> (SequenceAndMatching (literals s q, pairs s m), [])
  | PureLiteralMatched, false, [ ("core", c); ("violator", v) ] -> (CoreAndViolator (ids c, ids v), [])
  | LinearlySatisfiable, true, [ ("autarkies", a) ] -> (autarkies s a, [])
  | LinearlySatisfiable, false, [ ("core", c); ("multipliers", m); ("rank", r) ] -> (linear_core s c m r, [])
  | (Horn | DualHorn), true, [ ("trace", t) ] ->
      let trace = pairs s t in
      if List.exists (fun (_, l) -> sign l <> (about = Horn)) trace then
        malformed "the trace has a literal of the wrong sign";
      (HasShape shape, [ status true (TraceToModel (trace, fun _ -> about = DualHorn)) ])
  | (Horn | DualHorn), true, [ ("conflict", c); ("trace", t) ] -> (HasShape shape, conflicting t c)
  | TwoCnf, true, [ ("model", m) ] -> (HasShape shape, [ status true (Model (model s m)) ])
  | TwoCnf, true, [ ("conflict", c) ] -> (HasShape shape, conflicting (List []) c)
  | TwoCnf, true, [ ("paths", p) ] ->
      let there, back = two_chains s p in
      (HasShape shape, [ status false (Paths (there, back)) ])
  | (Horn | DualHorn | TwoCnf), false, [ ("clause", c) ] -> (BreaksShape (shape, id c), [])
  | (Horn | DualHorn | TwoCnf), false, [ ("backdoor", _); ("clause", c) ] ->
      skip "backdoor";
      (BreaksShape (shape, id c), [])
  | RenamableHorn, true, [ ("flip", f); ("trace", t) ] ->
      let flips = variables s f in
      let flipped = set_of flips in
      (Renaming flips, [ status true (TraceToModel (pairs s t, fun v -> mem v flipped)) ])
  | RenamableHorn, true, [ ("conflict", c); ("flip", f); ("trace", t) ] -> (Renaming (variables s f), conflicting t c)
  | RenamableHorn, false, [ ("chains", c) ] ->
      let there, back = two_chains s c in
      (NoRenaming (there, back), [])
  | QHorn, true, [ ("model", m); ("ones", o) ] -> (Valuation (literals s o), [ status true (Model (model s m)) ])
  | QHorn, true, [ ("ones", o); ("refutation", r) ] ->
      (Valuation (literals s o), [ status false (Refutation (lemmas s r)) ])
  | QHorn, false, [ ("chains", c); ("clause", i) ] -> (
      match chains s c with [ a; b; c ] -> (ThreeHalves (id i, a, b, c), []) | _ -> malformed "expected 3 chains")
  | Hitting, true, [ ("models", _) ] -> skip "models"; (Clashes, [])
  | Hitting, false, [ ("first", a); ("second", b) ] -> (NoClash (id a, id b), [])
  | Affine, true, [ ("models", _); ("pivots", _) ] -> skip "pivots and models"; (Parities, [])
  | Affine, false, [ ("clause", c); ("flip", f) ] -> (MissingPartner (id c, variables s f), [])
  | _ -> wrong_fields (Printf.sprintf "a witness of %s for %s" (if yes then "yes" else "no") name) fields

(* The claims of one verdict of a classification. One on another class is noted as not covered. *)
let verdict s name fields =
  let find name =
    let found = List.assoc_opt name classes in
    if found = None && not (List.mem (quote name) s.not_covered) then s.not_covered <- quote name :: s.not_covered;
    found
  in
  let claims via word witness =
    match (find name, find via) with
    | Some about, Some shown ->
        let because, others = decode s via shown (word = "yes") (fields_of witness) in
        { about; answer = word = "yes"; because } :: others
    | _ -> []
  in
  match fields with
  | [ ("reason", String reason); ("verdict", String "unknown") ] when reason <> "" ->
      if find name <> None then pass_over s (name ^ ", whose verdict is unknown");
      []
  | [ ("verdict", String (("yes" | "no") as word)); ("witness", w) ] -> claims name word w
  | [ ("verdict", String (("yes" | "no") as word)); ("via", String via); ("witness", w) ] when via <> name ->
      claims via word w
  | _ -> malformed "a verdict is yes or no with a witness, perhaps via another class, or is unknown with a reason"

let enter s name fields =
  match (name, List.assoc_opt name classes, fields) with
  | "affine", _, _ -> raise (Not_covered "a tree in the class affine")
  | "slur", _, [ ("flip", f) ] ->
      pass_over s "that a renamable Horn formula is in the class slur";
      Enter (ClosedClass, [ { about = RenamableHorn; answer = true; because = Renaming (variables s f) } ])
  | "slur", _, [ ("implicates", _) ] ->
      pass_over s "implicates, in the witness for slur";
      Enter (ClosedClass, [])
  | "slur", _, _ -> wrong_fields "a witness of yes for slur" fields
  | _, (None | Some (Satisfiable | LinearlySatisfiable)), _ ->
      malformed "%s is not a class with rules for splitting" (quote name)
  | _, Some about, _ ->
      let because, others = decode s name about true fields in
      let entrance =
        match because with
        | Matching matching -> OwnedClass (true, [], matching)
        | SequenceAndMatching (sequence, matching) -> OwnedClass (true, sequence, matching)
        | Sequence sequence -> OwnedClass (false, sequence, [])
        | Clashes -> HittingClass
        | _ -> ClosedClass
      in
      Enter (entrance, { about; answer = true; because } :: others)
