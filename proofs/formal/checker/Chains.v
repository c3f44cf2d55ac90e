(* Chains of links from one literal to another. What makes a link is left to the caller. *)
From Satcert Require Export Views.

Record chain := { start : literal; links : list (id * literal) }.

Section Chains.
  Variable v : view.
  (* Whether the clause leads from the first literal to the second. *)
  Variable leads : clause -> literal -> literal -> bool.

  Fixpoint walk (t : table clause) (from : literal) (links : list (id * literal)) : result literal :=
    match links with
    | [] => Ok from
    | (i, to) :: rest =>
        do c <- lookup t i;
        require leads c from to else Because "clause % does not lead from % to %" [Plus i; from; to];
        walk t to rest
    end.

  Definition to_negation (c : chain) : result unit :=
    do last <- walk (table_of v) (start c) (links c);
    require is last (negate (start c)) else Because "the chain from % does not end at its negation" [start c];
    Ok tt.

  Definition round_trip (there back : chain) : result unit :=
    do _ <- to_negation there;
    do _ <- to_negation back;
    require is (start back) (negate (start there)) else Because "the second chain does not lead back" [];
    Ok tt.

  (* A measure that never falls along a link never falls along a chain. *)
  Variable measure : literal -> nat.
  Hypothesis never_falls : forall c k l, In c (clauses v) -> leads c k l = true -> measure k <= measure l.

  Lemma walk_sound links last : forall from, walk (table_of v) from links = Ok last -> measure from <= measure last.
  Proof.
    induction links as [|[i to] links IH]; simpl; intros from H; [now injection H as <-|].
    passed H with c as Found. passed H as Leads. transitivity (measure to); eauto using lookup_in.
  Qed.

  Lemma to_negation_sound c : to_negation c = Ok tt -> measure (start c) <= measure (negate (start c)).
  Proof.
    unfold to_negation. intros H. passed H with last as Walk. passed H as Ends.
    apply is_equal in Ends as <-. now apply walk_sound in Walk.
  Qed.

  Lemma round_trip_sound there back : round_trip there back = Ok tt -> exists l, measure l = measure (negate l).
  Proof.
    unfold round_trip. intros H. passed H as There. passed H as Back. passed H as Opposite.
    apply to_negation_sound in There, Back. rewrite (is_equal _ _ Opposite), negate_negate in Back.
    exists (start there). lia.
  Qed.
End Chains.
