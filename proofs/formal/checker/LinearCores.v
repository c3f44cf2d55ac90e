(* No for linearly-satisfiable: some clauses that no linear autarky touches. *)
From Satcert Require Export Rank.
Local Open Scope Z_scope.

Definition weighted_sum (factor : id -> positive) (v : view) : terms :=
  let column := fun u => u in
  fold_right (fun x => add column (scale (Zpos (factor (fst x))) (terms_of column (snd x)))) [] v.

Definition rows_cancel (v : view) (multipliers : list (id * positive)) : result unit :=
  let t := table_of multipliers in
  every x of v, mem (fst x) t else Because "clause % has no multiplier" [Plus (fst x)];
  require (length multipliers =? length v)%nat else Because "there are more multipliers than clauses" [];
  every e of weighted_sum (fun i => get_or 1%positive i t) v, snd e =? 0
    else Because "the rows do not cancel in variable %" [Plus (fst e)];
  Ok tt.

(* Balances that are at least 0, and sum to 0 with positive factors, are all 0. *)
Lemma all_balanced x factor v : whole_autarky x (clauses v) ->
  0 <= value x (weighted_sum factor v) /\
  (value x (weighted_sum factor v) = 0 -> forall c, In c (clauses v) -> balance x c = 0).
Proof.
  unfold weighted_sum. induction v as [|[i d] v IH]; intros Autarky; [easy|].
  cbn [fold_right fst snd]. rewrite value_add, value_scale, value_terms_of.
  destruct IH as [Sum Rest]; [intros c Member; apply Autarky; now right|].
  assert (0 <= balance x d) by (apply Autarky; now left).
  split; [nia|]. intros Zero c [<-|Later]; [simpl|apply Rest; [|easy]]; nia.
Qed.

Lemma rows_cancel_sound v multipliers x : rows_cancel v multipliers = Ok tt ->
  whole_autarky x (clauses v) -> forall c, In c (clauses v) -> balance x c = 0.
Proof.
  unfold rows_cancel. intros H Autarky. skip H. skip H. passed H as Cancel.
  eapply (all_balanced x (fun i => get_or 1%positive i (table_of multipliers)) v Autarky).
  induction (weighted_sum _ v) as [|[u a] r IH]; [easy|]. simpl. rewrite IH by auto with datatypes.
  now replace a with 0 by (symmetry; apply Z.eqb_eq, (Cancel (u, a)); now left).
Qed.

Definition check_linear_core (v : view) core multipliers prime pivots : result unit :=
  do kept <- restrict v core;
  do _ <- rows_cancel kept multipliers;
  check_rank kept prime pivots.

Lemma check_linear_core_sound v core multipliers prime pivots :
  check_linear_core v core multipliers prime pivots = Ok tt -> ~ linearly_satisfiable (clauses v).
Proof.
  unfold check_linear_core. intros H Linear. passed H with kept as Kept. passed H as Cancel.
  apply restrict_sound in Kept as [Within%part_incl NotEmpty]. revert Within. pattern (clauses v).
  apply by_whole_autarkies; [now intros IsEmpty%incl_l_nil| |easy].
  intros x f Autarky IH Within. apply IH. intros c Member. apply filter_In. split; [auto|].
  apply (check_rank_sound _ _ _ x H); [|easy]. apply (rows_cancel_sound _ _ x Cancel). intros d HasD. auto.
Qed.
