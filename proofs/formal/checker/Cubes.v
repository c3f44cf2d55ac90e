(* The rows of a cube: all the ways to fill in the shown variables that are open. *)
From Satcert Require Export Assignments.

Definition literal_of (v : variable) (value : bool) := if value then Plus v else Minus v.

Definition choices (p : partial) (v : variable) : list literal :=
  match get v p with Some value => [literal_of v value] | None => [Minus v; Plus v] end.

Fixpoint completions (p : partial) (shown : list variable) : list (list literal) :=
  match shown with
  | [] => [[]]
  | v :: rest => flat_map (fun r => map (fun l => l :: r) (choices p v)) (completions p rest)
  end.

(* The same rows as a stream, which makes each when it is asked for. *)
Definition later_rows := unit -> stream (list literal) unit.
Fixpoint expand (p : partial) (shown : list variable)
  (visit : list literal -> later_rows -> stream (list literal) unit) :=
  match shown with
  | [] => visit [] (fun _ => Stop tt)
  | v :: rest =>
      expand p rest match get v p with
                    | Some value => fun r after => visit (literal_of v value :: r) after
                    | None => fun r after => visit (Minus v :: r) (fun _ => visit (Plus v :: r) after)
                    end
  end.

Definition cube (p : partial) (shown : list variable) : fact := Leaf (fun _ => expand p shown Next).

Lemma items_of_expand p shown :
  forall visit rows, (forall r after, items (visit r after) = rows r ++ items (after tt)) ->
  items (expand p shown visit) = flat_map rows (completions p shown).
Proof.
  induction shown as [|v shown IH]; simpl; intros visit rows Visit; [apply Visit|].
  rewrite (IH _ (fun r => flat_map rows (map (fun l => l :: r) (choices p v)))).
  - clear. induction (completions p shown) as [|r others IH]; simpl; now rewrite ?flat_map_app, ?IH.
  - intros r after. unfold choices. destruct (get v p); simpl; now rewrite !Visit, <- !app_assoc.
Qed.

Lemma listed_cube p shown : listed [cube p shown] = completions p shown.
Proof.
  simpl. rewrite app_nil_r, (items_of_expand p shown Next (fun r => [r])) by easy.
  induction (completions p shown); simpl; congruence.
Qed.

Lemma in_completions p v shown r :
  In r (completions p (v :: shown)) <-> exists l s, r = l :: s /\ In l (choices p v) /\ In s (completions p shown).
Proof. simpl. rewrite in_flat_map. setoid_rewrite in_map_iff. firstorder eauto 7. Qed.

Lemma completions_differ p shown : NoDup (completions p shown).
Proof.
  induction shown as [|v shown IH]; simpl; [now repeat constructor|].
  induction IH as [|r others New _ IH]; simpl; [constructor|]. apply NoDup_append; [|easy|].
  - unfold choices. destruct (get v p); repeat constructor; simpl; intuition discriminate.
  - intros s (l & <- & _)%in_map_iff (t & Member & (k & Equal & _)%in_map_iff)%in_flat_map. congruence.
Qed.

Lemma row_is_completion a p shown : agrees a p -> In (row shown a) (completions p shown).
Proof.
  intros Agrees. induction shown as [|v shown IH]; [now left|].
  apply in_completions. exists (literal_of v (a v)), (row shown a). repeat split; [|easy].
  pose proof (Agrees (Plus v)) as IsTrue. pose proof (Agrees (Minus v)) as IsFalse.
  unfold choices, is_true, holds in *. simpl in *.
  destruct (get v p) as [[]|], (a v); simpl in *; intuition discriminate.
Qed.

Lemma completion_is_row p shown :
  NoDup shown -> forall r, In r (completions p shown) -> exists rest, r = row shown (fill p rest).
Proof.
  induction 1 as [|v shown New _ IH]; intros r; [intros [<-|[]]; now exists (fun _ => true)|].
  intros (l & s & -> & Choice & [rest ->]%IH)%in_completions.
  exists (fun u => if (u =? v)%positive then sign l else rest u). unfold choices, fill, get_or in *. simpl. f_equal.
  - rewrite Pos.eqb_refl. destruct (get v p); simpl in Choice; intuition (now subst).
  - apply map_ext_in. intros u HasU. destruct (Pos.eqb_spec u v); congruence.
Qed.

Lemma count_completions p v shown :
  length (completions p (v :: shown)) = length (choices p v) * length (completions p shown).
Proof. simpl. induction (completions p shown); simpl; rewrite ?app_length, ?map_length; lia. Qed.

Lemma completions_ignore_hidden shown extension : (forall l, In l extension -> ~ In (var l) shown) ->
  forall p, completions (assign_all p extension) shown = completions p shown.
Proof.
  induction extension as [|l extension IH]; simpl; intros Hidden p; [easy|]. rewrite IH by auto.
  specialize (Hidden l (or_introl eq_refl)). unfold assign. destruct (is_open p l); [|easy]. clear IH.
  induction shown as [|v shown IH]; simpl in *; [easy|].
  unfold choices. rewrite get_put, IH by tauto. destruct (Pos.eqb_spec v (var l)); [tauto|easy].
Qed.

(* Confirms that the literals are the true ones on the shown variables, in order, and doubles
   the count for each shown variable that is open. *)
Fixpoint count_rows (p : partial) (shown : list variable) (literals : list literal) (count : positive) :
  result positive :=
  match shown with
  | [] => match literals with
          | [] => Ok count
          | l :: _ => Fail (Because "the leaf lists %, which is not assigned, not shown or out of order" [l])
          end
  | v :: rest =>
      match get v p, literals with
      | None, _ => count_rows p rest literals (xO count)
      | Some value, l :: others =>
          require (var l =? v)%positive && eqb (sign l) value
            else Because "the leaf lists % where the tree has assigned %" [l; literal_of v value];
          count_rows p rest others count
      | Some value, [] => Fail (Because "the leaf does not list %" [literal_of v value])
      end
  end.

Lemma count_rows_sound p shown total : forall literals count, count_rows p shown literals count = Ok total ->
  Pos.to_nat total = Pos.to_nat count * length (completions p shown).
Proof.
  induction shown as [|v shown IH]; cbn [count_rows]; intros literals count H.
  - destruct literals; [|easy]. injection H as <-. simpl. lia.
  - rewrite count_completions. unfold choices. destruct (get v p); simpl.
    + destruct literals; [easy|]. skip H. apply IH in H. lia.
    + apply IH in H. lia.
Qed.
