(* The leaves of a tree, and what it means for rows to be the models under a node. *)
From Satcert Require Export Nodes Cubes.

(* Checks a cube, and returns its number of rows. The extension gives values to hidden variables. *)
Definition cube_leaf (x : context) (n : node) (literals extension : list literal) : result positive :=
  every l of extension, is_open (values n) l && negb (mem (var l) (is_shown x))
    else Because "the extension has variable %, which is assigned or shown" [Plus (var l)];
  do count <- count_rows (values n) (shown x) literals 1;
  let p := assign_all (values n) extension in
  every e of pending n, satisfied p (snd e) else Because "clause % is not satisfied" [Plus (fst e)];
  Ok count.

Definition dead_leaf (n : node) : result unit :=
  match class_mode n with
  | InHitting f => check_dead f (values n)
  | _ => Fail (Because "a dead leaf needs a class that has a test for one" [])
  end.

Section Listing.
  Variable x : context.

  (* The rows are different models under the path, and if complete is true they are all. *)
  Record lists (path : list literal) (rows : list (list literal)) (complete : bool) : Prop := {
    none_twice : NoDup rows;
    only_models : forall r, In r rows -> exists a, under x path a /\ r = row (shown x) a;
    all_models : complete = true -> forall a, under x path a -> In (row (shown x) a) rows }.

  Lemma lists_nothing path complete : (complete = true -> forall a, ~ under x path a) -> lists path [] complete.
  Proof. intros Nothing. split; [constructor|easy|exact Nothing]. Qed.

  (* The two branches differ in a shown variable, and cover their parent. *)
  Lemma lists_both l path first second complete : In (var l) (shown x) ->
    lists (l :: path) first complete -> lists (negate l :: path) second complete ->
      lists path (first ++ second) complete.
  Proof.
    intros Shown First Second. split.
    - apply NoDup_append; [apply First|apply Second|]. intros r InFirst InSecond.
      apply First in InFirst as (a & [_ IsTrue]%under_branch & ->).
      apply Second in InSecond as (b & [_ IsFalse]%under_branch & Same).
      apply (ext_in_map Same) in Shown. rewrite holds_negate in IsFalse. unfold holds in *.
      now destruct (sign l), (a (var l)), (b (var l)).
    - intros r [Member|Member]%in_app_or; [apply First in Member|apply Second in Member];
        destruct Member as (a & [Under _]%under_branch & Row); eauto.
    - intros Complete a Under. apply in_or_app. destruct (holds a l) eqn:Holds; [left; apply First|right; apply Second];
        rewrite ?under_branch, ?holds_negate, ?Holds; easy.
  Qed.

  Variable n : node.
  Hypotheses (WellFormed : well_formed x) (Valid : valid x n).

  Lemma cube_leaf_sound literals extension count complete : cube_leaf x n literals extension = Ok count ->
    let rows := completions (values n) (shown x) in lists (path n) rows complete /\ Npos count = N.of_nat (length rows).
  Proof.
    unfold cube_leaf. intros H. passed H as Hidden. passed H with total as Counted. passed H as Satisfied.
    injection H as <-.
    split; [split|apply count_rows_sound in Counted; lia].
    - apply completions_differ.
    - (* Each row, with the extension and any values for the rest, is a model under the node. *)
      rewrite <- (completions_ignore_hidden (shown x) extension).
      + set (p := assign_all (values n) extension) in *. intros r Member.
        apply completion_is_row in Member as [rest ->]; [|apply WellFormed]. exists (fill p rest). split; [|easy].
        apply agreeing_model; [easy| |intros l IsTrue; now apply fill_agrees, assign_all_extends].
        intros c [i Member]%clauses_in. apply (agrees_satisfied _ p), not_false_iff_true; [apply fill_agrees|].
        intros Left.
        assert (Pending : In (i, c) (unsatisfied p (pending n))).
        { rewrite (still_nothing_skipped x n p Valid (assign_all_extends _ _)). now apply in_unsatisfied. }
        apply in_unsatisfied in Pending as [Pending%Satisfied _]. simpl in Pending. congruence.
      + intros l [_ NotShown]%Hidden%andb_prop Shown%mem_set_of.
        now rewrite (shown_as_set x WellFormed), Shown in NotShown.
    - (* Each model under the node agrees with its values. *)
      intros _ a Under. now apply row_is_completion, Valid.
  Qed.

  Lemma conflict_leaf_sound known i complete :
    implied (clauses (whole x)) known -> conflict known (values n) i = Ok tt -> lists (path n) [] complete.
  Proof.
    intros Implied H. apply lists_nothing. intros _ a Under.
    apply (conflict_sound _ _ _ _ a Implied H); [apply Under|now apply Valid].
  Qed.

  Lemma dead_leaf_sound complete : dead_leaf n = Ok tt -> lists (path n) [] complete.
  Proof.
    unfold dead_leaf. pose proof (still_in_class x n Valid) as Class. destruct (class_mode n) as [| |f|]; try easy.
    intros H. apply lists_nothing. intros _ a Under. destruct Class as [Pairs Models].
    apply (check_dead_sound f (values n) a); auto. now apply Valid.
  Qed.
End Listing.

Lemma row_holds shown a l : In l (row shown a) -> holds a l = true.
Proof. intros (v & <- & _)%in_map_iff. unfold holds. destruct (a v) eqn:Value; simpl; now rewrite Value. Qed.
