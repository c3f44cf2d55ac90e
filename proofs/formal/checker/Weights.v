(* Linear autarkies with whole weights, which do all that fractions do. *)
From Coq Require Import QArith_base.
From Coq Require Export ZArith.
From Satcert Require Export Views.
Local Open Scope Z_scope.

Definition weights := variable -> Z.
Definition signed (l : literal) (z : Z) := if sign l then z else - z.
Fixpoint balance (x : weights) (c : clause) : Z :=
  match c with [] => 0 | l :: rest => signed l (x (var l)) + balance x rest end.
Definition whole_autarky (x : weights) (f : formula) := forall c, In c f -> 0 <= balance x c.
Definition avoids (x : weights) (c : clause) := forallb (fun l => x (var l) =? 0) c.

Lemma avoids_spec x c : avoids x c = true <-> forall l, In l c -> x (var l) = 0.
Proof. unfold avoids. rewrite forallb_forall. now setoid_rewrite Z.eqb_eq. Qed.

Lemma balance_avoided x c : avoids x c = true -> balance x c = 0.
Proof.
  induction c as [|l c IH]; simpl; [easy|].
  intros [->%Z.eqb_eq ->%IH]%andb_prop. now destruct l.
Qed.

Lemma balance_linear a b x y z c : (forall l, In l c -> z (var l) = a * x (var l) + b * y (var l)) ->
  balance z c = a * balance x c + b * balance y c.
Proof.
  induction c as [|l c IH]; simpl; intros Sum; [ring|].
  rewrite IH, Sum by auto. unfold signed. destruct (sign l); ring.
Qed.

(* On the clause c, the fractions w are the whole numbers x over one denominator. *)
Definition over (d : positive) (x : weights) (w : variable -> Q) (c : clause) :=
  forall l, In l c -> (w (var l) == x (var l) # d)%Q.

Lemma over_sum d x w c : over d x w c -> (fold_right Qplus 0 (map (weight w) c) == balance x c # d)%Q.
Proof.
  induction c as [|l c IH]; intros Over; [easy|]. cbn [map fold_right balance].
  rewrite IH by firstorder. unfold weight, signed.
  destruct (sign l); rewrite (Over l) by (now left); apply Qinv_plus_distr.
Qed.

Lemma over_nonnegative d x w c : over d x w c -> (0 <= fold_right Qplus 0 (map (weight w) c))%Q <-> 0 <= balance x c.
Proof. intros ->%over_sum. unfold Qle. simpl. lia. Qed.

Lemma over_untouched d x w c : over d x w c -> untouched w c = avoids x c.
Proof.
  induction c as [|l c IH]; intros Over; [easy|]. simpl. rewrite IH by firstorder. f_equal.
  apply eq_true_iff_eq. rewrite Qeq_bool_iff, Z.eqb_eq, (Over l) by now left. unfold Qeq. simpl. lia.
Qed.

Lemma common_denominator w c : exists d x, over d x w c.
Proof.
  induction c as [|l c (d & x & Over)]; [now exists 1%positive, (fun _ => 0)|].
  set (q := w (var l)).
  exists (d * Qden q)%positive, (fun v => if (v =? var l)%positive then Qnum q * Zpos d else x v * Zpos (Qden q)).
  intros k Member. destruct (Pos.eqb_spec (var k) (var l)) as [->|Other].
  - unfold Qeq. simpl. fold q. lia.
  - destruct Member as [->|Member]; [easy|]. rewrite (Over k Member). unfold Qeq. simpl. lia.
Qed.

(* So the class has the same members with whole weights as with fractions. *)
Lemma apply_whole_autarky x f :
  whole_autarky x f -> linearly_satisfiable (filter (avoids x) f) -> linearly_satisfiable f.
Proof.
  intros Autarky Rest. set (w := fun v => inject_Z (x v)).
  assert (Over : forall c, over 1 x w c) by easy.
  apply (apply_autarky w).
  - intros c Member. apply (over_nonnegative _ _ _ _ (Over c)). auto.
  - erewrite filter_ext; [exact Rest|]. intros c. apply (over_untouched _ _ _ _ (Over c)).
Qed.

Lemma by_whole_autarkies (P : formula -> Prop) :
  P [] -> (forall x f, whole_autarky x f -> P (filter (avoids x) f) -> P f) -> forall f, linearly_satisfiable f -> P f.
Proof.
  intros Base Step. induction 1 as [|w f Autarky _ IH]; [easy|].
  destruct (common_denominator w (concat f)) as (d & x & Everywhere).
  assert (Over : forall c, In c f -> over d x w c).
  { intros c Member l Has. apply Everywhere, in_concat. eauto. }
  apply (Step x).
  - intros c Member. apply (over_nonnegative d x w); auto.
  - erewrite filter_ext_in; [exact IH|]. intros c Member. symmetry. apply (over_untouched d). auto.
Qed.
