(* The class matched: a matching shows yes, and a violator of Hall's condition shows no. *)
From Satcert Require Export Views.

(* The literal that a table gives to a clause. Callers check it, so the default does not matter. *)
Definition owner_in (t : table literal) (i : id) : literal := get_or (Plus 1%positive) i t.

Definition check_matching (v : view) (matching : list (id * literal)) : result unit :=
  let t := table_of matching in
  every x of v, mem (fst x) t else Because "clause % is not matched" [Plus (fst x)];
  every x of v, has (snd x) (owner_in t (fst x))
    else Because "clause % does not contain %" [Plus (fst x); owner_in t (fst x)];
  require length matching =? length v else Because "the matching has more pairs than there are clauses" [];
  require distinct (map (fun x => var (owner_in t (fst x))) v) else Because "a variable is matched twice" [];
  Ok tt.

Lemma check_matching_sound v matching : check_matching v matching = Ok tt -> matched (clauses v).
Proof.
  unfold check_matching. intros H. skip H. passed H as Within. skip H. passed H as Distinct.
  eexists. split; [apply distinct_NoDup, Distinct|]. clear Distinct.
  induction v as [|x v IH]; constructor; [|auto with datatypes].
  apply in_map, has_In, Within. now left.
Qed.

Lemma part_is_matched f g : part g f -> matched f -> matched g.
Proof.
  intros Part (own & Distinct & Pairs).
  enough (exists some, incl some own /\ NoDup some /\ Forall2 (fun v c => In v (map var c)) some g) by firstorder.
  revert own Distinct Pairs. induction Part as [|c g f _ IH|c g f _ IH]; intros own Distinct Pairs.
  - exists own. auto using incl_refl.
  - inversion Pairs as [|v ? rest ? Own Others]; subst. apply NoDup_cons_iff in Distinct as [New Distinct].
    destruct (IH rest) as (some & Within & Once & Paired); auto.
    exists (v :: some). repeat split; [auto with datatypes|constructor; auto..].
  - inversion Pairs as [|v ? rest ? Own Others]; subst. apply NoDup_cons_iff in Distinct as [New Distinct].
    destruct (IH rest) as (some & Within & Rest); eauto with datatypes.
Qed.

(* A matched formula has as many different variables that occur as it has clauses. *)
Lemma enough_variables f : matched f -> exists own, NoDup own /\ length own = length f /\
  forall v, In v own -> exists c l, In c f /\ In l c /\ var l = v.
Proof.
  intros (own & Distinct & Pairs). exists own. split; [easy|]. clear Distinct.
  induction Pairs as [|v c own f (l & Own & Member)%in_map_iff _ [Length Occur]]; simpl; [easy|].
  split; [congruence|]. intros u [<-|(d & k & Later)%Occur]; [exists c, l|exists d, k]; tauto.
Qed.

Definition check_violator (v : view) (violator : list id) : result unit :=
  do kept <- restrict v violator;
  require length (variables_of (clauses kept)) <? length (clauses kept)
    else Because "the clauses of the violator have enough variables" [];
  Ok tt.

Lemma check_violator_sound v violator : check_violator v violator = Ok tt -> ~ matched (clauses v).
Proof.
  unfold check_violator. intros H Matched. passed H with kept as Kept. passed H as Fewer.
  apply restrict_sound in Kept as [Part _]. apply Nat.ltb_lt in Fewer.
  destruct (enough_variables _ (part_is_matched _ _ Part Matched)) as (own & Distinct & Length & Occur).
  enough (length own <= length (variables_of (clauses kept))) by lia.
  apply NoDup_incl_length; [easy|].
  intros u (c & l & HasClause & HasLiteral & <-)%Occur. eauto using in_variables_of.
Qed.
