// Package search is an incremental clause-learning solver that justifies every
// clause it learns with the hints of an LRAT proof.
//
// # Invariants
//
// Beside those of package learning, these hold between calls, and at each conflict.
// invariants_test.go checks them.
//
// Assumptions. Level i+1 belongs to assumption i, which is true from there on. A
// lemma keeps the assumptions that it rests on as literals, so it follows from the
// formula alone and outlives the call.
//
// Order. No unassigned variable that is searched can be missed: in the focused mode none
// is ahead of the queue's cursor, and in the stable mode each is in the heap.
//
// Elimination. An eliminated variable is in no clause of the core, and is neither assigned nor
// assumed. Every clause of the core follows from the formula, and every model of them all
// extends to one of the formula. So a variable can come back at any time, with its clauses.
package search
