(* Not trusted. Turns the lines of a tree into a stream of steps, reading each line when it is due. *)
open Proved
open Json
open Fields

let step s value =
  match fields_of value with
  | [ ("by", String "search"); ("split", l) ] -> Branch (literal s l, BySearch)
  | [ ("by", String "closed"); ("split", l) ] -> Branch (literal s l, ByClosed)
  | [ ("by", String "free"); ("split", l) ] -> Branch (literal s l, ByFree)
  | [ ("by", String "last"); ("split", l) ] -> Branch (literal s l, ByLast)
  | [ ("by", String "cycle"); ("cycle", c); ("split", l) ] -> Branch (literal s l, ByCycle (ids c))
  | [ ("by", String rule); ("split", _) ] -> malformed "a split by %s is not allowed here" (quote rule)
  | [ ("clause", c); ("force", l) ] -> Force (literal s l, id c)
  | [ ("hints", h); ("id", i); ("lemma", l) ] -> Learn (id i, { lemma_literals = literals s l; hints = ids h })
  | [ ("forget", f) ] -> Forget (ids f)
  | [ ("enter", String name); ("witness", w) ] -> Witnesses.enter s name (fields_of w)
  | [ ("merge", m) ] -> Merge (pairs s m)
  | [ ("pure", l) ] -> Pure (literal s l)
  | fields -> wrong_fields "a step" fields

let leaf s ~is_projected = function
  | [ ("model", m) ] -> Cube (true, list (literal s) m, [])
  | [ ("cube", c) ] -> Cube (false, list (literal s) c, [])
  | [ ("extension", e); ("model", m) ] when is_projected -> Cube (true, list (literal s) m, literals s e)
  | [ ("cube", c); ("extension", e) ] when is_projected -> Cube (false, list (literal s) c, literals s e)
  | [ ("conflict", c) ] -> Conflict (id c)
  | [ ("dead", Bool true) ] -> Dead
  | fields -> wrong_fields "a leaf" fields

let stream s ~is_projected =
  let rec next_line () =
    match Json.next s.input with
    | exception Cut_short -> Stop NoEndLine
    | [ ("end", String (("complete" | "limit" | "timeout" | "interrupted") as word)); ("models", models) ] ->
        expect_end s.input;
        Stop (EndLine (word = "complete", decimal models))
    | ("end", _) :: _ -> malformed "the end line has complete, limit, timeout or interrupted, and the number of models"
    | [] | [ ("steps", List []) ] -> malformed "a line has steps, one leaf, or both"
    | fields ->
        let steps, others = optional "steps" fields in
        within_line 1 (Option.fold ~none:[] ~some:elements steps) others
  and within_line number steps others =
    match (steps, others) with
    | first :: rest, _ ->
        s.input.step <- number;
        Next (step s first, fun () -> within_line (number + 1) rest others)
    | [], [] -> next_line ()
    | [], _ ->
        s.input.step <- 0;
        Next (leaf s ~is_projected others, next_line)
  in
  next_line ()
