(* A pure-literal-matched formula is linearly satisfiable. A verdict may rest on this by "via". *)
From Satcert Require Export Weights PureLiterals.
Local Open Scope Z_scope.

Definition unit_weight (u : variable) (z : Z) : weights := fun v => if (v =? u)%positive then z else 0.

(* A pure literal with the weight 1 is a linear autarky. *)
Lemma pure_is_autarky l c : ~ In (negate l) c ->
  let x := unit_weight (var l) (signed l 1) in 0 <= balance x c /\ avoids x c = negb (has c l).
Proof.
  intros Pure x. assert (Weight : forall k, In k c -> k = l \/ k <> l /\ x (var k) = 0).
  { intros k Member. unfold x, unit_weight.
    destruct (Pos.eqb_spec (var k) (var l)) as [[->| ->]%same_var|]; intuition congruence. }
  assert (One : signed l (x (var l)) = 1) by (unfold x, unit_weight; rewrite Pos.eqb_refl; now destruct l).
  clearbody x. split.
  - clear Pure. induction c as [|k c IH]; simpl in *; [easy|]. apply Z.add_nonneg_nonneg; [|auto].
    destruct (Weight k) as [->|[_ ->]]; [auto|lia|now destruct k].
  - apply eq_true_iff_eq. rewrite avoids_spec, negb_true_iff, has_not_In. split.
    + intros Zero Member%Zero. rewrite Member in One. now destruct l.
    + intros Absent k Member. destruct (Weight k Member) as [->|[]]; easy.
Qed.

Lemma reduces_linearly f g : reduces f g -> linearly_satisfiable g -> linearly_satisfiable f.
Proof.
  induction 1 as [|l f g Pure _ IH]; intros Linear; [easy|].
  assert (Absent : forall c, In c f -> ~ In (negate l) c) by firstorder.
  apply (apply_whole_autarky (unit_weight (var l) (signed l 1))).
  - intros c Member. apply pure_is_autarky. auto.
  - erewrite filter_ext_in; [exact (IH Linear)|]. intros c Member. apply pure_is_autarky. auto.
Qed.

(* Each variable v of free has weights, basis v, that balance all of f and are not 0 on v,
   while they are 0 on the rest of free. *)
Definition solutions (f : formula) (free : list variable) (basis : variable -> weights) :=
  forall v, In v free -> basis v v <> 0 /\ (forall u, In u free -> u <> v -> basis v u = 0) /\
                         forall c, In c f -> balance (basis v) c = 0.

(* Gaussian elimination: each clause uses up at most one free variable. *)
Lemma many_solutions own f : NoDup own ->
  exists free basis, NoDup free /\ incl free own /\ (length own <= length free + length f)%nat /\
  solutions f free basis.
Proof.
  intros Distinct. induction f as [|c f (free & basis & Once & Within & Length & Solve)].
  { exists own, (fun v => unit_weight v 1). repeat split; try easy; [lia|..]; unfold unit_weight.
    - now rewrite Pos.eqb_refl.
    - now intros u _ ->%Pos.eqb_neq. }
  destruct (find (fun v => negb (balance (basis v) c =? 0)) free) as [p|] eqn:Pivot.
  - apply find_some in Pivot as [IsFree NotZero%negb_true_iff%Z.eqb_neq].
    destruct (Solve p IsFree) as (_ & PivotAlone & PivotBalances).
    destruct (in_split _ _ IsFree) as (before & after & ->). apply NoDup_remove in Once as [Once Gone].
    assert (Still : forall v, In v (before ++ after) -> In v (before ++ p :: after) /\ v <> p).
    { intros v Member. split; [|congruence]. rewrite in_app_iff in *. simpl. tauto. }
    exists (before ++ after), (fun v u => balance (basis p) c * basis v u + - balance (basis v) c * basis p u).
    split; [easy|]. split; [intros v Member; now apply Within, Still|].
    split; [rewrite app_length in *; simpl in *; lia|].
    intros v [Member Other]%Still. destruct (Solve v Member) as (Own & Alone & Balances). repeat split.
    + rewrite (PivotAlone v) by easy. nia.
    + intros u [HasU NotPivot]%Still Differs. rewrite (Alone u), (PivotAlone u) by easy. ring.
    + intros d Clause. erewrite balance_linear by reflexivity.
      destruct Clause as [<-|Old]; [|rewrite (Balances d), (PivotBalances d) by easy]; ring.
  - exists free, basis. repeat (split; [easy || (simpl; lia)|]).
    intros v Member. destruct (Solve v Member) as (Own & Alone & Balances). repeat split; try easy.
    intros d [<-|Old]; [|auto]. now apply Z.eqb_eq, negb_false_iff, (find_none _ _ Pivot).
Qed.

(* With as many variables as clauses, some weights balance all clauses but the first.
   They or their negation are an autarky, and what it leaves is matched again. *)
Lemma matched_is_linear f : matched f -> linearly_satisfiable f.
Proof.
  induction f as [[|first f] IH] using (induction_ltof1 _ (@length clause)); intros Matched; [constructor|].
  destruct (enough_variables _ Matched) as (own & Distinct & Length & Occur).
  destruct (many_solutions own f Distinct) as ([|v free] & basis & _ & Within & Many & Solve); [simpl in *; lia|].
  destruct (Solve v) as (NotZero & _ & Balances); [now left|].
  set (s := if 0 <=? balance (basis v) first then 1 else -1).
  apply (apply_whole_autarky (fun u => s * basis v u + 0 * basis v u)).
  - intros c Member. erewrite balance_linear by reflexivity. destruct Member as [<-|Later].
    + unfold s. destruct (Z.leb_spec 0 (balance (basis v) first)); lia.
    + rewrite (Balances c Later). lia.
  - apply IH; [|eapply part_is_matched; eauto using part_filter].
    destruct (Occur v) as (c & l & Member & Has & Var); [auto with datatypes|].
    apply (filter_shorter _ _ c Member), not_true_iff_false. rewrite avoids_spec. intros Zero.
    specialize (Zero l Has). rewrite Var in Zero. unfold s in Zero. destruct (0 <=? _); lia.
Qed.

Lemma pure_literal_matched_is_linear f : member f PureLiteralMatched -> linearly_satisfiable f.
Proof. intros (g & Reduces & _ & Matched). eauto using reduces_linearly, matched_is_linear. Qed.
