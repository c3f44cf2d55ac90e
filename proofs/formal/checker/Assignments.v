(* Literals, and partial assignments, which give values to some of the variables. *)
From Satcert Require Export Tables.

Lemma negate_negate l : negate (negate l) = l.
Proof. now destruct l. Qed.

Lemma var_negate l : var (negate l) = var l.
Proof. now destruct l. Qed.

Lemma negate_differs l : negate l <> l.
Proof. now destruct l. Qed.

Lemma same_var k l : var k = var l -> k = l \/ k = negate l.
Proof. destruct k, l; simpl; intros ->; auto. Qed.

Lemma holds_negate a l : holds a (negate l) = negb (holds a l).
Proof. destruct l; unfold holds; simpl; now rewrite ?negb_involutive. Qed.

Definition is (k l : literal) : bool :=
  match k, l with Plus u, Plus v | Minus u, Minus v => (u =? v)%positive | _, _ => false end.

Lemma is_spec k l : reflect (k = l) (is k l).
Proof. destruct k as [u|u], l as [v|v]; simpl; try destruct (Pos.eqb_spec u v); constructor; congruence. Qed.

Lemma is_equal k l : is k l = true -> k = l.
Proof. now destruct (is_spec k l). Qed.

Lemma has_In c l : has c l = true <-> In l c.
Proof. unfold has. now destruct (in_dec same l c). Qed.

Lemma has_not_In c l : has c l = false <-> ~ In l c.
Proof. now rewrite <- has_In, not_true_iff_false. Qed.

(* A literal as the key of a table. *)
Definition code (l : literal) : positive := match l with Plus v => xO v | Minus v => xI v end.

Lemma code_spec k l : reflect (k = l) (code k =? code l)%positive.
Proof. replace (code k =? code l)%positive with (is k l) by now destruct k, l. apply is_spec. Qed.

Definition partial := table bool.

Definition is_true (p : partial) (l : literal) :=
  match get (var l) p with Some value => eqb value (sign l) | None => false end.
Definition is_false (p : partial) (l : literal) := is_true p (negate l).
Definition is_open (p : partial) (l : literal) := negb (mem (var l) p).
Definition satisfied (p : partial) (c : clause) := existsb (is_true p) c.

(* A variable that has a value keeps it. *)
Definition assign (p : partial) (l : literal) := if is_open p l then put (var l) (sign l) p else p.
Definition assign_all (p : partial) (ls : list literal) := fold_left assign ls p.

Lemma is_open_negate p l : is_open p (negate l) = is_open p l.
Proof. unfold is_open. now rewrite var_negate. Qed.

Lemma is_open_spec p l : is_open p l = negb (is_true p l) && negb (is_false p l).
Proof.
  unfold is_open, is_false, is_true, mem. rewrite var_negate.
  now destruct (get (var l) p) as [[]|], l.
Qed.

Lemma is_true_assign p l k : is_true (assign p l) k = is_true p k || is k l && is_open p l.
Proof.
  unfold assign. destruct (is_open p l) eqn:Open; [|now rewrite andb_false_r, orb_false_r].
  unfold is_true, is_open, mem in *. rewrite get_put.
  destruct k as [u|u], l as [v|v]; simpl in *; destruct (Pos.eqb_spec u v) as [->|];
    rewrite ?orb_false_r; try easy; now destruct (get v p).
Qed.

Lemma assigned_is_true p l : is_open p l = true -> is_true (assign p l) l = true.
Proof. intros Open. rewrite is_true_assign, Open. destruct (is_spec l l); [apply orb_true_r|easy]. Qed.

Lemma true_after_assign_all ls l : forall p, is_true (assign_all p ls) l = true -> is_true p l = true \/ In l ls.
Proof.
  induction ls as [|k ls IH]; simpl; intros p IsTrue; [auto|].
  apply IH in IsTrue as [IsTrue|Later]; [|auto]. rewrite is_true_assign in IsTrue.
  apply orb_prop in IsTrue as [Before|[->%is_equal _]%andb_prop]; auto.
Qed.

Definition extends (q p : partial) := forall l, is_true p l = true -> is_true q l = true.

Lemma assign_extends p l : extends (assign p l) p.
Proof. intros k IsTrue. now rewrite is_true_assign, IsTrue. Qed.

Lemma assign_all_extends ls : forall p, extends (assign_all p ls) p.
Proof. induction ls as [|l ls IH]; intros p k IsTrue; [easy|]. now apply IH, assign_extends. Qed.

Lemma stays_satisfied p q c : extends q p -> satisfied p c = true -> satisfied q c = true.
Proof. unfold satisfied. rewrite !existsb_exists. firstorder. Qed.

Lemma was_unsatisfied p q c : extends q p -> satisfied q c = false -> satisfied p c = false.
Proof. rewrite <- !not_true_iff_false. eauto using stays_satisfied. Qed.

Definition agrees (a : assignment) (p : partial) := forall l, is_true p l = true -> holds a l = true.

Lemma agrees_empty a : agrees a Empty.
Proof. easy. Qed.

Lemma agrees_false a p l : agrees a p -> holds a l = true -> is_false p l = false.
Proof.
  intros Agrees Holds. apply not_true_iff_false. intros IsFalse%Agrees.
  now rewrite holds_negate, Holds in IsFalse.
Qed.

Lemma agrees_assign_all a p ls :
  agrees a p -> (forall l, In l ls -> holds a l = true) -> agrees a (assign_all p ls).
Proof. intros Agrees All l [Before|New]%true_after_assign_all; auto. Qed.

Lemma agrees_assign a p l : agrees a p -> holds a l = true -> agrees a (assign p l).
Proof. intros Agrees Holds. apply (agrees_assign_all a p [l] Agrees). now intros k [<-|[]]. Qed.

Lemma agrees_satisfied a p c : agrees a p -> satisfied p c = true -> satisfies a c.
Proof. intros Agrees (l & Member & IsTrue)%existsb_exists. exists l. auto. Qed.

(* Takes the values that p lacks from an assignment. *)
Definition fill (p : partial) (rest : assignment) : assignment := fun v => get_or (rest v) v p.

Lemma fill_agrees p rest : agrees (fill p rest) p.
Proof. intros l. unfold is_true, holds, fill, get_or. now destruct (get (var l) p) as [[]|], (sign l). Qed.

Lemma fill_open p rest l : is_open p l = true -> holds (fill p rest) l = holds rest l.
Proof. unfold is_open, mem, holds, fill, get_or. now destruct (get (var l) p). Qed.

Definition falsified (p : partial) (c : clause) := forallb (is_false p) c.

Lemma agrees_falsified a p c : agrees a p -> falsified p c = true -> ~ satisfies a c.
Proof.
  unfold falsified. rewrite forallb_forall. intros Agrees All (l & IsFalse%All & Holds).
  now rewrite (agrees_false a) in IsFalse.
Qed.
