(* Literals that are known to have one value in every model at a node of a tree. *)
From Satcert Require Export Lemmas.

(* Merged literals have the same leader, and the group of a leader lists them all. *)
Record merges := { leaders : table literal; groups : table (list literal) }.
Definition no_merges := {| leaders := Empty; groups := Empty |}.
Definition leader (m : merges) (l : literal) := get_or l (code l) (leaders m).
Definition group (m : merges) (l : literal) := get_or [l] (code l) (groups m).
Definition merged_with (m : merges) (l : literal) := group m (leader m l).

Definition respects (a : assignment) (m : merges) :=
  forall l, holds a (leader m l) = holds a l /\ forall k, In k (group m l) -> holds a k = holds a l.

Lemma respects_no_merges a : respects a no_merges.
Proof. split; [easy|]. now intros k [<-|[]]. Qed.

Lemma merged_hold a m l k : respects a m -> holds a l = true -> In k (merged_with m l) -> holds a k = true.
Proof. intros Respects Holds ->%(proj2 (Respects _)). now rewrite (proj1 (Respects l)). Qed.

Definition join (m : merges) (small large : literal) : merges :=
  {| leaders := put_all code (fun _ => large) (group m small) (leaders m);
     groups := put (code large) (group m small ++ group m large) (groups m) |}.

Lemma join_sound a m small large : respects a m -> holds a small = holds a large -> respects a (join m small large).
Proof.
  intros Respects Equal l. split.
  - unfold leader, get_or. simpl.
    look_up as [(k & Member & Same%Pos.eqb_eq & ->)|[_ ->]]; [|exact (proj1 (Respects l))].
    destruct (code_spec k l) as [<-|]; [|easy]. apply (proj2 (Respects _)) in Member. congruence.
  - intros k. unfold group at 1. simpl. rewrite get_or_put. destruct (code_spec l large) as [->|]; [|apply Respects].
    intros [Member|Member]%in_app_or; apply (proj2 (Respects _)) in Member; congruence.
Qed.

Fixpoint no_longer {A} (xs ys : list A) : bool :=
  match xs, ys with [], _ => true | _, [] => false | _ :: xs, _ :: ys => no_longer xs ys end.

(* The smaller group changes its leader, so no literal does that often. *)
Definition merge (m : merges) (k l : literal) : merges :=
  let both small large := join (join m small large) (negate small) (negate large) in
  let k := leader m k in
  let l := leader m l in
  if (var k =? var l)%positive then m else if no_longer (group m k) (group m l) then both k l else both l k.

Lemma merge_sound a m k l : respects a m -> holds a k = holds a l -> respects a (merge m k l).
Proof.
  intros Respects Equal. rewrite <- (proj1 (Respects k)), <- (proj1 (Respects l)) in Equal. unfold merge.
  destruct (_ =? _)%positive; [easy|].
  destruct (no_longer _ _); repeat apply join_sound; rewrite ?holds_negate; congruence || easy.
Qed.

Section AtNode.
  Variables (known : table clause) (p : partial) (m : merges).

  (* The clause comes down to k or l: each of its literals is false, or merged with one of them. *)
  Definition narrows (i : id) (k l : literal) : result unit :=
    do c <- lookup known i;
    every j of c, is_false p j || is (leader m j) (leader m k) || is (leader m j) (leader m l)
      else Because "literal % of clause % is not false" [j; Plus i];
    Ok tt.

  Fixpoint check_links (from : literal) (cycle : list (id * literal)) : result unit :=
    match cycle with
    | [] => Ok tt
    | (i, l) :: rest =>
        require is_open p l else Because "variable % is already assigned" [Plus (var l)];
        do _ <- narrows i (negate from) l;
        check_links l rest
    end.

  Definition last_of (from : literal) (cycle : list (id * literal)) := fold_left (fun _ link => snd link) cycle from.

  Definition merge_cycle (cycle : list (id * literal)) : result merges :=
    match cycle with
    | (_, first) :: _ :: _ =>
        let last := last_of first cycle in
        do _ <- check_links last cycle;
        Ok (fold_left (fun m link => merge m last (snd link)) cycle m)
    | _ => Fail (Because "a merge has two clauses or more" [])
    end.

  Variables (f : formula) (a : assignment).
  Hypotheses (Implied : implied f known) (Model : model f a) (Agrees : agrees a p) (Respects : respects a m).

  Lemma narrows_sound i k l : narrows i k l = Ok tt -> holds a k = true \/ holds a l = true.
  Proof.
    unfold narrows. intros H. passed H with c as Found. passed H as Narrow.
    destruct (Implied i c a) as (j & Member%Narrow & Holds); auto using lookup_get.
    rewrite (agrees_false a) in Member by easy. rewrite <- (proj1 (Respects j)) in Holds.
    rewrite <- (proj1 (Respects k)), <- (proj1 (Respects l)).
    apply orb_prop in Member as [<-%is_equal|<-%is_equal]; auto.
  Qed.

  (* Each literal implies the next, so the start implies all of them, and each implies the last. *)
  Lemma check_links_sound cycle : forall from, check_links from cycle = Ok tt ->
    (holds a from = true -> holds a (last_of from cycle) = true) /\
    forall link, In link cycle ->
      (holds a from = true -> holds a (snd link) = true) /\
      (holds a (snd link) = true -> holds a (last_of from cycle) = true).
  Proof.
    induction cycle as [|[i l] cycle IH]; simpl; intros from H; [easy|].
    skip H. passed H as Link. apply narrows_sound in Link. rewrite holds_negate in Link.
    assert (Next : holds a from = true -> holds a l = true) by (destruct (holds a from), Link; easy).
    destruct (IH l H) as [ToLast Others]. split; [auto|].
    intros link [<-|Later%Others]; simpl; tauto.
  Qed.

  Lemma merge_cycle_sound cycle merged : merge_cycle cycle = Ok merged -> respects a merged.
  Proof.
    intros H. assert (exists last, last_of last cycle = last /\ check_links last cycle = Ok tt /\
                                  merged = fold_left (fun m link => merge m last (snd link)) cycle m)
      as (last & Closes & [_ Links]%check_links_sound & ->).
    { unfold merge_cycle in H. destruct cycle as [|[i first] [|second rest]]; try easy.
      passed H as Checked. injection H as <-. eexists. now split; [|split; [exact Checked|]]. }
    rewrite Closes in Links. clear H Closes.
    induction cycle as [|link cycle IH] using rev_ind; [easy|]. rewrite fold_left_app.
    apply merge_sound; [auto with datatypes|]. apply eq_true_iff_eq, Links. auto with datatypes.
  Qed.
End AtNode.
