(* Elimination modulo a number shows that only the weights 0 balance every clause. *)
From Satcert Require Export Weights.
Local Open Scope Z_scope.

(* A sum of multiples of variables. *)
Definition terms := list (variable * Z).
Fixpoint value (x : weights) (r : terms) : Z := match r with [] => 0 | (v, a) :: rest => a * x v + value x rest end.
Definition scale (k : Z) (r : terms) : terms := map (fun e => (fst e, k * snd e)) r.

Lemma value_scale x k r : value x (scale k r) = k * value x r.
Proof. induction r as [|[v a] r IH]; simpl; rewrite ?IH; ring. Qed.

Section Sums.
  (* Terms are kept in the order of their variables' columns. No proof depends on that. *)
  Variable column : variable -> positive.

  Fixpoint add (r : terms) : terms -> terms :=
    fix add_to s :=
      match r, s with
      | [], _ => s
      | _, [] => r
      | (u, a) :: r', (v, b) :: s' =>
          if (u =? v)%positive then (u, a + b) :: add r' s'
          else if (column u <? column v)%positive then (u, a) :: add r' s
          else (v, b) :: add_to s'
      end.

  Lemma value_add x r : forall s, value x (add r s) = value x r + value x s.
  Proof.
    induction r as [|[u a] r IHr]; [now intros []|]. induction s as [|[v b] s IHs]; [simpl; ring|].
    simpl in *. destruct (Pos.eqb_spec u v) as [->|]; [|destruct (_ <? _)%positive]; simpl; rewrite ?IHs, ?IHr;
      simpl; ring.
  Qed.

  Definition terms_of (c : clause) : terms := fold_right (fun l => add [(var l, signed l 1)]) [] c.

  Lemma value_terms_of x c : value x (terms_of c) = balance x c.
  Proof.
    unfold terms_of. induction c as [|l c IH]; [easy|]. cbn [fold_right balance].
    rewrite value_add, IH. cbn [value]. unfold signed. destruct (sign l); ring.
  Qed.

  (* The proofs need only that it exceeds 1, since each inverse is checked. *)
  Variable prime : Z.
  Hypothesis above_one : 1 < prime.

  Fixpoint power (a : Z) (exponent : positive) : Z :=
    match exponent with
    | xH => a
    | xO e => power (a * a mod prime) e
    | xI e => a * power (a * a mod prime) e mod prime
    end.

  Fixpoint simplify (r : terms) : terms :=
    match r with
    | [] => []
    | (v, a) :: rest => match a mod prime with 0 => simplify rest | b => (v, b) :: simplify rest end
    end.

  (* Replaces leading variables by what they are solved for. The fuel only ensures that this ends. *)
  Fixpoint substitute {A} (fuel : list A) (solved : table terms) (r : terms) : terms :=
    match fuel, r with
    | _ :: fuel, (v, a) :: rest =>
        match get v solved with
        | Some s => substitute fuel solved (match a mod prime with 0 => rest | b => add rest (scale b s) end)
        | None => r
        end
    | _, _ => r
    end.

  (* Solves each pivot's clause for its variable. On the way back, a variable that is solved
     in terms of multiples of the prime is one too. Returns those variables. *)
  Fixpoint solve (t : table clause) (fuel pivots : list (id * variable)) (solved : table terms) : result set :=
    match pivots with
    | [] => Ok Empty
    | (i, v) :: later =>
        let zero := Because "the pivot in clause % and variable % is zero" [Plus i; Plus v] in
        do c <- lookup t i;
        match substitute fuel solved (terms_of c) with
        | [] => Fail zero
        | (u, a) :: rest =>
            let inverse := power (a mod prime) (Z.to_pos (prime - 2)) in
            require (u =? v)%positive && (inverse * a mod prime =? 1) else zero;
            let s := simplify (scale (- inverse) rest) in
            do multiples <- solve t fuel later (put u s solved);
            every e of s, mem (fst e) multiples else Because "variable % has no pivot" [Plus (fst e)];
            Ok (put u tt multiples)
        end
    end.

  Definition congruent (a b : Z) := exists k, a = b + k * prime.
  Definition solves (x : weights) (solved : table terms) :=
    forall v s, get v solved = Some s -> congruent (x v) (value x s).

  Lemma congruent_mod a : congruent (a mod prime) a.
  Proof. exists (- (a / prime)). rewrite Z.mod_eq by lia. ring. Qed.

  Lemma value_simplify x r : congruent (value x (simplify r)) (value x r).
  Proof.
    induction r as [|[v a] r [k IH]]; [now exists 0|]. destruct (congruent_mod a) as [j Mod]. exists (k + j * x v).
    transitivity (a mod prime * x v + value x (simplify r)); [simpl; now destruct (a mod prime)|].
    rewrite IH, Mod. simpl. ring.
  Qed.

  Lemma value_substitute {A} x solved (fuel : list A) : solves x solved ->
    forall r, congruent (value x (substitute fuel solved r)) (value x r).
  Proof.
    intros Solves. assert (Same : forall a, congruent a a) by (exists 0; ring).
    induction fuel as [|f fuel IH]; intros [|[v a] rest]; try apply Same. cbn [substitute].
    destruct (get v solved) as [s|] eqn:Solved; [|apply Same].
    set (next := match a mod prime with 0 => _ | _ => _ end).
    assert (Next : value x next = value x rest + a mod prime * value x s).
    { unfold next. destruct (a mod prime); rewrite ?value_add, ?value_scale; ring. }
    destruct (IH next) as [i ->], (congruent_mod a) as [j Mod], (Solves v s Solved) as [k Value].
    exists (i + j * value x s - a * k). cbn [value]. rewrite Next, Mod, Value. ring.
  Qed.

  Lemma solve_sound v x fuel pivots : (forall c, In c (clauses v) -> balance x c = 0) ->
    forall solved multiples, solves x solved -> solve (table_of v) fuel pivots solved = Ok multiples ->
    forall u, mem u multiples = true -> (prime | x u).
  Proof.
    intros Balanced. induction pivots as [|[i p] later IH]; cbn [solve]; intros solved multiples Solves H.
    { now injection H as <-. }
    passed H with c as Found. destruct (value_substitute x solved fuel Solves (terms_of c)) as [k Row].
    rewrite value_terms_of, Balanced in Row by eauto using lookup_in.
    destruct (substitute _ _ _) as [|[u a] rest]; [easy|].
    set (inverse := power _ _) in H. set (s := simplify _) in H.
    passed H as Pivot. passed H with others as Later. passed H as Within. injection H as <-.
    (* Multiplying the row by the inverse solves it for u. *)
    assert (Solution : congruent (x u) (value x s)).
    { apply andb_prop in Pivot as [_ One%Z.eqb_eq]. destruct (congruent_mod (inverse * a)) as [j Mod].
      destruct (value_simplify x (scale (- inverse) rest)) as [h Value]. rewrite value_scale in Value.
      exists (inverse * k + j * x u - h). unfold s. rewrite Value. cbn [value] in Row.
      replace (value x rest) with (k * prime - a * x u) by lia.
      transitivity ((inverse * a + j * prime) * x u); [rewrite <- Mod, One|]; ring. }
    assert (Multiples : forall w, mem w others = true -> (prime | x w)).
    { eapply IH; [|exact Later]. intros w r. rewrite get_put.
      destruct (Pos.eqb_spec w u) as [->|]; [now intros [= <-]|apply Solves]. }
    intros w. rewrite mem_put. destruct (Pos.eqb_spec w u) as [->|]; [intros _|apply Multiples].
    destruct Solution as [j ->]. apply Z.divide_add_r; [|apply Z.divide_factor_r]. clear Later. clearbody s.
    induction s as [|[y b] s IHs]; [apply Z.divide_0_r|].
    apply Z.divide_add_r; [apply Z.divide_mul_r, Multiples, (Within (y, b))|]; auto with datatypes.
  Qed.
End Sums.

Definition columns (pivots : list (id * variable)) : table positive :=
  fst (fold_left (fun '(t, next) pivot => (put (snd pivot) next t, Pos.succ next)) pivots (Empty, 1%positive)).

Definition check_rank (v : view) (prime : Z) (pivots : list (id * variable)) : result unit :=
  let order := columns pivots in
  require 1 <? prime else Because "the modulus is not a prime" [];
  do multiples <- solve (fun u => get_or 1%positive u order) prime (table_of v) pivots pivots Empty;
  every u of variables_of (clauses v), mem u multiples else Because "variable % has no pivot" [Plus u];
  Ok tt.

(* Weights that balance every clause are multiples of the prime. Divided by it they balance
   every clause again, and only 0 can be divided for ever. *)
Lemma check_rank_sound v prime pivots x : check_rank v prime pivots = Ok tt ->
  (forall c, In c (clauses v) -> balance x c = 0) -> forall c, In c (clauses v) -> avoids x c = true.
Proof.
  unfold check_rank. intros H. passed H as Prime. passed H with multiples as Solved. passed H as All.
  apply Z.ltb_lt in Prime. intros Balanced c Member. apply avoids_spec. intros l Has. revert Balanced.
  induction x as [x IH] using (induction_ltof1 _ (fun x : weights => Z.abs_nat (x (var l)))). intros Balanced.
  set (y := fun u => x u / prime).
  assert (Divided : forall d k, In d (clauses v) -> In k d -> x (var k) = prime * y (var k)).
  { intros d k HasD HasK. apply Z.div_exact, Z.mod_divide; try lia.
    eapply solve_sound; eauto using in_variables_of. easy. }
  destruct (Z.eq_dec (y (var l)) 0) as [Zero|NotZero]; [rewrite (Divided c l), Zero by easy; ring|].
  elim NotZero. apply IH.
  - unfold ltof. rewrite (Divided c l) by easy. nia.
  - intros d HasD. specialize (Balanced d HasD). rewrite (balance_linear prime 0 y y) in Balanced; [nia|].
    intros k HasK. rewrite (Divided d k) by easy. ring.
Qed.
