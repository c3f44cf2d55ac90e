(* Evidence that a formula has a model, or that it has none. *)
From Satcert Require Export Lemmas Chains.

Inductive evidence :=
| Model (literals : list literal)
| Refutation (lemmas : list lemma)
| TraceToModel (trace : list (id * literal)) (rest : assignment)
| TraceToConflict (trace : list (id * literal)) (last : id)
| Paths (there back : chain).

Definition assignment_of (literals : list literal) : assignment :=
  fill (assign_all Empty literals) (fun _ => false).

Definition check_model (v : view) (literals : list literal) : result unit :=
  let a := assignment_of literals in
  every l of literals, holds a l else Because "the model has both % and its negation" [l];
  is_model a v.

Lemma check_model_sound v literals : check_model v literals = Ok tt -> possible (clauses v) literals.
Proof. unfold check_model. intros H. passed H as All. eexists. eauto using is_model_sound. Qed.

Fixpoint propagate (t : table clause) (p : partial) (trace : list (id * literal)) : result partial :=
  match trace with
  | [] => Ok p
  | (i, l) :: rest =>
      do c <- lookup t i;
      require is_open p l else Because "the trace assigns % twice" [Plus (var l)];
      every k of c, is k l || is_false p k else Because "literal % of clause % is not false" [k; Plus i];
      propagate t (assign p l) rest
  end.

Lemma propagate_sound v a last trace : model (clauses v) a ->
  forall p, propagate (table_of v) p trace = Ok last -> agrees a p -> agrees a last.
Proof.
  intros Model. induction trace as [|[i l] trace IH]; simpl; intros p H Agrees; [now injection H as <-|].
  passed H with c as Found. skip H. passed H as Unit. apply (IH _ H), agrees_assign; [easy|].
  destruct (Model c) as (k & Member%Unit & Holds); [eauto using lookup_in|].
  rewrite (agrees_false a), orb_false_r in Member by easy. now apply is_equal in Member as <-.
Qed.

(* The clause says that k implies l. *)
Definition implication (c : clause) (k l : literal) :=
  forallb (fun j => is j (negate k) || is j l) c && has c (negate k) && has c l.

Lemma paths_sound v there back a : round_trip v implication there back = Ok tt -> ~ model (clauses v) a.
Proof.
  intros H Model. apply round_trip_sound with (measure := fun l => Nat.b2n (holds a l)) in H as [l Equal].
  - rewrite holds_negate in Equal. now destruct (holds a l).
  - intros c k l (j & Member & Holds)%Model [[Only _]%andb_prop _]%andb_prop.
    rewrite forallb_forall in Only. apply Only, orb_prop in Member as [->%is_equal| ->%is_equal].
    + rewrite holds_negate in Holds. destruct (holds a k); simpl; [easy|lia].
    + rewrite Holds. destruct (holds a k); simpl; lia.
Qed.

(* Returns whether there is a model. The first lemma has the ID first_lemma. *)
Definition status (v : view) (first_lemma : id) (e : evidence) : result bool :=
  match e with
  | Model literals => do _ <- check_model v literals; Ok true
  | Refutation lemmas =>
      do _ <- learn_all (table_of v) first_lemma lemmas;
      match rev' lemmas with
      | {| lemma_literals := [] |} :: _ => Ok false
      | _ => Fail (Because "the refutation does not end in the empty clause" [])
      end
  | TraceToModel trace rest =>
      do p <- propagate (table_of v) Empty trace;
      do _ <- is_model (fill p rest) v;
      Ok true
  | TraceToConflict trace last =>
      do p <- propagate (table_of v) Empty trace;
      do _ <- conflict (table_of v) p last;
      Ok false
  | Paths there back => do _ <- round_trip v implication there back; Ok false
  end.

Lemma status_sound v first_lemma e yes : status v first_lemma e = Ok yes ->
  if yes then member (clauses v) Satisfiable else ~ member (clauses v) Satisfiable.
Proof.
  destruct e as [literals|lemmas|trace rest|trace last|there back]; simpl; intros H.
  - passed H as Checked. injection H as <-. apply check_model_sound in Checked as (a & Model & _). eauto.
  - passed H as Learnt. unfold rev' in H. rewrite <- rev_alt in H.
    destruct (rev lemmas) as [|[[|] hints] earlier] eqn:Last; try easy. injection H as <-. intros [a Model].
    assert (Member : In {| lemma_literals := []; hints := hints |} lemmas) by (apply in_rev; rewrite Last; now left).
    now destruct (learn_all_sound _ _ _ _ (clauses_are_implied v) Learnt _ a Member Model).
  - passed H with p as Trace. passed H as Checked. injection H as <-. eauto using is_model_sound.
  - passed H with p as Trace. passed H as Conflict. injection H as <-. intros [a Model].
    apply (conflict_sound _ _ _ _ a (clauses_are_implied v) Conflict Model).
    eapply propagate_sound; eauto using agrees_empty.
  - passed H as Trip. injection H as <-. intros [a Model]. eapply paths_sound; eauto.
Qed.
