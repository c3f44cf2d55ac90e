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
// Order. No unassigned variable can be missed: in the focused mode none is ahead of
// the queue's cursor, and in the stable mode each is in the heap.
package search
