(* Pure literal elimination, and the two classes that are defined by it. *)
From Satcert Require Export Matchings.

(* The clauses that are left at any time are those that the sequence so far does not satisfy. *)
Fixpoint eliminate_from (t : index) (p : partial) (sequence : list literal) : result partial :=
  match sequence with
  | [] => Ok p
  | l :: rest =>
      require is_open p l else Because "the sequence has variable % twice" [Plus (var l)];
      every x of containing t (negate l), satisfied p (snd x)
        else Because "% is not pure: clause % contains its negation" [l; Plus (fst x)];
      eliminate_from t (assign p l) rest
  end.

Definition left_after (v : view) (sequence : list literal) : result view :=
  do p <- eliminate_from (index_of v) Empty sequence;
  Ok (unsatisfied p v).

Lemma satisfied_assign p l c : is_open p l = true -> satisfied (assign p l) c = satisfied p c || has c l.
Proof.
  intros Open. apply eq_true_iff_eq. unfold satisfied. rewrite orb_true_iff, has_In, !existsb_exists. split.
  - intros (k & Member & [Before|[<-|[]]]%(true_after_assign_all [l])); eauto.
  - intros [(k & Member & IsTrue)|Member]; [exists k|exists l]; split; auto using assigned_is_true.
    now apply assign_extends.
Qed.

Lemma eliminate_from_sound v last sequence : forall p, eliminate_from (index_of v) p sequence = Ok last ->
  reduces (clauses (unsatisfied p v)) (clauses (unsatisfied last v)).
Proof.
  induction sequence as [|l sequence IH]; simpl; intros p H; [injection H as <-; constructor|].
  passed H as Open. passed H as Pure. apply (eliminate l).
  - intros (c & [i [Member Left]%in_unsatisfied]%clauses_in & Negation).
    now rewrite Pure in Left by now apply in_index.
  - apply IH in H. unfold clauses, unsatisfied in *. rewrite filter_map, filter_filter.
    erewrite filter_ext; [exact H|]. intros x. simpl. now rewrite satisfied_assign, negb_orb.
Qed.

Lemma left_after_sound v sequence rest : left_after v sequence = Ok rest -> reduces (clauses v) (clauses rest).
Proof.
  unfold left_after. intros H. passed H with p as Eliminated. injection H as <-.
  apply eliminate_from_sound in Eliminated. now rewrite unsatisfied_at_first in Eliminated.
Qed.

Lemma occurs_concat l f : occurs l f <-> In l (concat f).
Proof. now rewrite in_concat. Qed.

(* Elimination can always go on until no literal is pure, and a matched formula stays matched. *)
Lemma matched_is_pure_literal_matched f : matched f -> member f PureLiteralMatched.
Proof.
  induction f as [f IH] using (induction_ltof1 _ (@length clause)). intros Matched.
  destruct (find (fun l => negb (has (concat f) (negate l))) (concat f)) as [l|] eqn:Search.
  - apply find_some in Search as [(c & Member & Has%has_In)%occurs_concat Pure%negb_true_iff%has_not_In].
    destruct (IH (filter (fun c => negb (has c l)) f)) as (g & Reduces & Rest).
    + apply (filter_shorter _ _ c); [easy|now rewrite Has].
    + eapply part_is_matched; eauto using part_filter.
    + exists g. split; [|easy]. apply (eliminate l); [now rewrite occurs_concat|easy].
  - exists f. repeat split; [constructor| |easy]. intros l. rewrite !occurs_concat.
    now intros Occurs%(find_none _ _ Search)%negb_false_iff%has_In.
Qed.

Lemma reduces_to_matched f g : reduces f g -> matched g -> member f PureLiteralMatched.
Proof.
  induction 1 as [f|l f g Pure _ IH]; intros Matched; [now apply matched_is_pure_literal_matched|].
  destruct (IH Matched) as (h & Reduces & Rest). exists h. split; [now apply (eliminate l)|easy].
Qed.

Lemma nothing_is_matched : matched [].
Proof. exists []. split; constructor. Qed.

(* A core is a part of the formula in which no literal is pure. *)
Definition check_core (v : view) (core : list id) : result view :=
  do kept <- restrict v core;
  let t := index_of kept in
  every l of concat (clauses kept), negb (is_empty (containing t (negate l))) else Because "% is pure in the core" [l];
  Ok kept.

Lemma core_survives core f g : reduced core -> reduces f g -> part core f -> part core g.
Proof.
  intros Reduced. induction 1 as [f|l f g Pure _ IH]; intros Part; [easy|].
  apply IH, part_survives; [easy|]. intros c Member. apply negb_true_iff, has_not_In. intros Has.
  destruct (Reduced l) as (d & InCore & Negation); [now exists c|].
  apply Pure. exists d. split; [eapply part_incl|]; eauto.
Qed.

Lemma check_core_sound v core kept : check_core v core = Ok kept ->
  clauses kept <> [] /\ forall g, reduces (clauses v) g -> part (clauses kept) g.
Proof.
  unfold check_core. intros H. passed H with some as Kept. passed H as Both. injection H as ->.
  apply restrict_sound in Kept as [Part NotEmpty]. split; [easy|].
  intros g Reduces. apply (core_survives _ (clauses v)); [|easy..].
  intros l Occurs%occurs_concat%Both. destruct (containing _ _) as [|[i c] others] eqn:Found; [easy|].
  destruct (proj1 (in_index kept (i, c) (negate l))) as [Member Has]; [rewrite Found; now left|].
  exists c. eauto using in_clauses.
Qed.
