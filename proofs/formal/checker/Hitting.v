(* The class hitting, and the count of assignments that closes a dead branch in it. *)
From Satcert Require Export Views.

Fixpoint check_hitting (v : view) : result unit :=
  match v with
  | [] => Ok tt
  | (i, c) :: rest =>
      let p := assign_all Empty c in
      every x of rest, existsb (is_false p) (snd x) else Because "clauses % and % do not clash" [Plus i; Plus (fst x)];
      check_hitting rest
  end.

Lemma check_hitting_sound v : check_hitting v = Ok tt -> ForallOrdPairs clash (clauses v).
Proof.
  induction v as [|[i c] v IH]; simpl; intros H; constructor; passed H as Clash; [|auto].
  apply Forall_forall. intros d [j (l & Member & IsFalse)%Clash%existsb_exists]%clauses_in.
  apply true_after_assign_all in IsFalse as [|Negation]; [easy|].
  exists (negate l). now rewrite negate_negate.
Qed.

Definition check_no_clash (v : view) (i j : id) : result unit :=
  do kept <- restrict v [i; j];
  match clauses kept with
  | [c; d] => every l of c, negb (has d (negate l)) else Because "the two clauses clash in variable %" [Plus (var l)];
              Ok tt
  | _ => Fail (Because "two clauses are needed" [])
  end.

Lemma pairs_of_part {A} (R : A -> A -> Prop) xs ys : part xs ys -> ForallOrdPairs R ys -> ForallOrdPairs R xs.
Proof.
  induction 1 as [|x xs ys Part IH|y xs ys _ IH]; intros Pairs; inversion Pairs; subst; auto.
  constructor; eauto using incl_Forall, part_incl.
Qed.

Lemma check_no_clash_sound v i j : check_no_clash v i j = Ok tt -> ~ ForallOrdPairs clash (clauses v).
Proof.
  unfold check_no_clash. intros H Pairs. passed H with kept as Kept.
  apply restrict_sound in Kept as [Part _]. apply (pairs_of_part _ _ _ Part) in Pairs.
  destruct (clauses kept) as [|c [|d [|]]]; try easy. passed H as Apart.
  inversion_clear Pairs as [|? ? First]. apply Forall_inv in First as (l & Member%Apart & Negation%has_In).
  now rewrite Negation in Member.
Qed.

Local Open Scope N_scope.

(* How many assignments to the variables vs make no literal of c true. *)
Fixpoint falsifiers (vs : list variable) (c : clause) : N :=
  match vs with
  | [] => 1
  | v :: rest => (N.b2n (negb (has c (Plus v))) + N.b2n (negb (has c (Minus v)))) * falsifiers rest c
  end.
Fixpoint all_falsifiers vs (f : formula) : N :=
  match f with [] => 0 | c :: rest => falsifiers vs c + all_falsifiers vs rest end.
Definition without (l : literal) (f : formula) := filter (fun c => negb (has c l)) f.

Lemma falsifiers_split v vs f :
  all_falsifiers (v :: vs) f = all_falsifiers vs (without (Plus v) f) + all_falsifiers vs (without (Minus v) f).
Proof.
  unfold without. induction f as [|c f IH]; [easy|]. cbn [all_falsifiers falsifiers filter]. rewrite IH.
  destruct (has c (Plus v)), (has c (Minus v)); cbn [negb N.b2n all_falsifiers]; lia.
Qed.

Definition clash_on (vs : list variable) (c d : clause) := exists l, In (var l) vs /\ In l c /\ In (negate l) d.
Definition satisfies_on (vs : list variable) a (c : clause) := exists l, In (var l) vs /\ In l c /\ holds a l = true.

Lemma pairs_of_filter {A} (R S : A -> A -> Prop) p xs :
  (forall x y, In x xs -> In y xs -> p x = true -> p y = true -> R x y -> S x y) ->
  ForallOrdPairs R xs -> ForallOrdPairs S (filter p xs).
Proof.
  intros Implies. induction 1 as [|x xs First _ IH]; simpl in *; [constructor|].
  destruct (p x) eqn:Kept; [constructor|]; auto 7.
  rewrite Forall_forall in *. intros y [Member Passes]%filter_In. auto 7.
Qed.

Lemma clash_without l vs f : ForallOrdPairs (clash_on (var l :: vs)) f -> ForallOrdPairs (clash_on vs) (without l f).
Proof.
  apply pairs_of_filter. intros c d _ _ NotC%negb_true_iff%has_not_In NotD%negb_true_iff%has_not_In.
  intros (k & [[->| ->]%same_var|Later] & InC & InD); [easy..|now exists k].
Qed.

(* No assignment falsifies two clauses that clash, and a model falsifies none. *)
Lemma few_falsifiers a vs : forall f, ForallOrdPairs (clash_on vs) f ->
  all_falsifiers vs f <= 2 ^ N.of_nat (length vs) /\
  ((forall c, In c f -> satisfies_on vs a c) -> all_falsifiers vs f < 2 ^ N.of_nat (length vs)).
Proof.
  induction vs as [|v vs IH]; intros f Pairs.
  - destruct Pairs as [|c f [|d rest (l & [] & _)] _]; [easy|]. split; [easy|].
    intros All. destruct (All c) as (l & [] & _). now left.
  - cbn [length]. rewrite falsifiers_split, Nat2N.inj_succ, N.pow_succ_r'.
    destruct (IH _ (clash_without (Plus v) vs f Pairs)) as [TrueBound TrueFewer].
    destruct (IH _ (clash_without (Minus v) vs f Pairs)) as [FalseBound FalseFewer].
    split; [lia|]. intros All.
    assert (Rest : forall l, var l = v -> holds a l = true -> forall c, In c (without l f) -> satisfies_on vs a c).
    { intros l <- Holds c [Member Absent%negb_true_iff%has_not_In]%filter_In.
      destruct (All c Member) as (k & [[->| ->]%same_var|Later] & Has & IsTrue); [easy| |now exists k].
      now rewrite holds_negate, IsTrue in Holds. }
    destruct (a v) eqn:Value.
    + specialize (TrueFewer (Rest (Plus v) eq_refl Value)). lia.
    + specialize (FalseFewer (Rest (Minus v) eq_refl (f_equal negb Value))). lia.
Qed.

(* The clauses that p does not satisfy rule out every assignment to their open variables. *)
Definition check_dead (f : formula) (p : partial) : result unit :=
  let left := filter (fun c => negb (satisfied p c)) f in
  let vs := filter (fun v => is_open p (Plus v)) (variables_of left) in
  require all_falsifiers vs left =? 2 ^ N.of_nat (length vs)
    else Because "the leaf is dead, but the clauses that are left do not rule out every assignment" [];
  Ok tt.

Lemma check_dead_sound f p a : ForallOrdPairs clash f -> check_dead f p = Ok tt -> model f a -> ~ agrees a p.
Proof.
  unfold check_dead. set (left := filter _ f). set (vs := filter _ (variables_of left)).
  intros Pairs H Model Agrees. passed H as All. apply N.eqb_eq in All.
  assert (Open : forall c l, In c f -> negb (satisfied p c) = true -> In l c -> is_false p l = false -> In (var l) vs).
  { intros c l Member Left Has NotFalse. apply filter_In.
    split; [apply (in_variables_of _ c); [now apply filter_In|easy]|].
    change (is_open p l = true). apply negb_true_iff in Left.
    now rewrite is_open_spec, NotFalse, (proj1 (existsb_false _ _) Left l Has). }
  destruct (few_falsifiers a vs left) as [_ Fewer].
  - revert Pairs. apply pairs_of_filter. intros c d HasC HasD LeftC LeftD (l & InC & InD).
    exists l. split; [|easy]. apply (Open c); try easy. apply negb_true_iff in LeftD.
    apply (proj1 (existsb_false _ _) LeftD _ InD).
  - rewrite All in Fewer. eapply N.lt_irrefl, Fewer. intros c [Member Left]%filter_In.
    destruct (Model c Member) as (l & Has & Holds). exists l. eauto 6 using agrees_false.
Qed.
