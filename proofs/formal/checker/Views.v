(* A view is a formula whose clauses carry the IDs by which a certificate names them. *)
From Satcert Require Export Assignments.

Definition id := positive.
Definition view := list (id * clause).
Definition clauses (v : view) : formula := map snd v.

Lemma in_clauses v i c : In (i, c) v -> In c (clauses v).
Proof. apply (in_map snd). Qed.

Lemma clauses_in v c : In c (clauses v) -> exists i, In (i, c) v.
Proof. intros ([i d] & <- & Member)%in_map_iff. eauto. Qed.

(* A clause whose variables all differ is tidy already, and that is quick to see. *)
Fixpoint number_from (i : id) (file : formula) : view :=
  match file with
  | [] => []
  | c :: rest =>
      if distinct (map var c) then (i, c) :: number_from (Pos.succ i) rest
      else if tautology c then number_from (Pos.succ i) rest
      else (i, nodup same c) :: number_from (Pos.succ i) rest
  end.

Lemma already_tidy c : NoDup (map var c) -> tautology c = false /\ nodup same c = c.
Proof.
  intros Distinct. split; [|eapply nodup_fixed_point, NoDup_map_inv, Distinct].
  apply existsb_false. intros l Member. apply has_not_In. intros Negation.
  apply (negate_differs l), (NoDup_map_inverse var c); auto using var_negate.
Qed.

Lemma numbered_is_tidy file : forall i, clauses (number_from i file) = tidy file.
Proof.
  unfold tidy. induction file as [|c file IH]; simpl; intros i; [easy|].
  destruct (distinct (map var c)) eqn:Distinct.
  - apply distinct_NoDup, already_tidy in Distinct as [-> Same]. simpl. now rewrite Same, IH.
  - destruct (tautology c); simpl; now rewrite IH.
Qed.

Lemma numbered_once file : forall i,
  NoDup (map fst (number_from i file)) /\ forall j, In j (map fst (number_from i file)) -> (i <= j)%positive.
Proof.
  induction file as [|c file IH]; simpl; intros i; [split; [constructor|easy]|].
  destruct (IH (Pos.succ i)) as [Once Later].
  destruct (distinct _); [|destruct (tautology c)]; simpl; rewrite ?NoDup_cons_iff; repeat split; auto.
  all: try (intros Again%Later; lia).
  all: intros j; specialize (Later j); intuition lia.
Qed.

Definition lookup (t : table clause) (i : id) : result clause :=
  match get i t with Some c => Ok c | None => Fail (Because "there is no clause % here" [Plus i]) end.

Lemma lookup_get t i c : lookup t i = Ok c -> get i t = Some c.
Proof. unfold lookup. destruct (get i t); congruence. Qed.

Lemma lookup_in v i c : lookup (table_of v) i = Ok c -> In c (clauses v).
Proof. now intros Found%lookup_get%get_table_of%in_clauses. Qed.

(* The clauses with these IDs. *)
Definition restrict (v : view) (ids : list id) : result view :=
  let chosen := set_of ids in
  let kept := filter (fun x => mem (fst x) chosen) v in
  require length kept =? length ids else Because "a list of clauses repeats one, or names one that is not there" [];
  require negb (is_empty kept) else Because "a list of clauses is empty" [];
  Ok kept.

Lemma restrict_sound v ids kept :
  restrict v ids = Ok kept -> part (clauses kept) (clauses v) /\ clauses kept <> [].
Proof.
  unfold restrict. intros H. skip H. passed H as NotEmpty. injection H as <-. split.
  - apply part_map, part_filter.
  - intros IsEmpty%map_eq_nil. unfold id in *. now rewrite IsEmpty in NotEmpty.
Qed.

(* The variables that occur, each once. *)
Definition variables_of (f : formula) : list variable := unseen Empty (flat_map (map var) f).

Lemma in_variables_of f c l : In c f -> In l c -> In (var l) (variables_of f).
Proof. intros. apply in_unseen. split; [|easy]. apply in_flat_map. eauto using in_map. Qed.

(* For each literal, the clauses that contain it. *)
Definition index := table view.
Definition containing (t : index) (l : literal) : view := get_or [] (code l) t.
Definition note (t : index) (x : id * clause) : index :=
  fold_left (fun t l => put (code l) (x :: containing t l) t) (snd x) t.
Definition index_of (v : view) : index := fold_left note v Empty.

Lemma in_note x y l t : In y (containing (note t x) l) <-> In y (containing t l) \/ x = y /\ In l (snd x).
Proof.
  unfold note. revert t. induction (snd x) as [|k c IH]; simpl; intros t; [tauto|].
  rewrite IH. unfold containing at 1. rewrite get_or_put. fold (containing t l).
  destruct (code_spec l k) as [->|]; simpl; intuition congruence.
Qed.

Lemma in_index v x l : In x (containing (index_of v) l) <-> In x v /\ In l (snd x).
Proof.
  unfold index_of. induction v as [|y v IH] using rev_ind; [simpl; tauto|].
  rewrite fold_left_app, in_app_iff. simpl. rewrite in_note, IH. intuition (subst; auto).
Qed.

Definition unsatisfied (p : partial) (v : view) : view := filter (fun x => negb (satisfied p (snd x))) v.

Lemma in_unsatisfied p v x : In x (unsatisfied p v) <-> In x v /\ satisfied p (snd x) = false.
Proof. unfold unsatisfied. now rewrite filter_In, negb_true_iff. Qed.

Lemma unsatisfied_again p q v : extends q p -> unsatisfied q (unsatisfied p v) = unsatisfied q v.
Proof.
  intros Extends. unfold unsatisfied. rewrite filter_filter. apply filter_ext. intros x.
  destruct (satisfied q (snd x)) eqn:Now; [apply andb_false_r|].
  now rewrite (was_unsatisfied p q).
Qed.

Lemma unsatisfied_at_first v : unsatisfied Empty v = v.
Proof. apply filter_all. intros x _. now apply negb_true_iff, existsb_false. Qed.

Definition is_model (a : assignment) (v : view) : result unit :=
  every x of v, existsb (holds a) (snd x) else Because "clause % is not satisfied" [Plus (fst x)];
  Ok tt.

Lemma is_model_sound a v : is_model a v = Ok tt -> model (clauses v) a.
Proof.
  unfold is_model. intros H c [i Member]%clauses_in. passed H as All.
  apply existsb_exists, (All _ Member).
Qed.
