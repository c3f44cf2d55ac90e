(* Tables and sets with numbers for keys, as binary tries. A change makes a new table that
   shares most of the old one, so a tree goes back to an earlier node by keeping its tables. *)
From Satcert Require Export Lists.

Inductive table (A : Type) := Empty | Fork (even : table A) (here : option A) (odd : table A).
Arguments Empty {A}.
Arguments Fork {A}.

Fixpoint get {A} (key : positive) (t : table A) {struct t} : option A :=
  match t with
  | Empty => None
  | Fork even here odd => match key with xH => here | xO k => get k even | xI k => get k odd end
  end.

Fixpoint store {A} (key : positive) (value : option A) (t : table A) : table A :=
  match key, t with
  | xH, Empty => Fork Empty value Empty
  | xO k, Empty => Fork (store k value Empty) None Empty
  | xI k, Empty => Fork Empty None (store k value Empty)
  | xH, Fork even _ odd => Fork even value odd
  | xO k, Fork even here odd => Fork (store k value even) here odd
  | xI k, Fork even here odd => Fork even here (store k value odd)
  end.

Definition put {A} key (value : A) := store key (Some value).
Definition get_or {A} (default : A) key t := match get key t with Some value => value | None => default end.
Definition mem {A} key (t : table A) := match get key t with Some _ => true | None => false end.

Lemma get_store {A} key (value : option A) : forall other t,
  get other (store key value t) = if (other =? key)%positive then value else get other t.
Proof. induction key as [k IH|k IH|]; intros [o|o|] [|even here odd]; simpl; rewrite ?IH; easy. Qed.

Lemma get_put {A} key (value : A) other t :
  get other (put key value t) = if (other =? key)%positive then Some value else get other t.
Proof. apply get_store. Qed.

Lemma get_or_put {A} default key (value : A) other t :
  get_or default other (put key value t) = if (other =? key)%positive then value else get_or default other t.
Proof. unfold get_or. rewrite get_put. now destruct (other =? key)%positive. Qed.

Lemma mem_put {A} key (value : A) other t : mem other (put key value t) = (other =? key)%positive || mem other t.
Proof. unfold mem. rewrite get_put. now destruct (other =? key)%positive. Qed.

(* Puts the value of each x under its key. *)
Definition put_all {X A} (key : X -> positive) (value : X -> A) (xs : list X) (t : table A) : table A :=
  fold_left (fun t x => put (key x) (value x) t) xs t.

Lemma get_put_all {X A} (key : X -> positive) (value : X -> A) k xs : forall t,
  (exists x, In x xs /\ key x = k /\ get k (put_all key value xs t) = Some (value x)) \/
  (~ In k (map key xs) /\ get k (put_all key value xs t) = get k t).
Proof.
  induction xs as [|x xs IH]; simpl; intros t; [tauto|].
  destruct (IH (put (key x) (value x) t)) as [(y & Later & Found)|[Absent ->]]; [eauto|].
  rewrite get_put. destruct (Pos.eqb_spec k (key x)); [eauto 6|].
  right. intuition congruence.
Qed.

(* Splits into these two cases for the look-up that the goal has. *)
Tactic Notation "look_up" "as" simple_intropattern(cases) :=
  match goal with |- context [get ?k (put_all ?key ?value ?xs ?t)] =>
    destruct (get_put_all key value k xs t) as cases end.

Definition table_of {A} (pairs : list (positive * A)) : table A := put_all fst snd pairs Empty.

Lemma get_table_of {A} k (value : A) pairs : get k (table_of pairs) = Some value -> In (k, value) pairs.
Proof.
  unfold table_of. look_up as [([] & Member & <- & ->)|[_ ->]]; [|easy].
  now intros [= <-].
Qed.

Definition set := table unit.
Definition set_of (keys : list positive) : set := put_all (fun k => k) (fun _ => tt) keys Empty.

Lemma mem_set_of k keys : mem k (set_of keys) = true <-> In k keys.
Proof.
  unfold mem, set_of.
  look_up as [(x & Member & <- & ->)|[Absent ->]]; [easy|].
  now rewrite map_id in Absent.
Qed.

(* The keys that are not in seen, each once. *)
Fixpoint unseen (seen : set) (keys : list positive) : list positive :=
  match keys with
  | [] => []
  | k :: rest => if mem k seen then unseen seen rest else k :: unseen (put k tt seen) rest
  end.

Lemma in_unseen k keys : forall seen, In k (unseen seen keys) <-> In k keys /\ mem k seen = false.
Proof.
  induction keys as [|j keys IH]; simpl; intros seen; [tauto|].
  destruct (mem j seen) eqn:Seen; simpl; rewrite IH, ?mem_put.
  - intuition congruence.
  - destruct (Pos.eqb_spec k j); simpl; intuition congruence.
Qed.

Lemma NoDup_unseen keys : forall seen, NoDup (unseen seen keys).
Proof.
  induction keys as [|k keys IH]; simpl; intros seen; [constructor|].
  destruct (mem k seen); [easy|]. constructor; [|easy].
  now rewrite in_unseen, mem_put, Pos.eqb_refl.
Qed.

Definition distinct (keys : list positive) := equal Pos.eqb (unseen Empty keys) keys.

Lemma distinct_NoDup keys : distinct keys = true -> NoDup keys.
Proof. intros <-%equal_numbers. apply NoDup_unseen. Qed.
