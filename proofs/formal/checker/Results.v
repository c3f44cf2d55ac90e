(* Checks that may fail with a reason, and the tactic that takes a successful one apart. *)
From Coq Require Export List Bool PArith NArith Arith Lia.
From Coq Require String.
From Satcert Require Export Spec.
Export ListNotations.
Export String.StringSyntax.
Delimit Scope string_scope with string.

(* A message in which each % stands for the next number. No theorem speaks of it. *)
Inductive reason := Because (message : String.string) (numbers : list literal).
Arguments Because message%string numbers%list.

Inductive result (A : Type) := Ok (value : A) | Fail (why : reason).
Arguments Ok {A}.
Arguments Fail {A}.

Fixpoint counterexample {A} (test : A -> bool) (xs : list A) : option A :=
  match xs with
  | [] => None
  | x :: rest => if test x then counterexample test rest else Some x
  end.

(* A check is a series of lines, and fails at the first that does not hold:
     require TEST else REASON;
     every x of LIST, TEST else REASON;
     do x <- ANOTHER CHECK; *)
Notation "'require' test 'else' why ; rest" := (if test then rest else Fail why)
  (at level 200, test at level 100, why at level 100, rest at level 200, only parsing).
Notation "'every' x 'of' xs , test 'else' why ; rest" :=
  (match counterexample (fun x => test) xs with Some x => Fail why | None => rest end)
  (at level 200, x name, xs at level 100, test at level 100, why at level 100, rest at level 200, only parsing).
Notation "'do' x <- check ; rest" := (match check with Ok x => rest | Fail why => Fail why end)
  (at level 200, x name, check at level 100, rest at level 200, only parsing).

Lemma no_counterexample {A} (test : A -> bool) xs :
  counterexample test xs = None -> forall x, In x xs -> test x = true.
Proof.
  induction xs as [|y xs IH]; simpl; [easy|].
  destruct (test y) eqn:Passes; [|easy].
  intros Rest x [<-|Later]; auto.
Qed.

(* The proofs name each hypothesis for what it says. In "intros H%lemma", H is the hypothesis after
   the lemma has been applied to it.

   Given H, that a check has succeeded, "passed H as A" steps over its first line, and calls
   what that line has established A. "passed H with x as A" also names the line's value. *)
Tactic Notation "passed" hyp(H) "as" ident(A) :=
  lazymatch type of H with
  | match counterexample ?test ?xs with _ => _ end = _ =>
      let E := fresh "Search" in
      destruct (counterexample test xs) eqn:E; [discriminate H|];
      pose proof (no_counterexample _ _ E) as A; cbv beta in A; clear E
  | (if ?test then _ else _) = _ => destruct test eqn:A; [|discriminate H]
  | match ?check with _ => _ end = _ => destruct (check : result unit) as [[]|] eqn:A; [|discriminate H]
  end.
Tactic Notation "passed" hyp(H) "with" simple_intropattern(x) "as" ident(A) :=
  lazymatch type of H with
  | match ?check with _ => _ end = _ => destruct check as [x|] eqn:A; [|discriminate H]
  end.

(* Steps over a line that no proof needs. Such lines hold a certificate to the format. *)
Ltac skip H := let A := fresh "Skipped" in passed H as A; clear A.
