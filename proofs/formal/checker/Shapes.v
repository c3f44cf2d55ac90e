(* The classes that bound the cost of each clause: Horn, dual Horn, 2-CNF, renamable Horn and q-Horn. *)
From Satcert Require Export Chains.

Definition within (cost : literal -> nat) (k : nat) (c : clause) := list_sum (map cost c) <=? k.

Definition check_bounded cost k (v : view) : result unit :=
  every x of v, within cost k (snd x) else Because "clause % does not have the shape of the class" [Plus (fst x)];
  Ok tt.

Lemma check_bounded_sound cost k v : check_bounded cost k v = Ok tt -> bounded cost k (clauses v).
Proof.
  unfold check_bounded. intros H c [i Member]%clauses_in. passed H as All.
  apply Nat.leb_le, (All _ Member).
Qed.

Definition check_unbounded cost k (v : view) (i : id) : result unit :=
  do c <- lookup (table_of v) i;
  require negb (within cost k c) else Because "clause % has the shape of the class" [Plus i];
  Ok tt.

Lemma check_unbounded_sound cost k v i : check_unbounded cost k v i = Ok tt -> ~ bounded cost k (clauses v).
Proof.
  unfold check_unbounded, within. intros H Bounded. passed H with c as Found. passed H as Over.
  apply lookup_in, Bounded, Nat.leb_le in Found. now rewrite Found in Over.
Qed.

(* A literal costs 1 if it is positive after the flips. *)
Definition renaming (flips : set) (l : literal) := if mem (var l) flips then negatives l else positives l.

Lemma renaming_sound flips f : bounded (renaming flips) 1 f -> has_valuation 1 f.
Proof.
  exists (renaming flips). split; [|easy].
  intros l. unfold renaming. rewrite var_negate. now destruct (mem _ _), l.
Qed.

(* A literal costs two halves if it is true in ones, none if it is false, and otherwise one. *)
Definition halves (ones : partial) (l : literal) := if is_open ones l then 1 else if is_true ones l then 2 else 0.

Lemma halves_sound ones f : bounded (halves ones) 2 f -> has_valuation 2 f.
Proof.
  exists (halves ones). split; [|easy].
  intros l. unfold halves, is_open, mem, is_true. rewrite var_negate. now destruct (get _ _) as [[]|], l.
Qed.

Lemma cost_of_some (cost : literal -> nat) some : NoDup some ->
  forall c, incl some c -> list_sum (map cost some) <= list_sum (map cost c).
Proof.
  induction 1 as [|l some New _ IH]; simpl; intros c Within; [lia|].
  destruct (in_split l c) as (before & after & ->); [auto with datatypes|].
  enough (Rest : incl some (before ++ after)).
  { apply IH in Rest. rewrite map_app, list_sum_app in *. simpl. lia. }
  intros k Member. specialize (Within k (or_intror Member)).
  rewrite in_app_iff in *. simpl in Within. intuition congruence.
Qed.

(* A clause with k and the negation of l leaves k no more than the cost of l. *)
Definition crowds (c : clause) (k l : literal) := negb (is k (negate l)) && has c k && has c (negate l).

Lemma crowds_sound cost total f : (forall l, cost l + cost (negate l) = total) -> bounded cost total f ->
  forall c k l, In c f -> crowds c k l = true -> cost k <= cost l.
Proof.
  intros Sum Bounded c k l Member%Bounded [[Differ First%has_In]%andb_prop Second%has_In]%andb_prop.
  destruct (is_spec k (negate l)); [easy|]. specialize (Sum l).
  enough (Two : list_sum (map cost [k; negate l]) <= list_sum (map cost c)) by (simpl in Two; lia).
  apply cost_of_some; [repeat constructor; simpl; intuition congruence|auto using incl_cons, incl_nil_l].
Qed.

Lemma no_renaming v there back : round_trip v crowds there back = Ok tt -> ~ has_valuation 1 (clauses v).
Proof.
  intros H (cost & Sum & Bounded).
  destruct (round_trip_sound v crowds cost (crowds_sound _ _ _ Sum Bounded) _ _ H) as [l Equal].
  specialize (Sum l). lia.
Qed.

(* Three literals of one clause, each of which costs at least as much as its negation. *)
Definition three_halves (v : view) (i : id) (first second third : chain) : result unit :=
  do c <- lookup (table_of v) i;
  do _ <- to_negation v crowds first;
  do _ <- to_negation v crowds second;
  do _ <- to_negation v crowds third;
  let ends := map (fun c => negate (start c)) [first; second; third] in
  require distinct (map code ends) else Because "two chains end at the same literal" [];
  every l of ends, has c l else Because "clause % does not contain %" [Plus i; l];
  Ok tt.

Lemma three_halves_sound v i first second third :
  three_halves v i first second third = Ok tt -> ~ has_valuation 2 (clauses v).
Proof.
  unfold three_halves. intros H (cost & Sum & Bounded).
  passed H with c as Found. passed H as First. passed H as Second. passed H as Third.
  passed H as Distinct. passed H as Within.
  apply (to_negation_sound v crowds cost (crowds_sound _ _ _ Sum Bounded)) in First, Second, Third.
  apply lookup_in, Bounded in Found. apply distinct_NoDup, NoDup_map_inv in Distinct.
  apply (cost_of_some cost) with (c := c) in Distinct; [|now intros l Member%Within%has_In].
  simpl in Distinct. pose proof (Sum (start first)). pose proof (Sum (start second)). pose proof (Sum (start third)).
  lia.
Qed.

Lemma horn_is_renamable f : bounded positives 1 f -> has_valuation 1 f.
Proof. exists positives. split; [now intros []|easy]. Qed.

Lemma dual_horn_is_renamable f : bounded negatives 1 f -> has_valuation 1 f.
Proof. exists negatives. split; [now intros []|easy]. Qed.

Lemma two_cnf_is_q_horn f : bounded (fun _ => 1) 2 f -> has_valuation 2 f.
Proof. now exists (fun _ => 1). Qed.

Lemma renamable_is_q_horn f : has_valuation 1 f -> has_valuation 2 f.
Proof.
  intros (cost & Sum & Bounded). exists (fun l => 2 * cost l). split.
  - intros l. specialize (Sum l). lia.
  - intros c Member%Bounded.
    enough (list_sum (map (fun l => 2 * cost l) c) = 2 * list_sum (map cost c)) by lia.
    clear. induction c; simpl in *; lia.
Qed.
