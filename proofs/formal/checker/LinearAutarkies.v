(* Yes for linearly-satisfiable, and that such a formula has a model. *)
From Satcert Require Export Weights.
Local Open Scope Z_scope.

Definition weighting := list (literal * positive).

Definition weights_of (w : weighting) : table Z :=
  put_all (fun e => var (fst e)) (fun e => signed (fst e) (Zpos (snd e))) w Empty.

(* A clause is left as long as none of its variables has had a weight. *)
Definition is_left (used : set) (c : clause) := forallb (fun l => negb (mem (var l) used)) c.
Definition use (w : weighting) (used : set) : set := put_all (fun e => var (fst e)) (fun _ => tt) w used.

Fixpoint apply_autarkies (t : index) (used : set) (autarkies : list weighting) : result set :=
  match autarkies with
  | [] => Ok used
  | w :: rest =>
      let x := weights_of w in
      every y of flat_map (fun e => containing t (fst e) ++ containing t (negate (fst e))) w,
        negb (is_left used (snd y)) || (0 <=? balance (fun v => get_or 0 v x) (snd y))
        else Because "in clause % the false literals outweigh the true ones" [Plus (fst y)];
      apply_autarkies t (use w used) rest
  end.

Definition check_autarkies (v : view) (autarkies : list weighting) : result unit :=
  do used <- apply_autarkies (index_of v) Empty autarkies;
  every y of v, negb (is_left used (snd y)) else Because "clause % is left" [Plus (fst y)];
  Ok tt.

Lemma has_weight w v : get_or 0 v (weights_of w) <> 0 <-> In v (map (fun e => var (fst e)) w).
Proof.
  unfold get_or, weights_of.
  look_up as [([l z] & Member & <- & ->)|[Absent ->]]; [|easy].
  split; [intros _; now apply (in_map (fun e => var (fst e))) in Member|now destruct l].
Qed.

Lemma mem_use w used v : mem v (use w used) = mem v used || negb (get_or 0 v (weights_of w) =? 0).
Proof.
  apply eq_true_iff_eq. rewrite orb_true_iff, negb_true_iff, Z.eqb_neq, has_weight. unfold mem at 1, use.
  look_up as [(e & Member & <- & ->)|[Absent ->]]; [|unfold mem; tauto].
  apply (in_map (fun e => var (fst e))) in Member. tauto.
Qed.

Lemma left_after_use w used c :
  is_left (use w used) c = is_left used c && avoids (fun v => get_or 0 v (weights_of w)) c.
Proof.
  induction c as [|l c IH]; simpl; [easy|]. rewrite IH, mem_use.
  now destruct (mem _ used), (_ =? 0), (is_left used c).
Qed.

Lemma apply_autarkies_sound v last autarkies : linearly_satisfiable (filter (is_left last) (clauses v)) ->
  forall used, apply_autarkies (index_of v) used autarkies = Ok last ->
  linearly_satisfiable (filter (is_left used) (clauses v)).
Proof.
  intros Last. induction autarkies as [|w rest IH]; simpl; intros used H; [now injection H as ->|].
  passed H as Touched. set (x := fun v => get_or 0 v (weights_of w)) in *. apply (apply_whole_autarky x).
  - intros c [[i Member]%clauses_in Left]%filter_In.
    apply Z.nlt_ge. intros Negative. enough (Zero : avoids x c = true) by (apply balance_avoided in Zero; lia).
    apply avoids_spec. intros l Has. destruct (Z.eq_dec (x (var l)) 0) as [|Weighs]; [easy|].
    apply has_weight, in_map_iff in Weighs as (e & Same & Listed).
    specialize (Touched (i, c)). simpl in Touched. rewrite Left in Touched.
    enough (0 <= balance x c) by lia. apply Z.leb_le, Touched, in_flat_map. exists e. split; [easy|].
    rewrite in_app_iff, !in_index. symmetry in Same. destruct (same_var _ _ Same); subst l; auto.
  - rewrite filter_filter. erewrite filter_ext; [exact (IH _ H)|]. intros c. now rewrite left_after_use.
Qed.

Lemma check_autarkies_sound v autarkies : check_autarkies v autarkies = Ok tt -> linearly_satisfiable (clauses v).
Proof.
  unfold check_autarkies. intros H. passed H with used as Applied. passed H as Gone.
  apply apply_autarkies_sound in Applied.
  - rewrite filter_all in Applied; [easy|]. intros c _. now apply forallb_forall.
  - destruct (filter _ _) as [|c others] eqn:Left; [constructor|].
    assert (Member : In c (c :: others)) by now left.
    rewrite <- Left in Member. apply filter_In in Member as [[i Member%Gone]%clauses_in IsLeft].
    simpl in Member. now rewrite IsLeft in Member.
Qed.

Lemma has_true_literal x c : 0 <= balance x c -> avoids x c = false -> exists l, In l c /\ 0 < signed l (x (var l)).
Proof.
  induction c as [|l c IH]; simpl; [easy|]. intros Balance Touches.
  destruct (Z_lt_le_dec 0 (signed l (x (var l)))); [eauto|].
  destruct IH as (k & Member & IsTrue); [lia| |eauto].
  destruct (avoids x c) eqn:Rest; [|easy]. apply balance_avoided in Rest.
  rewrite andb_true_r, Z.eqb_neq in Touches. unfold signed in *. destruct (sign l); lia.
Qed.

(* The signs of the weights satisfy the clauses that they touch, and the others keep their model. *)
Lemma linear_is_satisfiable f : linearly_satisfiable f -> exists a, model f a.
Proof.
  revert f. apply by_whole_autarkies; [now exists (fun _ => true)|]. intros x f Autarky [a Model].
  exists (fun v => if x v =? 0 then a v else 0 <? x v). intros c Member. destruct (avoids x c) eqn:Avoids.
  - destruct (Model c) as (l & Has & Holds); [now apply filter_In|]. exists l. split; [easy|].
    unfold holds. now rewrite (proj1 (avoids_spec x c) Avoids l Has).
  - destruct (has_true_literal x c) as (l & Has & IsTrue); auto. exists l. split; [easy|].
    unfold holds, signed in *. destruct (sign l), (x (var l)); easy.
Qed.
