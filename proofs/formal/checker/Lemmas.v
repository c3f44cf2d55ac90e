(* Lemmas: clauses that follow from the formula by unit propagation along their hints. *)
From Satcert Require Export Views.

Record lemma := { lemma_literals : clause; hints : list id }.

(* Every model satisfies every clause of the table. *)
Definition implied (f : formula) (known : table clause) :=
  forall i c a, get i known = Some c -> model f a -> satisfies a c.

Lemma clauses_are_implied v : implied (clauses v) (table_of v).
Proof. intros i c a Found%get_table_of%in_clauses Model. auto. Qed.

Definition conflict (known : table clause) (p : partial) (i : id) : result unit :=
  do c <- lookup known i;
  require falsified p c else Because "clause % has a literal that is not false" [Plus i];
  Ok tt.

Lemma conflict_sound f known p i a : implied f known -> conflict known p i = Ok tt -> model f a -> ~ agrees a p.
Proof.
  unfold conflict. intros Implied H Model Agrees. passed H with c as Found. passed H as IsFalse.
  apply (agrees_falsified a p c); eauto using lookup_get.
Qed.

Fixpoint follow (known : table clause) (p : partial) (hints : list id) : result unit :=
  match hints with
  | [] => Fail (Because "a lemma has no hints" [])
  | [last] => conflict known p last
  | i :: rest =>
      do c <- lookup known i;
      match filter (fun l => negb (is_false p l)) c with
      | [l] => require is_open p l else Because "the hint % is satisfied" [Plus i];
               follow known (assign p l) rest
      | _ => Fail (Because "the hint % is not a unit" [Plus i])
      end
  end.

(* A model that agrees with p would agree with each unit in turn, and so falsify the last hint. *)
Lemma follow_sound f known a hints : implied f known -> model f a ->
  forall p, follow known p hints = Ok tt -> ~ agrees a p.
Proof.
  intros Implied Model. induction hints as [|i rest IH]; intros p H Agrees; [easy|].
  cbn [follow] in H. destruct rest as [|j rest]; [eapply conflict_sound; eauto|].
  passed H with c as Found. destruct (Implied i c a) as (k & Member & Holds); auto using lookup_get.
  assert (Left : In k (filter (fun l => negb (is_false p l)) c)).
  { apply filter_In. now rewrite (agrees_false a). }
  destruct (filter _ c) as [|l [|]]; try easy. destruct Left as [->|[]].
  skip H. apply (IH _ H). now apply agrees_assign.
Qed.

Definition learn (known : table clause) (i : id) (l : lemma) : result (table clause) :=
  match follow known (assign_all Empty (map negate (lemma_literals l))) (hints l) with
  | Ok _ => Ok (put i (lemma_literals l) known)
  | Fail (Because message numbers) => Fail (Because (String.append "lemma %: " message) (Plus i :: numbers))
  end.

Lemma learn_sound f known i l more : implied f known -> learn known i l = Ok more ->
  implied f more /\ forall a, model f a -> satisfies a (lemma_literals l).
Proof.
  unfold learn. intros Implied H. destruct (follow _ _ _) as [[]|[]] eqn:Follows; [|easy]. injection H as <-.
  assert (New : forall a, model f a -> satisfies a (lemma_literals l)).
  { intros a Model. apply existsb_exists, not_false_iff_true. rewrite existsb_false. intros AllFalse.
    apply (follow_sound f known a _ Implied Model _ Follows), agrees_assign_all; [easy|].
    intros k (j & <- & Member)%in_map_iff. now rewrite holds_negate, AllFalse. }
  split; [|easy]. intros j c a. rewrite get_put.
  destruct (j =? i)%positive; [intros [= <-]; apply New|apply Implied].
Qed.

Fixpoint forget (first_lemma : id) (known : table clause) (ids : list id) : result (table clause) :=
  match ids with
  | [] => Ok known
  | i :: rest =>
      require (first_lemma <=? i)%positive && mem i known else Because "there is no lemma % to forget" [Plus i];
      forget first_lemma (store i None known) rest
  end.

Lemma forget_sound f first_lemma fewer ids :
  forall known, implied f known -> forget first_lemma known ids = Ok fewer -> implied f fewer.
Proof.
  induction ids as [|i ids IH]; simpl; intros known Implied H; [now injection H as <-|].
  skip H. apply IH in H; [easy|]. intros j c a. rewrite get_store. destruct (j =? i)%positive; [easy|apply Implied].
Qed.

(* Checks a list of lemmas, whose IDs start at i. *)
Fixpoint learn_all (known : table clause) (i : id) (ls : list lemma) : result unit :=
  match ls with
  | [] => Ok tt
  | l :: rest => do more <- learn known i l; learn_all more (Pos.succ i) rest
  end.

Lemma learn_all_sound f ls : forall known i, implied f known -> learn_all known i ls = Ok tt ->
  forall l a, In l ls -> model f a -> satisfies a (lemma_literals l).
Proof.
  induction ls as [|first ls IH]; simpl; intros known i Implied H l a; [easy|].
  passed H with more as Learnt. apply (learn_sound f) in Learnt as [StillImplied New]; [|easy].
  intros [<-|Later]; eauto.
Qed.
