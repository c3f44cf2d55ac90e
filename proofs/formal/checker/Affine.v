(* The class affine: every clause has all its partners in a parity constraint. *)
From Satcert Require Export Views.

Definition same_literals (c d : clause) := forallb (has d) c && forallb (has c) d.

Lemma same_literals_spec c d : same_literals c d = true <-> forall l, In l c <-> In l d.
Proof. unfold same_literals. rewrite andb_true_iff, !forallb_forall. setoid_rewrite has_In. firstorder. Qed.

(* Tries the test on all signs for the variables. It stops at the first failure, so it takes
   about as many steps as the formula has clauses on these variables. *)
Fixpoint under_all_signs (vs : list variable) (test : clause -> bool) : bool :=
  match vs with
  | [] => test []
  | v :: rest =>
      under_all_signs rest (fun d => test (Plus v :: d)) && under_all_signs rest (fun d => test (Minus v :: d))
  end.

Lemma under_all_signs_sound d : forall test, under_all_signs (map var d) test = true -> test d = true.
Proof.
  induction d as [|l d IH]; simpl; intros test; [easy|].
  intros [Positive%IH Negative%IH]%andb_prop. now destruct l.
Qed.

Definition has_partners (t : index) (c : clause) :=
  under_all_signs (map var c) (fun d =>
    negb (eqb (parity d) (parity c)) ||
    match d with [] => true | l :: _ => existsb (fun x => same_literals (snd x) d) (containing t l) end).

Definition check_affine (v : view) : result unit :=
  let t := index_of v in
  every x of v, has_partners t (snd x) else Because "the parity constraint of clause % is not complete" [Plus (fst x)];
  Ok tt.

Lemma check_affine_sound v : check_affine v = Ok tt -> affine (clauses v).
Proof.
  unfold check_affine, has_partners. intros H c d [i Member]%clauses_in SameVariables Parity. passed H as All.
  specialize (All _ Member). simpl in All. rewrite <- SameVariables in All. apply under_all_signs_sound in All.
  rewrite Parity, eqb_reflx in All. destruct d as [|l d].
  - destruct c; [|easy]. exists []. now split; [apply (in_clauses v i)|].
  - apply existsb_exists in All as ([j e] & [Found _]%in_index & Same).
    exists e. split; [eauto using in_clauses|now apply same_literals_spec].
Qed.

Definition check_missing_partner (v : view) (i : id) (flips : list variable) : result unit :=
  do c <- lookup (table_of v) i;
  let flipped := set_of flips in
  let d := map (fun l => if mem (var l) flipped then negate l else l) c in
  require eqb (parity d) (parity c) else Because "an odd number of the variables of clause % are flipped" [Plus i];
  every x of v, negb (same_literals (snd x) d) else Because "the partner is clause %" [Plus (fst x)];
  Ok tt.

Lemma check_missing_partner_sound v i flips : check_missing_partner v i flips = Ok tt -> ~ affine (clauses v).
Proof.
  unfold check_missing_partner. intros H Affine. passed H with c as Found. set (d := map _ c) in H.
  passed H as Parity. passed H as Missing.
  destruct (Affine c d) as (e & [j Member%Missing]%clauses_in & Same); eauto using lookup_in, eqb_prop.
  - unfold d. rewrite map_map. apply map_ext. intros l. destruct (mem _ _); auto using var_negate.
  - simpl in Member. now rewrite (proj2 (same_literals_spec e d) Same) in Member.
Qed.
