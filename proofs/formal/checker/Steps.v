(* The steps that lead from a node to the next, or to two: force, merge, pure, enter and split. *)
From Satcert Require Export Nodes Classes.

Inductive rule := BySearch | ByClosed | ByFree | ByLast | ByCycle (cycle : list id).

(* What a class needs in order to split. The claims beside it are the witness for the class. *)
Inductive entrance :=
| ClosedClass
| HittingClass
| OwnedClass (allows_cycles : bool) (sequence : list literal) (matching : list (id * literal)).

Definition assigned (l : literal) := Because "variable % is already assigned" [Plus (var l)].

Definition force (known : table clause) (n : node) (l : literal) (i : id) : result node :=
  require is_open (values n) l else assigned l;
  do _ <- narrows known (values n) (merged n) i l l;
  Ok (settle n (merged_with (merged n) l)).

Definition merge_step (known : table clause) (n : node) (cycle : list (id * literal)) : result node :=
  require match class_mode n with InClosedClass | InHitting _ => true | _ => false end
    else Because "a merge needs a class that is closed under assignment" [];
  do m <- merge_cycle known (values n) (merged n) cycle;
  Ok (update n (values n) m (class_mode n)).

Definition pure_step (x : context) (n : node) (l : literal) : result node :=
  match class_mode n with
  | WithOwners cycles o =>
      do next <- push_pure (occurrences x) (values n) o l;
      Ok (update n (values n) (merged n) (WithOwners cycles next))
  | _ => Fail (Because "a pure step needs a class with a pure literal sequence" [])
  end.

(* The clauses without their false literals. *)
Definition shorten (p : partial) (v : view) : view :=
  map (fun e => (fst e, filter (fun l => negb (is_false p l)) (snd e))) v.

Definition mode_for (p : partial) (left rest : view) (e : entrance) : result mode :=
  match e with
  | ClosedClass => Ok InClosedClass
  | HittingClass => do _ <- check_hitting rest; Ok (InHitting (clauses rest))
  | OwnedClass cycles sequence matching =>
      let o := propose rest sequence matching in
      do _ <- check_owners p left o;
      Ok (WithOwners cycles o)
  end.

(* The claims are about what is left of the formula. While nothing is assigned, that is all of it. *)
Definition enter (x : context) (n : node) (e : entrance) (claims : list claim) : result (list fact * node) :=
  require match class_mode n with Searching => true | _ => false end
    else Because "the subtree is already in a class" [];
  let left := unsatisfied (values n) (pending n) in
  let rest := shorten (values n) left in
  do _ <- check_claims rest (first_lemma x) claims;
  do c <- mode_for (values n) left rest e;
  Ok (match values n with Empty => verdicts claims | _ => [] end, update n (values n) (merged n) c).

(* Checks the rule of a split, and returns the mode of the second branch. *)
Definition justify (x : context) (n : node) (l : literal) (r : rule) : result mode :=
  let spare o :=
    do _ <- owns_nothing (occurrences x) (values n) o (negate l);
    do _ <- owns_nothing (occurrences x) (values n) o l;
    Ok (class_mode n) in
  match r, class_mode n with
  | BySearch, Searching | ByClosed, InClosedClass | ByClosed, InHitting _ => Ok (class_mode n)
  | ByFree, WithOwners _ o =>
      require negb (mem (var l) (in_sequence o))
        else Because "variable % is in the sequence, so it is not free" [Plus (var l)];
      spare o
  | ByLast, WithOwners _ o =>
      require mem (var l) (in_sequence o) else Because "variable % is not in the sequence" [Plus (var l)];
      spare o
  | ByCycle cycle, WithOwners true o => do next <- rotate (by_id x) (values n) o l cycle; Ok (WithOwners true next)
  | _, _ => Fail (Because "the rule of the split is not allowed here" [])
  end.

Definition promises_models (r : rule) := match r with BySearch | ByClosed => false | _ => true end.

Definition split_step (x : context) (count : N) (n : node) (l : literal) (r : rule) : result (node * node) :=
  require is_open (values n) l else assigned l;
  require mem (var l) (is_shown x) else Because "variable % is not shown" [Plus (var l)];
  do second <- justify x n l r;
  Ok (branch n l (class_mode n) None, branch n (negate l) second match r with BySearch => None | _ => Some count end).

Section Soundness.
  Variables (x : context) (known : table clause) (n : node).
  Hypotheses (WellFormed : well_formed x) (Implied : implied (clauses (whole x)) known) (Valid : valid x n).

  Lemma force_sound l i next : force known n l i = Ok next -> valid x next /\ path next = path n.
  Proof.
    unfold force. intros H. skip H. passed H as Narrows. injection H as <-. split; [|easy].
    apply settle_valid; [easy|]. intros a k Under. apply merged_hold; [now apply Valid|].
    eapply narrows_sound in Narrows as [Holds|Holds]; eauto; apply Under || now apply Valid.
  Qed.

  Lemma merge_step_sound cycle next : merge_step known n cycle = Ok next -> valid x next /\ path next = path n.
  Proof.
    unfold merge_step. intros H. skip H. passed H with m as Merged. injection H as <-.
    split; [split; try apply Valid|easy]. intros a Under.
    eapply merge_cycle_sound; eauto; apply Under || now apply Valid.
  Qed.

  Lemma pure_step_sound l next : pure_step x n l = Ok next -> valid x next /\ path next = path n.
  Proof.
    unfold pure_step. intros H. pose proof (still_in_class x n Valid) as Owned. destruct (class_mode n); try easy.
    passed H with pushed as Pushed. injection H as <-. split; [split; try apply Valid|easy].
    destruct WellFormed. eapply push_pure_sound; [..|exact Pushed]; eauto.
  Qed.

  Lemma shorten_at_first v : shorten Empty v = v.
  Proof. rewrite <- map_id. apply map_ext. intros [i c]. simpl. now rewrite filter_all. Qed.

  Lemma models_satisfy_the_rest p a v :
    model (clauses v) a -> agrees a p -> model (clauses (shorten p (unsatisfied p v))) a.
  Proof.
    intros Model Agrees c [i Member]%clauses_in.
    apply in_map_iff in Member as ([j d] & [= _ <-] & [Member%in_clauses%Model _]%in_unsatisfied).
    destruct Member as (l & Has & Holds). exists l. rewrite filter_In. now rewrite (agrees_false a).
  Qed.

  Lemma enter_sound variables e claims facts next : enter x n e claims = Ok (facts, next) ->
    valid x next /\ path next = path n /\ Forall (remark variables (clauses (whole x))) facts.
  Proof.
    unfold enter. rewrite (nothing_skipped x n Valid). intros H.
    skip H. passed H as Claims. passed H with c as Mode. injection H as <- <-.
    split; [split; try apply Valid|split; [easy|]].
    - destruct e; simpl in Mode; [|passed Mode as Checked..]; injection Mode as <-; simpl.
      + easy.
      + split; [now apply check_hitting_sound|]. intros a Under.
        apply models_satisfy_the_rest; [apply Under|now apply Valid].
      + now apply check_owners_sound.
    - destruct (values n); [|easy]. rewrite shorten_at_first, unsatisfied_at_first in Claims.
      eauto using check_claims_sound.
  Qed.

  Definition has_owners (c : mode) := exists cycles o, c = WithOwners cycles o.

  Lemma justify_sound l r second : justify x n l r = Ok second ->
    in_class x (path n) (assign (values n) l) (class_mode n) /\
    in_class x (path n) (assign (values n) (negate l)) second /\
    (promises_models r = true -> has_owners (class_mode n) /\ has_owners second).
  Proof.
    unfold justify, has_owners. pose proof (still_in_class x n Valid) as Class. destruct WellFormed. intros H.
    destruct r, (class_mode n) as [| |f|cycles o]; try discriminate H; try (now injection H as <-).
    1,2: skip H; passed H as Negation; passed H as Itself; injection H as <-; rewrite <- (negate_negate l) in Itself.
    1,2: simpl; eauto 10 using owns_nothing_sound.
    destruct cycles; [|easy]. passed H with next as Rotated. injection H as <-.
    eapply rotate_sound in Rotated as [First Second]; simpl; eauto 10.
  Qed.

  (* The last line is the theorem on the choice of the splitting variable. *)
  Theorem split_step_sound count l r first second : split_step x count n l r = Ok (first, second) ->
    valid x first /\ valid x second /\ path first = l :: path n /\ path second = negate l :: path n /\
    In (var l) (shown x) /\
    (promises_models r = true ->
      possible (clauses (whole x)) (path first) /\ possible (clauses (whole x)) (path second)).
  Proof.
    unfold split_step. intros H. passed H as Open. passed H as Shown. passed H with c as Justified.
    apply justify_sound in Justified as (InFirst & InSecond & Owners).
    rewrite (shown_as_set x WellFormed), mem_set_of in Shown.
    injection H as First Second.
    assert (valid x first) by (subst first; now apply branch_valid).
    assert (valid x second) by (subst second; apply branch_valid; now rewrite ?is_open_negate).
    do 5 (split; [now subst|]). intros [(? & ? & HasFirst) (? & ? & HasSecond)]%Owners.
    split; eapply owned_node_has_a_model; eauto; [rewrite <- First|rewrite <- Second]; eassumption.
  Qed.
End Soundness.
