(* A node of a splitting tree, and what is known to hold at it. *)
From Satcert Require Export Merges Owners Hitting.

(* What stays the same throughout a tree. *)
Record context := {
  whole : view; occurrences : index; by_id : table clause; first_lemma : id;
  shown : list variable; is_shown : set }.

Record well_formed (x : context) : Prop := {
  indexed : occurrences x = index_of (whole x);
  tabled : by_id x = table_of (whole x);
  numbered : NoDup (map fst (whole x));
  shown_once : NoDup (shown x);
  shown_as_set : is_shown x = set_of (shown x) }.

Inductive mode :=
| Searching
| InClosedClass
| InHitting (left : formula)
| WithOwners (allows_cycles : bool) (o : owners).

Record node := {
  path : list literal;  (* what the splits above have made true *)
  values : partial;
  merged : merges;
  pending : view;       (* the clauses, from the first that may be unsatisfied *)
  class_mode : mode;
  (* In the second branch of a split inside a class: the number of models before that split. *)
  count_at_split : option N }.

Definition root (x : context) : node :=
  {| path := []; values := Empty; merged := no_merges; pending := whole x;
     class_mode := Searching; count_at_split := None |}.

Definition update (n : node) (p : partial) (m : merges) (c : mode) : node :=
  {| path := path n; values := p; merged := m; pending := pending n;
     class_mode := c; count_at_split := count_at_split n |}.

(* Makes literals true that the node implies. *)
Definition settle (n : node) (ls : list literal) := update n (assign_all (values n) ls) (merged n) (class_mode n).

Fixpoint skip_satisfied (p : partial) (v : view) : view :=
  match v with x :: rest => if satisfied p (snd x) then skip_satisfied p rest else v | [] => [] end.

Lemma unsatisfied_skip p v : unsatisfied p (skip_satisfied p v) = unsatisfied p v.
Proof.
  induction v as [|x v IH]; [easy|]. simpl. destruct (satisfied p (snd x)) eqn:First; [easy|]. simpl. now rewrite First.
Qed.

(* The branch in which l is true. *)
Definition branch (n : node) (l : literal) (c : mode) (count : option N) : node :=
  let p := assign (values n) l in
  settle {| path := l :: path n; values := p; merged := merged n; pending := skip_satisfied p (pending n);
            class_mode := c; count_at_split := count |}
         (merged_with (merged n) l).

Section Validity.
  Variable x : context.

  Definition under (path : list literal) (a : assignment) :=
    model (clauses (whole x)) a /\ forall l, In l path -> holds a l = true.

  Lemma under_branch l path a : under (l :: path) a <-> under path a /\ holds a l = true.
  Proof. unfold under. simpl. intuition (subst; auto). Qed.

  Definition in_class (path : list literal) (p : partial) (c : mode) : Prop :=
    match c with
    | InHitting f => ForallOrdPairs clash f /\ forall a, under path a -> model f a
    | WithOwners _ o => owned (whole x) p o
    | _ => True
    end.

  (* The models that agree with the splits are those that agree with all the values and merges. *)
  Record valid (n : node) : Prop := {
    path_is_true : forall l, In l (path n) -> is_true (values n) l = true;
    values_follow : forall a, under (path n) a -> agrees a (values n);
    merges_follow : forall a, under (path n) a -> respects a (merged n);
    nothing_skipped : unsatisfied (values n) (pending n) = unsatisfied (values n) (whole x);
    still_in_class : in_class (path n) (values n) (class_mode n) }.

  Lemma root_valid : valid (root x).
  Proof. split; simpl; auto using respects_no_merges; easy. Qed.

  Lemma agreeing_model n a : valid n -> model (clauses (whole x)) a -> agrees a (values n) -> under (path n) a.
  Proof. intros Valid Model Agrees. split; [easy|]. intros l Member. now apply Agrees, Valid. Qed.

  Lemma still_nothing_skipped n q :
    valid n -> extends q (values n) -> unsatisfied q (pending n) = unsatisfied q (whole x).
  Proof.
    intros Valid Extends. now rewrite <- (unsatisfied_again _ _ _ Extends), nothing_skipped, unsatisfied_again.
  Qed.

  Lemma settle_valid n ls : valid n -> (forall a l, under (path n) a -> In l ls -> holds a l = true) ->
    valid (settle n ls).
  Proof.
    intros Valid Implied. split; simpl.
    - intros l Member. now apply assign_all_extends, Valid.
    - intros a Under. apply agrees_assign_all; [now apply Valid|eauto].
    - apply Valid.
    - apply still_nothing_skipped, assign_all_extends. easy.
    - pose proof (still_in_class n Valid) as Class. destruct (class_mode n); try easy.
      apply forced_keep_owners; eauto using agreeing_model.
  Qed.

  Lemma branch_valid n l c count : valid n -> is_open (values n) l = true ->
    in_class (path n) (assign (values n) l) c -> valid (branch n l c count).
  Proof.
    intros Valid Open Class. apply settle_valid; [split|]; simpl.
    - intros k [<-|Earlier]; [now apply assigned_is_true|now apply assign_extends, Valid].
    - intros a [Under Holds]%under_branch. apply agrees_assign; [now apply Valid|easy].
    - intros a [Under _]%under_branch. now apply Valid.
    - rewrite unsatisfied_skip. apply still_nothing_skipped, assign_extends. easy.
    - destruct c; try easy. split; [apply Class|]. intros a [Under _]%under_branch. now apply Class.
    - intros a k [Under Holds]%under_branch. apply merged_hold; [now apply Valid|easy].
  Qed.

  Lemma owned_node_has_a_model n cycles o :
    valid n -> class_mode n = WithOwners cycles o -> possible (clauses (whole x)) (path n).
  Proof.
    intros Valid Mode. pose proof (still_in_class n Valid) as Owned. rewrite Mode in Owned.
    apply owners_give_a_model in Owned as (a & Model & Agrees & _). exists a. now apply agreeing_model.
  Qed.
End Validity.
