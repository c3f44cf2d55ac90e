(* The checker, which takes each kind of certificate to its check. *)
From Satcert Require Export Trees Backbones.

Inductive certificate :=
| Claims (claims : stream claim unit)
| Solution (literals : list literal)
| BackboneProof (literals : list literal) (undecided : list variable) (lemmas : list lemma)
    (first : list variable) (flips : list (list variable))
| Tree (shown : list variable) (steps : stream step last_line).

Definition conclude (checked : result unit) (facts : list fact) (after : unit -> stream fact ending) :=
  match checked with Ok _ => emit facts after | Fail why => Stop (Rejected why) end.

Fixpoint run_claims (v : view) (first_lemma : id) (claims : stream claim unit) : stream fact ending :=
  match claims with
  | Stop _ => Stop Accepted
  | Next k rest =>
      conclude (check_claims v first_lemma [k]) (verdicts [k]) (fun _ => run_claims v first_lemma (rest tt))
  end.

Definition run_tree (v : view) (first : id) (variables : list variable) (steps : stream step last_line) :=
  let x := {| whole := v; occurrences := index_of v; by_id := table_of v; first_lemma := first;
              shown := variables; is_shown := set_of variables |} in
  if distinct variables then run x {| known := by_id x; next_lemma := first; nodes := [root x]; count := 0 |} steps
  else Stop (Rejected (Because "the projection has a variable twice" [])).

Definition check : checker certificate ending := fun variables file c =>
  let v := number_from 1%positive file in
  let first_lemma := fold_left (fun i _ => Pos.succ i) file 1%positive in
  let accept := fun _ : unit => Stop Accepted in
  match c with
  | Claims claims => run_claims v first_lemma claims
  | Solution literals =>
      conclude (check_model v literals)
        [Verdict Satisfiable true; Leaf (fun _ => Next literals (fun _ => Stop tt))] accept
  | BackboneProof literals undecided lemmas first flips =>
      conclude (check_backbone variables v first_lemma literals undecided lemmas first flips)
        [Backbone literals undecided] accept
  | Tree shown steps => run_tree v first_lemma shown steps
  end.

Definition right_answer (variables : list variable) (f : formula) (facts : list fact) :=
  NoDup (listed facts) /\ Forall (meaning variables f (listed facts)) facts.

Lemma remarks_are_right variables f facts : Forall (remark variables f) facts -> right_answer variables f facts.
Proof.
  intros Remarks. split; [rewrite (remarks_list_nothing _ _ _ Remarks); constructor|].
  eapply Forall_impl; [|exact Remarks]. now intros y [].
Qed.

Lemma run_claims_sound variables v first claims :
  Forall (remark variables (clauses v)) (items (run_claims v first claims)).
Proof.
  induction claims as [|k rest IH]; [constructor|]. cbn [run_claims]. unfold conclude.
  destruct (check_claims v first [k]) as [[]|] eqn:Checked; [|constructor].
  rewrite items_of_emit. apply Forall_app. eauto using check_claims_sound.
Qed.

Lemma run_tree_sound variables v first shown steps :
  NoDup (map fst v) -> right_answer variables (clauses v) (items (run_tree v first shown steps)).
Proof.
  intros Numbered. unfold run_tree. set (x := Build_context _ _ _ _ _ _). set (s := Build_state _ _ _ _).
  destruct (distinct shown) eqn:Distinct; [|apply remarks_are_right, Forall_nil]. apply distinct_NoDup in Distinct.
  destruct (run_sound variables x) with (steps := steps) (s := s)
    as (complete & (rows & ? & Rows & Lists & ->) & Facts).
  - now split.
  - split; [apply clauses_are_implied|]. constructor; [apply root_valid|easy].
  - rewrite app_nil_r in Rows. unfold right_answer. rewrite Rows in *. destruct Lists as [Once Models All].
    split; [easy|].
    eapply Forall_impl; [|exact Facts]. intros y [Anyway| ->]; [apply Anyway|]. repeat split.
    + apply N.add_0_r.
    + intros r (a & [Model _] & Row)%Models. eauto.
    + intros Complete a Model. now apply All.
Qed.

Lemma check_sound variables file c : right_answer variables (tidy file) (items (check variables file c)).
Proof.
  rewrite <- (numbered_is_tidy file 1%positive). unfold check, conclude. destruct c.
  - apply remarks_are_right, run_claims_sound.
  - destruct (check_model _ _) as [[]|] eqn:Checked; [|apply remarks_are_right, Forall_nil].
    apply check_model_sound in Checked.
    split; repeat constructor; [easy|firstorder|now intros r [<-|[]]].
  - destruct (check_backbone _ _ _ _ _ _ _ _) as [[]|] eqn:Checked; [|apply remarks_are_right, Forall_nil].
    split; constructor; [eapply check_backbone_sound, Checked|easy].
  - apply run_tree_sound, numbered_once.
Qed.
