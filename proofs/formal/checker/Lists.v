(* Facts about lists that the standard library lacks. *)
From Satcert Require Export Results.

Definition is_empty {A} (xs : list A) := match xs with [] => true | _ => false end.

Lemma is_empty_true {A} (xs : list A) : is_empty xs = true -> xs = [].
Proof. now destruct xs. Qed.

Fixpoint equal {A} (eqb : A -> A -> bool) (xs ys : list A) : bool :=
  match xs, ys with
  | [], [] => true
  | x :: xs, y :: ys => eqb x y && equal eqb xs ys
  | _, _ => false
  end.

Lemma equal_numbers xs : forall ys, equal Pos.eqb xs ys = true -> xs = ys.
Proof.
  induction xs as [|x xs IH]; intros [|y ys]; simpl; try easy.
  intros [->%Pos.eqb_eq ->%IH]%andb_prop. reflexivity.
Qed.

Lemma existsb_false {A} (p : A -> bool) xs : existsb p xs = false <-> forall x, In x xs -> p x = false.
Proof.
  rewrite <- not_true_iff_false, existsb_exists. split.
  - intros Nothing x Member. apply not_true_iff_false. eauto.
  - intros All (x & Member%All & Passes). congruence.
Qed.

Lemma filter_all {A} (p : A -> bool) xs : (forall x, In x xs -> p x = true) -> filter p xs = xs.
Proof.
  induction xs as [|x xs IH]; simpl; intros All; [easy|].
  rewrite All, IH; auto.
Qed.

Lemma filter_filter {A} (p q : A -> bool) xs : filter p (filter q xs) = filter (fun x => q x && p x) xs.
Proof.
  induction xs as [|x xs IH]; simpl; [easy|].
  destruct (q x); simpl; now rewrite IH.
Qed.

Lemma filter_map {A B} (p : B -> bool) (g : A -> B) xs : filter p (map g xs) = map g (filter (fun x => p (g x)) xs).
Proof.
  induction xs as [|x xs IH]; simpl; [easy|].
  destruct (p (g x)); simpl; now rewrite IH.
Qed.

Lemma filter_shorter {A} (p : A -> bool) xs x : In x xs -> p x = false -> length (filter p xs) < length xs.
Proof.
  assert (Bound : forall ys, length (filter p ys) <= length ys).
  { induction ys as [|y ys]; simpl; [|destruct (p y); simpl]; lia. }
  intros (before & after & ->)%in_split Fails.
  rewrite filter_app, !app_length. simpl. rewrite Fails.
  pose proof (Bound before). pose proof (Bound after). lia.
Qed.

Lemma NoDup_append {A} (xs ys : list A) :
  NoDup xs -> NoDup ys -> (forall x, In x xs -> ~ In x ys) -> NoDup (xs ++ ys).
Proof.
  induction 1 as [|x xs New _ IH]; simpl; intros Second Apart; [easy|].
  constructor; [|auto].
  rewrite in_app_iff. specialize (Apart x). tauto.
Qed.

Lemma NoDup_map_inverse {A B} (g : A -> B) xs x y :
  NoDup (map g xs) -> In x xs -> In y xs -> g x = g y -> x = y.
Proof.
  induction xs as [|z xs IH]; simpl; [easy|].
  intros [New Rest]%NoDup_cons_iff [->|HasX] [->|HasY] Equal; auto; destruct New.
  - rewrite Equal. now apply in_map.
  - rewrite <- Equal. now apply in_map.
Qed.

(* "part xs ys": xs is ys with some elements left out. *)
Inductive part {A} : list A -> list A -> Prop :=
| part_nil : part [] []
| part_keep x xs ys : part xs ys -> part (x :: xs) (x :: ys)
| part_drop y xs ys : part xs ys -> part xs (y :: ys).

Lemma part_filter {A} (p : A -> bool) xs : part (filter p xs) xs.
Proof. induction xs as [|x xs]; simpl; [|destruct (p x)]; now constructor. Qed.

Lemma part_map {A B} (g : A -> B) xs ys : part xs ys -> part (map g xs) (map g ys).
Proof. induction 1; now constructor. Qed.

Lemma part_incl {A} (xs ys : list A) : part xs ys -> incl xs ys.
Proof. induction 1; auto with datatypes. Qed.

Lemma part_survives {A} (p : A -> bool) xs ys :
  part xs ys -> (forall x, In x xs -> p x = true) -> part xs (filter p ys).
Proof.
  induction 1 as [|x xs ys _ IH|y xs ys _ IH]; simpl; intros All.
  - constructor.
  - rewrite All by auto. constructor. auto.
  - destruct (p y); [constructor|]; auto.
Qed.
