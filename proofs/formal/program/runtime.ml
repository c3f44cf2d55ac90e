(* Not trusted. Gives a large formula the stack and the heap that it needs. *)

(* The checker recurses over the list of clauses, so a large formula needs a deep stack. The program
   starts itself again with the deepest that is allowed. *)
let deepen_stack formula_path =
  let is_large = try (Unix.stat formula_path).st_size > 200_000 with Unix.Unix_error _ -> false in
  if is_large && Sys.getenv_opt "SATCERT_DEEP_STACK" = None then (
    let script = {|ulimit -s "$(ulimit -H -s)"; SATCERT_DEEP_STACK=1 exec "$0" "$@"|} in
    let words = [ "sh"; "-c"; script; Sys.executable_name ] @ List.tl (Array.to_list Sys.argv) in
    try Unix.execv "/bin/sh" (Array.of_list words) with Unix.Unix_error _ -> ())

(* Each minor collection reads the whole stack, so they must be rare when it is deep. *)
let make_room (formula : Dimacs.t) =
  let gc = Gc.get () in
  Gc.set { gc with minor_heap_size = max gc.minor_heap_size (32 * (formula.variables + List.length formula.clauses)) }
