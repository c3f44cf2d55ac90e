(* Owners: why both branches of a split by free, last or cycle have a model.

   Each unsatisfied clause has an owner, one of its open literals. Two clauses have their owners
   on different variables, unless they share one literal of the pure literal sequence. So the
   owners can all be made true, which gives a model. Each rule below keeps this so. *)
From Satcert Require Export Matchings.

Record owners := { owner_table : table literal; in_sequence : set }.
Definition owner (o : owners) (i : id) := owner_in (owner_table o) i.
Definition is_shared (o : owners) (i : id) := mem (var (owner o i)) (in_sequence o).

Section Owners.
  Variables (v : view) (t : index) (by_id : table clause).
  Hypotheses (Indexed : t = index_of v) (Tabled : by_id = table_of v) (Numbered : NoDup (map fst v)).

  Definition unmet (p : partial) (i : id) (c : clause) := In (i, c) v /\ satisfied p c = false.

  Record owned (p : partial) (o : owners) : Prop := {
    owner_is_open : forall i c, unmet p i c -> In (owner o i) c /\ is_open p (owner o i) = true;
    owners_differ : forall i c j d, unmet p i c -> unmet p j d -> var (owner o i) = var (owner o j) ->
      i = j \/ owner o i = owner o j /\ is_shared o i = true }.

  Lemma one_clause p i c d : unmet p i c -> unmet p i d -> c = d.
  Proof. intros [C _] [D _]. now injection (NoDup_map_inverse fst v _ _ Numbered C D eq_refl). Qed.

  Lemma owners_consistent p o i c j d : owned p o -> unmet p i c -> unmet p j d -> owner o j <> negate (owner o i).
  Proof.
    intros Owned C D Opposite. apply (negate_differs (owner o i)).
    destruct (owners_differ _ _ Owned _ _ _ _ C D) as [->|[]]; [now rewrite Opposite, var_negate|congruence..].
  Qed.

  Theorem owners_give_a_model p o : owned p o ->
    exists a, model (clauses v) a /\ agrees a p /\ forall i c, unmet p i c -> holds a (owner o i) = true.
  Proof.
    intros Owned. set (rest := fun u => existsb (fun x => is (owner o (fst x)) (Plus u)) (unsatisfied p v)).
    assert (Hold : forall i c, unmet p i c -> holds (fill p rest) (owner o i) = true).
    { intros i c C. rewrite fill_open by now apply (owner_is_open _ _ Owned i c).
      destruct (owner o i) as [u|u] eqn:Owner.
      - apply existsb_exists. exists (i, c). split; [now apply in_unsatisfied|]. simpl. rewrite Owner.
        apply Pos.eqb_refl.
      - apply negb_true_iff, existsb_false. intros [j d] D%in_unsatisfied. apply not_true_iff_false.
        intros Opposite%is_equal.
        apply (owners_consistent p o i c j d); try easy. now rewrite Owner. }
    exists (fill p rest). split; [|auto using fill_agrees].
    intros c [i Member]%clauses_in. destruct (satisfied p c) eqn:Satisfied.
    - eauto using agrees_satisfied, fill_agrees.
    - exists (owner o i). split; [apply (owner_is_open _ _ Owned)|apply (Hold i c)]; easy.
  Qed.

  (* Assigning a literal keeps the owners, unless it makes one of them false. *)
  Lemma assign_keeps_owners p o l :
    owned p o -> (forall i c, unmet p i c -> owner o i <> negate l) -> owned (assign p l) o.
  Proof.
    intros [Open Differ] Harmless.
    assert (Before : forall i c, unmet (assign p l) i c -> unmet p i c).
    { intros i c [Member Left]. split; eauto using was_unsatisfied, assign_extends. }
    split; [|eauto]. intros i c C. destruct (Open i c) as [Has IsOpen]; [auto|]. split; [easy|].
    specialize (Harmless i c (Before _ _ C)). destruct C as [_ Left].
    rewrite is_open_spec, (proj1 (existsb_false _ _) Left _ Has). unfold is_false. rewrite is_true_assign.
    rewrite is_open_spec in IsOpen. apply andb_prop in IsOpen as [_ NotFalse%negb_true_iff].
    unfold is_false in NotFalse. rewrite NotFalse.
    destruct (is_spec (negate (owner o i)) l) as [<-|]; [now rewrite negate_negate in Harmless|easy].
  Qed.

  (* Forced literals hold in the owners' model too, so they make no owner false. *)
  Lemma forced_keep_owners o ls : forall p, owned p o ->
    (forall a l, model (clauses v) a -> agrees a p -> In l ls -> holds a l = true) -> owned (assign_all p ls) o.
  Proof.
    induction ls as [|l ls IH]; simpl; intros p Owned Forced; [easy|]. apply IH.
    - apply assign_keeps_owners; [easy|]. intros i c C Opposite.
      destruct (owners_give_a_model p o Owned) as (a & Model & Agrees & Hold).
      specialize (Hold i c C). rewrite Opposite, holds_negate, (Forced a l) in Hold; auto. easy.
    - intros a k Model Agrees Later. apply Forced; auto. intros j IsTrue. now apply Agrees, assign_extends.
  Qed.

  (* ENTERING. The witness proposes owners, and they are checked as a whole. *)
  Definition propose (rest : view) (sequence : list literal) (matching : list (id * literal)) : owners :=
    let t := index_of rest in
    {| owner_table :=
         fold_left (fun o l => put_all fst (fun _ => l) (containing t l) o) (rev' sequence) (table_of matching);
       in_sequence := set_of (map var sequence) |}.

  Definition check_owners (p : partial) (left : view) (o : owners) : result unit :=
    let holders := put_all (fun x => var (owner o (fst x))) fst left Empty in
    every x of left, has (snd x) (owner o (fst x)) && is_open p (owner o (fst x))
      else Because "clause % has no owner" [Plus (fst x)];
    every x of left,
      (let j := get_or 1%positive (var (owner o (fst x))) holders in
       (j =? fst x)%positive || is (owner o j) (owner o (fst x)) && is_shared o (fst x))
      else Because "clause % shares the variable of its owner" [Plus (fst x)];
    Ok tt.

  Lemma check_owners_sound p o : check_owners p (unsatisfied p v) o = Ok tt -> owned p o.
  Proof.
    unfold check_owners. intros H. passed H as Open. passed H as Alone. split.
    - intros i c C. specialize (Open (i, c)). rewrite in_unsatisfied in Open.
      now apply Open, andb_prop in C as [Has%has_In IsOpen].
    - intros i c j d C D Same.
      apply (in_unsatisfied p v (i, c)), Alone in C. apply (in_unsatisfied p v (j, d)), Alone in D.
      unfold is_shared in *. cbn [fst] in C, D. rewrite Same in *.
      apply orb_prop in C as [C%Pos.eqb_eq|[C%is_equal SharedC]%andb_prop];
        apply orb_prop in D as [D%Pos.eqb_eq|[D%is_equal SharedD]%andb_prop]; [left|right; split..]; congruence.
  Qed.

  (* FREE AND LAST. No unsatisfied clause has its owner on the variable. *)
  Definition owns_nothing (p : partial) (o : owners) (l : literal) : result unit :=
    every x of containing t l, negb (is (owner o (fst x)) l) || satisfied p (snd x)
      else Because "clause % still depends on %" [Plus (fst x); l];
    Ok tt.

  Lemma owns_nothing_sound p o l : owned p o -> owns_nothing p o (negate l) = Ok tt -> owned (assign p l) o.
  Proof.
    unfold owns_nothing. intros Owned H. passed H as Free. apply assign_keeps_owners; [easy|]. intros i c C Owner.
    destruct (owner_is_open _ _ Owned i c C) as [Has _]. destruct C as [Member Left].
    specialize (Free (i, c)). rewrite Indexed, in_index in Free. simpl in Free. rewrite Left, <- Owner in Free.
    destruct (is_spec (owner o i) (owner o i)); [now discriminate Free|easy].
  Qed.

  (* PURE. The core is the unsatisfied clauses whose owners are their own. A literal whose
     negation is in none of them joins the sequence, and takes over those that contain it. *)
  Definition in_core (p : partial) (o : owners) (x : id * clause) :=
    negb (is_shared o (fst x)) && negb (satisfied p (snd x)).

  Definition push_pure (p : partial) (o : owners) (l : literal) : result owners :=
    require is_open p l else Because "variable % is already assigned" [Plus (var l)];
    require negb (mem (var l) (in_sequence o)) else Because "variable % is already in the sequence" [Plus (var l)];
    every x of containing t (negate l), negb (in_core p o x)
      else Because "% is not pure: core clause % contains its negation" [l; Plus (fst x)];
    Ok {| owner_table := put_all fst (fun _ => l) (filter (in_core p o) (containing t l)) (owner_table o);
          in_sequence := put (var l) tt (in_sequence o) |}.

  Lemma push_pure_sound p o l next : owned p o -> push_pure p o l = Ok next -> owned p next.
  Proof.
    unfold push_pure. intros [Open Differ] H. passed H as IsOpen. passed H as New. passed H as Pure.
    apply negb_true_iff in New. injection H as Next.
    (* A clause is taken over by l, or keeps an owner on another variable. *)
    assert (Cases : forall i c, unmet p i c ->
      owner next i = l /\ In l c \/ owner next i = owner o i /\ var (owner o i) <> var l).
    { intros i c C. unfold owner at 1 2, owner_in, get_or. rewrite <- Next. simpl.
      look_up as [([j d] & [Found [_ Left%negb_true_iff]%andb_prop]%filter_In & Same & ->)|[Absent ->]].
      - rewrite Indexed, in_index in Found. simpl in *. subst j. left. now rewrite (one_clause p i c d).
      - right. split; [easy|]. intros Same. destruct (Open i c C) as [Has _]. destruct C as [Member Left].
        assert (Core : in_core p o (i, c) = true) by (unfold in_core, is_shared; simpl; now rewrite Same, New, Left).
        destruct (same_var _ _ Same) as [Owner|Owner]; rewrite Owner in Has.
        + apply Absent, (in_map fst _ (i, c)), filter_In. now rewrite Indexed, in_index.
        + specialize (Pure (i, c)). rewrite Indexed, in_index, Core in Pure. now discriminate Pure. }
    assert (Shared : forall u, mem u (in_sequence next) = (u =? var l)%positive || mem u (in_sequence o))
      by (rewrite <- Next; intros; apply mem_put).
    split.
    - intros i c C. destruct (Cases i c C) as [[-> Has]|[-> _]]; auto.
    - intros i c j d C D. unfold is_shared in *. rewrite Shared.
      destruct (Cases i c C) as [[-> _]|[-> NotC]], (Cases j d D) as [[-> _]|[-> NotD]]; try congruence; intros Same.
      + rewrite Pos.eqb_refl. auto.
      + destruct (Differ i c j d C D Same) as [|[? ->]]; auto using orb_true_r.
  Qed.

  (* CYCLE. Each core clause of a cycle contains the negation of the owner of the one before it.
     In the second branch that negation is its owner. *)
  Definition core_clause (p : partial) (o : owners) (i : id) :=
    match get i by_id with Some c => in_core p o (i, c) | None => false end.

  Definition rotate (p : partial) (o : owners) (l : literal) (cycle : list id) : result owners :=
    match cycle with
    | [] => Fail (Because "the cycle is empty" [])
    | first :: others =>
        let steps := combine cycle (others ++ [first]) in
        require is (owner o first) l else Because "the cycle does not start with a clause that % owns" [l];
        require distinct cycle else Because "a clause is in the cycle twice" [];
        every i of cycle, core_clause p o i else Because "clause % is not in the core" [Plus i];
        every s of steps, has (get_or [] (snd s) by_id) (negate (owner o (fst s)))
          else Because "clause % of the cycle does not contain %" [Plus (snd s); negate (owner o (fst s))];
        Ok {| owner_table := put_all snd (fun s => negate (owner o (fst s))) steps (owner_table o);
              in_sequence := in_sequence o |}
    end.

  Lemma sides_of_combine {A} (xs : list A) : forall ys : list A, length xs = length ys ->
    map fst (combine xs ys) = xs /\ map snd (combine xs ys) = ys.
  Proof.
    induction xs as [|x xs IH]; intros [|y ys]; simpl; try easy. now intros [= [-> ->]%IH].
  Qed.

  Lemma core_clause_sound p o i : core_clause p o i = true -> is_shared o i = false /\ unmet p i (get_or [] i by_id).
  Proof.
    unfold core_clause, get_or. rewrite Tabled. destruct (get i _) as [c|] eqn:Found; [|easy].
    apply get_table_of in Found. now intros [Own%negb_true_iff Left%negb_true_iff]%andb_prop.
  Qed.

  Lemma rotate_sound p o l cycle next : owned p o -> rotate p o l cycle = Ok next ->
    owned (assign p l) o /\ owned (assign p (negate l)) next.
  Proof.
    unfold rotate. intros Owned H. destruct cycle as [|first others]; [easy|].
    destruct (sides_of_combine (first :: others) (others ++ [first])) as [Sources Targets];
      [rewrite app_length; simpl; lia|].
    set (steps := combine _ _) in *. set (cycle := first :: others) in *.
    passed H as Starts. passed H as Distinct. passed H as Core. passed H as Contains. injection H as Next.
    apply is_equal in Starts. apply distinct_NoDup in Distinct. subst l.
    assert (Round : forall i, In i (map snd steps) <-> In i cycle)
      by (intros; rewrite Targets, in_app_iff; simpl; tauto).
    assert (Source : forall i j, In (i, j) steps -> In i cycle) by (rewrite <- Sources; intros i j; apply (in_map fst)).
    assert (First : In first cycle) by now left.
    (* A clause of the cycle is alone in having its owner on that variable. *)
    assert (Alone : forall i j d, In i cycle -> unmet p j d -> var (owner o i) = var (owner o j) -> i = j).
    { intros i j d [Own C]%Core%core_clause_sound D Same.
      destruct (owners_differ _ _ Owned _ _ _ _ C D Same) as [|[]]; congruence. }
    assert (Unmet : forall i, In i cycle -> unmet p i (get_or [] i by_id)) by now intros i []%Core%core_clause_sound.
    (* A clause of the cycle takes over from the one before it, and any other keeps its owner. *)
    assert (Cases : forall j, (exists i, In (i, j) steps /\ owner next j = negate (owner o i)) \/
                              ~ In j cycle /\ owner next j = owner o j).
    { intros j. unfold owner at 1 3, owner_in, get_or. rewrite <- Next, <- Round. cbn [owner_table].
      look_up as [([i k] & Step & <- & ->)|[Absent ->]]; eauto. }
    split; apply assign_keeps_owners; [easy|eauto using owners_consistent|split|].
    - (* The new owners are open literals of their clauses. *)
      intros j d D. destruct (Cases j) as [(i & Step & ->)|[_ ->]]; [|now apply Owned].
      rewrite is_open_negate. split; [|eapply Owned; eauto].
      rewrite (one_clause p j d _ D (Unmet j (proj1 (Round j) (in_map snd _ _ Step)))). apply has_In, (Contains _ Step).
    - (* They are on the same variables as the old ones, so they still differ. *)
      intros j c k d C D. unfold is_shared. replace (in_sequence next) with (in_sequence o) by now rewrite <- Next.
      destruct (Cases j) as [(i & StepJ & ->)|[OutJ ->]], (Cases k) as [(h & StepK & ->)|[OutK ->]];
        rewrite ?var_negate; intros Same.
      + left. apply (Alone i h (get_or [] h by_id)) in Same; eauto. rewrite <- Sources in Distinct.
        now injection (NoDup_map_inverse fst steps _ _ Distinct StepJ StepK Same).
      + rewrite <- (Alone i k d) in OutK; eauto. elim OutK. eauto.
      + rewrite <- (Alone h j c) in OutJ; eauto. elim OutJ. eauto.
      + now apply (owners_differ _ _ Owned j c k d).
    - (* None of them is l, which the second branch makes false. *)
      intros j d D. rewrite negate_negate. destruct (Cases j) as [(i & Step & ->)|[Out ->]]; intros Equal.
      + apply (owners_consistent p o i (get_or [] i by_id) first (get_or [] first by_id)); eauto.
      + apply Out. rewrite <- (Alone first j d); congruence || easy.
  Qed.
End Owners.
