(* The statements of Spec.v hold of the checker, and that same checker becomes the program. *)
From Coq Require Extraction ExtrOcamlBasic ExtrOcamlString DecimalString.
From Satcert Require Spec Checker.

Theorem the_checker_says_only_the_truth : Spec.says_only_the_truth Checker.check.
Proof. intros variables file certificate. apply List.Forall_forall, Checker.check_sound. Qed.

Theorem the_checker_lists_nothing_twice : Spec.lists_nothing_twice Checker.check.
Proof. intros variables file certificate. apply Checker.check_sound. Qed.

(* The build fails unless Coq answers "Closed under the global context" for each theorem. *)
Print Assumptions the_checker_says_only_the_truth.
Print Assumptions the_checker_lists_nothing_twice.

(* Only Booleans, lists, pairs, options and the characters of messages become OCaml's own types.
   Numbers stay lists of bits. *)
Definition decimal (n : BinNums.N) := DecimalString.NilZero.string_of_uint (BinNat.N.to_uint n).
Extraction "proved.ml" Checker.check decimal.
