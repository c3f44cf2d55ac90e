(* A whole tree, step by step. The state has the nodes that are still to come, and no models,
   so it does not grow with the list. *)
From Satcert Require Export Steps Leaves.

Inductive step :=
| Force (l : literal) (i : id)
| Merge (cycle : list (id * literal))
| Pure (l : literal)
| Enter (e : entrance) (claims : list claim)
| Branch (l : literal) (r : rule)
| Learn (i : id) (l : lemma)
| Forget (ids : list id)
| Cube (is_one_model : bool) (literals extension : list literal)
| Conflict (i : id)
| Dead.

(* What follows the last step: an end line, or nothing. *)
Inductive last_line := EndLine (complete : bool) (models : N) | NoEndLine.

Inductive ending := Accepted | Unfinished | Rejected (why : reason).

Record state := {
  known : table clause;
  next_lemma : id;
  nodes : list node;  (* the current node, and then the second branches, the deepest first *)
  count : N }.

Definition with_nodes (s : state) (ns : list node) (more : N) :=
  {| known := known s; next_lemma := next_lemma s; nodes := ns; count := more + count s |}.
Definition with_lemmas (s : state) (t : table clause) (next : id) :=
  {| known := t; next_lemma := next; nodes := nodes s; count := count s |}.

Definition may_be_dead (s : state) (n : node) : result unit :=
  require match count_at_split n with Some before => negb (before =? count s)%N | None => true end
    else Because "a split inside a class has no model under it" [];
  Ok tt.

(* Takes a step at the node n. The nodes that come after n are in later. *)
Definition advance (x : context) (s : state) (n : node) (later : list node) (this : step) :
  result (list fact * state) :=
  match this with
  | Force l i => do next <- force (known s) n l i; Ok ([], with_nodes s (next :: later) 0)
  | Merge cycle => do next <- merge_step (known s) n cycle; Ok ([], with_nodes s (next :: later) 0)
  | Pure l => do next <- pure_step x n l; Ok ([], with_nodes s (next :: later) 0)
  | Enter e claims => do entered <- enter x n e claims; Ok (fst entered, with_nodes s (snd entered :: later) 0)
  | Branch l r =>
      do both <- split_step x (count s) n l r;
      Ok (if promises_models r then [Split (path n) l] else [], with_nodes s (fst both :: snd both :: later) 0)
  | Learn i l =>
      require (first_lemma x <=? i)%positive && (i <=? next_lemma s)%positive && negb (mem i (known s))
        else Because "lemma %: the ID is neither a forgotten one nor the next new one" [Plus i];
      do more <- learn (known s) i l;
      Ok ([], with_lemmas s more (Pos.max (Pos.succ i) (next_lemma s)))
  | Forget ids => do fewer <- forget (first_lemma x) (known s) ids; Ok ([], with_lemmas s fewer (next_lemma s))
  | Cube is_one_model literals extension =>
      do rows <- cube_leaf x n literals extension;
      require negb is_one_model || (rows =? 1)%positive
        else Because "the leaf is a model, but a shown variable is unassigned" [];
      Ok ([cube (values n) (shown x)], with_nodes s later (Npos rows))
  | Conflict i => do _ <- conflict (known s) (values n) i; do _ <- may_be_dead s n; Ok ([], with_nodes s later 0)
  | Dead => do _ <- dead_leaf n; do _ <- may_be_dead s n; Ok ([], with_nodes s later 0)
  end.

Fixpoint emit {E} (facts : list fact) (after : unit -> stream fact E) : stream fact E :=
  match facts with [] => after tt | first :: rest => Next first (fun _ => emit rest after) end.

Lemma items_of_emit {E} facts (after : unit -> stream fact E) : items (emit facts after) = facts ++ items (after tt).
Proof. induction facts; simpl; congruence. Qed.

Definition finish (x : context) (s : state) (last : last_line) : stream fact ending :=
  match last with
  | NoEndLine => Next (Total (shown x) (count s) false) (fun _ => Stop Unfinished)
  | EndLine complete models =>
      if complete && negb (is_empty (nodes s))
      then Stop (Rejected (Because "the end line says complete, but a branch has no leaf" []))
      else if (models =? count s)%N then Next (Total (shown x) (count s) complete) (fun _ => Stop Accepted)
      else Stop (Rejected (Because "the end line has the wrong number of models" []))
  end.

Fixpoint run (x : context) (s : state) (steps : stream step last_line) : stream fact ending :=
  match steps, nodes s with
  | Stop last, _ => finish x s last
  | Next _ _, [] => Stop (Rejected (Because "the tree is already complete" []))
  | Next this rest, n :: later =>
      match advance x s n later this with
      | Ok (facts, next) => emit facts (fun _ => run x next (rest tt))
      | Fail why => Stop (Rejected why)
      end
  end.

Lemma listed_app xs ys : listed (xs ++ ys) = listed xs ++ listed ys.
Proof. apply flat_map_app. Qed.

Lemma remarks_list_nothing variables f facts : Forall (remark variables f) facts -> listed facts = [].
Proof.
  induction 1 as [|first rest [Nothing _] _ IH]; [easy|].
  now rewrite (listed_app [first] rest : listed (_ :: _) = _), Nothing.
Qed.

Section Soundness.
  Variables (variables : list variable) (x : context).
  Hypothesis WellFormed : well_formed x.
  Let f := clauses (whole x).

  Definition valid_state (s : state) := implied f (known s) /\ Forall (valid x) (nodes s).

  (* The rows list the models under each of the nodes in turn. *)
  Fixpoint cover (ns : list node) (rows : list (list literal)) (complete : bool) : Prop :=
    match ns with
    | [] => rows = []
    | n :: later =>
        exists own others, rows = own ++ others /\ lists x (path n) own complete /\ cover later others complete
    end.

  Lemma cover_nothing ns : cover ns [] false.
  Proof. induction ns; [easy|]. exists [], []. now split; [|split; [apply lists_nothing|]]. Qed.

  Definition is_true_anyway (y : fact) := forall rows, meaning variables f rows y.

  (* What a step must achieve: if the rest of the stream covers the nodes of next, then with
     the step's own rows it covers those of s. *)
  Record progress (s : state) (facts : list fact) (next : state) : Prop := {
    stays_valid : valid_state next;
    facts_are_true : Forall is_true_anyway facts;
    counts_its_rows : count next = (N.of_nat (length (listed facts)) + count s)%N;
    carries_cover : forall rows complete, cover (nodes next) rows complete ->
      cover (nodes s) (listed facts ++ rows) complete }.

  Section OneStep.
    Variables (s : state) (n : node) (later : list node).
    Hypotheses (Nodes : nodes s = n :: later) (Implied : implied f (known s)) (Valid : valid x n)
      (Later : Forall (valid x) later).

    Lemma staying facts next : valid x next /\ path next = path n /\ Forall (remark variables f) facts ->
      progress s facts (with_nodes s (next :: later) 0).
    Proof.
      intros (Next & Path & Remarks).
      split; rewrite ?(remarks_list_nothing _ _ _ Remarks), ?Nodes; simpl; rewrite ?Path; try easy.
      - split; [easy|now constructor].
      - revert Remarks. apply Forall_impl. now intros y [].
    Qed.

    Lemma learning t next : implied f t -> progress s [] (with_lemmas s t next).
    Proof. split; try easy. split; [easy|]. simpl. rewrite Nodes. now constructor. Qed.

    Lemma closing facts more :
      (forall complete, lists x (path n) (listed facts) complete) -> Forall is_true_anyway facts ->
      more = N.of_nat (length (listed facts)) -> progress s facts (with_nodes s later more).
    Proof. intros Lists IsTrue ->. split; try easy. rewrite Nodes. simpl. eauto. Qed.

    Lemma splitting l r first second : split_step x (count s) n l r = Ok (first, second) ->
      progress s (if promises_models r then [Split (path n) l] else []) (with_nodes s (first :: second :: later) 0).
    Proof.
      intros H. apply split_step_sound in H as (First & Second & Left & Right & Shown & Models); [|easy..]. split.
      - split; [easy|now repeat (apply Forall_cons; [assumption|])].
      - rewrite Left, Right in Models. destruct (promises_models r); constructor; [|easy]. intros rows.
        now apply Models.
      - now destruct (promises_models r).
      - rewrite Nodes. simpl. rewrite Left, Right.
        intros rows complete (one & ? & -> & One & other & others & -> & Other & Rest).
        exists (one ++ other), others. split; [rewrite <- app_assoc; now destruct (promises_models r)|].
        eauto using lists_both.
    Qed.

    Lemma advance_sound this facts next : advance x s n later this = Ok (facts, next) -> progress s facts next.
    Proof.
      destruct this as [l i|cycle|l|e claims|l r|i l|ids|one literals extension|i|]; cbn [advance]; intros H.
      - passed H with m as Step. injection H as <- <-. apply staying. now apply (force_sound x) in Step.
      - passed H with m as Step. injection H as <- <-. apply staying. now apply (merge_step_sound x) in Step.
      - passed H with m as Step. injection H as <- <-. apply staying. now apply pure_step_sound in Step.
      - passed H with [said m] as Step. injection H as <- <-. apply staying. eapply enter_sound; eauto.
      - passed H with [first second] as Step. injection H as <- <-. now apply splitting.
      - skip H. passed H with more as Step. injection H as <- <-. apply learning. now apply (learn_sound f) in Step.
      - passed H with fewer as Step. injection H as <- <-. apply learning. eauto using forget_sound.
      - passed H with rows as Step. skip H. injection H as <- <-.
        pose proof (fun complete => cube_leaf_sound x n WellFormed Valid _ _ _ complete Step) as Cube.
        cbv zeta in Cube. rewrite <- listed_cube in Cube. apply closing; [apply Cube| |apply (Cube true)].
        constructor; [|easy]. intros others r Member. destruct (Cube true) as [[_ Models _] _].
        destruct (Models r) as (a & [Model _] & ->); [apply in_or_app; now left|]. exists a. eauto using row_holds.
      - passed H as Step. skip H. injection H as <- <-. apply closing; eauto using conflict_leaf_sound.
      - passed H as Step. skip H. injection H as <- <-. apply closing; eauto using dead_leaf_sound.
    Qed.
  End OneStep.

  (* The answer covers the nodes, and its only fact that speaks of other rows is the right total. *)
  Definition answers (s : state) (facts : list fact) := exists complete, cover (nodes s) (listed facts) complete /\
    let total := Total (shown x) (N.of_nat (length (listed facts)) + count s) complete in
    Forall (fun y => is_true_anyway y \/ y = total) facts.

  Lemma silence_answers s : answers s [].
  Proof. exists false. auto using cover_nothing. Qed.

  Lemma finish_sound s last : answers s (items (finish x s last)).
  Proof.
    destruct last as [complete models|]; simpl; [|exists false; auto using cover_nothing].
    destruct (complete && _) eqn:Open; [apply silence_answers|].
    destruct (models =? count s)%N; [|apply silence_answers].
    exists complete. split; [|simpl; auto]. destruct complete; [|apply cover_nothing]. now destruct (nodes s).
  Qed.

  Theorem run_sound steps : forall s, valid_state s -> answers s (items (run x s steps)).
  Proof.
    induction steps as [last|this rest IH]; intros s [Implied Valid]; cbn [run]; [apply finish_sound|].
    destruct (nodes s) as [|n later] eqn:Nodes; [apply silence_answers|].
    apply Forall_cons_iff in Valid as [Valid Later].
    destruct (advance _ _ _ _ _) as [[facts next]|] eqn:Step; [|apply silence_answers].
    apply advance_sound in Step as [Next IsTrue Count Carries]; [|easy..].
    destruct (IH tt next Next) as (complete & Cover & Facts). exists complete. rewrite items_of_emit, listed_app.
    split; [auto|]. apply Forall_app. split; (eapply Forall_impl; [|eassumption]); [auto|].
    intros y [Anyway| ->]; [auto|]. right. f_equal. rewrite Count, app_length. lia.
  Qed.
End Soundness.
