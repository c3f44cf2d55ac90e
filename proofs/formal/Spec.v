(* What satcert-proved guarantees: every definition that its theorem rests on, and the
   statement, which comes last. Coq checks the proof, so you need not read the checker.

   How to read Coq: "f x y" applies the function f to x and y, and "fun x => e" is a function
   without a name. "Inductive" lists all the ways to make a value, or to establish a property.
   A Prop is a statement, built with forall, exists, -> (implies), /\ (and) and ~ (not).
   A bool is true or false, and negb negates it. Of lists, "x :: xs" puts x in front, "In x xs"
   says that xs contains x, and "NoDup xs" that nothing comes twice. No number can overflow:
   positive is 1, 2, 3 and so on, nat and N also have 0, and Q is the fractions. *)
From Coq Require Import List QArith_base.
Import ListNotations.
Local Open Scope nat_scope.

(* FORMULAS. "Plus 3" is the DIMACS literal 3, and "Minus 3" is -3. *)
Definition variable := positive.
Inductive literal := Plus (v : variable) | Minus (v : variable).
Definition clause := list literal.
Definition formula := list clause.
Definition var (l : literal) := match l with Plus v | Minus v => v end.
Definition sign (l : literal) := match l with Plus _ => true | Minus _ => false end.
Definition negate (l : literal) := match l with Plus v => Minus v | Minus v => Plus v end.

(* "same" compares two literals, and "has c l" tells whether the clause c contains l. *)
Definition same (k l : literal) : {k = l} + {k <> l}. decide equality; apply Pos.eq_dec. Defined.
Definition has (c : clause) (l : literal) := if in_dec same l c then true else false.

(* The formula of a file leaves out tautologies, and has each literal once in a clause. *)
Definition tautology (c : clause) := existsb (fun l => has c (negate l)) c.
Definition tidy (file : formula) := map (nodup same) (filter (fun c => negb (tautology c)) file).

(* MODELS. An assignment gives each variable a value. A model satisfies every clause. *)
Definition assignment := variable -> bool.
Definition holds (a : assignment) (l : literal) := if sign l then a (var l) else negb (a (var l)).
Definition satisfies (a : assignment) (c : clause) := exists l, In l c /\ holds a l = true.
Definition model (f : formula) (a : assignment) := forall c, In c f -> satisfies a c.
(* Some model makes all these literals true. Every model makes the literal l true. *)
Definition possible f (ls : list literal) := exists a, model f a /\ forall l, In l ls -> holds a l = true.
Definition forced f (l : literal) := forall a, model f a -> holds a l = true.
(* An assignment as it is printed: its true literal on each of the shown variables. *)
Definition row (shown : list variable) (a : assignment) := map (fun v => if a v then Plus v else Minus v) shown.

(* CLASSES. Matched: each clause has a variable of its own. Forall2 pairs two lists in order.
   This and the pure literal classes follow Savický and Kučera (2016). *)
Definition matched (f : formula) := exists own, NoDup own /\ Forall2 (fun v c => In v (map var c)) own f.

(* "reduces f g": g is left of f after removing, any number of times, the clauses that contain
   a literal whose negation does not occur. A reduced formula has no such pure literal. *)
Definition occurs (l : literal) (f : formula) := exists c, In c f /\ In l c.
Inductive reduces : formula -> formula -> Prop :=
| stop f : reduces f f
| eliminate l f g : ~ occurs (negate l) f -> reduces (filter (fun c => negb (has c l)) f) g -> reduces f g.
Definition reduced (f : formula) := forall l, occurs l f -> occurs (negate l) f.

(* A simple linear autarky (Kleine Büning and Kullmann, Handbook of Satisfiability, 11.11.3) gives
   each variable a weight: positive for true, negative for false, 0 for unassigned. The literals
   of every clause must weigh at least 0 together. It removes the clauses that it touches. *)
Definition weight (w : variable -> Q) (l : literal) := if sign l then w (var l) else Qopp (w (var l)).
Definition autarky w (f : formula) := forall c, In c f -> (0 <= fold_right Qplus 0 (map (weight w) c))%Q.
Definition untouched w (c : clause) := forallb (fun l => Qeq_bool (w (var l)) 0) c.
Inductive linearly_satisfiable : formula -> Prop :=
| no_clause_left : linearly_satisfiable []
| apply_autarky w f : autarky w f -> linearly_satisfiable (filter (untouched w) f) -> linearly_satisfiable f.

(* "bounded": the literals of each clause cost at most k together. In a valuation, a literal and
   its negation cost k together: for k = 1 it is a renaming, and for k = 2 it counts halves. *)
Definition bounded (cost : literal -> nat) k (f : formula) := forall c, In c f -> list_sum (map cost c) <= k.
Definition has_valuation k f := exists cost, (forall l, cost l + cost (negate l) = k) /\ bounded cost k f.
Definition positives (l : literal) := if sign l then 1 else 0.
Definition negatives (l : literal) := if sign l then 0 else 1.

(* Hitting: every two clauses clash. Affine: the clauses form complete parity constraints, so any
   clause d with the variables of a clause c, and its parity of negative literals, is there too. *)
Definition clash (c d : clause) := exists l, In l c /\ In (negate l) d.
Definition parity (c : clause) := Nat.even (list_sum (map negatives c)).
Definition affine (f : formula) := forall c d, In c f -> map var d = map var c -> parity d = parity c ->
  exists e, In e f /\ forall l, In l e <-> In l d.

Inductive class := Satisfiable | Matched | PureLiteralSatisfiable | PureLiteralMatched
  | LinearlySatisfiable | Horn | DualHorn | TwoCnf | RenamableHorn | QHorn | Hitting | Affine.
Definition member (f : formula) (c : class) : Prop :=
  match c with
  | Satisfiable => exists a, model f a
  | Matched => matched f
  | PureLiteralSatisfiable => reduces f []
  | PureLiteralMatched => exists g, reduces f g /\ reduced g /\ matched g
  | LinearlySatisfiable => linearly_satisfiable f
  | Horn => bounded positives 1 f
  | DualHorn => bounded negatives 1 f
  | TwoCnf => bounded (fun _ => 1) 2 f
  | RenamableHorn => has_valuation 1 f
  | QHorn => has_valuation 2 f
  | Hitting => ForallOrdPairs clash f
  | Affine => affine f
  end.

(* ANSWERS. A stream is a list with a last word. Its rest is computed only when it is asked for,
   by "rest tt", so that it need not fit in memory. "items" is the whole of it as a plain list. *)
Inductive stream (item ending : Type) := Stop (last : ending) | Next (x : item) (rest : unit -> stream item ending).
Arguments Stop {item ending}. Arguments Next {item ending}.
Fixpoint items {item ending} (s : stream item ending) : list item :=
  match s with Stop _ => [] | Next x rest => x :: items (rest tt) end.

(* The checker answers with a stream of facts, and the program prints those. *)
Inductive fact :=
| Verdict (c : class) (yes : bool)
| Backbone (literals : list literal) (undecided : list variable)
| Leaf (rows : unit -> stream (list literal) unit)
| Split (above : list literal) (l : literal)
| Total (shown : list variable) (count : N) (complete : bool).

(* The rows of all the leaves, in order. These are the lines of --print-models. *)
Definition listed (facts : list fact) : list (list literal) :=
  flat_map (fun x => match x with Leaf rows => items (rows tt) | _ => [] end) facts.

(* What each fact means, for a formula f with these variables, when these rows are listed. *)
Definition meaning (variables : list variable) (f : formula) (rows : list (list literal)) (x : fact) : Prop :=
  match x with
  | Verdict c yes => if yes then member f c else ~ member f c
  (* There is a model. The literals are forced, and no other is, unless its variable is undecided. *)
  | Backbone literals undecided =>
      member f Satisfiable /\ (forall l, In l literals -> forced f l) /\
      forall l, In (var l) variables -> ~ In (var l) undecided -> forced f l -> In l literals
  (* A leaf of a tree, or a solution, holds models only. *)
  | Leaf own => forall r, In r (items (own tt)) -> possible f r
  (* This is said of each split by free, last or cycle, with the literals that the splits above it
     have made true: both of its branches have a model. *)
  | Split above l => possible f (l :: above) /\ possible f (negate l :: above)
  (* The count is the number of rows. Each row is a model's, and a complete list has every model's. *)
  | Total shown count complete =>
      count = N.of_nat (length rows) /\
      (forall r, In r rows -> exists a, model f a /\ r = row shown a) /\
      (complete = true -> forall a, model f a -> In (row shown a) rows)
  end.

(* THE STATEMENTS, which Theorems.v proves of the checker. Whatever the file and the certificate
   are, every fact in the answer is true of the file's formula, and no row is listed twice. *)
Definition checker certificate ending := list variable -> formula -> certificate -> stream fact ending.

Definition says_only_the_truth {C E} (check : checker C E) := forall variables file certificate,
  let facts := items (check variables file certificate) in
  forall x, In x facts -> meaning variables (tidy file) (listed facts) x.

Definition lists_nothing_twice {C E} (check : checker C E) := forall variables file certificate,
  NoDup (listed (items (check variables file certificate))).
