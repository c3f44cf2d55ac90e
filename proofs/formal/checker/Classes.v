(* Verdicts on classes: each form of witness, and the implications that "via" may use. *)
From Satcert Require Export Status Shapes PureLiterals LinearAutarkies MatchedIsLinear LinearCores Hitting Affine.

Inductive shape := HornShape | DualHornShape | TwoCnfShape.

Inductive witness :=
| ByEvidence (e : evidence)
| HasShape (s : shape)
| BreaksShape (s : shape) (i : id)
| Renaming (flips : list variable)
| NoRenaming (there back : chain)
| Valuation (ones : list literal)
| ThreeHalves (i : id) (first second third : chain)
| Matching (matching : list (id * literal))
| Violator (violator : list id)
| Sequence (sequence : list literal)
| Core (core : list id)
| SequenceAndMatching (sequence : list literal) (matching : list (id * literal))
| CoreAndViolator (core violator : list id)
| Autarkies (autarkies : list weighting)
| LinearCore (core : list id) (multipliers : list (id * positive)) (prime : positive) (pivots : list (id * variable))
| Clashes
| NoClash (i j : id)
| Parities
| MissingPartner (i : id) (flips : list variable).

Definition class_of s := match s with HornShape => Horn | DualHornShape => DualHorn | TwoCnfShape => TwoCnf end.
Definition cost_of s :=
  match s with HornShape => positives | DualHornShape => negatives | TwoCnfShape => fun _ => 1 end.
Definition bound_of s := match s with TwoCnfShape => 2 | _ => 1 end.

(* Checks a witness, and returns the verdict that it shows. *)
Definition shown_by (v : view) (first_lemma : id) (w : witness) : result (class * bool) :=
  match w with
  | ByEvidence e => do yes <- status v first_lemma e; Ok (Satisfiable, yes)
  | HasShape s => do _ <- check_bounded (cost_of s) (bound_of s) v; Ok (class_of s, true)
  | BreaksShape s i => do _ <- check_unbounded (cost_of s) (bound_of s) v i; Ok (class_of s, false)
  | Renaming flips => do _ <- check_bounded (renaming (set_of flips)) 1 v; Ok (RenamableHorn, true)
  | NoRenaming there back => do _ <- round_trip v crowds there back; Ok (RenamableHorn, false)
  | Valuation ones => do _ <- check_bounded (halves (assign_all Empty ones)) 2 v; Ok (QHorn, true)
  | ThreeHalves i first second third => do _ <- three_halves v i first second third; Ok (QHorn, false)
  | Matching matching => do _ <- check_matching v matching; Ok (Matched, true)
  | Violator violator => do _ <- check_violator v violator; Ok (Matched, false)
  | Sequence sequence =>
      do rest <- left_after v sequence;
      match rest with
      | [] => Ok (PureLiteralSatisfiable, true)
      | x :: _ => Fail (Because "clause % is left" [Plus (fst x)])
      end
  | Core core => do _ <- check_core v core; Ok (PureLiteralSatisfiable, false)
  | SequenceAndMatching sequence matching =>
      do rest <- left_after v sequence;
      do _ <- check_matching rest matching;
      Ok (PureLiteralMatched, true)
  | CoreAndViolator core violator =>
      do kept <- check_core v core;
      do _ <- check_violator kept violator;
      Ok (PureLiteralMatched, false)
  | Autarkies autarkies => do _ <- check_autarkies v autarkies; Ok (LinearlySatisfiable, true)
  | LinearCore core multipliers prime pivots =>
      do _ <- check_linear_core v core multipliers (Zpos prime) pivots; Ok (LinearlySatisfiable, false)
  | Clashes => do _ <- check_hitting v; Ok (Hitting, true)
  | NoClash i j => do _ <- check_no_clash v i j; Ok (Hitting, false)
  | Parities => do _ <- check_affine v; Ok (Affine, true)
  | MissingPartner i flips => do _ <- check_missing_partner v i flips; Ok (Affine, false)
  end.

Definition is_so (f : formula) (c : class) (yes : bool) := if yes then member f c else ~ member f c.

Lemma shown_by_sound v first_lemma w c yes : shown_by v first_lemma w = Ok (c, yes) -> is_so (clauses v) c yes.
Proof.
  destruct w; cbn [shown_by]; intros H; passed H as First || passed H with value as First; try injection H as <- <-.
  - now apply status_sound in First.
  - apply check_bounded_sound in First. now destruct s.
  - apply check_unbounded_sound in First. now destruct s.
  - now apply check_bounded_sound, renaming_sound in First.
  - now apply no_renaming in First.
  - now apply check_bounded_sound, halves_sound in First.
  - now apply three_halves_sound in First.
  - now apply check_matching_sound in First.
  - now apply check_violator_sound in First.
  - destruct value; [|easy]. injection H as <- <-. now apply left_after_sound in First.
  - apply check_core_sound in First as [NotEmpty Survives]. now intros IsEmpty%Survives%part_incl%incl_l_nil.
  - passed H as Second. injection H as <- <-.
    apply (reduces_to_matched _ (clauses value)); eauto using left_after_sound, check_matching_sound.
  - passed H as Second. injection H as <- <-. intros (g & Reduces & _ & Matched).
    apply check_core_sound in First as [_ Survives].
    apply (check_violator_sound _ _ Second), (part_is_matched g); auto.
  - now apply check_autarkies_sound in First.
  - now apply check_linear_core_sound in First.
  - now apply check_hitting_sound in First.
  - now apply check_no_clash_sound in First.
  - now apply check_affine_sound in First.
  - now apply check_missing_partner_sound in First.
Qed.

(* The class that a class implies directly, or the class itself if there is none. *)
Definition wider (c : class) : class :=
  match c with
  | Matched | PureLiteralSatisfiable => PureLiteralMatched
  | PureLiteralMatched => LinearlySatisfiable
  | LinearlySatisfiable => Satisfiable
  | Horn | DualHorn => RenamableHorn
  | TwoCnf | RenamableHorn => QHorn
  | _ => c
  end.

Lemma wider_sound f c : member f c -> member f (wider c).
Proof.
  destruct c; try easy.
  - apply matched_is_pure_literal_matched.
  - intros Reduces. apply (reduces_to_matched f [] Reduces nothing_is_matched).
  - apply pure_literal_matched_is_linear.
  - apply linear_is_satisfiable.
  - apply horn_is_renamable.
  - apply dual_horn_is_renamable.
  - apply two_cnf_is_q_horn.
  - apply renamable_is_q_horn.
Qed.

Scheme Equality for class.

Definition implies (c d : class) := existsb (class_beq d) [c; wider c; wider (wider c); wider (wider (wider c))].

Lemma implies_sound f c d : implies c d = true -> member f c -> member f d.
Proof.
  intros (e & Member & ->%internal_class_dec_bl)%existsb_exists.
  destruct Member as [<-|[<-|[<-|[<-|[]]]]]; auto using wider_sound.
Qed.

Record claim := { about : class; answer : bool; because : witness }.

(* A yes passes down an implication, and a no passes up it. *)
Definition check_claim (v : view) (first_lemma : id) (k : claim) : result unit :=
  do shown <- shown_by v first_lemma (because k);
  require eqb (snd shown) (answer k) else Because "the witness is for the opposite verdict" [];
  require (if answer k then implies (fst shown) (about k) else implies (about k) (fst shown))
    else Because "the verdict does not follow from the same verdict on the class of the witness" [];
  Ok tt.

Lemma check_claim_sound v first_lemma k : check_claim v first_lemma k = Ok tt -> is_so (clauses v) (about k) (answer k).
Proof.
  unfold check_claim. intros H. passed H with [c yes] as Shown. passed H as Same. passed H as Implies.
  apply shown_by_sound in Shown. apply eqb_prop in Same. simpl in *. subst yes.
  destruct (answer k); simpl in *; eauto using implies_sound.
Qed.

Fixpoint check_claims (v : view) (first_lemma : id) (claims : list claim) : result unit :=
  match claims with
  | [] => Ok tt
  | k :: rest => do _ <- check_claim v first_lemma k; check_claims v first_lemma rest
  end.

Definition verdicts (claims : list claim) : list fact := map (fun k => Verdict (about k) (answer k)) claims.

(* A fact that lists nothing, and is true whatever else is listed. *)
Definition remark (variables : list variable) (f : formula) (x : fact) :=
  listed [x] = [] /\ forall rows, meaning variables f rows x.

Lemma check_claims_sound variables v first_lemma claims :
  check_claims v first_lemma claims = Ok tt -> Forall (remark variables (clauses v)) (verdicts claims).
Proof.
  induction claims as [|k claims IH]; simpl; intros H; constructor; passed H as First; [|auto].
  split; [easy|]. intros rows. apply (check_claim_sound _ _ _ First).
Qed.
