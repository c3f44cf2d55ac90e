(* Backbones: lemmas show which literals are forced, and a walk through models which are not. *)
From Satcert Require Export Lemmas.

(* The variables that are true. *)
Definition point := table bool.
Definition at_point (t : point) : assignment := fun v => get_or false v t.
Definition flip_all (t : point) (vs : list variable) : point :=
  put_all (fun v => v) (fun v => negb (at_point t v)) vs t.

Lemma flipped_value t vs v :
  In v vs /\ at_point (flip_all t vs) v = negb (at_point t v) \/ at_point (flip_all t vs) v = at_point t v /\ ~ In v vs.
Proof.
  unfold at_point at 1 3, get_or, flip_all.
  look_up as [(u & Member & <- & ->)|[Absent ->]]; [auto|]. rewrite map_id in Absent. auto.
Qed.

(* Only a clause that loses a true literal can stop being satisfied. *)
Fixpoint walk_models (index : index) (t : point) (flips : list (list variable)) : result unit :=
  match flips with
  | [] => Ok tt
  | vs :: rest =>
      let next := flip_all t vs in
      do _ <- is_model (at_point next) (flat_map (containing index) (row vs (at_point t)));
      walk_models index next rest
  end.

Definition varies (f : formula) (v : variable) := exists a b, model f a /\ model f b /\ b v = negb (a v).

Lemma walk_models_sound v flips : forall t, model (clauses v) (at_point t) ->
  walk_models (index_of v) t flips = Ok tt -> forall u, In u (concat flips) -> varies (clauses v) u.
Proof.
  induction flips as [|vs flips IH]; simpl; intros t Model H u; [easy|]. passed H as Checked.
  assert (Next : model (clauses v) (at_point (flip_all t vs))).
  { intros c Member. destruct (Model c Member) as (l & Has & Holds).
    destruct (flipped_value t vs (var l)) as [[Flipped _]|[Same _]]; [|exists l; unfold holds; now rewrite Same].
    apply clauses_in in Member as [i Member]. apply (is_model_sound _ _ Checked), (in_clauses _ i), in_flat_map.
    exists l. split; [|now apply in_index]. apply in_map_iff. exists (var l). split; [|easy].
    unfold holds in Holds. destruct l; simpl in *; now destruct (at_point t _). }
  intros [Here|Later]%in_app_or; [|eauto].
  exists (at_point t), (at_point (flip_all t vs)). now destruct (flipped_value t vs u).
Qed.

Definition units (lemmas : list lemma) : list literal :=
  flat_map (fun l => match lemma_literals l with [k] => [k] | _ => [] end) lemmas.

Definition check_backbone (variables : list variable) (v : view) (first_lemma : id)
    (literals : list literal) (undecided : list variable) (lemmas : list lemma)
    (first : list variable) (flips : list (list variable)) :=
  do _ <- learn_all (table_of v) first_lemma lemmas;
  let proved := set_of (map code (units lemmas)) in
  every l of literals, mem (code l) proved else Because "no lemma is the literal % alone" [l];
  do _ <- is_model (at_point (flip_all Empty first)) v;
  do _ <- walk_models (index_of v) (flip_all Empty first) flips;
  let varying := set_of (concat flips) in
  let named := set_of (map var literals ++ undecided) in
  every u of variables, mem u varying || mem u named
    else Because "variable % has one value in all the models, and is neither in the backbone nor undecided" [Plus u];
  every u of undecided, negb (mem u varying) else Because "variable % is undecided, but has both values" [Plus u];
  require distinct (map var literals ++ undecided) else Because "a variable is listed twice" [];
  Ok tt.

Lemma check_backbone_sound variables v first_lemma literals undecided lemmas first flips rows :
  check_backbone variables v first_lemma literals undecided lemmas first flips = Ok tt ->
  meaning variables (clauses v) rows (Backbone literals undecided).
Proof.
  unfold check_backbone. intros H.
  passed H as Learnt. passed H as Proved. passed H as First. passed H as Walk. passed H as Covered. clear H.
  apply is_model_sound in First.
  assert (Forced : forall l, In l literals -> forced (clauses v) l).
  { intros l Listed%Proved%mem_set_of a Model. apply in_map_iff in Listed as (k & Same%Pos.eqb_eq & Unit).
    destruct (code_spec k l) as [Equal|]; [subst k|easy]. apply in_flat_map in Unit as (m & Member & Unit).
    destruct (learn_all_sound _ _ _ _ (clauses_are_implied v) Learnt m a Member Model) as (j & Has & Holds).
    destruct (lemma_literals m) as [|only [|]]; simpl in *; intuition congruence. }
  split; [eexists; exact First|]. split; [easy|].
  intros l [Varies%mem_set_of|[(k & Same & Member)%in_map_iff|]%mem_set_of%in_app_or]%Covered%orb_prop Decided Always.
  - destruct (walk_models_sound _ _ _ First Walk _ Varies) as (a & b & InA%Always & InB%Always & Differ).
    unfold holds in *. rewrite Differ in InB. now destruct (sign l), (a (var l)).
  - destruct (same_var _ _ Same); subst k; [easy|].
    specialize (Forced _ Member _ First). now rewrite holds_negate, (Always _ First) in Forced.
  - easy.
Qed.
